// Shares a calculation between two workers, which changes no figure.
import type { HalfProjection, Input, Projection } from "../generated/calculator/types.js";
import { calculator, checked, type RunOptions, searches } from "./engine.js";
import { coreCount } from "./threads.js";

/** Runs the parts at once. Their progress is the slowest one's. */
export function together<Result>(
  parts: ((options: RunOptions) => Promise<Result>)[],
  options?: RunOptions,
): Promise<Result[]> {
  const { signal, onProgress } = checked(options);
  const done = parts.map(() => 0);
  const report = (part: number) => (fraction: number) => {
    done[part] = fraction;
    onProgress?.(Math.min(...done));
  };
  return Promise.all(parts.map((run, part) => run({ signal, onProgress: report(part) })));
}

export async function projectShared(input: Input, options?: RunOptions): Promise<Projection> {
  const isFree = coreCount() > 1 && calculator.hasWorker && calculator.isIdle && searches.isIdle;
  // A program that projects only once never pays for a second worker.
  if (!isFree || !searches.hasWorker) {
    if (isFree) searches.warmUp();
    return calculator.call("project", input, options);
  }
  const halves = await together<HalfProjection>(
    [
      (options) => calculator.call("projectMatched", input, options),
      (options) => searches.call("projectMixes", input, options),
    ],
    options,
  );
  const strategies = halves
    .flatMap(({ projection, places }) =>
      projection.strategies.map((strategy, i) => ({ strategy, place: places[i] ?? 0 })),
    )
    .sort((a, b) => a.place - b.place)
    .map(({ strategy }) => strategy);
  return { ...(halves[0] as HalfProjection).projection, strategies };
}
