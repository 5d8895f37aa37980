// The publishers' figures are files of their own, with their notices, and a host can leave them out.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { root } from "../../scripts/lib/shell.mjs";
import { member } from "../support/calculator.mjs";

const dist = join(root, "dist");
const files = fs.readdirSync(join(root, "data")).filter((name) => /\.(csv|json)$/.test(name));

test("each file lies in dist/data, is credited, and is in no module or script", () => {
  const code = fs.readdirSync(dist).filter((name) => /\.(wasm|js)$/.test(name));
  const notices = fs.readFileSync(join(dist, "licenses.txt"), "utf8");
  const addresses = fs.readFileSync(join(root, "www", "worker", "data-files.ts"), "utf8");
  assert.ok(files.length >= 4);
  for (const file of files) {
    const text = fs.readFileSync(join(dist, "data", file), "utf8");
    const sample = text.slice(text.length / 2).match(/[^\n]{14}/)[0];
    const holders = code.filter((name) => fs.readFileSync(join(dist, name)).includes(sample));
    assert.deepEqual(holders, [], file);
    assert.ok(notices.includes(file) && addresses.includes(`"./data/${file}"`), file);
  }
  assert.match(notices, /Adapted from Statistics Canada/);
  assert.match(notices, /Office for National Statistics licensed under/);
});

test("without them, only what needs one fails, naming it, and works once it is there", async (t) => {
  const copy = fs.mkdtempSync(join(tmpdir(), "pensionscope-no-data-"));
  t.after(() => fs.rmSync(copy, { recursive: true }));
  fs.cpSync(dist, copy, { recursive: true, filter: (path) => path !== join(dist, "data") });
  fs.writeFileSync(join(copy, "package.json"), '{ "type": "module" }');
  const api = await import(pathToFileURL(join(copy, "index.js")));
  const input = { sampler: { draws: 30, burnIn: 5 }, forward: { paths: 100 } };
  const missing = { name: "EngineError", code: "download", message: /data.us-[\w-]+\.csv/ };
  await assert.rejects(api.studyTargetBenefit(input), missing);
  assert.ok((await api.project({ member, country: "uk" })).strategies.length > 0);
  assert.ok((await api.studyGuarantee({})).surplus > 0);

  fs.cpSync(join(dist, "data"), join(copy, "data"), { recursive: true });
  const whole = await import("../../dist/index.js");
  assert.deepEqual(await api.studyTargetBenefit(input), await whole.studyTargetBenefit(input));
});
