// The tailored strategy's card, and the method page's test of the range.
import assert from "node:assert/strict";
import { test } from "node:test";
import { inputOf, settled, unfold } from "../support/calculator.mjs";
import { chartTable, headline, numbers, openWith } from "../support/results.mjs";
import { useSite } from "../support/site.mjs";

const site = useSite();
const TITLE = "A strategy tailored to you";
const MAP = "The fund for each age and balance";

/** The card's figures, each as its value and its note. */
async function figures(page) {
  await settled(page);
  const result = page.locator("[data-id=tailored] .figured[aria-busy=false]");
  await result.locator(".stats").waitFor();
  const [today, chance, poor] = await result.locator(".stats > div").allInnerTexts();
  return { today, chance: numbers(chance), poor };
}

test("it is solved when asked for, and protection trades the chance for the poor market", async (t) => {
  const page = await openWith(site, t, { basis: "planning", payout: { feeRate: 0 } });
  assert.equal(await page.locator("[data-id=tailored] .figured").count(), 0);
  await unfold(page, TITLE);
  const some = await figures(page);
  assert.match(some.today, /100% shares/);
  assert.deepEqual(some.chance, [51, 47]);
  assert.match(some.poor, /more than the best fixed fund/);

  await page.getByRole("radio", { name: "More", exact: true }).check();
  await page.locator("[data-id=tailored] .figured .stats", { hasText: "39%" }).waitFor();
  const more = await figures(page);
  assert.ok(numbers(more.poor)[0] > numbers(some.poor)[0]);
  assert.equal((await inputOf(page)).strategySettings.tailored.protection, 40);

  await page.getByRole("slider", { name: MAP }).focus();
  const point = await page.getByRole("slider", { name: MAP }).getAttribute("aria-valuetext");
  assert.match(point, /Aged 35, with \$75,000\. Fund: \d+% shares/);

  const [typical, good] = (
    await page.locator("[data-id=tailored] .figured .stats > div").allInnerTexts()
  ).slice(3);
  assert.match(good, /Good market.*less than the best fixed fund/s);
  await page.getByRole("button", { name: "Use it for my plan" }).click();
  await page.locator(".strategies .chosen", { hasText: "Tailored to you" }).waitFor();
  assert.equal(await headline(page), numbers(typical)[0]);
});

test("it chooses among a host's own funds, and is not offered where there is just one", async (t) => {
  const customStrategies = [
    { id: "custom-Safe", equities: 0.1 },
    { id: "custom-Bold", equities: 0.95, feeRate: 0.009 },
  ];
  const strategies = customStrategies.map(({ id }) => id);
  const page = await openWith(site, t, { customStrategies, strategies });
  await unfold(page, TITLE);
  assert.match((await figures(page)).today, /Bold\s+95% of this fund/);
  const [, ...rows] = await chartTable(page, MAP);
  assert.deepEqual(new Set(rows.map((row) => row[2])), new Set(["Bold", "Safe"]));

  const single = await openWith(site, t, { strategies: ["balanced"] });
  await single.getByText("Will it last?").first().waitFor();
  assert.equal(await single.getByText(TITLE).count(), 0);
});

test("the method page says how often the range held", async (t) => {
  const page = await site.open(t, "#method");
  await page.getByText("held 88% of them, and 8% ended below").waitFor();
  const rows = await chartTable(page, "Real outcomes, by years of saving and by mix");
  assert.equal(rows.length, 10);
  assert.deepEqual(rows[5], ["32 years", "93%", "4%", "58%"]);
});
