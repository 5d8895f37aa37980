// The build, in two stages: what the first page needs, and then the rest.
import { parseArgs } from "node:util";
import { bundleFirstPage, bundleRest, writeDeclarations } from "./bundle.mjs";
import { writeNotices } from "./notices.mjs";
import { installBindgen, installWasmTarget } from "./toolchain.mjs";
import { compileModule, MODULES, requireSameImports, writeExample } from "./wasm.mjs";

/** @typedef {{ quick: boolean, names: string[] }} BuildOptions */

/** @returns {BuildOptions} */
export function buildOptions() {
  const { values } = parseArgs({
    options: { quick: { type: "boolean" }, wasm: { type: "string" } },
  });
  return {
    quick: !!values.quick,
    names: values.wasm?.split(",") ?? MODULES.map(({ name }) => name),
  };
}

/**
 * @param {BuildOptions} options
 * @returns {Promise<() => Promise<void>>} The second stage.
 */
export async function buildFirstPage(options) {
  installWasmTarget();
  // It is installed while the crate compiles, which for much of its time uses only one core.
  const bindgen = installBindgen();
  const [first, ...others] = MODULES;
  await compileModule(first, options, bindgen);
  await writeExample();
  const sources = await bundleFirstPage();
  return async () => {
    for (const module of others) await compileModule(module, options, bindgen);
    requireSameImports("calculator", "calculator-scalar");
    await bundleRest();
    if (options.quick) return;
    writeDeclarations();
    writeNotices(sources);
  };
}
