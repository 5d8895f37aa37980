// Yearly amounts, written for the period and the side of tax that the member has chosen.
import { useWording } from "../wording.js";
import { PERIODS_IN_YEAR } from "./headline.js";
import type { Outcome } from "./outcome.js";

export interface Amounts {
  perPeriod(yearly: number): number;
  /** "$1,400" */
  money(yearly: number): string;
  /** "$1,400 a month" */
  each(yearly: number): string;
  /** "$1,400 a month", from an amount that is already for the period. */
  withPeriod(amount: number | string): string;
  /** "+$30" */
  signed(amount: number): string;
  /** "a month, after tax" */
  unit: string;
  /** "at today’s wages" */
  basis: string;
  /** "$3,000 a month after tax" */
  target: string;
}

export function useAmounts({ view, input, hasTax, isTargetAfterTax, verdict }: Outcome): Amounts {
  const { t, format } = useWording();
  const { period, afterTax } = view;
  const perPeriod = (yearly: number): number => yearly / PERIODS_IN_YEAR[period];
  const withPeriod = (amount: number | string): string =>
    t(`amount.${period}`, { amount: typeof amount === "string" ? amount : format.money(amount) });
  const amount = withPeriod(verdict?.target ?? 0);
  return {
    perPeriod,
    money: (yearly) => format.money(perPeriod(yearly)),
    each: (yearly) => withPeriod(perPeriod(yearly)),
    withPeriod,
    signed: (gain) => `${gain >= 0 ? "+" : ""}${format.money(gain)}`,
    unit: t(`lasting.${period}.${afterTax ? "net" : "gross"}`),
    basis: t(input.deflator === "prices" ? "amount.atPrices" : "amount.atWages"),
    target: hasTax ? t(isTargetAfterTax ? "amount.net" : "amount.gross", { amount }) : amount,
  };
}
