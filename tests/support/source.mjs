// Imports TypeScript from www/, for the parts that the package does not export.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { root } from "../../scripts/lib/shell.mjs";

const builtPackage = {
  name: "built-package",
  setup(plugin) {
    const path = pathToFileURL(join(root, "dist", "index.js")).href;
    plugin.onResolve({ filter: /api\/calculator\.js$|worker\/errors\.js$/ }, () => ({
      path,
      external: true,
    }));
  },
};

export async function importSource(path) {
  const { outputFiles } = await build({
    entryPoints: [join(root, "www", path)],
    bundle: true,
    format: "esm",
    write: false,
    plugins: [builtPackage],
  });
  return import(
    `data:text/javascript;base64,${Buffer.from(outputFiles[0].text).toString("base64")}`
  );
}
