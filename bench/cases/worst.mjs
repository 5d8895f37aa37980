// A search for the household that takes longest to project, and what it then takes in memory.
import { afresh, inTurns, worst } from "../lib/edits.mjs";
import { BURDENS, COUNTRIES } from "../lib/households.mjs";
import { onNewWorker } from "../lib/long-run.mjs";
import { sized, time } from "../lib/measure.mjs";

/**
 * @param {import("../lib/measure.mjs").Bench} bench
 * @returns {Promise<import("../lib/measure.mjs").Figure[]>}
 */
export default async function measure({ api }) {
  const found = [];
  for (const country of COUNTRIES.slice(0, sized(COUNTRIES.length, 1))) {
    const example = await api.example(country);
    const { input, burdens } = await slowest(api, example);
    const turns = { change: afresh, rounds: 2 };
    const [usual, ms] = await inTurns(api.project, [example, input], turns);
    found.push({ which: `\`${country}\`: ${burdens.join(", ")}`, value: ms / usual, ms, input });
  }
  const { input, ms } = found.reduce((a, b) => (b.ms > a.ms ? b : a));
  const goal = { adjust: "retirementAge", strategy: "balanced", chance: 0.99 };
  const drawing = { ...input.payout, drawdown: { rule: "flexible" } };
  /** @type {Record<string, object>} */
  const questions = {
    project: input,
    solveGoal: { ...input, goal },
    projectRetirement: { ...input, payout: drawing, strategy: "balanced" },
    compareClaims: { ...input, strategy: "balanced" },
  };
  const costs = [];
  for (const [which, question] of Object.entries(questions)) {
    const call = (/** @type {object} */ options) => api[which](afresh(question), options);
    costs.push({ which: `\`${which}\``, ...(await onNewWorker(api, call)) });
  }
  return [
    ...found.map(({ which, value }) => ({
      name: `With nothing kept, against its example: ${which}`,
      value,
      unit: "×",
      atMost: 10,
    })),
    { name: "The slowest household found, with nothing kept", value: ms, unit: "ms" },
    worst(
      costs.map(({ which, seconds }) => ({ which, value: seconds })),
      { name: "A question about it on a new worker: time", unit: "s" },
    ),
    worst(
      costs.map(({ which, megabytes }) => ({ which, value: megabytes })),
      { name: "The same: memory", unit: "MB", atMost: 256 },
    ),
  ];
}

/**
 * Adds each burden in turn, and keeps it if the projection gets slower.
 * @param {any} api
 * @param {any} example
 */
async function slowest(api, example) {
  const timed = (/** @type {object} */ input) =>
    time(() => api.project(afresh(input)), { runs: 1, warmUp: 0 });
  // A first run is slower than any burden makes it, and so must not count.
  const usual = await time(() => api.project(afresh(example)), { runs: 3 });
  let most = { input: example, burdens: /** @type {string[]} */ ([]), ms: usual };
  for (const [name, add] of Object.entries(BURDENS)) {
    const input = add(most.input);
    const ms = await timed(input);
    if (ms > most.ms) most = { input, burdens: [...most.burdens, name], ms };
  }
  return most;
}
