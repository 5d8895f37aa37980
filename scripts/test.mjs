// npm test [-- STEP…]: sets up, then runs every step, or the named ones.
import * as fs from "node:fs";
import { join } from "node:path";
import { CHROMIUM_FLAGS, FIREFOX_PREFERENCES } from "./lib/browsers.mjs";
import { lintPython } from "./lib/python.mjs";
import { root, run, stop } from "./lib/shell.mjs";
import { findChromium, findFirefox, setUpTests, TARGET } from "./lib/toolchain.mjs";

/** @param {string[]} args */
const node = (...args) => run(process.execPath, args);

/** @param {string} folder */
function nodeTests(folder) {
  const files = fs.readdirSync(join(root, folder)).filter((file) => file.endsWith(".test.mjs"));
  node(
    "--test",
    "--test-concurrency=1",
    "--test-reporter=spec",
    ...files.map((file) => join(folder, file)),
  );
}

function wasmTests() {
  const capabilities = join(root, "target", "webdriver.json");
  fs.mkdirSync(join(root, "target"), { recursive: true });
  fs.writeFileSync(
    capabilities,
    JSON.stringify({
      "goog:chromeOptions": { binary: findChromium(), args: CHROMIUM_FLAGS },
      "moz:firefoxOptions": { binary: findFirefox(), prefs: FIREFOX_PREFERENCES },
    }),
  );
  for (const browser of ["--chrome", "--firefox"]) {
    run("wasm-pack", ["test", "--mode", "no-install", "--headless", browser, "--test", "wasm"], {
      env: {
        RUSTFLAGS: "-Ctarget-feature=+simd128",
        WASM_BINDGEN_TEST_WEBDRIVER_JSON: capabilities,
        WASM_BINDGEN_TEST_TIMEOUT: "120",
      },
    });
  }
}

/** @type {Record<string, () => void>} */
const STEPS = {
  lint() {
    run("cargo", ["fmt", "--check"]);
    run("cargo", ["clippy", "--locked", "--all-targets", "--", "-D", "warnings"]);
    run("cargo", [
      "clippy",
      "--locked",
      "--all-targets",
      "--target",
      TARGET,
      "--",
      "-D",
      "warnings",
    ]);
    node("node_modules/@biomejs/biome/bin/biome", "ci", "--error-on-warnings");
    lintPython();
  },
  build: () => node("scripts/build.mjs"),
  types() {
    for (const project of ["www", "."]) node("node_modules/typescript/bin/tsc", "-p", project);
  },
  rust: () => run("cargo", ["test", "--locked"]),
  wasm: wasmTests,
  node: () => nodeTests("tests/node"),
  browser: () => nodeTests("tests/browser"),
  package: () => nodeTests("tests/package"),
};

const asked = process.argv.slice(2);
if (asked.some((name) => !(name in STEPS)))
  stop(`The steps are: ${Object.keys(STEPS).join(", ")}.`);
setUpTests();
for (const [name, step] of Object.entries(STEPS)) {
  if (asked.length > 0 && !asked.includes(name)) continue;
  console.log(`\n== ${name}`);
  step();
}
