// Pelsser and Yang: recovering from underfunding.
import type {
  RecoveryComparison,
  RecoveryComparisonInput,
  RecoveryInput,
  RecoveryResult,
} from "../generated/studies/types.js";
import { type RunOptions, studies } from "../worker/engine.js";

export type * from "../generated/studies/types.js";

/** One plan's optimal weights and exact chances. What is left out takes the paper's value. */
export function studyRecovery(input: RecoveryInput, options?: RunOptions): Promise<RecoveryResult> {
  return studies.call("studyRecovery", input, options);
}

/** Several plans in one market, with the curves of the paper's figures. */
export function compareRecovery(
  input: RecoveryComparisonInput,
  options?: RunOptions,
): Promise<RecoveryComparison> {
  return studies.call("compareRecovery", input, options);
}
