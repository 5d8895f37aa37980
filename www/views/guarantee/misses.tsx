// The printed and the corrected formula on the same paths.
import type { JSX } from "preact";
import type { GuaranteeFormula, GuaranteeOutcome } from "../../api/index.js";
import { DataTable } from "../../charts/data-table.js";
import { LineChart } from "../../charts/line-chart.js";
import { RangeChart } from "../../charts/range-chart.js";
import { Card, Stats } from "../../ui/controls.js";
import { columnsOf, linesOf, spreadLabels } from "../study-charts.js";
import { Tick, useForm } from "../study-fields.js";
import { Warnings } from "../warnings.js";
import { useDrawing } from "./drawing.js";
import { PathButtons } from "./path-buttons.js";
import { Rebalancing } from "./rebalancing.js";
import { moneyScale, type Run } from "./runs.js";
import { FORMULAS, modelOf, type Values } from "./settings.js";

/** With this many times the surplus in the stock, one bad month can take all of it. */
const HEAVY_LEVERAGE = 3;
const DEPTHS = ["median", "mean", "worst"] as const;

export function MissesCard({ run }: { run: Run }): JSX.Element {
  const { t, format, ...draw } = useDrawing();
  const [{ simulation, model }, { values }] = [run, useForm<Values>()];
  const [corrected, printed] = [t("corrected"), t("printed")];
  const { paths, rebalancesPerYear, samplePath } = model.simulation;
  const leverage = Math.abs(run.study.saddlePoint.surplusWeights.stock);
  const times = format.number(leverage, 1);
  const moments = simulation.samplePath.map(({ time }) => time);
  const both = (measure: (outcome: GuaranteeOutcome) => number | undefined) =>
    FORMULAS.map((formula) => measure(simulation[formula]));
  const stat = (formula: GuaranteeFormula) => {
    const { chanceOfMiss, shortfallShare: depth } = simulation[formula];
    const none = t("misses.none", { paths: format.number(paths) });
    const [median = "", worst = ""] = depth ? [depth.median, depth.worst].map(draw.chance) : [];
    return {
      label: t("misses.chance", { formula: t(formula) }),
      value: chanceOfMiss > 0 ? draw.chance(chanceOfMiss) : none,
      note: depth ? t("misses.depth", { median, worst }) : undefined,
    };
  };
  return (
    <Card title={t("misses.title")} lead={t("misses.lead")}>
      <Warnings of={[leverage > HEAVY_LEVERAGE && t("misses.leverage", { times })]} />
      <Stats items={FORMULAS.map(stat)} />
      <div class="columns">
        <Outcomes run={run} />
        <DataTable
          caption={t("misses.table")}
          columns={columnsOf([t("misses.measure"), corrected, printed], draw.chance)}
          rows={[
            [t("misses.missed"), ...both((outcome) => outcome.chanceOfMiss)],
            [t("misses.error"), ...both((outcome) => outcome.standardError)],
            ...DEPTHS.map((key) => [
              t(`misses.${key}`),
              ...both((outcome) => outcome.shortfallShare?.[key]),
            ]),
          ]}
        />
      </div>
      <p class="hint">
        {t("misses.basis", { paths: format.number(paths), rebalances: rebalancesPerYear })}{" "}
        {both((outcome) => outcome.shortfallShare?.worst).some((worst = 0) => worst > 1) &&
          t("misses.deep")}
      </p>
      <div class="columns">
        <LineChart
          {...draw.overTime("misses.path", moments, { path: samplePath })}
          yAxis={draw.amountAxis(t("misses.money"), moneyScale(run))}
          series={linesOf(simulation.samplePath, {
            correctedSurplus: corrected,
            printedSurplus: printed,
          })}
        />
        <LineChart
          {...draw.overTime("misses.deficit", [...simulation.corrected.years.keys()])}
          yAxis={draw.percentAxis(t("misses.shareOfPaths"), draw.chance)}
          series={FORMULAS.map((formula) => ({
            label: t(formula),
            values: simulation[formula].years.map((year) => year.chanceOfDeficit),
          }))}
        />
      </div>
      <PathButtons run={run} shows="surplus" />
      <Tick path="show.rebalancing" />
      {values.show.rebalancing && <Rebalancing model={model} latest={modelOf(values)} />}
    </Card>
  );
}

/** Against the guarantee, or in money where there is none. */
function Outcomes({ run }: { run: Run }): JSX.Element {
  const { t, ...draw } = useDrawing();
  const { corrected, printed, meanEstimate } = run.simulation;
  const money = draw.amountAxis(t("misses.money"), moneyScale(run));
  const formula = t(run.model.formula);
  const outcomes: [string, GuaranteeOutcome][] = [
    [t("corrected"), corrected],
    [t("printed"), printed],
    [t("misses.unfiltered", { formula }), meanEstimate],
  ];
  return (
    <RangeChart
      title={t("misses.outcomes")}
      rowLabel={t("misses.strategy")}
      labels={spreadLabels(t)}
      rows={outcomes.map(([label, { funding, balance, chanceOfMiss }]) => ({
        label,
        spread: funding ?? balance,
        aside: t("misses.aside", { chance: draw.chance(chanceOfMiss) }),
      }))}
      axis={corrected.funding ? draw.amountAxis(t("misses.funding"), 1) : money}
      rule={corrected.funding ? { label: t("misses.rule"), value: 1 } : undefined}
    />
  );
}
