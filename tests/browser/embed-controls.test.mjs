// What a fund needs of the element: a scheme's card, hiding, slots, and dates in place of an age.
import assert from "node:assert/strict";
import { test } from "node:test";
import { illustrate } from "../../dist/index.js";
import { answer, button, field, inputOf, type } from "../support/calculator.mjs";
import {
  assertNoViolation,
  elementWith,
  openHost,
  recorded,
  resultAt,
  SCRIPT,
  until,
} from "../support/hosting.mjs";
import { manual } from "../support/manual.mjs";
import { assertAccessible, assertNoSidewaysScroll, useSite } from "../support/site.mjs";
import { importSource } from "../support/source.mjs";

const site = useSite();
const PHONE = { viewport: { width: 320, height: 700 } };
const MEMBER_A = `age="40" retirement-age="67" salary="50000" balance="60000" contribution-rate="10%"
  fee-rate="0.5%" fee-fixed="50"`;
const open = (t, attributes, { content = "", ...options } = {}) =>
  openHost(site, t, {
    body: SCRIPT + elementWith(attributes, content),
    ...options,
  });
const setAttribute = (page, ...pair) =>
  page.locator("pension-scope").evaluate((element, [name, text]) => {
    if (text === undefined) element.removeAttribute(name);
    else element.setAttribute(name, text);
  }, pair);
const cardWith = (page, text) => page.locator(".card.scheme", { hasText: text }).waitFor();

test("a scheme's code loads only when it is named, and its card follows the member", async (t) => {
  const { page, requests } = await open(
    t,
    `country="au" ${MEMBER_A} scheme-settings='{"return":0.065}'`,
  );
  await button(page, "Try it").first().waitFor();
  assert.ok(!requests.includes("studies.wasm"));
  await setAttribute(page, "scheme", "asic");
  await cardWith(page, /\$260,200.*\$15,041.*It differs.*6\.5%.*3\.7%/s);

  await type(page, "settings.wageGrowth", "3");
  const member = {
    age: 40,
    salary: 5e4,
    balance: 6e4,
    contributionRate: 0.1,
    feeRate: 0.005,
    feeFixed: 50,
  };
  const settings = { return: 0.065, wageGrowth: 0.03 };
  const { shown } = await illustrate({ member, scheme: "asic", settings });
  await cardWith(page, `$${shown[0].balance.toLocaleString("en")}`);
  await page.emulateMedia({ media: "print" });
  await cardWith(page, "Wage growth");
  await page.emulateMedia({ media: "screen" });

  await type(page, "member.retirementAge", "58");
  await cardWith(page, "only for retirement at 60 or later");
  assert.doesNotMatch(await page.locator(".card.scheme").innerText(), /\$/);
  await setAttribute(page, "country", "nz");
  await cardWith(page, "does not apply");
  assert.deepEqual(await page.evaluate(() => errors), []);
  await assertNoViolation(page);
});

test("three rows fit a phone, and a bad setting is reported beside an answer that stands", async (t) => {
  const { page } = await open(
    t,
    `country="uk" hide="changes strategies" ${MEMBER_A} scheme="cobs"`,
    {
      context: PHONE,
      policy: "",
    },
  );
  await cardWith(
    page,
    /£169,000.*£339,000.*£673,000.*today’s prices.*Return above inflation\s*0% \/ 2\.9% \/ 5\.9%/s,
  );
  await assertNoSidewaysScroll(page);
  await assertAccessible(page, ["light"]);
  await setAttribute(page, "scheme-settings", '{"return":0.07}');
  assert.match((await recorded(page, "errors")).message, /settings\.return must be/);
  await cardWith(page, "could not be made");
  assert.doesNotMatch(await page.locator(".card.scheme").innerText(), /£/);
  assert.match(await answer(page), /£/);
});

test("KiwiSaver's card takes the chosen fund's settings, and the tax off the employer's part", async (t) => {
  const byStrategy = { growth: { fund: "growth" } };
  const settings = JSON.stringify({ fund: "defensive", government: 521.43, byStrategy });
  const shannon =
    'age="23" salary="52000" balance="6500" contribution-rate="6%" own-contribution-rate="3%"';
  const { page } = await open(
    t,
    `country="nz" locale="en-NZ" ${shannon} scheme="kiwisaver" scheme-settings='${settings}'`,
  );
  await cardWith(page, "1.5%");
  await button(page.locator("table.strategies"), "Growth").click();
  await cardWith(page, /\$316,000.*a week\s*\$330/s);
});

test("every id in the manual hides its part, and an unknown one leaves the others hidden", async (t) => {
  const table = manual("embedding.md").match(/\| kind +\| ids.*?\n\n/s)[0];
  const ids = [...table.matchAll(/`([\w-]+)`/g)].map(([, id]) => id);
  const { HIDEABLE } = await importSource("views/calculator/hideable.ts");
  assert.deepEqual(ids.toSorted(), HIDEABLE.toSorted());
  const { page } = await open(
    t,
    'country="us" age="65" partner-age="66" tax-free-balance="9000" fee-rate="1%"',
  );
  await button(page, "Pin to compare").click();
  const shown = () =>
    page
      .locator("[data-id], [data-fold]")
      .evaluateAll((all) => all.map(({ dataset }) => dataset.id ?? dataset.fold));
  await until(
    async () => new Set((await shown()).filter((id) => ids.includes(id))).size === ids.length,
  );
  for (const id of ["assumptions", "left-out"])
    await page.locator(`[data-id=${id}] > summary`).click();
  await page.locator("[data-id=assumptions]", { hasText: /Inflation\s*2\.5%/ }).waitFor();
  await page.locator("[data-id=left-out]", { hasText: "The cost of care" }).waitFor();
  const text = await answer(page);

  await setAttribute(page, "hide", "change-fees, tailored");
  await until(async () => !(await shown()).some((id) => /^(change-fees|tailored)$/.test(id)));
  await page.locator("[data-id=change-contributions]").first().waitFor();
  await setAttribute(page, "hide", `${ids.join(" ")} fess`);
  assert.match((await recorded(page, "errors")).message, /“hide” has the unknown id “fess”/);
  await until(async () => !(await shown()).some((id) => ids.includes(id)));
  assert.equal(await page.locator("[part=card]:visible").count(), 2);
  assert.equal(await answer(page), text.replace(" Change target", ""));
});

test("a host's links stand in their slots, and it hears which change was tried", async (t) => {
  const slots = ["answer", "changes", "footer"];
  const content = `<p>Loading</p>${slots.map((name) => `<a slot="${name}" href="#">${name}</a>`).join("")}`;
  const { page } = await open(t, 'country="uk" contribution-rate="8%"', { content });
  await page.evaluate(() => {
    window.tried = [];
    addEventListener("pension-try", ({ detail }) => tried.push(detail));
  });
  await button(page.locator("[data-id=change-contributions]:not(.outdated)"), "Try it").click();
  const { id, set } = await recorded(page, "tried");
  assert.equal(id, "change-contributions");
  assert.equal(set.find(({ field }) => field === "member.contributionRate").value, 0.09);
  assert.equal((await inputOf(page)).member.contributionRate, 0.09);
  const tops = await page
    .locator("a[slot]")
    .evaluateAll((all) => all.map((a) => a.getBoundingClientRect().top + scrollY));
  assert.ok(0 < tops[0] && tops[0] < tops[1] && tops[1] < tops[2], String(tops));
  assert.equal(await page.getByText("Loading", { exact: true }).isVisible(), false);
  await setAttribute(page, "hide", "changes");
  await page.locator("[data-id=changes]").waitFor({ state: "detached" });
  assert.equal(await page.locator("a[slot=changes]").isVisible(), true);
});

test("dates give the ages, whatever the clock says", async (t) => {
  const dates =
    'birth-date="1980-02-29" partner-birth-date="1985-01-01" valuation-date="2026-02-28"';
  const { page } = await open(t, `country="uk" hide="changes" ${dates} age="30"`, {
    init: () => {
      Date.now = () => 4e12;
    },
  });
  assert.equal((await resultAt(page, 45)).input.partner.age, 41);
  await setAttribute(page, "valuation-date", "2026-03-01");
  await resultAt(page, 46);
  for (const [date, message] of [
    [undefined, /“birth-date” needs “valuation-date”/],
    ["1979-01-01", /“birth-date” is after “valuation-date”/],
    ["01/03/2026", /“valuation-date” must be a day/],
  ]) {
    await setAttribute(page, "valuation-date", date);
    await recorded(page, "errors", (error) => message.test(error.message));
    await page.locator("[part=answer]").waitFor({ state: "detached" });
  }
  for (const name of ["birth-date", "partner-birth-date", "valuation-date"])
    await setAttribute(page, name);
  assert.equal((await resultAt(page, 30)).input.partner, undefined);
});

test("a host's locked fee holds for a partner whom the visitor adds", async (t) => {
  const { page } = await open(t, 'country="uk" fee-rate="1.35%" lock="fee-rate" hide="changes"');
  await resultAt(page, 35);
  await page.locator("pension-scope").evaluate((element) => element.edit({ partner: { age: 33 } }));
  const { input } = await recorded(page, "results", ({ input }) => input.partner);
  assert.equal(input.partner.feeRate, 0.0135);
  await page.locator("[data-fold=fees] > summary").click();
  assert.equal(await field(page, "partner.feeRate").isEditable(), false);
});

test("a host's wording replaces a country's own word, in any language", async (t) => {
  const texts = JSON.stringify({ "input.member.balance": "Your Harbour account" });
  const { page } = await open(t, `country="au" hide="changes" texts='${texts}'`);
  await page.getByRole("textbox", { name: "Your Harbour account" }).waitFor();
  await setAttribute(page, "language", "de");
  await page
    .locator(".frame[lang=de]")
    .getByRole("textbox", { name: "Your Harbour account" })
    .waitFor();
});

test("a country's amounts are never labelled with another currency", async (t) => {
  const { page } = await open(t, 'country="au" currency="GBP" hide="changes"');
  assert.match((await recorded(page, "errors")).message, /“currency” must be AUD/);
  assert.doesNotMatch(await answer(page), /£|GBP/);
  await setAttribute(page, "country", "auto");
  await recorded(page, "results", ({ input }) => input.country === undefined);
  await page.locator("[part=answer]", { hasText: /£|GBP/ }).waitFor();
  assert.equal(await page.getByRole("alert").count(), 0);
});
