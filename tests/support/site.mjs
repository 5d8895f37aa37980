// Serves dist/ and opens it for the browser tests: in Chromium, unless TEST_BROWSER is "firefox".
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { join } from "node:path";
import { after, before } from "node:test";
import { launchChromium, launchFirefox } from "../../scripts/lib/browsers.mjs";
import { serve } from "../../scripts/lib/server.mjs";
import { root } from "../../scripts/lib/shell.mjs";
import { TIMEOUT_MS } from "./until.mjs";

export const dist = join(root, "dist");
export const isFirefox = process.env.TEST_BROWSER === "firefox";

/** Starts the server and the browser for this test file. */
export function useSite() {
  const site = {
    /** Opens a page for one test, which fails if the page throws. `options` are Playwright's. */
    async open(test, path = "", options = {}) {
      const context = await site.browser.newContext({
        locale: "en-AU",
        viewport: { width: 1280, height: 900 },
        ...options,
      });
      context.setDefaultTimeout(TIMEOUT_MS);
      const page = await context.newPage();
      const errors = [];
      page.on("pageerror", (error) => errors.push(error.stack));
      test.after(async () => {
        // Firefox reports a download that the closing cuts short as an error of the page.
        const thrown = [...errors];
        await context.close();
        assert.deepEqual(thrown, []);
      });
      await options.prepare?.(page);
      await page.goto(new URL(path, site.url).href);
      return page;
    },
  };
  let server;
  before(async () => {
    server = await serve(dist);
    site.url = server.url;
    site.browser = await (isFirefox ? launchFirefox() : launchChromium());
  });
  after(async () => {
    await site.browser?.close();
    server?.close();
  });
  return site;
}

/** The only rules of axe-core that look at colours, and so can differ in the dark. */
const COLOUR_RULES = ["color-contrast", "link-in-text-block"];

/** Runs axe-core on the page as it stands, in light and in dark. */
export async function assertAccessible(page, schemes = ["light", "dark"]) {
  await page.evaluate(createRequire(import.meta.url)("axe-core").source);
  for (const colorScheme of schemes) {
    await page.emulateMedia({ colorScheme });
    await page
      .locator(colorScheme === "dark" ? ".ps.dark" : ".ps:not(.dark)")
      .first()
      .waitFor();
    const rules =
      colorScheme === "dark"
        ? { runOnly: COLOUR_RULES }
        : { rules: { "target-size": { enabled: true } } };
    // Describing and sending every element that passes would take longer than the check.
    const options = { resultTypes: ["violations"], ...rules };
    const violations = await page.evaluate(async (it) => (await axe.run(it)).violations, options);
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`),
    );
    assert.deepEqual(found, [], `axe-core, ${colorScheme}`);
  }
}

export async function assertNoSidewaysScroll(page) {
  const [content, screen] = await page.evaluate(() => [
    document.documentElement.scrollWidth,
    document.documentElement.clientWidth,
  ]);
  assert.ok(content <= screen, `the page is ${content} px wide on a screen of ${screen} px`);
}
