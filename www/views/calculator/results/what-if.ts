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
import { headlineOf, netIncomeOf, PERIODS_IN_YEAR, type View } from "./headline.js";
import { centralOf, levelRequest, retirementOf } from "./outcome.js";
import { about, difference } from "./rounding.js";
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

export type Found = Change & { after?: Retirement };

/**
 * The small changes, with their poor markets only if `withRisk`, as those take far longer. A later
 * claim is left to `compareClaims`, which tries every age.
 */
export async function findChanges(
  { input, strategy, withRisk }: Question & { withRisk: boolean },
  options: RunOptions = {},
): Promise<Found[]> {
  const { changes } = await compareChanges(levelRequest(input, strategy), {
    signal: options.signal,
  });
  const small = changes.filter(({ adjust }) => adjust !== "statePensionAge");
  return inTurn(small, options, async (change, options) => ({
    ...change,
    after: await (withRisk
      ? retirementAfter({ input, strategy, set: change.set }, options)
      : centralOf(withEdits(input, change.set), strategy, options)),
  }));
}

export interface Gain {
  /** In the headline. */
  lasting: number;
  unrounded: number;
  /** In the first years, if either plan steps up to its headline and they gain something else. */
  first?: number;
  /** The year that loses most, if the other two would hide that any does. */
  dip?: { age: number; gain: number };
  poor: number;
}

export function gainOf(before: Retirement, after: Retirement, view: View): Gain {
  const [was, is] = [headlineOf(before, view), headlineOf(after, view)];
  const lasting = difference(was.lead.unrounded, is.lead.unrounded);
  const first = difference(was.phases[0]?.unrounded ?? 0, is.phases[0]?.unrounded ?? 0);
  const incomeIn = ({ sources }: Retirement["years"][number]): number =>
    (netIncomeOf(sources) + (view.afterTax ? 0 : sources.tax)) / PERIODS_IN_YEAR[view.period];
  const [dip] = after.years
    .map((year) => {
      const old = before.years.find(({ age }) => age === year.age) ?? year;
      return { age: year.age, gain: about(incomeIn(year) - incomeIn(old)) };
    })
    .sort((a, b) => a.gain - b.gain);
  const hasSteps = was.phases.length + is.phases.length > 2;
  const isHidden =
    hasSteps && dip && dip.gain < Math.min(0, lasting, first) - 0.02 * was.lead.income;
  return {
    lasting,
    unrounded: is.lead.unrounded - was.lead.unrounded,
    first: first === lasting ? undefined : first,
    dip: isHidden ? dip : undefined,
    poor: is.spread.p5 - was.spread.p5,
  };
}

/** The two pots are read against each other, so rounding must keep their gains in proportion. */
export function withGains(
  changes: Found[],
  before: Retirement,
  view: View,
): (Change & { gain: Gain })[] {
  const all = changes.flatMap((it) =>
    it.after ? { ...it, gain: gainOf(before, it.after, view) } : [],
  );
  return all.map((change) => {
    const pension = all.find((it) => it.adjust === "contributionRate" && it.of === change.of)?.gain;
    if (change.adjust !== "taxFreeSaving" || !pension) return change;
    const isStep = pension.lasting !== about(pension.unrounded);
    const lasting = about(
      change.gain.unrounded * (isStep ? pension.lasting / pension.unrounded : 1),
    );
    return { ...change, gain: { ...change.gain, lasting } };
  });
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
