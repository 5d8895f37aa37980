// The table of fields, and what is made from it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { checkInput, example } from "../../dist/index.js";
import { fixture } from "../support/calculator.mjs";
import { importSource } from "../support/source.mjs";

const source = (file) => importSource(`views/calculator/${file}.ts`);
const { ATTRIBUTES, FIELDS, fieldAt } = await source("state/fields");
const { settingsOf } = await source("state/edits");
const { isLockable } = await source("state/locks");
const { COUNTRY_CODES, factsOf } = await source("state/countries");
const { periodsMeant } = await source("sections/faults");
const { summarise } = await source("sections/input-summary");
const { createWording } = await source("wording");
const { createFormat } = await importSource("ui/format.ts");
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
    ...COUNTRY_CODES.map((code) => `word.statePension.${code}`),
  ];
  assert.deepEqual(
    keys.filter((key) => !wording.t.optional(key)),
    [],
  );
});

test("the model knows the input behind every attribute, and a host can lock it", async () => {
  const { setAt } = await importSource("ui/paths.ts");
  for (const [name, { path, kind }] of Object.entries(ATTRIBUTES)) {
    const value = { word: "x", flag: false }[kind] ?? 0;
    const error = await checkInput(setAt(full, path, value)).catch((error) => error);
    assert.ok(error.code !== "unknown" || kind === "word", `${name}: ${error.message}`);
    assert.ok(isLockable(path), name);
  }
  assert.deepEqual(["partner.targetRate", "member.agee", "pay"].filter(isLockable), []);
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
