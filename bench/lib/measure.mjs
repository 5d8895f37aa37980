// What the benchmark's cases are given, and what they give back.

/**
 * @typedef {object} Bench
 * @property {any} api The package, running in Node.
 * @property {(path?: string) => Promise<import("playwright-core").Page>} open A page of the site.
 */

/**
 * @typedef {object} Figure
 * @property {string} name
 * @property {number} value
 * @property {string} unit
 * @property {number} [atMost]
 * @property {number} [atLeast]
 */

/** With `--brief`, each case runs small and once. That shows that it works, and its figures mean nothing. */
const isBrief = process.argv.includes("--brief");

/** @type {(full: number, brief: number) => number} */
export const sized = (full, brief) => (isBrief ? brief : full);

/**
 * The median time of `job` in milliseconds, after a few runs to warm up.
 * @param {(run: number) => unknown} job
 */
export async function time(job, { runs = 15, warmUp = 3 } = {}) {
  const times = [];
  const skipped = sized(warmUp, 0);
  for (let run = 0; run < skipped + sized(runs, 1); run++) {
    const start = performance.now();
    await job(run);
    if (run >= skipped) times.push(performance.now() - start);
  }
  return percentile(times, 0.5);
}

/**
 * @param {number[]} values
 * @param {number} level
 */
export function percentile(values, level) {
  return values.toSorted((a, b) => a - b)[Math.ceil(level * values.length) - 1];
}
