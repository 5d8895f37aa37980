// Reading a file: 10 MB in three shapes, how the time grows with the size, and the memory at the limit.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sized, time } from "../lib/measure.mjs";

const MEGABYTE = 1e6;
const DAY_MS = 86_400_000;

/** @type {Record<string, { header: string; line(row: number): string }>} */
const SHAPES = {
  "one daily series": {
    header: "date,close",
    line: (row) => `${day(row)},${value(row)}`,
  },
  "100 series with decimal commas": {
    header: ["date", ...Array.from({ length: 100 }, (_, column) => `s${column}`)].join(";"),
    line: (row) =>
      [day(row), ...Array.from({ length: 100 }, (_, column) => value(row + column))]
        .join(";")
        .replaceAll(".", ","),
  },
  "a row for each observation": {
    header: "country,date,value",
    line: (row) => `Country ${row % 50},${day(Math.floor(row / 50))},${value(row)}`,
  },
};

/** @param {number} row */
function day(row) {
  return new Date(Date.UTC(1800, 0, 1) + row * DAY_MS).toISOString().slice(0, 10);
}

/** @param {number} row */
function value(row) {
  return (100 * Math.sin(row)).toFixed(2);
}

/**
 * @param {(typeof SHAPES)[string]} shape
 * @param {number} megabytes
 */
function file({ header, line }, megabytes) {
  let text = header;
  for (let row = 0; text.length < megabytes * MEGABYTE; row++) text += `\n${line(row)}`;
  return new TextEncoder().encode(text);
}

/**
 * The most memory that a fresh Node takes to read these bytes, with Node itself and the answer.
 * @param {Uint8Array} bytes
 * @param {string} outcome "read", or the code of the refusal.
 */
function peakMemory(bytes, outcome) {
  const folder = mkdtempSync(join(tmpdir(), "pensionscope-"));
  const script = `
    const { inspectTable } = await import(process.argv[1]);
    const bytes = (await import("node:fs")).readFileSync(process.argv[2]);
    const outcome = await inspectTable(bytes).then(() => "read", (error) => error.code);
    console.log(JSON.stringify([outcome, process.resourceUsage().maxRSS / 1024]));`;
  try {
    writeFileSync(join(folder, "file"), bytes);
    const paths = [import.meta.resolve("../../dist/index.js"), join(folder, "file")];
    const flags = ["--input-type=module", "--eval", script];
    const printed = execFileSync(process.execPath, [...flags, ...paths], { encoding: "utf8" });
    const [found, megabytes] = JSON.parse(printed);
    assert.equal(found, outcome);
    return { value: megabytes, unit: "MB", atMost: 256 };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * @param {import("../lib/measure.mjs").Bench} bench
 * @returns {Promise<import("../lib/measure.mjs").Figure[]>}
 */
export default async function measure({ api }) {
  const few = { runs: 3, warmUp: 1 };
  const read = (/** @type {Uint8Array} */ bytes) => time(() => api.readTable(bytes), few);
  const huge = new Uint8Array(200 * MEGABYTE);
  const refuse = () => assert.rejects(api.readTable(huge), { code: "tooLarge" });
  const commas = (/** @type {number} */ extra) => Buffer.alloc(api.MAX_FILE_BYTES + extra, ",");
  const figures = [];
  let growth = 0;
  for (const [name, shape] of Object.entries(SHAPES).slice(0, sized(3, 1))) {
    const [small, large] = [await read(file(shape, 2.5)), await read(file(shape, 10))];
    figures.push({ name: `Reading 10 MB: ${name}`, value: large, unit: "ms", atMost: 1000 });
    const largest = file(shape, (api.MAX_FILE_BYTES - 1000) / MEGABYTE);
    figures.push({ name: `Memory at the limit: ${name}`, ...peakMemory(largest, "read") });
    growth = Math.max(growth, large / small);
  }
  return [
    ...figures,
    {
      name: "Reading 10 MB over 2.5 MB, in the worst shape (4 is linear)",
      value: growth,
      unit: "×",
      atMost: 5,
    },
    { name: "Refusing 200 MB", value: await time(refuse, few), unit: "ms", atMost: 200 },
    {
      name: "Refusing a file that is a byte too large",
      value: await time(() => assert.rejects(api.readTable(commas(1)), { code: "tooLarge" }), few),
      unit: "ms",
      atMost: 1000,
    },
    { name: "Memory to refuse a byte too many", ...peakMemory(commas(1), "tooLarge") },
    { name: "Memory to refuse 20 MB of commas", ...peakMemory(commas(0), "tooWide") },
  ];
}
