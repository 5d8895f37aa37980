// Figures 2 to 4: today's weights as one parameter varies.
import type { JSX } from "preact";
import type { GuaranteeParameter, GuaranteeStudy } from "../../api/index.js";
import { LineChart } from "../../charts/line-chart.js";
import { useFormat } from "../../ui/context.js";
import { Card, SelectField } from "../../ui/controls.js";
import { getAt } from "../../ui/paths.js";
import type { FieldName } from "./controls.js";
import { useDrawing } from "./drawing.js";
import type { ViewSettings } from "./settings.js";
import { useWords } from "./texts.js";

interface Sweep {
  field: FieldName;
  figure: number;
  isPercent?: boolean;
  isWhole?: boolean;
  /** F, G and Z do not depend on it. */
  keepsValues?: boolean;
}

const SWEEPS: Record<GuaranteeParameter, Sweep> = {
  livingCostGrowth: { field: "livingCostGrowth", figure: 2, isPercent: true },
  payoutYears: { field: "payoutYears", figure: 2, isWhole: true },
  contributionGrowth: { field: "contributionGrowth", figure: 3, isPercent: true },
  horizon: { field: "horizon", figure: 3, isWhole: true },
  riskAversion: { field: "riskAversion", figure: 4, keepsValues: true },
  rateVolatility: { field: "market.rateVolatility", figure: 4 },
  priceVolatility: {
    field: "market.priceVolatility",
    figure: 4,
    isPercent: true,
    keepsValues: true,
  },
};

export const SWEEP_INPUTS = (Object.keys(SWEEPS) as GuaranteeParameter[]).map((parameter) => ({
  parameter,
}));

export function SensitivityCard(props: {
  study: GuaranteeStudy;
  settings: ViewSettings;
}): JSX.Element | null {
  const t = useWords();
  const format = useFormat();
  const draw = useDrawing();
  const { study, settings } = props;
  const chosen = study.sweeps.find(({ parameter }) => parameter === settings.values.show.sweep);
  const sweep = chosen ?? study.sweeps[0];
  if (!sweep) return null;
  const { parameter, points } = sweep;
  const { field, figure, isPercent, isWhole, keepsValues } = SWEEPS[parameter];
  const shared = {
    note: t("guarantee.figure", { figure }),
    x: points.map(({ value }) => value),
    xAxis: {
      label: t(`guarantee.field.${field}`),
      format: isPercent ? (value: number) => format.percent(value, 1) : draw.amount,
      whole: isWhole,
    },
    rules: [{ label: t("guarantee.sweep.current"), x: getAt(study.input, field) as number }],
  };
  return (
    <Card title={t("guarantee.sweep.title")} lead={t("guarantee.sweep.lead")}>
      <SelectField
        name="show.sweep"
        label={t("guarantee.sweep.choice")}
        value={parameter}
        options={SWEEP_INPUTS.map(({ parameter }) => ({
          value: parameter,
          label: t(`guarantee.field.${SWEEPS[parameter].field}`),
        }))}
        onChange={(choice) => settings.set("show.sweep", choice)}
      />
      <div class="columns">
        <LineChart
          title={t("guarantee.sweep.weights")}
          {...shared}
          {...draw.holdings(points.map(({ weights }) => weights))}
        />
        {!keepsValues && (
          <LineChart
            title={t("guarantee.sweep.values")}
            {...shared}
            yAxis={draw.amountAxis(t("guarantee.sweep.value"))}
            series={(["contributionsValue", "guaranteeValue", "surplus"] as const).map(
              (key, place) => ({
                label: t(`guarantee.${key}`),
                values: points.map((point) => point[key]),
                look: 4 + place,
              }),
            )}
          />
        )}
      </div>
      {parameter === "horizon" && <p class="hint">{t("guarantee.sweep.horizon")}</p>}
      {points.some(({ weights }) => !weights) && <p class="hint">{t("guarantee.sweep.gap")}</p>}
    </Card>
  );
}
