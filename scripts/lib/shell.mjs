// Running other programs from the project's scripts.
import { fileURLToPath } from "node:url";
import { execa, execaSync } from "execa";
import findOnPath from "which";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** @typedef {{ cwd?: string, env?: Record<string, string>, advice?: string }} Options */

const shown = /** @type {const} */ ({ cwd: root, stdio: "inherit", reject: false });

/**
 * Runs a program with its output shown. If it fails, the script ends with `advice`.
 * @type {(program: string, args: string[], options?: Options) => void}
 */
export const run = (program, args, { advice, ...options } = {}) =>
  requireSuccess(execaSync(program, args, { ...shown, ...options }), advice);

/**
 * Like `run`, while the script goes on.
 * @type {(program: string, args: string[], options?: Options) => Promise<void>}
 */
export const runAside = async (program, args, { advice, ...options } = {}) =>
  requireSuccess(await execa(program, args, { ...shown, ...options }), advice);

/**
 * What a program prints, or undefined if it is missing or fails.
 * @type {(program: string, args: string[], options?: Options) => string | undefined}
 */
export function output(program, args, { cwd = root, env } = {}) {
  const { failed, stdout } = execaSync(program, args, { cwd, env, reject: false });
  return failed ? undefined : stdout.trim();
}

/**
 * The full path of the first of these programs that is on PATH.
 * @param {string[]} names
 */
export function which(...names) {
  return names.map((name) => findOnPath.sync(name, { nothrow: true }) ?? undefined).find(Boolean);
}

/** @type {(message: string) => never} */
export const stop = (message) => {
  console.error(message);
  process.exit(1);
};

/** @type {(ended: { failed: boolean, shortMessage?: string }, advice?: string) => void} */
function requireSuccess({ failed, shortMessage }, advice = "") {
  if (failed) stop(`${shortMessage}\n${advice}`.trim());
}
