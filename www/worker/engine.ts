// Runs calls on a module one after another, with progress and cancellation.
import { type DataFiles, loadFilesFor } from "./data-files.js";
import { EngineError, InputError } from "./errors.js";
import { Instance } from "./instance.js";
import type { Call, EngineName } from "./protocol.js";
import { serialise } from "./serialise.js";

export interface RunOptions {
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}

/** A cancelled call may run this long, because ending its worker also drops the cached scenarios. */
const GRACE_MS = 80;

export class Engine {
  #instance?: Instance;
  #queue: Promise<unknown> = Promise.resolve();
  #waiting = 0;

  constructor(private readonly name: EngineName) {}

  /** Whether its module is running, off the main thread. */
  get hasWorker(): boolean {
    return this.#instance?.isInWorker === true && !this.#instance.ended;
  }

  get isIdle(): boolean {
    return this.#waiting === 0;
  }

  /** Calls the export `name` of src/wasm.rs. */
  async call<Result>(
    name: string,
    input: unknown,
    options?: RunOptions,
    bytes?: Uint8Array,
  ): Promise<Result> {
    const { signal, onProgress } = checked(options);
    signal?.throwIfAborted();
    const json = serialise(input);
    // They download beside the module, so the first answer waits for no further round trip.
    const files = loadFilesFor(name, json);
    files.catch(() => {});
    // Aborted by the caller's signal, or by a fault in the caller's progress listener.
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
      const result = await new Promise((resolve, reject) => {
        call.signal.onabort = () => reject(call.signal.reason);
        const run = () => this.#run({ name, json, bytes }, files, call.signal, report);
        this.#enqueue(run).then(resolve, reject);
      });
      report(1);
      call.signal.throwIfAborted();
      return result as Result;
    } finally {
      signal?.removeEventListener("abort", abort);
    }
  }

  /** Starts the module ahead of need. If it cannot start, the next call says why. */
  warmUp(): void {
    this.#enqueue(() => this.#started()).catch(() => {});
  }

  /** Frees the worker and its memory, after the calls that are waiting. A later call starts another. */
  release(): Promise<unknown> {
    return this.#enqueue(async () => this.#instance?.end("released"));
  }

  #enqueue<Result>(work: () => Promise<Result>): Promise<Result> {
    this.#waiting++;
    const done = this.#queue.then(work).finally(() => this.#waiting--);
    // The queue holds neither the result nor the error, which could keep a caller in memory.
    const forget = (): void => {};
    this.#queue = done.then(forget, forget);
    return done;
  }

  async #started(): Promise<Instance> {
    if (!this.#instance || this.#instance.ended) this.#instance = await Instance.start(this.name);
    return this.#instance;
  }

  async #run(
    call: Omit<Call, "kind" | "files">,
    downloads: Promise<DataFiles>,
    signal: AbortSignal,
    report: (fraction: number) => void,
  ): Promise<unknown> {
    signal.throwIfAborted();
    const instance = await this.#started();
    const files = await downloads;
    signal.throwIfAborted();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const endSoon = (): void => {
      timer = setTimeout(() => instance.end("cancelled"), GRACE_MS);
    };
    signal.addEventListener("abort", endSoon);
    const reply = await instance.request({ kind: "call", ...call, files }, report).finally(() => {
      signal.removeEventListener("abort", endSoon);
      clearTimeout(timer);
    });
    if (reply.kind === "result") return reply.value;
    if (reply.kind === "refused") throw new InputError(reply.fault);
    const cause = "message" in reply ? reply.message : reply.kind;
    throw new EngineError("crashed", `The calculation stopped: ${cause}`);
  }
}

export function checked(options: RunOptions | undefined): RunOptions {
  const { signal, onProgress } = options ?? {};
  if (signal && typeof signal.throwIfAborted !== "function") {
    throw new InputError({ field: "options.signal", reason: "must be an AbortSignal" });
  }
  if (onProgress && typeof onProgress !== "function") {
    throw new InputError({ field: "options.onProgress", reason: "must be a function" });
  }
  return { signal, onProgress };
}

export const calculator = new Engine("calculator");
/** A second copy, so that a search never holds up a projection. While idle, it shares one. */
export const searches = new Engine("calculator");
/** Two more, for a couple's pairs of claiming ages, which would hold up every other search. */
export const longSearches = [new Engine("calculator"), new Engine("calculator")];
export const studies = new Engine("studies");
export const reader = new Engine("reader");
