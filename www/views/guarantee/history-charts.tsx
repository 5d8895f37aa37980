// The filter's reading of a real series.
import type { JSX } from "preact";
import type { RegimeFit } from "../../api/index.js";
import type { Axis } from "../../charts/axes.js";
import type { TableData } from "../../charts/data-table.js";
import { LineChart } from "../../charts/line-chart.js";
import { CheckField, Stats } from "../../ui/controls.js";
import { useDrawing } from "./drawing.js";
import type { ViewSettings } from "./settings.js";
import { useWords } from "./texts.js";

const PERIODS_A_YEAR = { monthly: 12, quarterly: 4, yearly: 1 };
/** Two months that everyone would call a bear market. */
const LANDMARKS = ["1974-09", "2008-10"];
const NEARLY_SURE = 0.999;
const READINGS = ["filtered", "smoothed"] as const;
const BEAR_CHANCE = { filtered: "bearChance", smoothed: "smoothedBearChance" } as const;

export function HistoryCharts(props: { fit: RegimeFit; settings: ViewSettings }): JSX.Element {
  const t = useWords();
  const draw = useDrawing();
  const { fit, settings } = props;
  const { periods } = fit;
  const { hindsight } = settings.values.show;

  const perYear = PERIODS_A_YEAR[fit.frequency];
  const [year = 0, part = 1] = (periods[0]?.date.match(/\d+/g) ?? []).map(Number);
  const start = year + (part - 1) / perYear;
  const timeAt = (index: number): number => start + index / perYear;
  const x = periods.map((_, index) => timeAt(index));
  const xAxis: Axis = {
    label: t("guarantee.history.date"),
    format: (time) => periods[Math.round((time - start) * perYear)]?.date ?? "",
    tickFormat: String,
    whole: true,
  };
  const returnLabel = t(`guarantee.history.${fit.frequency}`);
  const table = (): TableData => ({
    columns: [
      { label: xAxis.label },
      { label: returnLabel, format: draw.share },
      { label: t("guarantee.history.chance"), format: draw.share },
      ...READINGS.flatMap((when) =>
        fit.regimes.map((_, k) => ({
          label: t("guarantee.history.column", {
            number: k + 1,
            when: t(`guarantee.history.${when}`),
          }),
          format: draw.share,
        })),
      ),
    ],
    rows: periods.map((p) => [p.date, p.periodReturn, p.bearChance, ...p.filtered, ...p.smoothed]),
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
        items={landmarks.map((period) => ({
          label: t("guarantee.history.bearAt", { date: period.date }),
          // Rounding must not make the likely look certain.
          value:
            period.bearChance > NEARLY_SURE
              ? `>${draw.share(NEARLY_SURE)}`
              : draw.share(period.bearChance),
        }))}
      />
      <LineChart
        title={t("guarantee.history.chance")}
        note={t("guarantee.history.chanceNote")}
        {...{ x, xAxis, table }}
        yAxis={{ ...draw.percentAxis(t("guarantee.history.chanceAxis")), max: 1 }}
        height={13}
        series={READINGS.slice(0, hindsight ? 2 : 1).map((when) => ({
          label: t(`guarantee.history.${when}`),
          values: periods.map((period) => period[BEAR_CHANCE[when]]),
        }))}
      />
      <CheckField
        name="show.hindsight"
        label={t("guarantee.history.hindsight")}
        checked={hindsight}
        onChange={(checked) => settings.set("show.hindsight", checked)}
      />
      <LineChart
        title={t("guarantee.history.returns")}
        {...{ x, xAxis, table }}
        yAxis={draw.percentAxis(returnLabel)}
        height={13}
        series={[{ label: returnLabel, values: periods.map((period) => period.periodReturn) }]}
        spans={{ label: t("guarantee.history.bearish"), ranges: bearish }}
      />
    </>
  );
}
