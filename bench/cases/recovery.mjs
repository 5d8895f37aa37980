// Pelsser and Yang's study: the plain call, and the view as its slider moves.
import { percentile, time } from "../lib/measure.mjs";

const FRAME_MS = 16;

/**
 * @param {import("../lib/measure.mjs").Bench} bench
 * @returns {Promise<import("../lib/measure.mjs").Figure[]>}
 */
export default async function measure({ api, open }) {
  const preference = { sahara: { alpha: 2, beta: 0.1, threshold: 1 } };
  const call = await time((run) => api.studyRecovery({ funded: 0.6 + run / 100, preference }));

  const page = await open("#recovery");
  await page.locator("[data-question]").waitFor();
  const questions = await page
    .getByRole("group", { name: "Question" })
    .getByRole("radio")
    .evaluateAll((radios) => radios.map((radio) => radio.getAttribute("value")));
  const medians = [];
  for (const question of questions) {
    await page.locator(`input[value="${question}"]`).check();
    await page.locator(`[data-question="${question}"]`).waitFor();
    medians.push(percentile(await page.evaluate(dragSlider), 0.5));
  }
  // The costliest of the paper's cases: without the benchmark, two of the laws need quadrature.
  await page.locator('input[name="market.rateReversion"]').fill("0.1");
  await page.locator('input[value="benchmark"]').check();
  await page.locator('[data-question="benchmark"]').waitFor();
  medians.push(percentile(await page.evaluate(dragSlider), 0.5));

  const view = (/** @type {string} */ which, /** @type {number | undefined} */ value) => ({
    name: `Recovery study: from a slider's move to the new charts, ${which}`,
    value: value ?? NaN,
    unit: "ms",
    atMost: FRAME_MS,
  });
  return [
    { name: "`studyRecovery`", value: call, unit: "ms" },
    view("first question", medians[0]),
    view("slowest question", Math.max(...medians)),
  ];
}

/** Runs in the page. Each time covers the worker's round trip, the drawing and the layout. */
async function dragSlider() {
  const slider = /** @type {HTMLInputElement} */ (document.querySelector(".controls [type=range]"));
  const figures = /** @type {HTMLElement} */ (document.querySelector("[data-question]"));
  const times = [];
  for (let percent = 55; percent < 100; percent++) {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 20)));
    const start = performance.now();
    await new Promise((resolve) => {
      const observer = new MutationObserver(() => resolve(observer.disconnect()));
      observer.observe(figures, { attributeFilter: ["data-funded"] });
      slider.valueAsNumber = percent / 100;
      slider.dispatchEvent(new Event("input", { bubbles: true }));
    });
    figures.getBoundingClientRect();
    times.push(performance.now() - start);
  }
  return times.slice(10);
}
