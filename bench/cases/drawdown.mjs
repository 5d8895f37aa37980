// Drawdown and the replay in each country, and how they scale.
import { edited, inTurns, worst } from "../lib/edits.mjs";
import { COUNTRIES, withPartner } from "../lib/households.mjs";
import { onNewWorker } from "../lib/long-run.mjs";
import { sized, time } from "../lib/measure.mjs";

/** @typedef {import("../lib/measure.mjs").Figure} Figure */

const RULES = ["level", "percent", "flexible", "guardrails"];

/**
 * @param {import("../lib/measure.mjs").Bench} bench
 * @returns {Promise<Figure[]>}
 */
export default async function measure({ api }) {
  const examples = await Promise.all(COUNTRIES.map((country) => api.example(country)));
  return [
    ...(await drawdowns(api, examples)),
    ...(await scaling(api, examples[0])),
    ...(await largestRun(api, drawing(withPartner(examples[0]), "guardrails"))),
  ];
}

/**
 * @param {any} input
 * @param {string} rule
 */
function drawing(input, rule) {
  return { ...input, payout: { ...input.payout, drawdown: { rule } }, strategy: "balanced" };
}

/**
 * @param {any} api
 * @param {any[]} examples
 * @returns {Promise<Figure[]>}
 */
async function drawdowns(api, examples) {
  /** @type {(call: import("../lib/edits.mjs").Call, input: object) => Promise<number>} */
  const timeEdit = (call, input) => time(() => call(edited(input)), { runs: 3, warmUp: 0 });
  const projected = [];
  const replayed = [];
  for (const example of examples) {
    for (const rule of RULES.slice(0, sized(4, 1))) {
      const [input, which] = [drawing(example, rule), `${example.country}, ${rule}`];
      projected.push({ which, value: await timeEdit(api.projectRetirement, input) });
      replayed.push({ which, value: await timeEdit(api.replayHistory, input) });
    }
  }
  return [
    worst(projected, { name: "A drawdown from 35 to 92, after an edit", unit: "ms", atMost: 60 }),
    worst(replayed, { name: "Its replay on US history", unit: "ms", atMost: 10 }),
  ];
}

/**
 * @param {any} api
 * @param {any} example
 * @returns {Promise<Figure[]>}
 */
async function scaling(api, example) {
  let seed = 1;
  const withIncomes = (/** @type {number} */ count) => {
    const incomes = Array.from({ length: count }, (_, i) => ({
      amount: 16_000 / count,
      fromAge: 67 + ((7 * i) % 20),
      toAge: 88 + (i % 4),
      index: ["prices", "wages", "none"][i % 3],
    }));
    return { ...drawing(example, "level"), incomes };
  };
  const both = async (/** @type {any} */ { strategy, ...input }) => {
    await api.project(input);
    await api.projectRetirement({ ...input, strategy });
  };
  const fresh = (/** @type {number} */ paths) =>
    time(() => both({ ...drawing(example, "level"), simulation: { paths, seed: ++seed } }), {
      runs: 3,
      warmUp: 1,
    });
  const moreScenarios = (await fresh(100_000)) / (await fresh(10_000));
  const [few, many] = await inTurns(both, [withIncomes(8), withIncomes(80)], { rounds: 1 });
  const job = "A headline and its drawdown";
  return [
    { name: `${job}: 10× the scenarios, in time`, value: moreScenarios, unit: "×", atMost: 12 },
    { name: `${job}: 80 incomes against 8, in time`, value: many / few, unit: "×", atMost: 10 },
  ];
}

/**
 * @param {any} api
 * @param {any} plan
 * @returns {Promise<Figure[]>}
 */
async function largestRun(api, plan) {
  const name = "A couple's drawdown on 1,000,000 scenarios";
  const input = { ...plan, simulation: { paths: sized(1_000_000, 20_000) } };
  const { seconds, megabytes } = await onNewWorker(api, (options) =>
    api.projectRetirement(input, options),
  );
  return [
    { name: `${name}: time`, value: seconds, unit: "s" },
    { name: `${name}: memory`, value: megabytes, unit: "MB", atMost: 256 },
  ];
}
