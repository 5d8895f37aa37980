// The job that members run: the answer for their own country, after each edit.
import assert from "node:assert/strict";
import { TIMED_PLAN } from "../baseline/plans.mjs";
import { afresh, edited, inTurns, worst } from "../lib/edits.mjs";
import { COUNTRIES, withPartner, withSixPots } from "../lib/households.mjs";
import { time } from "../lib/measure.mjs";

/** @typedef {import("../lib/measure.mjs").Figure} Figure */

const strategy = "balanced";

/**
 * @param {import("../lib/measure.mjs").Bench} bench
 * @returns {Promise<Figure[]>}
 */
export default async function measure({ api }) {
  const examples = await Promise.all(COUNTRIES.map((country) => api.example(country)));
  const american = examples[COUNTRIES.indexOf("us")];
  const sixPots = withSixPots(american);
  const households = [...examples, sixPots];
  const names = [
    ...COUNTRIES.map((code) => `the \`${code}\` example`),
    "a US couple with six pots",
  ];

  /** What the page asks for at each keystroke: one strategy's range, and its central scenario's years. */
  const answer = (/** @type {object} */ input) =>
    Promise.all([
      api.project({ ...input, strategies: [strategy] }),
      api.projectRetirement({ ...input, strategy, central: true }),
    ]);
  const claims = (/** @type {object} */ input) => api.compareClaims({ ...input, strategy });
  const answers = await inTurns(answer, households);
  const firstAnswers = await inTurns(answer, households, { change: afresh, rounds: 1 });
  const [plain, ...whole] = await inTurns(api.project, [TIMED_PLAN, ...households]);
  const couples = examples.map(withPartner);
  const [plainAgain, ...together] = await inTurns(api.project, [TIMED_PLAN, ...couples], {
    rounds: 1,
  });
  const compared = await inTurns(claims, examples, { rounds: 1 });
  const pairs = await claimingPairs(claims, [withPartner(american), sixPots]);

  const named = (/** @type {number[]} */ values) =>
    values.map((value, i) => ({ which: names[i], value }));
  return [
    ...named(answers).map(({ which, value }) => ({
      name: `The answer after an edit: ${which}`,
      value,
      unit: "ms",
    })),
    worst(named(firstAnswers).slice(0, -1), { name: "The answer with nothing kept", unit: "ms" }),
    { name: "All strategies after an edit: the plain job", value: plain, unit: "ms" },
    ...named(whole).map(({ which, value }, i) => ({
      name: `The same against the plain job: ${which}`,
      value: value / plain,
      unit: "×",
      atMost: households[i] === sixPots ? 5 : 2.5,
    })),
    worst(named(together.map((value) => value / plainAgain)), {
      name: "The same with a partner",
      unit: "×",
    }),
    worst(named(compared), { name: "`compareClaims` for one person", unit: "ms" }),
    ...["a US couple", "a US couple with six pots"].flatMap((which, i) => [
      { name: `\`compareClaims\`, the 81 pairs of ${which}`, value: pairs[i], unit: "ms" },
      { name: "The same against the plain job", value: pairs[i] / plain, unit: "×", atMost: 100 },
    ]),
  ];
}

/**
 * @param {(input: object) => Promise<any>} claims
 * @param {object[]} couples
 */
async function claimingPairs(claims, couples) {
  const times = [];
  for (const couple of couples) {
    const compare = async () => assert.equal((await claims(edited(couple))).claims.length, 81);
    times.push(await time(compare, { runs: 3, warmUp: 0 }));
  }
  return times;
}
