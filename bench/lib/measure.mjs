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

/**
 * The median time of `job` in milliseconds, after a few runs to warm up.
 * @param {(run: number) => unknown} job
 */
export async function time(job, { runs = 15, warmUp = 3 } = {}) {
  const times = [];
  for (let run = 0; run < warmUp + runs; run++) {
    const start = performance.now();
    await job(run);
    if (run >= warmUp) times.push(performance.now() - start);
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
