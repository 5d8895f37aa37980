// What the cards share: their axes, the chart of a sweep, and the heat maps.
import type { JSX } from "preact";
import type { PlanSweeps, PlanYear, TargetBenefitStudy } from "../../api/target-benefit.js";
import type { Axis } from "../../charts/axes.js";
import { HeatMap } from "../../charts/heat-map.js";
import { LineChart, type LineChartProps, type Series } from "../../charts/line-chart.js";
import { useFormat } from "../../ui/context.js";
import type { Format } from "../../ui/format.js";
import { logScaled } from "../study-charts.js";
import { useWords, type Words } from "./texts.js";

export type Term = keyof PlanSweeps;

export interface Drawing {
  t: Words;
  format: Format;
  axes: Record<"year" | "amount" | "rate", Axis>;
  /** A percentage with a decimal only where it has one. */
  share(value?: number): string;
  /** From the lowest of some rates to the highest. */
  rangeOf(rates: number[]): string;
  valueLabel(term: Term, value: number): string;
}

export function useDrawing(): Drawing {
  const [t, format] = [useWords(), useFormat()];
  const share = (value = NaN): string =>
    format.percent(value, Math.round(value * 1000) % 10 === 0 ? 0 : 1);
  const amount = (value: number): string =>
    Math.abs(value) < 100 ? format.significant(value) : format.number(value);
  return {
    t,
    format,
    share,
    axes: {
      year: { label: t("year"), format: String, whole: true },
      amount: { label: t("amount"), format: amount, tickFormat: format.compact },
      rate: { label: t("ofFinalSalary"), format: (it) => format.percent(it, 1), tickFormat: share },
    },
    rangeOf(rates) {
      const [low, high] = [format.percent(Math.min(...rates)), format.percent(Math.max(...rates))];
      // A dash beside a minus sign would be misread.
      return low === high ? low : t(Math.min(...rates) < 0 ? "longRange" : "range", { low, high });
    },
    valueLabel(term, value) {
      const isShare = term === "targetRate" || term === "targetFundGrowth";
      return t(`value.${term}`, { value: isShare ? share(value) : format.exact(value, true) });
    },
  };
}

export interface StudyProps {
  study: TargetBenefitStudy;
}

/** The line under a chart's title. It repeats the caveats, because a chart is often seen alone. */
function figureNote({ mode, optimal }: TargetBenefitStudy, figure: string, t: Words): string {
  const tags = [mode === "hindsight" && t("tag.hindsight"), !optimal && t("tag.limited")];
  return [t("figure", { figure }), ...tags.filter(Boolean)].join(" · ");
}

/** One of the paper's figures. Unless it says otherwise, it is of amounts over the years replayed. */
export function Figure(
  props: StudyProps & { figure: string; title: string; series: Series[] } & Partial<LineChartProps>,
): JSX.Element {
  const [{ t, axes }, { study, figure, ...chart }] = [useDrawing(), props];
  const [note, x] = [figureNote(study, figure, t), study.plan.years.map(({ year }) => year)];
  return <LineChart {...{ note, x }} xAxis={axes.year} yAxis={axes.amount} {...chart} />;
}

/** What a chart shows of each year. */
export interface Reading {
  title: string;
  read(year: PlanYear): number | null | undefined;
}

/** One line for each value of a term. The user's own plan is always among them. */
export function SweepChart(
  props: StudyProps & { term: Term; figure: string; axis?: Axis } & Reading,
): JSX.Element {
  const { t, axes, valueLabel } = useDrawing();
  const { study, term, title, figure, axis = axes.amount, read } = props;
  const own = study.terms[term] ?? NaN;
  const others = study.sweeps[term].filter(({ value }) => value !== own);
  const series = [{ value: own, plan: study.plan }, ...others].map(({ value, plan }) => {
    const label = valueLabel(term, value);
    return { label: value === own ? t("current", { label }) : label, values: plan.years.map(read) };
  });
  return <Figure {...{ study, title, figure, series }} yAxis={widened(axis, series, t)} />;
}

/** A high fund target moves amounts by thousands of times, which would flatten every other line. */
function widened(axis: Axis, series: Series[], t: Words): Axis {
  const peaks = series.map(({ values }) => Math.max(...values.map((v) => Math.abs(v ?? 0))));
  const least = Math.min(...peaks);
  if (!(least > 0 && Math.max(...peaks) > 50 * least)) return axis;
  return logScaled(axis, t, 10 ** Math.floor(Math.log10(least / 3)));
}

/** One heat map for each of the chosen years. */
export function Maps(
  props: StudyProps & { of: "weightMap" | "targetMap"; figure: string; ranked?: boolean } & Reading,
): JSX.Element {
  const { t, format, axes, share } = useDrawing();
  const map = props.study[props.of];
  const isWeights = props.of === "weightMap";
  const name = (value: number): string => (isWeights ? format.compact(value) : share(value));
  const [rowTerm, columnTerm] = isWeights
    ? (["benefitWeight", "fundWeight"] as const)
    : (["targetRate", "targetFundGrowth"] as const);
  const reach = (lines: number[][]): string =>
    format.compact(Math.max(...lines.map((line) => Math.max(...line) - Math.min(...line))));
  const grids = map.years.map(({ year, cells }) => ({
    year,
    values: cells.map((row) => row.map((it) => props.read(it) ?? NaN)).reverse(),
  }));
  return (
    <div class="columns">
      {grids.map(({ year, values }, index) => (
        <div class="stack" key={index}>
          <HeatMap
            title={t("inYear", { what: props.title, year })}
            note={figureNote(props.study, props.figure, t)}
            rows={{ label: t(`field.plan.${rowTerm}`), names: map.rows.map(name).reverse() }}
            columns={{ label: t(`field.plan.${columnTerm}`), names: map.columns.map(name) }}
            values={values}
            valueLabel={props.title}
            format={axes.amount.format}
            keyFormat={format.compact}
            ranked={props.ranked}
          />
          <p class="hint">
            {t(`reach.${props.of}`, {
              byRow: reach(map.columns.map((_, column) => values.map((row) => row[column] ?? NaN))),
              byColumn: reach(values),
            })}
          </p>
        </div>
      ))}
    </div>
  );
}
