// The target benefit solver, and the whole study in the package and on the page.
import { readFileSync } from "node:fs";
import instantiate from "../../www/generated/studies/instantiate.js";
import { percentile, time } from "../lib/measure.mjs";

const RUNS = { runs: 500, warmUp: 300 };

/**
 * @param {import("../lib/measure.mjs").Bench} bench
 * @returns {Promise<import("../lib/measure.mjs").Figure[]>}
 */
export default async function measure({ api, open }) {
  const { forecasts, plan } = await api.studyTargetBenefit({ mode: "hindsight" });
  const input = {
    market: forecasts.map((/** @type {any} */ year) => year.moments),
    wage: 5000,
    fund: plan.years[0].openingFund,
    members: 40,
    contributionRate: 0.1,
    targetBenefits: plan.years.map((/** @type {any} */ year) => year.targetBenefit),
    targetFund: plan.targetFund,
    benefitWeight: 1,
    fundWeight: 10,
    discount: 0.95,
  };
  /** @param {object} input */
  const solve = (input) => time(() => api.solveTargetBenefit(input), RUNS);
  const file = readFileSync(new URL("../../dist/studies.wasm", import.meta.url));
  const solveInWasm = /** @type {any} */ (instantiate(new WebAssembly.Module(file)))
    .solveTargetBenefit;
  const json = JSON.stringify(input);
  /** @param {string} mode */
  const study = (mode) => time(() => api.studyTargetBenefit({ mode }), { runs: 5, warmUp: 1 });

  const appearances = [];
  for (let run = 0; run < 5; run++) {
    const page = await open("#target-benefit");
    await page.waitForFunction(() => document.querySelector("main .chart svg") !== null);
    appearances.push(await page.evaluate(() => performance.now()));
    await page.close();
  }
  return [
    {
      name: "`solveTargetBenefit`, 54 years and three assets",
      value: await solve({ ...input, market: input.market[0] }),
      unit: "ms",
      atMost: 1,
    },
    {
      name: "the same, with different moments each year",
      value: await solve(input),
      unit: "ms",
      atMost: 1,
    },
    {
      name: "the same in wasm, without the trip to the worker",
      value: await time(() => solveInWasm(json, () => {}, new Uint8Array()), RUNS),
      unit: "ms",
      atMost: 1,
    },
    { name: "`studyTargetBenefit`, by default", value: await study("realTime"), unit: "ms" },
    { name: "`studyTargetBenefit`, in hindsight", value: await study("hindsight"), unit: "ms" },
    {
      name: "the target benefit study, from opening the page to its charts",
      value: percentile(appearances, 0.5),
      unit: "ms",
      atMost: 2000,
    },
  ];
}
