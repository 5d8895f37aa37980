// One historical retirement, year by year.

import type { JSX } from "preact";
import type { Replay } from "../../../../api/calculator.js";
import type { TableData } from "../../../../charts/data-table.js";
import { LineChart } from "../../../../charts/line-chart.js";
import type { Figures } from "./figures.js";

export function OneStart(props: {
  start: number;
  years: NonNullable<Replay["detail"]>;
  figures: Figures;
}): JSX.Element {
  const { start, years, figures } = props;
  const { t, format, axes, taxed, perPeriod } = figures;
  const incomes = years.map(({ income, netIncome }) => perPeriod(taxed(income, netIncome)));
  const balances = years.map(({ balance }) => Math.round(balance));
  const table = (): TableData => ({
    period: figures.unit,
    columns: [
      { label: t("replay.path.year") },
      axes.age,
      axes.balance,
      axes.income,
      ...figures.sourceColumns,
      { label: t("replay.path.return"), format: (rate) => format.percent(rate, 1) },
      { label: t("replay.path.shortfall") },
    ],
    rows: years.map(({ year, age, sources, realReturn, shortfall }, i) => [
      year,
      figures.age(age),
      balances[i],
      incomes[i],
      ...figures.sourceCells(sources),
      Number(realReturn.toFixed(4)),
      t(shortfall ? "replay.path.yes" : "replay.path.no"),
    ]),
  });
  const firstShort = years.find(({ shortfall }) => shortfall);
  const common = {
    x: years.map(({ age }) => figures.age(age)),
    xAxis: axes.age,
    height: 11,
    table,
  };
  return (
    <div class="stack">
      <LineChart
        {...common}
        title={t("replay.path.income", { year: start })}
        yAxis={axes.income}
        series={[{ label: t("lasting.income"), values: incomes }]}
      />
      <LineChart
        {...common}
        title={t("replay.path.balance", { year: start })}
        yAxis={axes.balance}
        series={[{ label: t("lasting.balance"), values: balances }]}
        rules={
          firstShort ? [{ label: t("replay.path.first"), x: figures.age(firstShort.age) }] : []
        }
      />
    </div>
  );
}
