// A host's page on one local origin, and dist/ under a sub-path of another.
import assert from "node:assert/strict";
import { extname } from "node:path";
import { serve } from "../../scripts/lib/server.mjs";
import { dist } from "./site.mjs";
import { until } from "./until.mjs";

const SUB_PATH = "/tools/pension%20scope/";
const TYPES = { "": "text/html; charset=utf-8", ".js": "text/javascript", ".css": "text/css" };

/** ORIGIN and FOLDER, in a page or a policy, stand for where the files are; HOST for the page's origin. */
export const STRICT =
  "default-src 'none'; script-src ORIGIN 'wasm-unsafe-eval'; connect-src ORIGIN; worker-src blob:";
export const SCRIPT = '<script type="module" src="FOLDERembed.js"></script>';
/** These tests are about the page, so a few scenarios are enough. */
export const simulation = { paths: 200 };
export const elementWith = (attributes, content = "") =>
  `<pension-scope paths="${simulation.paths}" ${attributes}>${content}</pension-scope>`;
export const ELEMENT = elementWith('age="40" locale="en-AU" currency="AUD"');

/**
 * Starts both servers for one test. `files` are further files of the host's, by path.
 * `answer(name, response)` may serve one of ours in its own way, and returns true if it has.
 */
export async function serveHost(test, options = {}) {
  const { body = SCRIPT + ELEMENT, policy = STRICT, files = {}, answer } = options;
  const requests = [];
  const ours = await serve(dist, {
    handle(request, response) {
      if (!request.url.startsWith(SUB_PATH)) return Boolean(response.writeHead(404).end());
      request.url = request.url.slice(SUB_PATH.length - 1);
      requests.push(request.url.slice(1));
      return answer?.(request.url.slice(1), response) ?? false;
    },
  });
  const folder = new URL(SUB_PATH, ours.url).href;
  const fill = (text) =>
    text
      .replaceAll("FOLDER", folder)
      .replaceAll("ORIGIN", new URL(folder).origin)
      .replaceAll("HOST", new URL(url).origin);
  const page = `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width">
    <title>A host</title><main><h1>A host</h1>${body}</main>`;
  const theirs = await serve(dist, {
    handle(request, response) {
      options.onHostRequest?.(request);
      const path = request.url.replace(/\?.*/, "");
      const content = path === "/" ? page : files[path];
      if (content === undefined) return Boolean(response.writeHead(404).end());
      if (policy) response.setHeader("Content-Security-Policy", fill(policy));
      response.writeHead(200, { "Content-Type": TYPES[extname(path)] }).end(fill(content));
      return true;
    },
  });
  // Another name as well as another port makes it another site, as a real host is.
  const url = theirs.url.replace("127.0.0.1", "localhost");
  test.after(() => {
    ours.close();
    theirs.close();
  });
  return { url, folder, requests };
}

/** Opens the host's page, which records `results`, `errors`, `violations` and `messages`. */
export async function openHost(site, test, options = {}) {
  const host = await serveHost(test, options);
  const page = await site.open(test, host.url, {
    ...options.context,
    async prepare(page) {
      await page.addInitScript(record);
      if (options.init) await page.addInitScript(options.init);
    },
  });
  return { page, ...host };
}

function record() {
  Object.assign(window, { results: [], errors: [], violations: [], messages: [] });
  addEventListener("pension-result", ({ detail }) => results.push(detail));
  addEventListener("pension-error", ({ detail }) => errors.push(detail));
  addEventListener("message", ({ data }) => messages.push(data));
  addEventListener("securitypolicyviolation", (event) =>
    violations.push(`${event.effectiveDirective} ${event.blockedURI}`),
  );
}

/** The first entry in one of the recorded lists that passes `accepts`. */
export function recorded(page, list, accepts = () => true) {
  const find = async () => (await page.evaluate((name) => window[name], list)).find(accepts);
  return until(find, `${list}: ${accepts}`);
}

export const resultAt = (page, age) =>
  recorded(page, "results", ({ input }) => input.member.age === age);

export async function assertNoViolation(page) {
  assert.deepEqual(await page.evaluate(() => violations), []);
}
