// The member's calculator.
import type {
  Changes,
  Claims,
  CountryCode,
  Death,
  Goal,
  GoalTarget,
  LastingIncome,
  Projection,
  Input as ProjectionInput,
  Replay,
  ReplayRequest,
  Retirement,
  StrategyId,
} from "../generated/calculator/types.js";
import { calculator, longSearches, type RunOptions, searches } from "../worker/engine.js";
import { InputError } from "../worker/errors.js";
import { projectShared, together } from "../worker/share.js";
import { coreCount } from "../worker/threads.js";
import { ask } from "./ask.js";

export type * from "../generated/calculator/types.js";
export type { ProjectionInput };

/** The whole input that the site opens with: a typical member of a country, or of none. */
export async function example(country?: CountryCode): Promise<ProjectionInput> {
  try {
    return await calculator.call("example", country ?? null);
  } catch (error) {
    throw error instanceof InputError ? new InputError({ ...error, field: "country" }) : error;
  }
}

/** Projects every strategy on the same scenarios. */
export function project(input: ProjectionInput, options?: RunOptions): Promise<Projection> {
  // One strategy cannot be shared, and must not hold up the page's answer on the first worker.
  if (input?.strategies?.length === 1) return searches.call("project", input, options);
  return projectShared(input, options);
}

/**
 * The least contribution rate or retirement age that reaches the target with the given chance. It
 * searches upward from today's value: contributions to 50% in steps of 0.1%, ages to 75.
 */
export function solveGoal(
  input: ProjectionInput & { goal: GoalTarget },
  options?: RunOptions,
): Promise<Goal> {
  return ask(searches, "solveGoal", ["goal"], input, options);
}

/**
 * What each person gains by one more point of contributions, the same cost paid into tax-free
 * savings, one more year of work, half a point less in fees, and claiming a year later.
 */
export function compareChanges(
  input: ProjectionInput & { strategy: StrategyId },
  options?: RunOptions,
): Promise<Changes> {
  return ask(searches, "compareChanges", ["strategy"], input, options);
}

/** Each claiming age still open to the member, or each pair of ages for a couple, on the same scenarios. */
export async function compareClaims(
  input: ProjectionInput & { strategy: StrategyId },
  options?: RunOptions,
): Promise<Claims> {
  if (!input?.partner) return ask(searches, "compareClaims", ["strategy"], input, options);
  const engines = longSearches.slice(0, coreCount());
  const parts = engines.map((engine, i) => (options: RunOptions) => {
    const request = { ...input, share: [i, engines.length] };
    return ask<Claims>(engine, "compareClaims", ["strategy", "share"], request, options);
  });
  const shares = await together(parts, options);
  const claims = shares.flatMap(({ claims }) => claims);
  claims.sort((a, b) => a.member - b.member || (a.partner ?? 0) - (b.partner ?? 0));
  return { claims, current: shares[0]?.current ?? {} };
}

/** One strategy's retirement, year by year. With `central`, only the central scenario is followed. */
export function projectRetirement(
  input: ProjectionInput & { strategy: StrategyId; death?: Death; central?: boolean },
  options?: RunOptions,
): Promise<Retirement> {
  return ask(searches, "projectRetirement", ["strategy", "death", "central"], input, options);
}

/** The highest `payout.drawdown.income` that is paid in full in `chance` of the scenarios. */
export function solveIncome(
  input: ProjectionInput & { strategy: StrategyId; chance: number },
  options?: RunOptions,
): Promise<LastingIncome> {
  return ask(searches, "solveIncome", ["strategy", "chance"], input, options);
}

/** The plan from each starting year that has room for it: the saving years, and any drawdown. */
export function replayHistory(
  input: ProjectionInput & ReplayRequest,
  options?: RunOptions,
): Promise<Replay> {
  return ask(
    searches,
    "replayHistory",
    ["strategy", "history", "detail", "fromBalance"],
    input,
    options,
  );
}

/** The input with its defaults filled in, or an `InputError`. Nothing is simulated. */
export function checkInput(input: ProjectionInput): Promise<ProjectionInput> {
  return calculator.call("checkInput", input);
}

/** A random seed, for `simulation.seed`. */
export function newSeed(): Promise<number> {
  return calculator.call("newSeed", null);
}
