// The table of fields, and what is made from it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { checkInput, example } from "../../dist/index.js";
import { fixture, member } from "../support/calculator.mjs";
import { importSource } from "../support/source.mjs";

const source = (file) => importSource(`views/calculator/${file}.ts`);
const { ATTRIBUTES, FIELDS, applies, fieldAt, situationOf } = await source("state/fields");
const { settingsOf } = await source("state/edits");
const { isLockable } = await source("state/locks");
const { COUNTRY_CODES, factsOf } = await source("state/countries");
const { explain, periodsMeant } = await source("sections/faults");
const { briefsOf, summarise } = await source("sections/input-summary");
const { createWording } = await source("wording");
const { createFormat } = await importSource("ui/format.ts");
const { setAt } = await importSource("ui/paths.ts");
const wording = createWording({ tag: "en", format: createFormat("en-US", "USD"), texts: {} });
const full = JSON.parse(fixture("plan-3.json")).input;
const lines = (input) =>
  Object.fromEntries(
    summarise(input, wording).map(({ path, label, value }) => [path, `${label}: ${value}`]),
  );

test("every field has a label, and every choice and region its words", () => {
  const shown = FIELDS.filter(({ path }) => !path.includes("tailored"));
  assert.deepEqual(
    shown.filter(({ path }) => !wording.label(path, full)),
    [],
  );
  const keys = [
    ...FIELDS.flatMap(({ options = [] }) => options.map((value) => `option.${value}`)),
    ...COUNTRY_CODES.flatMap((country) => factsOf({ country }).regions.map((id) => `region.${id}`)),
  ];
  assert.deepEqual(
    keys.filter((key) => !wording.t.optional(key)),
    [],
  );
});

test("each country has its own words for the account and the state pension", () => {
  for (const country of COUNTRY_CODES) {
    for (const key of ["input.member.balance", "word.account", "word.statePension"]) {
      assert.ok(wording.t.optional(`${key}.${country}`), `${key}.${country}`);
    }
  }
  assert.equal(wording.label("member.balance", { country: "au" }), "Super balance");
  const paid = wording.fullLabel("partner.statePension.receiving", { country: "us" });
  assert.equal(paid, "Partner: Social Security paid now");
});

test("the model knows the input behind every attribute, and a host can lock it", async () => {
  for (const [name, { path, kind }] of Object.entries(ATTRIBUTES)) {
    const value = { word: "x", flag: false }[kind] ?? 0;
    const error = await checkInput(setAt(full, path, value)).catch((error) => error);
    assert.ok(error.code !== "unknown" || kind === "word", `${name}: ${error.message}`);
    assert.ok(isLockable(path), name);
  }
  assert.deepEqual(["partner.targetRate", "member.agee", "pay"].filter(isLockable), []);
});

test("every input that the model declares has a row in the table", () => {
  const types = readFileSync(new URL("../../www/generated/calculator/types.ts", import.meta.url));
  const prefixes = {
    ...{ Input: "", Person: "member.", Claim: "member.statePension.", PayRise: "member.payRise." },
    ...{ TaxFreeSavings: "member.savings.taxFree.", TaxableSavings: "member.savings.taxable." },
    ...{ DatedIncome: "incomes.", Cost: "costs.", OneOff: "oneOffs.", LocalTax: "localTax." },
    ...{ Payout: "payout.", Drawdown: "payout.drawdown.", CareerPeriod: "member.periods." },
  };
  const paths = Object.entries(prefixes).flatMap(([name, prefix]) => {
    const [body] = new RegExp(`^export interface ${name} \\{.*?^\\}`, "ms").exec(types);
    return [...body.matchAll(/^ {4}(\w+)\??:/gm)].map(([, key]) => prefix + key);
  });
  // A partner's life table is the only input that is not the member's too.
  assert.deepEqual(
    paths.filter((path) => !isLockable(path)),
    ["member.life"],
  );
});

const changed = async (country, values) =>
  Object.entries(values).reduce((all, it) => setAt(all, ...it), await example(country));

test("a retired person past the pension age is asked what they are paid, and for no forecast", async () => {
  const asked = async (age, more) => {
    const input = await changed("us", { "member.age": age, "member.retirementAge": age, ...more });
    const isAsked = (path) => applies(fieldAt(path), path, situationOf(input, "member"));
    return ["receiving", "amount", "fromAge"].filter((key) =>
      isAsked(`member.statePension.${key}`),
    );
  };
  assert.deepEqual(await asked(74), ["receiving", "fromAge"]);
  assert.deepEqual(await asked(74, { "member.statePension.receiving": 9 }), ["receiving"]);
  const all = ["receiving", "amount", "fromAge"];
  assert.deepEqual(await asked(58), all);
  assert.deepEqual(await asked(68, { "member.statePension.fromAge": 70 }), all);
});

test("a closed fold says what it holds, and nothing of a standard setting", async () => {
  const briefs = async (country, values) => {
    const input = await checkInput(await changed(country, values));
    const all = briefsOf(input, await example(country), wording);
    return Object.fromEntries([...all].filter(([, brief]) => brief));
  };
  const standard = {
    target: "70% of pay, after tax",
    statePension: "included",
    fees: "0.6% a year",
    payout: "until 92",
  };
  assert.deepEqual(await briefs("ca", { region: "quebec" }), standard);
  for (const country of [...COUNTRY_CODES, undefined]) {
    assert.doesNotMatch(Object.values(await briefs(country, {})).join(), /changed/, country);
  }
  const savings = { taxFree: { balance: 50_000 } };
  const couple = {
    "member.savings": savings,
    partner: { ...member, savings, statePension: false },
    oneOffs: [{ age: 70, amount: 1 }],
    "payout.life": {},
    "market.inflation": 0,
  };
  assert.deepEqual(await briefs("us", couple), {
    ...standard,
    savings: "$100,000 tax-free",
    statePension: "included, your partner’s left out",
    costs: "1 one-off",
    payout: "for life, United States, 2023, 70% for a survivor",
    market: "changed",
  });
});

test("a refusal names a field of the form, and has words of its own where a range will not do", async () => {
  const income = { amount: 1000, fromAge: 70 };
  const older = { ...member, age: 70 };
  for (const [values, path, words] of [
    [{ incomes: [income, { ...income, toAge: 68 }] }, "incomes[1].toAge", /later than the age/],
    [{ incomes: [{ ...income, owner: "partner" }] }, "incomes[0].owner", /no partner/],
    [{ costs: [{ ...income, toAge: 68 }] }, "costs[0].toAge", /later than the age/],
    [{ costs: Array(500).fill(income) }, "costs", /at most \d+ of these/],
    [{ partner: older }, "partner.retirementAge", /below their age, 70/],
    [{ "member.age": 58.5 }, "member.age", /whole years, such as 58/],
    [{ "payout.toAge": 60 }, "payout.toAge", /above your retirement age, 67/],
    [{ "member.savings.taxFree.balance": -1 }, "member.savings.taxFree.balance"],
    [
      { "member.savings.taxable": { balance: 1, gainShare: 2 } },
      "member.savings.taxable.gainShare",
    ],
    [{ "member.payRise.rate": 1 }, "member.payRise.rate"],
    [{ "member.statePension.receiving": -1 }, "member.statePension.receiving"],
    [{ "member.statePension.fromAge": 50 }, "member.statePension.fromAge"],
    [{ "member.statePension.payableShare": 2 }, "member.statePension.payableShare"],
    [{ "localTax.pay": 2 }, "localTax.pay"],
    [{ homeowner: false, rent: -1 }, "rent"],
  ]) {
    const input = await changed("us", values);
    const error = await checkInput(input).catch((error) => error);
    assert.equal(error.field, path);
    assert.ok(wording.fullLabel(path, input), path);
    assert.match(explain(error, input, wording) ?? error.code, words ?? /^range$/);
  }
});

test("the report has a line for all that a full plan sets", async () => {
  const input = await checkInput(full);
  const reported = Object.keys(lines(input));
  const missing = settingsOf(input)
    .filter(({ value }) => value)
    .map(({ field }) => field)
    .filter((path) => !/^partner$|\.contributionRate$|otherIncomeIndex$/.test(path))
    .filter((path) => !fieldAt(path) || !reported.some((line) => line.startsWith(path)));
  assert.deepEqual(missing, []);
  assert.doesNotMatch(Object.values(lines(input)).join(), /undefined|NaN|[{}]|\w\.\w+\.\w/);
});

test("a list's entry is one line, and a retired member's report gives no contributions", async () => {
  const input = await example("us");
  input.oneOffs = [{ age: 70, amount: -15_000, name: "Roof".repeat(50) }];
  input.incomes = [{ amount: 900, fromAge: 60, toAge: 65, kind: "work", index: "none" }];
  const working = lines(input);
  assert.match(working["oneOffs[0]"], /^.{59}…: \$15,000 spent, at 70$/);
  assert.equal(
    working["incomes[0]"],
    "Income 1: $900 a year, from 60, until 65, taxed as pay, does not rise",
  );
  assert.match(Object.keys(working).join(), /ownContributionRate.*employerContributionRate/);
  input.member.age = input.member.retirementAge;
  assert.doesNotMatch(Object.keys(lines(input)).join(), /contribution/i);
});

test("a plan's own rules are never reported as a built-in country's", async () => {
  const country = { about: { name: "United Kingdom" } };
  assert.equal(
    lines({ ...(await example("uk")), country }).country,
    "Country: United Kingdom (custom rules)",
  );
});

test("a monthly amount in any yearly field is asked about, and an ordinary one is not", () => {
  // In pounds a year, where an ordinary salary is 40,000.
  const ordinary = {
    "member.salary": 29_000,
    "member.targetIncome": 24_000,
    "member.statePension.amount": 12_000,
    "member.statePension.receiving": 11_000,
    "member.savings.taxFree.contribution": 2400,
    "incomes[0].amount": 8000,
    "costs[0].amount": 12_000,
    rent: 11_000,
    "payout.drawdown.income": 25_000,
  };
  for (const [path, amount] of Object.entries(ordinary)) {
    const meant = (yearly, period) => periodsMeant(yearly / 40_000, period, fieldAt(path).likely);
    assert.equal(meant(amount, "year"), undefined, path);
    assert.ok(meant(amount / 12, "year").includes("month"), path);
    assert.ok(meant(amount * 52, "week").includes("year"), path);
  }
});
