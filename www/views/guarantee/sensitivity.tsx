// Figures 2 to 4: today's weights as one parameter varies.
import type { JSX } from "preact";
import type { GuaranteeParameter, GuaranteeStudy } from "../../api/index.js";
import { LineChart } from "../../charts/line-chart.js";
import { Card } from "../../ui/controls.js";
import { getAt } from "../../ui/paths.js";
import { Choice, useForm } from "../study-fields.js";
import { useDrawing, VALUES } from "./drawing.js";
import type { Values } from "./settings.js";

/** The paper's figure for each parameter. */
const FIGURES: Record<GuaranteeParameter, number> = {
  livingCostGrowth: 2,
  payoutYears: 2,
  contributionGrowth: 3,
  horizon: 3,
  riskAversion: 4,
  rateVolatility: 4,
  priceVolatility: 4,
};
export const SWEPT = Object.keys(FIGURES) as GuaranteeParameter[];
const IN_PERCENT = ["livingCostGrowth", "contributionGrowth", "priceVolatility"];
/** F, G and Z do not depend on these. */
const KEEP_VALUES = ["riskAversion", "priceVolatility"];

const pathOf = (key: GuaranteeParameter) =>
  key === "rateVolatility" || key === "priceVolatility" ? (`market.${key}` as const) : key;

export function SensitivityCard({ study }: { study: GuaranteeStudy }): JSX.Element | null {
  const { t, format, ...draw } = useDrawing();
  const { show } = useForm<Values>().values;
  const labelOf = (key: GuaranteeParameter): string => t(`field.${pathOf(key)}`);
  const chosen = study.sweeps.find(({ parameter }) => parameter === show.sweep);
  const sweep = chosen ?? study.sweeps[0];
  if (!sweep) return null;
  const { parameter, points } = sweep;
  const isPercent = IN_PERCENT.includes(parameter);
  const shared = {
    note: t("figure", { figure: FIGURES[parameter] }),
    x: points.map(({ value }) => value),
    xAxis: {
      label: labelOf(parameter),
      format: isPercent ? (value: number) => format.percent(value, 1) : draw.amount,
      whole: parameter === "payoutYears" || parameter === "horizon",
    },
    rules: [{ label: t("sweep.current"), x: getAt(study.input, pathOf(parameter)) as number }],
  };
  return (
    <Card title={t("sweep.title")} lead={t("sweep.lead")}>
      <Choice path="show.sweep" among={SWEPT} labelOf={labelOf} asList />
      <div class="columns">
        <LineChart
          title={t("sweep.weights")}
          {...shared}
          {...draw.holdings(points.map(({ weights }) => weights))}
        />
        {!KEEP_VALUES.includes(parameter) && (
          <LineChart
            title={t("sweep.values")}
            {...shared}
            yAxis={draw.amountAxis(t("sweep.value"))}
            series={VALUES.map((key, place) => ({
              label: t(key),
              values: points.map((point) => point[key]),
              look: 4 + place,
            }))}
          />
        )}
      </div>
      {parameter === "horizon" && <p class="hint">{t("sweep.horizon")}</p>}
      {points.some(({ weights }) => !weights) && <p class="hint">{t("sweep.gap")}</p>}
    </Card>
  );
}
