// Runs the Python of this folder.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { baselineFolder, setUpPython } from "../../scripts/lib/python.mjs";

/**
 * The answer to one of main.py's commands, worked out on one thread.
 * @param {"figures" | "time" | "peer"} command
 * @param {unknown[]} values
 */
export function callBaseline(command, ...values) {
  const args = [join(baselineFolder, "main.py"), command, ...values.map((v) => JSON.stringify(v))];
  const env = {
    ...process.env,
    OPENBLAS_NUM_THREADS: "1",
    OMP_NUM_THREADS: "1",
    VECLIB_MAXIMUM_THREADS: "1",
    // Where these are set, they hold OpenBLAS to an older processor's kernels.
    OPENBLAS_CORETYPE: undefined,
    OPENBLAS_L2_SIZE: undefined,
  };
  return JSON.parse(execFileSync(setUpPython(), args, { env, encoding: "utf8" }));
}
