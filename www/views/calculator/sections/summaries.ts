// What each closed section holds, in a few words, so that no setting changes the answer unseen.
import type { ProjectionInput, StrategyId } from "../../../api/calculator.js";
import { getAt } from "../../../ui/paths.js";
import { fieldAt, type Section } from "../state/fields.js";
import type { Layers } from "../state/layers.js";
import { listOf, PEOPLE } from "../state/plan.js";
import type { Wording } from "../wording.js";

export function titleOf(name: Section, input: ProjectionInput, { t, word }: Wording): string {
  if (name === "statePension") return word(name, input);
  if (name === "basics") return t("basics.title");
  return t(`details.${name === "results" ? "payout" : name}`);
}

/** The fee that is really charged: a host's own strategy may have one, in place of the person's. */
export function strategyFee(
  input: ProjectionInput,
  chosenId: StrategyId | undefined,
  path: string,
): number | undefined {
  const kind = /^(?:member|partner)\.(feeRate|feeFixed)$/.exec(path)?.[1];
  const strategy = listOf(input.customStrategies).find(({ id }) => id === chosenId);
  return kind ? (getAt(strategy, kind) as number | undefined) : undefined;
}

/** `input` has its defaults filled in. A section that holds nothing but the standard says nothing. */
export function summaryOf(
  name: Section,
  input: ProjectionInput,
  { edits }: Layers,
  chosenId: StrategyId | undefined,
  { t, format, rate, option }: Wording,
): string {
  const { member, partner, payout = {} } = input;
  const at = (path: string): number =>
    Number(strategyFee(input, chosenId, path) ?? getAt(input, path) ?? 0);
  const ofBoth = (...keys: string[]): number =>
    PEOPLE.flatMap((who) => keys.map((key) => at(`${who}.${key}`))).reduce((a, b) => a + b);
  const count = (entries: number): unknown => entries && t("brief.count", { count: entries });
  const yearly = (amount: number): unknown =>
    amount && t("brief.extra", { amount: format.money(amount) });
  const isChanged = [...edits.keys()].some(
    (path) => fieldAt(path)?.section === name && path !== "basis",
  );
  const parts: Partial<Record<Section, () => unknown[]>> = {
    savings() {
      const balance = ofBoth("savings.taxFree.balance", "savings.taxable.balance");
      return [
        balance && format.money(balance),
        yearly(ofBoth("savings.taxFree.contribution", "savings.taxable.contribution")),
      ];
    },
    incomes() {
      const others = listOf(input.incomes).filter(({ kind }) => kind !== "state");
      return [count(others.length + PEOPLE.filter((who) => input[who]?.otherIncome).length)];
    },
    localTax: () =>
      ["pay", "retirement"].map((key) => at(`localTax.${key}`) && rate(at(`localTax.${key}`))),
    target() {
      const net = member.targetBasis === "net" ? "Net" : "";
      return member.targetIncome === undefined
        ? [t(`brief.target${net}`, { target: rate(at("member.targetRate")) })]
        : [t(`brief.targetIncome${net}`, { amount: format.money(member.targetIncome) })];
    },
    statePension() {
      const own = listOf(input.incomes).find(({ kind }) => kind === "state");
      if (!input.country)
        return [
          own
            ? t("brief.fromAge", { age: own.fromAge })
            : !member.otherIncome && t("brief.leftOut"),
        ];
      const hasPartners = partner && partner.statePension !== false;
      if (member.statePension === false)
        return [t(hasPartners ? "brief.onlyPartners" : "brief.leftOut")];
      const [age, share] = [
        at("member.statePension.fromAge"),
        at("member.statePension.payableShare"),
      ];
      const set = [
        at("member.statePension.amount") && t("brief.forecast"),
        age && t("brief.fromAge", { age }),
        share > 0 && share < 1 && t("brief.payable", { share: rate(share) }),
        partner && !hasPartners && t("brief.notPartners"),
      ];
      return set.some(Boolean) ? set : [t(isChanged ? "brief.changed" : "brief.included")];
    },
    costs: () => [count(at("costs.length") + at("oneOffs.length"))],
    periods: () => [
      ofBoth("payRise.rate") && t("brief.payRise"),
      count(ofBoth("periods.length")),
      yearly(ofBoth("contributionAmount")),
    ],
    fees() {
      const [fixed, tax] = [at("member.feeFixed"), at("member.contributionTax")];
      const fees = rate(at("member.feeRate")) + (fixed ? ` + ${format.money(fixed)}` : "");
      return [tax ? t("brief.fees", { fees, tax: rate(tax) }) : t("brief.feesOnly", { fees })];
    },
    payout() {
      const { life, toAge, lumpSum } = payout;
      const table = option("", life?.table ? "table" : String(life?.country ?? input.country));
      return [
        life ? t("brief.life", { table }) : toAge && t("brief.term", { toAge }),
        lumpSum && t("brief.lumpSum", { share: rate(lumpSum) }),
      ];
    },
    market: () => [
      input.basis === "planning" && t("brief.planning"),
      input.deflator === "prices" ? t("brief.prices") : isChanged && t("brief.changed"),
    ],
  };
  return (parts[name]?.() ?? [isChanged && t("brief.changed")]).filter(Boolean).join(" · ");
}
