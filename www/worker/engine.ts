// Runs calls on a module one after another, with progress and cancellation.
import { EngineError, InputError } from "./errors.js";
import { Instance } from "./instance.js";
import type { EngineName, Request } from "./protocol.js";
import { serialise } from "./serialise.js";

export interface RunOptions {
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}

/** A cancelled call may run this long, because ending its worker also drops the kept scenarios. */
const GRACE_MS = 80;

class Engine {
  #instance?: Instance;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly name: EngineName) {}

  /** Calls the export `name` of src/wasm.rs. */
  async call<Result>(
    name: string,
    input: unknown,
    options?: RunOptions,
    bytes?: Uint8Array,
  ): Promise<Result> {
    const { signal, onProgress } = options ?? {};
    if (signal && typeof signal.throwIfAborted !== "function") {
      throw new InputError({ field: "options.signal", reason: "must be an AbortSignal" });
    }
    if (onProgress && typeof onProgress !== "function") {
      throw new InputError({ field: "options.onProgress", reason: "must be a function" });
    }
    signal?.throwIfAborted();
    const request: Request = { kind: "call", name, json: serialise(input), bytes };
    // Aborted by the caller's signal, or by a fault in the caller's own progress listener.
    const call = new AbortController();
    const abort = (): void => call.abort(signal?.reason);
    const report = (fraction: number): void => {
      try {
        if (!call.signal.aborted) onProgress?.(fraction);
      } catch (error) {
        call.abort(error);
      }
    };
    signal?.addEventListener("abort", abort);
    try {
      const value = await new Promise((resolve, reject) => {
        call.signal.onabort = () => reject(call.signal.reason);
        this.#queue = this.#queue
          .then(() => this.#run(request, call.signal, report))
          .then(resolve, reject);
      });
      report(1);
      call.signal.throwIfAborted();
      return value as Result;
    } finally {
      signal?.removeEventListener("abort", abort);
    }
  }

  /** Frees the worker and its memory, after the calls that are waiting. A later call starts another. */
  release(): void {
    this.#queue = this.#queue.then(() => this.#instance?.end("released"));
  }

  async #run(
    request: Request,
    signal: AbortSignal,
    report: (done: number) => void,
  ): Promise<unknown> {
    signal.throwIfAborted();
    if (!this.#instance || this.#instance.ended) this.#instance = await Instance.start(this.name);
    signal.throwIfAborted();
    const instance = this.#instance;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const endSoon = (): void => {
      timer = setTimeout(() => instance.end("cancelled"), GRACE_MS);
    };
    signal.addEventListener("abort", endSoon);
    const outcome = await instance.request(request, report);
    signal.removeEventListener("abort", endSoon);
    clearTimeout(timer);
    if (outcome.kind === "result") return outcome.value;
    if (outcome.kind === "refused") throw new InputError(outcome.fault);
    const cause = "message" in outcome ? outcome.message : outcome.kind;
    throw new EngineError("crashed", `The calculation stopped: ${cause}`);
  }
}

export const calculator = new Engine("calculator");
/** A second copy, so that a search for a goal never holds up a projection. */
export const searches = new Engine("calculator");
export const studies = new Engine("studies");
