// The verdict, the picture and the changes, as a member meets them.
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
  button,
  downloaded,
  field,
  settled,
  type,
  unfold,
} from "../support/calculator.mjs";
import {
  allSettled,
  chartTable,
  edit,
  explanation,
  headline,
  numbers,
  openReference,
  openWith,
  part,
  STILL,
  yearly,
} from "../support/results.mjs";
import { assertAccessible, assertNoSidewaysScroll, useSite } from "../support/site.mjs";

const site = useSite();
const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true };
const LOCALES = { au: "en-AU", uk: "en-GB", us: "en-US" };
const balanced = ({ strategies }) => strategies.find(({ id }) => id === "balanced");

function assertNear(shown, exact, share = 0.005) {
  assert.ok(Math.abs(shown - exact) <= share * Math.abs(exact) + 0.5, `${shown} for ${exact}`);
}

/** The headline is rounded to tens, and a small gain is not. */
function assertGained(after, before, gain) {
  assert.ok(Math.abs(after - before - gain) < 10, `${before} and ${gain} gave ${after}`);
}

/** 120,000 over the ten years to 70, and then 24,000 a year. */
const BRIDGE = {
  member: {
    age: 60,
    retirementAge: 60,
    salary: 0,
    balance: 120_000,
    feeRate: 0,
    targetIncome: 18_000,
  },
  incomes: [{ name: "<b>Old job</b>", amount: 24_000, fromAge: 70 }],
  payout: { toAge: 90 },
  market: STILL,
};

const COUPLE = {
  country: "uk",
  member: { age: 64, retirementAge: 64, salary: 0, balance: 200_000, contributionRate: 0 },
  partner: { age: 56, retirementAge: 62, salary: 36_000, balance: 90_000, contributionRate: 0.08 },
  simulation: { paths: 500 },
};

for (const [country, locale] of Object.entries(LOCALES)) {
  test(`${country}: a verdict, monthly and after tax, with the others a switch away`, async (t) => {
    const page = await site.open(t, "", { locale, ...PHONE });
    await allSettled(page);
    const result = balanced(await project(await example(country)));
    const income = await headline(page);
    assertNear(income, result.netIncome.p50 / 12);
    const verdict = await page.locator(".verdict p").innerText();
    const [gap, target] = numbers(verdict);
    assert.equal(target - income, /under/.test(verdict) ? gap : -gap);
    const [chance, poor, savings] = numbers(await page.locator(".measures").innerText());
    assertNear(chance, 100 * result.chanceOfTarget, 0.011);
    assertNear(poor, result.netIncome.p5 / 12);
    assertNear(savings, result.balance.p50);
    const gains = numbers((await page.locator(".suggestion .figure").allInnerTexts()).join(" "));
    assert.deepEqual(
      gains,
      gains.toSorted((a, b) => b - a),
    );
    const { height } = await page.locator(".results").boundingBox();
    const words = (await page.locator(".results").innerText()).split(/\s+/).length;
    assert.ok(height <= 2000 && words <= 340, `${height} px and ${words} words`);

    await yearly(page);
    await page.getByRole("radio", { name: "Before tax" }).first().check();
    const central = { ...(await example(country)), strategy: "balanced", central: true };
    assertNear(await headline(page), (await projectRetirement(central)).firstYear.income);
    assert.match(await answer(page), /a year.*before tax.*Your target is after tax/s);
    assert.doesNotMatch(
      await page.locator(".results").textContent(),
      /\p{Script=Greek}|NaN|\{\w+\}/u,
    );
  });
}

test("an income that steps up leads with the longest step, and says what the others get", async (t) => {
  const page = await openWith(site, t, BRIDGE, PHONE);
  await allSettled(page);
  assert.match(await answer(page), /From 70.*\$2,000 a month.*until you are 70.*\$1,000 a month/s);
  assert.match(await answer(page), /Short of your target in some years/);
  assert.match(await part(page, "picture").innerText(), /Savings are used up when you are 70/);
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
  await assertAccessible(page);
});

test("a lump sum is in the answer, and so is a cost that cannot be paid", async (t) => {
  const page = await openWith(site, t, { ...BRIDGE, payout: { toAge: 90, lumpSum: 0.25 } });
  assert.match(await answer(page), /\$30,000\s+lump sum in hand/);
  await edit(page, { payout: { lumpSum: 0 }, oneOffs: [{ age: 60, amount: -200_000 }] });
  await page.locator(".answer").getByText("cannot pay $80,000 of your costs").waitFor();
});

test("the answer is at today's wages, and the figure at today's prices is a tap away", async (t) => {
  const page = await site.open(t, "", { locale: "en-GB" });
  const { input } = await allSettled(page);
  await button(page, "See today’s prices").click();
  const other = page.locator(".assumes [role=status]", { hasText: "a month" });
  const { netIncome } = balanced(await project({ ...input, deflator: "prices" }));
  assertNear(numbers(await other.innerText())[0], netIncome.p50 / 12);
  assert.deepEqual((await settled(page)).input, input);
});

test("an American plans on the trust fund's shortfall with one tap", async (t) => {
  const page = await site.open(t, "", { locale: "en-US" });
  await allSettled(page);
  const before = await headline(page);
  assert.doesNotMatch(await page.locator(".results").innerText(), /state pension|shares/i);
  await page
    .locator(".shortfall")
    .getByRole("button", { name: /Plan on \d\d%/ })
    .click();
  await page.locator(".shortfall", { hasText: "You are planning on" }).waitFor();
  assert.ok((await headline(page)) < 0.95 * before);
});

test("with no country, the answer says what it rests on", async (t) => {
  const page = await site.open(t, "", { locale: "en-IE" });
  await page.locator(".answer").getByText("No country’s rules are used").waitFor();
});

test("the first year's lines add up, and a name stays text", async (t) => {
  const incomes = [{ ...BRIDGE.incomes[0], fromAge: 60 }];
  const page = await openWith(site, t, { ...BRIDGE, incomes, flatTax: 0.25 });
  await yearly(page);
  await explanation(page);
  assert.deepEqual(await page.locator("[data-id=explanation] .first-year tr").allInnerTexts(), [
    "From savings\t$4,000",
    "<b>Old job</b>\t$24,000",
    "Income before tax\t$28,000",
    "Tax\t-$7,000",
    "Income after tax\t$21,000",
  ]);
});

test("each part is in the answer's own money, with the reason that it differs", async (t) => {
  const member = { age: 47, balance: 0, contributionRate: 0 };
  const input = {
    member: { ...member, otherIncome: 12_000, otherIncomeIndex: "prices" },
    incomes: [{ name: "Rent", amount: 6000, fromAge: 67, index: "wages" }],
    market: { ...STILL, wageGrowth: 0.02 },
  };
  const page = await openWith(site, t, input);
  await yearly(page);
  const text = await explanation(page);
  const [worth] = numbers(text.match(/entered \$12,000 a year. It rises with prices.*\s+(\S+)/)[1]);
  assertNear(worth, 12_000 / 1.02 ** 20);
  assertNear(numbers(text.match(/Rent\t\S+/)[0])[0], 6000);
});

test("a warning stands beside the answer, and leads to its field", async (t) => {
  const page = await site.open(t);
  await type(page, "member.retirementAge", "55");
  await type(page, "member.ownContributionRate", "30");
  const notices = page.locator(".answer [part=notice]");
  await notices.filter({ hasText: /contributions pass a limit of \$32,500/ }).waitFor();
  await notices
    .filter({ hasText: /locked, or has a penalty, until you are 60/ })
    .getByRole("button")
    .click();
  await field(page, "member.retirementAge").and(page.locator(":focus")).waitFor();
});

test("a couple's picture runs from today, with both ages and both pensions", async (t) => {
  const page = await openWith(site, t, COUPLE, { locale: "en-GB", ...PHONE });
  await allSettled(page);
  const picture = await part(page, "picture").innerText();
  assert.match(picture, /State Pension for you, from 67/);
  assert.match(picture, /State Pension for your partner, from 67/);
  const [headings, ...rows] = await chartTable(page, "Income by age");
  assert.deepEqual(headings.slice(0, 2), ["You", "Partner"]);
  assert.deepEqual(rows[0].slice(0, 2), ["64", "56"]);
  assert.deepEqual(rows.at(-1).slice(0, 2), ["–", "91"]);
  assert.equal(rows[0][headings.indexOf("Pay")], "£3,000");
  await page.getByRole("radio", { name: "Savings" }).check();
  assert.equal((await chartTable(page, "Savings by age"))[1][3], "£290,000");
  await unfold(page, "When to claim");
  await allSettled(page);
  await assertAccessible(page);
  await page.setViewportSize({ width: 320, height: 600 });
  await assertNoSidewaysScroll(page);
});

test("a spouse's pension is marked where its money starts", async (t) => {
  const person = { contributionRate: 0, balance: 300_000 };
  const page = await openWith(site, t, {
    country: "us",
    member: { ...person, age: 57, retirementAge: 67, salary: 90_000 },
    partner: { ...person, age: 65, retirementAge: 65, salary: 0 },
    simulation: { paths: 200 },
  });
  await part(page, "picture").getByText("for your partner, from 75").waitFor();
});

test("a change says whose it is and what it costs in take-home pay, and can be undone", async (t) => {
  const page = await openWith(site, t, COUPLE, { locale: "en-GB" });
  const { input } = await allSettled(page);
  const { changes } = await compareChanges({ ...input, strategy: "balanced" });
  const change = changes.find(({ adjust }) => adjust === "contributionRate");
  const offer = page.locator("[part=suggestion]", { hasText: /Your partner pays in/ });
  const before = await headline(page);
  const [, , cost, gain] = numbers(await offer.innerText());
  assertNear(cost, change.takeHomeCost / 12, 0);
  await offer.getByRole("button").dblclick();
  assert.equal((await settled(page)).input.partner.contributionRate, 0.09);
  assertGained(await headline(page), before, gain);
  await button(page, "Undo").click();
  assert.deepEqual((await settled(page)).input, input);

  await unfold(page, "What would reach your target?");
  await type(page, "goal.chance", "95");
  await page.locator(".goals[aria-busy=false]", { hasText: /already has|partner/ }).waitFor();
});

test("every claiming age is on a curve, and trying one gives what it says", async (t) => {
  const page = await site.open(t, "", { locale: "en-US" });
  await edit(page, { member: { age: 60, retirementAge: 62, balance: 900_000 } });
  const { input } = await allSettled(page);
  const before = await headline(page);
  await unfold(page, "When to claim");
  const { claims } = await compareClaims({ ...input, strategy: "balanced" });
  const [, ...rows] = await chartTable(page, "Income by claiming age");
  assert.deepEqual(
    rows.map(([age]) => Number(age)),
    [62, 63, 64, 65, 66, 67, 68, 69, 70],
  );
  claims.forEach(({ netIncome }, i) => {
    assertNear(numbers(rows[i][1])[0], netIncome.p50 / 12);
    assertNear(numbers(rows[i][2])[0], netIncome.p5 / 12);
  });
  const fold = part(page, "claim");
  await fold.getByText("If you live to 100, claiming at 70 gives most.").waitFor();
  await fold.getByLabel("You claim at", { exact: true }).selectOption("63");
  const offer = fold.locator(".suggestion:not(.outdated)", { hasText: "at 63" });
  const gain = Number((await offer.locator(".figure").innerText()).replace(/[$,]/g, ""));
  await offer.getByRole("button").click();
  assert.equal((await settled(page)).input.member.statePension.fromAge, 63);
  assertGained(await headline(page), before, gain);
});

test("the same cost is compared in each pot, and a fold says which pot pays in each year", async (t) => {
  const page = await site.open(t, "", { locale: "en-US" });
  await edit(page, { member: { age: 55, savings: { taxable: { balance: 300_000 } } } });
  await allSettled(page);
  const cost = (id) => page.locator(`.suggestion[data-id=${id}] .hint`).first().innerText();
  assert.equal(await cost("change-tax-free"), await cost("change-contributions"));
  await unfold(page, "Year by year");
  const fold = part(page, "years");
  await fold.locator("li").nth(2).waitFor();
  assert.doesNotMatch(await fold.locator("ul").innerText(), /less than/);
  assert.match(await fold.locator("thead").innerText(), /Taxable savings.*To live on/s);
});

test("the mixes come first, and a row is the answer that choosing it gives", async (t) => {
  const page = await openReference(site, t);
  await allSettled(page);
  assert.doesNotMatch(await page.locator(".results").textContent(), /Collective plan/);
  await unfold(page, "Strategies from research");
  await allSettled(page);
  const row = page.locator(".strategies tr", { hasText: "Collective plan" });
  const [poor, typical] = numbers(await row.innerText());
  await row.getByRole("button").click();
  await page.locator(".answer", { hasText: "later members carry" }).waitFor();
  assert.equal(await headline(page), typical);
  assert.equal(numbers(await page.locator(".measures").innerText())[1], poor);
  await button(page, "Undo").click();
  await page.locator(".strategies .chosen", { hasText: "Balanced mix" }).waitFor();
});

test("through a slow run the old results stay, marked as old, with tables open and focus kept", async (t) => {
  const page = await openReference(site, t);
  await allSettled(page);
  const before = await answer(page);
  await chartTable(page, "Income by age");
  const focused = page.locator("[data-id=picture] .scroll");
  await focused.focus();
  await page.locator("pension-scope").evaluate((element) => {
    element.edit({ member: { age: 18 }, simulation: { paths: 1_000_000 } });
  });
  await page.locator(".old-label").waitFor();
  assert.equal(await answer(page), before);
  assert.equal(await focused.and(page.locator(":focus")).count(), 1);
  assert.equal(await button(page, /Try it: Retire at/).getAttribute("aria-disabled"), "true");
  await page.locator("pension-scope").evaluate((element) => {
    element.edit({ simulation: { paths: 500 } });
  });
  await page.locator(".old-label").waitFor({ state: "detached" });
  assert.equal(await focused.and(page.locator(":focus")).count(), 1);
});

test("the answer is announced once, when the typing has settled", async (t) => {
  const page = await site.open(t);
  await allSettled(page);
  const status = page.locator(".answer [role=status].unseen");
  await status.evaluate((element) => {
    window.said = [];
    const watch = { childList: true, characterData: true, subtree: true };
    new MutationObserver(() => said.push(element.textContent)).observe(element, watch);
  });
  await field(page, "member.salary").fill("");
  await field(page, "member.salary").pressSequentially("61000", { delay: 40 });
  await status.filter({ hasText: "a month" }).waitFor();
  const said = await page.evaluate(() => window.said);
  assert.equal(said.length, 1, String(said));
  assert.deepEqual(numbers(said[0]), numbers(await answer(page)));
});

test("a CSV opens in columns by the locale, and names its period and currency", async (t) => {
  const page = await openReference(site, t, { locale: "en-DE" });
  await unfold(page, "Keep and share");
  const results = await downloaded(page, button(page, "Download results"));
  assert.match(results, /yearly income before tax \(EUR.*\r\nBalanced mix;0,\d+;0,\d+;/s);
  await chartTable(page, "Income by age");
  for (const period of ["month", "year"]) {
    const file = page.waitForEvent("download");
    const text = await downloaded(page, button(part(page, "picture"), "Download CSV"));
    assert.ok(text.includes(`;"From savings (A ${period}, EUR)";`), text);
    assert.equal((await file).suggestedFilename(), `income-by-age-a-${period}.csv`);
    await yearly(page);
  }
});

test("a pinned plan keeps its currency", async (t) => {
  const page = await site.open(t, "", { locale: "en-GB" });
  await allSettled(page);
  await button(page, "Pin to compare").click();
  await part(page, "pin").getByText("They are the same so far").waitFor();
  await page.locator("select[name=country]").selectOption("us");
  await allSettled(page);
  const typical = part(page, "pin").getByRole("row", { name: "Typical market" });
  assert.match(await typical.innerText(), /£[\d,]+\s+\$[\d,]+/);
});

test("the bar never lies over the answer", async (t) => {
  const page = await site.open(t, "", PHONE);
  await allSettled(page);
  const bar = page.locator("[part=bar]");
  await part(page, "drawdown").scrollIntoViewIfNeeded();
  assert.equal(numbers(await bar.innerText())[0], await headline(page));
  await page.locator(".income").evaluate((figure) => figure.scrollIntoView({ block: "end" }));
  await bar.waitFor({ state: "detached" });
});

test("a finger that scrolls over the results changes nothing, and leaves no tip behind", async (t) => {
  const page = await site.open(t, "", PHONE);
  const { input } = await allSettled(page);
  const session = await page.context().newCDPSession(page);
  for (const target of ["[data-id=picture] .plot", ".strategies tbody tr:last-child"]) {
    await page.locator(target).evaluate((element) => element.scrollIntoView({ block: "center" }));
    const box = await page.locator(target).boundingBox();
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
    const touch = (type, ...touchPoints) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints });
    const top = await page.evaluate(() => scrollY);
    await touch("touchStart", { x, y });
    for (let up = 20; up <= 120; up += 20) await touch("touchMove", { x, y: y - up });
    await touch("touchEnd");
    await page.waitForFunction((top) => scrollY > top, top);
    assert.equal(await page.locator(".tip").count(), 0);
  }
  assert.match(await page.locator(".strategies .chosen").innerText(), /Balanced mix/);
  assert.deepEqual((await settled(page)).input, input);
});

test("the method page gives each country's year, rulings and omissions", async (t) => {
  const page = await site.open(t, "#method", PHONE);
  await page.getByRole("heading", { name: "Your income in retirement" }).waitFor();
  const folds = page.locator("details", { hasText: /the rules of 20\d\d/ });
  await unfold(page, "United Kingdom");
  assert.equal(await folds.count(), 8);
  await folds.getByRole("heading", { name: "What is left out" }).waitFor();
  await assertAccessible(page);
});
