// The calculator against the same job in NumPy, and against PyPI's monteplan.
// With BENCH_PLANS=varied, the agreement with NumPy is checked on many more members and markets.
import { disagreements, householdDisagreements } from "../baseline/agreement.mjs";
import { callBaseline, timeBaseline } from "../baseline/call.mjs";
import {
  TIMED_HOUSEHOLD,
  TIMED_PLAN,
  VARIED_HOUSEHOLDS,
  VARIED_PLANS,
} from "../baseline/plans.mjs";
import { percentile, sized, time } from "../lib/measure.mjs";

/** The two sides take turns, so that a machine whose speed drifts favours neither. */
const ROUNDS = sized(3, 1);

/**
 * @param {import("../lib/measure.mjs").Bench} bench
 * @returns {Promise<import("../lib/measure.mjs").Figure[]>}
 */
export default async function measure({ api }) {
  // A projection that finds another call waiting is not shared with the second worker.
  const onOneWorker = (/** @type {object} */ input) =>
    Promise.all([api.checkInput(input), api.project(input)]);
  /** @type {Record<string, Record<string, number>>[]} */
  const rounds = [];
  while (rounds.length < ROUNDS) {
    rounds.push({
      ...timeBaseline(TIMED_PLAN),
      ours: await timeProject(api.project),
      alone: await timeProject(onOneWorker),
    });
  }
  const [plain, tuned, ours, alone] = ["plain", "tuned", "ours", "alone"].map((side) =>
    medians(rounds.map((round) => round[side])),
  );
  const peer = callBaseline("peer", TIMED_PLAN);
  const household = await timeHousehold(api);
  const numpyHousehold = callBaseline("household-time", TIMED_HOUSEHOLD);
  await requireAgreement(api);

  const { input, strategies } = await api.project(TIMED_PLAN);
  const pathSteps = input.simulation.paths * (strategies[0].path.length - 1) * strategies.length;
  const ourRate = pathSteps / ours.seed / 1000;
  const peerRate = peer.pathSteps / peer.time / 1000;
  const rows = /** @type {[string, number, string, number?][]} */ ([
    ["`project`: a new seed", ours.seed, "ms"],
    ["`project`: a new market", ours.market, "ms"],
    ["`project`: a changed member input", ours.member, "ms"],
    ["`project` on one worker: a new seed", alone.seed, "ms"],
    ["`project` on one worker: a changed member input", alone.member, "ms"],
    ["Plain NumPy: the whole job", plain.seed, "ms"],
    ["Plain NumPy: on kept scenarios", plain.member, "ms"],
    ["Tuned NumPy: the whole job", tuned.seed, "ms"],
    ["Tuned NumPy: on kept scenarios", tuned.member, "ms"],
    ["A new seed, against plain NumPy's whole job", plain.seed / ours.seed, "×", 6],
    ["A new market, against plain NumPy's whole job", plain.seed / ours.market, "×", 6],
    ["A changed member input, against plain NumPy's whole job", plain.seed / ours.member, "×", 15],
    [
      "A changed member input, against plain NumPy on kept scenarios",
      plain.member / ours.member,
      "×",
    ],
    ["A new seed, against tuned NumPy's whole job", tuned.seed / ours.seed, "×", 3.5],
    [
      "A changed member input, against tuned NumPy on kept scenarios",
      tuned.member / ours.member,
      "×",
      5,
    ],
    ["`project`: path-steps a second, eleven strategies yearly", ourRate, "million"],
    ["monteplan: path-steps a second, one strategy monthly", peerRate, "million"],
    ["Path-steps a second, against monteplan", ourRate / peerRate, "×"],
    ["The household's job: a new seed", household, "ms"],
    ["The household's job in plain NumPy, which searches on each path", numpyHousehold, "ms"],
    ["The household's job, against plain NumPy", numpyHousehold / household, "×", 6],
  ]);
  return rows.map(([name, value, unit, atLeast]) => ({ name, value, unit, atLeast }));
}

/** @param {Record<string, number>[]} rounds */
function medians(rounds) {
  const of = (/** @type {string} */ job) => rounds.map((times) => times[job]);
  return Object.fromEntries(Object.keys(rounds[0]).map((job) => [job, percentile(of(job), 0.5)]));
}

/**
 * Every run has an input of its own, so that no result can be reused.
 * @param {(input: object) => Promise<unknown>} project
 */
async function timeProject(project) {
  const changing = (/** @type {(run: number) => object} */ change) =>
    time((run) => project({ ...TIMED_PLAN, ...change(run) }), { runs: 21, warmUp: 10 });
  return {
    seed: await changing((run) => ({ simulation: { seed: 100 + run } })),
    market: await changing((run) => ({ market: { rateVolatility: 0.0101 + run / 1e5 } })),
    member: await changing((run) => ({
      member: { ...TIMED_PLAN.member, contributionRate: 0.1 + run / 1000 },
    })),
  };
}

/**
 * The headline and the drawdown of one strategy.
 * @param {any} api
 */
function timeHousehold(api) {
  return time(async (run) => {
    const input = { ...TIMED_HOUSEHOLD, simulation: { seed: 100 + run } };
    await api.project(input);
    await api.projectRetirement({ ...input, strategy: input.strategies[0] });
  });
}

/** @param {any} api */
async function requireAgreement(api) {
  const isVaried = process.env.BENCH_PLANS === "varied";
  const jobs = /** @type {const} */ ([
    [disagreements, { "the timed plan": TIMED_PLAN, ...(isVaried && VARIED_PLANS) }],
    [
      householdDisagreements,
      { "the timed household": TIMED_HOUSEHOLD, ...(isVaried && VARIED_HOUSEHOLDS) },
    ],
  ]);
  const reports = [];
  for (const [compare, plans] of jobs) {
    for (const [name, plan] of Object.entries(plans)) {
      const found = await compare(api, plan);
      if (found.length > 0) {
        reports.push(
          [`${name}: ${found.length} figures, among them`, ...found.slice(0, 8)].join("\n  "),
        );
      }
    }
  }
  if (reports.length > 0) {
    throw new Error(`The package and the NumPy baseline disagree.\n${reports.join("\n")}`);
  }
}
