// The questions about where a plan ends: its chances, its path, the benchmark and the bound.
import type { JSX } from "preact";
import type { RecoveryResult } from "../../api/recovery.js";
import { DataTable } from "../../charts/data-table.js";
import { fan } from "../../charts/fan.js";
import { LineChart, type LineChartProps } from "../../charts/line-chart.js";
import { RangeChart } from "../../charts/range-chart.js";
import { Stats } from "../../ui/controls.js";
import { type Answer, usesBound } from "./settings.js";
import { extent, useWording } from "./wording.js";

export function Chances({ answer }: { answer: Answer }): JSX.Element {
  const { t, share, recoveryChance, label, axis, spread } = useWording(answer.values);
  const { rows } = answer;
  const series = (curve: "density" | "chance") =>
    rows.map(({ name, plan }) => ({ label: label(name), values: plan[curve] }));
  return (
    <>
      <Stats
        wide
        items={rows.map(({ name, plan }) => ({
          label: label(name),
          value: recoveryChance(plan),
          note: t("recovery.chances.stat", { p5: share(plan.result.percentiles.p5) }),
        }))}
      />
      <div class="columns">
        <OutcomeChart
          answer={answer}
          title={t("recovery.chances.density")}
          note={t("recovery.chances.densityNote")}
          yAxis={axis.density}
          series={series("density")}
        />
        <OutcomeChart
          answer={answer}
          title={t("recovery.chances.curve")}
          note={t("recovery.chances.curveNote")}
          yAxis={axis.chance}
          series={series("chance")}
        />
      </div>
      {usesBound(answer.values) && <p class="hint">{t("recovery.bound.atom")}</p>}
      <ChanceTable
        answer={answer}
        caption={t("recovery.chances.table")}
        rows={rows.map(({ name, plan }) => [label(name), plan.result])}
      />
      <RangeChart
        title={t("recovery.chances.range")}
        rowLabel={t("recovery.preference")}
        rows={rows.map(({ name, plan }) => ({
          label: label(name),
          spread: plan.result.percentiles,
        }))}
        axis={axis.outcome}
        labels={spread}
        rule={{ label: t("recovery.recovered"), value: 1 }}
      />
    </>
  );
}

export function Path({ answer }: { answer: Answer }): JSX.Element {
  const { label, axis, spread } = useWording(answer.values);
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
          {...fan(fans[i] ?? [], spread)}
        />
      ))}
    </div>
  );
}

export function Benchmark({ answer }: { answer: Answer }): JSX.Element {
  const { t } = useWording(answer.values);
  return (
    <>
      <WithAndWithout answer={answer} topic="benchmark" />
      {usesBound(answer.values) && <p class="hint">{t("recovery.benchmark.bound")}</p>}
    </>
  );
}

export function Bound({ answer }: { answer: Answer }): JSX.Element {
  const { t, share, label, axis } = useWording(answer.values);
  return (
    <>
      <DataTable
        caption={t("recovery.bound.costs")}
        columns={[
          { label: t("recovery.preference") },
          { label: t("recovery.bound.price"), format: (price) => share(price, 2) },
          { label: t("recovery.bound.chance"), format: axis.chance.format },
        ]}
        rows={answer.rows.map(({ name, plan: { result } }) => [
          label(name),
          result.lowerBound?.price,
          result.lowerBound?.chance,
        ])}
      />
      <WithAndWithout answer={answer} topic="bound" />
    </>
  );
}

function WithAndWithout(props: { answer: Answer; topic: "benchmark" | "bound" }): JSX.Element {
  const { answer, topic } = props;
  const { t, label, partLabel, axis } = useWording(answer.values);
  // A density would hide the chance that piles up on a bound.
  const curve = topic === "bound" ? "chance" : "density";
  const chanceAxis = { ...axis.chance, label: t("recovery.bound.axis") };
  const pairs = answer.rows.map(({ name, plan, without }) => ({
    name,
    sides: [
      { side: t(`recovery.${topic}.with`), plan },
      ...(without ? [{ side: t(`recovery.${topic}.without`), plan: without }] : []),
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
        caption={t(`recovery.${topic}.table`)}
        rows={pairs.flatMap(({ name, sides }) =>
          sides.map(({ side, plan }): ChanceRow => [partLabel(name, side), plan.result]),
        )}
      />
    </>
  );
}

function OutcomeChart(
  props: { answer: Answer } & Pick<LineChartProps, "title" | "note" | "yAxis" | "series">,
): JSX.Element {
  const { answer, ...chart } = props;
  const { t, axis } = useWording(answer.values);
  const rules = [{ label: t("recovery.recovered"), x: 1 }];
  return <LineChart {...chart} x={answer.axes.outcomes} xAxis={axis.outcome} rules={rules} />;
}

type ChanceRow = [label: string, result: RecoveryResult];

function ChanceTable(props: { answer: Answer; caption: string; rows: ChanceRow[] }): JSX.Element {
  const { t, share, axis } = useWording(props.answer.values);
  const levels = props.rows[0]?.[1].levels ?? [];
  const headings = [
    ...levels.map((level) => t("recovery.atLeast", { level: share(level) })),
    t("recovery.belowZero"),
  ];
  return (
    <DataTable
      caption={props.caption}
      columns={[
        { label: t("recovery.preference") },
        ...headings.map((label) => ({ label, format: axis.chance.format })),
      ]}
      rows={props.rows.map(([label, result]) => [label, ...result.chances, result.chanceBelowZero])}
    />
  );
}
