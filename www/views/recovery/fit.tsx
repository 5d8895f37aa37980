// How close the lognormal benchmark is to the price of the pension.
import type { JSX } from "preact";
import { DataTable } from "../../charts/data-table.js";
import { LineChart } from "../../charts/line-chart.js";
import type { Answer } from "./settings.js";
import { useWording } from "./wording.js";

/** The real rates of the paper's Tables 2 and 3. */
const TABLE_RATES = [-0.1, -0.05, 0, 0.05, 0.1, 0.15];

export function Fit({ answer }: { answer: Answer }): JSX.Element {
  const { t, format, share, axis } = useWording(answer.values);
  const fit = answer.benchmarkFit;
  const amount = (value: number): string =>
    Math.abs(value) < 1e6 ? format.number(value, 2) : format.significant(value);
  const rate = { label: t("recovery.fit.rate"), format: share };
  const price = { label: t("recovery.fit.price"), format: amount, tickFormat: format.significant };
  const annuity = { label: t("recovery.fit.annuity"), values: fit.annuity };
  const benchmark = { label: t("recovery.fit.benchmark"), values: fit.benchmark };
  const gap = { label: t("recovery.fit.gap"), values: fit.gap };
  const columns = [annuity, benchmark, gap];
  return (
    <>
      <p>
        {t("recovery.fit.rateNote", {
          mean: share(fit.rateMean, 1),
          deviation: share(fit.rateDeviation, 1),
        })}
      </p>
      <div class="columns">
        {fit.prices.length > 1 && (
          <LineChart
            title={t("recovery.fit.densities")}
            note={t("recovery.fit.densitiesNote")}
            x={fit.prices}
            xAxis={price}
            yAxis={axis.density}
            series={[
              { ...annuity, values: fit.annuityDensity },
              { ...benchmark, values: fit.benchmarkDensity },
            ]}
          />
        )}
        <LineChart
          title={t("recovery.fit.prices")}
          note={t("recovery.fit.pricesNote")}
          x={fit.rates}
          xAxis={rate}
          yAxis={price}
          series={[annuity, benchmark]}
        />
        <LineChart
          title={t("recovery.fit.gaps")}
          note={t("recovery.fit.gapsNote")}
          x={fit.rates}
          xAxis={rate}
          yAxis={{ label: gap.label, format: format.significant, include: [0] }}
          series={[gap]}
        />
        <DataTable
          caption={t("recovery.fit.table")}
          columns={[rate, ...columns.map(({ label }) => ({ label, format: amount }))]}
          rows={TABLE_RATES.map((at) => [
            at,
            ...columns.map(({ values }) => values[fit.rates.indexOf(at)]),
          ])}
        />
      </div>
      <p class="hint">{t("recovery.fit.printed")}</p>
    </>
  );
}
