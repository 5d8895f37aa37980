// Finds or installs what the build and the tests need, and puts it on this process's PATH.
import * as fs from "node:fs";
import { homedir, tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { output, root, run, runAside, stop, which } from "./shell.mjs";
import { aptInstall } from "./system.mjs";

export const TARGET = "wasm32-unknown-unknown";

/** Outside the checkout, so that every clone shares one copy of the slow installs. */
export const cache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "pensionscope");

const DEBIAN_RUST = ["rustc-web", "cargo-web", "rust-web-src", "lld-22"];
const RUST_ADVICE = `Install Rust from https://rustup.rs, then run:\n  rustup target add ${TARGET}`;

prependPath(join(cache, "bin"));

/**
 * The makers' own command is used where it is on PATH, and scripts/bindgen is compiled where not.
 * @returns {Promise<string>} The program's name.
 */
export async function installBindgen() {
  const version = lockedVersion("wasm-bindgen");
  const found = ["wasm-bindgen", "pensionscope-bindgen"].find(
    (name) => versionOf(name) === version,
  );
  if (found) return found;
  console.log(`Compiling wasm-bindgen ${version} into ${cache} (a minute, once).`);
  await cargoInstall(["--path", join("scripts", "bindgen"), "--locked", "--quiet"]);
  return "pensionscope-bindgen";
}

/** wasm-bindgen itself comes with it for a few seconds more, and then scripts/bindgen is not needed. */
export async function installWasmTestRunner() {
  const [runner, version] = ["wasm-bindgen-test-runner", lockedVersion("wasm-bindgen")];
  if (versionOf(runner) === version) return;
  console.log(`Compiling ${runner} ${version} into ${cache} (two minutes, once).`);
  const programs = ["--bin", runner, "--bin", "wasm-bindgen"];
  await cargoInstall(["wasm-bindgen-cli", "--version", version, ...programs, "--quiet"]);
}

export function installWasmTarget() {
  if (hasWasmTarget("rustc") && which("rustc") !== "/usr/bin/rustc") return;
  if (!hasWasmTarget("/usr/bin/rustc")) {
    console.log(`Installing Rust's ${TARGET} target.`);
    if (output("rustup", ["target", "add", TARGET]) !== undefined) return;
    aptInstall(DEBIAN_RUST, RUST_ADVICE);
  }
  prependPath("/usr/bin");
  if (which("wasm-ld-22")) process.env.CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER ??= "wasm-ld-22";
  if (!hasWasmTarget("rustc")) buildStandardLibrary();
}

/** Debian's current Rust has no standard library for WebAssembly, so it is built once from source. */
function buildStandardLibrary() {
  console.log("Building Rust's standard library for WebAssembly (about a minute).");
  const crate = fs.mkdtempSync(join(tmpdir(), "pensionscope-std-"));
  const manifest = '[package]\nname = "empty"\nedition = "2021"\n[lib]\npath = "lib.rs"\n';
  fs.writeFileSync(join(crate, "Cargo.toml"), manifest);
  fs.writeFileSync(join(crate, "lib.rs"), "");
  run("cargo", ["build", "--release", "--target", TARGET, "-Zbuild-std=std,panic_abort,test"], {
    cwd: crate,
    env: {
      RUSTC_BOOTSTRAP: "1",
      RUSTFLAGS: "-Cembed-bitcode=yes -Cpanic=abort",
      CARGO_TARGET_DIR: join(crate, "target"),
    },
  });
  const built = join(crate, "target", TARGET, "release", "deps");
  const destination = /** @type {string} */ (targetLibraries("rustc"));
  fs.mkdirSync(destination, { recursive: true });
  for (const file of fs.readdirSync(built)) {
    if (/\.(rlib|rmeta)$/.test(file) && !file.startsWith("libempty-")) {
      fs.copyFileSync(join(built, file), join(destination, file));
    }
  }
  fs.rmSync(crate, { recursive: true });
}

export function installRustLinters() {
  if (which("rustc") === "/usr/bin/rustc") {
    const present = ["cargo-clippy", "rustfmt"].every((name) => fs.existsSync(`/usr/bin/${name}`));
    if (!present) aptInstall(["rust-web-clippy", "rustfmt-web"], "Install clippy and rustfmt.");
  } else if (!output("cargo", ["clippy", "--version"]) || !output("cargo", ["fmt", "--version"])) {
    console.log("Installing clippy and rustfmt.");
    run("rustup", ["component", "add", "clippy", "rustfmt"]);
  }
}

/** @param {string} rustc */
function targetLibraries(rustc) {
  return output(rustc, ["--print", "target-libdir", "--target", TARGET]);
}

/** @param {string} rustc */
function hasWasmTarget(rustc) {
  const folder = targetLibraries(rustc);
  if (!folder || !fs.existsSync(folder)) return false;
  return fs.readdirSync(folder).some((file) => file.startsWith("libstd-"));
}

/** @param {string} program */
function versionOf(program) {
  return output(program, ["--version"])?.split(/\s+/)[1];
}

/** @param {string[]} args */
async function cargoInstall(args) {
  // A folder of its own, or it would wait for the lock that the crate's own build holds.
  const scratch = fs.mkdtempSync(join(tmpdir(), "pensionscope-tool-"));
  await runAside(
    "cargo",
    ["install", ...args, "--root", cache, "--target-dir", scratch, "--force"],
    {
      // These tools run for seconds and compile for minutes, so optimising them does not pay.
      env: { CARGO_PROFILE_RELEASE_OPT_LEVEL: "0", CARGO_PROFILE_RELEASE_LTO: "off" },
    },
  );
  fs.rmSync(scratch, { recursive: true });
}

/** @param {string} crate */
function lockedVersion(crate) {
  const lock = fs.readFileSync(join(root, "Cargo.lock"), "utf8");
  const version = lock.match(new RegExp(`name = "${crate}"\\r?\\nversion = "(.+)"`))?.[1];
  return version ?? stop(`Cargo.lock does not list ${crate}.`);
}

/** @param {string} folder */
function prependPath(folder) {
  process.env.PATH = `${folder}${delimiter}${process.env.PATH}`;
}
