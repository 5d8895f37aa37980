// Chen, Yao, Yang and Zhu: a target benefit plan and an individual account.
import type {
  MarketEstimate,
  MarketEstimateInput,
  TargetBenefitInput,
  TargetBenefitSolution,
  TargetBenefitStudy,
  TargetBenefitStudyInput,
  TargetDcInput,
  TargetDcSolution,
} from "../generated/studies/types.js";
import { type RunOptions, studies } from "../worker/engine.js";

export type * from "../generated/studies/types.js";

/** Theorem 2: a plan's optimal investments and benefits, today and as a rule for every year. */
export function solveTargetBenefit(
  input: TargetBenefitInput,
  options?: RunOptions,
): Promise<TargetBenefitSolution> {
  return studies.call("solveTargetBenefit", input, options);
}

/** Theorem 3: an account's optimal investments, today and as a rule for every year. */
export function solveTargetDc(
  input: TargetDcInput,
  options?: RunOptions,
): Promise<TargetDcSolution> {
  return studies.call("solveTargetDc", input, options);
}

/** Appendix G: a Bayesian vector autoregression of a yearly history, and each year's moments. */
export function estimateMarket(
  input: MarketEstimateInput = {},
  options?: RunOptions,
): Promise<MarketEstimate> {
  return studies.call("estimateMarket", input, options);
}

/** Section 5: the plan and the accounts replayed on a history, and a simulation from its end. */
export function studyTargetBenefit(
  input: TargetBenefitStudyInput = {},
  options?: RunOptions,
): Promise<TargetBenefitStudy> {
  return studies.call("studyTargetBenefit", input, options);
}
