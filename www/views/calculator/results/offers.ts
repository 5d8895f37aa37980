// The words for a change and its gain.
import type { Change, Claims, ProjectionInput, Who } from "../../../api/calculator.js";
import { hasTax } from "../state/plan.js";
import { useWording } from "../wording.js";
import { useAmounts } from "./amounts.js";
import type { Part } from "./host.js";
import type { Outcome } from "./outcome.js";
import type { Offer } from "./suggestion.js";
import { type ClaimOption, type Gain, withEdits } from "./what-if.js";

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

/** A `caution` is shown while the `detail` is not. */
export type Ranked = Offer & { gain: Gain; caution?: string };

export interface Offers {
  ofChange(change: Change & { gain: Gain }): Ranked;
  ofClaim(claim: ClaimOption, gain: Gain): Ranked;
  /** "Costs you $27 a month." */
  cost(yearly: number | undefined): string;
  /** "at 67", or "at 67 for you and 70 for your partner" */
  ages(claim: Claims["current"]): string;
}

export function useOffers(outcome: Outcome): Offers {
  const { input, chosenId } = outcome;
  const { t, format, rate, chance, word } = useWording();
  const { withPeriod, exactIncome } = useAmounts(outcome);
  const signed = (gain: number): string => `${gain >= 0 ? "+" : ""}${format.money(gain)}`;
  const cost: Offers["cost"] = (yearly) =>
    yearly ? t("changes.takeHome", { cost: withPeriod(exactIncome(yearly)) }) : "";

  function figures(
    { set, chanceOfTarget, takeHomeCost }: Pick<Change, "set" | "chanceOfTarget" | "takeHomeCost">,
    gain: Gain,
  ): Omit<Ranked, "id" | "title"> {
    const { first, dip } = gain;
    const notes = [
      cost(takeHomeCost),
      first !== undefined && t("changes.first", { gain: signed(first) }),
      dip && t("changes.dip", { age: dip.age, gain: signed(dip.gain) }),
    ];
    return {
      gain,
      set,
      figure: signed(gain.lasting),
      note: notes.filter(Boolean).join(" "),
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
    cost,
    ofChange(change) {
      const { adjust, of, from, to } = change;
      const write = (value: number): string =>
        adjust === "contributionRate"
          ? rate(asTyped(input, of ?? "member", value))
          : adjust === "feeRate"
            ? rate(value)
            : format.number(value);
      const offer = figures(change, change.gain);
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
    ofClaim: (claim, gain) => ({
      ...figures(claim, gain),
      id: "claim",
      caution: gain.poor < 0 ? t("changes.poor", { gain: signed(gain.poor) }) : undefined,
      title: t("claim.offer", { pension: word("statePension", input), ages: ages(claim) }),
    }),
  };
}
