// The three places where a module can run: a browser's worker, Node's, or the main thread.
import { EngineError } from "./errors.js";
import { configuration } from "./locations.js";
import { type EngineName, handedOver, type Reply, type Request } from "./protocol.js";

export interface Thread {
  send(request: Request): void;
  /** Whether work is under way. Node may exit while there is none. */
  setBusy?(busy: boolean): void;
  /** In Node it gives a promise, which is kept once the memory is free. */
  end(): unknown;
}

export interface Listener {
  onReply(reply: Reply): void;
  /** The thread itself failed, as when a policy forbids it. */
  onFailure(message: string): void;
}

export function coreCount(): number {
  const system = globalThis.process?.getBuiltinModule?.("node:os");
  return system?.availableParallelism() ?? globalThis.navigator?.hardwareConcurrency ?? 1;
}

function loadAllEngines(): Promise<typeof import("./all-engines.js")> {
  return import("./all-engines.js").catch((error: Error) => {
    throw new EngineError("download", `Could not load a script: ${error.message}`);
  });
}

export async function workerScript(engine: EngineName): Promise<string> {
  return engine === "calculator" ? WORKER_SOURCE : (await loadAllEngines()).workerSource;
}

export function workerThread(script: string, listener: Listener): Thread {
  const threads = globalThis.process?.getBuiltinModule?.("node:worker_threads");
  if (threads) {
    const worker = new threads.Worker(script, { eval: true, execArgv: [] });
    worker
      .on("message", listener.onReply)
      .on("error", (error) => listener.onFailure(String(error)));
    return {
      send: (request) => worker.postMessage(request, handedOver(request)),
      setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
      end: () => worker.terminate(),
    };
  }
  const worker = new Worker(trusted(workerAddress(script)));
  worker.onmessage = (event) => listener.onReply(event.data);
  worker.onerror = (event) => {
    event.preventDefault();
    listener.onFailure(event.message ?? "the worker could not start");
  };
  return {
    send: (request) => worker.postMessage(request, handedOver(request)),
    end: () => worker.terminate(),
  };
}

export async function mainThread(listener: Listener): Promise<Thread> {
  const { createRunner } = await loadAllEngines();
  const run = createRunner(listener.onReply);
  let timer: ReturnType<typeof setTimeout> | undefined;
  return {
    send(request) {
      // A task of its own lets the page paint between calculations.
      timer = setTimeout(() => run(request));
    },
    end: () => clearTimeout(timer),
  };
}

const blobAddresses = new Map<string, string>();

/** A worker cannot start from another origin's URL, but it can from a blob. */
function workerAddress(script: string): string {
  if (configuration.workerUrl) return String(configuration.workerUrl);
  const address =
    blobAddresses.get(script) ??
    URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  blobAddresses.set(script, address);
  return address;
}

interface ScriptPolicy {
  createScriptURL(url: string): string;
}

let policy: ScriptPolicy | undefined;

function trusted(address: string): string {
  const { trustedTypes } = globalThis as {
    trustedTypes?: { createPolicy(name: string, rules: ScriptPolicy): ScriptPolicy };
  };
  try {
    policy ??= trustedTypes?.createPolicy("pensionscope", { createScriptURL: (url) => url });
  } catch {
    // The page does not allow our policy. It may still allow a plain address.
  }
  return policy?.createScriptURL(address) ?? address;
}
