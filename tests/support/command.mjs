// Runs the built command on files in a folder of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { root } from "../../scripts/lib/shell.mjs";

/** `files` gives each name its content, where an object is written as JSON. */
export async function runCommand(files, args, nodeOptions = []) {
  const cwd = fs.mkdtempSync(join(tmpdir(), "pensionscope members "));
  try {
    for (const [name, content] of Object.entries(files)) {
      const isRaw = typeof content === "string" || content instanceof Uint8Array;
      fs.writeFileSync(join(cwd, name), isRaw ? content : JSON.stringify(content));
    }
    const script = join(root, "dist", "command.js");
    const child = spawn(process.execPath, [...nodeOptions, script, ...args], { cwd });
    const [output, messages, [status]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, "close"),
    ]);
    return { status, output, messages, rows: recordsOf(output) };
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}

/** The rows of the command's CSV, by their headings. No cell in the tests has a line break. */
export function recordsOf(csv) {
  const cellsOf = (line) =>
    [...line.matchAll(/(?:^|,)(?:"((?:[^"]|"")*)"|([^,]*))/g)].map(
      ([, quoted, plain]) => quoted?.replaceAll('""', '"') ?? plain,
    );
  const [headings, ...rows] = csv.trimEnd().split("\n").map(cellsOf);
  return rows.map((row) => Object.fromEntries(row.map((cell, i) => [headings[i], cell])));
}
