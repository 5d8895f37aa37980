// Figure 6: the filter against the mean estimate, with the true regime.
import type { JSX } from "preact";
import { LineChart } from "../../charts/line-chart.js";
import { useFormat } from "../../ui/context.js";
import { Card, Stats } from "../../ui/controls.js";
import { useDrawing } from "./drawing.js";
import { PathButtons, type RunProps } from "./path-buttons.js";
import { useWords } from "./texts.js";

/** Below this many forecasts, a bin's frequency is mostly noise. */
const LEAST_IN_BIN = 100;
/** A filter that keeps this much of the mean estimate's error is hard to tell from it. */
const WEAK_FILTER = 0.98;

export function FilterCard({ run, settings }: RunProps): JSX.Element {
  const t = useWords();
  const format = useFormat();
  const draw = useDrawing();
  const title = t("guarantee.filter.title");
  if (run.model.regimes.returns.length === 1) {
    return <Card title={title} lead={t("guarantee.filter.single")} />;
  }
  const { estimates, samplePath: points } = run.simulation;
  const path = run.model.simulation.samplePath;
  const [filter, mean] = [t("guarantee.filter.filter"), t("guarantee.filter.meanEstimate")];
  const overTime = {
    note: t("guarantee.figure", { figure: 6 }),
    x: points.map(({ time }) => time),
    xAxis: draw.years,
  };
  const bins = estimates.calibration.filter(({ count }) => count >= LEAST_IN_BIN);
  const forecasts = bins.map(({ forecast }) => forecast);
  return (
    <Card title={title} lead={t("guarantee.filter.lead")}>
      <Stats
        items={(["filter", "meanEstimate"] as const).map((key) => ({
          label: t("guarantee.filter.error", { estimate: t(`guarantee.filter.${key}`) }),
          value: format.percent(estimates[key].returnError, 2),
          note: t("guarantee.filter.brier", { score: format.number(estimates[key].brierScore, 4) }),
        }))}
      />
      {estimates.filter.brierScore > WEAK_FILTER * estimates.meanEstimate.brierScore && (
        <p class="hint">{t("guarantee.filter.weak")}</p>
      )}
      <LineChart
        title={t("guarantee.filter.returns", { path })}
        {...overTime}
        yAxis={{ ...draw.percentAxis(t("guarantee.regimes.return")), include: [] }}
        series={[
          { label: filter, values: points.map((point) => point.filteredReturn) },
          { label: mean, values: points.map((point) => point.meanReturn) },
          { label: t("guarantee.filter.truth"), values: points.map((point) => point.trueReturn) },
        ]}
      />
      <div class="columns">
        <LineChart
          title={t("guarantee.filter.weights", { path })}
          {...overTime}
          {...draw.shares(t("guarantee.stockShare"), [
            { label: filter, values: points.map((point) => point.weights?.stock) },
            { label: mean, values: points.map((point) => point.meanEstimateWeights?.stock) },
          ])}
        />
        {bins.length > 1 && (
          <LineChart
            title={t("guarantee.filter.calibration")}
            note={t("guarantee.filter.calibrationNote", { count: LEAST_IN_BIN })}
            x={forecasts}
            xAxis={draw.percentAxis(t("guarantee.filter.forecast"))}
            yAxis={draw.percentAxis(t("guarantee.filter.observed"))}
            series={[
              { label: t("guarantee.filter.measured"), values: bins.map((bin) => bin.observed) },
              { label: t("guarantee.filter.ideal"), values: forecasts, look: 7 },
            ]}
          />
        )}
      </div>
      <PathButtons {...{ run, settings }} shows="shares" />
    </Card>
  );
}
