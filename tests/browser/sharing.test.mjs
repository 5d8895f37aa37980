// Links, the address and the browser's history. tests/page opens the plans of each release.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  answer,
  button,
  downloaded,
  field,
  fixture,
  keepButton,
  openFile,
  settled,
  type,
} from "../support/calculator.mjs";
import { useSite } from "../support/site.mjs";
import { until } from "../support/until.mjs";

const site = useSite();
const link = fixture("link-1.txt").trim();

test("a copied link, and the address, open on the same figures in another browser", async (t) => {
  const page = await site.open(t, "", { permissions: ["clipboard-read", "clipboard-write"] });
  await type(page, "market.equityReturn", "7.3");
  await type(page, "simulation.seed", "42");
  await button(page, "Growth mix").click();
  const projection = await settled(page);
  await (await keepButton(page, "Copy link")).click();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  await page.waitForURL(copied);
  const file = await downloaded(page, button(page, "Save plan"));
  assert.equal(JSON.parse(file).input.payout.toAge, undefined);

  const other = await site.open(t, copied, { locale: "en-US", timezoneId: "America/Lima" });
  assert.deepEqual(await settled(other), projection);
  assert.equal(await answer(other), await answer(page));
  await other.getByText("These numbers came from the link").waitFor();
  assert.equal(await field(other, "market.equityReturn").inputValue(), "7.3");
  await type(other, "member.age", "50");
  await openFile(other, file);
  await until(async () => (await field(other, "member.age").inputValue()) === "35");
});

test("the plan outlasts a visit to another view, and a reload", async (t) => {
  const page = await site.open(t);
  await type(page, "member.balance", "1234");
  await settled(page);
  await page.getByRole("link", { name: "Method" }).click();
  await page.getByRole("link", { name: "My pension" }).click();
  await page.waitForURL(/#plan\/1\./);
  await page.reload();
  assert.equal((await settled(page)).input.member.balance, 1234);
});

test("Back from another view loses nothing, in the plan or in a study", async (t) => {
  const page = await site.open(t, link);
  await settled(page);
  await page.getByRole("link", { name: "Method" }).click();
  await page
    .locator("pension-scope")
    .evaluate((element) => element.edit({ market: { inflation: 0.041 } }));
  await page.goBack();
  assert.equal((await settled(page)).input.market.inflation, 0.041);

  const embed = await site.open(t, fixture("embed-link-1.txt").trim());
  const code = embed.locator("[data-snippet=html]");
  const before = await code.textContent();
  await embed.getByRole("link", { name: "Method" }).click();
  await embed.getByRole("link", { name: "For professionals" }).click();
  await embed.getByRole("link", { name: "Embed" }).click();
  assert.equal(await code.textContent(), before);
});

test("the site's owner can replace any text", async (t) => {
  const texts = {
    "site.heading": "Ihre Rente",
    "input.member.age": "<b>Alter</b>",
    "strategy.balanced.name": "Ausgewogen",
  };
  const prepare = (page) =>
    page.route(site.url, async (route) => {
      const html = await (await route.fetch()).text();
      const table = `<script type="application/json" id="texts">${JSON.stringify(texts)}</script>`;
      await route.fulfill({
        contentType: "text/html",
        body: html.replace("</head>", `${table}</head>`),
      });
    });
  const page = await site.open(t, "", { prepare });
  await page.getByRole("heading", { name: "Ihre Rente" }).waitFor();
  await page.getByRole("textbox", { name: "<b>Alter</b>" }).waitFor();
  await button(page, "Ausgewogen").waitFor();
});
