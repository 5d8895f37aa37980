// Runs the Python of this folder.
import { execaSync } from "execa";
import { baselineFolder, setUpPython } from "../../scripts/lib/python.mjs";

/** On AMD's Zen 4, NumPy's AVX-512 sort is much slower than its AVX2 one. */
const VECTOR_SETTINGS = [
  {},
  ...(process.arch === "x64" ? [{ NPY_DISABLE_CPU_FEATURES: "X86_V4 AVX512_ICL AVX512_SPR" }] : []),
];

/**
 * Each variant's times, on whichever of the processor's vectors are quicker for it.
 * @param {unknown} plan
 * @returns {Record<string, Record<string, number>>}
 */
export function timeBaseline(plan) {
  const tries = VECTOR_SETTINGS.map((settings) =>
    runPython(setUpPython(), ["main.py", "time"], [plan], settings),
  );
  const quickest = (/** @type {string} */ variant) =>
    tries.map((times) => times[variant]).sort((a, b) => a.seed - b.seed)[0];
  return { plain: quickest("plain"), tuned: quickest("tuned") };
}

/**
 * The answer to one of main.py's commands, worked out on one thread.
 * @param {"figures" | "peer" | "household" | "household-time"} command
 * @param {unknown[]} values
 */
export function callBaseline(command, ...values) {
  return runPython(setUpPython(), ["main.py", command], values);
}

/**
 * @param {unknown} plan
 * @returns {{ netIncome: number, time: number }}
 */
export function callOwl(plan) {
  return runPython(setUpPython("-owl"), ["owl.py"], [plan]);
}

/**
 * @param {string} python
 * @param {string[]} command
 * @param {unknown[]} values
 */
function runPython(python, command, values, settings = {}) {
  const args = [...command, ...values.map((value) => JSON.stringify(value))];
  const env = {
    ...settings,
    OPENBLAS_NUM_THREADS: "1",
    OMP_NUM_THREADS: "1",
    VECLIB_MAXIMUM_THREADS: "1",
    // Where these are set, they hold OpenBLAS to an older processor's kernels.
    OPENBLAS_CORETYPE: undefined,
    OPENBLAS_L2_SIZE: undefined,
  };
  return JSON.parse(execaSync(python, args, { cwd: baselineFolder, env }).stdout);
}
