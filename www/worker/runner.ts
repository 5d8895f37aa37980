// Holds one instance of a module and answers requests, in a worker or on the main thread.
import calculator from "../generated/calculator/instantiate.js";
import reader from "../generated/reader/instantiate.js";
import studies from "../generated/studies/instantiate.js";
import type { DataFiles } from "./data-files.js";
import type { InputFault } from "./errors.js";
import type { Reply, Request } from "./protocol.js";

type Export = (...values: unknown[]) => unknown;

const PROGRESS_INTERVAL_MS = 30;

export function createRunner(reply: (message: Reply) => void): (request: Request) => void {
  let exports: Record<string, unknown> = {};
  let files: DataFiles = {};

  function shippedFile(file: string): string {
    const text = files[file];
    if (text === undefined) throw new Error(`data/${file} was not sent with the call`);
    return text;
  }

  function answer(request: Request): Reply {
    if (request.kind === "start") {
      exports = { calculator, studies, reader }[request.engine](request.module, shippedFile);
      const selfCheck = exports.selfCheck as (() => boolean) | undefined;
      if (selfCheck?.() === false) throw new Error("it failed its known-answer check");
      return { kind: "ready" };
    }
    let lastReport = -Infinity;
    const report = (fraction: number): void => {
      if (performance.now() - lastReport < PROGRESS_INTERVAL_MS) return;
      lastReport = performance.now();
      reply({ kind: "progress", fraction });
    };
    const { name, json, bytes = new Uint8Array() } = request;
    files = request.files;
    return { kind: "result", value: (exports[name] as Export)(json, report, bytes) };
  }

  return (request) => {
    try {
      reply(answer(request));
    } catch (thrown) {
      const isRefusal = typeof thrown === "object" && thrown !== null && "field" in thrown;
      reply(
        isRefusal
          ? { kind: "refused", fault: thrown as InputFault }
          : { kind: "crashed", message: String(thrown) },
      );
    }
  };
}
