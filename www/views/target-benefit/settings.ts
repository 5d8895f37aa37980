// The view's settings, and the study's input that they stand for.
import type {
  MarketPrior,
  PlanLimits,
  ReplayMode,
  ShippedHistory,
  TargetBenefitStudyInput,
  YearlyHistory,
} from "../../api/target-benefit.js";

/** The engine's own defaults, written out so that the fields can show them. */
const TERMS = {
  plan: {
    wage: 5000,
    entryAge: 25,
    retirementAge: 65,
    payoutYears: 14,
    retirees: 1,
    contributionRate: 0.1,
    finalSalaryShare: 0.8,
    targetRate: 0.8,
    targetFundGrowth: 0.05,
    initialFundMultiple: 1,
    benefitWeight: 1,
    fundWeight: 10,
    discount: 0.95,
    accountTargetRate: 1,
  },
  sweeps: {
    benefitWeight: [1, 1000, 10_000],
    fundWeight: [1, 10, 10_000],
    targetRate: [0.3, 0.8, 0.85, 0.9],
    targetFundGrowth: [0, 0.05, 0.1, 0.2],
    initialFundMultiple: [1, 5, 20],
    accountTargetRate: [0.6, 0.8, 1, 1.2],
  },
  forward: { horizon: 54, paths: 10_000, seed: 1, cutTolerance: 0.01 },
  sampler: { draws: 500, burnIn: 50, seed: 1 },
};

/** What each card shows. These stand in links, but change no figure. */
const CHARTS = {
  benefits: "benefitWeight",
  maps: "weights",
  investments: "targetRate",
  asset: 0,
  funding: "initialFundMultiple",
};
export type Charts = typeof CHARTS;

export type Values = typeof TERMS & {
  /** "own" is the history that the user has loaded, which never goes into a link. */
  history: ShippedHistory | "own";
  mode: ReplayMode;
  limited: boolean;
  limits: PlanLimits;
  horizon?: number;
  lastYear?: number;
  mapYear?: number;
  charts: Charts;
  /** Left out, they follow the mode. */
  sampler: { prior?: MarketPrior; priorDeviation?: number };
};

export const DEFAULTS: Values = {
  history: "us-sectors",
  mode: "realTime",
  limited: false,
  limits: { borrowing: 0, shortSelling: 0 },
  charts: CHARTS,
  ...TERMS,
};

/** Undefined while the settings ask for a history of the user's own and none is loaded. */
export function toInput(values: Values, own?: YearlyHistory): TargetBenefitStudyInput | undefined {
  const { history, limited, limits, mapYear, sweeps, charts: _, ...rest } = values;
  if (history === "own" && !own) return undefined;
  return {
    ...rest,
    history: history === "own" ? own : history,
    limits: limited ? limits : undefined,
    sweeps: { ...sweeps, mapYears: mapYear === undefined ? undefined : [mapYear] },
  };
}
