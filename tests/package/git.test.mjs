// The package and the crate from a git URL. The package is built on the spot.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { example, project } from "../../dist/index.js";
import { serve } from "../../scripts/lib/server.mjs";
import { root } from "../../scripts/lib/shell.mjs";
import { settled } from "../support/calculator.mjs";
import { emptyProject, install, printed, projectIn } from "../support/consumer.mjs";
import { useSite } from "../support/site.mjs";

const site = useSite();
const expected = await project(await example("uk"));
const [repository, app, crate] = [emptyProject(), emptyProject(), emptyProject()];
/** The checkout's own build has compiled these same sources, which saves minutes. */
const CARGO_TARGET_DIR = resolve(root, process.env.CARGO_TARGET_DIR ?? "target");

// A repository of the files as they stand, committed or not.
before(async () => {
  const files = await printed(root, "git", ["ls-files", "-z", "-co", "--exclude-standard"]);
  for (const file of files.split("\0").filter((name) => name && fs.existsSync(join(root, name)))) {
    fs.cpSync(join(root, file), join(repository, file));
  }
  const author = ["-c", "user.name=test", "-c", "user.email=test@example.org"];
  const commit = [...author, "commit", "--no-gpg-sign", "-m", "Test"];
  for (const args of [["init"], ["add", "."], commit]) await printed(repository, "git", args);
});
after(() => {
  for (const folder of [repository, app, crate]) fs.rmSync(folder, { recursive: true });
});

test("the package installs with its types, projects a country's example, and serves the element", async (t) => {
  await install(app, `git+${pathToFileURL(repository)}`, { CARGO_TARGET_DIR });
  assert.deepEqual(await projectIn(app), expected);
  assert.ok(fs.existsSync(join(app, "node_modules", "pensionscope", "dist", "index.d.ts")));

  const html = `<!doctype html><script type="module" src="node_modules/pensionscope/dist/embed.js"></script>
    <pension-scope country="uk"></pension-scope>`;
  fs.writeFileSync(join(app, "index.html"), html);
  const server = await serve(app);
  t.after(server.close);
  assert.deepEqual((await settled(await site.open(t, server.url))).strategies, expected.strategies);
});

test("the crate projects the same example to the same figures", async () => {
  const manifest = `[package]
    name = "pensionscope-user"
    edition = "2024"
    [dependencies]
    pensionscope = { git = "${pathToFileURL(repository)}", default-features = false, features = ["calculator"] }
    [profile.dev]
    opt-level = 1
    debug = false
    [profile.dev.package.pensionscope]
    opt-level = 0`;
  fs.writeFileSync(join(crate, "Cargo.toml"), manifest);
  fs.cpSync(join(root, "Cargo.lock"), join(crate, "Cargo.lock"));
  fs.cpSync(join(root, "tests", "package", "user.rs"), join(crate, "src", "main.rs"));
  const medians = await printed(crate, "cargo", ["run", "--quiet"], { CARGO_TARGET_DIR });
  assert.deepEqual(
    medians.split("\n").map(Number),
    expected.strategies.map(({ income }) => income.p50),
  );
});
