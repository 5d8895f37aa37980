// The words for a change and its gain.
import type { Change, Claims, ProjectionInput, Retirement, Who } from "../../../api/calculator.js";
import { hasTax } from "../state/plan.js";
import { useWording } from "../wording.js";
import { useAmounts } from "./amounts.js";
import type { Part } from "./host.js";
import type { Outcome } from "./outcome.js";
import type { Offer } from "./suggestion.js";
import { type ClaimOption, type Gain, gainOf, withEdits } from "./what-if.js";

export const PART_OF: Record<Change["adjust"], Part> = {
  contributionRate: "change-contributions",
  taxFreeSaving: "change-tax-free",
  retirementAge: "change-retirement-age",
  feeRate: "change-fees",
  statePensionAge: "claim",
};

/** With tax, the form has the person's own rate apart from the employer's, and a rise is their own. */
export function asTyped(input: ProjectionInput, of: Who, contributionRate: number): number {
  const { contributionRate: whole = 0, ownContributionRate: own = 0 } = input[of] ?? {};
  return hasTax(input) ? own + contributionRate - whole : contributionRate;
}

export type Ranked = Offer & { gain: Gain };

export interface Offers {
  ofChange(change: Change, before: Retirement, after: Retirement): Ranked;
  ofClaim(claim: ClaimOption, before: Retirement, after: Retirement): Ranked;
  /** "67", or "you at 67 and your partner at 70" */
  ages(claim: Claims["current"]): string;
}

export function useOffers(outcome: Outcome): Offers {
  const { input, view, chosenId } = outcome;
  const { t, format, rate, chance, word } = useWording();
  const { signed, each } = useAmounts(outcome);

  function figures(
    { set, chanceOfTarget }: Pick<Change, "set" | "chanceOfTarget">,
    gain: Gain,
    cost?: string,
  ): Omit<Ranked, "id" | "title"> {
    const early = gain.first !== undefined && t("changes.first", { gain: signed(gain.first) });
    return {
      gain,
      set,
      figure: signed(gain.lasting),
      note: [cost, early].filter(Boolean).join(" "),
      detail: t("changes.detail", {
        gain: signed(gain.poor),
        chance: chance(chanceOfTarget, withEdits(input, set)),
      }),
    };
  }
  const ages: Offers["ages"] = ({ member, partner }) => {
    const whose = !input.partner ? "one" : !partner ? "member" : !member ? "partner" : "both";
    return t(`claim.ages.${whose}`, { member: member ?? 0, partner: partner ?? 0 });
  };
  // A host's strategy with a fee of its own is not the member's to make cheaper.
  const hasOwnFee = input.customStrategies?.some(
    ({ id, feeRate }) => id === chosenId && feeRate !== undefined,
  );
  return {
    ages,
    ofChange(change, before, after) {
      const { adjust, of, from, to, takeHomeCost } = change;
      const write = (value: number): string =>
        adjust === "contributionRate"
          ? rate(asTyped(input, of ?? "member", value))
          : adjust === "feeRate"
            ? rate(value)
            : format.number(value);
      const cost =
        takeHomeCost === undefined
          ? undefined
          : t("changes.takeHome", { cost: each(takeHomeCost) });
      const offer = figures(change, gainOf(before, after, view), cost);
      const key = `changes.${adjust}${of === "partner" ? ".partner" : ""}`;
      const values = { from: write(from), to: write(to) };
      const isFee = adjust === "feeRate";
      return {
        ...offer,
        id: PART_OF[adjust],
        of,
        title: t.optional(key, values) ?? "",
        detail: isFee ? `${offer.detail} ${t("changes.sameReturns")}` : offer.detail,
        set: isFee && hasOwnFee ? undefined : offer.set,
      };
    },
    ofClaim: (claim, before, after) => ({
      ...figures(claim, gainOf(before, after, view)),
      id: "claim",
      title: t("claim.offer", { pension: word("statePension", input), ages: ages(claim) }),
    }),
  };
}
