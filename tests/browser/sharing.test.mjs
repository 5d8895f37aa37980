// Links and saved plans.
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

const site = useSite();
const saved = JSON.parse(fixture("plan-1.json"));
const link = fixture("link-1.txt").trim();
const savedNow = async (page) =>
  JSON.parse(await downloaded(page, await keepButton(page, "Save plan")));

/** Later formats and models add to a plan, and take nothing from it. */
function assertHolds(whole, part, path = "") {
  if (typeof part !== "object") return assert.equal(whole, part, path);
  const keys = Object.keys(part).filter((key) => !/^(version|modelVersion|edited)$/.test(key));
  for (const key of keys) assertHolds(whole?.[key], part[key], `${path}.${key}`);
}

test("a copied link, and the address, open on the same figures in another browser", async (t) => {
  const page = await site.open(t, "", { permissions: ["clipboard-read", "clipboard-write"] });
  await type(page, "market.equityReturn", "7.3");
  await type(page, "simulation.seed", "42");
  await button(page, "Growth mix").click();
  const projection = await settled(page);
  await (await keepButton(page, "Copy link")).click();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  await page.waitForURL(copied);
  assert.equal((await savedNow(page)).input.payout.toAge, undefined);

  const other = await site.open(t, copied, { locale: "en-US", timezoneId: "America/Lima" });
  assert.deepEqual(await settled(other), projection);
  assert.equal(await answer(other), await answer(page));
  await other.getByText("These numbers came from the link").waitFor();
  assert.equal(await field(other, "market.equityReturn").inputValue(), "7.3");
});

test("a version 1 link and file open whole, and never show the example's answer first", async (t) => {
  const prepare = (page) =>
    page.addInitScript(() => {
      window.salaries = [];
      addEventListener("pension-result", ({ detail }) => salaries.push(detail.input.member.salary));
    });
  const fromLink = await site.open(t, link, { prepare });
  await settled(fromLink);
  assert.deepEqual(await fromLink.evaluate(() => salaries), [saved.input.member.salary]);
  assertHolds(await savedNow(fromLink), saved);

  const fromFile = await site.open(t);
  await openFile(fromFile, fixture("plan-1.json"));
  await fromFile.getByRole("heading", { name: "Your pinned plan" }).waitFor();
  await settled(fromFile);
  assertHolds(await savedNow(fromFile), saved);
  assert.equal(await field(fromFile, "market.equityReturn").inputValue(), "7.3");
});

test("a link of version 2 or 3 opens whole, in its own currency", async (t) => {
  for (const [version, sign] of [
    [2, "£"],
    [3, "$"],
  ]) {
    const page = await site.open(t, fixture(`link-${version}.txt`).trim(), { locale: "en-IE" });
    await settled(page);
    assert.ok((await answer(page)).includes(sign));
    assertHolds(await savedNow(page), JSON.parse(fixture(`plan-${version}.json`)));
  }
});

test("an opened plan says what has changed since, and keeps its range until the wider one is taken", async (t) => {
  const page = await site.open(t, link);
  await page.getByText("The model has changed since").waitFor();
  assert.deepEqual((await settled(page)).input.market, saved.input.market);
  await button(page, "Use the wider range").click();
  const { input } = await settled(page);
  assert.deepEqual([input.basis, input.market.equityReturn], ["calibrated", 0.073]);

  const latest = JSON.parse(fixture("plan-3.json"));
  const partial = { ...latest.input, deflator: undefined };
  await openFile(page, JSON.stringify({ ...latest, rulesYear: 2024, input: partial }));
  await page
    .getByText(/rules of 2024\. It now uses those of 20\d\d.*left some settings out/)
    .waitFor();
  assert.equal(await page.locator("select[name=period]").inputValue(), "month");
});

test("a damaged link or file says so, and destroys nothing", async (t) => {
  const page = await site.open(t);
  await type(page, "member.salary", "61,234");
  const before = (await settled(page)).input;
  const files = [
    [fixture("plan-1.json").slice(0, 300), /damaged, or is not a saved plan/],
    [JSON.stringify({ ...saved, version: 9 }), /newer version/],
    [
      JSON.stringify({ ...saved, input: { member: { "<img src=x>": 1 } } }),
      /member\.<img src=x> is not a known/,
    ],
  ];
  for (const [content, message] of files) {
    await openFile(page, content);
    await page.getByRole("alert").filter({ hasText: message }).waitFor();
  }
  await page.evaluate((hash) => location.assign(hash), link.slice(0, -20));
  await page.getByText("This link is damaged").waitFor();
  assert.deepEqual((await settled(page)).input, before);
});

test("the example is not passed off as a damaged link's plan", async (t) => {
  const page = await site.open(t, link.slice(0, -20));
  await page.getByRole("alert").filter({ hasText: "are not the ones in the link" }).waitFor();
  await page.getByText("Change the example").waitFor();
});

test("starting again can be undone", async (t) => {
  const page = await site.open(t, link);
  await settled(page);
  await (await keepButton(page, "Start again")).click();
  assert.equal((await settled(page)).input.member.salary, 92_000);
  await button(page, "Undo").click();
  await settled(page);
  assertHolds(await savedNow(page), saved);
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
