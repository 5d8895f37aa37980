// Whether `project` and the baseline, which draw different scenarios, give the same figures.
import { callBaseline } from "./call.mjs";

const PATHS = 200_000;
const LEVELS = { p5: 0.05, p25: 0.25, p50: 0.5, p75: 0.75, p95: 0.95 };
/** Wide enough that chance alone fails none of the tens of thousands of comparisons. */
const STANDARD_ERRORS = 5;
/** Relative: both sides may keep their paths in single precision. */
const ROUNDING = 1e-4;

/**
 * How far apart two samples may put the share of scenarios that lie below some value.
 * @param {number} share
 */
const margin = (share) => STANDARD_ERRORS * Math.sqrt((2 * share * (1 - share)) / PATHS);

/**
 * One line for each figure of `project` that is further from the baseline's than sampling explains.
 * A percentile must lie between the baseline's percentiles a margin below and above its level.
 * @param {any} api
 * @param {object} plan What `project` takes, less `simulation`.
 * @returns {Promise<string[]>}
 */
export async function disagreements(api, plan) {
  const input = { ...plan, simulation: { paths: PATHS } };
  const { strategies } = await api.project(input);
  const bands = Object.values(LEVELS).flatMap((p) => [p - margin(p), p + margin(p)]);
  return Object.entries(callBaseline("figures", input, bands)).flatMap(([variant, baseline]) =>
    Object.entries(baseline).flatMap(([id, theirs]) => {
      const ours = strategies.find((/** @type {any} */ strategy) => strategy.id === id);
      return ranges(ours, theirs)
        .filter(({ value, low, high }) => !(value >= low && value <= high))
        .map(
          ({ name, value, low, high }) =>
            `${id} ${name} is ${value}; the ${variant} baseline allows ${low} to ${high}`,
        );
    }),
  );
}

/**
 * Each figure of one strategy, with the range that the baseline allows it.
 * @param {any} ours
 * @param {any} theirs
 */
function ranges(ours, theirs) {
  return Object.entries(theirs).flatMap(([name, expected]) => {
    if (name === "path") {
      return expected.flatMap((/** @type {number[]} */ bands, /** @type {number} */ year) =>
        percentileRanges(`balance in year ${year},`, ours.path[year]?.balance, bands),
      );
    }
    if (Array.isArray(expected)) return percentileRanges(name, ours[name], expected);
    if (!name.startsWith("chance")) return range(name, ours[name], expected, expected);
    const allowed = margin((ours[name] + expected) / 2);
    return range(name, ours[name], expected - allowed, expected + allowed);
  });
}

/**
 * @param {string} name
 * @param {any} percentiles
 * @param {number[]} bands A lower and an upper bound for each level.
 */
function percentileRanges(name, percentiles, bands) {
  return Object.keys(LEVELS).map((key, index) =>
    range(`${name} ${key}`, percentiles?.[key], bands[2 * index], bands[2 * index + 1]),
  );
}

/**
 * @param {string} name
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
function range(name, value, low, high) {
  return { name, value, low: low * (1 - ROUNDING), high: high * (1 + ROUNDING) };
}
