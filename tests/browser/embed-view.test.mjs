// The Embed view, the sample page and the manual: what they hand out must work where it is pasted.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { PensionScopeElement } from "../../dist/embed.js";
import { illustrate } from "../../dist/index.js";
import { button, field, fixture, messageAt, type, unfold } from "../support/calculator.mjs";
import { assertNoViolation, openHost, resultAt, serveHost } from "../support/hosting.mjs";
import { codeBlocks, manual } from "../support/manual.mjs";
import { assertAccessible, assertNoSidewaysScroll, useSite } from "../support/site.mjs";
import { importSource } from "../support/source.mjs";
import { until } from "../support/until.mjs";

const site = useSite();
const PHONE = { viewport: { width: 320, height: 700 } };
const NOTICE = `Tom's & "Jerry's" <b>notice</b> &amp; 100%`;
const { decodeLink, encodeLink } = await importSource("ui/link.ts");
/** Embed with few scenarios, which the view itself has no field for. */
const embedWith = (settings) =>
  encodeLink("embed", { version: 3, numbers: { paths: 200 }, hidden: ["claim"], ...settings });
const snippet = (page, kind) => page.locator(`[data-snippet=${kind}]`).textContent();

/** Pastes the view's code into a page of another site, with the policy that the view gives. */
async function paste(t, view) {
  const policy = `default-src 'none'; style-src 'self'; ${await snippet(view, "policy")}`;
  const body = `<link rel="stylesheet" href="/own.css">${await snippet(view, "html")}`;
  const files = { "/own.css": (await view.locator("[data-snippet=css]").allTextContents()).join() };
  return (await openHost(site, t, { body, policy, files })).page;
}

test("the script and the iframe, pasted into another site, give what the preview shows", async (t) => {
  const { folder } = await serveHost(t);
  const view = await site.open(t, folder + embedWith({ hidden: ["changes"] }));
  const settings = view.getByRole("region", { name: "Settings" });
  await settings.waitFor();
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
    await button(shown.locator("table.strategies"), "Bank's deposits").waitFor();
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

test("a country, a partner and a language go into the snippet, and outlast a reload", async (t) => {
  const page = await site.open(t, embedWith({ hidden: ["changes"] }));
  const settings = page.getByRole("region", { name: "Settings" });
  await unfold(settings, "Opening figures");
  await field(settings, "member.balance").fill("7000");
  await settings.locator("select[name=country]").selectOption("uk");
  await unfold(settings, "Look and language");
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
  await until(() => decodeLink(new URL(page.url()).hash).state.numbers["partner-age"] === 31);
  await page.reload();
  assert.equal(await snippet(page, "html"), html);
  await page.getByRole("link", { name: "Method" }).click();
  await page.getByRole("heading", { name: "How the figures are made" }).waitFor();
  await page.getByRole("link", { name: "For professionals" }).click();
  await page.locator('main a[href*="#embed"]').click();
  assert.equal(await snippet(page, "html"), html);
});

test("a scheme, hidden parts and a link go into the code, and work where it is pasted", async (t) => {
  const { folder } = await serveHost(t);
  const view = await site.open(t, folder + embedWith(), { locale: "en-US" });
  const settings = view.getByRole("region", { name: "Settings" });
  await unfold(settings, "What visitors see");
  for (const label of await settings.locator("label:has([name^=shown])").allInnerTexts()) {
    assert.match(label.trim(), /^[A-Z][^{]+$/);
  }
  await settings.getByLabel("Suggestion: pay lower fees").uncheck();
  await unfold(settings, "Your notice");
  await field(settings, "linkText").fill("Pay <more>");
  await field(settings, "linkAddress").fill("/pay?a=1&b=2");
  await unfold(settings, "A regulator’s illustration");
  await settings.locator("select[name=scheme]").selectOption("dol");
  await messageAt(view, "settings.interestRate");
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
  await view.close();
  assert.deepEqual(html.split("\n").slice(0, 2), [
    `<script type="module" src="${folder}embed.js"></script>`,
    '<pension-scope country="au" age="35" salary="92000" theme="light">',
  ]);
  const body = `<style>:root { color-scheme: dark }</style>${html}`;
  const dark = await openHost(site, t, { body, policy: "" });
  await dark.page.locator(".ps:not(.dark) .basics").waitFor();
  await dark.page.close();
  const answer = (_, response) => response.removeHeader("Access-Control-Allow-Origin");
  const closed = await openHost(site, t, {
    body: html.replace(folder, "FOLDER"),
    policy: "",
    answer,
  });
  await closed.page.waitForLoadState();
  assert.equal(await closed.page.evaluate(() => customElements.get("pension-scope")), undefined);
  assert.match(await closed.page.locator("pension-scope").innerText(), /could not be loaded/);
});

test("what is typed in the preview gives way to the code", async (t) => {
  const page = await site.open(t, embedWith({ country: "" }));
  const [settings, preview] = [
    page.getByRole("region", { name: "Settings" }),
    page.locator(".preview"),
  ];
  const shows = (age) =>
    until(async () => (await field(preview, "member.age").inputValue()) === age);
  await unfold(settings, "Opening figures");
  await type(preview, "member.age", "50");
  await button(page, "Reset the preview").click();
  await shows("35");
  await type(preview, "member.age", "51");
  await field(settings, "member.balance").fill("7000");
  await shows("35");
});

test("a bad setting gets a message at its field, and no code", async (t) => {
  const page = await site.open(t, embedWith({ hidden: ["picture", "changes", "strategies"] }));
  const settings = page.getByRole("region", { name: "Settings" });
  for (const title of ["Look and", "Your own strategies", "Fees"]) await unfold(settings, title);
  await button(page, "Fixed mix").click();
  for (const [name, text, right, message] of [
    ["address", "example.org", "", /folder’s address/],
    ["member.feeRate", "45", "1", /0% to 10%/],
    ["customStrategies[0].feeRate", "45", "", /0% to 10%/],
    ["customStrategies[0].cash", "", "0", /^Enter a number/],
  ]) {
    await page.locator("[data-snippet=html]").waitFor();
    await field(settings, name).fill(text);
    await field(settings, name).blur();
    await page.locator("[data-snippet=html]").waitFor({ state: "detached" });
    assert.match(await messageAt(page, name), message);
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

test("an old link gives its code and a new link, in a view that is accessible at 320 px", async (t) => {
  const permissions = ["clipboard-read", "clipboard-write"];
  const link = fixture("embed-link-1.txt").trim();
  const page = await site.open(t, link, { permissions, ...PHONE });
  const copied = async (name) => {
    await button(page, name).click();
    return page.evaluate(() => navigator.clipboard.readText());
  };
  assert.equal(await copied("Copy the HTML"), fixture("embed-snippet-1.txt").trim());
  const { state } = decodeLink(new URL(await copied("Copy link")).hash);
  assert.deepEqual([state.version, state.basis, state.numbers.age], [3, "planning", 42]);
  await button(page, "Try it").first().waitFor();
  await page.locator(".controls details").evaluateAll((all) => {
    for (const fold of all) fold.open = true;
  });
  await assertNoSidewaysScroll(page);
  await assertAccessible(page);
});

/** Every attribute, part and custom property. */
async function assertManualNamesAllOf(page) {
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
}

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
  await assertManualNamesAllOf(page);
});

test("the site and its lazy views work from a sub-path", async (t) => {
  const { folder } = await serveHost(t);
  const failed = [];
  const page = await site.open(t, folder, {
    prepare: (page) => page.on("response", (reply) => reply.ok() || failed.push(reply.url())),
  });
  await page.locator("[part=answer]").waitFor();
  for (const view of ["method", "data", "embed", "recovery"]) {
    await page.goto(`${folder}#${view}`);
    await page.locator("main .stack[lang] h1").waitFor();
  }
  await page.locator("main .stack[lang] figure").first().waitFor({ state: "attached" });
  assert.deepEqual(failed, []);
});

const local = (text) =>
  text
    .replaceAll("https://example.org/pensionscope/", "FOLDER")
    .replaceAll("https://example.org", "ORIGIN")
    .replaceAll("https://adviser.example", "HOST")
    .replace(/<pension-scope\b/, '$& paths="200"')
    .replace("iframe.html#", "$&paths=200&amp;");

test("each page of the manual works under the manual's policy", async (t) => {
  const [scriptPolicy, framePolicy] = codeBlocks("embedding.md", "http").map((block) =>
    local(block.replace("Content-Security-Policy:", "").replace(/\s+/g, " ").trim()),
  );
  const pages = codeBlocks("embedding.md", "html").map(local);
  assert.ok(pages.length >= 3);
  const [framed, plain] = [true, false].map((is) =>
    pages.filter((html) => html.includes("<iframe") === is),
  );
  for (const [examples, policy] of [
    [plain, scriptPolicy],
    [framed, framePolicy],
  ]) {
    const { page } = await openHost(site, t, { body: examples.join(""), policy });
    const shown = page.frames().at(-1);
    await until(async () => (await shown.locator("[part=answer]").count()) === examples.length);
    if (examples === plain) await page.locator(".scheme .stats").waitFor();
    assert.deepEqual(await shown.getByRole("alert").allInnerTexts(), []);
    await assertNoViolation(page);
    await page.close();
  }
});

test("the manual's script drives the element", async (t) => {
  const [script] = codeBlocks("embedding.md", "js");
  const body = `${local(codeBlocks("embedding.md", "html")[0])}<script type="module">${script}</script>`;
  const { page } = await openHost(site, t, { body, policy: "" });
  const { input } = await resultAt(page, 52);
  assert.equal(input.payout.life.country, "au");
});
