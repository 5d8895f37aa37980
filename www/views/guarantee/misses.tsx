// The printed and the corrected formula on the same paths.
import type { JSX } from "preact";
import type { GuaranteeOutcome } from "../../api/index.js";
import { DataTable } from "../../charts/data-table.js";
import { LineChart } from "../../charts/line-chart.js";
import { RangeChart } from "../../charts/range-chart.js";
import { useFormat } from "../../ui/context.js";
import { Card, CheckField, Stats } from "../../ui/controls.js";
import { RunStatus } from "../../ui/run-status.js";
import { useCalculation } from "../../ui/use-calculation.js";
import { explainError } from "./controls.js";
import { FORMULAS, useDrawing } from "./drawing.js";
import { PathButtons, type RunProps } from "./path-buttons.js";
import { moneyScale, type Run, simulateEach } from "./runs.js";
import { type Model, withSimulation } from "./settings.js";
import { useWords } from "./texts.js";

const REBALANCES = [1, 4, 12, 52];
const DEPTHS = ["median", "mean", "worst"] as const;

export function MissesCard({ run, settings }: RunProps): JSX.Element {
  const t = useWords();
  const format = useFormat();
  const draw = useDrawing();
  const { simulation, model } = run;
  const { paths, rebalancesPerYear, samplePath } = model.simulation;
  const both = (measure: (outcome: GuaranteeOutcome) => number | undefined) =>
    FORMULAS.map((formula) => measure(simulation[formula]));
  return (
    <Card title={t("guarantee.misses.title")} lead={t("guarantee.misses.lead")}>
      <Stats
        items={FORMULAS.map((formula) => {
          const { chanceOfMiss, shortfallShare } = simulation[formula];
          return {
            label: t("guarantee.misses.chance", { formula: t(`guarantee.${formula}`) }),
            value:
              chanceOfMiss > 0
                ? draw.chance(chanceOfMiss)
                : t("guarantee.misses.none", { paths: format.number(paths) }),
            note: shortfallShare
              ? t("guarantee.misses.depth", { share: draw.share(shortfallShare.median) })
              : undefined,
          };
        })}
      />
      <div class="columns">
        <Outcomes run={run} />
        <DataTable
          caption={t("guarantee.misses.table", {
            paths: format.number(paths),
            rebalances: rebalancesPerYear,
          })}
          columns={[
            { label: t("guarantee.misses.measure") },
            ...FORMULAS.map((key) => ({ label: t(`guarantee.${key}`), format: draw.chance })),
          ]}
          rows={[
            [t("guarantee.misses.missed"), ...both((outcome) => outcome.chanceOfMiss)],
            [t("guarantee.misses.error"), ...both((outcome) => outcome.standardError)],
            ...DEPTHS.map((key) => [
              t(`guarantee.misses.${key}`),
              ...both((outcome) => outcome.shortfallShare?.[key]),
            ]),
          ]}
        />
        <LineChart
          title={t("guarantee.misses.path", { path: samplePath })}
          note={t("guarantee.misses.pathNote")}
          x={simulation.samplePath.map((point) => point.time)}
          xAxis={draw.years}
          yAxis={draw.amountAxis(t("guarantee.misses.money"), moneyScale(run))}
          series={FORMULAS.map((formula) => ({
            label: t(`guarantee.${formula}`),
            values: simulation.samplePath.map((point) => point[`${formula}Surplus`]),
          }))}
        />
        <LineChart
          title={t("guarantee.misses.deficit")}
          note={t("guarantee.misses.deficitNote")}
          x={simulation.corrected.years.map(({ year }) => year)}
          xAxis={draw.years}
          yAxis={draw.percentAxis(t("guarantee.misses.shareOfPaths"), draw.chance)}
          series={FORMULAS.map((formula) => ({
            label: t(`guarantee.${formula}`),
            values: simulation[formula].years.map((year) => year.chanceOfDeficit),
          }))}
        />
      </div>
      <PathButtons {...{ run, settings }} offerMiss />
      <CheckField
        name="show.rebalancing"
        label={t("guarantee.rebalancing.show")}
        checked={settings.values.show.rebalancing}
        onChange={(checked) => settings.set("show.rebalancing", checked)}
      />
      {settings.values.show.rebalancing && <Rebalancing model={model} />}
    </Card>
  );
}

/** Against the guarantee, or in money where there is none. */
function Outcomes({ run }: { run: Run }): JSX.Element {
  const t = useWords();
  const draw = useDrawing();
  const { corrected, printed, meanEstimate } = run.simulation;
  const formula = t(`guarantee.${run.model.formula}`);
  const outcomes: [string, GuaranteeOutcome][] = [
    [t("guarantee.corrected"), corrected],
    [t("guarantee.printed"), printed],
    [t("guarantee.misses.unfiltered", { formula }), meanEstimate],
  ];
  return (
    <RangeChart
      title={t("guarantee.misses.outcomes")}
      rowLabel={t("guarantee.misses.strategy")}
      labels={draw.spreadLabels}
      rows={outcomes.map(([label, { funding, balance }]) => ({
        label,
        spread: funding ?? balance,
      }))}
      axis={
        corrected.funding
          ? draw.amountAxis(t("guarantee.misses.funding"), 1)
          : draw.amountAxis(t("guarantee.misses.money"), moneyScale(run))
      }
      rule={corrected.funding ? { label: t("guarantee.misses.rule"), value: 1 } : undefined}
    />
  );
}

function Rebalancing({ model }: { model: Model }): JSX.Element {
  const t = useWords();
  const draw = useDrawing();
  const models = REBALANCES.map((rebalancesPerYear) =>
    withSimulation(model, { rebalancesPerYear }),
  );
  const calculation = useCalculation(simulateEach, models);
  const runs = calculation.busy ? undefined : calculation.result;
  return (
    <>
      <RunStatus calculation={calculation} message={explainError(calculation.error, t)} />
      {runs && (
        <LineChart
          title={t("guarantee.rebalancing.title")}
          x={REBALANCES}
          xAxis={{
            label: t("guarantee.field.simulation.rebalancesPerYear"),
            format: draw.amount,
            scale: "log",
          }}
          yAxis={draw.percentAxis(t("guarantee.misses.missed"), draw.chance)}
          series={FORMULAS.map((formula) => ({
            label: t(`guarantee.${formula}`),
            values: runs.map(({ simulation }) => simulation[formula].chanceOfMiss),
          }))}
        />
      )}
    </>
  );
}
