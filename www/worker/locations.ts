import { InputError } from "./errors.js";

export type WasmFile = `${"calculator" | "calculator-scalar" | "studies" | "reader"}.wasm`;

export interface Configuration {
  /** The address of `worker.js`, on the page's own origin. By default a blob holds the script. */
  workerUrl?: string | URL;
  /** The folder that holds the `.wasm` files, `rules/` and `data/`, or a function that gives each module's address. */
  wasmUrl?: string | URL | ((file: WasmFile) => string | URL);
}

export const configuration: Configuration = {};

/** Says where the files are, for a bundler that moves them. Call it before the first calculation. */
export function configure(options: Configuration): void {
  for (const [field, value] of Object.entries(options)) {
    if (field !== "workerUrl" && field !== "wasmUrl") {
      const reason = 'is not a known option; expected "workerUrl" or "wasmUrl"';
      throw new InputError({ field, reason, code: "unknown" });
    }
    const isAddress = typeof value === "string" || value instanceof URL;
    const isLocator = field === "wasmUrl" && typeof value === "function";
    if (value !== undefined && !isAddress && !isLocator) {
      throw new InputError({ field, reason: "must be a URL" });
    }
  }
  Object.assign(configuration, options);
}

export function locate(file: WasmFile): URL {
  const { wasmUrl } = configuration;
  const page = globalThis.document?.baseURI ?? import.meta.url;
  if (typeof wasmUrl === "function") return new URL(wasmUrl(file), page);
  if (wasmUrl) return new URL(`${String(wasmUrl).replace(/\/$/, "")}/${file}`, page);
  // Spelt out, because that is the form in which bundlers find assets.
  if (file === "calculator.wasm") return new URL("./calculator.wasm", import.meta.url);
  if (file === "studies.wasm") return new URL("./studies.wasm", import.meta.url);
  if (file === "reader.wasm") return new URL("./reader.wasm", import.meta.url);
  return new URL("./calculator-scalar.wasm", import.meta.url);
}
