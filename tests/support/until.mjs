import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";

export const TIMEOUT_MS = Number(process.env.TEST_TIMEOUT_MS ?? 60_000);

/**
 * Asks again until `read` gives something. Playwright's own polling needs `eval` in the page.
 * `what` may be a function, which is asked only after a failure.
 */
export async function until(read, what = String(read)) {
  for (const end = performance.now() + TIMEOUT_MS; performance.now() < end; ) {
    const value = await read();
    if (value) return value;
    await setTimeout(30);
  }
  assert.fail(`waited in vain for ${typeof what === "function" ? what() : what}`);
}
