// The member's calculator.
import type {
  Changes,
  Goal,
  GoalTarget,
  HalfProjection,
  Projection,
  ProjectionInput,
  StrategyId,
} from "../generated/calculator/types.js";
import { calculator, callTogether, type RunOptions, searches } from "../worker/engine.js";
import { InputError } from "../worker/errors.js";
import { hasSecondCore } from "../worker/threads.js";

export type {
  Assumptions,
  BuiltInStrategyId,
  CareerPeriod,
  Change,
  Changes,
  CustomStrategy,
  GlidePoint,
  Goal,
  GoalTarget,
  Holdings,
  LifeAnnuity,
  MortalityTable,
  Percentiles,
  Projection,
  ProjectionInput,
  StrategyId,
  StrategyResult,
  StrategySettings,
} from "../generated/calculator/types.js";

/** Projects every strategy on the same scenarios. */
export function project(input: ProjectionInput, options?: RunOptions): Promise<Projection> {
  // A program that projects only once never pays for a second worker.
  if (calculator.hasWorker && calculator.isIdle && searches.isIdle && hasSecondCore()) {
    if (searches.hasWorker) return projectInHalves(input, options);
    searches.warmUp();
  }
  return calculator.call("project", input, options);
}

async function projectInHalves(input: ProjectionInput, options?: RunOptions): Promise<Projection> {
  const parts = [
    { engine: calculator, name: "projectMatched" },
    { engine: searches, name: "projectMixes" },
  ];
  const halves = (await callTogether(parts, input, options)) as [HalfProjection, HalfProjection];
  const strategies = halves
    .flatMap(({ projection, places }) =>
      projection.strategies.map((strategy, i) => ({ strategy, place: places[i] as number })),
    )
    .sort((a, b) => a.place - b.place)
    .map(({ strategy }) => strategy);
  return { ...halves[0].projection, strategies };
}

/**
 * The least contribution rate or retirement age that reaches the target with the given chance. It
 * searches upward from today's value: contributions to 50% in steps of 0.1%, ages to 75.
 */
export function solveGoal(
  input: ProjectionInput & { goal: GoalTarget },
  options?: RunOptions,
): Promise<Goal> {
  return callWithExtra("solveGoal", "goal", input, options);
}

/** What one more point of contributions, one more year, and half a point less in fees are worth. */
export function compareChanges(
  input: ProjectionInput & { strategy: StrategyId },
  options?: RunOptions,
): Promise<Changes> {
  return callWithExtra("compareChanges", "strategy", input, options);
}

/** The input with its defaults filled in, or an `InputError`. Nothing is simulated. */
export function checkInput(input: ProjectionInput): Promise<ProjectionInput> {
  return calculator.call("checkInput", input);
}

/** A random seed, for `simulation.seed`. */
export function newSeed(): Promise<number> {
  return calculator.call("newSeed", null);
}

/** Rust takes the projection's input and the one extra key side by side. */
async function callWithExtra<Result>(
  name: string,
  key: string,
  request: object,
  options?: RunOptions,
): Promise<Result> {
  const { [key]: extra, ...input } = (request ?? {}) as Record<string, unknown>;
  try {
    return await searches.call(name, { input, [key]: extra }, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError({ ...error, field: error.field.replace(/^input\.?/, "") });
  }
}
