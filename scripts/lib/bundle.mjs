// Bundles www/ and the compiled modules into dist/.
import * as fs from "node:fs";
import { dirname, join } from "node:path";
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

/** @returns {Promise<string[]>} The files that went in. */
export async function bundle() {
  fs.rmSync(dist, { recursive: true, force: true });
  const classicScripts = { worker: "www/worker/worker.ts", "iframe-host": "www/iframe/host.ts" };
  await build({ ...common, entryPoints: classicScripts, outdir: dist });
  // The chunks lie beside the entries, so that a module's URL is the same from any of them.
  const { metafile } = await build({
    ...common,
    metafile: true,
    entryPoints: {
      index: "www/api/index.ts",
      embed: "www/element/embed.ts",
      site: "www/site/main.tsx",
      iframe: "www/iframe/main.ts",
    },
    outdir: dist,
    format: "esm",
    splitting: true,
    // Node prints the whole line that threw an uncaught error.
    lineLimit: 400,
    define: { WORKER_SOURCE: JSON.stringify(fs.readFileSync(join(dist, "worker.js"), "utf8")) },
    plugins: [stylesAsText],
  });
  for (const file of Object.keys(metafile.outputs)) joinAssetUrls(join(root, file));
  for (const { name } of MODULES) {
    fs.copyFileSync(join(generated, `${name}.wasm`), join(dist, `${name}.wasm`));
  }
  for (const folder of ["site/static", "iframe/static", "sample"]) {
    fs.cpSync(join(root, "www", folder), dist, { recursive: true });
  }
  return Object.keys(metafile.inputs);
}

/**
 * The line limit may break the name in `new URL("./calculator.wasm", import.meta.url)`, where a
 * user's bundler looks for it.
 * @param {string} file
 */
function joinAssetUrls(file) {
  const names = /"[^"]*"(?=,\s*import\.meta\.url)/g;
  const code = fs.readFileSync(file, "utf8").replace(names, (name) => name.replace("\\\n", ""));
  fs.writeFileSync(file, code);
}

export function writeDeclarations() {
  run(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "www/tsconfig.types.json"]);
  fs.writeFileSync(join(dist, "index.d.ts"), 'export * from "./types/api/index.js";\n');
  fs.writeFileSync(join(dist, "embed.d.ts"), 'export * from "./types/element/embed.js";\n');
  // The views' declarations are no part of the API, and name packages that a user does not have.
  const used = new Set([join(dist, "index.d.ts"), join(dist, "embed.d.ts")]);
  for (const file of used) {
    for (const [, path] of fs.readFileSync(file, "utf8").matchAll(/"(\.[^"]*)\.js"/g)) {
      used.add(join(dirname(file), `${path}.d.ts`));
    }
  }
  const kept = [...used].map((file) => ({ file, text: fs.readFileSync(file) }));
  fs.rmSync(join(dist, "types"), { recursive: true });
  for (const { file, text } of kept) {
    fs.mkdirSync(dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }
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
