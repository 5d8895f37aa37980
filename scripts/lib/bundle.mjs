// Bundles www/ and the compiled modules into dist/.
import * as fs from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { root, run } from "./shell.mjs";
import { generated, MODULES } from "./wasm.mjs";

const dist = join(root, "dist");

/** @type {import("esbuild").BuildOptions} */
const common = {
  absWorkingDir: root,
  bundle: true,
  minify: true,
  target: ["es2022", "safari16"],
  logLevel: "warning",
  loader: { ".csv": "text" },
};

export async function bundle() {
  fs.rmSync(dist, { recursive: true, force: true });
  await build({ ...common, entryPoints: { worker: "www/worker/worker.ts" }, outdir: dist });
  // The chunks lie beside the entries, so that a module's URL is the same from any of them.
  await build({
    ...common,
    entryPoints: {
      index: "www/api/index.ts",
      embed: "www/element/embed.ts",
      site: "www/site/main.tsx",
    },
    outdir: dist,
    format: "esm",
    splitting: true,
    define: { WORKER_SOURCE: JSON.stringify(fs.readFileSync(join(dist, "worker.js"), "utf8")) },
    plugins: [stylesAsText],
  });
  for (const { name } of MODULES) {
    fs.copyFileSync(join(generated, `${name}.wasm`), join(dist, `${name}.wasm`));
  }
  fs.cpSync(join(root, "www", "site", "static"), dist, { recursive: true });
}

export function writeDeclarations() {
  run(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "www/tsconfig.types.json"]);
  fs.writeFileSync(join(dist, "index.d.ts"), 'export * from "./types/api/index.js";\n');
  fs.writeFileSync(join(dist, "embed.d.ts"), 'export * from "./types/element/embed.js";\n');
}

/**
 * Styles become strings for `adoptedStyleSheets`, which a strict content security policy allows.
 * @type {import("esbuild").Plugin}
 */
const stylesAsText = {
  name: "styles-as-text",
  setup(plugin) {
    plugin.onLoad({ filter: /\.css$/ }, async ({ path }) => {
      const { outputFiles } = await build({ ...common, entryPoints: [path], write: false });
      return { contents: outputFiles?.[0]?.text, loader: "text" };
    });
  },
};
