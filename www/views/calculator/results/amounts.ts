// Yearly amounts, written for the period and the side of tax that the member has chosen.
import type { Axis } from "../../../charts/axes.js";
import { useWording } from "../wording.js";
import { PERIODS_IN_YEAR } from "./headline.js";
import type { Outcome } from "./outcome.js";
import { about } from "./rounding.js";

export interface Amounts {
  /** Rounded. */
  perPeriod(yearly: number): number;
  /** "$1,400" */
  income(yearly: number): string;
  /** "$1,403", for an amount that is in the plan, and so has no noise to round away. */
  exactIncome(yearly: number): string;
  balance(amount: number): string;
  /** "$1,400 a month", from an amount that is already for the period. */
  withPeriod(amount: number | string): string;
  /** "a month, after tax" */
  unit: string;
  unitOf(isAfterTax: boolean): string;
  /** "at today’s wages" */
  basis: string;
  /** "$3,000 a month after tax" */
  target: string;
  moneyAxis(label: string, unit: string): Axis;
}

export function useAmounts(outcome: Outcome, round = about): Amounts {
  const { view, input, hasTax, isTargetAfterTax, verdict } = outcome;
  const { t, format } = useWording();
  const parts = PERIODS_IN_YEAR[view.period];
  const withPeriod = (amount: number | string): string =>
    t(`amount.${view.period}`, {
      amount: typeof amount === "string" ? amount : format.money(amount),
    });
  const unitOf = (isNet: boolean): string => t(`lasting.${view.period}.${isNet ? "net" : "gross"}`);
  const amount = withPeriod(verdict?.target ?? 0);
  return {
    perPeriod: (yearly) => round(yearly / parts),
    income: (yearly) => format.money(round(yearly / parts)),
    exactIncome: (yearly) => format.money(yearly / parts),
    balance: (amount) => format.money(round(amount)),
    withPeriod,
    unit: unitOf(view.afterTax),
    unitOf,
    basis: t(input.deflator === "prices" ? "amount.atPrices" : "amount.atWages"),
    target: hasTax ? t(isTargetAfterTax ? "amount.net" : "amount.gross", { amount }) : amount,
    moneyAxis: (label, unit) => ({
      label: t("lasting.withUnit", { label, unit }),
      format: format.money,
      tickFormat: format.compactMoney,
      include: [0],
    }),
  };
}
