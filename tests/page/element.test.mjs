// What a host can set on the element, and what it is told of a setting that is wrong.
import assert from "node:assert/strict";
import { test } from "node:test";
import { project } from "../../dist/index.js";
import { member } from "../support/calculator.mjs";
import { simulation } from "../support/hosting.mjs";
import { manual } from "../support/manual.mjs";
import { openElement } from "../support/page.mjs";
import { answer, openFile, part } from "../support/page-results.mjs";
import { importSource } from "../support/source.mjs";
import { until } from "../support/until.mjs";

const open = (attributes) => openElement({ paths: String(simulation.paths), ...attributes });
const errorLike = (page, message = /./) =>
  until(() => page.errors.find((error) => message.test(error.message)), `the error ${message}`);
const ANSWER_ALONE = { hide: "picture changes strategies" };

/** The attribute, its value, the error's field, and whether figures are still shown. */
const BAD_ATTRIBUTES = [
  ["age", "forty", "member.age", false],
  ["age", "40.5", "member.age", false],
  ["salary", "90,000", "member.salary", false],
  ["balance", "", "member.balance", false],
  ["contribution-rate", "12", "member.contributionRate", false],
  ["retirement-age", "20", "member.retirementAge", false],
  ["paths", "1e12", "simulation.paths", false],
  ["deflator", "gold", "deflator", false],
  ["strategies", "balanced gold", "strategies[1]", false],
  ["input", "{oops", undefined, false],
  ["input", '{"member":{"sallary":1}}', "member.sallary", false],
  ["strategy", "gold", undefined, true],
  ["lock", "market.constructor", undefined, true],
  ["texts", '{"answer.titel":"x"}', undefined, true],
  ["texts", '{"answer.title":1}', undefined, true],
  ["locale", "en_AU", undefined, true],
  ["currency", "dollars", undefined, true],
  ["theme", "pink", undefined, true],
  ["share-url", "javascript:void 0", undefined, true],
];

test("a bad attribute shows a message and fires pension-error, until it is put right", async () => {
  const page = open(ANSWER_ALONE);
  const sentence = page.in("[part=answer]");
  for (const [name, value, path, hasFigures] of BAD_ATTRIBUTES) {
    await page.settled();
    assert.equal(page.in("[role=alert]").count, 0, `before ${name}="${value}"`);
    page.errors = [];
    page.element.setAttribute(name, value);
    const error = await errorLike(page);
    assert.equal(error.field, path, error.message);
    assert.ok(error.message.includes(path ?? value.slice(0, 4)) || error.message.includes(name));
    await page.in("[role=alert], .notice.warning").first();
    await (hasFigures ? sentence.first() : sentence.gone());
    if (name === "paths") page.element.setAttribute(name, "200");
    else page.element.removeAttribute(name);
  }
});

test("an attribute in camel case is not silently ignored", async () => {
  const page = open({ feeRate: "2%", "data-age": "1" });
  assert.match((await errorLike(page)).message, /“feerate” must be spelt “fee-rate”/);
  assert.deepEqual(page.results, []);
  page.element.setAttribute("fee-rate", "2%");
  assert.equal((await page.resultAt(35)).input.member.feeRate, 0.02);
});

test("no shape of input breaks the page", async () => {
  const page = open(ANSWER_ALONE);
  await page.resultAt(35);
  const cycle = {};
  cycle.member = cycle;
  const places = [
    (junk) => junk,
    (junk) => ({ member: junk }),
    (junk) => ({ member: { salary: junk } }),
    (junk) => ({ member: { periods: [junk] } }),
    (junk) => ({ market: junk }),
    (junk) => ({ payout: { life: { country: "au", sex: junk } } }),
    (junk) => ({ strategies: [junk] }),
    (junk) => ({ customStrategies: junk }),
    (junk) => ({ strategySettings: { floor: junk } }),
  ];
  for (const [i, junk] of ["text", NaN, true, [[null]], 1n, () => 1, cycle].entries()) {
    for (const place of places) {
      page.errors = [];
      page.element.input = place(junk);
      await until(() => page.errors[0], `an error for junk ${i} in ${place}`);
      page.results = [];
      page.element.input = { strategies: ["cash"] };
      await until(() => page.results[0], `a result after junk ${i} in ${place}`);
    }
  }
});

test("a host chooses, renames and defines strategies, each with its fees", async () => {
  const glidePath = [
    { yearsLeft: 25, equities: 0.9 },
    { yearsLeft: 0, equities: 0.4 },
  ];
  const customStrategies = [
    { id: "custom-mix", equities: 0.7, feeRate: 0.012, feeFixed: 80 },
    { id: "custom-glide", glidePath },
  ];
  const texts = { "strategy.custom-mix.name": "Our mix", "strategy.cash.name": "Deposits" };
  const page = open({
    strategies: "custom-mix, custom-glide cash",
    strategy: "custom-glide",
    input: JSON.stringify({ customStrategies }),
    texts: JSON.stringify(texts),
  });
  const [mix, glide] = (await page.resultAt(35)).strategies;
  const dearer = { ...member, feeRate: 0.012, feeFixed: 80 };
  const builtIn = async (member, id) =>
    (await project({ member, simulation, strategies: [id] })).strategies[0];
  assert.deepEqual(mix.income, (await builtIn(dearer, "balanced")).income);
  assert.deepEqual(glide.income, (await builtIn(member, "lifecycle")).income);

  const names = page.in("table.strategies button");
  assert.deepEqual(await names.texts(), ["Our mix", "glide", "Deposits"]);
  await names.click();
  await page.says(/Our mix .*1\.2%.*\$80/);
  await page.unfold("Keep and share");
  await page.press("Start again");
  await page.in(".strategies .chosen").says("glide");
});

test("locked assumptions stay visible, and neither a member nor a saved plan changes them", async () => {
  const page = open({ "equity-return": "6%", "fee-rate": "0.9%", lock: "market fee-rate" });
  await page.resultAt(35);
  await page.unfold("Market assumptions");
  const locked = await page.in('[name="market.equityReturn"]').first();
  assert.deepEqual([locked.value, locked.readOnly], ["6", true]);
  assert.match(locked.closest(".field").textContent, /Set by your provider/);

  const input = { member: { ...member, age: 44, feeRate: 0 }, market: { equityReturn: 0.15 } };
  const plan = { format: "pensionscope-plan", version: 1, modelVersion: 1 };
  await openFile(page, JSON.stringify({ ...plan, input: { ...input, simulation } }));
  const opened = (await page.resultAt(44)).input;
  assert.deepEqual([opened.market.equityReturn, opened.member.feeRate], [0.06, 0.009]);
  await page.says("have replaced the plan’s own");
});

test("a host's locked fee holds for a partner whom the visitor adds", async () => {
  const page = open({ country: "uk", "fee-rate": "1.35%", lock: "fee-rate", hide: "changes" });
  await page.resultAt(35);
  page.element.edit({ partner: { age: 33 } });
  assert.equal((await page.settled()).input.partner.feeRate, 0.0135);
  assert.ok((await page.field("partner.feeRate").first()).readOnly);
});

test("a host's texts, names and notice stay text", async () => {
  const markup = "<img src=x><b>bold</b>";
  const page = open({ notice: markup });
  const keys = ["answer.title", "result.typical.one", "strategy.balanced.name", "hint.member.age"];
  page.element.texts = Object.fromEntries(keys.map((key) => [key, markup]));
  const places = ["[part=notice]", "[part=heading]", "[part=answer]", ".basics", ".strategies"];
  for (const place of places) await page.in(place).says(markup);
  assert.deepEqual([page.attached("img").count, page.in("b", /^bold$/).count], [0, 0]);
});

test("a host's wording replaces a country's own word, in any language", async () => {
  const texts = JSON.stringify({ "input.member.balance": "Your Harbour account" });
  const page = open({ country: "au", hide: "changes", texts });
  await page.labelled("Your Harbour account").first();
  page.element.setAttribute("language", "de");
  await page.in(".frame[lang=de]").labelled("Your Harbour account").first();
});

test("language, number format and country are apart, and a host's texts lie over a language", async () => {
  const texts = '{"answer.title":"Ours"}';
  const page = open({ age: "40", language: "nl", locale: "en-GB", country: "ca", texts });
  assert.equal((await page.resultAt(40)).input.country, "ca");
  await page.in(".frame[lang=nl] h2").says("Ours");
  await page.in(".basics h2").says("Over u");
  assert.match(await answer(page), /\$\d,\d{3}/);
});

test("a country's amounts are never labelled with another currency", async () => {
  const page = openElement({ country: "au", currency: "GBP", hide: "changes" });
  await errorLike(page, /“currency” must be AUD/);
  assert.doesNotMatch(await answer(page), /£|GBP/);
  page.element.setAttribute("country", "auto");
  await until(() => page.results.some(({ input }) => input.country === undefined));
  await page.in("[part=answer]").says(/£|GBP/);
  assert.equal(page.in("[role=alert]").count, 0);
});

test("every id in the manual hides its part, and an unknown one leaves the others hidden", async () => {
  const table = manual("embedding.md").match(/\| kind +\| ids.*?\n\n/s)[0];
  const ids = [...table.matchAll(/`([\w-]+)`/g)].map(([, id]) => id);
  const { HIDEABLE } = await importSource("views/calculator/hideable.ts");
  assert.deepEqual(ids.toSorted(), HIDEABLE.toSorted());
  const ages = { age: "65", "partner-age": "66" };
  const page = open({ country: "us", ...ages, "tax-free-balance": "9000", "fee-rate": "1%" });
  await page.press("Pin to compare");
  const shown = () =>
    page
      .attached("[data-id], [data-fold]")
      .find()
      .map(({ dataset }) => dataset.id ?? dataset.fold);
  await until(() => new Set(shown().filter((id) => ids.includes(id))).size === ids.length);
  for (const id of ["assumptions", "left-out"]) await part(page, id).in("summary").click();
  await part(page, "assumptions").says(/Inflation\s*2\.5%/);
  await part(page, "left-out").says("The cost of care");
  const text = await answer(page);

  page.element.setAttribute("hide", "change-fees, tailored");
  await until(() => !shown().some((id) => /^(change-fees|tailored)$/.test(id)));
  await part(page, "change-contributions").first();
  page.element.setAttribute("hide", `${ids.join(" ")} fess`);
  await errorLike(page, /“hide” has the unknown id “fess”/);
  await until(() => !shown().some((id) => ids.includes(id)));
  assert.equal(page.in("[part=card]").count, 2);
  assert.equal(await answer(page), text.replace(/\sChange target/, ""));
});

test("dates give the ages, whatever the clock says", async (t) => {
  t.mock.method(Date, "now", () => 4e12);
  const dates = {
    "birth-date": "1980-02-29",
    "partner-birth-date": "1985-01-01",
    "valuation-date": "2026-02-28",
  };
  const page = open({ country: "uk", hide: "changes", ...dates, age: "30" });
  const { element } = page;
  assert.equal((await page.resultAt(45)).input.partner.age, 41);
  element.setAttribute("valuation-date", "2026-03-01");
  await page.resultAt(46);
  for (const [date, message] of [
    [undefined, /“birth-date” needs “valuation-date”/],
    ["1979-01-01", /“birth-date” is after “valuation-date”/],
    ["01/03/2026", /“valuation-date” must be a day/],
  ]) {
    if (date) element.setAttribute("valuation-date", date);
    else element.removeAttribute("valuation-date");
    await errorLike(page, message);
    await page.in("[part=answer]").gone();
  }
  for (const name of Object.keys(dates)) element.removeAttribute(name);
  assert.equal((await page.resultAt(30)).input.partner, undefined);
});

test("KiwiSaver's card takes the chosen fund's settings, and the tax off the employer's part", async () => {
  const byStrategy = { growth: { fund: "growth" } };
  const page = open({
    ...{ country: "nz", locale: "en-NZ", age: "23", salary: "52000", balance: "6500" },
    ...{ "contribution-rate": "6%", "own-contribution-rate": "3%", scheme: "kiwisaver" },
    "scheme-settings": JSON.stringify({ fund: "defensive", government: 521.43, byStrategy }),
  });
  await page.in(".card.scheme").says("1.5%");
  await page.in("table.strategies").press("Growth");
  await page.in(".card.scheme").says(/\$316,000.*a week\s*\$330/s);
});
