// No two figures of the page contradict each other. These are the functions that its cards call.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import fc from "fast-check";
import { example } from "../../dist/index.js";
import { importSource } from "../support/source.mjs";

const part = (name) => importSource(`views/calculator/results/${name}.ts`);
const { calculateAnswer, outcomeOf } = await part("outcome");
const { headlineOf, verdictOf } = await part("headline");
const { centralYears, emptyFrom, firstYearSum } = await part("central");
const { bestClaim, findChanges, findClaims, gainOf, retirementAfter, withEdits, withGains } =
  await part("what-if");
const { about, addingUpTo, difference } = await part("rounding");
const { omissionsFor } = await part("omissions");

const MONTHLY = { period: "month", afterTax: true };
const VIEWS = ["month", "year"].flatMap((period) =>
  [true, false].map((afterTax) => ({ period, afterTax })),
);
const RULES = new URL("../../data/rules/", import.meta.url);
const COUNTRIES = readdirSync(RULES).map((file) => file.replace(".json", ""));
const sum = (amounts) => amounts.reduce((a, b) => a + b, 0);
const integer = (min, max) => fc.integer({ min, max });
const sometimes = (value) => fc.option(value, { nil: undefined, freq: 2 });

const person = fc.record({
  age: integer(24, 76),
  stops: integer(52, 70),
  pay: integer(3, 25),
  pot: integer(0, 80),
  other: sometimes(integer(0, 30)),
});

const plans = fc.record({
  country: fc.constantFrom(undefined, ...COUNTRIES),
  people: fc.array(person, { minLength: 1, maxLength: 2 }),
  cost: sometimes(integer(1, 4)),
  pension: sometimes(integer(55, 75)),
  lumpSum: sometimes(fc.constant(0.1)),
  view: fc.constantFrom(...VIEWS),
  seed: fc.nat(),
});

async function inputOf({ country, people, cost, pension, lumpSum, seed }) {
  const start = await example(country);
  const tenth = start.member.salary / 10;
  const { contributionRate, ownContributionRate } = start.member;
  const [member, partner] = people.map(({ age, stops, pay, pot, other }) => ({
    ...{ age, contributionRate, ownContributionRate },
    retirementAge: Math.max(age, stops),
    salary: pay * tenth,
    balance: pot * tenth,
    savings: other === undefined ? undefined : { taxable: { balance: other * tenth } },
  }));
  const incomes = pension && [{ amount: 3 * tenth, fromAge: pension }];
  return {
    ...start,
    member: { ...start.member, ...member },
    partner,
    incomes: [...(start.incomes ?? []), ...(incomes ?? [])],
    costs: cost && [{ amount: cost * tenth, fromAge: 50, toAge: 78 }],
    // The Dutch law allows none yet.
    payout: { ...start.payout, lumpSum: country === "nl" ? undefined : lumpSum },
    simulation: { paths: 400, seed },
  };
}

const shown = async (input, view) => outcomeOf(await calculateAnswer({ input }), view);

async function onRandomPlans(numRuns, check) {
  const faults = [];
  for (const plan of fc.sample(plans, { seed: 25, numRuns })) {
    const outcome = await shown(await inputOf(plan), plan.view);
    await Promise.resolve(outcome)
      .then(check)
      .catch(({ message }) => faults.push(`${message} on ${JSON.stringify(plan)}`));
  }
  assert.equal(faults.join("\n"), "");
}

test("the lines sum to the headline, the gap is the target less the income, and the picture agrees", () =>
  onRandomPlans(60, ({ retirement, chosen, headline, verdict, view, isTargetAfterTax }) => {
    const parts = view.period === "month" ? 12 : 1;
    // What is left of a pot that has nearly all been spent is a tiny income, and a noisy one.
    const crumb = 2 + (0.0005 * retirement.target) / parts;
    const near = (a, b, what) =>
      assert.ok(Math.abs(a - b) <= 0.011 * Math.abs(b) + crumb, `${what}: ${a} against ${b}`);
    const { lead, phases, spread } = headline;
    const { lines, income, tax, netIncome } = firstYearSum(retirement, view);
    assert.equal(sum(lines.map(({ amount }) => amount)), income);
    assert.equal(view.afterTax ? income - tax : income, phases[0].income);
    // Rounding must not be hiding a real difference.
    near(sum(retirement.firstYear.lines.map(({ amount }) => amount)) / parts, income, "lines");
    near(netIncome, chosen.netIncome.p50 / parts, "the median");

    assert.equal(verdict.gap, verdict.target - verdict.income);
    if (isTargetAfterTax === view.afterTax) assert.equal(verdict.income, lead.income);
    if (verdict.gap > 0) assert.ok(chosen.chanceOfTarget <= 0.51, "short, and yet likely");
    if (["good", "fair"].includes(verdict.level)) {
      assert.ok(verdict.gap <= 0 && chosen.chanceOfTarget >= 0.5 && retirement.unpaid < 1);
    }
    assert.ok(spread.p5 <= lead.income && lead.income <= spread.p95);
    assert.ok(phases.every(({ from, until }) => until - from <= lead.until - lead.from));

    const years = centralYears(retirement);
    assert.ok(years.every(({ age }, i) => age === years[0].age + i));
    const year = years.find(({ age }) => age === lead.from);
    if (view.afterTax) near(year.netIncome / parts, lead.income, "the picture");
  }));

test("“Try it” gives the gain that it promised, for each change and for the best claim", () =>
  onRandomPlans(14, async ({ input, chosenId: strategy, retirement, headline, view }) => {
    const offers = await findChanges({ input, strategy, withRisk: true });
    // A couple's pairs of ages are slow, and the browser's test tries them.
    const claim = !input.partner && bestClaim(await findClaims({ input, strategy }));
    if (claim)
      offers.push({ ...claim, after: await retirementAfter({ input, strategy, ...claim }) });
    const promised = withGains(offers, retirement, view);
    // The page first finds them from the central scenario alone.
    const quick = withGains(
      await findChanges({ input, strategy, withRisk: false }),
      retirement,
      view,
    );
    for (const [i, { gain }] of quick.entries())
      assert.equal(gain.lasting, promised[i].gain.lasting);
    for (const { set, gain, chanceOfTarget } of promised) {
      const tried = await shown(withEdits(input, set), view);
      const [was, is] = [headline.lead, tried.headline.lead];
      const exact = is.unrounded - was.unrounded;
      assert.ok(
        Math.abs(gain.lasting - exact) <= 0.11 * Math.abs(exact) + 0.6,
        `${set[0].field}: ${gain.lasting} for ${exact}`,
      );
      if (!set[0].field.includes("taxFree")) {
        assert.ok([is.income - was.income, about(exact)].includes(gain.lasting));
      }
      assert.equal(tried.headline.spread.p5 - headline.spread.p5, gain.poor);
      assert.ok(
        Math.abs(tried.chosen.chanceOfTarget - chanceOfTarget) < 0.006,
        `${set[0].field}: the chance`,
      );
    }
  }));

/** A retirement from 60 to 90, with a target of 2,000 a month and these monthly steps by age. */
function stepped(steps, yearlyRise = 1) {
  const years = Array.from({ length: 30 }, (_, i) => {
    const from = Object.keys(steps).findLast((from) => from <= 60 + i);
    const statePension = 12 * steps[from] * (from > 60 ? yearlyRise ** (60 + i - from) : 1);
    return { age: 60 + i, sources: { account: 0, other: 0, tax: 0, statePension } };
  });
  const step = ([age, monthly]) => ({
    age: Number(age),
    income: 12 * monthly,
    netIncome: 12 * monthly,
  });
  return { target: 24_000, years, steps: Object.entries(steps).map(step) };
}

test("the headline is the step that lasts longest, and a yearly creep is no step", () => {
  function lead(...given) {
    const { from, until, income } = headlineOf(stepped(...given), MONTHLY).lead;
    return { from, until, income };
  }
  assert.deepEqual(lead({ 60: 0, 67: 1500, 68: 1560 }), { from: 68, until: 90, income: 1560 });
  assert.deepEqual(lead({ 60: 900, 80: 2500 }), { from: 60, until: 80, income: 900 });
  assert.deepEqual(lead({ 60: 200, 67: 1000 }, 1.012), { from: 67, until: 90, income: 1000 });
  assert.deepEqual(lead({ 60: 990, 67: 1000 }, 1.012), { from: 60, until: 90, income: 990 });
});

test("a chance of 37% does not read as one of 97%", () => {
  const level = (steps, chance) => verdictOf(stepped(steps), chance, MONTHLY, false).level;
  assert.equal(level({ 60: 2600 }, 0.97), "good");
  assert.equal(level({ 60: 2050 }, 0.65), "fair");
  assert.equal(level({ 60: 2050 }, 0.51), "even");
  assert.equal(level({ 60: 1950 }, 0.45), "close");
  assert.equal(level({ 60: 1700 }, 0.37), "short");
  assert.equal(level({ 60: 500, 67: 2600 }, 0.02), "gaps");
});

test("an amount after “about” has three digits, and rounded parts add up", () => {
  assert.deepEqual([5122, 120.6, 99.5, -0.2, 1_234_567].map(about), [5120, 121, 100, 0, 1_230_000]);
  const amounts = fc.array(fc.double({ min: 1, max: 9000, noNaN: true }), { minLength: 1 });
  const property = fc.property(amounts, (all) => {
    assert.equal(sum(addingUpTo(about(sum(all)), all)), about(sum(all)));
  });
  fc.assert(property, { seed: 1 });
});

test("a gain is the step between two headlines, unless rounding would misstate it", () => {
  assert.equal(difference(1634, 1718), 90);
  assert.equal(difference(102_400, 102_600), 200);
  assert.equal(difference(102_100, 102_300), 200);
});

test("a later claim that lifts the headline says which year pays for it", () => {
  const before = stepped({ 60: 500, 62: 1500 });
  const gain = gainOf(before, stepped({ 60: 500, 62: 1100, 70: 1800 }), MONTHLY);
  assert.deepEqual([gain.lasting, gain.first, gain.dip], [300, 0, { age: 62, gain: -400 }]);
});

test("every country's example opens with no warning, and with one step", async () => {
  for (const code of COUNTRIES) {
    const input = { ...(await example(code)), simulation: { paths: 200 } };
    const { projection, headline } = await shown(input, MONTHLY);
    assert.deepEqual([projection.warnings ?? [], headline.phases.length], [[], 1], code);
  }
});

test("every warning of the model has its words", async () => {
  const { ENGLISH } = await importSource("languages/english.ts");
  const sources = ["calculator/plan/warnings.rs", "country/jurisdiction.rs"].map((file) =>
    readFileSync(new URL(`../../src/${file}`, import.meta.url), "utf8"),
  );
  const codes = [...sources.join().matchAll(/\bwarn(?:ing)?\([^\n]*?, "(\w+)", /g)].map(
    ([, code]) => code,
  );
  assert.ok(codes.length >= 10);
  for (const code of codes.filter((code) => code !== "noPay")) {
    assert.ok(`warning.${code}` in ENGLISH || `warning.${code}.partner` in ENGLISH, code);
  }
});

test("savings that run out before the end are said to", async () => {
  const member = { age: 60, retirementAge: 60, salary: 0, balance: 50_000, contributionRate: 0 };
  const input = { member: { ...member, targetIncome: 18_000 } };
  const bridged = await shown({ ...input, incomes: [{ amount: 24_000, fromAge: 67 }] }, MONTHLY);
  assert.equal(emptyFrom(bridged.retirement), 67);
  assert.equal(emptyFrom((await shown(input, MONTHLY)).retirement), undefined);
});

test("what is left out is what bears on this household", () => {
  const omissions = [
    { id: "all" },
    { id: "renting-couple", when: { couple: true, renter: true } },
    { id: "rich", when: { salaryOver: 100_000 } },
    { id: "north", when: { regions: ["north"] } },
  ];
  const rules = { regions: ["south", "north"], about: { omissions } };
  const member = { age: 40, retirementAge: 65, salary: 50_000, balance: 0 };
  const ids = (input) => omissionsFor({ member, ...input }, rules).map(({ id }) => id);
  assert.deepEqual(ids({ homeowner: false }), ["all"]);
  assert.deepEqual(
    ids({ homeowner: false, region: "north", partner: { ...member, salary: 150_000 } }),
    omissions.map(({ id }) => id),
  );
});

test("each omission of a rule file has its text, so that it is translated", async () => {
  const { ENGLISH } = await importSource("languages/english.ts");
  for (const code of COUNTRIES) {
    const file = new URL(`${code}.json`, RULES);
    for (const { id, text } of JSON.parse(readFileSync(file)).about.omissions) {
      assert.equal(ENGLISH[`omission.${id}`], text);
    }
  }
});
