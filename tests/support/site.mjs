// Serves dist/ and opens it for the browser tests: in Chromium, unless TEST_BROWSER is "firefox".
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before } from "node:test";
import { launchChromium, launchFirefox } from "../../scripts/lib/browsers.mjs";
import { serve } from "../../scripts/lib/server.mjs";
import { root } from "../../scripts/lib/shell.mjs";
import { TIMEOUT_MS } from "./until.mjs";

export const dist = join(root, "dist");
export const isFirefox = process.env.TEST_BROWSER === "firefox";

/** Or each page would start a process of its own. */
const ONE_PROCESS = ["--renderer-process-limit=1"];
const DESKTOP = { width: 1280, height: 900 };

/** Starts the server and the browser for this test file. */
export function useSite() {
  const contexts = new Map();

  /**
   * The site stores nothing, so tests with the same settings can share a context. Its first page
   * stays open and keeps the process warm, which takes over a third off each later load.
   */
  async function contextFor(settings, isAlone) {
    const key = isAlone ? Symbol() : JSON.stringify(settings);
    if (!contexts.has(key)) {
      const context = await site.browser.newContext(settings);
      context.setDefaultTimeout(TIMEOUT_MS);
      await context.newPage();
      contexts.set(key, context);
    }
    return contexts.get(key);
  }

  const site = {
    /**
     * Opens a page for one test, which fails if the page throws. `options` are Playwright's. A test
     * that sets the clock or weighs the heap needs `isAlone`.
     */
    async open(test, path = "", { prepare, viewport = DESKTOP, isAlone, ...options } = {}) {
      const context = await contextFor({ locale: "en-AU", viewport: DESKTOP, ...options }, isAlone);
      const page = await context.newPage();
      if (viewport !== DESKTOP) await page.setViewportSize(viewport);
      const errors = [];
      page.on("pageerror", (error) => errors.push(error.stack));
      test.after(async () => {
        // Firefox reports a download that the closing cuts short as an error of the page.
        const thrown = [...errors];
        await page.close();
        assert.deepEqual(thrown, []);
      });
      await prepare?.(page);
      await page.goto(new URL(path, site.url).href);
      return page;
    },
  };
  let server;
  before(async () => {
    server = await serve(dist);
    site.url = server.url;
    site.browser = await (isFirefox ? launchFirefox() : launchChromium(ONE_PROCESS));
  });
  after(async () => {
    await site.browser?.close();
    server?.close();
  });
  return site;
}

const AXE = readFileSync(new URL(import.meta.resolve("axe-core/axe.min.js")), "utf8");
/** The only rules of axe-core that look at colours, and so can differ in the dark. */
const COLOUR_RULES = ["color-contrast", "link-in-text-block"];

/** Runs axe-core on the page as it stands: its colours in each of `schemes`, and all else once. */
export async function assertAccessible(page, schemes = ["light", "dark"]) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(AXE);
  await assertNoViolations(page, "light", { rules: { "target-size": { enabled: true } } });
  if (schemes.includes("dark")) await assertNoViolations(page, "dark", { runOnly: COLOUR_RULES });
}

async function assertNoViolations(page, colorScheme, checks) {
  await page.emulateMedia({ colorScheme });
  await page
    .locator(colorScheme === "dark" ? ".ps.dark" : ".ps:not(.dark)")
    .first()
    .waitFor();
  // Describing and sending every element that passes would take longer than the check.
  const options = { resultTypes: ["violations"], ...checks };
  const violations = await page.evaluate(async (it) => (await axe.run(it)).violations, options);
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`),
  );
  assert.deepEqual(found, [], `axe-core, ${colorScheme}`);
}

export async function assertNoSidewaysScroll(page) {
  const [content, screen] = await page.evaluate(() => [
    document.documentElement.scrollWidth,
    document.documentElement.clientWidth,
  ]);
  assert.ok(content <= screen, `the page is ${content} px wide on a screen of ${screen} px`);
}
