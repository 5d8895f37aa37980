// The view's settings, and the plans that each question asks Rust to solve.
import {
  compareRecovery,
  type RecoveryAssets,
  type RecoveryComparison,
  type RecoveryMarket,
  type RecoveryPlanCurves,
  type RecoveryPreference,
} from "../../api/recovery.js";
import type { RunOptions } from "../../worker/engine.js";
import { InputError } from "../../worker/errors.js";
import { oneOf } from "../study-fields.js";

export const QUESTIONS = [
  "chances",
  "path",
  "holdings",
  "preferences",
  "benchmark",
  "bound",
  "fit",
] as const;
export type Question = (typeof QUESTIONS)[number];

/** The paper's first case. */
export const DEFAULTS = {
  question: "chances" as string,
  funded: 0.8,
  horizon: 40,
  payoutYears: 20,
  preferences: {
    power: { gamma: 5 },
    saharaA: { alpha: 5, beta: 1, threshold: 1 },
    saharaB: { alpha: 2, beta: 0.1, threshold: 1 },
    bolder: { gamma: 2 },
    warier: { gamma: 10 },
  },
  lowerBound: 0.5,
  /** Whether the bound also holds in the questions that are not about it. */
  keepBound: false,
  time: undefined as number | undefined,
  holdingsBy: "ratio" as string,
  assets: { secondBond: "nominal", firstMaturity: 5 } as RecoveryAssets,
  market: {
    initialRate: 0.01,
    rateMean: 0.02,
    rateReversion: 0.6,
    rateVolatility: 0.026,
    inflationReversion: 0.03,
    inflationVolatility: 0.014,
    equityVolatility: 0.16,
    kernelLoading: { stock: -0.2, rate: 0.17, inflation: 0.12 },
    priceLoading: { stock: 0, rate: 0, inflation: 0.015 },
    correlation: { stockRate: -0.12, rateInflation: -0.06, stockInflation: -0.024 },
  } satisfies RecoveryMarket,
};
export type Values = typeof DEFAULTS;
export type PreferenceName = keyof Values["preferences"];

export function questionOf(values: Values): Question {
  return oneOf(QUESTIONS, values.question);
}

export function usesTime(values: Values): boolean {
  return ["holdings", "preferences"].includes(questionOf(values));
}

export function usesBound(values: Values): boolean {
  return questionOf(values) === "bound" || values.keepBound;
}

export function secondMaturityOf({ secondBond, secondMaturity }: RecoveryAssets): number {
  return secondMaturity ?? (secondBond === "indexed" ? 5 : 30);
}

export interface Row {
  name: PreferenceName;
  plan: RecoveryPlanCurves;
  /** The same preference without the benchmark or the bound, where the question is about that. */
  without?: RecoveryPlanCurves;
}

export interface Answer extends Omit<RecoveryComparison, "plans"> {
  values: Values;
  rows: Row[];
}

/** The preferences that every question has. */
export const COMPARED = ["power", "saharaA", "saharaB"] as const;

function namesFor(question: Question): readonly PreferenceName[] {
  return question === "benchmark" ? ["bolder", "power", "warier", "saharaA", "saharaB"] : COMPARED;
}

export async function answer(values: Values, options: RunOptions): Promise<Answer> {
  const { market, horizon, payoutYears, funded, assets } = values;
  const question = questionOf(values);
  const names = namesFor(question);
  const lowerBound = usesBound(values) ? values.lowerBound : undefined;
  const own = names.map((name) => ({ preference: preferenceOf(values, name), lowerBound }));
  const others = own.flatMap((plan) => {
    if (question === "benchmark") return { ...plan, useBenchmark: false };
    return question === "bound" ? { preference: plan.preference } : [];
  });
  // Curves that the question does not draw get an empty axis.
  const axes = usesTime(values) ? { time: values.time } : { ratios: [], years: [] };
  const terms = { market, horizon, payoutYears, funded, assets };
  const input = { ...terms, ...axes, plans: [...own, ...others] };
  const { plans, ...shared } = await compareRecovery(input, options).catch((error) => {
    throw error instanceof InputError ? atSetting(error, names) : error;
  });
  const rows = names.flatMap((name, i) => {
    const plan = plans[i];
    return plan ? { name, plan, without: plans[names.length + i] } : [];
  });
  return { ...shared, values, rows };
}

function preferenceOf({ preferences }: Values, name: PreferenceName): RecoveryPreference {
  return name === "saharaA" || name === "saharaB"
    ? { sahara: preferences[name] }
    : { crra: preferences[name] };
}

/** A fault in a plan, as a fault in the setting that the plan was made from. */
function atSetting(error: InputError, names: readonly PreferenceName[]): InputError {
  const field = error.field
    .replace(
      /^plans\[(\d+)\]\.preference(\.\w+)?/,
      (_, index) => `preferences.${names[index % names.length]}`,
    )
    .replace(/^plans\[\d+\]\./, "");
  return new InputError({ ...error, field });
}
