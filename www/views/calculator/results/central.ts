// The central scenario, as the picture, the table of years and the explanation show it.
import type { IncomeLine, Retirement } from "../../../api/calculator.js";
import { headlineOf, netIncomeOf, PERIODS_IN_YEAR, type View } from "./headline.js";
import { addingUpTo } from "./rounding.js";

export const POTS = ["pension", "taxFree", "taxable"] as const;

export type CentralYear = Pick<
  Retirement["years"][number],
  "age" | "partnerAge" | "survivor" | "sources" | "pots"
> & { pay: number; contributions: number; netIncome: number; target?: number };

/** From today to the end. */
export function centralYears({ working, years }: Retirement): CentralYear[] {
  const retired = years.map((year) => ({
    ...year,
    pay: 0,
    contributions: 0,
    netIncome: netIncomeOf(year.sources),
  }));
  return [...working, ...retired];
}

/** Each person's is taken once their account is open, which may be after the first year. */
export function lumpSumOf({ lumpSums }: Pick<Retirement, "lumpSums">): {
  cash: number;
  tax: number;
} {
  const total = (part: "cash" | "tax"): number => lumpSums.reduce((sum, one) => sum + one[part], 0);
  return { cash: total("cash"), tax: total("tax") };
}

/** The member's age from which the savings stay empty, if that is before the end. */
export function emptyFrom({ years }: Retirement): number | undefined {
  const hasSavings = ({ pots }: Pick<CentralYear, "pots">): boolean =>
    POTS.some((pot) => pots[pot].opening >= 1);
  return years[years.findLastIndex(hasSavings) + 1]?.age;
}

export interface FirstYearSum {
  /** `yearly` is the line's own amount, unrounded. */
  lines: (IncomeLine & { yearly: number })[];
  income: number;
  tax: number;
  netIncome: number;
}

/** The first year in whole amounts for the period, which add up to the figures of the verdict. */
export function firstYearSum(retirement: Retirement, { period }: View): FirstYearSum {
  const shown = (afterTax: boolean): number =>
    headlineOf(retirement, { period, afterTax }).phases[0]?.income ?? 0;
  const [income, netIncome] = [shown(false), shown(true)];
  const exact = retirement.firstYear.lines
    .map((line) => ({
      ...line,
      yearly: line.amount,
      amount: line.amount / PERIODS_IN_YEAR[period],
    }))
    .filter(({ amount }) => Math.abs(amount) >= 0.5);
  // The savings take up the rounding, so that a pension reads as the member knows it.
  const isFree = ({ kind, amount }: IncomeLine): boolean =>
    kind === "account" && Math.abs(amount) > 0.1 * income;
  const free = exact.some(isFree) ? exact.filter(isFree) : exact;
  const fixed = exact.reduce((sum, it) => sum + (free.includes(it) ? 0 : Math.round(it.amount)), 0);
  const amounts = addingUpTo(
    income - fixed,
    free.map(({ amount }) => amount),
  );
  const lines = exact.map((line) => ({
    ...line,
    amount: amounts[free.indexOf(line)] ?? Math.round(line.amount),
  }));
  return { lines, income, tax: income - netIncome, netIncome };
}
