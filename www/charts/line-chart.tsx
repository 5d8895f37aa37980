// Lines and fans over one horizontal axis.
import { area, line } from "d3-shape";
import type { JSX } from "preact";
import { useTexts } from "../ui/context.js";
import { useMeasure, useUniqueId } from "../ui/hooks.js";
import { type Axis, BottomAxis, fitAxis, LeftAxis } from "./axes.js";
import type { TableData } from "./data-table.js";
import { Figure, type FigureProps, type Key, Plot, type Readout } from "./figure.js";

/** One value for each x. A missing one leaves a gap. */
export type Values = readonly (number | null | undefined)[];

export interface Series {
  label: string;
  values: Values;
  /** From 0 to 7: a colour with its own dash pattern. By default, the series' place in the list. */
  look?: number;
}

/** A shaded range. List the widest first. */
export interface Band {
  label: string;
  low: Values;
  high: Values;
  /** The table's headings for the two ends. */
  ends: [string, string];
  look?: number;
}

export interface LineChartProps extends FigureProps {
  /** Rising. */
  x: readonly number[];
  xAxis: Axis;
  yAxis: Axis;
  series: Series[];
  bands?: Band[];
  /** Labelled reference lines, each at an x or at a y. */
  rules?: { label: string; x?: number; y?: number }[];
  /** Stretches of x to shade, such as bear markets. */
  spans?: { label: string; ranges: [number, number][] };
  /** In ems. */
  height?: number;
  /** Called with the index of a point that is clicked, or that Enter is pressed on. */
  onPick?(index: number): void;
  /** Replaces the table of the drawn values with a fuller one. */
  table?(): TableData;
}

export function LineChart(props: LineChartProps): JSX.Element {
  const { x, xAxis, yAxis, series, bands = [], rules = [], spans } = props;
  const t = useTexts();
  const [box, { width, em }] = useMeasure<HTMLDivElement>();
  const clip = useUniqueId();
  const height = (props.height ?? 16) * em;
  const [top, bottom] = [1.8 * em, height - 2.6 * em];
  const drawn = series.map(({ values }) => values);

  const heights = [...drawn, ...bands.flatMap(({ low, high }) => [low, high])].flat();
  const vertical = fitAxis(
    yAxis,
    [...heights, ...rules.map(({ y }) => y)].filter(isNumber),
    5,
    true,
  );
  const left = vertical.margin * em;
  const right = width - em;
  const count = Math.max(3, Math.floor((right - left) / (4.5 * em)));
  const horizontal = fitAxis(xAxis, [...x], count, false);
  const toX = horizontal.scale.range([left, right]);
  const toY = vertical.scale.range([bottom, top]);

  const xAt = (index: number): number => toX(x[index] ?? NaN);
  // Far outside the drawing, a coordinate would overflow the renderer.
  const yAt = (values: Values, index: number): number =>
    Math.max(-1e5, Math.min(1e5, toY(values[index] ?? NaN) ?? NaN));
  const has = (values: Values, index: number): boolean =>
    isNumber(values[index]) && isNumber(yAt(values, index));
  const linePath = (values: Values): string | undefined =>
    line<number>(
      (_, i) => xAt(i),
      (_, i) => yAt(values, i),
    )
      .defined((_, i) => has(values, i))
      .digits(1)(x) ?? undefined;
  const areaPath = (low: Values, high: Values): string | undefined =>
    area<number>(
      (_, i) => xAt(i),
      (_, i) => yAt(low, i),
      (_, i) => yAt(high, i),
    )
      .defined((_, i) => has(low, i) && has(high, i))
      .digits(1)(x) ?? undefined;

  const seriesKeys = series.map(
    ({ label, look }, i): Key => ({ label, shape: "line", look: `line look${(look ?? i) % 8}` }),
  );
  const bandKeys = bands.map(({ label, look = 0 }, i): Key => {
    const depth = i === 0 ? "outer" : "inner";
    return { label, shape: "area", look: `band ${depth} look${look}` };
  });
  const spanKeys: Key[] = spans ? [{ label: spans.label, shape: "area", look: "span" }] : [];
  const keys = [...seriesKeys, ...bandKeys, ...spanKeys];

  const show = (value: Values[number]): string => (isNumber(value) ? yAxis.format(value) : "–");
  const readout = (index: number): Readout => ({
    x: xAt(index),
    y: top,
    heading: t("chart.pair", { label: xAxis.label, value: xAxis.format(x[index] ?? NaN) }),
    lines: [
      ...series.map(({ label, values }, i) => ({
        label,
        value: show(values[index]),
        key: seriesKeys[i],
      })),
      ...bands.map(({ label, low, high }, i) => ({
        label,
        value: t("chart.to", { low: show(low[index]), high: show(high[index]) }),
        key: bandKeys[i],
      })),
    ],
  });

  return (
    <Figure
      {...props}
      keys={keys.length > 1 ? keys : []}
      table={props.table ?? (() => tabulate(props))}
    >
      <Plot
        {...{ box, width, height, readout }}
        title={props.title}
        onPick={props.onPick}
        count={x.length}
        start={x.length - 1}
        indexAt={(pixel) => nearest(x.map((_, index) => Math.abs(xAt(index) - pixel)))}
        marker={(index) => (
          <g clip-path={`url(#${clip})`}>
            <path class="cursor" d={`M${xAt(index)} ${top}V${bottom}`} />
            {drawn.map(
              (values, i) =>
                has(values, index) && (
                  <circle
                    key={i}
                    class={`dot ${seriesKeys[i]?.look}`}
                    cx={xAt(index)}
                    cy={yAt(values, index)}
                    r={4}
                  />
                ),
            )}
          </g>
        )}
      >
        <clipPath id={clip}>
          <path d={`M${left - 5} ${top - 5}H${right + 5}V${bottom + 5}H${left - 5}Z`} />
        </clipPath>
        <LeftAxis axis={vertical} label={yAxis.label} {...{ left, right, em }} />
        <BottomAxis axis={horizontal} label={xAxis.label} y={bottom} em={em} />
        <g clip-path={`url(#${clip})`}>
          {spans?.ranges.map(([from, to]) => (
            <path
              key={from}
              class="span"
              d={`M${toX(from)} ${top}H${toX(to)}V${bottom}H${toX(from)}Z`}
            />
          ))}
          {bands.map(({ low, high }, i) => (
            <path key={i} class={bandKeys[i]?.look} d={areaPath(low, high)} />
          ))}
          {drawn.map((values, i) => (
            <path
              key={i}
              class={`${seriesKeys[i]?.look}${x.length > 200 ? " dense" : ""}`}
              d={linePath(values)}
            />
          ))}
          {rules.map((rule) => (
            <Rule
              key={rule.label}
              label={rule.label}
              x={rule.x === undefined ? undefined : toX(rule.x)}
              y={toY(rule.y ?? NaN)}
              frame={{ left, right, top, bottom, em }}
            />
          ))}
        </g>
      </Plot>
    </Figure>
  );
}

function Rule(props: {
  label: string;
  x?: number;
  y: number;
  frame: Record<"left" | "right" | "top" | "bottom" | "em", number>;
}): JSX.Element | null {
  const { x, y, label } = props;
  const { left, right, top, bottom, em } = props.frame;
  if (!isNumber(x ?? y)) return null;
  const isLate = x === undefined || x > (left + right) / 2;
  const level = x === undefined ? (y < top + em ? y + em : y - 5) : top + 0.8 * em;
  return (
    <g>
      <path
        class="rule"
        d={x === undefined ? `M${left} ${y}H${right}` : `M${x} ${top}V${bottom}`}
      />
      <text
        class="rule-label"
        x={(x ?? right) + (isLate ? -5 : 5)}
        y={level}
        text-anchor={isLate ? "end" : "start"}
      >
        {label}
      </text>
    </g>
  );
}

function tabulate({ x, xAxis, yAxis, series, bands = [], spans }: LineChartProps): TableData {
  const columns = [
    ...bands.map(({ ends, low }) => ({ label: ends[0], values: low })),
    ...series,
    ...bands.map(({ ends, high }) => ({ label: ends[1], values: high })).reverse(),
  ];
  const inSpan = (at: number): string =>
    spans?.ranges.some(([from, to]) => from <= at && at < to) ? "✓" : "";
  return {
    columns: [
      xAxis,
      ...columns.map(({ label }) => ({ label, format: yAxis.format, unit: yAxis.label })),
      ...(spans ? [{ label: spans.label }] : []),
    ],
    rows: x.map((at, i) => [
      at,
      ...columns.map(({ values }) => values[i]),
      ...(spans ? [inSpan(at)] : []),
    ]),
  };
}

const nearest = (distances: number[]): number => distances.indexOf(Math.min(...distances));

function isNumber(value: unknown): value is number {
  return Number.isFinite(value);
}
