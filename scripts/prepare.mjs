// npm runs this before it packs the package, and when it installs it from a git URL or a folder.
import { spawnSync } from "node:child_process";
import { realpathSync } from "node:fs";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

// It also runs it after `npm install` in the checkout itself, which should be quick and need no Rust.
const { npm_command: command = "", npm_config_local_prefix: project } = process.env;
// For a git URL, pnpm makes just such an install, in a scratch folder of its store, and nothing after it.
const isForPnpm = /^_tmp_\d+_/.test(basename(root));
const isOwnInstall =
  !isForPnpm &&
  project !== undefined &&
  realpathSync(project) === realpathSync(root) &&
  !["pack", "publish", "link", "run", "run-script"].includes(command);

if (!isOwnInstall) {
  await import("./install.mjs");
  // The build speaks on stderr, because callers read the tarball's name from `npm pack`'s stdout.
  const { status } = spawnSync(process.execPath, ["scripts/build.mjs"], {
    cwd: root,
    stdio: ["ignore", 2, 2],
  });
  process.exitCode = status ?? 1;
}
