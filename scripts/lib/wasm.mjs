// Compiles the crate to its WebAssembly modules, with their glue and types, in www/generated.
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { join, parse, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { output, root, runAside, stop } from "./shell.mjs";
import { TARGET } from "./toolchain.mjs";

export const generated = join(root, "www", "generated");

/**
 * Most of the calculator's code runs once for each call, and its loops over paths are unrolled and
 * inlined by hand. So these take about a sixth off its download, for about 5% in time.
 */
const COMPACT = [
  "-Copt-level=2",
  "-Cno-vectorize-loops",
  "-Cllvm-args=-inline-threshold=40 -inlinehint-threshold=100 -unroll-threshold=300 -unroll-runtime=false",
];

export const WITH_SIMD = "-Ctarget-feature=+simd128";

export const MODULES = [
  { name: "calculator", feature: "calculator", simd: true },
  { name: "calculator-scalar", feature: "calculator", simd: false },
  { name: "studies", feature: "papers", simd: false },
  { name: "reader", feature: "reader", simd: false },
];

/**
 * @param {(typeof MODULES)[number]} module It is left as it is, unless it is named or missing.
 * @param {import("./stages.mjs").BuildOptions} options `quick` is incremental, without
 * whole-program optimisation: larger and slower.
 * @param {Promise<string>} bindgen The name of wasm-bindgen's program, once it is installed.
 */
export async function compileModule(module, { names, quick }, bindgen) {
  const file = join(generated, `${module.name}.wasm`);
  if (!names.includes(module.name) && fs.existsSync(file)) return;
  const folder = join(generated, module.name);
  const compiled = await compile(module, quick ? "quick" : "release");
  await runAside(await bindgen, [
    compiled,
    ...["--target", "web", "--omit-default-module-path"],
    ...["--out-dir", folder, "--out-name", "exports"],
    ...(quick ? [] : ["--remove-name-section", "--remove-producers-section"]),
  ]);
  fs.renameSync(join(folder, "exports_bg.wasm"), file);
  writeFactory(folder);
  writeTypes(folder);
}

/**
 * Cargo keeps only the last module that it linked, and would compile all four every time. A target
 * folder for each would compile their macros four times, and a second checkout would still start
 * again. So each module is kept here, beside a digest of all that it was made from.
 * @param {(typeof MODULES)[number]} module
 * @param {string} profile
 * @returns {Promise<string>} The path of the compiled module.
 */
async function compile({ name, feature, simd }, profile) {
  const folder = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", TARGET, profile);
  const [kept, stamp] = [join(folder, `${name}.wasm`), join(folder, `${name}.sha256`)];
  const build = ["rustc", "--lib", "--crate-type", "cdylib", "--locked", "--target", TARGET];
  const features = ["--no-default-features", "--features", `${feature},separate-data`];
  const tuning = feature === "calculator" ? ["--", ...COMPACT] : [];
  const args = [...build, "--profile", profile, ...features, ...tuning];
  const env = { RUSTFLAGS: simd ? WITH_SIMD : "" };
  const digest = digestOfCrate([args, env]);
  if (fs.existsSync(kept) && fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === digest) {
    return kept;
  }
  fs.rmSync(stamp, { force: true });
  console.log(`Compiling ${name}.wasm (one or two minutes on two cores).`);
  await runAside("cargo", args, { env });
  fs.copyFileSync(join(folder, "pensionscope.wasm"), kept);
  fs.writeFileSync(stamp, digest);
  return kept;
}

/** @param {unknown} settings */
function digestOfCrate(settings) {
  const overrides = Object.entries(process.env).filter(([name]) => /^CARGO_PROFILE_/.test(name));
  const hash = createHash("sha256");
  hash.update(JSON.stringify([settings, overrides, output("rustc", ["-vV"])]));
  const sources = ["src", "data"].flatMap((folder) =>
    fs
      .readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
      .map((file) => join(folder, file)),
  );
  for (const file of ["Cargo.toml", "Cargo.lock", ...sources.sort()]) {
    if (!fs.statSync(join(root, file)).isFile()) continue;
    hash.update(`\0${file}\0`).update(fs.readFileSync(join(root, file)));
  }
  return hash.digest("hex");
}

/** The form opens on this member, and takes its defaults from Rust without waiting for the download. */
export async function writeExample() {
  const glue = pathToFileURL(join(generated, "calculator", "instantiate.js"));
  const module = new WebAssembly.Module(fs.readFileSync(join(generated, "calculator.wasm")));
  const exports = (await import(glue.href)).default(module, (/** @type {string} */ file) =>
    fs.readFileSync(join(root, "data", file), "utf8"),
  );
  /** @type {(name: string, input: unknown) => any} */
  const call = (name, input) => exports[name](JSON.stringify(input), () => {}, new Uint8Array());
  const member = {
    age: 35,
    retirementAge: 67,
    salary: 90_000,
    balance: 75_000,
    contributionRate: 0.12,
  };
  const { input, modelVersion, strategies } = call("project", { member });
  const countries = fs.readdirSync(join(root, "data", "rules")).map((file) => parse(file).name);
  /** @type {(keys: string[], value: (key: string) => unknown) => object} */
  const table = (keys, value) => Object.fromEntries(keys.map((key) => [key, value(key)]));
  const example = {
    input,
    modelVersion,
    strategies: strategies.map((/** @type {{ id: string }} */ { id }) => id),
    examples: { none: call("example", null), ...table(countries, (code) => call("example", code)) },
    markets: table(
      ["planning", "calibrated"],
      (basis) => call("checkInput", { member, basis }).market,
    ),
    rules: table(countries, formsPartOfRules),
  };
  fs.writeFileSync(join(generated, "example.json"), JSON.stringify(example));
}

/**
 * What the form reads of a rule file, so that it can be drawn before any is downloaded.
 * @param {string} code
 */
function formsPartOfRules(code) {
  const file = JSON.parse(fs.readFileSync(join(root, "data", "rules", `${code}.json`), "utf8"));
  const { forecast, omissions, rulings, leftOut, unconfirmed, ...about } = file.about;
  return { year: file.year, regions: file.regions, about, mortality: file.mortality && true };
}

/**
 * wasm-bindgen's glue holds one instance for good. Wrapped in a function, it can start a new one
 * after a trap, and it finds the `shippedFile` that src/shipped.rs imports.
 * @param {string} folder
 */
function writeFactory(folder) {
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
    `export default function (module, shippedFile) {\n${body}\n}\n`,
  );
  fs.writeFileSync(
    join(folder, "instantiate.d.ts"),
    "export default function (module: WebAssembly.Module, shippedFile?: (file: string) => string): Record<string, unknown>;\n",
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
export function requireSameImports(...names) {
  const lists = names.map((name) => {
    const module = new WebAssembly.Module(fs.readFileSync(join(generated, `${name}.wasm`)));
    return WebAssembly.Module.imports(module)
      .map((entry) => entry.name)
      .sort()
      .join();
  });
  if (new Set(lists).size > 1) stop(`${names.join(" and ")} no longer match. Build them both.`);
}
