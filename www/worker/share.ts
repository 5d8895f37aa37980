// Shares a projection's strategies between two workers, which changes no figure.
import type { HalfProjection, Input, Projection } from "../generated/calculator/types.js";
import { calculator, checked, type RunOptions, searches } from "./engine.js";
import { coreCount } from "./threads.js";

export async function projectShared(input: Input, options?: RunOptions): Promise<Projection> {
  const isFree = coreCount() > 1 && calculator.hasWorker && calculator.isIdle && searches.isIdle;
  // A program that projects only once never pays for a second worker.
  if (!isFree || !searches.hasWorker) {
    if (isFree) searches.warmUp();
    return calculator.call("project", input, options);
  }
  const { signal, onProgress } = checked(options);
  const done = [0, 0];
  const optionsOf = (half: number): RunOptions => ({
    signal,
    onProgress(fraction) {
      done[half] = fraction;
      onProgress?.(Math.min(...done));
    },
  });
  const halves = await Promise.all([
    calculator.call<HalfProjection>("projectMatched", input, optionsOf(0)),
    searches.call<HalfProjection>("projectMixes", input, optionsOf(1)),
  ]);
  const strategies = halves
    .flatMap(({ projection, places }) =>
      projection.strategies.map((strategy, i) => ({ strategy, place: places[i] ?? 0 })),
    )
    .sort((a, b) => a.place - b.place)
    .map(({ strategy }) => strategy);
  return { ...halves[0].projection, strategies };
}
