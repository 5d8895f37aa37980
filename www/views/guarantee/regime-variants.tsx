// Figure 5: the stock's weight over time, as the regimes' parameters change.
import type { JSX } from "preact";
import { LineChart } from "../../charts/line-chart.js";
import { useFormat } from "../../ui/context.js";
import { Card } from "../../ui/controls.js";
import { RunStatus } from "../../ui/run-status.js";
import { useCalculation } from "../../ui/use-calculation.js";
import { useDrawing } from "./drawing.js";
import { type Run, simulateEach } from "./runs.js";
import { type Model, type Regimes, withSimulation } from "./settings.js";
import { useWords } from "./texts.js";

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
    const returns = regimes.returns.map((value, k) =>
      k === regime ? value + EXTRA_RETURN : value,
    );
    const transitionRates = regimes.transitionRates.map((row, k) =>
      k === regime ? row.map((rate) => 2 * rate) : row,
    );
    const higher: Variant = { kind: "higher", regime, regimes: { ...regimes, returns } };
    const sooner: Variant = { kind: "sooner", regime, regimes: { ...regimes, transitionRates } };
    return last === 0 ? [higher] : [sooner, higher];
  });
}

export function RegimeVariantsCard({ model }: { model: Model }): JSX.Element {
  const t = useWords();
  const format = useFormat();
  const draw = useDrawing();
  const paths = Math.min(model.simulation.paths, MOST_PATHS);
  const base = withSimulation(model, { paths, rebalancesPerYear: 12 });
  const calculation = useCalculation(simulateEach, [
    base,
    ...variantsOf(model.regimes).map(({ regimes }) => ({ ...base, regimes })),
  ]);
  const [first, ...others] = calculation.result ?? [];
  const stock = (run: Run | undefined): (number | undefined)[] =>
    run?.simulation[run.model.formula].years.map(({ weights }) => weights?.stock.p50) ?? [];
  const chart = (baseRun: Run, kind: Variant["kind"]): JSX.Element | false => {
    const lines = variantsOf(baseRun.model.regimes).flatMap((variant, place) => {
      const words = { number: variant.regime + 1, points: format.number(100 * EXTRA_RETURN) };
      const label = t(`guarantee.variants.${kind}`, words);
      return variant.kind === kind ? [{ label, values: stock(others[place]) }] : [];
    });
    const asSet = { label: t("guarantee.variants.base"), values: stock(baseRun) };
    return (
      lines.length > 0 && (
        <LineChart
          title={t(`guarantee.variants.${kind}Title`)}
          note={t("guarantee.figure", { figure: 5 })}
          x={[...asSet.values.keys()]}
          xAxis={draw.years}
          {...draw.shares(t("guarantee.stockShare"), [asSet, ...lines])}
        />
      )
    );
  };
  return (
    <Card title={t("guarantee.variants.title")} lead={t("guarantee.variants.lead", { paths })}>
      <RunStatus
        calculation={calculation}
        message={
          calculation.error?.name === "InputError" ? t("guarantee.variants.refused") : undefined
        }
      />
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
