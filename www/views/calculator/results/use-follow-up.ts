import { useRef } from "preact/hooks";
import { type Calculation, useCalculation } from "../../../ui/use-calculation.js";
import type { RunOptions } from "../../../worker/engine.js";

export interface FollowUp<Result> {
  calculation: Calculation<unknown, Result>;
  /** Until it is, the result is an earlier input's. */
  isCurrent: boolean;
  /** Whether a newer result is on its way. */
  isBusy: boolean;
}

/** A card's own question about the settled answer. One that `waits` has no input until its turn. */
export function useFollowUp<Input, Result>(
  calculate: (input: Input, options: RunOptions) => Promise<Result>,
  input: Input | undefined,
  waits = false,
): FollowUp<Result> {
  const calculation = useCalculation(calculate, input);
  const last = useRef<Result>(undefined);
  last.current = calculation.result ?? (waits && !calculation.error ? last.current : undefined);
  const isCurrent =
    input !== undefined && JSON.stringify(calculation.resultFor) === JSON.stringify(input);
  const hasStopped = !calculation.busy && (calculation.error || calculation.cancelled);
  const isBusy = input === undefined ? waits : !isCurrent && !hasStopped;
  return { calculation: { ...calculation, result: last.current }, isCurrent, isBusy };
}

/** Whether it has failed, been cancelled or proved slow, and so has something to say. */
export function needsStatus({
  error,
  cancelled,
  progress,
}: Calculation<unknown, unknown>): boolean {
  return error !== undefined || cancelled === true || progress !== undefined;
}

/** Runs `calculate` on each item in turn, as one run with one progress. */
export async function inTurn<Item, Result>(
  items: readonly Item[],
  { signal, onProgress }: RunOptions,
  calculate: (item: Item, options: RunOptions) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    const report = (done: number): void => onProgress?.((results.length + done) / items.length);
    results.push(await calculate(item, { signal, onProgress: report }));
  }
  return results;
}
