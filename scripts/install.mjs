// Installs the npm packages, unless node_modules holds the locked ones. Every other script needs them.
import { execSync } from "node:child_process";
import * as fs from "node:fs";

const cwd = new URL("..", import.meta.url);
const wanted = new URL("package-lock.json", cwd);
const installed = new URL("node_modules/.installed-lock.json", cwd);

// As the `prepare` step of an install, npm has just laid the packages down itself.
const isPrepared =
  process.env.npm_lifecycle_event === "prepare" &&
  fs.existsSync(new URL("node_modules/esbuild", cwd));
const isCurrent =
  fs.existsSync(installed) && fs.readFileSync(installed).equals(fs.readFileSync(wanted));

if (!isPrepared && !isCurrent) {
  // Callers read what `npm pack` and `npm run texts` print, so this speaks on stderr.
  console.error("Installing the npm packages into node_modules.");
  execSync("npm ci --ignore-scripts --include=dev --no-audit --no-fund", {
    cwd,
    stdio: ["ignore", 2, 2],
  });
  fs.copyFileSync(wanted, installed);
}
