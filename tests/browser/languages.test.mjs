// The site and the element in each language, and every view on the narrowest phone.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { englishTexts, languagesFolder } from "../../scripts/lib/texts.mjs";
import { field, settled, type, unfoldAll } from "../support/calculator.mjs";
import { allSettled } from "../support/results.mjs";
import { assertAccessible, assertNoSidewaysScroll, useSite } from "../support/site.mjs";
import { until } from "../support/until.mjs";

const site = useSite();
const TABLES = { en: await englishTexts() };
for (const file of readdirSync(languagesFolder).filter((name) => name.endsWith(".json"))) {
  TABLES[basename(file, ".json")] = JSON.parse(readFileSync(join(languagesFolder, file), "utf8"));
}
const PHONE = { viewport: { width: 320, height: 640 }, hasTouch: true };
const heading = (page, language, key) =>
  page.getByRole("heading", { name: TABLES[language][key], exact: true }).waitFor();

test("the site follows the browser, loads only that language, and switches without a loss", async (t) => {
  const loaded = [];
  const prepare = (page) =>
    page.on("request", (request) => loaded.push(request.url().match(/\/(\w\w)-\w+\.js$/)?.[1]));
  const page = await site.open(t, "", { locale: "fr-CA", prepare });
  await heading(page, "fr", "answer.title");
  assert.equal(await page.locator("html").getAttribute("lang"), "fr");
  await type(page, "member.age", "47");
  await until(async () => (await settled(page)).input.member.age === 47);
  assert.deepEqual(loaded.filter(Boolean), ["fr"]);

  await page.locator("select[name=language]").selectOption("de");
  await heading(page, "de", "answer.title");
  assert.equal(await page.locator("html").getAttribute("lang"), "de");
  const { input } = await settled(page);
  assert.deepEqual([input.member.age, input.country], [47, "ca"]);
  assert.equal(input.region, "quebec");
  await page.reload();
  await heading(page, "de", "answer.title");
});

/** Boxes that pass the screen's edge, outside what is meant to scroll sideways. */
function overflowing(page) {
  return page.locator("main *:visible").evaluateAll((boxes) =>
    boxes
      .filter((box) => !box.closest(".scroll, .unseen, pre, svg, option"))
      .filter((box) => box.getBoundingClientRect().right > innerWidth + 1)
      .map((box) => `${box.localName}.${box.className}: ${box.textContent.slice(0, 40)}`),
  );
}

async function assertFitsAndAccessible(page, schemes) {
  assert.deepEqual(await overflowing(page), []);
  await assertNoSidewaysScroll(page);
  await assertAccessible(page, schemes);
}

const COUPLE = {
  partner: { age: 38, retirementAge: 65, salary: 50_000, balance: 40_000, contributionRate: 0.1 },
  incomes: [{ name: "x", amount: 3000, fromAge: 70 }],
  oneOffs: [{ name: "y", age: 75, amount: -20_000 }],
  simulation: { paths: 200 },
};
/** Each language meets another country's fields. Colours do not depend on the language. */
const LOCALES = { en: "en-GB", fr: "fr-CA", de: "de-AU", nl: "nl-US" };

for (const [language, table] of Object.entries(TABLES)) {
  test(`in ${language}, a couple's whole page and the method fit 320 px and pass axe-core`, async (t) => {
    const schemes = language === "en" ? ["light", "dark"] : ["light"];
    const page = await site.open(t, "#method", { ...PHONE, locale: LOCALES[language] ?? language });
    for (const view of ["method", "professionals"]) {
      await page.evaluate((view) => location.assign(`#${view}`), view);
      await heading(page, language, view === "method" ? "method.title" : "view.professionals");
      await unfoldAll(page);
      await assertFitsAndAccessible(page, schemes);
    }

    await page.evaluate(() => location.assign("#plan"));
    await page.locator("pension-scope").evaluate((element, more) => element.edit(more), COUPLE);
    await field(page, "partner.age").waitFor({ state: "attached" });
    await allSettled(page);
    await unfoldAll(page);
    // The offer to undo and the answer's bar float, and axe-core counts whatever is under them as too small.
    await page.locator(".undo .close").click();
    await page.locator("[part=answer]").scrollIntoViewIfNeeded();
    await page.locator("[part=bar]").waitFor({ state: "detached" });
    await assertFitsAndAccessible(page, schemes);
    const shown = await page.locator(".calculator").innerText();
    assert.doesNotMatch(shown, /[{}]|undefined|NaN/);
    const english = Object.entries(TABLES.en).filter(([key, text]) => text !== table[key]);
    const left = english.filter(([, text]) => text.length > 20 && shown.includes(text));
    assert.deepEqual(left, []);
  });
}

for (const view of ["target-benefit", "recovery", "guarantee", "data", "embed"]) {
  test(`in a German site at 320 px, ${view} fits, says that it is in English, and is marked so`, async (t) => {
    const page = await site.open(t, `#${view}`, { ...PHONE, locale: "de-DE" });
    await page.getByText(TABLES.de["site.inEnglish"]).waitFor();
    if (view !== "data") await page.locator("main svg:visible").first().waitFor();
    await page.locator("[lang=en] h1").waitFor();
    assert.deepEqual(await overflowing(page), []);
    await assertNoSidewaysScroll(page);
  });
}
