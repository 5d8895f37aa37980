// The job that members run: the answer for their own country, after each edit.
import { TIMED_PLAN } from "../baseline/plans.mjs";
import { afresh, inTurns, worst } from "../lib/edits.mjs";
import { COUNTRIES, withPartner, withSixPots } from "../lib/households.mjs";

/** @typedef {import("../lib/measure.mjs").Figure} Figure */

const strategy = "balanced";

/**
 * @param {import("../lib/measure.mjs").Bench} bench
 * @returns {Promise<Figure[]>}
 */
export default async function measure({ api }) {
  const examples = await Promise.all(COUNTRIES.map((country) => api.example(country)));
  const sixPots = withSixPots(examples[COUNTRIES.indexOf("us")]);
  const households = [...examples, sixPots];
  const names = [
    ...COUNTRIES.map((code) => `the \`${code}\` example`),
    "a US couple with six pots",
  ];

  /** What the page asks for at each keystroke: one strategy's range, and its years. */
  const answer = (/** @type {object} */ input) =>
    Promise.all([
      api.project({ ...input, strategies: [strategy] }),
      api.projectRetirement({ ...input, strategy }),
    ]);
  const claims = (/** @type {object} */ input) => api.compareClaims({ ...input, strategy });
  const answers = await inTurns(answer, households);
  const firstAnswers = await inTurns(answer, households, { change: afresh, rounds: 3 });
  const [plain, ...whole] = await inTurns(api.project, [TIMED_PLAN, ...households]);
  const couples = examples.map(withPartner);
  const [plainAgain, ...together] = await inTurns(api.project, [TIMED_PLAN, ...couples], {
    rounds: 3,
  });
  const compared = await inTurns(claims, households, { rounds: 1 });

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
    worst(named(compared).slice(0, -1), { name: "`compareClaims` for one person", unit: "ms" }),
    { name: `\`compareClaims\` for ${names.at(-1)}`, value: compared[examples.length], unit: "ms" },
  ];
}
