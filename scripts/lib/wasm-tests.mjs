// Runs tests/wasm in Chromium and in Firefox. wasm-bindgen's runner serves the page and Playwright
// opens it, so neither browser needs a WebDriver program.
import { execa } from "execa";
import { launchChromium, launchFirefox } from "./browsers.mjs";
import { output, root, run, stop } from "./shell.mjs";
import { installWasmTestRunner, TARGET } from "./toolchain.mjs";
import { WITH_SIMD } from "./wasm.mjs";

const LIMIT_MS = 600_000;

export async function runWasmTests() {
  await installWasmTestRunner();
  const runner = execa("wasm-bindgen-test-runner", [compileTests()], {
    cwd: root,
    stderr: "inherit",
    reject: false,
    env: { NO_HEADLESS: "1", WASM_BINDGEN_TEST_ADDRESS: "127.0.0.1:0" },
  });
  const reports = [];
  try {
    const url = await addressOf(runner);
    for (const launch of [launchChromium, launchFirefox]) reports.push(await reportOf(launch, url));
  } finally {
    runner.kill();
  }
  console.log(reports.join("\n"));
  if (!reports.every((report) => /^test result: ok\. [1-9]/m.test(report))) {
    stop("The WebAssembly tests have failed.");
  }
}

/** @returns {string} The path of the tests' module. */
function compileTests() {
  const models = ["--no-default-features", "--features", "calculator,papers"];
  // The build has compiled the dependencies. The tests run for seconds, so optimising them does not pay.
  const profile = ["--release", "--config", "profile.release.package.pensionscope.opt-level=0"];
  const tests = ["--target", TARGET, "--test", "wasm"];
  const args = ["test", "--locked", "--no-run", ...tests, ...profile, ...models];
  const options = { env: { RUSTFLAGS: WITH_SIMD } };
  run("cargo", args, options);
  const messages = output("cargo", [...args, "--message-format=json"], options)?.split("\n") ?? [];
  const built = messages.map((line) => JSON.parse(line).executable).find(Boolean);
  return built ?? stop("Cargo built no module of tests.");
}

/** @param {AsyncIterable<string>} printed */
async function addressOf(printed) {
  // Leaving a `for await` loop would wait for the runner to end.
  const lines = printed[Symbol.asyncIterator]();
  for (let line = await lines.next(); !line.done; line = await lines.next()) {
    const address = line.value.match(/http:\S+/)?.[0];
    if (address) return address;
  }
  throw new Error("wasm-bindgen-test-runner ended before it served the tests.");
}

/**
 * @param {typeof launchChromium} launch
 * @param {string} url
 */
async function reportOf(launch, url) {
  const browser = await launch();
  try {
    const page = await browser.newPage();
    await page.goto(url, { timeout: LIMIT_MS });
    const report = page.locator("#output", { hasText: "test result:" });
    return `${browser.browserType().name()}: ${await report.textContent({ timeout: LIMIT_MS })}`;
  } finally {
    await browser.close();
  }
}
