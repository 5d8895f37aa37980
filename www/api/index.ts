// The functions of the package.
export type { RunOptions } from "../worker/engine.js";
export { EngineError, InputError } from "../worker/errors.js";
export { type Configuration, configure, type WasmFile } from "../worker/locations.js";
export * from "./calculator.js";
export * from "./data.js";
export * from "./guarantee.js";
export * from "./illustration.js";
export * from "./recovery.js";
export * from "./target-benefit.js";
