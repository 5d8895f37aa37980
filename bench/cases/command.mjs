// The package's command on a fund's whole membership, against a plain loop over `project`.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../../scripts/lib/shell.mjs";
import { sized } from "../lib/measure.mjs";

/** On fewer scenarios than the default, and the larger run with no country, to end within minutes. */
const IN_THE_UK = { country: "uk", strategies: ["balanced"], simulation: { paths: 1_000 } };
const UNTAXED = { ...IN_THE_UK, country: undefined };
const HEADINGS = "id,age,retirement-age,salary,balance,contribution-rate";
const REPORT_MEMORY = `data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))`;

/** @param {number} length */
function membership(length) {
  return Array.from({ length }, (_, i) => ({
    age: 20 + ((i * 17) % 46),
    retirementAge: 66 + (i % 3),
    salary: 18_000 + ((i * 7_919) % 70_000),
    balance: (i * 104_729) % 300_000,
    contributionRate: (8 + (i % 8)) / 100,
  }));
}

/**
 * From its start to its exit.
 * @param {object} plan
 * @param {object[]} members
 */
function runCommand(plan, members) {
  const cwd = fs.mkdtempSync(join(tmpdir(), "pensionscope-bench-"));
  try {
    const rows = members.map((member, i) => [i, ...Object.values(member)].join());
    fs.writeFileSync(join(cwd, "members.csv"), [HEADINGS, ...rows].join("\n"));
    fs.writeFileSync(join(cwd, "plan.json"), JSON.stringify(plan));
    const command = [join(root, "dist", "command.js"), "members.csv", "--input", "plan.json"];
    const start = performance.now();
    const { status, stderr } = spawnSync(
      process.execPath,
      ["--import", REPORT_MEMORY, ...command],
      {
        cwd,
        encoding: "utf8",
        stdio: ["ignore", "ignore", "pipe"],
      },
    );
    if (status !== 0) throw new Error(`The command failed: ${stderr}`);
    return {
      seconds: (performance.now() - start) / 1000,
      // Each worker reports too, and the process itself comes last.
      megabytes: (Number(stderr.trim().split("\n").at(-1)) * 1024) / 1e6,
    };
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}

/**
 * @param {import("../lib/measure.mjs").Bench} bench
 * @returns {Promise<import("../lib/measure.mjs").Figure[]>}
 */
export default async function measure({ api }) {
  const members = membership(sized(5_000, 50));
  const start = performance.now();
  for (const member of members) await api.project({ ...IN_THE_UK, member });
  const loop = (performance.now() - start) / 1000;
  const british = runCommand(IN_THE_UK, members);
  const few = runCommand(UNTAXED, members);
  const many = runCommand(UNTAXED, membership(10 * members.length));
  return [
    { name: "The command, 5,000 members in the UK", value: british.seconds, unit: "s" },
    { name: "The same, peak memory", value: british.megabytes, unit: "MB", atMost: 400 },
    {
      name: "The same, over a loop of `project`",
      value: british.seconds / loop,
      unit: "×",
      atMost: 0.7,
    },
    {
      name: "50,000 members with no country, over 5,000",
      value: many.seconds / few.seconds,
      unit: "×",
      atMost: 11,
    },
    { name: "50,000 members, peak memory", value: many.megabytes, unit: "MB", atMost: 400 },
  ];
}
