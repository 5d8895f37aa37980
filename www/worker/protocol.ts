// The messages between the page and a running module.
import type { DataFiles } from "./data-files.js";
import type { InputFault } from "./errors.js";

export type EngineName = "calculator" | "studies" | "reader";

export interface Call {
  kind: "call";
  name: string;
  json: string;
  bytes?: Uint8Array;
  files: DataFiles;
}

export type Request = { kind: "start"; engine: EngineName; module: WebAssembly.Module } | Call;

export type Reply =
  | { kind: "ready" }
  | { kind: "progress"; fraction: number }
  | { kind: "result"; value: unknown }
  | { kind: "refused"; fault: InputFault }
  | { kind: "crashed"; message: string };

/** A file's bytes are handed over and not copied, since they may be large. */
export function handedOver(message: Request | Reply): ArrayBuffer[] {
  const bytes = message.kind === "call" ? message.bytes : "value" in message && message.value;
  return bytes instanceof Uint8Array ? [bytes.buffer as ArrayBuffer] : [];
}
