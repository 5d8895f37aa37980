// npm run bench [-- --no-build --brief CASE…]: runs every file of bench/cases, or the named ones.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { installBrowser, launchChromium } from "../scripts/lib/browsers.mjs";
import { serve } from "../scripts/lib/server.mjs";
import { root, run } from "../scripts/lib/shell.mjs";

const { values, positionals } = parseArgs({
  options: { "no-build": { type: "boolean" }, brief: { type: "boolean" } },
  allowPositionals: true,
});
if (!values["no-build"]) run(process.execPath, ["scripts/build.mjs"]);
installBrowser("chromium");

const server = await serve(join(root, "dist"));
const browser = await launchChromium();
/** @type {import("./lib/measure.mjs").Bench} */
const bench = {
  api: await import(pathToFileURL(join(root, "dist", "index.js")).href),
  async open(path = "") {
    const page = await browser.newPage({ locale: "en-AU", viewport: { width: 1280, height: 900 } });
    await page.goto(server.url + path);
    return page;
  },
};

console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.version}, Chromium ${browser.version()}\n`,
);
console.log("| what | measured | target |\n|---|---|---|");
const all = readdirSync(join(root, "bench", "cases")).map((file) => file.replace(/\.mjs$/, ""));
try {
  for (const name of positionals.length > 0 ? positionals : all) {
    const start = performance.now();
    try {
      const { default: measure } = await import(`./cases/${name}.mjs`);
      for (const figure of await measure(bench)) console.log(row(figure));
    } catch (error) {
      console.error(`The case ${name} has failed.`, error);
      process.exitCode = 1;
    }
    console.error(`(${name} took ${Math.round((performance.now() - start) / 1000)} s)`);
    for (const context of browser.contexts()) await context.close();
  }
} finally {
  await browser.close();
  server.close();
}

/** @param {import("./lib/measure.mjs").Figure} figure */
function row({ name, value, unit, atMost, atLeast }) {
  const write = (/** @type {number} */ amount) =>
    `${Number(amount.toPrecision(3))}${unit === "×" ? "" : " "}${unit}`.trim();
  const target =
    atMost !== undefined
      ? `at most ${write(atMost)}`
      : atLeast !== undefined
        ? `at least ${write(atLeast)}`
        : "";
  const isMet = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
  return `| ${name} | ${write(value)} | ${target}${isMet ? "" : " (missed)"} |`;
}
