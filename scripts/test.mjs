// npm test [-- STEP…]: runs the named steps, or else all but `webkit`. Each sets up only what it needs.
import * as fs from "node:fs";
import { availableParallelism, constants, setPriority } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { installBrowser, installWebKit } from "./lib/browsers.mjs";
import { lintPython, systemPython } from "./lib/python.mjs";
import { root, run, stop } from "./lib/shell.mjs";
import { installRustLinters, installWasmTarget, installWasmTestRunner } from "./lib/toolchain.mjs";
import { runWasmTests } from "./lib/wasm-tests.mjs";

/** @param {string[]} args */
const node = (...args) => run(process.execPath, args);

/**
 * @param {string} folder
 * @param {{ names?: RegExp, env?: Record<string, string> }} [options]
 */
function nodeTests(folder, { names = /./, env } = {}) {
  const files = fs
    .readdirSync(join(root, folder))
    .filter((file) => file.endsWith(".test.mjs") && names.test(file))
    .map((file) => join(folder, file));
  // A file spends much of its time waiting, so there is one for each core, and not one fewer.
  const sideBySide = `--test-concurrency=${Math.min(availableParallelism(), 4)}`;
  run(process.execPath, ["--test", sideBySide, "--test-reporter=spec", ...files], { env });
}

/** The files of tests/browser that also run in Firefox. */
const IN_FIREFOX = /^(everyday|hosts)\./;
/** The Rust tests that read it are marked as ignored, and run only where it is. */
const hasOutsideData = fs.existsSync(join(root, "..", "shared", "data"));

const NEEDS = {
  wasmTarget: installWasmTarget,
  linters: installRustLinters,
  python: systemPython,
  chromium: () => installBrowser("chromium"),
  firefox: () => installBrowser("firefox"),
  webkit: installWebKit,
};

/** @type {Record<string, { needs: (keyof typeof NEEDS)[], run: () => unknown }>} */
const STEPS = {
  lint: {
    needs: ["linters", "python"],
    run() {
      const clippy = ["clippy", "--locked"];
      const strict = ["--", "-D", "warnings"];
      run("cargo", ["fmt", "--check"]);
      run("cargo", [...clippy, "--all-targets", ...strict]);
      // Some code is compiled only in the calculator's own module.
      const alone = ["--no-default-features", "--features", "calculator,separate-data"];
      run("cargo", [...clippy, "--lib", ...alone, ...strict]);
      node("node_modules/@biomejs/biome/bin/biome", "ci", "--error-on-warnings");
      lintPython();
    },
  },
  build: { needs: [], run: () => node("scripts/build.mjs") },
  types: {
    needs: [],
    run() {
      for (const project of ["www", "command", "."])
        node("node_modules/typescript/bin/tsc", "-p", project);
    },
  },
  rust: {
    needs: [],
    run: () =>
      run("cargo", ["test", "--locked", ...(hasOutsideData ? ["--", "--include-ignored"] : [])]),
  },
  wasm: { needs: ["wasmTarget", "chromium", "firefox"], run: runWasmTests },
  node: { needs: [], run: () => nodeTests("tests/node") },
  page: {
    needs: [],
    // Each drawing leaves many short-lived nodes, which a larger nursery collects more cheaply.
    run: () => nodeTests("tests/page", { env: { NODE_OPTIONS: "--max-semi-space-size=64" } }),
  },
  browser: { needs: ["chromium"], run: () => nodeTests("tests/browser") },
  firefox: {
    needs: ["firefox"],
    run: () => nodeTests("tests/browser", { names: IN_FIREFOX, env: { TEST_BROWSER: "firefox" } }),
  },
  package: { needs: ["chromium"], run: () => nodeTests("tests/package") },
  webkit: {
    needs: ["webkit"],
    run: () =>
      run("xvfb-run", [
        "--auto-servernum",
        "--server-args=-screen 0 1400x1100x24",
        process.execPath,
        "--test",
        "--test-reporter=spec",
        "tests/webkit/plan.test.mjs",
      ]),
  },
};

/** These need no dist/. The other steps seldom fill two cores, so these run beside them. */
const BESIDE = ["lint", "rust", "wasm"];

/** @param {string[]} names */
async function setUp(names) {
  for (const need of new Set(names.flatMap((name) => STEPS[name].needs))) await NEEDS[need]();
}

/**
 * Runs steps in a process of their own. In the background they yield the processor, and what they
 * print is kept for later.
 * @param {string[]} names
 * @param {{ isBackground?: boolean }} [options]
 */
async function runLane(names, { isBackground = false } = {}) {
  const stdio = isBackground ? "pipe" : "inherit";
  const args = ["scripts/test.mjs", ...names];
  const lane = execa(process.execPath, args, { cwd: root, stdio, all: true, reject: false });
  if (isBackground && lane.pid) setPriority(lane.pid, constants.priority.PRIORITY_LOW);
  const { failed, all } = await lane;
  return { failed: failed ? names : [], printed: all };
}

const all = Object.keys(STEPS);
const asked = process.argv.slice(2);
if (asked.some((name) => !all.includes(name))) stop(`The steps are: ${all.join(", ")}.`);

if (asked.length > 0) {
  const names = all.filter((name) => asked.includes(name));
  await setUp(names);
  for (const name of names) {
    console.log(`\n== ${name}`);
    const start = Date.now();
    await STEPS[name].run();
    console.log(`== ${name} passed in ${Math.round((Date.now() - start) / 1000)} s`);
  }
} else {
  // A whole run compiles nothing twice, so the records for a second time would be wasted.
  process.env.CARGO_INCREMENTAL ??= "0";
  installWasmTarget();
  console.log(`The steps ${BESIDE.join(", ")} run in the background, and report at the end.`);
  // The runner brings the wasm-bindgen that the build needs. The browsers are installed meanwhile.
  const usual = all.filter((name) => name !== "webkit");
  await Promise.all([installWasmTestRunner(), setUp(usual)]);
  const others = usual.filter((name) => !BESIDE.includes(name));
  const [front, back] = await Promise.all([
    runLane(others),
    runLane(BESIDE, { isBackground: true }),
  ]);
  console.log(back.printed);
  const failed = [...front.failed, ...back.failed];
  if (failed.length > 0) console.error(`A step has failed, among: ${failed.join(", ")}.`);
  process.exitCode = failed.length > 0 ? 1 : 0;
}
