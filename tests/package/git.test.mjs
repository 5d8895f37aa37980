// An install from a git URL, which builds the package on the spot.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { project } from "../../dist/index.js";
import { root } from "../../scripts/lib/shell.mjs";
import { member } from "../support/calculator.mjs";
import { emptyProject, install, printed, projectIn } from "../support/consumer.mjs";

test("it installs from a local git URL, with its types", async (t) => {
  const [repository, app] = [emptyProject(), emptyProject()];
  t.after(() => {
    for (const folder of [repository, app]) fs.rmSync(folder, { recursive: true });
  });
  // A repository of the files as they stand, committed or not.
  const files = await printed(root, "git", ["ls-files", "-z", "-co", "--exclude-standard"]);
  for (const file of files.split("\0").filter((name) => name && fs.existsSync(join(root, name)))) {
    fs.cpSync(join(root, file), join(repository, file));
  }
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.org"];
  for (const args of [
    ["init"],
    ["add", "."],
    [...author, "commit", "--no-gpg-sign", "-m", "Test"],
  ]) {
    await printed(repository, "git", args);
  }

  // The checkout's own build has compiled these same sources, which saves minutes.
  const CARGO_TARGET_DIR = resolve(root, process.env.CARGO_TARGET_DIR ?? "target");
  await install(app, `git+${pathToFileURL(repository)}`, { CARGO_TARGET_DIR });
  assert.deepEqual(await projectIn(app), await project({ member }));
  assert.ok(fs.existsSync(join(app, "node_modules", "pensionscope", "dist", "index.d.ts")));
});
