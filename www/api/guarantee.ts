// Luo and Peng: a minimum guarantee under hidden market regimes.
import type {
  GuaranteeInput,
  GuaranteeStudy,
  RegimeFit,
  RegimeFitInput,
} from "../generated/studies/types.js";
import { type RunOptions, studies } from "../worker/engine.js";

export type * from "../generated/studies/types.js";

/**
 * The values of the contributions and the guarantee, and today's weights. What is left out takes
 * the paper's value. It simulates only when given `simulation`, which may be `{}`.
 */
export function studyGuarantee(
  input: GuaranteeInput = {},
  options?: RunOptions,
): Promise<GuaranteeStudy> {
  return studies.call("studyGuarantee", input, options);
}

/**
 * Fits hidden regimes to a series of returns by maximum likelihood, and runs the filter through
 * it. By default the series is the US stock market's, monthly.
 */
export function fitRegimes(input: RegimeFitInput = {}, options?: RunOptions): Promise<RegimeFit> {
  return studies.call("fitRegimes", input, options);
}
