// The three papers' studies: their figures are the package's, and bad input is explained.
import assert from "node:assert/strict";
import { describe, test } from "node:test";
import { studyGuarantee, studyRecovery, studyTargetBenefit } from "../../dist/index.js";
import { openSite } from "../support/page.mjs";
import { FEW_SCENARIOS, quickLink, RAW_TEXT, RELEASED_LINKS } from "../support/studies.mjs";

const chart = (page, title) =>
  page
    .in("figure")
    .filter((figure) => figure.querySelector("figcaption strong")?.textContent === title, title);
const stat = (page, label) => page.in(".study > .stack .stats > div", label).in(".value");
const exactly = (text) => ({ test: (shown) => shown === text, toString: () => text });

/** The rows of the CSV behind a chart, without its header. */
async function csvOf(page, title) {
  const figure = chart(page, title);
  await figure.in("summary").click();
  const { rows } = await page.downloadCsv(figure.buttons("Download CSV"));
  await figure.in("summary").click();
  return rows;
}

async function assertWorded(page) {
  assert.doesNotMatch((await page.in(".study").first()).innerHTML, RAW_TEXT);
}

/** Each fault has a message, and marks the figures as old until it is put right. */
async function assertExplained(page, faults) {
  for (const [name, text, message] of faults) {
    const before = await page.field(name).value();
    await page.type(name, text);
    await page.in("[role=alert]").says(message);
    await page.in(".notice.error").first();
    await page.in(".old-note").first();
    const field = await page.field(name).first();
    // A fault among the correlations is no one field's.
    const isOneField = !name.includes("correlation");
    assert.deepEqual([field.value, field.getAttribute("aria-invalid")], [text, String(isOneField)]);
    await page.type(name, before);
    await page.in(".old-note").gone();
  }
}

describe("Luo and Peng", () => {
  async function openWithFewPaths(t) {
    const page = openSite(t, quickLink("guarantee"));
    await page.says("From 200 paths");
    return page;
  }

  test("it opens on the paper's values, with a field for every parameter", async (t) => {
    const page = openSite(t, "#guarantee");
    await stat(page, "Surplus, Z").says(exactly("17.29"));
    await page.in("tr", /^Stock/).says("\t190.2%");

    const fields = page.attached(".study .box input").find();
    const typed = new Map(
      fields.map((input) => [
        input.name,
        Number(input.value.replace(",", "")) / (input.closest(".percent") ? 100 : 1),
      ]),
    );
    const check = (name, value) => {
      if (typeof value === "object") {
        for (const [key, child] of Object.entries(value)) {
          check(Array.isArray(value) ? `${name}[${key}]` : name ? `${name}.${key}` : key, child);
        }
      } else if (typeof value === "number" && !/\[(\d)\]\[\1\]/.test(name)) {
        assert.ok(Math.abs(typed.get(name) - value) < 1e-12, name);
      }
    };
    check("", (await studyGuarantee({ simulation: {} })).input);

    await page.labelled(/^As printed$/).check();
    await page.in("tr", /^Stock/).says("\t162.7%");
    await page.says("does not keep its guarantee");
  });

  test("the charts hold the package's figures, and only one formula gains from rebalancing", async (t) => {
    const page = await openWithFewPaths(t);
    const sweeps = [{ parameter: "riskAversion" }];
    const study = await studyGuarantee({ simulation: { paths: 200 }, sweeps });
    const { corrected, samplePath } = study.simulation;
    const column = async (title, place) => (await csvOf(page, title)).map((row) => +row[place]);

    const medians = corrected.years.map(({ weights }) => weights.stock.p50);
    assert.deepEqual(await column("Holdings over time", 1), medians);
    assert.deepEqual(
      await column("The stock’s expected return on path 1", 3),
      samplePath.map((point) => point.trueReturn),
    );
    await page.field("show.sweep").choose("riskAversion");
    assert.deepEqual(
      await column("Holdings today", 2),
      study.sweeps[0].points.map(({ weights }) => weights.bond),
    );

    // Figure 5: a shorter bull market lowers the share in the stock, and a shorter bear raises it.
    await page.says("in the stock on 200 paths");
    await page.attached("[aria-busy=true]").gone();
    const sooner = await csvOf(page, "If a regime ends sooner");
    const [, asSet, shortBull, shortBear] = sooner[3].map(Number);
    assert.equal(asSet, medians[3]);
    assert.ok(shortBull < asSet && asSet < shortBear);

    await page.press("only the printed formula misses");
    const title = `The surplus on path ${await page.field("simulation.samplePath").value()}`;
    const [, kept, missed] = (await csvOf(page, title)).at(-1).map(Number);
    assert.ok(missed < 0 && kept >= 0);

    await page.labelled("Compare yearly").check();
    const rows = await csvOf(page, "Misses by how often the account is rebalanced");
    const [yearly, , , weekly] = rows.map((row) => row.map(Number));
    assert.deepEqual([yearly[0], weekly[0]], [1, 52]);
    assert.ok(weekly[1] < yearly[1] / 3 && weekly[2] > yearly[2] / 2, String(rows));
  });

  test("bad input is explained at its field, with the old figures marked and nothing lost", async (t) => {
    const page = await openWithFewPaths(t);
    await assertExplained(page, [
      ["livingCost", "15", "a shortfall of 69.1359"],
      ["balance", "0", "the weights are shares of it"],
      ["riskAversion", "0", "Enter a value above 0"],
      ["riskAversion", "abc", "not a number"],
      ["regimes.transitionRates[0][1]", "-0.3", "Enter a value from 0 to 100"],
      ["regimes.probabilities[0]", "20", "must add up to 100%"],
      ["simulation.rebalancesPerYear", "400", "Enter a value from 1 to 365"],
    ]);
    await page.says("Is the guarantee kept?");
  });

  test("it runs with 1 to 8 regimes, no guarantee, and a rate that touches zero", async (t) => {
    const page = await openWithFewPaths(t);
    await page.field("regimes.count").choose("8");
    await page.says("Regime 8 ends twice as fast");
    await page.field("regimes.count").choose("1");
    await page.says("nothing to tell apart");
    await page.field("market.rateVolatility").fill("0.3");
    await page.says("can touch zero");
    await page.field("payoutYears").fill("0");
    await chart(page, "Balance at retirement").says("In today’s prices, log scale");
    await assertWorded(page);
  });

  test("a long simulation shows its progress, and can be cancelled", async (t) => {
    const page = await openWithFewPaths(t);
    await page.field("simulation.rebalancesPerYear").fill("52");
    await page.field("simulation.paths").fill("100000");
    const status = page.in(".study > .stack > .progress");
    await status.in("progress[value]").first();
    await status.press("Cancel");
    await page.says("was cancelled");
    await page.says("These figures are for your earlier settings.");
    await page.field("simulation.paths").fill("50");
    await page.says("From 50 paths");
  });

  test("history is bearish in 1974 and 2008, and its regimes can be the study's", async (t) => {
    const page = await openWithFewPaths(t);
    await stat(page, "1974-09").says(exactly("99.6%"));
    await stat(page, "2008-10").says(exactly(">99.9%"));
    const rows = await csvOf(page, "Chance of a bear market");
    assert.equal(rows.length, 819);
    assert.ok(Number(rows.find(([date]) => date === "2008-10")[2]) > 0.99);

    await page.field("riskAversion").fill("5");
    await page.press("Use these regimes");
    await page.in("p, .notice", "says little about the regime").gone();
    assert.equal(await page.field("market.stockVolatility").value(), "12.58");
    assert.equal(await page.field("regimes.returns[1]").value(), "-104.4");
    assert.equal(page.in("[role=alert]").count, 0);
  });
});

describe("Pelsser and Yang", () => {
  async function ask(page, question) {
    await page.in(`input[value="${question}"]`).check();
    await page.in(`[data-question="${question}"]`).first();
  }

  /** Waits for the table with this caption to have a row with this label, and then these figures. */
  const expectRow = (page, caption, label, figures) =>
    page.in("table", caption).says(`${label}\t${figures.replaceAll(" ", "\t")}`);

  test("it opens on the paper's case, and shows the paper's other tables", async (t) => {
    const page = openSite(t, "#recovery");
    await expectRow(page, "Tables 6 and 7", "Power (γ = 5)", "82.32% 89.07% 94.16% 99.17% 0.00%");
    const sahara = "SAHARA B (α = 2, β = 0.1)";
    await expectRow(page, "Tables 6 and 7", sahara, "67.62% 92.91% 98.28% 99.79% <0.01%");
    await ask(page, "holdings");
    await expectRow(page, "Tables 8 to 11", "SAHARA B", "50% 64% 326% -60% -231%");
    await page.labelled("One indexed").check();
    await expectRow(page, "Tables 8 to 11", "SAHARA B", "50% 64% 108% 156% -228%");
    await page.in("thead th").says("5-year indexed bond");

    await ask(page, "fit");
    await expectRow(page, "Tables 2 and 3", "0%", "15.86 15.86");

    await page.type("funded", "60");
    await ask(page, "bound");
    await expectRow(page, "What the bound costs", "SAHARA A (α = 5, β = 1)", "25.27% 7.27%");

    await page.type("market.rateReversion", "0.1");
    await ask(page, "benchmark");
    await expectRow(page, "Table 5", "(γ = 10): with benchmark", "2.87% 11.32% 33.09% 92.63%");
    await expectRow(page, "Table 5", "(γ = 10): without", "17.30% 26.51% 39.13% 72.01%");
  });

  test("the CSV has the function's figures, and a link reopens them", async (t) => {
    const page = openSite(t, "#recovery");
    await page.type("preferences.power.gamma", "3");
    await page.type("horizon", "25");
    await ask(page, "bound");
    await page.labelled("Keep this bound").check();
    await ask(page, "holdings");
    const input = { funded: 0.8, horizon: 25, lowerBound: 0.5, preference: { crra: { gamma: 3 } } };
    const expected = Object.values((await studyRecovery(input)).weights).map(String);

    const reopened = openSite(t, await page.link());
    const { rows } = await reopened.downloadCsv(reopened.buttons(/CSV.*Today’s weights/));
    assert.deepEqual(rows.find(([name]) => name.endsWith(": together")).slice(1), expected);
  });

  test("a link of the first release opens whole", async (t) => {
    const page = openSite(t, RELEASED_LINKS.recovery);
    const saved = JSON.parse(Buffer.from(RELEASED_LINKS.recovery.split(".")[1], "base64url"));
    const { market, horizon, payoutYears, funded, assets, lowerBound } = saved;
    const { weights } = await studyRecovery({
      ...{ market, horizon, payoutYears, funded, assets, lowerBound },
      preference: { sahara: saved.preferences.saharaB },
      weightsAt: { time: 10, funded: 1 },
    });
    const percents = Object.values(weights).map((weight) => `${Math.round(100 * weight)}%`);
    await expectRow(page, "Weights in year 10", "SAHARA B", `100% ${percents.join(" ")}`);
    assert.ok((await page.labelled("By year").first()).checked);
    await ask(page, "benchmark");
    await page.in("tbody th").says("(γ = 8): without");
  });

  test("bad input is explained where it was typed, and the figures are marked as old", async (t) => {
    const page = openSite(t, "#recovery");
    await ask(page, "bound");
    await assertExplained(page, [
      ["lowerBound", "85", /cannot afford this bound.*80%/],
      ["preferences.saharaB.beta", "0", /above 0/],
      ["preferences.saharaA.alpha", "0.02", /at least 0.08/],
      ["market.rateReversion", "0.03", /singular.*make the second bond an indexed one/],
      ["funded", "plenty", /not a number/],
      ["market.correlation.stockRate", "1", /no three distinct shocks/],
    ]);
  });
});

describe("the target benefit plan", () => {
  const QUICK = FEW_SCENARIOS["target-benefit"];
  const settled = (page) => page.in('.study [aria-busy="false"] .chart').first();
  const figureAt = (page, label) => stat(page, RegExp(`^${label}\n`)).text();
  const numbersOf = async (page, title) => (await csvOf(page, title)).map((row) => row.map(Number));

  async function open(t, path = quickLink("target-benefit")) {
    const page = openSite(t, path);
    await settled(page);
    return page;
  }

  async function assertShowsPlan(page, input) {
    const study = await studyTargetBenefit(input);
    await settled(page);
    const csv = await page.downloadCsv(page.buttons("Download every year"));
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
    assert.ok((await page.labelled("As it could have been run").first()).checked);
    const { plan, sweeps, forward, accounts } = await assertShowsPlan(page, {});
    const leverage = `${Math.round(plan.peakLeverage.leverage)}×`;
    assert.equal(await figureAt(page, "Peak leverage"), leverage);
    const debt = `${(100 * forward.chanceBelowZero).toFixed(1)}%`;
    assert.equal(await figureAt(page, "Chance of debt"), debt);
    assert.equal(await figureAt(page, "New Brunswick’s test"), "Fails");

    assert.deepEqual(
      await numbersOf(page, "Replacement rate"),
      plan.years.map(({ year }, k) => [
        year,
        ...sweeps.benefitWeight.map((variant) => variant.plan.years[k].replacementRate),
      ]),
    );
    assert.deepEqual(
      await numbersOf(page, "The future fund"),
      forward.years.map(({ year, fund: { p5, p25, p50, p75, p95 } }) => [
        year,
        p5,
        p25,
        p50,
        p75,
        p95,
      ]),
    );

    // The map of the weights uses every shade, and says which weight matters.
    const map = chart(page, "Benefit paid, 1972");
    for (const shade of [0, 1, 2, 3, 4]) assert.equal(map.in(`g.shade${shade} > .cell`).count, 5);
    const reading = (await map.first()).nextElementSibling.textContent;
    assert.match(
      reading,
      /on benefits moves this by up to 10K, and .* the fund by up to [\d.]+\.$/,
    );

    // Three accounts are drawn, and the CSV has them all.
    const title = "Optimal accounts aiming at 100%, by year of retirement";
    await chart(page, title).says("All 15 groups");
    assert.deepEqual(
      (await numbersOf(page, title)).find(([year]) => year === 2000).slice(1),
      accounts.cohorts.map(({ firstYear, balances }) => balances[2000 - firstYear]),
    );
  });

  test("every figure of the paper has a counterpart, and every chart a table", async (t) => {
    const page = await open(t);
    const figures = new Set();
    const choices = page.in(".study .stack input[type=radio]");
    for (let i = 0; i < choices.count; i++) {
      await choices.nth(i).check();
      for (const note of await page.in(".study figcaption .hint").texts()) {
        figures.add(Number(note.match(/Figure (\d+)/)[1]));
      }
      await assertWorded(page);
    }
    assert.deepEqual(
      [...figures].sort((a, b) => a - b),
      Array.from({ length: 13 }, (_, i) => i + 1),
    );
    const charts = page.in(".study figure");
    for (let i = 0; i < charts.count; i++) {
      await charts.nth(i).in("summary").click();
      await charts.nth(i).attached("tbody tr").nth(4).first();
    }
  });

  test("hindsight and limits are labelled, on the charts too", async (t) => {
    const page = await open(t);
    await page.labelled("As in the paper (hindsight)").check();
    await page.says("No fund could have earned these results");
    await assertShowsPlan(page, { ...QUICK, mode: "hindsight" });

    await page.field("limited").check();
    await page.field("limits.borrowing").fill("50");
    await page.says("No longer optimal:");
    const limited = { ...QUICK, mode: "hindsight", limits: { borrowing: 0.5 } };
    const { plan } = await assertShowsPlan(page, limited);
    assert.equal(await figureAt(page, "Peak leverage"), "1.5×");
    const empty = plan.years.filter(({ fund }) => fund <= 0).length;
    assert.ok(empty > plan.yearsBelowZero);
    assert.equal(await figureAt(page, "Years with no fund"), String(empty));
    await chart(page, "Funding ratio").says("Hindsight · With limits, not optimal");
  });

  test("a link of the first release opens whole", async (t) => {
    const page = await open(t, RELEASED_LINKS["target-benefit"]);
    assert.equal(await page.field("plan.contributionRate").value(), "12.5");
    const card = page.in("section.card", /^Does the fund last\?/);
    assert.ok((await card.labelled("Fund target").first()).checked);
    await assertShowsPlan(page, {
      history: "us",
      mode: "hindsight",
      horizon: 45,
      lastYear: 2020,
      limits: { borrowing: 1, shortSelling: 0.25 },
      plan: { targetRate: 0.5, contributionRate: 0.125, members: 42 },
      sampler: { prior: "shrinkage" },
    });
  });

  test("Copy link carries the settings and the chosen charts", async (t) => {
    const page = await open(t);
    await page.field("plan.targetRate").fill("57.3");
    await page.labelled("Gap by weights").check();
    const other = await open(t, await page.link());
    assert.equal(await other.field("plan.targetRate").value(), "57.3");
    assert.ok((await other.labelled("Gap by weights").first()).checked);
    await assertShowsPlan(other, { ...QUICK, plan: { targetRate: 0.573 } });
  });

  test("a long run shows progress and can be cancelled, and a short chain is warned of", async (t) => {
    const page = await open(t);
    await page.field("sampler.draws").fill("10000");
    await page.in(".study progress[value]").first();
    await page.press("Cancel");
    await page.says("The calculation was cancelled.");
    await page.in(".old-note").first();
    await page.field("sampler.draws").fill("10");
    await page.says("has not converged");
  });

  test("asked for the user's own history while none is loaded, it shows no other", async (t) => {
    const page = await open(t);
    await page.field("history").choose("own");
    await page.in("a").says("Load your own history");
    await page.attached(".study .chart").gone();
    await page.field("history").choose("us");
    await page.in("h2").says("from 1971 to 2024");
  });
});
