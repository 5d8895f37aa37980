// What a member has chosen.
import type { ProjectionInput, StrategyId } from "../../../api/calculator.js";
import example from "../../../generated/example.json";
import { isRecord } from "../../../ui/paths.js";

export const PEOPLE = ["member", "partner"] as const;
export type Who = (typeof PEOPLE)[number];

/** How many of each there are in a year. */
export const PERIODS = { year: 1, month: 12, fortnight: 26, week: 52 };
export type Period = keyof typeof PERIODS;

export interface Choice {
  /** While a field is being typed in, it may hold NaN or a value that the model refuses. */
  input: ProjectionInput;
  /** The strategy that the answer is for. By default "balanced", or else the first on offer. */
  strategy?: StrategyId;
}

export interface Plan extends Choice {
  pinned?: Choice & { currency?: string };
  /** The chance that the goal solver is asked for. */
  goalChance: number;
  /** An ISO 4217 code, or "" for plain numbers. By default the country's, or else the locale's. */
  currency?: string;
  /** What recurring amounts are typed by. The input always holds them by the year. */
  period?: Period;
}

export const MODEL_VERSION: number = example.modelVersion;
export const BUILT_IN = example.strategies as StrategyId[];
export const GOAL_CHANCE = 0.6;

/** A host's input has not been checked yet, so its list may be anything. */
export function listOf<Item>(list: Item[] | undefined): Item[] {
  return Array.isArray(list) && list.every(isRecord) ? list : [];
}

/** Whether a figure after tax can differ from the one before it. */
export function hasTax(input: Partial<ProjectionInput>): boolean {
  return input.country !== undefined || input.flatTax !== undefined || "retirementTax" in input;
}

/** Whether nobody in the household has a working year left. */
export function isRetiringNow({ member, partner }: ProjectionInput): boolean {
  return member.age === member.retirementAge && partner?.age === partner?.retirementAge;
}

/** Whether markets never rise or fall. `input` has its defaults filled in. */
export function isCalm({ market = {} }: ProjectionInput): boolean {
  return Object.entries(market).every(([name, value]) => !name.endsWith("Volatility") || !value);
}

/** Whether every scenario is the same. */
export const isCertain = (input: ProjectionInput): boolean => isRetiringNow(input) || isCalm(input);

export function chosenStrategy(ids: StrategyId[], wanted: StrategyId | undefined): StrategyId {
  return [wanted, "balanced" as const].find((id) => id && ids.includes(id)) ?? ids[0] ?? "balanced";
}
