// What a change to the plan would make of the headline, found as the answer itself is, so that
// trying it gives what was promised.
import {
  type Change,
  type Claims,
  compareChanges,
  compareClaims,
  type Edit,
  type ProjectionInput,
  project,
  type Retirement,
  type StrategyId,
} from "../../../api/calculator.js";
import { setAt } from "../../../ui/paths.js";
import type { RunOptions } from "../../../worker/engine.js";
import { headlineOf, type View } from "./headline.js";
import { levelRequest, retirementOf } from "./outcome.js";
import { inTurn } from "./use-follow-up.js";

export interface Question {
  input: ProjectionInput;
  strategy: StrategyId;
}

export const withEdits = (input: ProjectionInput, set: Edit[]): ProjectionInput =>
  set.reduce((all, { field, value }) => setAt(all, field, value), input);

/** Undefined if the strategy cannot be followed after the change. */
export async function retirementAfter(
  { input, strategy, set }: Question & { set: Edit[] },
  options?: RunOptions,
): Promise<Retirement | undefined> {
  const changed = { ...withEdits(input, set), strategies: [strategy] };
  const [result] = (await project(changed, options)).strategies;
  return result && retirementOf(changed, result, { signal: options?.signal });
}

/** The small changes. A later claim is left to `compareClaims`, which tries every age. */
export async function findChanges(
  question: Question,
  options: RunOptions = {},
): Promise<(Change & { after?: Retirement })[]> {
  const { changes } = await compareChanges(levelRequest(question.input, question.strategy), {
    signal: options.signal,
  });
  const small = changes.filter(({ adjust }) => adjust !== "statePensionAge");
  return inTurn(small, options, async (change, options) => ({
    ...change,
    after: await retirementAfter({ ...question, set: change.set }, options),
  }));
}

export interface Gain {
  /** In the headline. */
  lasting: number;
  /** In the first years, if either plan steps up to its headline and they gain something else. */
  first?: number;
  poor: number;
}

export function gainOf(before: Retirement, after: Retirement, view: View): Gain {
  const [was, is] = [headlineOf(before, view), headlineOf(after, view)];
  const lasting = is.lead.income - was.lead.income;
  const first = (is.phases[0]?.income ?? 0) - (was.phases[0]?.income ?? 0);
  return {
    lasting,
    first: first === lasting ? undefined : first,
    poor: is.spread.p5 - was.spread.p5,
  };
}

export type ClaimOption = Omit<Claims["claims"][number], "member"> & Claims["current"];

export interface Claimed {
  claims: ClaimOption[];
  current: Claims["current"];
}

/** Every claim, with no age for someone who has no state pension. */
export async function findClaims(
  { input, strategy }: Question,
  options?: RunOptions,
): Promise<Claimed> {
  const { claims, current } = await compareClaims(levelRequest(input, strategy), options);
  const ages = ({ member, partner }: ClaimOption) => ({
    member: current.member && member,
    partner: current.partner && partner,
  });
  return { current, claims: claims.map((claim) => ({ ...claim, ...ages(claim) })) };
}

export const isSameClaim = (a: Claims["current"], b: Claims["current"]): boolean =>
  a.member === b.member && a.partner === b.partner;

/** The ages with the highest income in a typical market. The plan's own win a tie. */
export function bestClaim({ claims, current }: Claimed): ClaimOption | undefined {
  const worth = (claim: ClaimOption): number =>
    claim.netIncome.p50 + (isSameClaim(claim, current) ? 1 : 0);
  return claims.reduce<ClaimOption | undefined>(
    (best, claim) => (best && worth(best) >= worth(claim) ? best : claim),
    undefined,
  );
}
