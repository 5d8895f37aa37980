// The tailored strategy: solved, and then judged on new scenarios.
import { member } from "../baseline/plans.mjs";
import { time } from "../lib/measure.mjs";

const partner = { ...member, age: 33, salary: 60_000, balance: 40_000 };

/**
 * @param {import("../lib/measure.mjs").Bench} bench
 * @returns {Promise<import("../lib/measure.mjs").Figure[]>}
 */
export default async function measure({ api }) {
  let seed = 1;
  const australia = await api.example("au");
  const inputs = {
    "the reference member": { member },
    "Australia's example": australia,
    "an Australian couple": { ...australia, partner },
  };
  /** @type {import("../lib/measure.mjs").Figure[]} */
  const figures = [];
  for (const [name, input] of Object.entries(inputs)) {
    const run = () =>
      api.project({ ...input, strategies: ["tailored"], simulation: { seed: ++seed } });
    figures.push({
      name: `Tailored, for ${name}`,
      value: await time(run, { runs: 7 }),
      unit: "ms",
      atMost: 300,
    });
  }
  return figures;
}
