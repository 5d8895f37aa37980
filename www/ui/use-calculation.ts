// Keeps a result in step with an input that changes faster than it can be calculated.
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { RunOptions } from "../worker/engine.js";

/** A run this young is left to finish, so that the answer follows a moving slider. */
const PATIENCE_MS = 400;
/** A run shows its progress once it is this old, unless it should end within as long again. */
const SLOW_MS = 250;
/** Each step redraws the view, and finer ones would keep a slow device from answering Cancel. */
const PROGRESS_STEP = 0.05;

interface CalculationState<Input, Result> {
  /** The latest result. There is none after an error or a cancellation, unless it is kept. */
  result?: Result;
  /** The input that gave `result`, which trails the current one while `busy`. */
  resultFor?: Input;
  error?: Error;
  busy: boolean;
  /** From 0 to 1, once a run has proved slow. */
  progress?: number;
  cancelled?: boolean;
}

export interface Calculation<Input, Result> extends CalculationState<Input, Result> {
  cancel(): void;
  restart(): void;
}

type Calculate<Input, Result> = (input: Input, options: RunOptions) => Promise<Result>;

/**
 * Runs `calculate` whenever the content of `input` changes. With no input, nothing runs. With
 * `keepsResult`, the last result outlasts an error or a cancellation, and RunStatus marks it as old.
 */
export function useCalculation<Input, Result>(
  calculate: Calculate<Input, Result>,
  input: Input | undefined,
  { keepsResult = false } = {},
): Calculation<Input, Result> {
  const [state, setState] = useState<CalculationState<Input, Result>>({
    busy: input !== undefined,
  });
  const [runs] = useState(() => new LatestRun<Input, Result>(setState));
  runs.calculate = calculate;
  runs.input = input;
  const content = JSON.stringify(input);
  useLayoutEffect(() => runs.request(), [runs, content]);
  useLayoutEffect(() => () => runs.stop(false), [runs]);
  const last = useRef<Pick<typeof state, "result" | "resultFor">>({});
  const { result, resultFor } = state;
  if (result !== undefined || input === undefined) last.current = { result, resultFor };
  const kept = keepsResult ? last.current : {};
  return { ...state, ...kept, cancel: () => runs.stop(true), restart: () => runs.request() };
}

type Update<State> = (change: (old: State) => State) => void;

/** One run at a time, and after it only the newest input: an old answer cannot overtake a new one. */
class LatestRun<Input, Result> {
  calculate?: Calculate<Input, Result>;
  input?: Input;
  #running?: { controller: AbortController; started: number; outdated: boolean };

  constructor(private readonly update: Update<CalculationState<Input, Result>>) {}

  request(): void {
    const running = this.#running;
    if (this.input === undefined) {
      this.stop(false);
    } else if (!running) {
      void this.#start(this.input);
    } else if (!running.outdated) {
      running.outdated = true;
      const wait = running.started + PATIENCE_MS - performance.now();
      setTimeout(() => running.controller.abort(), wait);
    }
  }

  stop(cancelled: boolean): void {
    this.#running?.controller.abort();
    this.#running = undefined;
    this.update(() => ({ busy: false, cancelled }));
  }

  async #start(input: Input): Promise<void> {
    const run = { controller: new AbortController(), started: performance.now(), outdated: false };
    this.#running = run;
    this.update((old) => (old.busy ? old : { ...old, busy: true, cancelled: false }));
    let isSlow = false;
    let shown = -Infinity;
    const onProgress = (progress: number): void => {
      const elapsed = performance.now() - run.started;
      isSlow ||= elapsed > SLOW_MS && (elapsed * (1 - progress)) / progress > SLOW_MS;
      if (!isSlow || progress < shown + PROGRESS_STEP) return;
      shown = progress;
      this.update((old) => ({ ...old, progress }));
    };
    let outcome: Omit<CalculationState<Input, Result>, "busy"> | undefined;
    try {
      const result = await this.calculate?.(input, { signal: run.controller.signal, onProgress });
      outcome = { result, resultFor: input };
    } catch (error) {
      if (!run.controller.signal.aborted && !run.outdated) outcome = { error: error as Error };
    }
    if (this.#running !== run) return;
    this.#running = undefined;
    if (outcome) this.update(() => ({ ...outcome, busy: run.outdated }));
    if (run.outdated) this.request();
  }
}
