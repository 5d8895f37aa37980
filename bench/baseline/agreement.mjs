// Whether the package and the baseline, which draw different scenarios, give the same figures.
import { sized } from "../lib/measure.mjs";
import { callBaseline } from "./call.mjs";

const PATHS = sized(100_000, 20_000);
const LEVELS = { p5: 0.05, p25: 0.25, p50: 0.5, p75: 0.75, p95: 0.95 };
/** Wide enough that chance alone fails none of the tens of thousands of comparisons. */
const STANDARD_ERRORS = 5;
/** Relative: both sides may keep their paths in single precision. */
const ROUNDING = 1e-4;
/** Relative: the package reads a country's means test and tax from tables. */
const TABULATED = 0.005;

/**
 * How far apart two samples may put the share of scenarios that lie below some value.
 * @param {number} share
 */
const margin = (share) => STANDARD_ERRORS * Math.sqrt((2 * share * (1 - share)) / PATHS);

/** A percentile must lie between the baseline's percentiles a margin below and above its level. */
const BANDS = Object.values(LEVELS).flatMap((p) => [p - margin(p), p + margin(p)]);

/**
 * One line for each figure of `project` that is further from the baseline's than sampling explains.
 * @param {any} api
 * @param {object} plan What `project` takes, less `simulation`.
 * @returns {Promise<string[]>}
 */
export async function disagreements(api, plan) {
  const input = { ...plan, simulation: { paths: PATHS } };
  const { strategies } = await api.project(input);
  return Object.entries(callBaseline("figures", input, BANDS)).flatMap(([variant, baseline]) =>
    Object.entries(baseline).flatMap(([id, theirs]) => {
      const ours = strategies.find((/** @type {any} */ strategy) => strategy.id === id);
      return misses(ranges(ours, theirs), ROUNDING).map((miss) => `${variant}: ${id} ${miss}`);
    }),
  );
}

/**
 * The same for a household's headline, and for each year of its drawdown.
 * @param {any} api
 * @param {any} plan It names one strategy.
 * @returns {Promise<string[]>}
 */
export async function householdDisagreements(api, plan) {
  const input = { ...plan, simulation: { paths: PATHS } };
  const { strategies } = await api.project(input);
  const lived = await api.projectRetirement({ ...input, strategy: plan.strategies[0] });
  const { headline, retirement } = callBaseline("household", input, BANDS);
  return [
    ...misses(ranges(strategies[0], headline), TABULATED),
    ...misses(ranges(lived, retirement), TABULATED),
  ];
}

/** @typedef {{ name: string, value: number, low: number, high: number }} Range */

/**
 * @param {Range[]} all
 * @param {number} slack Relative.
 */
function misses(all, slack) {
  return all
    .filter(({ value, low, high }) => !(value >= low * (1 - slack) && value <= high * (1 + slack)))
    .map(({ name, value, low, high }) => `${name} is ${value}, and not ${low} to ${high}`);
}

/**
 * Each figure of one result, with the range that the baseline allows it.
 * @param {any} ours
 * @param {any} theirs
 * @returns {Range[]}
 */
function ranges(ours, theirs) {
  return Object.entries(theirs).flatMap(([name, expected]) => {
    if (name === "path") {
      return expected.flatMap((/** @type {number[]} */ bands, /** @type {number} */ year) =>
        percentileRanges(`balance in year ${year},`, ours.path[year]?.balance, bands),
      );
    }
    if (name === "years") {
      return expected.flatMap((/** @type {object} */ fans, /** @type {number} */ year) =>
        ranges(ours.years[year] ?? {}, fans).map((range) => ({
          ...range,
          name: `in year ${year} of retirement, ${range.name}`,
        })),
      );
    }
    if (Array.isArray(expected)) return percentileRanges(name, ours[name], expected);
    const allowed = name.startsWith("chance") ? margin((ours[name] + expected) / 2) : 0;
    return { name, value: ours[name], low: expected - allowed, high: expected + allowed };
  });
}

/**
 * @param {string} name
 * @param {any} percentiles
 * @param {number[]} bands A lower and an upper bound for each level.
 */
function percentileRanges(name, percentiles, bands) {
  return Object.keys(LEVELS).map((key, index) => ({
    name: `${name} ${key}`,
    value: percentiles?.[key],
    low: bands[2 * index],
    high: bands[2 * index + 1],
  }));
}
