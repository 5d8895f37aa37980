// Figure 5: the stock's weight over time, as the regimes' parameters change.
import type { JSX } from "preact";
import { LineChart } from "../../charts/line-chart.js";
import { Card } from "../../ui/controls.js";
import { setAt } from "../../ui/paths.js";
import { RunStatus } from "../../ui/run-status.js";
import { useCalculation } from "../../ui/use-calculation.js";
import { useDrawing } from "./drawing.js";
import { type Run, simulateEach } from "./runs.js";
import { type Regimes, withSimulation } from "./settings.js";

const MOST_PATHS = 400;
const EXTRA_RETURN = 0.03;

interface Variant {
  kind: "sooner" | "higher";
  regime: number;
  regimes: Regimes;
}

/** The first and the last regime, each ending sooner and each returning more. */
function variantsOf(regimes: Regimes): Variant[] {
  const last = regimes.returns.length - 1;
  return [...new Set([0, last])].flatMap((regime): Variant[] => {
    const [mean = 0, rates = []] = [regimes.returns[regime], regimes.transitionRates[regime]];
    const doubled = rates.map((rate) => 2 * rate);
    const higher = setAt(regimes, `returns[${regime}]`, mean + EXTRA_RETURN);
    const sooner = setAt(regimes, `transitionRates[${regime}]`, doubled);
    const kinds = last === 0 ? (["higher"] as const) : (["sooner", "higher"] as const);
    return kinds.map((kind) => ({ kind, regime, regimes: { higher, sooner }[kind] }));
  });
}

export function RegimeVariantsCard({ run: { model } }: { run: Run }): JSX.Element {
  const { t, format, ...draw } = useDrawing();
  const paths = Math.min(model.simulation.paths, MOST_PATHS);
  const base = withSimulation(model, { paths, rebalancesPerYear: 12 });
  const calculation = useCalculation(simulateEach, [
    base,
    ...variantsOf(model.regimes).map(({ regimes }) => ({ ...base, regimes })),
  ]);
  const [first, ...others] = calculation.result ?? [];
  const refusal = calculation.error?.name === "InputError" ? t("variants.refused") : undefined;
  const stock = (run: Run | undefined): (number | undefined)[] =>
    run?.simulation[run.model.formula].years.map(({ weights }) => weights?.stock.p50) ?? [];
  const chart = (baseRun: Run, kind: Variant["kind"]): JSX.Element | false => {
    const lines = variantsOf(baseRun.model.regimes).flatMap((variant, place) => {
      const words = { number: variant.regime + 1, points: format.number(100 * EXTRA_RETURN) };
      const label = t(`variants.${kind}`, words);
      return variant.kind === kind ? [{ label, values: stock(others[place]) }] : [];
    });
    const asSet = { label: t("variants.base"), values: stock(baseRun) };
    return (
      lines.length > 0 && (
        <LineChart
          {...draw.overTime(`variants.${kind}Title`, [...asSet.values.keys()], { figure: 5 })}
          {...draw.shares(t("stockShare"), [asSet, ...lines])}
        />
      )
    );
  };
  return (
    <Card title={t("variants.title")} lead={t("variants.lead", { paths })}>
      <RunStatus calculation={calculation} message={refusal} />
      {first && (
        <div
          class={calculation.progress === undefined ? "columns" : "columns outdated"}
          aria-busy={calculation.busy}
        >
          {chart(first, "sooner")}
          {chart(first, "higher")}
        </div>
      )}
    </Card>
  );
}
