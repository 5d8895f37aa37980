// Figure 1: the weights from today to retirement.
import type { JSX } from "preact";
import type { GuaranteeWeights, GuaranteeYear } from "../../api/index.js";
import { fan } from "../../charts/fan.js";
import { LineChart } from "../../charts/line-chart.js";
import { Card } from "../../ui/controls.js";
import { spreadLabels } from "../study-charts.js";
import { Choice, useForm } from "../study-fields.js";
import { useDrawing } from "./drawing.js";
import { PathButtons } from "./path-buttons.js";
import { moneyScale, type Run } from "./runs.js";
import type { Values } from "./settings.js";

export function OverTimeCard({ run }: { run: Run }): JSX.Element {
  const { t, ...draw } = useDrawing();
  const { model, simulation } = run;
  const { years } = simulation[model.formula];
  const isOnePath = useForm<Values>().values.show.weights === "path";
  const x = isOnePath ? simulation.samplePath.map(({ time }) => time) : [...years.keys()];
  const weights = isOnePath ? simulation.samplePath.map((it) => it.weights) : years.map(medians);
  const balances = years.map(({ balance }) => balance);
  const debt = Math.max(...years.map((year) => year.chanceOfDebt));
  return (
    <Card title={t("time.title")}>
      <Choice
        path="show.weights"
        among={["median", "path"] as const}
        labelOf={(value) => t(`time.${value}`, { path: model.simulation.samplePath })}
        hideLabel
      />
      <div class="columns">
        <LineChart {...draw.overTime("time.chart", x, { figure: 1 })} {...draw.holdings(weights)} />
        <LineChart
          {...draw.overTime("time.balance", [...years.keys()])}
          yAxis={draw.amountAxis(t("misses.money"), moneyScale(run))}
          {...fan(balances, spreadLabels(t))}
        />
      </div>
      {isOnePath ? (
        <PathButtons run={run} shows="shares" />
      ) : (
        <p class="hint">
          {t("time.medians")} {debt > 0 && t("time.debt", { share: draw.chance(debt) })}
        </p>
      )}
    </Card>
  );
}

function medians({ weights }: GuaranteeYear): GuaranteeWeights | undefined {
  if (!weights) return undefined;
  const { bond, indexedBond, stock, cash } = weights;
  return { bond: bond.p50, indexedBond: indexedBond.p50, stock: stock.p50, cash: cash.p50 };
}
