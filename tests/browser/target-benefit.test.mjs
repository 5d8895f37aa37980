// The target benefit study, used as a trustee would use it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { studyTargetBenefit } from "../../dist/index.js";
import { assertAccessible, assertNoSidewaysScroll, useSite } from "../support/site.mjs";
import {
  assertKeptOnReturn,
  assertTopicsJump,
  assertWorded,
  download,
  encodeLink,
} from "../support/studies.mjs";

const site = useSite();

/** Made by the first release. It must open with these settings in every later one. */
const FIRST_LINK =
  "#target-benefit/1.eyJoaXN0b3J5IjoidXMiLCJtb2RlIjoiaGluZHNpZ2h0IiwibGltaXRlZCI6dHJ1ZSwibGltaXRzIjp7ImJvcnJvd2luZyI6MSwic2hvcnRTZWxsaW5nIjowLjI1fSwiY2hhcnRzIjp7ImJlbmVmaXRzIjoiYmVuZWZpdFdlaWdodCIsIm1hcHMiOiJ3ZWlnaHRzIiwiaW52ZXN0bWVudHMiOiJ0YXJnZXRSYXRlIiwiYXNzZXQiOjAsImZ1bmRpbmciOiJ0YXJnZXRGdW5kR3Jvd3RoIn0sInBsYW4iOnsid2FnZSI6NTAwMCwiZW50cnlBZ2UiOjI1LCJyZXRpcmVtZW50QWdlIjo2NSwicGF5b3V0WWVhcnMiOjE0LCJyZXRpcmVlcyI6MSwiY29udHJpYnV0aW9uUmF0ZSI6MC4xMjUsImZpbmFsU2FsYXJ5U2hhcmUiOjAuOCwidGFyZ2V0UmF0ZSI6MC41LCJ0YXJnZXRGdW5kR3Jvd3RoIjowLjA1LCJpbml0aWFsRnVuZE11bHRpcGxlIjoxLCJiZW5lZml0V2VpZ2h0IjoxLCJmdW5kV2VpZ2h0IjoxMCwiZGlzY291bnQiOjAuOTUsImFjY291bnRUYXJnZXRSYXRlIjoxLCJtZW1iZXJzIjo0Mn0sInN3ZWVwcyI6eyJiZW5lZml0V2VpZ2h0IjpbMSwxMDAwLDEwMDAwXSwiZnVuZFdlaWdodCI6WzEsMTAsMTAwMDBdLCJ0YXJnZXRSYXRlIjpbMC4zLDAuOCwwLjg1LDAuOV0sInRhcmdldEZ1bmRHcm93dGgiOlswLDAuMDUsMC4xLDAuMl0sImluaXRpYWxGdW5kTXVsdGlwbGUiOlsxLDUsMjBdLCJhY2NvdW50VGFyZ2V0UmF0ZSI6WzAuNiwwLjgsMSwxLjJdfSwiZm9yd2FyZCI6eyJob3Jpem9uIjo1NCwicGF0aHMiOjEwMDAwLCJzZWVkIjoxLCJjdXRUb2xlcmFuY2UiOjAuMDF9LCJzYW1wbGVyIjp7ImRyYXdzIjo1MDAsImJ1cm5JbiI6NTAsInNlZWQiOjEsInByaW9yIjoic2hyaW5rYWdlIn0sImhvcml6b24iOjQ1LCJsYXN0WWVhciI6MjAyMH0.4ykc5z";

const field = (page, name) => page.locator(`.study [name="${name}"]`);
const card = (page, title) =>
  page.locator(".study section.card", { has: page.getByRole("heading", { name: title }) });
const chart = (page, title) =>
  page.locator(".study figure", { has: page.locator(`figcaption strong:text-is("${title}")`) });
const stat = (page, label) =>
  page.locator(`.study .stack .stats dt:text-is("${label}") + dd`).textContent();
const settled = (page) => page.locator('.study [aria-busy="false"] .chart').first().waitFor();
const unfold = (page, title) => page.locator(".study .fold > summary", { hasText: title }).click();

/** Few scenarios and draws, for the tests that do not depend on them. */
const QUICK = { forward: { paths: 200 }, sampler: { draws: 100 } };

async function open(t, path = encodeLink("target-benefit", QUICK), options = {}) {
  const page = await site.open(t, path, options);
  await settled(page);
  return page;
}

async function chartCsv(page, title) {
  await chart(page, title).locator("summary").click();
  const button = chart(page, title).getByRole("button", { name: "Download CSV" });
  return (await download(page, button)).rows.map((row) => row.map(Number));
}

async function assertShowsPlan(page, input) {
  const study = await studyTargetBenefit(input);
  const csv = await download(page, page.getByRole("button", { name: "Download every year" }));
  const [benefit, fund] = ["Benefit paid", "Fund at the year’s end"].map((name) =>
    csv.header.indexOf(name),
  );
  assert.deepEqual(
    csv.rows.map((row) => [row[0], row[benefit], row[fund]].map(Number)),
    study.plan.years.map((year) => [year.year, year.benefit, year.fund]),
  );
  return study;
}

test("by default it shows the package's study, without hindsight", async (t) => {
  const page = await open(t, "#target-benefit");
  assert.ok(await page.getByRole("radio", { name: "As it could have been run" }).isChecked());
  const { plan, sweeps, forward, accounts } = await assertShowsPlan(page, {});
  assert.equal(await stat(page, "Peak leverage"), `${Math.round(plan.peakLeverage.leverage)}×`);
  const debt = `${(100 * forward.chanceBelowZero).toFixed(1)}%`;
  assert.equal(await stat(page, "Chance of debt"), debt);
  assert.equal(await stat(page, "New Brunswick’s test"), "Fails");

  assert.deepEqual(
    await chartCsv(page, "Replacement rate"),
    plan.years.map(({ year }, k) => [
      year,
      ...sweeps.benefitWeight.map((variant) => variant.plan.years[k].replacementRate),
    ]),
  );
  assert.deepEqual(
    await chartCsv(page, "The future fund"),
    forward.years.map(({ year, fund }) => [year, fund.p5, fund.p25, fund.p50, fund.p75, fund.p95]),
  );

  // The map of the weights uses every shade, and says which weight matters.
  const map = chart(page, "Benefit paid, 1972");
  for (const shade of [0, 1, 2, 3, 4]) {
    assert.equal(await map.locator(`g.shade${shade} > .cell`).count(), 5);
  }
  const reading = await map.locator("+ .hint").textContent();
  assert.match(reading, /on benefits moves this by up to 10K, and .* the fund by up to [\d.]+\.$/);

  // Three accounts are drawn, and the CSV has them all.
  const title = "Optimal accounts aiming at 100%, by year of retirement";
  await chart(page, title).getByText("All 15 groups").waitFor();
  const rows = await chartCsv(page, title);
  const { cohorts } = accounts;
  assert.deepEqual(
    rows.find(([year]) => year === 2000).slice(1),
    cohorts.map(({ firstYear, balances }) => balances[2000 - firstYear]),
  );
});

test("every figure of the paper has a counterpart, and every chart a table", async (t) => {
  const page = await open(t);
  await assertTopicsJump(page, 6);
  const figures = new Set();
  for (const choice of await page.locator(".study .stack").getByRole("radio").all()) {
    await choice.check();
    for (const note of await page.locator(".study figcaption .hint").allTextContents()) {
      figures.add(Number(note.match(/Figure (\d+)/)[1]));
    }
    await assertWorded(page);
  }
  assert.deepEqual(
    [...figures].sort((a, b) => a - b),
    Array.from({ length: 13 }, (_, i) => i + 1),
  );
  await page.locator(".study figure summary").evaluateAll((all) => all.map((it) => it.click()));
  for (const figure of await page.locator(".study figure").all()) {
    await figure.locator("tbody tr").nth(4).waitFor({ state: "attached" });
  }
});

test("hindsight and limits are labelled, on the charts too", async (t) => {
  const page = await open(t);
  await page.getByLabel("As in the paper (hindsight)").check();
  await page.getByText("No fund could have earned these results").waitFor();
  await assertShowsPlan(page, { ...QUICK, mode: "hindsight" });

  await field(page, "limited").check();
  await field(page, "limits.borrowing").fill("50");
  await page.getByText("No longer optimal:").waitFor();
  await settled(page);
  assert.equal(await stat(page, "Peak leverage"), "1.5×");
  const { plan } = await assertShowsPlan(page, {
    ...QUICK,
    mode: "hindsight",
    limits: { borrowing: 0.5 },
  });
  const empty = plan.years.filter(({ fund }) => fund <= 0).length;
  assert.ok(empty > plan.yearsBelowZero);
  assert.equal(await stat(page, "Years with no fund"), String(empty));
  const note = await chart(page, "Funding ratio").locator("figcaption").textContent();
  assert.match(note, /Hindsight · With limits, not optimal/);
});

test("a link of the first release opens whole, is accessible and fits 320 px", async (t) => {
  const page = await open(t, FIRST_LINK, { viewport: { width: 320, height: 700 } });
  assert.equal(await field(page, "plan.contributionRate").inputValue(), "12.5");
  assert.ok(await card(page, "Does the fund last?").getByLabel("Fund target").first().isChecked());
  await assertShowsPlan(page, {
    history: "us",
    mode: "hindsight",
    horizon: 45,
    lastYear: 2020,
    limits: { borrowing: 1, shortSelling: 0.25 },
    plan: { targetRate: 0.5, contributionRate: 0.125, members: 42 },
    sampler: { prior: "shrinkage" },
  });
  for (const fold of await page.locator(".study .fold > summary").all()) await fold.click();
  await chart(page, "Funding ratio").locator("summary").click();
  await page.getByText("Show the model’s parameters").click();
  await assertNoSidewaysScroll(page);
  await assertAccessible(page);
});

test("Copy link carries the settings and the chosen charts", async (t) => {
  const permissions = ["clipboard-read", "clipboard-write"];
  const page = await open(t, undefined, { permissions });
  await field(page, "plan.targetRate").fill("57.3");
  await page.getByLabel("Gap by weights").check();
  await page.getByRole("button", { name: "Copy link" }).click();
  const other = await open(t, await page.evaluate(() => navigator.clipboard.readText()));
  assert.equal(await field(other, "plan.targetRate").inputValue(), "57.3");
  assert.ok(await other.getByLabel("Gap by weights").isChecked());
  await assertShowsPlan(other, { ...QUICK, plan: { targetRate: 0.573 } });
  await assertKeptOnReturn(other, "Collective plan", "plan.targetRate");
});

test("a bad value is explained at its field, and the reader keeps their place", async (t) => {
  const page = await open(t);
  const choice = card(page, "Does the fund last?").getByRole("radio", { name: "Fund target" });
  await choice.check();
  const place = await page.evaluate(() => scrollY);
  assert.ok(place > 1000);
  await field(page, "plan.targetRate").fill("800");
  await page.keyboard.press("Enter");
  await page.getByText("Enter a value from 1% to 300%.").waitFor();
  await page.locator(".old-note").waitFor();
  await field(page, "plan.targetRate").fill("80");
  await settled(page);
  assert.ok(await choice.isChecked());
  assert.ok(Math.abs((await page.evaluate(() => scrollY)) - place) < 200);

  await unfold(page, "Years");
  await field(page, "horizon").fill("70");
  await page.keyboard.press("Enter");
  await page.getByText("Enter a value from 2 to 55.").waitFor();
  await field(page, "horizon").fill("20");
  await page.keyboard.press("Enter");
  await page.getByText("No whole career fits").waitFor();
});

test("a long run shows progress and can be cancelled, and a short chain is warned of", async (t) => {
  const page = await open(t);
  await unfold(page, "Market model");
  await field(page, "sampler.draws").fill("10000");
  await page.locator(".study progress[value]").waitFor();
  await page.getByRole("button", { name: "Cancel" }).click();
  await page.getByText("The calculation was cancelled.").waitFor();
  await page.locator(".old-note").waitFor();
  await field(page, "sampler.draws").fill("10");
  await page.getByText("has not converged").waitFor();
});

test("asked for the user's own history while none is loaded, it shows no other", async (t) => {
  const page = await open(t);
  await field(page, "history").selectOption("own");
  await page.getByRole("link", { name: "Load your own history" }).waitFor();
  await page.locator(".study .chart").first().waitFor({ state: "detached" });
  await field(page, "history").selectOption("us");
  await page.getByRole("heading", { name: "from 1971 to 2024" }).waitFor();
});
