// The projections that regulators prescribe.
import type { Illustration, IllustrationInput } from "../generated/studies/types.js";
import { type RunOptions, studies } from "../worker/engine.js";

export type * from "../generated/studies/types.js";

/** One member's figures, modelled on a regulator's rules. Nothing in them is random. */
export function illustrate(input: IllustrationInput, options?: RunOptions): Promise<Illustration> {
  return studies.call("illustrate", input, options);
}
