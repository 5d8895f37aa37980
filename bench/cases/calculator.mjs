// The calculator's functions: goals, scaling, and the largest run that is allowed.
import { TIMED_PLAN } from "../baseline/plans.mjs";
import { onNewWorker } from "../lib/long-run.mjs";
import { sized, time } from "../lib/measure.mjs";

const { member } = TIMED_PLAN;
const LARGEST = {
  member: { ...member, age: 0, retirementAge: 80 },
  simulation: { paths: sized(1_000_000, 20_000) },
};

/**
 * @param {import("../lib/measure.mjs").Bench} bench
 * @returns {Promise<import("../lib/measure.mjs").Figure[]>}
 */
export default async function measure({ api }) {
  let seed = 1;
  const fresh = (/** @type {number} */ paths, /** @type {number} */ years) =>
    time(
      () =>
        api.project({
          member: { ...member, age: 80 - years, retirementAge: 80 },
          simulation: { paths, seed: ++seed },
        }),
      { runs: 5, warmUp: 1 },
    );
  const [base, morePaths, moreYears] = [
    await fresh(10_000, 40),
    await fresh(100_000, 40),
    await fresh(10_000, 80),
  ];

  const goals = [];
  for (const strategy of ["balanced", "target", "recovery", "floor", "collective"]) {
    for (const adjust of ["contributionRate", "retirementAge"]) {
      for (const chance of [0.6, 0.9, 0.99]) {
        const solve = () =>
          api.solveGoal({
            member,
            simulation: { seed: ++seed },
            goal: { adjust, strategy, chance },
          });
        goals.push(await time(solve, { runs: 3, warmUp: 1 }));
      }
    }
  }
  return [
    {
      name: "A goal on new scenarios, the slowest of 30",
      value: Math.max(...goals),
      unit: "ms",
      atMost: 150,
    },
    { name: "10× the scenarios, in time", value: morePaths / base, unit: "×", atMost: 12 },
    { name: "2× the years, in time", value: moreYears / base, unit: "×", atMost: 2.4 },
    ...(await largestRun(api)),
  ];
}

/** @param {any} api */
async function largestRun(api) {
  const name = "1,000,000 scenarios × 80 years";
  const { seconds, megabytes, longestSilence, stopping } = await onNewWorker(api, (options) =>
    api.project(LARGEST, options),
  );
  return [
    { name: `${name}: time`, value: seconds, unit: "s" },
    { name: `${name}: memory`, value: megabytes, unit: "MB", atMost: 256 },
    { name: `${name}: longest wait for progress`, value: longestSilence, unit: "ms" },
    {
      name: `${name}: from cancelling to the next answer`,
      value: stopping,
      unit: "ms",
      atMost: 200,
    },
  ];
}
