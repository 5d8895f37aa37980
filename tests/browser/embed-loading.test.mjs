// The element on another origin, under each policy, server and browser that it may meet.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { project } from "../../dist/index.js";
import { button, field, member, unfoldAll } from "../support/calculator.mjs";
import {
  assertNoViolation,
  ELEMENT,
  openHost,
  recorded,
  resultAt,
  SCRIPT,
  STRICT,
  simulation,
} from "../support/hosting.mjs";
import { dist, useSite } from "../support/site.mjs";
import { until } from "../support/until.mjs";

const site = useSite();
const expected = await project({ member: { ...member, age: 40 }, simulation });
const read = (name) => fs.readFileSync(join(dist, name));
const modules = (requests) => requests.filter((name) => name.endsWith(".wasm"));
/** The strict policy, for a page that has a script of its own. */
const WITH_SELF = STRICT.replace("script-src", "script-src 'self'");
const OWN_SCRIPT = `<script type="module" src="/own.js"></script>${ELEMENT}`;

async function assertAnswers(page) {
  assert.deepEqual(await resultAt(page, 40), expected);
  await button(page, "Try it").first().waitFor();
  assert.deepEqual(await page.evaluate(() => errors), []);
}

async function shownError(page) {
  const { message, field } = await recorded(page, "errors");
  const shown = await page.getByRole("alert").innerText();
  assert.ok(shown.includes(message), shown);
  assert.equal(field, undefined);
  assert.equal(await page.locator("[part=answer]").count(), 0);
  return shown;
}

test("from another origin, under a strict policy, it runs in a worker with no violation", async (t) => {
  const { page, requests } = await openHost(site, t);
  await assertAnswers(page);
  assert.ok(page.workers().length > 0);
  assert.ok(page.workers().every((worker) => worker.url().startsWith("blob:")));
  assert.deepEqual(modules(requests), ["calculator.wasm"]);
  assert.deepEqual(await page.evaluate(() => [crossOriginIsolated, typeof SharedArrayBuffer]), [
    false,
    "undefined",
  ]);
  await unfoldAll(page);
  await page.locator(".plot:visible").first().hover();
  await Promise.all([page.waitForEvent("download"), button(page, "Save plan").click()]);
  await assertNoViolation(page);
});

test("a policy of nonces and 'strict-dynamic' is enough", async (t) => {
  const { page } = await openHost(site, t, {
    body: SCRIPT.replace("<script", '<script nonce="abc"') + ELEMENT,
    policy: STRICT.replace("script-src ORIGIN", "script-src 'nonce-abc' 'strict-dynamic'"),
  });
  await assertAnswers(page);
  await assertNoViolation(page);
});

test("workerUrl and wasmUrl say where the files are", async (t) => {
  const { page, requests } = await openHost(site, t, {
    body: OWN_SCRIPT,
    policy: WITH_SELF.replace("blob:", "'self'"),
    files: {
      "/worker.js": read("worker.js").toString(),
      "/own.js": `import { configure } from "FOLDERembed.js";
        configure({ workerUrl: "/worker.js", wasmUrl: (file) => "FOLDER" + file + "?moved" });`,
    },
  });
  await assertAnswers(page);
  assert.match(page.workers()[0].url(), /localhost:\d+\/worker\.js$/);
  assert.ok(requests.includes("calculator.wasm?moved"));
  await assertNoViolation(page);
});

const WITHOUT_WORKERS = {
  "the policy forbids the worker": { policy: STRICT.replace("blob:", "'none'") },
  "there are no workers": { init: () => delete window.Worker },
  "the worker never answers": {
    init: () => {
      Worker.prototype.postMessage = () => {};
    },
  },
  "Trusted Types allow only the host's own policy": {
    policy: `${STRICT}; require-trusted-types-for 'script'; trusted-types theirs`,
  },
};
for (const [fault, options] of Object.entries(WITHOUT_WORKERS)) {
  test(`it runs on the main thread when ${fault}`, async (t) => {
    const { page } = await openHost(site, t, options);
    await assertAnswers(page);
    await field(page, "member.age").fill("41");
    await resultAt(page, 41);
    await until(() => page.workers().length === 0);
  });
}

test("Trusted Types need one policy, named pensionscope", async (t) => {
  const policy = `${STRICT}; require-trusted-types-for 'script'; trusted-types pensionscope`;
  const { page } = await openHost(site, t, { policy });
  await assertAnswers(page);
  assert.ok(page.workers().length > 0);
  await assertNoViolation(page);
});

test("without 'wasm-unsafe-eval' it names the cause, and points to the iframe", async (t) => {
  const { page } = await openHost(site, t, { policy: STRICT.replace(" 'wasm-unsafe-eval'", "") });
  assert.match(await shownError(page), /'wasm-unsafe-eval'.*iframe/s);
});

test("without WebAssembly it says so, and offers no iframe", async (t) => {
  const { page } = await openHost(site, t, { init: () => delete window.WebAssembly });
  const shown = await shownError(page);
  assert.match(shown, /WebAssembly is switched off/);
  assert.doesNotMatch(shown, /iframe/);
});

test("without connect-src it names the address and the directive", async (t) => {
  const policy = STRICT.replace("connect-src ORIGIN;", "");
  const { page, folder } = await openHost(site, t, { policy });
  const shown = await shownError(page);
  assert.ok(shown.includes(`${folder}calculator.wasm`) && shown.includes("connect-src"), shown);
});

function sending(status, type, content) {
  return (name, response) =>
    name === "calculator.wasm" &&
    Boolean(response.writeHead(status, { "Content-Type": type }).end(content));
}

test("a module that is sent as application/octet-stream loads", async (t) => {
  const answer = sending(200, "application/octet-stream", read("calculator.wasm"));
  await assertAnswers((await openHost(site, t, { answer })).page);
});

for (const status of [200, 404]) {
  test(`an HTML page with status ${status} is reported by its URL, and can be retried`, async (t) => {
    let answer = sending(status, "text/html", "<!doctype html><h1>Sorry</h1>");
    const { page, folder } = await openHost(site, t, { answer: (...args) => answer?.(...args) });
    assert.ok((await shownError(page)).includes(`${folder}calculator.wasm`));
    answer = undefined;
    await button(page, "Calculate again").click();
    assert.deepEqual(await resultAt(page, 40), expected);
  });
}

test("a browser without SIMD, or without constructed style sheets, gives the same figures", async (t) => {
  const { page, requests } = await openHost(site, t, {
    policy: "",
    init: () => {
      WebAssembly.validate = () => false;
      delete CSSStyleSheet.prototype.replaceSync;
    },
  });
  await assertAnswers(page);
  assert.deepEqual(modules(requests), ["calculator-scalar.wasm"]);
  const display = page.locator(".calculator").evaluate((box) => getComputedStyle(box).display);
  assert.equal(await display, "grid");
});

test("faulty SIMD fails the known-answer check, and the scalar build takes over", async (t) => {
  // Every f32x4.mul (FD E6 01) becomes an f32x4.add: still a valid module, with wrong answers.
  const bytes = read("calculator.wasm").toString("latin1");
  const faulty = Buffer.from(bytes.replaceAll("\xfd\xe6\x01", "\xfd\xe4\x01"), "latin1");
  assert.ok(WebAssembly.validate(faulty));
  const answer = sending(200, "application/wasm", faulty);
  const { page, requests } = await openHost(site, t, { answer });
  await assertAnswers(page);
  assert.deepEqual(modules(requests), ["calculator.wasm", "calculator-scalar.wasm"]);
});

/** Runs before the module starts, and wrecks its memory in a call for the seed 13. */
function trapOnSeed13() {
  const { Instance } = WebAssembly;
  let memory;
  WebAssembly.Instance = new Proxy(Instance, {
    construct(_, args) {
      const { exports } = new Instance(...args);
      memory = exports.memory;
      function wrecking(run, ...values) {
        const text = new TextDecoder().decode(new Uint8Array(memory.buffer, values[0], values[1]));
        if (text.includes('"seed":13')) new Uint8Array(memory.buffer).fill(255);
        return run(...values);
      }
      const project = wrecking.bind(null, exports.project);
      const projectMixes = wrecking.bind(null, exports.projectMixes);
      return { exports: { ...exports, project, projectMixes } };
    },
  });
}

for (const thread of ["a worker", "the main thread"]) {
  test(`after a trap in ${thread}, the call rejects and the next gets a new instance`, async (t) => {
    const { page, folder } = await openHost(site, t, {
      body: "",
      policy: WITH_SELF.replace("blob:", thread === "a worker" ? "'self'" : "'none'"),
      files: { "/worker.js": `(${trapOnSeed13})();${read("worker.js")}` },
      init: trapOnSeed13,
    });
    const outcomes = await page.evaluate(
      async ([address, member]) => {
        const { configure, project } = await import(address);
        configure({ workerUrl: "/worker.js" });
        const calls = [1, 13, 1].map((seed) =>
          project({ member, simulation: { paths: 200, seed } }),
        );
        const failure = ({ name, code, message }) => `${name} ${code} ${message}`;
        return Promise.all(calls.map((call) => call.catch(failure)));
      },
      [`${folder}index.js`, expected.input.member],
    );
    assert.match(outcomes[1], /^EngineError crashed .*RuntimeError/);
    assert.deepEqual([outcomes[0], outcomes[2]], [expected, expected]);
    await until(() => page.workers().length === (thread === "a worker" ? 1 : 0));
  });
}

test("a trap in one of two workers rejects the whole projection, and the next is right", async (t) => {
  const { page, folder } = await openHost(site, t, {
    body: "",
    policy: WITH_SELF.replace("blob:", "'self'"),
    files: { "/worker.js": `(${trapOnSeed13})();${read("worker.js")}` },
    init: () => Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 }),
  });
  const outcomes = await page.evaluate(
    async ([address, member]) => {
      const { compareChanges, configure, project } = await import(address);
      configure({ workerUrl: "/worker.js" });
      const input = { member, simulation: { paths: 200 } };
      await Promise.all([project(input), compareChanges({ ...input, strategy: "cash" })]);
      const failure = await project({ member, simulation: { paths: 200, seed: 13 } }).catch(String);
      return [failure, await project(input)];
    },
    [`${folder}index.js`, expected.input.member],
  );
  assert.match(outcomes[0], /^EngineError.*RuntimeError/);
  assert.deepEqual(outcomes[1], expected);
});
