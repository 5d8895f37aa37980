// The questions about where a plan ends: its chances, its path, the benchmark and the bound.
import type { JSX } from "preact";
import type { RecoveryResult } from "../../api/recovery.js";
import { DataTable } from "../../charts/data-table.js";
import { fan } from "../../charts/fan.js";
import { LineChart, type LineChartProps } from "../../charts/line-chart.js";
import { RangeChart } from "../../charts/range-chart.js";
import { Stats } from "../../ui/controls.js";
import { columnsOf, spreadLabels, tableOf } from "../study-charts.js";
import { type Answer, usesBound } from "./settings.js";
import { extent, useWording } from "./wording.js";

export function Chances({ answer }: { answer: Answer }): JSX.Element {
  const { t, share, recoveryChance, label, axis } = useWording(answer.values);
  const { rows } = answer;
  const chart = (curve: "density" | "chance", title: "density" | "curve"): JSX.Element => (
    <OutcomeChart
      answer={answer}
      title={t(`chances.${title}`)}
      note={t(`chances.${title}Note`)}
      yAxis={axis[curve]}
      series={rows.map(({ name, plan }) => ({ label: label(name), values: plan[curve] }))}
    />
  );
  return (
    <>
      <Stats
        wide
        items={rows.map(({ name, plan }) => ({
          label: label(name),
          value: recoveryChance(plan),
          note: t("chances.stat", { p5: share(plan.result.percentiles.p5) }),
        }))}
      />
      <div class="columns">
        {chart("density", "density")}
        {chart("chance", "curve")}
      </div>
      {usesBound(answer.values) && <p class="hint">{t("bound.atom")}</p>}
      <ChanceTable
        answer={answer}
        caption={t("chances.table")}
        rows={rows.map(({ name, plan }) => [label(name), plan.result])}
      />
      <RangeChart
        title={t("chances.range")}
        rowLabel={t("preference")}
        rows={rows.map(({ name, plan }) => ({
          label: label(name),
          spread: plan.result.percentiles,
        }))}
        axis={axis.outcome}
        labels={spreadLabels(t)}
        rule={{ label: t("recovered"), value: 1 }}
      />
    </>
  );
}

export function Path({ answer }: { answer: Answer }): JSX.Element {
  const { t, label, axis } = useWording(answer.values);
  const fans = answer.rows.map(({ plan }) => (plan.result.path ?? []).map((year) => year.funded));
  const include = [0, ...extent(fans.flat().map(({ p5, p95 }) => [p5, p95]))];
  return (
    <div class="columns small">
      {answer.rows.map(({ name, plan }, i) => (
        <LineChart
          key={name}
          title={label(name)}
          x={(plan.result.path ?? []).map(({ year }) => year)}
          xAxis={axis.year}
          yAxis={{ ...axis.ratio, include }}
          rules={[{ label: "", y: 1 }]}
          {...fan(fans[i] ?? [], spreadLabels(t))}
        />
      ))}
    </div>
  );
}

export function Bound({ answer }: { answer: Answer }): JSX.Element {
  const { t, share, label, axis } = useWording(answer.values);
  return (
    <>
      <DataTable
        caption={t("bound.costs")}
        {...tableOf(answer.rows, [
          [t("preference"), ({ name }) => label(name)],
          [t("bound.price"), ({ plan }) => plan.result.lowerBound?.price, (it) => share(it, 2)],
          [t("bound.chance"), ({ plan }) => plan.result.lowerBound?.chance, axis.chance.format],
        ])}
      />
      <WithAndWithout answer={answer} />
    </>
  );
}

/** Each preference with and without what the question is about: the benchmark or the bound. */
export function WithAndWithout({ answer }: { answer: Answer }): JSX.Element {
  const topic = answer.values.question === "bound" ? "bound" : "benchmark";
  const { t, label, partLabel, axis } = useWording(answer.values);
  // A density would hide the chance that piles up on a bound.
  const curve = topic === "bound" ? "chance" : "density";
  const chanceAxis = { ...axis.chance, label: t("bound.axis") };
  const isBoundOnSum = topic === "benchmark" && usesBound(answer.values);
  const pairs = answer.rows.map(({ name, plan, without }) => ({
    name,
    sides: [
      { side: t(`${topic}.with`), plan },
      ...(without ? [{ side: t(`${topic}.without`), plan: without }] : []),
    ],
  }));
  return (
    <>
      <div class="columns small">
        {pairs.map(({ name, sides }) => (
          <OutcomeChart
            key={name}
            answer={answer}
            title={label(name)}
            yAxis={topic === "bound" ? chanceAxis : axis.density}
            series={sides.map(({ side, plan }) => ({ label: side, values: plan[curve] }))}
          />
        ))}
      </div>
      <ChanceTable
        answer={answer}
        caption={t(`${topic}.table`)}
        rows={pairs.flatMap(({ name, sides }) =>
          sides.map(({ side, plan }): ChanceRow => [partLabel(name, side), plan.result]),
        )}
      />
      {isBoundOnSum && <p class="hint">{t("benchmark.bound")}</p>}
    </>
  );
}

function OutcomeChart(
  props: { answer: Answer } & Pick<LineChartProps, "title" | "note" | "yAxis" | "series">,
): JSX.Element {
  const { answer, ...chart } = props;
  const { t, axis } = useWording(answer.values);
  const rules = [{ label: t("recovered"), x: 1 }];
  return <LineChart {...chart} x={answer.axes.outcomes} xAxis={axis.outcome} rules={rules} />;
}

type ChanceRow = [label: string, result: RecoveryResult];

function ChanceTable(props: { answer: Answer; caption: string; rows: ChanceRow[] }): JSX.Element {
  const { t, share, axis } = useWording(props.answer.values);
  const levels = props.rows[0]?.[1].levels ?? [];
  const headings = levels.map((level) => t("atLeast", { level: share(level) }));
  return (
    <DataTable
      caption={props.caption}
      columns={columnsOf([t("preference"), ...headings, t("belowZero")], axis.chance.format)}
      rows={props.rows.map(([label, result]) => [label, ...result.chances, result.chanceBelowZero])}
    />
  );
}
