// Figure 1: the weights from today to retirement.
import type { JSX } from "preact";
import type { GuaranteeWeights, GuaranteeYear } from "../../api/index.js";
import { fan } from "../../charts/fan.js";
import { LineChart } from "../../charts/line-chart.js";
import { Card, Segments } from "../../ui/controls.js";
import { useDrawing } from "./drawing.js";
import { PathButtons, type RunProps } from "./path-buttons.js";
import { moneyScale } from "./runs.js";
import { useWords } from "./texts.js";

export function OverTimeCard({ run, settings }: RunProps): JSX.Element {
  const t = useWords();
  const draw = useDrawing();
  const { model, simulation } = run;
  const { years } = simulation[model.formula];
  const isOnePath = settings.values.show.weights === "path";
  const debt = Math.max(...years.map((year) => year.chanceOfDebt));
  return (
    <Card title={t("guarantee.time.title")}>
      <Segments
        name="show.weights"
        label={t("guarantee.time.choice")}
        hideLabel
        value={isOnePath ? "path" : "median"}
        options={[
          { value: "median", label: t("guarantee.time.median") },
          { value: "path", label: t("guarantee.time.path", { path: model.simulation.samplePath }) },
        ]}
        onChange={(choice) => settings.set("show.weights", choice)}
      />
      <div class="columns">
        <LineChart
          title={t("guarantee.time.chart")}
          note={t("guarantee.figure", { figure: 1 })}
          xAxis={draw.years}
          x={isOnePath ? simulation.samplePath.map(({ time }) => time) : [...years.keys()]}
          {...draw.holdings(
            isOnePath ? simulation.samplePath.map(({ weights }) => weights) : years.map(medians),
          )}
        />
        <LineChart
          title={t("guarantee.time.balance")}
          note={t("guarantee.time.balanceNote")}
          x={[...years.keys()]}
          xAxis={draw.years}
          yAxis={draw.amountAxis(t("guarantee.misses.money"), moneyScale(run))}
          {...fan(
            years.map(({ balance }) => balance),
            draw.spreadLabels,
          )}
        />
      </div>
      {isOnePath ? (
        <PathButtons {...{ run, settings }} shows="shares" />
      ) : (
        <p class="hint">
          {t("guarantee.time.medians")}{" "}
          {debt > 0 && t("guarantee.time.debt", { share: draw.chance(debt) })}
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
