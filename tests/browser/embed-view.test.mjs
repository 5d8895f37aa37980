// The Embed view, the sample page and the manual: what they hand out must work where it is pasted.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { PensionScopeElement } from "../../dist/embed.js";
import { illustrate } from "../../dist/index.js";
import { button, field, fixture, messageAt, type, unfold } from "../support/calculator.mjs";
import {
  assertNoViolation,
  openHost,
  recorded,
  resultAt,
  serveHost,
  until,
} from "../support/hosting.mjs";
import { codeBlocks, manual } from "../support/manual.mjs";
import { assertAccessible, assertNoSidewaysScroll, useSite } from "../support/site.mjs";

const site = useSite();
const PHONE = { viewport: { width: 320, height: 700 } };
const NOTICE = `Tom's & "Jerry's" <b>notice</b> &amp; 100%`;
const snippet = (page, kind) => page.locator(`[data-snippet=${kind}]`).textContent();

/** Pastes the view's code into a page of another site, with the policy that the view gives. */
async function paste(t, view) {
  const policy = `default-src 'none'; style-src 'self'; ${await snippet(view, "policy")}`;
  const body = `<link rel="stylesheet" href="/own.css">${await snippet(view, "html")}`;
  const files = { "/own.css": await snippet(view, "css") };
  return (await openHost(site, t, { body, policy, files })).page;
}

test("the script and the iframe, pasted into another site, give what the preview shows", async (t) => {
  const { folder } = await serveHost(t);
  const view = await site.open(t, `${folder}#embed`);
  await view.locator("[part=answer]").waitFor();
  assert.deepEqual((await snippet(view, "html")).split("\n").slice(0, 2), [
    `<script type="module" src="${folder}embed.js"></script>`,
    '<pension-scope country="au" age="35" salary="92000" theme="light">',
  ]);
  const settings = view.getByRole("region", { name: "Settings" });
  const set = async (name, text) => {
    await settings.locator("details").evaluateAll((all) => {
      for (const fold of all) fold.open = true;
    });
    await settings.locator(`[name="${name}"]`).fill(text);
  };
  await set("accent", "#23407a");
  await set("notice", NOTICE);
  await set("market.equityReturn", "7.3");
  await set("names.cash", "Bank's deposits");
  await field(settings, "locksMarket").check();
  await field(settings, "offered.floor").uncheck();
  await button(settings, "Glide path").click();
  await set("customStrategies[0].feeRate", "0.9");
  await set("member.age", "48");
  const preview = await until(async () => {
    const result = await view.locator(".preview pension-scope").evaluate(({ result }) => result);
    return result?.input.member.age === 48 && result;
  });
  assert.equal(preview.input.market.equityReturn, 0.073);
  assert.equal(preview.input.customStrategies[0].feeRate, 0.009);
  assert.deepEqual(preview.input.strategies.slice(-2), ["recovery", "collective"]);

  const withScript = await paste(t, view);
  await view.getByRole("radio", { name: "An iframe" }).check();
  const withFrame = await paste(t, view);
  for (const shown of [withScript, withFrame.frames()[1]]) {
    assert.deepEqual(await resultAt(shown, 48), preview);
    await shown.getByText(NOTICE).waitFor();
    assert.equal(await shown.locator("option[value=cash]").textContent(), "Bank's deposits");
    assert.equal(await field(shown, "market.equityReturn").isEditable(), false);
    assert.equal(await field(shown, "market.inflation").isEditable(), true);
    const colour = (box) => getComputedStyle(box).color;
    assert.equal(
      await shown.locator(".typical strong").first().evaluate(colour),
      "rgb(35, 64, 122)",
    );
    await assertNoViolation(shown);
  }
  await assertNoViolation(withFrame);
});

test("a country, a partner and a language go into the snippet, and come out of a link", async (t) => {
  const page = await site.open(t, "#embed");
  const settings = page.getByRole("region", { name: "Settings" });
  await unfold(settings, "Opening figures");
  await field(settings, "member.balance").fill("7000");
  await settings.locator("select[name=country]").selectOption("uk");
  await settings.locator("select[name=language]").selectOption("auto");
  await field(settings, "locksCountry").check();
  await field(settings, "hasPartner").check();
  await field(settings, "partner.age").fill("31");
  const { input } = await until(async () => {
    const result = await page.locator(".preview pension-scope").evaluate(({ result }) => result);
    return result?.input.partner?.age === 31 && result;
  });
  assert.deepEqual(
    [input.country, input.member.balance, input.member.salary],
    ["uk", 7000, 40_000],
  );
  assert.equal(input.member.contributionTax, undefined);
  const html = await snippet(page, "html");
  assert.match(html, /country="uk".*partner-age="31".*language="auto".*lock="country"/s);
  await page.waitForURL(/#embed\/1\./);
  await until(
    async () =>
      (await snippet(await site.open(t, page.url(), { locale: "ja-JP" }), "html")) === html,
  );
});

test("a scheme, hidden parts and a link go into the code, and work where it is pasted", async (t) => {
  const { folder } = await serveHost(t);
  const view = await site.open(t, `${folder}#embed`, { locale: "en-US" });
  const settings = view.getByRole("region", { name: "Settings" });
  await unfold(settings, "What visitors see");
  for (const label of await settings.locator("label:has([name^=shown])").allInnerTexts()) {
    assert.match(label.trim(), /^[A-Z][^{]+$/);
  }
  await settings.getByLabel("Suggestion: pay lower fees").uncheck();
  await field(settings, "linkText").fill("Pay <more>");
  await field(settings, "linkAddress").fill("/pay?a=1&b=2");
  await unfold(settings, "A regulator’s illustration");
  await settings.locator("select[name=scheme]").selectOption("dol");
  await messageAt(settings, "settings.interestRate");
  await field(settings, "settings.interestRate").fill("4");
  await settings.getByText("Choose a file.").waitFor();
  const qx = Array.from({ length: 51 }, (_, k) => Number((0.006 * 1.1 ** k).toFixed(6)));
  const buffer = Buffer.from(`age,qx\n${qx.map((q, k) => `${60 + k},${q}`).join("\n")}`);
  await field(settings, "settings.table").setInputFiles({
    name: "t.csv",
    mimeType: "text/csv",
    buffer,
  });

  const page = await paste(t, view);
  const { age, balance } = (await resultAt(page, 35)).input.member;
  const own = { interestRate: 0.04, table: { fromAge: 60, qx } };
  const { shown } = await illustrate({ member: { age, balance }, scheme: "dol", settings: own });
  await page.locator(".scheme", { hasText: `$${shown[1].income}` }).waitFor();
  await page.locator("[data-id=change-contributions]").waitFor();
  assert.equal(await page.locator("[data-id=change-fees]").count(), 0);
  const link = page.getByRole("link", { name: "Pay <more>" });
  assert.equal(await link.getAttribute("href"), "/pay?a=1&b=2");
  await assertNoViolation(page);
});

test("pasted into a dark page it is as previewed, and without CORS it leaves a line", async (t) => {
  const { folder } = await serveHost(t);
  const view = await site.open(t, `${folder}#embed`);
  await view.getByText("Access-Control-Allow-Origin").waitFor();
  const html = await snippet(view, "html");
  const body = `<style>:root { color-scheme: dark }</style>${html}`;
  const dark = await openHost(site, t, { body, policy: "" });
  await dark.page.locator(".ps:not(.dark) [part=answer]").waitFor();
  const answer = (_, response) => response.removeHeader("Access-Control-Allow-Origin");
  const closed = await openHost(site, t, {
    body: html.replace(folder, "FOLDER"),
    policy: "",
    answer,
  });
  await closed.page.waitForLoadState("networkidle");
  assert.match(await closed.page.locator("pension-scope").innerText(), /could not be loaded/);
});

test("the code keeps what the host typed, and the preview comes back to the code", async (t) => {
  const page = await site.open(t, "#embed");
  const [settings, preview] = [
    page.getByRole("region", { name: "Settings" }),
    page.locator(".preview"),
  ];
  const codeWith = (text) => page.locator("[data-snippet=html]", { hasText: text }).waitFor();
  const shows = (age) =>
    until(async () => (await field(preview, "member.age").inputValue()) === age);
  await settings.locator("select[name=country]").selectOption("auto");
  await unfold(settings, "Opening figures");
  const usual = await field(settings, "member.retirementAge").inputValue();
  await field(settings, "member.retirementAge").fill("60");
  await codeWith('retirement-age="60"');
  await field(settings, "member.retirementAge").fill(usual);
  await codeWith(`retirement-age="${usual}"`);

  await type(preview, "member.age", "50");
  await button(page, "Reset the preview").click();
  await shows("35");
  await type(preview, "member.age", "51");
  await field(settings, "member.balance").fill("7000");
  await shows("35");
});

test("a bad setting gets a message at its field, and no code", async (t) => {
  const page = await site.open(t, "#embed");
  const settings = page.getByRole("region", { name: "Settings" });
  await unfold(page, "Your own strategies");
  await button(page, "Fixed mix").click();
  for (const [name, text, right, message] of [
    ["address", "example.org", "", /folder’s address/],
    ["locale", "en_AU", "", /language tag/],
    ["accent", "#12", "", /a colour/],
    ["customStrategies[0].equities", "120", "60", /0% to 100%/],
    ["customStrategies[0].feeRate", "45", "", /0% to 10%/],
    ["customStrategies[0].cash", "", "0", /^Enter a number/],
  ]) {
    await page.locator("[data-snippet=html]").waitFor();
    await field(settings, name).fill(text);
    await field(settings, name).blur();
    assert.match(await messageAt(page, name), message);
    await page.locator("[data-snippet=html]").waitFor({ state: "detached" });
    assert.doesNotMatch(await page.locator("main").innerText(), /customStrategies/);
    await button(page, "Show the setting").click();
    assert.equal(await page.evaluate(() => document.activeElement.name), name);
    await field(settings, name).fill(right);
  }
  await settings.locator("select[name=currency]").selectOption("GBP");
  await settings.getByText("in another currency").waitFor();
  await page.locator("[data-snippet=html]").waitFor({ state: "detached" });
  await type(page, "accent", "#ffee00");
  await page.getByText("hard to read").waitFor();
});

test("a released link opens whole, and its code and link can be copied", async (t) => {
  const permissions = ["clipboard-read", "clipboard-write"];
  const link = fixture("embed-link-1.txt").trim();
  const page = await site.open(t, link, { permissions });
  const copied = async (name) => {
    await button(page, name).click();
    return page.evaluate(() => navigator.clipboard.readText());
  };
  assert.equal(await copied("Copy the HTML"), fixture("embed-snippet-1.txt").trim());
  const again = await site.open(t, await copied("Copy link"));
  assert.equal(await snippet(again, "html"), await snippet(page, "html"));
});

test("the view is accessible, and fits 320 px", async (t) => {
  const page = await site.open(t, fixture("embed-link-1.txt").trim(), PHONE);
  await button(page, "Try it").first().waitFor();
  for (const summary of await page.locator(".controls summary, .policy summary").all()) {
    await summary.evaluate((title) => title.parentElement.setAttribute("open", ""));
  }
  await assertNoSidewaysScroll(page);
  await assertAccessible(page);
});

test("the sample page has its funds, a scheme and a call to action, from a sub-path", async (t) => {
  const { page, folder } = await openHost(site, t, { body: "", context: PHONE });
  await page.goto(`${folder}sample.html`);
  const { strategies } = await resultAt(page, 42);
  assert.equal(strategies.length, 3);
  await page.locator(".scheme", { hasText: "Income a week" }).waitFor();
  await button(page.locator("[data-id=change-contributions]:not(.outdated)"), "Try it").click();
  await page.getByText("You tried 5% of your pay.").waitFor();
  assert.equal(await page.locator("[data-id=change-fees]").count(), 0);
  assert.deepEqual(await page.evaluate(() => errors), []);
  await assertNoViolation(page);
  await assertNoSidewaysScroll(page);
  await assertAccessible(page, ["light"]);
});

test("every view of the site works from a sub-path", async (t) => {
  const { folder } = await serveHost(t);
  const failed = [];
  const page = await site.open(t, folder, {
    prepare: (page) => page.on("response", (reply) => reply.ok() || failed.push(reply.url())),
  });
  await page.locator("[part=answer]").waitFor();
  for (const link of await page.getByRole("navigation").getByRole("link").all()) {
    await link.click();
    await page.waitForLoadState("networkidle");
    await page.getByText("Loading…").first().waitFor({ state: "detached" });
  }
  await page.goto(`${folder}#recovery`);
  await page.locator("figure").first().waitFor({ state: "attached" });
  await page.getByRole("table").first().waitFor();
  assert.deepEqual(failed, []);
});

const local = (text) =>
  text
    .replaceAll("https://example.org/pensionscope/", "FOLDER")
    .replaceAll("https://example.org", "ORIGIN")
    .replaceAll("https://adviser.example", "HOST");

test("each page of the manual works under the manual's policy", async (t) => {
  const [scriptPolicy, framePolicy] = codeBlocks("embedding.md", "http").map((block) =>
    local(block.replace("Content-Security-Policy:", "").replace(/\s+/g, " ").trim()),
  );
  const pages = codeBlocks("embedding.md", "html").map(local);
  assert.ok(pages.length >= 3);
  for (const html of pages) {
    const isFrame = html.includes("<iframe");
    const body = isFrame || html.includes("<script") ? html : pages[0].split("\n")[0] + html;
    const { page } = await openHost(site, t, {
      body,
      policy: isFrame ? framePolicy : scriptPolicy,
    });
    const shown = isFrame ? page.frames()[1] : page;
    await recorded(shown, "results");
    await shown.locator("[part=answer]").waitFor();
    assert.equal(await shown.getByRole("alert").count(), 0, html);
    await assertNoViolation(page);
  }
});

test("the manual's script drives the element", async (t) => {
  const [script] = codeBlocks("embedding.md", "js");
  const body = `${local(codeBlocks("embedding.md", "html")[0])}<script type="module">${script}</script>`;
  const { page } = await openHost(site, t, { body, policy: "" });
  const { input } = await resultAt(page, 52);
  assert.equal(input.payout.life.country, "au");
});

test("the manual names every attribute, part and custom property", async (t) => {
  const page = await site.open(t, "sample.html");
  await button(page, "Try it").first().waitFor();
  const parts = await page
    .locator("[part]")
    .evaluateAll((all) => all.flatMap(({ part }) => [...part]));
  const styles = ["ui/theme.css", "views/calculator/calculator.css"].map((file) =>
    readFileSync(new URL(`../../www/${file}`, import.meta.url), "utf8"),
  );
  const properties = styles.join().match(/--ps-[\w-]+/g);
  const attributes = PensionScopeElement.observedAttributes.map((name) =>
    name.replace(/^partner-/, ""),
  );
  const names = [...attributes, ...parts, ...properties];
  const text = manual("embedding.md");
  assert.deepEqual(
    [...new Set(names)].filter((name) => !text.includes(`\`${name}\``)),
    [],
  );
});
