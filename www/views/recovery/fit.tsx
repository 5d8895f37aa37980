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
  const rate = { label: t("fit.rate"), format: share };
  const price = { label: t("fit.price"), format: amount, tickFormat: format.significant };
  const annuity = { label: t("fit.annuity"), values: fit.annuity };
  const benchmark = { label: t("fit.benchmark"), values: fit.benchmark };
  const gap = { label: t("fit.gap"), values: fit.gap };
  const columns = [annuity, benchmark, gap];
  const titled = (key: "densities" | "prices" | "gaps") => ({
    title: t(`fit.${key}`),
    note: t(`fit.${key}Note`),
  });
  const byRate = { x: fit.rates, xAxis: rate };
  const gapAxis = { label: gap.label, format: format.significant, include: [0] };
  return (
    <>
      <p>
        {t("fit.rateNote", {
          mean: share(fit.rateMean, 1),
          deviation: share(fit.rateDeviation, 1),
        })}
      </p>
      <div class="columns">
        {fit.prices.length > 1 && (
          <LineChart
            {...titled("densities")}
            x={fit.prices}
            xAxis={price}
            yAxis={axis.density}
            series={[
              { ...annuity, values: fit.annuityDensity },
              { ...benchmark, values: fit.benchmarkDensity },
            ]}
          />
        )}
        <LineChart {...titled("prices")} {...byRate} yAxis={price} series={[annuity, benchmark]} />
        <LineChart {...titled("gaps")} {...byRate} yAxis={gapAxis} series={[gap]} />
        <DataTable
          caption={t("fit.table")}
          columns={[rate, ...columns.map(({ label }) => ({ label, format: amount }))]}
          rows={TABLE_RATES.map((at) => [
            at,
            ...columns.map(({ values }) => values[fit.rates.indexOf(at)]),
          ])}
        />
      </div>
      <p class="hint">{t("fit.printed")}</p>
    </>
  );
}
