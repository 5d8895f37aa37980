// Figure 6: the filter against the mean estimate, with the true regime.
import type { JSX } from "preact";
import { LineChart } from "../../charts/line-chart.js";
import { Card, Stats } from "../../ui/controls.js";
import { linesOf } from "../study-charts.js";
import { useDrawing } from "./drawing.js";
import { PathButtons } from "./path-buttons.js";
import type { Run } from "./runs.js";

/** Below this many forecasts, a bin's frequency is mostly noise. */
const LEAST_IN_BIN = 100;
/** A filter that keeps this much of the mean estimate's error is hard to tell from it. */
const WEAK_FILTER = 0.98;

export function FilterCard({ run }: { run: Run }): JSX.Element {
  const { t, format, ...draw } = useDrawing();
  const title = t("filter.title");
  if (run.model.regimes.returns.length === 1) {
    return <Card title={title} lead={t("filter.single")} />;
  }
  const { estimates, samplePath: points } = run.simulation;
  const path = run.model.simulation.samplePath;
  const [filter, mean, truth] = [t("filter.filter"), t("filter.meanEstimate"), t("filter.truth")];
  const x = points.map(({ time }) => time);
  const bins = estimates.calibration.filter(({ count }) => count >= LEAST_IN_BIN);
  const forecasts = bins.map(({ forecast }) => forecast);
  return (
    <Card title={title} lead={t("filter.lead")}>
      <Stats
        items={(["filter", "meanEstimate"] as const).map((key) => ({
          label: t("filter.error", { estimate: t(`filter.${key}`) }),
          value: format.percent(estimates[key].returnError, 2),
          note: t("filter.brier", { score: format.number(estimates[key].brierScore, 4) }),
        }))}
      />
      {estimates.filter.brierScore > WEAK_FILTER * estimates.meanEstimate.brierScore && (
        <p class="hint">{t("filter.weak")}</p>
      )}
      <LineChart
        {...draw.overTime("filter.returns", x, { path, figure: 6 })}
        yAxis={{ ...draw.percentAxis(t("regimes.return")), include: [] }}
        series={linesOf(points, { filteredReturn: filter, meanReturn: mean, trueReturn: truth })}
      />
      <div class="columns">
        <LineChart
          {...draw.overTime("filter.weights", x, { path, figure: 6 })}
          {...draw.shares(t("stockShare"), [
            { label: filter, values: points.map((point) => point.weights?.stock) },
            { label: mean, values: points.map((point) => point.meanEstimateWeights?.stock) },
          ])}
        />
        {bins.length > 1 && (
          <LineChart
            title={t("filter.calibration")}
            note={t("filter.calibrationNote", { count: LEAST_IN_BIN })}
            x={forecasts}
            xAxis={draw.percentAxis(t("filter.forecast"))}
            yAxis={draw.percentAxis(t("filter.observed"))}
            series={[
              { label: t("filter.measured"), values: bins.map((bin) => bin.observed) },
              { label: t("filter.ideal"), values: forecasts, look: 7 },
            ]}
          />
        )}
      </div>
      <PathButtons run={run} shows="shares" />
    </Card>
  );
}
