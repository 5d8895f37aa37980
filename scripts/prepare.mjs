// npm runs this before it packs the package, and when it installs it from a git URL or a folder.
import { spawnSync } from "node:child_process";
import { realpathSync } from "node:fs";
import { root } from "./lib/shell.mjs";

// It also runs it after `npm install` in the checkout itself, which should be quick and need no Rust.
const { npm_command: command = "", npm_config_local_prefix: project } = process.env;
const isOwnInstall =
  project !== undefined &&
  realpathSync(project) === realpathSync(root) &&
  !["pack", "publish", "link", "run", "run-script"].includes(command);

if (!isOwnInstall) {
  // The build speaks on stderr, because callers read the tarball's name from `npm pack`'s stdout.
  const { status } = spawnSync(process.execPath, ["scripts/build.mjs"], {
    cwd: root,
    stdio: ["ignore", 2, 2],
  });
  process.exitCode = status ?? 1;
}
