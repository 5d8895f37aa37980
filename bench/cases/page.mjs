// The calculator's page: what it downloads, and how closely the answer follows a slider.
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { percentile, sized } from "../lib/measure.mjs";

/** Long enough for a page to do all that it can with what it has. */
const SETTLE_MS = 2000;
const MOVES = sized(200, 10);

/**
 * @param {import("../lib/measure.mjs").Bench} bench
 * @returns {Promise<import("../lib/measure.mjs").Figure[]>}
 */
export default async function measure({ open }) {
  const page = await open();
  await page.addInitScript(noteDownloadsAtFirstAnswer);
  await page.reload();
  const noted = await page.waitForFunction(() => /** @type {any} */ (window).downloads);
  /** @type {string[]} */
  const addresses = await noted.jsonValue();
  let bytes = 0;
  for (const address of new Set(addresses.filter((name) => name.startsWith("http")))) {
    bytes += gzipSync(await (await fetch(address)).arrayBuffer()).length;
  }

  const trips = await roundTrips(await open());
  const { paints, longest } = await page.evaluate(dragSlider, MOVES);
  const session = await page.context().newCDPSession(page);
  await session.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  const slowed = await page.evaluate(dragSlider, MOVES);
  await slowDownWorkers(page, 4);
  const allSlowed = await page.evaluate(dragSlider, MOVES);
  return [
    {
      name: "Downloaded before the first answer, gzipped",
      value: bytes / 1000,
      unit: "kB",
      atMost: 300,
    },
    { name: "Round trips that the first answer waits for", value: trips, unit: "", atMost: 3 },
    { name: "Input to paint, median", value: percentile(paints, 0.5), unit: "ms" },
    {
      name: "Input to paint, 95th percentile",
      value: percentile(paints, 0.95),
      unit: "ms",
      atMost: 33,
    },
    {
      name: "The same, with the page's thread slowed four times",
      value: percentile(slowed.paints, 0.95),
      unit: "ms",
      atMost: 100,
    },
    {
      name: "The same, with the workers slowed too",
      value: percentile(allSlowed.paints, 0.95),
      unit: "ms",
      atMost: 120,
    },
    {
      name: "Main-thread tasks over 50 ms, in 200 slider moves",
      value: longest.length,
      unit: "",
      atMost: 0,
    },
  ];
}

/**
 * Holds every request back until the page asks for no more, answers them together, and counts how
 * often that happens before there is an answer.
 * @param {import("playwright-core").Page} page
 */
async function roundTrips(page) {
  /** @type {import("playwright-core").Route[]} */
  const held = [];
  const address = page.url();
  await page.goto("about:blank");
  await page.route(/^http/, (route) => void held.push(route));
  const visit = page.goto(address);
  await sleep(SETTLE_MS);
  let trips = 0;
  do {
    if (held.length === 0) throw new Error("The page asks for nothing more, and has no answer.");
    await Promise.all(held.splice(0).map((route) => route.continue()));
    trips++;
    await sleep(SETTLE_MS);
  } while ((await page.locator("[part=answer]").count()) === 0);
  await visit;
  await page.close();
  return trips;
}

/** Runs in the page, from its start, because the lazy parts load straight after the answer. */
function noteDownloadsAtFirstAnswer() {
  const look = () => {
    if (!document.querySelector("pension-scope")?.shadowRoot?.querySelector("[part=answer]")) {
      return void setTimeout(look);
    }
    const names = performance.getEntriesByType("resource").map(({ name }) => name);
    Object.assign(window, { downloads: [location.href, ...names] });
  };
  look();
}

/**
 * Chromium slows only the page's own thread, so each worker is made to wait before it replies.
 * @param {import("playwright-core").Page} page
 * @param {number} rate
 */
async function slowDownWorkers(page, rate) {
  if (page.workers().length === 0) throw new Error("The page has no worker to slow down.");
  page.on("worker", (worker) => worker.evaluate(stretchWork, rate).catch(() => {}));
  await Promise.all(page.workers().map((worker) => worker.evaluate(stretchWork, rate)));
}

/**
 * Runs in a worker.
 * @param {number} rate
 */
async function stretchWork(rate) {
  const scope = /** @type {any} */ (self);
  while (!scope.onmessage) await new Promise((resolve) => setTimeout(resolve));
  const { onmessage, postMessage } = scope;
  let since = performance.now();
  scope.onmessage = (/** @type {MessageEvent} */ event) => {
    since = performance.now();
    onmessage(event);
  };
  scope.postMessage = (/** @type {unknown[]} */ ...reply) => {
    setTimeout(() => postMessage.apply(scope, reply), (rate - 1) * (performance.now() - since));
  };
}

/**
 * Runs in the page. Each time ends in the first task after the frame that shows the new answer.
 * @param {number} moves
 */
async function dragSlider(moves) {
  const element = /** @type {HTMLElement} */ (document.querySelector("pension-scope"));
  const field = element.shadowRoot
    ?.querySelector('[name="member.ownContributionRate"]')
    ?.closest(".field");
  const slider = /** @type {HTMLInputElement} */ (field?.querySelector("[type=range]"));
  /** @type {number[]} */
  const longest = [];
  new PerformanceObserver((list) =>
    longest.push(...list.getEntries().map(({ duration }) => duration)),
  ).observe({ type: "longtask" });
  /** @type {{ rate: number, resolve(value?: unknown): void } | undefined} */
  let waiting;
  const answer = /** @type {Element} */ (element.shadowRoot?.querySelector("[part=answer]"));
  const changes = { subtree: true, characterData: true, childList: true, attributes: true };
  new MutationObserver(() => waiting?.resolve()).observe(answer, changes);
  // Where the rounded figures stay the same, the whole projection ends the wait.
  element.addEventListener("pension-result", (event) => {
    const { ownContributionRate } = /** @type {CustomEvent} */ (event).detail.input.member;
    if (waiting && Math.abs(ownContributionRate - waiting.rate) < 1e-6) waiting.resolve();
  });
  const paints = [];
  for (let move = 0; move < moves; move++) {
    // Now and then the finger rests, and the other cards start.
    await new Promise((resolve) => setTimeout(resolve, move % 25 === 24 ? 230 : 5));
    const [start, rate] = [performance.now(), 0.005 + (move % 40) * 0.005];
    slider.valueAsNumber = rate;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    await new Promise((resolve) => {
      waiting = { rate, resolve };
    });
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    paints.push(performance.now() - start);
  }
  return { paints, longest };
}
