// What the calculator says around its figures, so that none of them misleads.
import assert from "node:assert/strict";
import { test } from "node:test";
import { project } from "../../dist/index.js";
import { openElement, openSite } from "../support/page.mjs";
import {
  answer,
  chartTable,
  explanation,
  headline,
  measures,
  openExample,
  openWith,
  part,
  yearly,
} from "../support/page-results.mjs";
import { assertNear, BRIDGE, balanced, RETIRED_RENTER, retired } from "../support/plans.mjs";
import { numbers, STILL } from "../support/results.mjs";

const simulation = { paths: 1000 };

test("it says that a state pension is left out, and leads to its field and to the target's", async () => {
  const page = await openWith();
  await page.says("No state pension or other income is included");
  await page.press("Add a state pension");
  await page.in("[data-fold=incomes][open]").focused().first();
  await page.press("Change target");
  await page.field("member.targetRate").focused().fill("55");
  assert.equal((await page.settled()).input.member.targetRate, 0.55);
  page.element.setAttribute("hide", "target");
  await page.buttons("Change target").gone();
});

test("a retired renter gets one figure, and nothing that only a worker could do", async () => {
  const page = await openWith(RETIRED_RENTER);
  await page.allSettled();
  assert.match(await answer(page), /^From now on, you could have about/);
  assert.doesNotMatch(
    await page.in(".results").text(),
    /poor market|chance|Retire at|Pay in|reach your target|could be invested/i,
  );
  assert.match(await explanation(page), /Age Pension\s+It includes help with rent.*not a quote/s);
});

test("a change gives its cost and its rates as typed, and its risk when asked", async () => {
  const member = { contributionRate: 0.12, ownContributionRate: 0.05 };
  const page = await openWith({ flatTax: 0.2, member, simulation });
  await page.allSettled();
  const offer = part(page, "change-contributions");
  assert.match(await offer.text(), /^Pay in 6%, not 5%\s+Costs you \$60 a month\.\s+\+/);
  await page.press("Show the risk");
  await offer.says(/In a poor market: \+\$\d+\. Chance of the target: \d+%/);
});

test("where one of a couple has retired, the target says what pay it is a share of", async () => {
  const page = await openWith({
    member: { ...retired(66, 300_000), salary: 60_000, targetRate: 0.7, targetBasis: "net" },
    partner: { ...retired(58, 0), retirementAge: 62, salary: 30_000 },
    flatTax: 0.2,
    simulation,
  });
  assert.match(
    await explanation(page),
    /70% of \$6,000 a month: both your final salaries, even if one/,
  );
  assert.match(await answer(page), /your target of \$4,200/);
});

test("a locked pot leads with the later step, and no claiming age is said to beat another", async () => {
  const member = { age: 45, retirementAge: 52, savings: { taxFree: { balance: 30_000 } } };
  const page = openExample("en-GB");
  page.element.edit({ member: { ...member, balance: 120_000 }, simulation });
  await page.allSettled();
  assert.match(await answer(page), /^From 57.*At first, until you are 57.*poor market, from 57/s);
  const [poor, typical] = numbers(await page.in(".strategies .chosen").text());
  assert.deepEqual([poor, typical], [(await measures(page))[1], await headline(page)]);
  assert.ok(poor < typical);
  await part(page, "claim").in("summary").click();
  await page.says("No claiming age changes the income of your first years");
});

test("an income that steps up leads with the longest step, and says what the others get", async () => {
  const page = await openWith(BRIDGE);
  await page.allSettled();
  assert.match(await answer(page), /From 70.*\$2,000 a month.*until you are 70.*\$1,000 a month/s);
  assert.match(await answer(page), /Short of your target in some years/);
  assert.match(await part(page, "picture").text(), /Savings are used up when you are 70/);
  const [headings, ...rows] = await chartTable(page, "Income by age");
  assert.deepEqual(headings, [
    "Age",
    "<b>Old job</b>",
    "From savings",
    "Income before tax",
    "Target",
  ]);
  assert.equal(rows.length, 30);
  assert.deepEqual(rows[9], ["69", "$0", "$1,000", "$1,000", "$1,500"]);
  assert.deepEqual(rows[10], ["70", "$2,000", "$0", "$2,000", "$1,500"]);
  assert.match(await explanation(page), /steps up because your savings cannot fill/);
});

test("a lump sum is in the answer, and so is a cost that cannot be paid", async () => {
  const page = await openWith({ ...BRIDGE, payout: { toAge: 90, lumpSum: 0.25 } });
  assert.match(await answer(page), /\$30,000\s+lump sum in hand/);
  page.element.edit({ payout: { lumpSum: 0 }, oneOffs: [{ age: 60, amount: -200_000 }] });
  await page.in(".answer").says("cannot pay $80,000 of your costs");
});

test("the answer is at today's wages, and the figure at today's prices is a tap away", async () => {
  const page = openExample("en-GB");
  const { input } = await page.allSettled();
  await page.press("See today’s prices");
  const other = await page.in(".assumes [role=status]", "a month").text();
  const { netIncome } = balanced(await project({ ...input, deflator: "prices" }));
  assertNear(numbers(other)[0], netIncome.p50 / 12);
  assert.deepEqual((await page.settled()).input, input);
});

test("an American plans on the trust fund's shortfall with one tap", async () => {
  const page = openExample("en-US");
  await page.allSettled();
  const before = await headline(page);
  assert.doesNotMatch(await page.in(".results").text(), /state pension|shares/i);
  await page.in(".shortfall").press(/Plan on \d\d%/);
  await page.in(".shortfall").says("You are planning on");
  assert.ok((await headline(page)) < 0.95 * before);
});

test("with no country, the answer says what it rests on", async () => {
  await openExample("en-IE").in(".answer").says("No country’s rules are used");
});

test("the first year's lines add up, and a name stays text", async () => {
  const incomes = [{ ...BRIDGE.incomes[0], fromAge: 60 }];
  const page = await openWith({ ...BRIDGE, incomes, flatTax: 0.25 });
  await yearly(page);
  await explanation(page);
  assert.deepEqual(await part(page, "explanation").in(".first-year").rows(), [
    ["From savings", "$4,000"],
    ["<b>Old job</b>", "$24,000"],
    ["Income before tax", "$28,000"],
    ["Tax", "-$7,000"],
    ["Income after tax", "$21,000"],
  ]);
});

test("each part is in the answer's own money, with the reason that it differs", async () => {
  const member = { age: 47, balance: 0, contributionRate: 0 };
  const page = await openWith({
    member: { ...member, otherIncome: 12_000, otherIncomeIndex: "prices" },
    incomes: [{ name: "Rent", amount: 6000, fromAge: 67, index: "wages" }],
    market: { ...STILL, wageGrowth: 0.02 },
  });
  await yearly(page);
  const text = await explanation(page);
  const [worth] = numbers(text.match(/entered \$12,000 a year. It rises with prices.*\t(\S+)/)[1]);
  assertNear(worth, 12_000 / 1.02 ** 20);
  assertNear(numbers(text.match(/Rent\t\S+/)[0])[0], 6000);
});

test("a warning stands beside the answer, and leads to its field", async () => {
  const page = openExample();
  await page.type("member.retirementAge", "55");
  await page.type("member.ownContributionRate", "30");
  const notice = (text) => page.in(".answer [part=notice]", text);
  await notice(/contributions pass a limit of \$32,500/).first();
  await notice("locked, or has a penalty, until you are 60").in("button").click();
  await page.field("member.retirementAge").focused().first();
});

test("a spouse's pension is marked where its money starts", async () => {
  const person = { contributionRate: 0, balance: 300_000 };
  const page = await openWith({
    country: "us",
    member: { ...person, age: 57, retirementAge: 67, salary: 90_000 },
    partner: { ...person, age: 65, retirementAge: 65, salary: 0 },
    simulation: { paths: 200 },
  });
  await part(page, "picture").says("for your partner, from 75");
});

test("an income for life names its table, beside an answer that has no country", async () => {
  const page = await openWith({ payout: { life: { country: "uk" } } });
  assert.match(await page.in(".answer").text(), /Life table: United Kingdom/);
  assert.match(await explanation(page), /a real one may pay less/);
});

test("the floor says what it is, in which money, and what can be afforded", async () => {
  const page = await openWith();
  await page.unfold("Strategies from research");
  await page.in(".strategies").press("Protect a floor");
  await page.says(/floor is \$[\d,]+ a year.*cannot be compared with the floor/);
  await page.press("Measure all against prices");
  const { floorIncome, income } = (await page.settled()).strategies.find(
    ({ id }) => id === "floor",
  );
  assert.ok(income.p25 > floorIncome);
  assert.doesNotMatch(await page.in(".answer").text(), /cannot be compared/);
  await page.type("strategySettings.floor.income", "60k");
  await page.says(/cannot afford this floor. The most that they can is \$\d\d,\d{3}/);
  await page.in(".strategies tr").says(/Balanced mix.*\$/);
  await page.press("Set the floor to");
  assert.equal((await page.settled()).unavailable.length, 0);
});

test("a refusal from Rust is worded in the member's language, and its event keeps the English", async () => {
  const page = openElement({ age: "40", language: "de" });
  await page.resultAt(40);
  await page.type("member.retirementAge", "30");
  const shown = await page.messageAt("member.retirementAge");
  assert.match(shown, /40/);
  assert.doesNotMatch(shown, /must|least|between/);
  assert.match(page.errors.at(-1).message, /member\.retirementAge must/);
});

test("the Method view is in a member's words, and says how often the range held", async (t) => {
  const page = openSite(t, "#method");
  await page.in("h2", "What it leaves out").first();
  assert.doesNotMatch(await page.in("main").text(), /\p{Script=Greek}|stochastic|compliant/iu);
  await page.says("held 88% of them, and 8% ended below");
  const rows = await page.in("table", "Real outcomes, by years of saving and by mix").rows();
  assert.equal(rows.length, 10);
  assert.deepEqual(rows[5], ["32 years", "93%", "4%", "58%"]);
});

test("the method page gives each country's year, rulings and omissions", async (t) => {
  const page = openSite(t, "#method");
  await page.in("h2", "Your income in retirement").first();
  const folds = page.in("details", /the rules of 20\d\d/);
  await page.unfold("United Kingdom");
  assert.equal(folds.count, 8);
  await folds.in("h3, h4", "What is left out").first();
});
