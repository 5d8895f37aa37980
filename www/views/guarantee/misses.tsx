// The printed and the corrected formula on the same paths.
import type { JSX } from "preact";
import type { GuaranteeOutcome } from "../../api/index.js";
import { DataTable } from "../../charts/data-table.js";
import { LineChart } from "../../charts/line-chart.js";
import { RangeChart } from "../../charts/range-chart.js";
import { useFormat } from "../../ui/context.js";
import { Card, CheckField, Notice, Stats } from "../../ui/controls.js";
import { FORMULAS, useDrawing } from "./drawing.js";
import { PathButtons, type RunProps } from "./path-buttons.js";
import { Rebalancing } from "./rebalancing.js";
import { moneyScale, type Run } from "./runs.js";
import { modelOf } from "./settings.js";
import { useWords } from "./texts.js";

/** With this many times the surplus in the stock, one bad month can take all of it. */
const HEAVY_LEVERAGE = 3;
const DEPTHS = ["median", "mean", "worst"] as const;

export function MissesCard({ run, settings }: RunProps): JSX.Element {
  const t = useWords();
  const format = useFormat();
  const draw = useDrawing();
  const { simulation, model } = run;
  const { paths, rebalancesPerYear, samplePath } = model.simulation;
  const leverage = Math.abs(run.study.saddlePoint.surplusWeights.stock);
  const both = (measure: (outcome: GuaranteeOutcome) => number | undefined) =>
    FORMULAS.map((formula) => measure(simulation[formula]));
  return (
    <Card title={t("guarantee.misses.title")} lead={t("guarantee.misses.lead")}>
      {leverage > HEAVY_LEVERAGE && (
        <Notice tone="warning">
          {t("guarantee.misses.leverage", { times: format.number(leverage, 1) })}
        </Notice>
      )}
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
              ? t("guarantee.misses.depth", {
                  median: draw.chance(shortfallShare.median),
                  worst: draw.chance(shortfallShare.worst),
                })
              : undefined,
          };
        })}
      />
      <div class="columns">
        <Outcomes run={run} />
        <DataTable
          caption={t("guarantee.misses.table")}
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
      </div>
      <p class="hint">
        {t("guarantee.misses.basis", {
          paths: format.number(paths),
          rebalances: rebalancesPerYear,
        })}{" "}
        {both((outcome) => outcome.shortfallShare?.worst).some((worst = 0) => worst > 1) &&
          t("guarantee.misses.deep")}
      </p>
      <div class="columns">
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
      <PathButtons {...{ run, settings }} shows="surplus" />
      <CheckField
        name="show.rebalancing"
        label={t("guarantee.rebalancing.show")}
        checked={settings.values.show.rebalancing}
        onChange={(checked) => settings.set("show.rebalancing", checked)}
      />
      {settings.values.show.rebalancing && (
        <Rebalancing model={model} latest={modelOf(settings.values)} />
      )}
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
      rows={outcomes.map(([label, { funding, balance, chanceOfMiss }]) => ({
        label,
        spread: funding ?? balance,
        aside: t("guarantee.misses.aside", { chance: draw.chance(chanceOfMiss) }),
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
