import type { Projection } from "../../../api/calculator.js";
import type { TableData } from "../../../charts/data-table.js";
import { PERCENTILE_KEYS, type SpreadLabels } from "../../../charts/fan.js";
import type { Translate } from "../../../ui/context.js";
import type { Wording } from "../wording.js";
import { about } from "./rounding.js";

export function spreadLabels(t: Translate): SpreadLabels {
  const keys = [...PERCENTILE_KEYS, "inner", "outer"] as const;
  return Object.fromEntries(keys.map((key) => [key, t(`spread.${key}`)])) as SpreadLabels;
}

const MEASURES = [
  { name: "rate", of: "replacementRate" },
  { name: "income", of: "income" },
  { name: "balance", of: "balance" },
  { name: "netRate", of: "netReplacementRate" },
  { name: "netIncome", of: "netIncome" },
] as const;

/** Every strategy's figures for the first year of retirement, for the CSV. */
export function resultsTable({ input, strategies }: Projection, wording: Wording): TableData {
  const { t, format, name } = wording;
  const basis = [format.currency, wording.basis(input)].filter(Boolean).join(", ");
  const isRate = (measure: string): boolean => measure.endsWith("Rate");
  const hasPay = input.member.salary > 0 || (input.partner?.salary ?? 0) > 0;
  const measures = MEASURES.filter(({ of }) => hasPay || !isRate(of));
  const share = (value: number): number => Number(value.toFixed(3));
  return {
    columns: [
      t("compare.strategy"),
      t("pin.chance"),
      ...measures.flatMap(({ name }) =>
        PERCENTILE_KEYS.map((key) => t(`compare.${name}`, { level: t(`spread.${key}`), basis })),
      ),
    ].map((label) => ({ label })),
    rows: strategies.map((result) => [
      name(result.id),
      share(result.chanceOfTarget),
      ...measures.flatMap(({ of }) =>
        PERCENTILE_KEYS.map((key) => (isRate(of) ? share : about)(result[of][key])),
      ),
    ]),
  };
}
