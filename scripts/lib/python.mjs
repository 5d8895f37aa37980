// The Python environment of the benchmark's baseline and of its linters.
import * as fs from "node:fs";
import { join } from "node:path";
import { output, root, run, which } from "./shell.mjs";
import { aptInstall } from "./system.mjs";
import { cache } from "./toolchain.mjs";

export const baselineFolder = join(root, "bench", "baseline");

/**
 * Makes an environment unless it holds the pinned packages already, and gives its interpreter.
 * @param {"" | "-owl"} [suffix] Of the environment's folder, and of its list of packages.
 */
export function setUpPython(suffix = "") {
  const environment = join(cache, `python${suffix}`);
  const program = process.platform === "win32" ? "Scripts/python.exe" : "bin/python";
  const python = join(environment, program);
  const wanted = join(baselineFolder, `requirements${suffix}.txt`);
  const installed = join(environment, "requirements.txt");
  const isCurrent =
    fs.existsSync(installed) && fs.readFileSync(installed).equals(fs.readFileSync(wanted));
  if (isCurrent && output(python, ["--version"])) return python;
  console.error(`Installing the packages of ${wanted} into ${environment}.`);
  run(systemPython(), ["-m", "venv", "--clear", environment]);
  const quietly = ["--quiet", "--disable-pip-version-check"];
  run(python, ["-m", "pip", "install", ...quietly, "--no-deps", "--no-compile", "-r", wanted]);
  // Written last, so that an interrupted install is done again.
  fs.copyFileSync(wanted, installed);
  return python;
}

export function lintPython() {
  const python = setUpPython();
  const options = { cwd: baselineFolder, env: { RUFF_NO_CACHE: "true" } };
  run(python, ["-m", "ruff", "format", "--check"], options);
  run(python, ["-m", "ruff", "check"], options);
  run(python, ["-m", "mypy", "--cache-dir", join(root, "target", "mypy"), "."], options);
}

export function systemPython() {
  // Debian's Python lacks ensurepip, and so cannot make an environment, without python3-venv.
  const probe = "import ensurepip, sys; sys.exit(sys.version_info < (3, 11))";
  const found = [which("python3"), which("python"), which("py")].find(
    (program) => program && output(program, ["-c", probe]) !== undefined,
  );
  if (found) return found;
  aptInstall(["python3-venv"], "Install Python 3.11 or later, with its venv module.");
  return "/usr/bin/python3";
}
