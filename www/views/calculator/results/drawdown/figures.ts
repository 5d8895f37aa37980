// The cards' words and amounts, in the period and on the side of tax that the answer is in.

import type { Axis } from "../../../../charts/axes.js";
import type { SpreadLabels } from "../../../../charts/fan.js";
import type { Translate } from "../../../../ui/context.js";
import type { Format } from "../../../../ui/format.js";
import { useWording } from "../../wording.js";
import { useAmounts } from "../amounts.js";
import type { Outcome } from "../outcome.js";
import { spreadLabels } from "../results-table.js";
import { about } from "../rounding.js";

export interface Figures {
  t: Translate;
  format: Format;
  /** Whichever of the two the member is looking at. */
  taxed<Value>(beforeTax: Value, afterTax: Value): Value;
  /** A yearly income as a rounded number, by the month or by the year. */
  perPeriod(yearly: number): number;
  income(yearly: number): string;
  /** For an amount that is in the plan, and so has no noise to round away. */
  exactIncome(yearly: number): string;
  balance(amount: number): string;
  /** Such as "a month". */
  period: string;
  /** Such as "a month, after tax". */
  unit: string;
  /** Such as "at today’s wages". */
  basis: string;
  /** What the country calls its state pension. */
  pension: string;
  unitOf(isAfterTax: boolean): string;
  chance(value: number): string;
  /** A plan runs until the younger of a couple is old, so its years are told by that one's age. */
  age(memberAge: number): number;
  axes: Record<"age" | "income" | "balance", Axis>;
  spread: SpreadLabels;
}

/** `round` is for simulated amounts unless it is given. */
export function useFigures(outcome: Outcome, round = about): Figures {
  const { input, view } = outcome;
  const { t, format, word } = useWording();
  const amounts = useAmounts(outcome);
  const isNet = view.afterTax;
  const unitOf = (net: boolean): string => t(`lasting.${view.period}.${net ? "net" : "gross"}`);
  const unit = unitOf(isNet);
  const perPeriod = (yearly: number): number => round(amounts.perPeriod(yearly));
  const money = (label: string, unit: string): Axis => ({
    label: t("lasting.withUnit", { label, unit }),
    format: format.money,
    tickFormat: format.compactMoney,
    include: [0],
  });
  const yearsYounger = Math.max(0, input.member.age - (input.partner?.age ?? Infinity));
  return {
    t,
    format,
    taxed: (beforeTax, afterTax) => (isNet ? afterTax : beforeTax),
    perPeriod,
    income: (yearly) => format.money(perPeriod(yearly)),
    exactIncome: amounts.money,
    balance: (amount) => format.money(round(amount)),
    period: t(`lasting.${view.period}`),
    unit,
    basis: amounts.basis,
    pension: word("statePension", input),
    unitOf,
    chance(value) {
      // Savings that stay invested have a range even for someone who retires now.
      const isCalm = Object.entries(input.market ?? {}).every(
        ([name, volatility]) => !name.endsWith("Volatility") || volatility === 0,
      );
      if (isCalm || (value >= 0.01 && value <= 0.99)) return format.percent(value);
      return value < 0.01
        ? t("chance.under", { chance: format.percent(0.01) })
        : t("chance.over", { chance: format.percent(0.99) });
    },
    age: (memberAge) => memberAge - yearsYounger,
    axes: {
      age: {
        label: t(yearsYounger > 0 ? "lasting.partnerAge" : "lasting.age"),
        format: String,
        whole: true,
      },
      income: money(t("lasting.income"), unit),
      balance: money(t("lasting.balance"), amounts.basis),
    },
    spread: spreadLabels(t),
  };
}
