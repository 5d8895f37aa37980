// Bundles www/ and the compiled modules into dist/.
import * as fs from "node:fs";
import { basename, join, relative, resolve, sep } from "node:path";
import { build } from "esbuild";
import { output, root, run, stop } from "./shell.mjs";
import { generated, MODULES } from "./wasm.mjs";

const dist = join(root, "dist");

/** @type {import("esbuild").BuildOptions} */
const common = {
  absWorkingDir: root,
  bundle: true,
  minify: true,
  // The oldest browsers that docs/embedding.md names.
  target: ["es2022", "safari16.4", "chrome117", "firefox115"],
  logLevel: "warning",
};

/**
 * All that needs only the first module.
 * @returns {Promise<string[]>} The files that went in.
 */
export async function bundleFirstPage() {
  fs.rmSync(dist, { recursive: true, force: true });
  await build({ ...common, entryPoints: { "iframe-host": "www/iframe/host.ts" }, outdir: dist });
  const modules = asModules(await workerSource([firstGlueOnly]));
  // The chunks lie beside the entries, so that a module's URL is the same from any of them.
  const { metafile } = await build({
    ...common,
    ...modules,
    entryPoints: {
      index: "www/api/index.ts",
      embed: "www/element/embed.ts",
      site: "www/site/main.tsx",
      iframe: "www/iframe/main.ts",
    },
    outdir: dist,
    splitting: true,
    metafile: true,
    plugins: [stylesAsText, allEnginesApart, elementInOneChunk],
  });
  await bundleForNode({ "index.node": "www/api/index.ts" }, modules);
  for (const folder of ["site/static", "iframe/static", "sample"]) {
    fs.cpSync(join(root, "www", folder), dist, { recursive: true });
  }
  preloadImports("index.html", "site.js", metafile);
  preloadImports("iframe.html", "iframe.js", metafile);
  copyData();
  copyModule(MODULES[0]);
  return Object.keys(metafile.inputs);
}

/** Each file is written at one go, because `npm start` is already serving the folder. */
export async function bundleRest() {
  const source = await workerSource([]);
  const script = await textOf({ entryPoints: ["www/worker/all-engines.ts"], ...asModules(source) });
  fs.writeFileSync(join(dist, "worker.js"), source);
  fs.writeFileSync(join(dist, "all-engines.js"), script);
  const banner = { js: "#!/usr/bin/env node" };
  const command = { ...asModules(source), platform: /** @type {const} */ ("node"), banner };
  await bundleForNode({ command: "command/main.ts" }, command);
  MODULES.slice(1).forEach(copyModule);
}

/**
 * Not minified, because Node prints the whole line that threw an uncaught error.
 * @param {Record<string, string>} entryPoints
 * @param {import("esbuild").BuildOptions} options
 */
function bundleForNode(entryPoints, options) {
  const plugins = [allEnginesApart];
  return build({ ...common, ...options, entryPoints, outdir: dist, minify: false, plugins });
}

/**
 * The page then asks for a script's chunks with the script itself, which saves a round trip.
 * @param {string} page
 * @param {string} script
 * @param {import("esbuild").Metafile} metafile
 */
function preloadImports(page, script, { outputs }) {
  const links = outputs[`dist/${script}`].imports
    .filter(({ kind }) => kind === "import-statement")
    .map(({ path }) => `  <link rel="modulepreload" href="${basename(path)}">\n  `);
  const html = fs.readFileSync(join(dist, page), "utf8");
  fs.writeFileSync(join(dist, page), html.replace("</head>", `${links.join("")}</head>`));
}

function copyData() {
  const [from, to] = [join(root, "data"), join(dist, "data")];
  for (const { name } of fs.readdirSync(from, { withFileTypes: true }).filter((e) => e.isFile())) {
    fs.cpSync(join(from, name), join(to, name));
  }
  // The first answer waits for its country's rules, so they lose their white space.
  fs.mkdirSync(join(dist, "rules"));
  for (const name of fs.readdirSync(join(from, "rules"))) {
    const rules = JSON.parse(fs.readFileSync(join(from, "rules", name), "utf8"));
    fs.writeFileSync(join(dist, "rules", name), JSON.stringify(rules));
  }
}

/** @param {{ name: string }} module */
function copyModule({ name }) {
  fs.copyFileSync(join(generated, `${name}.wasm`), join(dist, `${name}.wasm`));
}

/**
 * @param {string} worker
 * @returns {import("esbuild").BuildOptions}
 */
function asModules(worker) {
  return { format: "esm", charset: "utf8", define: { WORKER_SOURCE: JSON.stringify(worker) } };
}

/** @param {import("esbuild").Plugin[]} plugins */
function workerSource(plugins) {
  return textOf({ entryPoints: ["www/worker/worker.ts"], plugins });
}

/** @param {import("esbuild").BuildOptions} options */
async function textOf(options) {
  const { outputFiles } = await build({ ...common, ...options, write: false });
  return outputFiles[0].text;
}

/**
 * esbuild makes a chunk for each set of lazy parts that share a file, which would cut the first
 * download into dozens that compress badly. If each part imports the whole element, there is one set.
 * @type {import("esbuild").Plugin}
 */
const elementInOneChunk = {
  name: "element-in-one-chunk",
  setup(plugin) {
    const www = join(root, "www");
    const namespace = "lazy";
    plugin.onResolve({ filter: /^\..*\.js$/ }, ({ kind, path, resolveDir }) => {
      const part = resolve(resolveDir, path);
      const isView = ["views", "charts", "ui"].some((name) => part.startsWith(join(www, name)));
      if (kind !== "dynamic-import" || !isView) return;
      return { path: `./${relative(www, part).replaceAll(sep, "/")}`, namespace };
    });
    plugin.onLoad({ filter: /./, namespace }, ({ path }) => ({
      contents: `import "./element/element.js";
        import * as part from "${path}";
        export * from "${path}";
        export default part.default;`,
      resolveDir: www,
    }));
    // Not every part has a default export. The type check finds the imports that are truly missing.
    plugin.initialOptions.logOverride = { "import-is-undefined": "silent" };
  },
};

/** @type {import("esbuild").Plugin} */
const firstGlueOnly = {
  name: "first-glue-only",
  setup(plugin) {
    const namespace = "left-out";
    plugin.onResolve({ filter: /\/instantiate\.js$/ }, ({ path }) =>
      path.includes(`/${MODULES[0].name}/`) ? undefined : { path, namespace },
    );
    plugin.onLoad({ filter: /./, namespace }, () => ({ contents: "export default undefined" }));
  },
};

/** @type {import("esbuild").Plugin} */
const allEnginesApart = {
  name: "all-engines-apart",
  setup(plugin) {
    plugin.onResolve({ filter: /^\.\/all-engines\.js$/ }, ({ path }) => ({ path, external: true }));
  },
};

export function writeDeclarations() {
  const tsc = "node_modules/typescript/bin/tsc";
  run(process.execPath, [tsc, "-p", "www/tsconfig.types.json"]);
  fs.writeFileSync(join(dist, "index.d.ts"), 'export * from "./types/api/index.js";\n');
  fs.writeFileSync(join(dist, "embed.d.ts"), 'export * from "./types/element/embed.js";\n');
  // The views' declarations are no part of the API, and name packages that a user does not have.
  const list = [tsc, "--ignoreConfig", "--listFilesOnly", "dist/index.d.ts", "dist/embed.d.ts"];
  const listed = output(process.execPath, list) ?? stop("tsc could not list the declarations.");
  const used = new Set(listed.split(/\r?\n/).map((file) => resolve(root, file)));
  const types = join(dist, "types");
  for (const name of fs.readdirSync(types, { recursive: true, encoding: "utf8" })) {
    if (name.endsWith(".d.ts") && !used.has(join(types, name))) fs.rmSync(join(types, name));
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
      return { contents: await textOf({ entryPoints: [path] }), loader: "text" };
    });
  },
};
