// Each formula's misses as rebalancing gets finer.
import type { JSX } from "preact";
import { LineChart } from "../../charts/line-chart.js";
import { useCalculation } from "../../ui/use-calculation.js";
import { Status } from "../study.js";
import { columnsOf } from "../study-charts.js";
import { useDrawing } from "./drawing.js";
import { simulateEach } from "./runs.js";
import { FORMULAS, type Model, withSimulation } from "./settings.js";

const REBALANCES = [1, 4, 12, 52];

function atEachFrequency(model: Model): Model[] {
  return REBALANCES.map((rebalancesPerYear) => withSimulation(model, { rebalancesPerYear }));
}

/** `model` is what the page's simulation ran on, and `latest` what the fields hold now. */
export function Rebalancing({ model, latest }: { model: Model; latest: Model }): JSX.Element {
  const { t, ...draw } = useDrawing();
  const models = atEachFrequency(model);
  // These runs are long, so they make way for the page's own as soon as a field changes.
  const isCurrent = JSON.stringify(models) === JSON.stringify(atEachFrequency(latest));
  const calculation = useCalculation(simulateEach, isCurrent ? models : undefined);
  const runs = calculation.result;
  const label = t("field.simulation.rebalancesPerYear");
  const series = FORMULAS.map((formula) => ({
    label: t(formula),
    values: runs?.map(({ simulation }) => simulation[formula].chanceOfMiss) ?? [],
  }));
  return (
    <>
      <Status of={calculation} />
      {runs && (
        <LineChart
          title={t("rebalancing.title")}
          x={[...REBALANCES.keys()]}
          xAxis={{ label, format: (place) => String(REBALANCES[place]), whole: true }}
          yAxis={draw.percentAxis(t("misses.missed"), draw.chance)}
          series={series}
          table={() => ({
            columns: columnsOf([label, t("corrected"), t("printed")], draw.chance),
            rows: REBALANCES.map((count, k) => [count, ...series.map(({ values }) => values[k])]),
          })}
        />
      )}
    </>
  );
}
