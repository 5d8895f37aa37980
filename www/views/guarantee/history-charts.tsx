// The filter's reading of a real series.
import type { JSX } from "preact";
import type { RegimeFit } from "../../api/index.js";
import type { Axis } from "../../charts/axes.js";
import type { TableData } from "../../charts/data-table.js";
import { LineChart } from "../../charts/line-chart.js";
import { Stats } from "../../ui/controls.js";
import { columnsOf, linesOf } from "../study-charts.js";
import { Tick, useForm } from "../study-fields.js";
import { useDrawing } from "./drawing.js";
import type { Values } from "./settings.js";

const PERIODS_A_YEAR = { monthly: 12, quarterly: 4, yearly: 1 };
/** Two months that everyone would call a bear market. */
const LANDMARKS = ["1974-09", "2008-10"];
const NEARLY_SURE = 0.999;
const READINGS = ["filtered", "smoothed"] as const;

export function HistoryCharts({ fit }: { fit: RegimeFit }): JSX.Element {
  const { t, ...draw } = useDrawing();
  const { periods } = fit;
  const { hindsight } = useForm<Values>().values.show;

  const perYear = PERIODS_A_YEAR[fit.frequency];
  const [year = 0, part = 1] = (periods[0]?.date.match(/\d+/g) ?? []).map(Number);
  const start = year + (part - 1) / perYear;
  const timeAt = (index: number): number => start + index / perYear;
  const x = periods.map((_, index) => timeAt(index));
  const xAxis: Axis = {
    label: t("history.date"),
    format: (time) => periods[Math.round((time - start) * perYear)]?.date ?? "",
    tickFormat: String,
    whole: true,
  };
  const returnLabel = t(`history.${fit.frequency}`);
  const readings = READINGS.flatMap((when) =>
    fit.regimes.map((_, k) => t("history.column", { number: k + 1, when: t(`history.${when}`) })),
  );
  const table = (): TableData => ({
    columns: columnsOf([xAxis.label, returnLabel, t("history.chance"), ...readings], draw.share),
    rows: periods.map((p) => [p.date, p.periodReturn, p.bearChance, ...p.filtered, ...p.smoothed]),
  });
  const chances = linesOf(periods, {
    bearChance: t("history.filtered"),
    smoothedBearChance: t("history.smoothed"),
  });
  const bearish = periods.flatMap((period, index): [number, number][] =>
    period.bearChance > 0.5 ? [[timeAt(index - 0.5), timeAt(index + 0.5)]] : [],
  );
  const landmarks = periods.filter(
    ({ date }, index) => LANDMARKS.includes(date) || index === periods.length - 1,
  );
  return (
    <>
      <Stats
        items={landmarks.map(({ date, bearChance }) => ({
          label: t("history.bearAt", { date }),
          // Rounding must not make the likely look certain.
          value: bearChance > NEARLY_SURE ? `>${draw.share(NEARLY_SURE)}` : draw.share(bearChance),
        }))}
      />
      <LineChart
        title={t("history.chance")}
        note={t("history.chanceNote")}
        {...{ x, xAxis, table }}
        yAxis={{ ...draw.percentAxis(t("history.chanceAxis")), max: 1 }}
        height={13}
        series={chances.slice(0, hindsight ? 2 : 1)}
      />
      <Tick path="show.hindsight" />
      <LineChart
        title={t("history.returns")}
        {...{ x, xAxis, table }}
        yAxis={draw.percentAxis(returnLabel)}
        height={13}
        series={[{ label: returnLabel, values: periods.map((period) => period.periodReturn) }]}
        spans={{ label: t("history.bearish"), ranges: bearish }}
      />
    </>
  );
}
