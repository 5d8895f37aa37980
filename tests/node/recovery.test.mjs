// The package's functions for Pelsser and Yang, called from Node.
import assert from "node:assert/strict";
import { test } from "node:test";
import { compareRecovery, InputError, studyRecovery } from "../../dist/index.js";

const crra = (gamma) => ({ crra: { gamma } });
const sahara = (alpha, beta, threshold = 1) => ({ sahara: { alpha, beta, threshold } });
const sum = (values) => values.reduce((total, value) => total + value, 0);

function assertNear(actual, expected, tolerance, input) {
  const isNear = expected.every((value, i) => Math.abs(actual[i] - value) <= tolerance);
  assert.ok(
    isNear && actual.length === expected.length,
    `${actual} is not ${expected}: ${JSON.stringify(input)}`,
  );
}

test("the chances are those of a separate implementation", async () => {
  const rows = [
    [0.1, 0.6, crra(5), true, [38.13, 51.73, 66.62]],
    [0.1, 0.6, crra(10), false, [17.3, 26.51, 39.13]],
    [0.6, 0.8, crra(5), true, [82.32, 89.07, 94.16]],
    [0.6, 0.6, sahara(5, 1), true, [75.37, 83.46, 89.55]],
    [0.6, 0.6, sahara(2, 0.1), true, [40.3, 77.82, 92.1]],
  ];
  for (const [rateReversion, funded, preference, useBenchmark, percents] of rows) {
    const market = { rateReversion };
    const input = { market, funded, preference, useBenchmark, levels: [1, 0.9, 0.8] };
    const { chances } = await studyRecovery(input);
    const expected = percents.map((percent) => percent / 100);
    assertNear(chances, expected, 5e-5, input);
  }
});

test("the weights are those of Tables 8 and 9", async () => {
  const rows = [
    ["nominal", crra(5), 1, [0.25, 2.17, -0.48, -0.94]],
    ["nominal", sahara(2, 0.1), 0.5, [0.64, 3.26, -0.6, -2.31]],
    ["indexed", sahara(5, 1), 1.5, [0.19, 0.33, 1.2, -0.71]],
  ];
  for (const [secondBond, preference, funded, printed] of rows) {
    const weightsAt = { time: 20, funded };
    const input = { funded: 0.6, preference, assets: { secondBond }, weightsAt };
    const { stock, firstBond, secondBond: second, cash } = (await studyRecovery(input)).weights;
    assertNear([stock, firstBond, second, cash], printed, 0.01, input);
  }
});

test("what is left out takes the paper's value, and each parameter counts", async () => {
  const plan = { funded: 0.7, preference: sahara(3, 0.5) };
  const market = {
    initialRate: 0.01,
    rateMean: 0.02,
    rateReversion: 0.6,
    rateVolatility: 0.026,
    inflationReversion: 0.03,
    inflationVolatility: 0.014,
    equityVolatility: 0.16,
    kernelLoading: { stock: -0.2, rate: 0.17, inflation: 0.12 },
    priceLoading: { stock: 0, rate: 0, inflation: 0.015 },
    correlation: { stockRate: -0.12, rateInflation: -0.06, stockInflation: -0.024 },
  };
  const assets = { secondBond: "nominal", firstMaturity: 5, secondMaturity: 30 };
  const paper = await studyRecovery(plan);
  assert.deepEqual(
    await studyRecovery({ ...plan, market, assets, horizon: 40, payoutYears: 20 }),
    paper,
  );

  const nudges = (tree) =>
    Object.entries(tree).flatMap(([key, value]) =>
      (typeof value === "number" ? [value + 0.01] : nudges(value)).map((to) => ({ [key]: to })),
    );
  for (const changed of [...nudges(market), { priceVolatility: 0.013 }]) {
    const result = await studyRecovery({ ...plan, market: changed });
    assert.notDeepEqual(result, paper, JSON.stringify(changed));
  }
});

test("today's stock weight is the formula's, away from the paper's case", async () => {
  for (const gamma of [0.5, 1, 3.7]) {
    const input = { funded: 1.25, horizon: 7, payoutYears: 31, preference: crra(gamma) };
    const { weights, returnSeeking, hedging } = await studyRecovery(input);
    // −ω_S / (σ_S γ), under equation (27).
    assertNear([weights.stock, hedging.stock], [0.2 / (0.16 * gamma), 0], 1e-12, input);
    const sums = [weights, returnSeeking, hedging].map((part) => sum(Object.values(part)));
    assertNear(sums, [1, 1 / gamma, 1 - 1 / gamma], 1e-12, input);
  }
});

test("γ = 1, α = 1, a tiny κ and a surplus all give a law whose quantiles invert it", async () => {
  const edges = [
    { preference: crra(1) },
    { preference: sahara(1, 0.3) },
    { market: { rateReversion: 1e-9 } },
    { market: { inflationReversion: 1e-12 } },
    { funded: 1.4 },
    { useBenchmark: false, lowerBound: 0 },
  ];
  for (const edge of edges) {
    const input = { funded: 0.8, horizon: 10, preference: sahara(5, 1), ...edge };
    const { quantiles: levels } = await studyRecovery({ ...input, probabilities: [0.1, 0.5, 0.7] });
    const { chances } = await studyRecovery({ ...input, levels });
    assertNear(chances, [0.9, 0.5, 0.3], 1e-8, input);
  }
});

test("SAHARA tends to CRRA as β falls", async () => {
  const figures = async (preference) => {
    const { chances, weights } = await studyRecovery({ funded: 0.6, preference });
    return [...chances, ...Object.values(weights)];
  };
  assertNear(await figures(sahara(4, 1e-7, 0)), await figures(crra(4)), 1e-10);
});

test("SAHARA tends to exponential utility as α and β grow together", async () => {
  const run = (preference) => studyRecovery({ funded: 0.6, preference });
  // Logarithmic utility's median is φ e^(c₂), and exponential utility's is φ + 2 c₂ β / α.
  const c2 = Math.log((await run(crra(1))).percentiles.p50 / 0.6);
  const { percentiles, weights } = await run(sahara(1e6, 2e5));
  assertNear([percentiles.p50, weights.stock], [0.6 + (2 * c2) / 5, 0.2 / 0.16 / (5 * 0.6)], 1e-8);
});

test("a lower bound is kept, and costs what it takes from the funding", async () => {
  const plan = { funded: 0.6, preference: sahara(5, 1), levels: [0.5, 0.8, 1] };
  const bounded = await studyRecovery({ ...plan, lowerBound: 0.5 });
  assert.deepEqual([bounded.chances[0], bounded.chanceBelowZero], [1, 0]);
  const poorer = await studyRecovery({ ...plan, funded: 0.6 - bounded.lowerBound.price });
  assertNear(bounded.chances.slice(1), poorer.chances.slice(1), 1e-9, plan);
  assertNear([bounded.lowerBound.chance], [1 - poorer.chances[0]], 1e-9, plan);
});

test("a comparison has each plan's own result, and null where a curve has no value", async () => {
  const plans = [{ preference: crra(5) }, { preference: sahara(2, 0.1), lowerBound: 0.5 }];
  const comparison = await compareRecovery({ funded: 0.6, plans });
  for (const [i, plan] of plans.entries()) {
    assert.deepEqual(comparison.plans[i].result, await studyRecovery({ funded: 0.6, ...plan }));
  }
  assert.deepEqual(
    comparison.plans[1].weightsByRatio.stock.map((weight) => weight === null),
    comparison.axes.ratios.map((ratio) => ratio <= 0.5),
  );
});

test("a comparison draws its curves on the axes that it is given", async () => {
  const plan = { preference: sahara(2, 0.1) };
  const input = { funded: 0.6, plans: [plan], time: 12.5, ratios: [3, 0.07], years: [] };
  const [{ weightsByRatio, weightsByYear }] = (await compareRecovery(input)).plans;
  const weightsAt = { time: 12.5, funded: 0.07 };
  const { weights } = await studyRecovery({ funded: 0.6, ...plan, weightsAt });
  assert.deepEqual([weightsByRatio.cash[1], weightsByYear.cash], [weights.cash, []]);
  await assert.rejects(compareRecovery({ ...input, ratios: [1, 0] }), { field: "ratios[1]" });
  await assert.rejects(compareRecovery({ ...input, years: [41] }), { field: "years[0]" });
});

test("bad input is refused by name, and the next call works", async () => {
  const plan = { funded: 0.8, preference: crra(5) };
  const correlation = { stockRate: 0.9, rateInflation: 0.9, stockInflation: -0.9 };
  const faults = [
    [{ preference: crra(0) }, "preference.crra.gamma"],
    [{ preference: sahara(-1, 1) }, "preference.sahara.alpha"],
    [{ preference: sahara(2, 0) }, "preference.sahara.beta"],
    [{ preference: undefined }, "preference"],
    [{ preference: { crra: [5] } }, "preference.crra"],
    [{ funded: NaN }, "funded"],
    [{ funded: 80 }, "funded"],
    [{ funded: "0.8" }, "funded"],
    [{ horizon: 2.5 }, "horizon"],
    [{ levels: [1, Infinity] }, "levels[1]"],
    [{ lowerBound: 0.9 }, "lowerBound"],
    [{ assets: { secondMaturity: 5 } }, "assets.secondMaturity"],
    [{ market: { correlation } }, "market.correlation"],
    [{ market: { kappa: 0.1 } }, "market.kappa"],
  ];
  const naming = (field) => (error) => {
    assert.ok(error instanceof InputError, error);
    assert.equal(error.field, field);
    return error.message.startsWith(field);
  };
  for (const [fault, field] of faults) {
    await assert.rejects(studyRecovery({ ...plan, ...fault }), naming(field));
  }
  await assert.rejects(
    compareRecovery({ funded: 0.8, plans: [{ preference: crra(5) }, { preference: crra(-1) }] }),
    naming("plans[1].preference.crra.gamma"),
  );
  assert.equal((await studyRecovery(plan)).chances[0].toFixed(4), "0.8232");
});

test("an aborted call rejects with the signal's reason", async () => {
  const reason = new Error("no longer wanted");
  const signal = AbortSignal.abort(reason);
  await assert.rejects(studyRecovery({ funded: 0.8, preference: crra(5) }, { signal }), reason);
});
