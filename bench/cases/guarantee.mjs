// Luo and Peng's study: the simulation, and the fit of the regimes.
import { time } from "../lib/measure.mjs";

/**
 * @param {import("../lib/measure.mjs").Bench} bench
 * @returns {Promise<import("../lib/measure.mjs").Figure[]>}
 */
export default async function measure({ api }) {
  const few = { runs: 5, warmUp: 1 };
  const simulate = (/** @type {number} */ seed) =>
    api.studyGuarantee({ horizon: 30, simulation: { paths: 2000, rebalancesPerYear: 12, seed } });
  return [
    {
      name: "Guarantee study: 2,000 paths of 30 years, monthly, three strategies",
      value: await time(simulate, few),
      unit: "ms",
      atMost: 1000,
    },
    {
      name: "Two regimes fitted to 819 months",
      value: await time(() => api.fitRegimes(), few),
      unit: "ms",
    },
  ];
}
