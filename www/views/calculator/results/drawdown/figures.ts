// The words, amounts and axes of the two cards about life after retirement.
import type { Sources } from "../../../../api/calculator.js";
import type { Axis } from "../../../../charts/axes.js";
import type { TableData } from "../../../../charts/data-table.js";
import { isCalm } from "../../state/plan.js";
import { useWording, type Wording } from "../../wording.js";
import { type Amounts, useAmounts } from "../amounts.js";
import type { Outcome } from "../outcome.js";

export interface Figures extends Amounts, Pick<Wording, "t" | "format" | "rate"> {
  /** Whichever of the two the member is looking at. */
  taxed<Value>(beforeTax: Value, afterTax: Value): Value;
  chance(value: number): string;
  /** A plan runs until the younger of a couple is old, so its years are told by that one's age. */
  age(memberAge: number): number;
  axes: Record<"age" | "income" | "balance", Axis>;
  /** Where a year's income comes from, for a table. */
  sourceColumns: TableData["columns"];
  sourceCells(sources: Sources): number[];
}

export function useFigures(outcome: Outcome, round?: (amount: number) => number): Figures {
  const { input, view } = outcome;
  const { t, format, rate, word, chance } = useWording();
  const amounts = useAmounts(outcome, round);
  const yearsYounger = Math.max(0, input.member.age - (input.partner?.age ?? Infinity));
  const ageLabel = t(yearsYounger > 0 ? "lasting.partnerAge" : "lasting.age");
  const labels: [keyof Sources, string][] = [
    ["account", t("source.savings")],
    ["statePension", word("statePension", input)],
    ["other", t("source.other")],
    ["tax", t("source.tax")],
    ["costs", t("source.costs")],
  ];
  return {
    ...{ ...amounts, t, format, rate },
    taxed: (beforeTax, afterTax) => (view.afterTax ? afterTax : beforeTax),
    // Savings that stay invested have a range even for someone who retires now.
    chance: (value) => chance(value, input, isCalm(input)),
    age: (memberAge) => memberAge - yearsYounger,
    axes: {
      age: { label: ageLabel, format: String, whole: true },
      income: amounts.moneyAxis(t("lasting.income"), amounts.unit),
      balance: amounts.moneyAxis(t("lasting.balance"), amounts.basis),
    },
    sourceColumns: labels.map(([, label]) => amounts.moneyAxis(label, t(`lasting.${view.period}`))),
    sourceCells: (sources) => labels.map(([source]) => amounts.perPeriod(sources[source])),
  };
}
