// Downloads and compiles the modules, once each.
import { EngineError } from "./errors.js";
import { locate, type WasmFile } from "./locations.js";
import { readBytes } from "./read-bytes.js";

/** The magic number and version, which alone make an empty module. */
const HEADER = [0, 97, 115, 109, 1, 0, 0, 0];
/** A type section that mentions v128. */
const SIMD_TYPE = [1, 5, 1, 96, 0, 1, 123];

const compiled = new Map<WasmFile, Promise<WebAssembly.Module>>();

export function hasSimd(): boolean {
  return globalThis.WebAssembly?.validate(Uint8Array.of(...HEADER, ...SIMD_TYPE)) === true;
}

export function loadModule(file: WasmFile): Promise<WebAssembly.Module> {
  let module = compiled.get(file);
  if (!module) {
    module = compile(locate(file));
    compiled.set(file, module);
    module.catch(() => compiled.delete(file));
  }
  return module;
}

async function compile(url: URL): Promise<WebAssembly.Module> {
  if (!globalThis.WebAssembly) {
    throw new EngineError("unsupported", "WebAssembly is switched off or missing in this browser.");
  }
  await WebAssembly.compile(Uint8Array.from(HEADER)).catch(() => {
    const cause = "The page's Content-Security-Policy lacks 'wasm-unsafe-eval' in script-src.";
    throw new EngineError("blocked", cause);
  });
  // Not compileStreaming, which refuses a server that sends the wrong content type.
  const bytes = await download(url).catch((error: Error) => {
    throw new EngineError("download", `Could not load ${url}: ${error.message}.`, url.href);
  });
  return WebAssembly.compile(bytes).catch((error: Error) => {
    throw new EngineError("crashed", `Could not compile ${url}: ${error.message}`, url.href);
  });
}

async function download(url: URL): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = await readBytes(url);
  if (HEADER.some((byte, i) => bytes[i] !== byte)) throw new Error("the answer is not WebAssembly");
  return bytes;
}
