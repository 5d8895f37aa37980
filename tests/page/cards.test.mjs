// "Will it last?", "If one of you dies first" and the tailored strategy, checked against cases that
// can be worked by hand and against the package's own functions.
import assert from "node:assert/strict";
import { test } from "node:test";
import { example, projectRetirement, replayHistory, solveIncome } from "../../dist/index.js";
import { member } from "../support/calculator.mjs";
import { openSite } from "../support/page.mjs";
import { chartTable, headline, openWith, part } from "../support/page-results.mjs";
import { PLAIN, withoutFees } from "../support/plans.mjs";
import { numbers, STILL } from "../support/results.mjs";

const SAVER = { member, simulation: { paths: 2000 } };
const TAILORED = "A strategy tailored to you";
const MAP = "The fund for each age and balance";

async function open(input, lock) {
  const page = await openWith(input);
  if (lock) page.element.setAttribute("lock", lock);
  await unfold(page, "[data-id=drawdown]");
  return page;
}

const card = (page) => part(page, "drawdown");
const stats = (page) => card(page).in(".stats dd");
const setting = (key) => `payout.drawdown.${key}`;
const drawdownOf = (page) => page.element.input.payout.drawdown;
const dollars = (amount) => `$${Number(amount.toPrecision(3)).toLocaleString("en-AU")}`;

async function unfold(page, selector) {
  const fold = page.in(selector);
  if (!(await fold.first()).open) await fold.in("summary").click();
  return fold;
}

async function csvOf(page, box) {
  await box.in(".behind > summary").click();
  return (await page.downloadCsv(box.buttons("Download CSV"))).rows;
}

test("the card gives the package's figures, and opening it changes nothing", async () => {
  const page = await open(SAVER);
  const { input } = page.element;
  const { chanceOfShortfall, lowestIncome } = await projectRetirement({
    ...input,
    payout: { ...input.payout, drawdown: { rule: "level" } },
    strategy: "balanced",
  });
  await stats(page).says(`${Math.round(100 * chanceOfShortfall)}%`);
  await stats(page).says(dollars(lowestIncome.p5 / 12));
  assert.equal(drawdownOf(page), undefined);
});

test("spending too much empties the account", async () => {
  const page = await open(PLAIN);
  await stats(page).says(/^0%$/);
  await stats(page).says("$2,000");

  await page.field(setting("income")).fill("36000");
  await stats(page).says(/^100%$/);
  await stats(page).says(/^\$0$/);
  assert.equal(drawdownOf(page).income, 36_000);

  const fans = await unfold(page, ".part.fans");
  const typical = async (chart) =>
    Object.fromEntries(
      (await csvOf(page, fans.in(".chart").nth(chart))).map((row) => [row[0], +row[3]]),
    );
  const [income, balance] = [await typical(0), await typical(1)];
  assert.deepEqual([income[60], income[79], income[80], income[89]], [3000, 3000, 0, 0]);
  assert.deepEqual([balance[60], balance[70], balance[80]], [720_000, 360_000, 0]);
});

test("the four rules stand side by side, and each keeps what was typed for it", async () => {
  const page = await open(PLAIN);
  const field = (key) => page.field(setting(key));
  await field("income").fill("12000");
  await field("rule").choose("percent");
  await field("rate").fill("10");
  // A tenth of what is left, in the 30th year.
  await stats(page).says(dollars((72_000 * 0.9 ** 29) / 12));
  await field("rule").choose("flexible");
  assert.equal(await field("rate").value(), "");
  await field("rate").fill("0");
  await stats(page).says("$2,000");

  const rules = await unfold(page, ".part.rules");
  await rules.in(".tile.in-use").says("$2,000");
  const firstYears = (await csvOf(page, rules)).map((row) => +row.at(-5));
  assert.deepEqual(firstYears, [1000, 6000, 2000, 1000]);
  await rules.press(/Use this rule.*The same every year/);
  assert.equal(await field("income").value(), "12,000");
  await page.settled();
  assert.equal(drawdownOf(page).rate, undefined);
});

test("the highest income is applied with one tap, has its chance, and can be undone", async () => {
  const page = await open({ ...(await example("uk")), simulation: { paths: 2000 } });
  const spend = await unfold(page, ".part.spend");
  await page.field("chance").fill("80");
  await spend.in(".figured[aria-busy=false]").says("a chance of 80%");
  await spend.press("Use this income");
  await spend.focused().says("In use");

  const plan = { ...page.element.input, strategy: "balanced" };
  const { income, afterTax } = plan.payout.drawdown;
  const highest = (await solveIncome({ ...plan, chance: 0.8 })).income;
  assert.equal(afterTax, true);
  assert.ok(income <= highest && income > 0.99 * highest, `${income} against ${highest}`);
  assert.ok((await projectRetirement(plan)).chanceOfShortfall <= 0.2);

  await page.press("Undo");
  await page.settled();
  assert.equal(drawdownOf(page), undefined);
});

test("a bad setting is explained at its field, and what was typed stays", async () => {
  const page = await open(PLAIN);
  await unfold(page, ".part.settings");
  await page.type(setting("equities"), "140");
  assert.match(await page.messageAt(setting("equities")), /from 0% to 100%/);
  assert.equal(await page.field(setting("equities")).value(), "140");
  await page.type(setting("equities"), "40");

  await unfold(page, ".part.spend");
  await page.type("chance", "150");
  assert.match(await page.messageAt("chance"), /100%/);
});

test("someone of 95 with an income for life gets an answer here too", async () => {
  const member = { ...withoutFees(95, 168_000), targetIncome: 24_000 };
  const page = await open({ member, payout: { life: { country: "uk" } }, market: STILL });
  await card(page).says("until age 102");
  await page.field(setting("income")).fill("24000");
  await stats(page).says(/^0%$/);
  await stats(page).says("$2,000");
});

test("a host's locks hold in the fields and in the buttons", async () => {
  const drawdown = { rule: "percent", equities: 0.3 };
  const lock = `${setting("rule")} ${setting("equities")}`;
  const page = await open({ ...PLAIN, payout: { toAge: 90, drawdown } }, lock);
  const field = (key) => page.field(setting(key)).first();
  assert.ok((await field("rule")).disabled);
  assert.ok(!(await field("rate")).readOnly);
  await unfold(page, ".part.settings");
  assert.ok((await field("equities")).readOnly);
  await (await unfold(page, ".part.rules")).says("In use");
  await (await unfold(page, ".part.spend")).says("The highest steady income");
  assert.equal(card(page).buttons(/^Use this/).count, 0);
});

test("the replay counts its starts, names those that fall short, and follows one", async () => {
  const drawdown = { rule: "level", income: 40_000, equities: 0.75 };
  const member = { ...withoutFees(65, 1_000_000), targetIncome: 40_000 };
  const page = await open({ member, payout: { toAge: 95, drawdown } });
  const replay = await unfold(page, ".part.replay");
  await replay.says("room for 69 starting years, from 1928 to 1996.");

  const { starts } = await replayHistory({ ...page.element.input, strategy: "balanced" });
  const short = starts.filter(({ shortfallAge }) => shortfallAge !== null);
  assert.ok(short.some(({ year }) => year === 1966));
  await replay.says(`${short.length} starting years of 69 have a shortfall`);
  await replay.says("Income, starting in 1966");
  const rows = await csvOf(page, replay.in(".chart").nth(0));
  assert.deepEqual(
    rows.filter((row) => row.at(-1)).map((row) => [+row[0], +row.at(-1)]),
    short.map(({ year, shortfallAge }) => [year, shortfallAge]),
  );

  for (const key of ["Home", "ArrowRight", "Enter"]) await replay.in("[role=slider]").key(key);
  await replay.says("Income, starting in 1929");
  await replay.field("detail").choose("1982");
  await replay.says("Income, starting in 1982");
  const years = await csvOf(page, replay.in(".chart").nth(1));
  assert.deepEqual(years[0].slice(0, 4), ["1982", "65", "1000000", "3333"]);
  assert.deepEqual(years.at(-1).slice(0, 2), ["2011", "94"]);
});

test("a saver replays retirement, saving or both, and is told what cannot be", async () => {
  const page = await open({ ...SAVER, payout: { toAge: 92 } });
  const replay = await unfold(page, ".part.replay");
  await replay.says("room for 74 starting years, from 1928 to 2001.");
  await replay.says("begins with your typical balance");
  await replay.labelled(/^Saving$/).check();
  await replay.says("room for 67 starting years");
  await replay.labelled("Both").check();
  await replay.says("room for 42 starting years");
  await replay.says("The first of these retirements begins in 1960");

  page.element.setAttribute("strategy", "target");
  await replay.says("“Aim for the target” cannot be replayed");
  await replay.labelled(/^Retirement$/).check();
  await replay.says("room for 74 starting years");

  page.element.setAttribute("strategy", "balanced");
  page.element.input = { member: { ...member, age: 20 }, payout: { toAge: 120 } };
  await replay.labelled("Both").check();
  await replay.says("too short to replay this, which takes 100 years.");
});

test("a history from “Your data” can be replayed", async (t) => {
  const page = openSite(t, "#data");
  await page.press("Try it with US history");
  await page.says("Your history in calendar years");
  await page.in("a", "My pension").click();
  await unfold(page, "[data-id=drawdown]");
  const replay = await unfold(page, ".part.replay");
  await replay.says("Your history runs from 1952 to 2024.");
  await replay.field("history").choose("us");
  await replay.says("US history runs from 1928 to 2025.");
});

test("each of a couple sees what the other would live on, at an age of their choice", async () => {
  // 2,000 a month from savings, and 1,000 from a pension that ends with the member.
  const incomes = [{ amount: 12_000, fromAge: 60 }];
  const page = await open({ ...PLAIN, partner: withoutFees(60, 0), incomes });
  await unfold(page, "[data-id=survivor]");
  const [member, partner] = [page.in(".death.member"), page.in(".death.partner")];
  await member.in(".tile").says("If you die at 80, your partner, then 80, would have about");
  await member.in(".amount").says("$2,000");
  await member.in(".tile").says("Together you would have had $3,000.");
  await partner.in(".amount").says("$3,000");

  await page.field("death.member.age").fill("70");
  await member.in(".tile").says("If you die at 70, your partner");
  const rows = await csvOf(page, member);
  assert.deepEqual([rows.length, ...rows[0].slice(0, 3)], [20, "70", "2000", "3000"]);
  await page.type("death.member.age", "55");
  assert.match(await page.messageAt("death.member.age"), /from 60 to 89/);
});

test("a couple's last years are told by the younger one's age", async () => {
  const page = await open({ ...PLAIN, partner: withoutFees(52, 0) });
  await card(page).says("when one of you is alone");
  const rows = await csvOf(page, card(page).in(".part.fans .chart").nth(0));
  assert.deepEqual([rows[0][0], rows.at(-1)[0]], ["52", "89"]);
  // 720,000 pays for 30 years together, and for 8 alone at 70% of that.
  await stats(page).says(dollars((0.7 * 720_000) / (30 + 0.7 * 8) / 12));

  await unfold(page, "[data-id=survivor]");
  await page.in(".death.partner").says("the savings then have fewer years to last");
  assert.doesNotMatch(await page.in(".death.member").text(), /fewer years/);
});

/** The tailored card's figures, each as its value and its note. */
async function tailoredFigures(page) {
  await page.settled();
  const figures = part(page, "tailored").in(".figured[aria-busy=false] .stats > div");
  const [today, chance, poor, typical, good] = await figures.texts();
  return { today, chance: numbers(chance), poor, typical, good };
}

test("a strategy is tailored when asked for, and protection trades the chance for the poor market", async () => {
  const page = await openWith({ basis: "planning", payout: { feeRate: 0 } });
  assert.equal(page.attached("[data-id=tailored] .figured").count, 0);
  await page.unfold(TAILORED);
  const some = await tailoredFigures(page);
  assert.match(some.today, /100% shares/);
  assert.deepEqual(some.chance, [51, 47]);
  assert.match(some.poor, /more than the best fixed fund/);

  const card = part(page, "tailored");
  await card.labelled(/^More$/).check();
  await card.in(".figured .stats").says("39%");
  const more = await tailoredFigures(page);
  assert.ok(numbers(more.poor)[0] > numbers(some.poor)[0]);
  assert.equal(page.element.input.strategySettings.tailored.protection, 40);

  const map = await card.in("figure", MAP).in("[role=slider]").reach();
  assert.match(map.getAttribute("aria-valuetext"), /Aged 35, with \$75,000\. Fund: \d+% shares/);

  assert.match(more.good, /Good market.*less than the best fixed fund/s);
  await page.press("Use it for my plan");
  await page.in(".strategies .chosen").says("Tailored to you");
  assert.equal(await headline(page), numbers(more.typical)[0]);
});

test("it chooses among a host's own funds, and is not offered where there is just one", async () => {
  const customStrategies = [
    { id: "custom-Safe", equities: 0.1 },
    { id: "custom-Bold", equities: 0.95, feeRate: 0.009 },
  ];
  const strategies = customStrategies.map(({ id }) => id);
  const page = await openWith({ customStrategies, strategies });
  await page.unfold(TAILORED);
  assert.match((await tailoredFigures(page)).today, /Bold\s+95% of this fund/);
  const [, ...rows] = await chartTable(page, MAP);
  assert.deepEqual(new Set(rows.map((row) => row[2])), new Set(["Bold", "Safe"]));

  const single = await openWith({ strategies: ["balanced"] });
  await single.says("Will it last?");
  assert.ok(!(await single.text()).includes(TAILORED));
});
