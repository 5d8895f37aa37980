// "Will it last?" and "If one of you dies first", checked against cases that can be worked by hand
// and against the package's own functions.
import assert from "node:assert/strict";
import { test } from "node:test";
import { example, projectRetirement, replayHistory, solveIncome } from "../../dist/index.js";
import { downloaded, field, inputOf, messageAt, settled } from "../support/calculator.mjs";
import { STILL } from "../support/results.mjs";
import { assertAccessible, assertNoSidewaysScroll, useSite } from "../support/site.mjs";

const site = useSite();
const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true };

const person = { salary: 0, contributionRate: 0, feeRate: 0, feeFixed: 0 };
const retired = (age, balance) => ({ ...person, age, retirementAge: age, balance });
/** 720,000 over 30 years is 2,000 a month. */
const PLAIN = {
  member: { ...retired(60, 720_000), targetIncome: 24_000 },
  payout: { toAge: 90 },
  market: STILL,
};
const SAVER = {
  member: { age: 35, retirementAge: 67, salary: 90_000, balance: 75_000, contributionRate: 0.12 },
  simulation: { paths: 2000 },
};

/** By default, the page that holds the element alone. */
async function open(t, input, { lock, folded, path = "iframe.html", ...options } = {}) {
  const page = await site.open(t, path, options);
  await page.locator("pension-scope").evaluate(
    (element, [input, lock]) => {
      element.input = input;
      if (lock) element.setAttribute("lock", lock);
    },
    [input, lock],
  );
  await settled(page);
  if (!folded) await unfold(page, "[data-id=drawdown]");
  return page;
}

const card = (page) => page.locator("[data-id=drawdown]");
const setting = (key) => `payout.drawdown.${key}`;
const ruleField = (page) => page.locator(`select[name="${setting("rule")}"]`);
const drawdownOf = async (page) => (await inputOf(page)).payout.drawdown;
const dollars = (amount) => `$${Number(amount.toPrecision(3)).toLocaleString("en-AU")}`;

async function unfold(page, selector) {
  const fold = page.locator(selector);
  if ((await fold.getAttribute("open")) === null) await fold.locator("> summary").click();
  return fold;
}

/** Waits until `box` says `text`, and says what it holds instead if it never does. */
async function says(box, text) {
  const found = box.getByText(text).filter({ visible: true }).first();
  await found.waitFor({ timeout: 30_000 }).catch(async () => {
    assert.fail(`"${text}" is not in: ${await box.innerText()}`);
  });
}

async function csvOf(page, box) {
  await box.locator(".behind > summary").first().click();
  const text = await downloaded(page, box.getByRole("button", { name: "Download CSV" }).first());
  return text
    .trim()
    .split("\r\n")
    .slice(1)
    .map((line) => line.split(","));
}

test("the card is folded, loads when opened, and changes nothing by that", async (t) => {
  const fetched = [];
  const prepare = (page) => page.on("request", (request) => fetched.push(request.url()));
  const page = await open(t, SAVER, { prepare, folded: true });
  assert.equal(await card(page).getAttribute("open"), null);
  const has = (name) => fetched.some((url) => url.includes(name));
  assert.ok(!has("drawdown-card"));

  await unfold(page, "[data-id=drawdown]");
  const input = await inputOf(page);
  const { chanceOfShortfall, lowestIncome } = await projectRetirement({
    ...input,
    payout: { ...input.payout, drawdown: { rule: "level" } },
    strategy: "balanced",
  });
  await says(card(page).locator(".stats"), `${Math.round(100 * chanceOfShortfall)}%`);
  await says(card(page).locator(".stats"), dollars(lowestIncome.p5 / 12));
  assert.ok(has("drawdown-card"));
  assert.ok(!has("us-history"));
  assert.equal(await drawdownOf(page), undefined);
});

test("spending too much empties the account", async (t) => {
  const page = await open(t, PLAIN);
  await says(card(page).locator(".stats"), /^0%$/);
  await says(card(page).locator(".stats"), "$2,000");

  await field(page, setting("income")).fill("36000");
  await says(card(page).locator(".stats"), /^100%$/);
  await says(card(page).locator(".stats"), /^\$0$/);
  assert.equal((await drawdownOf(page)).income, 36_000);

  const fans = await unfold(page, ".part.fans");
  const typical = async (chart) =>
    Object.fromEntries(
      (await csvOf(page, fans.locator(".chart").nth(chart))).map((row) => [row[0], +row[3]]),
    );
  const [income, balance] = [await typical(0), await typical(1)];
  assert.deepEqual([income[60], income[79], income[80], income[89]], [3000, 3000, 0, 0]);
  assert.deepEqual([balance[60], balance[70], balance[80]], [720_000, 360_000, 0]);
});

test("the four rules stand side by side, and each keeps what was typed for it", async (t) => {
  const page = await open(t, PLAIN);
  await field(page, setting("income")).fill("12000");
  await ruleField(page).selectOption("percent");
  await field(page, setting("rate")).fill("10");
  // A tenth of what is left, in the 30th year.
  await says(card(page).locator(".stats"), dollars((72_000 * 0.9 ** 29) / 12));
  await ruleField(page).selectOption("flexible");
  assert.equal(await field(page, setting("rate")).inputValue(), "");
  await field(page, setting("rate")).fill("0");
  await says(card(page).locator(".stats"), "$2,000");

  const rules = await unfold(page, ".part.rules");
  await says(rules.locator(".tile.in-use"), "$2,000");
  const firstYears = (await csvOf(page, rules)).map((row) => +row.at(-5));
  assert.deepEqual(firstYears, [1000, 6000, 2000, 1000]);
  await page.emulateMedia({ media: "print" });
  await says(card(page).locator(".tiles"), "$6,000");
  await page.emulateMedia({ media: "screen" });
  await rules.getByRole("button", { name: /Use this rule.*The same every year/ }).click();
  assert.equal(await field(page, setting("income")).inputValue(), "12,000");
  await settled(page);
  assert.equal((await drawdownOf(page)).rate, undefined);
});

test("the highest income is applied with one tap, has its chance, and can be undone", async (t) => {
  const start = await example("uk");
  const page = await open(t, { ...start, simulation: { paths: 2000 } }, PHONE);
  await unfold(page, "[data-id=drawdown]");
  const spend = await unfold(page, ".part.spend");
  await field(page, "chance").fill("80");
  await says(spend.locator(".figured[aria-busy=false]"), "a chance of 80%");
  await spend.getByRole("button", { name: "Use this income" }).tap();
  await says(spend.locator("button:focus"), "In use");

  const plan = { ...(await inputOf(page)), strategy: "balanced" };
  const { income, afterTax } = plan.payout.drawdown;
  const highest = (await solveIncome({ ...plan, chance: 0.8 })).income;
  assert.equal(afterTax, true);
  assert.ok(income <= highest && income > 0.99 * highest, `${income} against ${highest}`);
  assert.ok((await projectRetirement(plan)).chanceOfShortfall <= 0.2);

  await page.getByRole("button", { name: "Undo" }).tap();
  await settled(page);
  assert.equal(await drawdownOf(page), undefined);
});

test("a bad setting is explained at its field, and what was typed stays", async (t) => {
  const page = await open(t, PLAIN);
  await unfold(page, ".part.settings");
  await field(page, setting("equities")).fill("140");
  await field(page, setting("equities")).blur();
  assert.match(await messageAt(page, setting("equities")), /from 0% to 100%/);
  assert.equal(await field(page, setting("equities")).inputValue(), "140");
  await field(page, setting("equities")).fill("40");

  await unfold(page, ".part.spend");
  await field(page, "chance").fill("150");
  await field(page, "chance").blur();
  assert.match(await messageAt(page, "chance"), /100%/);
});

test("someone of 95 with an income for life gets an answer here too", async (t) => {
  const member = { ...retired(95, 168_000), targetIncome: 24_000 };
  const page = await open(t, { member, payout: { life: { country: "uk" } }, market: STILL });
  await says(card(page), "until age 102");
  await field(page, setting("income")).fill("24000");
  await says(card(page).locator(".stats"), /^0%$/);
  await says(card(page).locator(".stats"), "$2,000");
});

test("a host's locks hold in the fields and in the buttons", async (t) => {
  const drawdown = { rule: "percent", equities: 0.3 };
  const lock = `${setting("rule")} ${setting("equities")}`;
  const page = await open(t, { ...PLAIN, payout: { toAge: 90, drawdown } }, { lock });
  assert.ok(await ruleField(page).isDisabled());
  assert.ok(await field(page, setting("rate")).isEditable());
  await unfold(page, ".part.settings");
  assert.ok(!(await field(page, setting("equities")).isEditable()));
  await says(await unfold(page, ".part.rules"), "In use");
  await says(await unfold(page, ".part.spend"), "The highest steady income");
  assert.equal(
    await card(page)
      .getByRole("button", { name: /^Use this/ })
      .count(),
    0,
  );
});

test("the replay counts its starts, names those that fall short, and follows one", async (t) => {
  const drawdown = { rule: "level", income: 40_000, equities: 0.75 };
  const member = { ...retired(65, 1_000_000), targetIncome: 40_000 };
  const page = await open(t, { member, payout: { toAge: 95, drawdown } });
  const replay = await unfold(page, ".part.replay");
  await says(replay, "room for 69 starting years, from 1928 to 1996.");

  const plan = { ...(await inputOf(page)), strategy: "balanced" };
  const { starts } = await replayHistory(plan);
  const short = starts.filter(({ shortfallAge }) => shortfallAge !== null);
  assert.ok(short.some(({ year }) => year === 1966));
  await says(replay, `${short.length} starting years of 69 have a shortfall`);
  await says(replay, "Income, starting in 1966");
  const rows = await csvOf(page, replay.locator(".chart").first());
  assert.deepEqual(
    rows.filter((row) => row.at(-1)).map((row) => [+row[0], +row.at(-1)]),
    short.map(({ year, shortfallAge }) => [year, shortfallAge]),
  );

  const plot = replay.getByRole("slider").first();
  await plot.focus();
  for (const key of ["Home", "ArrowRight", "Enter"]) await plot.press(key);
  await says(replay, "Income, starting in 1929");
  await replay.locator("select[name=detail]").selectOption("1982");
  await says(replay, "Income, starting in 1982");
  const years = await csvOf(page, replay.locator(".chart").nth(1));
  assert.deepEqual(years[0].slice(0, 4), ["1982", "65", "1000000", "3333"]);
  assert.deepEqual(years.at(-1).slice(0, 2), ["2011", "94"]);
});

test("a saver replays retirement, saving or both, and is told what cannot be", async (t) => {
  const page = await open(t, { ...SAVER, payout: { toAge: 92 } });
  await unfold(page, "[data-id=drawdown]");
  const replay = await unfold(page, ".part.replay");
  await says(replay, "room for 74 starting years, from 1928 to 2001.");
  await says(replay, "begins with your typical balance");
  await replay.getByLabel("Saving", { exact: true }).check();
  await says(replay, "room for 67 starting years");
  await replay.getByLabel("Both").check();
  await says(replay, "room for 42 starting years");
  await says(replay, "The first of these retirements begins in 1960");

  const element = page.locator("pension-scope");
  await element.evaluate((element) => element.setAttribute("strategy", "target"));
  await says(replay, "“Aim for the target” cannot be replayed");
  await replay.getByLabel("Retirement", { exact: true }).check();
  await says(replay, "room for 74 starting years");

  await element.evaluate((element, input) => {
    element.setAttribute("strategy", "balanced");
    element.input = { member: { ...input.member, age: 20 }, payout: { toAge: 120 } };
  }, SAVER);
  await replay.getByLabel("Both").check();
  await says(replay, "too short to replay this, which takes 100 years.");
});

test("a history from “Your data” can be replayed", async (t) => {
  const page = await site.open(t, "#data");
  await page.getByRole("button", { name: "Try it with US history" }).click();
  await page.getByText("Your history in calendar years").waitFor();
  await page.getByRole("link", { name: "My pension" }).first().click();
  await unfold(page, "[data-id=drawdown]");
  const replay = await unfold(page, ".part.replay");
  await says(replay, "Your history runs from 1952 to 2024.");
  await replay.locator("select[name=history]").selectOption("us");
  await says(replay, "US history runs from 1928 to 2025.");
});

test("each of a couple sees what the other would live on, at an age of their choice", async (t) => {
  // 2,000 a month from savings, and 1,000 from a pension that ends with the member.
  const incomes = [{ amount: 12_000, fromAge: 60 }];
  const page = await open(t, { ...PLAIN, partner: retired(60, 0), incomes });
  await unfold(page, "[data-id=survivor]");
  const [member, partner] = [page.locator(".death.member"), page.locator(".death.partner")];
  await says(member.locator(".tile"), "If you die at 80, your partner, then 80, would have about");
  await says(member.locator(".amount"), "$2,000");
  await says(member.locator(".tile"), "Together you would have had $3,000.");
  await says(partner.locator(".amount"), "$3,000");

  await field(page, "death.member.age").fill("70");
  await says(member.locator(".tile"), "If you die at 70, your partner");
  const rows = await csvOf(page, member);
  assert.deepEqual([rows.length, ...rows[0].slice(0, 3)], [20, "70", "2000", "3000"]);
  await field(page, "death.member.age").fill("55");
  await field(page, "death.member.age").blur();
  assert.match(await messageAt(page, "death.member.age"), /from 60 to 89/);
});

test("a couple's last years are told by the younger one's age", async (t) => {
  const page = await open(t, { ...PLAIN, partner: retired(52, 0) });
  await says(card(page), "when one of you is alone");
  const rows = await csvOf(page, card(page).locator(".part.fans .chart").first());
  assert.deepEqual([rows[0][0], rows.at(-1)[0]], ["52", "89"]);
  // 720,000 pays for 30 years together, and for 8 alone at 70% of that.
  await says(card(page).locator(".stats"), dollars((0.7 * 720_000) / (30 + 0.7 * 8) / 12));

  await unfold(page, "[data-id=survivor]");
  await says(page.locator(".death.partner"), "the savings then have fewer years to last");
  assert.doesNotMatch(await page.locator(".death.member").innerText(), /fewer years/);
});

test("with everything open it fits a phone, passes axe-core, and is printed in brief", async (t) => {
  const start = await example("au");
  const input = {
    ...start,
    partner: { ...start.member, age: 43, targetRate: undefined, targetBasis: undefined },
    simulation: { paths: 1000 },
  };
  const page = await open(t, input, { ...PHONE, path: "" });
  await unfold(page, "[data-id=drawdown]");
  for (const part of ["fans", "spend", "rules", "replay", "settings"])
    await unfold(page, `.part.${part}`);
  await unfold(page, "[data-id=survivor]");
  const printed = [
    "Chance of a shortfall",
    "Balance by age, staying invested",
    "The highest steady income",
    "starting years, from 1928",
    "If your partner dies at",
  ];
  const results = page.locator(".results");
  await page.locator(".part.spend .amount").waitFor();
  await page.locator(".death.partner .amount").waitFor();
  await page.waitForFunction(
    () => !document.querySelector("pension-scope").shadowRoot.querySelector("[aria-busy=true]"),
  );
  await assertNoSidewaysScroll(page);
  await assertAccessible(page);

  await page.emulateMedia({ media: "print", colorScheme: "light" });
  for (const text of printed) await says(results, text);
  assert.equal(await page.locator(".spending :is(input, select, button):visible").count(), 0);
  const pdf = (await page.pdf({ format: "A4" })).toString("latin1");
  assert.ok(pdf.match(/\/Type\s*\/Page\b/g).length <= 3);
});
