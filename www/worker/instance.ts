// Starts a module on the best thread and in the best build that work here.
import { EngineError } from "./errors.js";
import type { WasmFile } from "./locations.js";
import { hasSimd, loadModule } from "./modules.js";
import type { EngineName, Reply, Request } from "./protocol.js";
import { type Listener, mainThread, type Thread, workerScript, workerThread } from "./threads.js";

const WORKER_START_LIMIT_MS = 3000;
const TICK_MS = 250;

/** A reply that ends a request. "lost" means that the thread itself has gone. */
type Ending = Exclude<Reply, { kind: "progress" }> | { kind: "lost"; message: string };

/** Unknown until the first worker has answered or failed. */
let workersWork: boolean | undefined;
let simdWorks = true;

export class Instance {
  #thread?: Thread;
  #settle?: (ending: Ending) => void;
  #onProgress?: (fraction: number) => void;
  isInWorker = false;
  ended = false;

  static async start(engine: EngineName): Promise<Instance> {
    if (engine !== "calculator") return Instance.#startFile(engine, `${engine}.wasm`);
    if (simdWorks && hasSimd()) {
      try {
        return await Instance.#startFile(engine, "calculator.wasm");
      } catch (error) {
        if (!(error instanceof EngineError && error.code === "crashed")) throw error;
        simdWorks = false;
      }
    }
    return Instance.#startFile(engine, "calculator-scalar.wasm");
  }

  static async #startFile(engine: EngineName, file: WasmFile): Promise<Instance> {
    const [module, script] = await Promise.all([loadModule(file), workerScript(engine)]);
    const request: Request = { kind: "start", engine, module };
    let instance = new Instance();
    let ending = workersWork === false ? undefined : await instance.#startInWorker(script, request);
    // One slow start, where workers have run before, does not rule out the next.
    workersWork ||= ending !== undefined && ending.kind !== "lost";
    if (!ending || ending.kind === "lost") {
      instance = new Instance();
      instance.#thread = await mainThread(instance.#listener());
      ending = await instance.request(request);
    }
    if (ending.kind === "crashed") {
      throw new EngineError("crashed", `${file} could not start: ${ending.message}`);
    }
    return instance;
  }

  async #startInWorker(script: string, request: Request): Promise<Ending> {
    // Counted in ticks, so that time for which the caller blocks this thread is not held against it.
    let waited = 0;
    const timer = setInterval(() => {
      waited += TICK_MS;
      if (waited >= WORKER_START_LIMIT_MS) this.end("the worker did not answer");
    }, TICK_MS);
    try {
      this.#thread = workerThread(script, this.#listener());
      this.isInWorker = true;
      return await this.request(request);
    } catch (error) {
      this.end(String(error));
      return { kind: "lost", message: String(error) };
    } finally {
      clearInterval(timer);
    }
  }

  /** One request at a time. */
  async request(request: Request, onProgress?: (fraction: number) => void): Promise<Ending> {
    this.#onProgress = onProgress;
    this.#thread?.setBusy?.(true);
    const ending = await new Promise<Ending>((settle) => {
      this.#settle = settle;
      this.#thread?.send(request);
    });
    this.#thread?.setBusy?.(false);
    // The listener would keep its caller, such as a removed element, in memory.
    this.#onProgress = undefined;
    // After a trap the module's memory cannot be trusted.
    if (ending.kind === "crashed") this.end(ending.message);
    return ending;
  }

  end(message: string): unknown {
    this.ended = true;
    this.#settle?.({ kind: "lost", message });
    return this.#thread?.end();
  }

  #listener(): Listener {
    return {
      onReply: (reply) =>
        reply.kind === "progress" ? this.#onProgress?.(reply.fraction) : this.#settle?.(reply),
      onFailure: (message) => this.end(message),
    };
  }
}
