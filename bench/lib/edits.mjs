// Timing a call after an edit, and on nothing that an earlier call has left.
import { percentile, sized, time } from "./measure.mjs";

/** @typedef {(input: any) => Promise<unknown>} Call */

const PATHS = sized(10_000, 100);
let made = 0;

/**
 * Every edit is new, and is of the salary, which a state pension, a means test and a tax all depend
 * on. So only the scenarios can be reused.
 * @param {any} input
 */
export const edited = (input) => ({
  ...input,
  member: { ...input.member, salary: input.member.salary + ++made },
  simulation: { ...input.simulation, paths: PATHS },
});

/**
 * A new seed and a new market as well, so that no scenario, price or table can be reused.
 * @param {any} input
 */
export const afresh = (input) => ({
  ...edited(input),
  simulation: { paths: PATHS, seed: made },
  market: { ...input.market, inflation: 0.025 + made / 1e8 },
});

/**
 * Each input's median time. They take turns, so that a machine whose speed drifts favours none.
 * @param {Call} call
 * @param {object[]} inputs
 */
export async function inTurns(call, inputs, { change = edited, rounds = 5 } = {}) {
  const times = inputs.map(() => /** @type {number[]} */ ([]));
  for (let round = 0; round < sized(rounds, 1); round++) {
    for (const [place, input] of inputs.entries()) {
      times[place].push(await time(() => call(change(input)), { runs: 3, warmUp: 1 }));
    }
  }
  return times.map((own) => percentile(own, 0.5));
}

/**
 * The largest of some figures, named for its case.
 * @param {{ which: string, value: number }[]} cases
 * @param {Omit<import("./measure.mjs").Figure, "value">} figure
 * @returns {import("./measure.mjs").Figure}
 */
export function worst(cases, figure) {
  const { which, value } = cases.reduce((a, b) => (b.value > a.value ? b : a));
  return { ...figure, name: `${figure.name}, at worst (${which})`, value };
}
