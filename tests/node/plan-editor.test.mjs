// The plan's layers: what each change clears and keeps, locks, and undo.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { checkInput, example } from "../../dist/index.js";
import { fixture, member } from "../support/calculator.mjs";
import { importSource } from "../support/source.mjs";

const state = (file) => importSource(`views/calculator/state/${file}.ts`);
const { PlanEditor } = await state("plan-editor");
const { savePlan, withFixedDefaults } = await state("saved-plan");
const { COUNTRY_CODES } = await state("countries");
const PLACES = [...COUNTRY_CODES, "none"];
const exampleIn = (place) => example(place === "none" ? undefined : place);

function editorFor(setup, locks = []) {
  const editor = new PlanEditor();
  editor.setUp({ given: {}, ...setup }, "input");
  editor.lock(locks);
  return editor;
}

function tap(editor, field, value) {
  editor.apply("", [{ field, value }]);
  return editor.plan.input;
}

function type(editor, values) {
  for (const [path, value] of Object.entries(values)) editor.set(path, value);
  return editor.plan.input;
}

const rates = ({ ownContributionRate, contributionRate }) => [
  ownContributionRate,
  contributionRate,
];

test("an untouched example becomes the other country's example", async () => {
  for (const from of PLACES) {
    for (const to of PLACES) {
      const moved = tap(editorFor({ example: from }), "country", to);
      assert.deepEqual(moved, await exampleIn(to), `${from} to ${to}`);
    }
  }
});

test("a change of country keeps what was typed, even the example's own figure, also after a reload", async () => {
  const editor = editorFor({ example: "au" });
  const typed = { "member.retirementAge": 67, "member.salary": 51_000 };
  type(editor, { ...typed, "member.statePension.amount": 20_000, homeowner: false });
  const reloaded = editorFor({ example: "au" });
  await reloaded.open(savePlan(editor.plan, 2026, [...editor.store.get().edits.keys()]), "link");
  const { balance } = (await example("ca")).member;
  for (const one of [editor, reloaded]) {
    const { member, homeowner } = tap(one, "country", "ca");
    assert.deepEqual([member.retirementAge, member.salary, member.balance], [67, 51_000, balance]);
    assert.deepEqual([member.statePension, homeowner], [undefined, undefined]);
    one.undo();
    assert.equal(one.plan.input.member.statePension.amount, 20_000);
  }
});

test("a stored plan is exactly the editor's input, wherever it is opened", async () => {
  for (const version of [1, 2, 3]) {
    const saved = JSON.parse(fixture(`plan-${version}.json`));
    const inputs = [];
    for (const example of [...PLACES, undefined]) {
      const editor = editorFor({ example, languages: ["fr"], given: { member: { feeFixed: 9 } } });
      assert.ok(await editor.open(saved, "file"));
      inputs.push(editor.plan.input);
    }
    for (const input of inputs) assert.deepEqual(input, inputs[0]);
    assert.deepEqual(inputs[0].market, saved.input.market);
    assert.deepEqual({ ...saved.input.member, ...inputs[0].member }, inputs[0].member);
    assert.deepEqual({ ...inputs[0].member, ...saved.input.member }, inputs[0].member);
  }
});

test("an old plan's target stays whole in another country", async () => {
  const editor = editorFor({ example: "au" });
  await editor.open(JSON.parse(fixture("plan-1.json")), "file");
  const { targetRate, targetBasis, salary } = tap(editor, "country", "uk").member;
  assert.deepEqual([targetRate, targetBasis, salary], [0.55, "gross", 64_500]);
});

test("a state pension that was asked for is not counted beside a country's, whatever it is called", () => {
  const editor = editorFor({ example: "none", currency: "EUR" });
  const named = { name: "State pension", amount: 4000, fromAge: 60 };
  type(editor, { "incomes[0].amount": 14_000, "incomes[0].name": "AHV", flatTax: 0.31 });
  editor.set("incomes", [...editor.plan.input.incomes, named]);
  const moved = tap(editor, "country", "uk");
  assert.deepEqual([moved.incomes, moved.flatTax], [[named], undefined]);
  const kinds = tap(editor, "country", "none").incomes.map(({ kind }) => kind);
  assert.deepEqual(kinds, ["state", undefined]);
});

test("a change of basis moves the market's defaults, and keeps a rate that was set", async () => {
  const input = type(editorFor({}), { "market.inflation": 0.031, basis: "planning" });
  const { market } = await checkInput({ member, basis: "planning" });
  assert.deepEqual(input.market, { ...market, inflation: 0.031 });
});

test("a host's whole input means what it means to the package", async () => {
  const partner = { ...member, age: 31, salary: 0 };
  for (const given of [
    { member },
    { member, country: "au" },
    { member: { ...member, targetRate: 0.5 }, country: "au" },
    { member: { ...member, targetIncome: 40_000 }, basis: "planning" },
    { member, partner, country: "uk", region: "scotland" },
  ]) {
    assert.deepEqual(await checkInput(editorFor({ given }).plan.input), await checkInput(given));
  }
});

test("an input that names its own tax is not mixed with the host's country", async () => {
  for (const given of [await example(), await example("nz")]) {
    assert.deepEqual(editorFor({ example: "uk", given }).plan.input, given);
  }
});

test("the two contributions each mean what they say, also after a suggested rise", () => {
  const editor = editorFor({ given: { flatTax: 0.2, member: { ownContributionRate: 0.05 } } });
  assert.deepEqual(rates(tap(editor, "member.contributionRate", 0.13).member), [0.06, 0.13]);
  const own = (rate) => rates(type(editor, { "member.ownContributionRate": rate }).member);
  assert.deepEqual([NaN, 0.15, 0.01].map(own), [
    [NaN, NaN],
    [0.15, 0.22],
    [0.01, 0.08],
  ]);
  const { member } = type(editor, { "member.employerContributionRate": 0.03 });
  assert.deepEqual(rates(member), [0.01, 0.04]);
  const set = { "member.contributionRate": 0.1, "member.ownContributionRate": 0.07 };
  editor.apply(
    "",
    Object.entries(set).map(([field, value]) => ({ field, value })),
  );
  assert.deepEqual(rates(editor.plan.input.member), [0.07, 0.1]);
});

test("a lock cannot be got round by another input, and brings back nothing that was removed", () => {
  const locks = ["market", "member.targetRate", "partner.feeRate", "member.contributionRate"];
  const editor = editorFor({ given: { flatTax: 0.1, partner: { age: 40, feeRate: 0.01 } } }, locks);
  editor.edit({ basis: "planning", member: { targetIncome: 1, ownContributionRate: 0.1 } });
  assert.deepEqual(editor.plan.input, editor.store.get().host);
  assert.equal(tap(editor, "partner", false).partner, undefined);
});

test("a host's fee and its lock hold for a partner, whether added or in a plan that is opened", async () => {
  const given = { member: { feeRate: 0.0135, feeFixed: 50, salary: 1e5 } };
  const editor = editorFor({ example: "uk", given }, ["member.feeRate", "member.salary"]);
  tap(editor, "partner", true);
  const { partner } = type(editor, { "partner.feeRate": 0.001, "partner.salary": 9000 });
  assert.deepEqual([partner.feeRate, partner.feeFixed, partner.salary], [0.0135, 50, 9000]);
  await editor.open(JSON.parse(fixture("plan-2.json")), "file");
  assert.equal(editor.plan.input.partner.feeRate, 0.0135);
  assert.ok(editor.store.get().opening.overruled);
});

test("ticking and unticking “Already retired” loses nothing", () => {
  const editor = editorFor({ example: "uk" });
  const before = type(editor, { "member.age": 50, "member.retirementAge": 61 });
  assert.equal(tap(editor, "member.retired", true).member.retirementAge, 50);
  assert.deepEqual(tap(editor, "member.retired", false), before);
});

test("a retired member's partner is retired too, at any age", () => {
  const editor = editorFor({ example: "uk" });
  tap(editor, "member.retired", true);
  editor.set("member.age", 70);
  tap(editor, "partner", true);
  assert.equal(type(editor, { "partner.age": 62 }).partner.retirementAge, 62);
});

test("a cut in the state pension that the member plans on falls on a new partner too", () => {
  const editor = editorFor({ example: "us" });
  tap(editor, "member.statePension.payableShare", 0.78);
  assert.deepEqual(tap(editor, "partner", true).partner.statePension, { payableShare: 0.78 });
});

test("the end of the plan follows the member's age, also after a link, unless they have set it", async () => {
  for (const [toAge, expected] of [
    [undefined, 97],
    [95, 95],
  ]) {
    const editor = editorFor({ example: "uk" });
    const given = type(editor, { "payout.toAge": toAge });
    const input = withFixedDefaults(await checkInput(given), given);
    await editor.open(savePlan({ ...editor.plan, input }, 2026, []), "link");
    assert.equal(editor.store.get().opening.completed, false);
    assert.equal((await checkInput(type(editor, { "member.age": 90 }))).payout.toAge, expected);
  }
});

test("an income for life keeps its table where there is no country, and gives way to a host's end", () => {
  const editor = editorFor({ example: "nl" });
  editor.set("payout.life.sex", "female");
  const { life } = tap(editor, "country", "none").payout;
  assert.deepEqual([life.country, life.sex], ["nl", "female"]);
  const payout = { toAge: 95 };
  assert.deepEqual(editorFor({ example: "nl", given: { payout } }).plan.input.payout, payout);
});

test("a French-speaking Canadian starts in Quebec, and may leave it", () => {
  const editor = editorFor({ example: "ca", languages: ["fr"] });
  assert.equal(editor.plan.input.region, "quebec");
  assert.equal(type(editor, { region: "ontario" }).region, "ontario");
  assert.equal(tap(editor, "country", "uk").region, undefined);
  assert.equal(editorFor({ example: "ca", languages: ["en"] }).plan.input.region, undefined);
});

test("savings that are emptied leave nothing behind, and need no balance", () => {
  const editor = editorFor({ example: "uk" });
  const path = "member.savings.taxFree.contribution";
  const { savings } = type(editor, { [path]: 1200 }).member;
  assert.deepEqual(savings, { taxFree: { balance: 0, contribution: 1200 } });
  assert.deepEqual(type(editor, { [path]: undefined }), editor.store.get().host);
});

test("taps are undone one by one, a double click is one, and typing ends that", () => {
  const editor = editorFor({ example: "nz" });
  const age = () => editor.plan.input.member.retirementAge;
  for (const value of [66, 67, 68, 68]) tap(editor, "member.retirementAge", value);
  editor.undo();
  editor.undo();
  assert.equal(age(), 66);
  editor.set("member.age", 40);
  editor.undo();
  assert.equal(age(), 66);
});

test("opening a plan, accepting a fit and starting again can each be undone", async () => {
  const editor = editorFor({ example: "au" });
  editor.set("member.balance", 1234);
  const { plan } = editor;
  for (const replace of [
    () => editor.open(JSON.parse(fixture("plan-2.json")), "file"),
    () => editor.edit({ market: { inflation: 0.04 } }),
    () => editor.startAgain(""),
  ]) {
    await replace();
    assert.notDeepEqual(editor.plan, plan);
    editor.undo();
    assert.deepEqual(editor.plan, plan);
  }
});

test("no run of choices leads to an input that the model refuses, or that a link cannot bring back", async () => {
  const taps = [
    ...PLACES.map((place) => ["country", place]),
    ...["member.retired", "partner.retired", "partner"].flatMap((path) => [
      [path, true],
      [path, false],
    ]),
    ...[0, 0.02, 0.2].flatMap((rate) =>
      ["ownC", "employerC", "c"].map((part) => [`member.${part}ontributionRate`, rate]),
    ),
    ["member.targetIncome", 30_000],
    ["member.targetRate", 0.5],
    ["basis", "planning"],
    ["payout.life", undefined],
    ["partner.savings.taxable.contribution", 500],
    ["member.payRise.toAge", 45],
  ];
  const property = fc.asyncProperty(
    fc.constantFrom(...PLACES, undefined),
    fc.constantFrom(20, 64, 70, 93),
    fc.array(fc.constantFrom(...taps, "undo"), { maxLength: 8 }),
    async (example, age, steps) => {
      const editor = editorFor({ example });
      editor.set("member.age", age);
      for (const step of steps) step === "undo" ? editor.undo() : tap(editor, ...step);
      const input = withFixedDefaults(await checkInput(editor.plan.input), editor.plan.input);
      const other = editorFor({ example: "us" });
      await other.open(savePlan({ ...editor.plan, input }), "link");
      assert.deepEqual(other.plan.input, input);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 250 });
});
