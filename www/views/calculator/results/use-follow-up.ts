import { useDebounced } from "../../../ui/hooks.js";
import { type Calculation, useCalculation } from "../../../ui/use-calculation.js";
import type { RunOptions } from "../../../worker/engine.js";

const PAUSE_MS = 200;

export interface FollowUp<Result> {
  calculation: Calculation<unknown, Result>;
  /** Until it is, the result is an earlier input's. */
  isCurrent: boolean;
}

/** Calculates once the input has rested, so that it never holds up the answer itself. */
export function useFollowUp<Input, Result>(
  calculate: (input: Input, options: RunOptions) => Promise<Result>,
  input: Input | undefined,
  pause = PAUSE_MS,
): FollowUp<Result> {
  const content: string | undefined = JSON.stringify(input);
  const settled = useDebounced(content, pause);
  const calculation = useCalculation(
    (json: string, options) => calculate(JSON.parse(json), options),
    // The first input has nothing to wait for.
    content && (settled ?? content),
  );
  return { calculation, isCurrent: content !== undefined && calculation.resultFor === content };
}

/** Whether it has failed, been cancelled or proved slow, and so has something to say. */
export function needsStatus({
  error,
  cancelled,
  progress,
}: Calculation<unknown, unknown>): boolean {
  return error !== undefined || cancelled === true || progress !== undefined;
}
