// What the scripts do to a machine, and what the package says that it needs.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { findBrowser } from "../../scripts/lib/browsers.mjs";
import { output, root } from "../../scripts/lib/shell.mjs";

const read = (path) => fs.readFileSync(join(root, path), "utf8");

function scratch(t) {
  const folder = fs.mkdtempSync(join(tmpdir(), "pensionscope-set-up-"));
  t.after(() => fs.rmSync(folder, { recursive: true }));
  return folder;
}

/** Runs Node where the only programs are stand-ins, and gives the commands that they were given. */
function withStandIns(t, programs, args, env = {}) {
  const bin = scratch(t);
  const log = join(bin, "log");
  fs.writeFileSync(log, "");
  for (const name of programs) {
    fs.writeFileSync(join(bin, name), `#!/bin/sh\necho "${name} $*" >> "${log}"\n`, {
      mode: 0o755,
    });
  }
  const options = { cwd: root, encoding: "utf8", env: { PATH: bin, XDG_CACHE_HOME: bin, ...env } };
  const ended = spawnSync(process.execPath, args, options);
  return { ...ended, commands: fs.readFileSync(log, "utf8").split("\n").filter(Boolean) };
}

const needsShell = { skip: process.platform === "win32" && "the stand-ins are shell scripts" };
const ASK_FOR_PACKAGE = [
  "--input-type=module",
  "--eval",
  'import { aptInstall } from "./scripts/lib/system.mjs"; aptInstall(["one"], "Get one.");',
];

test("an install never changes system packages, and says what is missing", needsShell, (t) => {
  const ended = withStandIns(t, ["apt-get"], ASK_FOR_PACKAGE, { npm_lifecycle_event: "prepare" });
  assert.deepEqual([ended.status, ended.stderr, ended.commands], [1, "Get one.\n", []]);
});

const isDebianRoot = process.getuid?.() === 0 && fs.existsSync("/etc/debian_version");
const needsRoot = { skip: !isDebianRoot && "apt is used only as root on Debian" };

test("npm start says what it installs, and forbids removals", needsRoot, (t) => {
  const ended = withStandIns(t, ["apt-get"], ASK_FOR_PACKAGE, { npm_lifecycle_event: "start" });
  assert.match(ended.stdout, /Installing from Debian: one/);
  assert.equal(ended.commands.at(-1), "apt-get install --yes --no-remove one");
});

test("the Rust tests install no system package or tool", needsShell, (t) => {
  const ended = withStandIns(t, ["apt-get", "cargo", "npm"], ["scripts/test.mjs", "rust"]);
  assert.equal(ended.status, 0, ended.stderr);
  assert.match(ended.commands.join("\n"), /^cargo test [^\n]*$/);
});

test("a browser is found where Windows keeps it, off PATH", (t) => {
  const folder = scratch(t);
  const firefox = join(folder, "Mozilla Firefox", "firefox.exe");
  fs.cpSync(join(root, "LICENSE"), firefox);
  const { env } = process;
  t.after(() => Object.assign(process, { env }));
  process.env = { PATH: "", ProgramFiles: folder };
  assert.ok(
    [firefox, "/Applications/Firefox.app/Contents/MacOS/firefox"].includes(findBrowser("firefox")),
  );
});

test("git leaves line endings as they are, whatever core.autocrlf says", (t) => {
  const cwd = scratch(t);
  for (const file of [".gitattributes", "package.json"])
    fs.cpSync(join(root, file), join(cwd, file));
  const git = (...args) => output("git", ["-c", "core.autocrlf=true", ...args], { cwd });
  git("init");
  git("add", ".");
  fs.rmSync(join(cwd, "package.json"));
  git("checkout", "--", "package.json");
  assert.equal(fs.readFileSync(join(cwd, "package.json"), "utf8"), read("package.json"));
});

test("no crate that we use needs a newer Rust than we declare", () => {
  const { packages } = JSON.parse(output("cargo", ["metadata", "--locked", "--format-version=1"]));
  const minor = ({ rust_version }) => Number(rust_version?.split(".")[1] ?? 0);
  const declared = minor(packages.find(({ name }) => name === "pensionscope"));
  const newer = packages.filter((crate) => minor(crate) > declared).map(({ name }) => name);
  assert.deepEqual(newer, []);
  assert.ok(read("README.md").includes(`1.${declared} `));
});

test("scripts/bindgen has the version of the crate's wasm-bindgen", () => {
  const version = (lock, name) => read(lock).match(`name = "${name}"\nversion = "(.+)"`)[1];
  for (const name of ["pensionscope-bindgen", "wasm-bindgen-cli-support"]) {
    assert.equal(
      version("scripts/bindgen/Cargo.lock", name),
      version("Cargo.lock", "wasm-bindgen"),
    );
  }
});

test("an install in the checkout builds nothing, but one in pnpm's scratch folder does", (t) => {
  const built = ["checkout", "_tmp_123_abc"].map((name) => {
    const cwd = join(scratch(t), name);
    fs.cpSync(join(root, "scripts"), join(cwd, "scripts"), { recursive: true });
    fs.writeFileSync(join(cwd, "scripts", "build.mjs"), 'console.log("built");');
    fs.writeFileSync(join(cwd, "scripts", "install.mjs"), "");
    const env = { npm_command: "install", npm_config_local_prefix: cwd };
    return spawnSync(process.execPath, ["scripts/prepare.mjs"], { cwd, env }).stderr.toString();
  });
  assert.deepEqual(built, ["", "built\n"]);
});
