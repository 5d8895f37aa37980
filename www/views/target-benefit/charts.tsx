// What the cards share: their axes, the chart of a sweep, and the heat maps.
import type { JSX } from "preact";
import type { PlanSweeps, PlanYear, TargetBenefitStudy } from "../../api/target-benefit.js";
import type { Axis } from "../../charts/axes.js";
import { HeatMap } from "../../charts/heat-map.js";
import { LineChart } from "../../charts/line-chart.js";
import { useFormat } from "../../ui/context.js";
import { Segments } from "../../ui/controls.js";
import type { Format } from "../../ui/format.js";
import { useWords, type Words } from "./texts.js";

export type Term = keyof PlanSweeps;

export interface Axes {
  year: Axis;
  amount: Axis;
  rate: Axis;
}

export function useAxes(): Axes {
  const [t, format] = [useWords(), useFormat()];
  return {
    year: { label: t("year"), format: String, whole: true },
    amount: {
      label: t("amount"),
      format: (value) => (Math.abs(value) < 100 ? format.significant(value) : format.number(value)),
      tickFormat: format.compact,
    },
    rate: {
      label: t("ofFinalSalary"),
      format: (value) => format.percent(value, 1),
      tickFormat: (value) => share(value, format),
    },
  };
}

/** The line under a chart's title. It repeats the caveats, because a chart is often seen alone. */
export function figureNote(study: TargetBenefitStudy, number: string, t: Words): string {
  return [
    t("figure", { number }),
    ...(study.mode === "hindsight" ? [t("tag.hindsight")] : []),
    ...(study.optimal ? [] : [t("tag.limited")]),
  ].join(" · ");
}

/** A percentage with a decimal only where it has one. */
export function share(value: number, format: Format): string {
  return format.percent(value, Math.round(value * 1000) % 10 === 0 ? 0 : 1);
}

/** From the lowest of some rates to the highest. */
export function rangeOf(rates: number[], t: Words, format: Format): string {
  const [low, high] = [format.percent(Math.min(...rates)), format.percent(Math.max(...rates))];
  // A dash beside a minus sign would be misread.
  return low === high ? low : t(Math.min(...rates) < 0 ? "longRange" : "range", { low, high });
}

export function valueLabel(term: Term, value: number, t: Words, format: Format): string {
  const isShare = term === "targetRate" || term === "targetFundGrowth";
  return t(`value.${term}`, { value: isShare ? share(value, format) : format.exact(value, true) });
}

export function TermChoice<Choice extends Term>(props: {
  terms: Choice[];
  value: Choice;
  onChange(term: Choice): void;
}): JSX.Element {
  const t = useWords();
  const options = props.terms.map((value) => ({ value, label: t(`term.${value as Term}`) }));
  return <Segments {...props} label={t("compare")} options={options} />;
}

/** One line for each value of a term. The user's own plan is always among them. */
export function SweepChart(props: {
  study: TargetBenefitStudy;
  term: Term;
  title: string;
  figure: string;
  axis: Axis;
  read(year: PlanYear): number | null | undefined;
}): JSX.Element {
  const { study, term, figure, read } = props;
  const [t, format, axes] = [useWords(), useFormat(), useAxes()];
  const own = study.terms[term] ?? NaN;
  const others = study.sweeps[term].filter(({ value }) => value !== own);
  const series = [{ value: own, plan: study.plan }, ...others].map(({ value, plan }) => {
    const label = valueLabel(term, value, t, format);
    return { label: value === own ? t("current", { label }) : label, values: plan.years.map(read) };
  });
  return (
    <LineChart
      title={props.title}
      note={figureNote(study, figure, t)}
      x={study.plan.years.map(({ year }) => year)}
      xAxis={axes.year}
      yAxis={widened(props.axis, series, t)}
      series={series}
    />
  );
}

/** A high fund target moves amounts by thousands of times, which would flatten every other line. */
function widened(axis: Axis, series: { values: (number | null | undefined)[] }[], t: Words): Axis {
  const peaks = series.map(({ values }) => Math.max(...values.map((v) => Math.abs(v ?? 0))));
  const least = Math.min(...peaks);
  if (!(least > 0 && Math.max(...peaks) > 50 * least)) return axis;
  return {
    ...axis,
    label: t("logScale", { label: axis.label }),
    scale: "symlog",
    linearWithin: 10 ** Math.floor(Math.log10(least / 3)),
  };
}

/** One heat map for each of the chosen years. */
export function Maps(props: {
  study: TargetBenefitStudy;
  of: "weightMap" | "targetMap";
  what: string;
  figure: string;
  ranked?: boolean;
  read(year: PlanYear): number;
}): JSX.Element {
  const [t, format, axes] = [useWords(), useFormat(), useAxes()];
  const map = props.study[props.of];
  const isWeights = props.of === "weightMap";
  const name = (value: number): string =>
    isWeights ? format.compact(value) : share(value, format);
  const [rowTerm, columnTerm] = isWeights
    ? (["benefitWeight", "fundWeight"] as const)
    : (["targetRate", "targetFundGrowth"] as const);
  const reach = (lines: number[][]): string =>
    format.compact(Math.max(...lines.map((line) => Math.max(...line) - Math.min(...line))));
  const grids = map.years.map(({ year, cells }) => ({
    year,
    values: cells.map((row) => row.map(props.read)).reverse(),
  }));
  return (
    <div class="columns">
      {grids.map(({ year, values }, index) => (
        <div class="stack" key={index}>
          <HeatMap
            title={t("inYear", { what: props.what, year })}
            note={figureNote(props.study, props.figure, t)}
            rows={{
              label: t(`plan.${rowTerm}`),
              names: map.rows.map(name).reverse(),
            }}
            columns={{
              label: t(`plan.${columnTerm}`),
              names: map.columns.map(name),
            }}
            values={values}
            valueLabel={props.what}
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
