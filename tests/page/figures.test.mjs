// The calculator's figures, as a member sees them: they agree with the package and with each other.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  compareChanges,
  compareClaims,
  example,
  project,
  projectRetirement,
} from "../../dist/index.js";
import {
  answer,
  chartTable,
  headline,
  measures,
  openExample,
  openWith,
  part,
  yearly,
} from "../support/page-results.mjs";
import { assertNear, balanced, COUPLE } from "../support/plans.mjs";
import { numbers, STILL } from "../support/results.mjs";
import { until } from "../support/until.mjs";

const LOCALES = { au: "en-AU", uk: "en-GB", us: "en-US" };
const tableRows = async (page, caption) => (await chartTable(page, caption)).slice(1);
const showSavings = (page) => part(page, "picture").labelled("Savings").check();

/** The headline is rounded to tens, and a small gain is not. */
function assertGained(after, before, gain) {
  assert.ok(Math.abs(after - before - gain) < 10, `${before} and ${gain} gave ${after}`);
}

for (const [country, locale] of Object.entries(LOCALES)) {
  test(`${country}: a verdict, monthly and after tax, with the others a switch away`, async () => {
    const page = openExample(locale);
    await page.allSettled();
    const result = balanced(await project(await example(country)));
    const income = await headline(page);
    assertNear(income, result.netIncome.p50 / 12);
    const verdict = await page.in(".verdict p").text();
    const [gap, target] = numbers(verdict);
    assert.equal(target - income, /under/.test(verdict) ? gap : -gap);
    const [chance, poor, savings] = await measures(page);
    assertNear(chance, 100 * result.chanceOfTarget, 0.011);
    assertNear(poor, result.netIncome.p5 / 12);
    assertNear(savings, result.balance.p50);
    const gains = numbers((await page.in(".suggestion .figure").texts()).join(" "));
    assert.deepEqual(
      gains,
      gains.toSorted((a, b) => b - a),
    );

    await yearly(page);
    await page.in(".answer").labelled("Before tax").check();
    const central = { ...(await example(country)), strategy: "balanced", central: true };
    assertNear(await headline(page), (await projectRetirement(central)).firstYear.income);
    assert.match(await answer(page), /a year.*before tax.*Your target is after tax/s);
    const { textContent } = await page.in(".results").first();
    assert.doesNotMatch(textContent, /\p{Script=Greek}|NaN|\{\w+\}/u);
  });
}

test("the verdict, the mixes, the chart and the CSV give one number, in money that they name", async () => {
  const page = await openWith();
  await yearly(page);
  await showSavings(page);
  await page.unfold("Keep and share");
  for (const deflator of ["wages", "prices"]) {
    page.element.edit({ deflator });
    await page.allSettled();
    const [income, [chance, poor, savings]] = [await headline(page), await measures(page)];
    assert.match(await page.in(".assumes").text(), RegExp(`at today’s ${deflator}`));
    assert.deepEqual(numbers(await page.in(".strategies .chosen").text()), [poor, income, chance]);
    const { text } = await page.download(page.buttons("Download results"));
    const [header, ...lines] = text.split("\r\n");
    const cells = lines
      .find((line) => line.startsWith("Balanced"))
      .split(",")
      .map(Number);
    assert.deepEqual([cells[7], cells[9], cells[14]], [poor, income, savings]);
    assert.ok(header.includes(`yearly income before tax (AUD, today’s ${deflator})`), header);
    const rows = await tableRows(page, "Savings by age");
    assert.equal(numbers(rows.find(([age]) => age === "67")[3])[0], savings);
  }
});

test("without risk, inflation comes off once, and a short career counts each contribution once", async () => {
  const page = await openWith({
    member: { age: 47, balance: 50_000, contributionRate: 0, feeRate: 0 },
    market: { ...STILL, inflation: 0.02, cashReturn: 0.06, equityReturn: 0.06 },
    deflator: "prices",
  });
  assert.deepEqual(await measures(page), [108_000, 67]);
  page.element.edit({ market: STILL, member: { balance: 75_000, contributionRate: 0.12 } });
  await yearly(page);
  for (const years of [2, 1, 0]) {
    page.element.edit({ member: { age: 67 - years } });
    await page.allSettled();
    const balance = 75_000 + years * 10_800;
    assert.equal(await headline(page), Number((balance / 25).toPrecision(3)));
    assert.equal((await measures(page))[0], balance);
    assert.doesNotMatch((await page.in(".calculator").first()).innerHTML, /NaN|Infinity|undefined/);
  }
});

test("wild markets lower the typical income, and never below nothing", async () => {
  const page = await openWith();
  const before = await headline(page);
  await page.type("market.equityVolatility", "60");
  await page.settled();
  assert.ok((await headline(page)) < 0.7 * before);
  await showSavings(page);
  assert.doesNotMatch((await tableRows(page, "Savings by age")).join(), /[-−]/);
});

test("a couple's picture runs from today, with both ages and both pensions", async () => {
  const page = await openWith(COUPLE, "en-GB");
  await page.allSettled();
  const picture = await part(page, "picture").text();
  assert.match(picture, /State Pension for you, from 67/);
  assert.match(picture, /State Pension for your partner, from 67/);
  const [headings, ...rows] = await chartTable(page, "Income by age");
  assert.deepEqual(headings.slice(0, 2), ["You", "Partner"]);
  assert.deepEqual(rows[0].slice(0, 2), ["64", "56"]);
  assert.deepEqual(rows.at(-1).slice(0, 2), ["–", "91"]);
  assert.equal(rows[0][headings.indexOf("Pay")], "£3,000");
  await showSavings(page);
  assert.equal((await chartTable(page, "Savings by age"))[1][3], "£290,000");
});

test("a change says whose it is and what it costs in take-home pay, and can be undone", async () => {
  const page = await openWith(COUPLE, "en-GB");
  const { input } = await page.allSettled();
  const { changes } = await compareChanges({ ...input, strategy: "balanced" });
  const change = changes.find(({ adjust }) => adjust === "contributionRate");
  const offer = page.in("[part=suggestion]", "Your partner pays in");
  const before = await headline(page);
  const [, , cost, gain] = numbers(await offer.text());
  assertNear(cost, change.takeHomeCost / 12, 0);
  await offer.in("button").click();
  assert.equal((await page.settled()).input.partner.contributionRate, 0.09);
  assertGained(await headline(page), before, gain);
  await page.press("Undo");
  assert.deepEqual((await page.settled()).input, input);

  await page.unfold("What would reach your target?");
  await page.type("goal.chance", "95");
  await page.in(".goals[aria-busy=false]").says(/already has|partner/);
});

test("every claiming age is on a curve, and trying one gives what it says", async () => {
  const page = openExample("en-US");
  page.element.edit({ member: { age: 60, retirementAge: 62, balance: 900_000 } });
  const { input } = await page.allSettled();
  const before = await headline(page);
  await page.unfold("When to claim");
  const { claims } = await compareClaims({ ...input, strategy: "balanced" });
  const rows = await tableRows(page, "Income by claiming age");
  assert.deepEqual(
    rows.map(([age]) => Number(age)),
    [62, 63, 64, 65, 66, 67, 68, 69, 70],
  );
  claims.forEach(({ netIncome }, i) => {
    assertNear(numbers(rows[i][1])[0], netIncome.p50 / 12);
    assertNear(numbers(rows[i][2])[0], netIncome.p5 / 12);
  });
  const fold = part(page, "claim");
  await fold.says("If you live to 100, claiming at 70 gives most.");
  await fold.labelled(/^You claim at$/).choose("63");
  const offer = fold.in(".suggestion:not(.outdated)", "at 63");
  const gain = Number((await offer.in(".figure").text()).replace(/[$,]/g, ""));
  await offer.in("button").click();
  assert.equal((await page.settled()).input.member.statePension.fromAge, 63);
  assertGained(await headline(page), before, gain);
});

test("the same cost is compared in each pot, and a fold says which pot pays in each year", async () => {
  const page = openExample("en-US");
  page.element.edit({ member: { age: 55, savings: { taxable: { balance: 300_000 } } } });
  await page.allSettled();
  const cost = (id) => part(page, id).in(".hint").text();
  assert.equal(await cost("change-tax-free"), await cost("change-contributions"));
  await page.unfold("Year by year");
  const fold = part(page, "years");
  await fold.in("li").nth(2).first();
  assert.doesNotMatch(await fold.in("ul").text(), /less than/);
  assert.match(await fold.in("thead").text(), /Taxable savings.*To live on/s);
});

test("one tap applies a goal, and a goal that is met or out of reach is said in words", async () => {
  const page = await openWith({ simulation: { paths: 1000 } });
  await page.unfold("What would reach your target?");
  await page.press(/Use this.*Pay in/);
  const { input, strategies } = await page.settled();
  assert.ok(input.member.contributionRate > 0.12 && strategies[2].chanceOfTarget >= 0.6);
  await page.says("already has a chance of 60% or more");
  await page.type("member.targetRate", "250");
  await page.says("up to 50% of your salary, does not give");
  await page.says("up to 75, does not give");
  page.element.edit({ member: { retirementAge: 80, age: 76, contributionRate: 0.6 } });
  await page.says("Paying in more than 50% of your salary is not tried here.");
  await page.says("Retiring later than 75 is not tried here.");
  await page.type("goal.chance", "150");
  assert.match(await page.messageAt("goal.chance"), /up to 100%/);
});

test("a pinned plan shows what a change is worth, and can be gone back to", async () => {
  const page = await openWith();
  const { input } = await page.allSettled();
  const before = await headline(page);
  await page.press("Pin to compare");
  await page.press("Try it: Retire at 68");
  await part(page, "pin").says("Retirement age\t67\t68");
  const typical = await part(page, "pin").in("tr", "Typical market").text();
  assert.deepEqual(numbers(typical), [before, await headline(page)]);
  await page.press("Go back to the pinned");
  assert.deepEqual((await page.settled()).input, input);
});

test("a pinned plan keeps its currency", async () => {
  const page = openExample("en-GB");
  await page.allSettled();
  await page.press("Pin to compare");
  await part(page, "pin").says("They are the same so far");
  await page.field("country").choose("us");
  await page.allSettled();
  assert.match(await part(page, "pin").in("tr", "Typical market").text(), /£[\d,]+\s+\$[\d,]+/);
});

test("the mixes come first, and a row is the answer that choosing it gives", async () => {
  const page = await openWith();
  await page.allSettled();
  assert.doesNotMatch((await page.in(".results").first()).textContent, /Collective plan/);
  await page.unfold("Strategies from research");
  await page.allSettled();
  const row = page.in(".strategies tr", "Collective plan");
  const [poor, typical] = numbers(await row.text());
  await row.in("button").click();
  await page.in(".answer").says("later members carry");
  assert.equal(await headline(page), typical);
  assert.equal((await measures(page))[1], poor);
  await page.press("Undo");
  await page.in(".strategies .chosen").says("Balanced mix");
});

test("the holdings show that catching up takes more risk when behind", async () => {
  const page = await openWith();
  await page.unfold("Strategies from research");
  await page.in(".strategies").press("Catch up, then lock in");
  await page.in(".strategies .chosen").says("Catch up, then lock in");
  await page.unfold("What each mix holds");
  assert.equal((await tableRows(page, "Holdings")).length, 32);
  await page.labelled("Ahead or behind").check();
  const shares = new Map(await tableRows(page, "Holdings"));
  const at = (funding) => numbers(shares.get(funding))[0];
  assert.ok(at("60%") > 2 * at("120%"), String([...shares]));
});

test("new scenarios move the answer a little", async () => {
  const page = await openWith();
  const before = balanced(await page.settled()).income.p50;
  await page.unfold("Keep and share");
  await page.unfold("For experts");
  await page.press("New scenarios");
  await until(() => page.element.input.simulation?.seed > 1);
  const moved = Math.abs(balanced(await page.settled()).income.p50 / before - 1);
  assert.ok(moved > 0 && moved < 0.05, String(moved));
});

test("a CSV opens in columns by the locale, and names its period and currency", async () => {
  const page = await openWith({}, "en-DE");
  await page.unfold("Keep and share");
  const results = await page.download(page.buttons("Download results"));
  assert.match(results.text, /yearly income before tax \(EUR.*\r\nBalanced mix;0,\d+;0,\d+;/s);
  await chartTable(page, "Income by age");
  for (const period of ["month", "year"]) {
    const { name, text } = await page.download(part(page, "picture").buttons("Download CSV"));
    assert.ok(text.includes(`;"From savings (A ${period}, EUR)";`), text);
    assert.equal(name, `income-by-age-a-${period}.csv`);
    await yearly(page);
  }
});
