// Compiles the crate to its three WebAssembly modules, with their glue and types, in www/generated.
import * as fs from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { root, run, stop } from "./shell.mjs";
import { TARGET } from "./toolchain.mjs";

export const generated = join(root, "www", "generated");

export const MODULES = [
  { name: "calculator", feature: "calculator", simd: true },
  { name: "calculator-scalar", feature: "calculator", simd: false },
  { name: "studies", feature: "studies", simd: false },
];

/**
 * @param {string[]} names The modules to compile, besides any that is missing.
 * @param {boolean} quick Incremental, without whole-program optimisation: larger and slower.
 */
export async function compileModules(names, quick) {
  const target = resolve(root, process.env.CARGO_TARGET_DIR ?? "target");
  const profile = quick ? "quick" : "release";
  for (const { name, feature, simd } of MODULES) {
    const module = join(generated, `${name}.wasm`);
    if (!names.includes(name) && fs.existsSync(module)) continue;
    const build = ["rustc", "--lib", "--crate-type", "cdylib", "--locked", "--target", TARGET];
    run("cargo", [...build, "--profile", profile, "--no-default-features", "--features", feature], {
      env: { RUSTFLAGS: simd ? "-Ctarget-feature=+simd128" : "" },
    });
    const folder = join(generated, name);
    run("wasm-bindgen", [
      join(target, TARGET, profile, "pensionscope.wasm"),
      ...[
        "--target",
        "web",
        "--omit-default-module-path",
        "--out-dir",
        folder,
        "--out-name",
        "exports",
      ],
      ...(quick ? [] : ["--remove-name-section", "--remove-producers-section"]),
    ]);
    fs.renameSync(join(folder, "exports_bg.wasm"), module);
    await writeFactory(folder);
    writeTypes(folder);
  }
  requireSameImports("calculator", "calculator-scalar");
  await writeExample();
}

/** The form opens on this member, and takes its defaults from Rust without waiting for the download. */
async function writeExample() {
  const glue = pathToFileURL(join(generated, "calculator", "instantiate.js"));
  const module = new WebAssembly.Module(fs.readFileSync(join(generated, "calculator.wasm")));
  const { project } = (await import(glue.href)).default(module);
  const member = {
    age: 35,
    retirementAge: 67,
    salary: 90_000,
    balance: 75_000,
    contributionRate: 0.12,
  };
  const { input, modelVersion, strategies } = project(
    JSON.stringify({ member }),
    () => {},
    new Uint8Array(),
  );
  const ids = strategies.map((/** @type {{ id: string }} */ { id }) => id);
  fs.writeFileSync(
    join(generated, "example.json"),
    JSON.stringify({ input, modelVersion, strategies: ids }),
  );
}

/**
 * wasm-bindgen's glue holds one instance for good. Wrapped in a function, it can start a new one
 * after a trap.
 * @param {string} folder
 */
async function writeFactory(folder) {
  const { buildSync } = await import("esbuild");
  const { outputFiles } = buildSync({
    stdin: { contents: 'export * from "./exports.js"', resolveDir: folder },
    bundle: true,
    format: "iife",
    globalName: "glue",
    write: false,
  });
  const body = `${outputFiles[0]?.text}\nglue.initSync({ module });\nreturn glue;`;
  fs.writeFileSync(
    join(folder, "instantiate.js"),
    `export default function (module) {\n${body}\n}\n`,
  );
  fs.writeFileSync(
    join(folder, "instantiate.d.ts"),
    "export default function (module: WebAssembly.Module): Record<string, unknown>;\n",
  );
}

/**
 * Keeps the types that come from Rust's, and leaves the glue's own.
 * @param {string} folder
 */
function writeTypes(folder) {
  const all = fs.readFileSync(join(folder, "exports.d.ts"), "utf8");
  const glue = all.search(/^export (function|type InitInput)/m);
  fs.writeFileSync(join(folder, "types.ts"), `${all.slice(0, glue)}export {};\n`);
}

/**
 * The two calculators share one glue.
 * @param {string[]} names
 */
function requireSameImports(...names) {
  const lists = names.map((name) => {
    const module = new WebAssembly.Module(fs.readFileSync(join(generated, `${name}.wasm`)));
    return WebAssembly.Module.imports(module)
      .map((entry) => entry.name)
      .sort()
      .join();
  });
  if (new Set(lists).size > 1) stop(`${names.join(" and ")} no longer match. Build them both.`);
}
