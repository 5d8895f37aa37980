// The forecasts behind the replay, and the autoregression's posterior.
import type { JSX } from "preact";
import type { MarketEstimate, PosteriorInterval } from "../../api/target-benefit.js";
import { DataTable } from "../../charts/data-table.js";
import { LineChart } from "../../charts/line-chart.js";
import { Card } from "../../ui/controls.js";
import type { Cell } from "../../ui/csv.js";
import { columnsOf } from "../study-charts.js";
import { type StudyProps, useDrawing } from "./charts.js";
import type { Words } from "./texts.js";

export function Market({ study }: StudyProps): JSX.Element {
  const { t, format, axes } = useDrawing();
  const { assets, forecasts, convergence } = study;
  const headings = [t("market.parameter"), t("market.mean"), t("p5"), t("p95")];
  return (
    <Card title={t("market")} lead={t("market.lead")}>
      <LineChart
        title={t("market.forecasts")}
        x={forecasts.map(({ year }) => year)}
        xAxis={axes.year}
        yAxis={{ ...axes.rate, label: t("market.axis") }}
        series={[
          { label: t("market.cash"), values: forecasts.map(({ moments }) => moments.riskFree) },
          ...[...assets, t("market.wages")].map((label, i) => ({
            label,
            values: forecasts.map(({ moments }) => moments.mean[i]),
          })),
        ]}
      />
      <details class="behind">
        <summary>{t("market.show")}</summary>
        <DataTable
          caption={t("market.parameters")}
          columns={columnsOf(headings, format.significant)}
          rows={parameters(study.estimate, t)}
        />
      </details>
      <p class="hint">
        {t("market.convergence", {
          rHat: format.number(convergence.rHat, 3),
          draws: format.number(convergence.effectiveDraws),
        })}
      </p>
    </Card>
  );
}

function parameters(estimate: MarketEstimate, t: Words): Cell[][] {
  const names = [...estimate.assets, t("market.logWages")];
  const row =
    (key: "market.intercept" | "market.lag" | "market.covariance", i: number) =>
    ({ mean, p5, p95 }: PosteriorInterval, j: number): Cell[] => [
      t(key, { series: names[i] ?? "", other: names[j] ?? "" }),
      mean,
      p5,
      p95,
    ];
  return [
    ...estimate.intercepts.map((interval, i) => row("market.intercept", i)(interval, i)),
    ...estimate.lags.flatMap((lags, i) => lags.map(row("market.lag", i))),
    ...estimate.shockCovariance.flatMap((cells, i) =>
      cells.slice(0, i + 1).map(row("market.covariance", i)),
    ),
  ];
}
