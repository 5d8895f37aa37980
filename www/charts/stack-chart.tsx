// Amounts for each whole step of an axis, such as each age, stacked by kind against a line.
import type { JSX } from "preact";
import { useTexts } from "../ui/context.js";
import { useMeasure, useUniqueId } from "../ui/hooks.js";
import { type Axis, CHARACTER, fitAxis, LeftAxis } from "./axes.js";
import type { TableData } from "./data-table.js";
import {
  Badge,
  badgeKeys,
  Figure,
  type FigureProps,
  type Key,
  Plot,
  type Readout,
} from "./figure.js";

/** One value for each step. A missing one is not drawn. */
export interface Row {
  label: string;
  values: readonly (number | undefined)[];
}

export interface StackChartProps extends FigureProps {
  /** One or two ways to name the steps, such as two people's ages. The first is whole and rising. */
  steps: [Row, ...Row[]];
  axis: Axis;
  /** From the bottom up, none negative. `look` is from 0 to 7. */
  layers: (Row & { look: number })[];
  /** Up to three, hatched over the stack from its top down, as what is taken from it. */
  deductions?: Row[];
  /** Read out and tabulated, but not drawn. */
  total?: Row;
  /** A dashed line, which the key names by its `note`. */
  line?: Row & { note: string };
  /** Each stands at the start of its step, under a number that the key explains. */
  marks?: { label: string; step: number }[];
}

const HATCHES = [
  { shape: "hatch", tile: "M0 6L6 0" },
  { shape: "crosshatch", tile: "M0 6L6 0M0 0L6 6" },
  { shape: "stripes", tile: "M0 3H6" },
] as const;

export function StackChart(props: StackChartProps): JSX.Element {
  const { steps, axis, layers, deductions = [], total, line } = props;
  const t = useTexts();
  const [box, { width, em }] = useMeasure<HTMLDivElement>();
  const hatch = useUniqueId();
  const count = steps[0].values.length;
  const marks = (props.marks ?? [])
    .filter(({ step }) => step >= 0 && step < count)
    .sort((a, b) => a.step - b.step);
  const top = (marks.length > 0 ? 2.9 : 1.8) * em;
  const bottom = top + Math.max(9 * em, Math.min(12 * em, 0.28 * width));
  const height = bottom + (0.4 + 1.05 * steps.length) * em;

  const floor = steps[0].values.map(() => 0);
  const rising = levels(floor, layers, 1);
  const roof = rising.at(-1) ?? floor;
  const falling = levels(roof, deductions, -1);
  // A step that is nearly all deducted, as for one large cost, is cut off or it would flatten the rest.
  const kept = [...(falling.at(-1) ?? roof), ...(line?.values ?? []).map((value) => value ?? 0)];
  const highest = Math.min(Math.max(...roof), 2 * Math.max(...kept) || Infinity);
  const vertical = fitAxis(axis, [...kept, highest], 4, true);
  const labels = steps.map(({ label }) => label.length * 1.1 * CHARACTER + 0.7);
  const left = Math.max(vertical.margin, ...labels) * em;
  const stepWidth = (width - left - 1) / count;
  const toX = (step: number): number => Number((left + step * stepWidth).toFixed(1));
  const scale = vertical.scale.range([bottom, top]);
  const toY = (value = 0): number => Number(Math.max(top, scale(value)).toFixed(1));
  const between = (low: number[] = floor, high: number[] = floor): string => {
    const along = high.map((value, step) => `V${toY(value)}H${toX(step + 1)}`);
    const back = low.map((value, step) => `V${toY(value)}H${toX(step)}`).reverse();
    return `M${toX(0)} ${toY(low[0])}${along.join("")}${back.join("")}Z`;
  };

  const layerKeys = layers.map(({ label, look }): Key => {
    return { label, shape: "area", look: `layer look${look}` };
  });
  const deductionKeys = deductions.map(({ label }, i): Key => {
    return { label, shape: HATCHES[i]?.shape ?? "hatch", look: "hatching" };
  });
  const lineKeys: Key[] = line ? [{ label: line.note, shape: "line", look: "rule" }] : [];
  const rows = [...layers, ...deductions, ...(total ? [total] : []), ...(line ? [line] : [])];
  const readout = (step: number): Readout => ({
    x: toX(step + 0.5),
    heading: steps
      .filter(({ values }) => values[step] !== undefined)
      .map(({ label, values }) => t("chart.pair", { label, value: `${values[step]}` }))
      .join(", "),
    lines: rows.flatMap(({ label, values }, i) => {
      const value = values[step];
      const key = [...layerKeys, ...deductionKeys][i];
      return value === undefined || (key && !value)
        ? []
        : { label, value: axis.format(value), key };
    }),
  });
  const table = (): TableData => ({
    columns: [
      ...steps.map(({ label }) => ({ label })),
      ...rows.map(({ label }) => ({ label, format: axis.format, unit: axis.label })),
    ],
    rows: floor.map((_, step) => [...steps, ...rows].map(({ values }) => values[step])),
  });

  return (
    <Figure
      {...props}
      keys={[...layerKeys, ...deductionKeys, ...lineKeys, ...badgeKeys(marks)]}
      table={table}
    >
      <Plot
        {...{ box, width, height, count, readout }}
        title={props.title}
        indexAt={(x) => Math.floor((x - left) / stepWidth)}
        marker={(step) => <path class="cursor strong" d={`M${toX(step + 0.5)} ${top}V${bottom}`} />}
      >
        {deductions.map((_, i) => (
          <pattern key={i} id={hatch + i} width={6} height={6} patternUnits="userSpaceOnUse">
            <path class="veil" d="M0 0H6V6H0Z" />
            <path class="hatching" d={HATCHES[i]?.tile} />
          </pattern>
        ))}
        <LeftAxis axis={vertical} label={axis.label} {...{ left, em }} right={toX(count)} />
        {layerKeys.map(({ look }, i) => (
          <path key={look} class={look} d={between(rising[i], rising[i + 1])} />
        ))}
        {deductions.map((_, i) => (
          <path key={i} fill={`url(#${hatch + i})`} d={between(falling[i + 1], falling[i])} />
        ))}
        <StepAxis {...{ steps, toX, em }} y={bottom} />
        {line &&
          ["rule-halo", "rule"].map((look) => (
            <path key={look} class={look} d={steppedPath(line.values, toX, toY)} />
          ))}
        {marks.map(({ step }, i) => {
          const x = toX(step);
          // A badge that would cover the one before it steps aside.
          const centre = Math.max(x, i > 0 ? toX(marks[i - 1]?.step ?? 0) + 1.1 * em : 0);
          return (
            <g key={i}>
              <path class="mark" d={`M${x} ${bottom}V${top - 0.6 * em}`} />
              <Badge x={centre} y={top - 0.8 * em} em={em} number={i + 1} />
            </g>
          );
        })}
      </Plot>
    </Figure>
  );
}

/** `start`, and then the level after each row has been added to it or taken from it. */
function levels(start: number[], rows: Row[], sign: 1 | -1): number[][] {
  const all = [start];
  for (const { values } of rows) {
    const last = all.at(-1) ?? start;
    all.push(last.map((level, step) => Math.max(0, level + sign * (values[step] ?? 0))));
  }
  return all;
}

/** The first step is always named, and then round ones, as far as there is room. */
function StepAxis(props: {
  steps: StackChartProps["steps"];
  toX(step: number): number;
  y: number;
  em: number;
}): JSX.Element {
  const { steps, toX, y, em } = props;
  const { values } = steps[0];
  const room = (2 * em) / (toX(1) - toX(0));
  const every = [1, 2, 5, 10].find((size) => size >= room) ?? 20;
  const ticks = values.flatMap((_, step) => {
    const isRound = ((values[0] ?? 0) + step) % every === 0 && step >= room;
    return step === 0 || (isRound && step <= values.length - 0.3 * room) ? step : [];
  });
  return (
    <g>
      <path class="baseline" d={ticks.map((step) => `M${toX(step + 0.5)} ${y}v4`).join("")} />
      {steps.map(({ label, values }, row) => (
        <g key={row} transform={`translate(0 ${y + (row + 1.1) * 1.05 * em})`}>
          <text class="axis-label">{label}</text>
          {ticks.map((step) => (
            <text key={step} x={toX(step + 0.5)} text-anchor="middle">
              {values[step]}
            </text>
          ))}
        </g>
      ))}
    </g>
  );
}

/** Level across each step, and broken where a value is missing. */
function steppedPath(
  values: Row["values"],
  toX: (step: number) => number,
  toY: (value: number) => number,
): string {
  return values
    .map((value, step) => {
      if (value === undefined) return "";
      const start = values[step - 1] === undefined ? `M${toX(step)} ` : "V";
      return `${start}${toY(value)}H${toX(step + 1)}`;
    })
    .join("");
}
