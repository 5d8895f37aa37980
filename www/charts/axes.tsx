import { type ScaleContinuousNumeric, scaleLinear, scaleSymlog } from "d3-scale";
import type { JSX } from "preact";
import type { Formatter } from "./data-table.js";

export interface Axis {
  label: string;
  /** For the values that are read out, and for the ticks unless `tickFormat` is given. */
  format: Formatter;
  tickFormat?: Formatter;
  /** Fixed ends. What lies beyond them is cut off in the drawing, but stays in the table. */
  min?: number;
  max?: number;
  /** Values that the axis must reach, such as 0. */
  include?: number[];
  /** "symlog" suits values of both signs and many sizes. */
  scale?: "symlog";
  /** For "symlog": the size up to which the scale is about linear. 1 by default. */
  linearWithin?: number;
  /** Ticks on whole numbers only, as for years. */
  whole?: boolean;
}

export interface FittedAxis {
  scale: ScaleContinuousNumeric<number, number>;
  ticks: { value: number; text: string }[];
  /** The room that its ticks need beside it, in ems. */
  margin: number;
}

/** The width of a character of tick text, in ems of the chart. */
export const CHARACTER = 0.46;

/** Fits an axis to `values`, with at most about `count` ticks. The caller sets the scale's range. */
export function fitAxis(axis: Axis, values: number[], count: number, round: boolean): FittedAxis {
  let [low, high] = [Infinity, -Infinity];
  for (const value of [...(axis.include ?? []), ...values]) {
    if (!Number.isFinite(value)) continue;
    [low, high] = [Math.min(low, value), Math.max(high, value)];
  }
  if (low > high) [low, high] = [1, 1];
  if (high - low <= 1e-9 * Math.abs(high)) {
    const room = Math.abs(high) / 10 || 1;
    [low, high] = [low === 0 ? 0 : low - room, high + room];
  }
  const scale: FittedAxis["scale"] = axis.scale
    ? scaleSymlog().constant(axis.linearWithin ?? 1)
    : scaleLinear();
  scale.domain([low, high]);
  if (round && !axis.scale) scale.nice(count);
  const rungs = axis.scale ? symlogTicks(low, high, axis.linearWithin ?? 1, count) : undefined;
  if (round && rungs) scale.domain([rungs[0] ?? low, rungs.at(-1) ?? high]);
  scale.domain([axis.min ?? scale.domain()[0] ?? low, axis.max ?? scale.domain()[1] ?? high]);
  const [from = 0, to = 1] = scale.domain();
  const within = (rungs ?? []).filter((value) => value >= from && value <= to);
  const ticks = (within.length >= 2 ? within : scaleLinear().domain([from, to]).ticks(count))
    .filter((value) => !axis.whole || Number.isInteger(value))
    .map((value) => ({ value, text: (axis.tickFormat ?? axis.format)(value) }));
  // Two ticks that round to the same text would mislabel one of them.
  const isDistinct = new Set(ticks.map(({ text }) => text)).size === ticks.length;
  const margin = Math.max(1, ...ticks.map(({ text }) => text.length)) * CHARACTER + 0.7;
  return isDistinct || count <= 1
    ? { scale, ticks, margin }
    : fitAxis(axis, values, count - 1, round);
}

/** About `count` evenly spaced powers of ten, from at most `low` to at least `high`. */
function powersOfTen(low: number, high: number, count: number): number[] {
  const [bottom, top] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
  const step = Math.max(1, Math.ceil((top - bottom) / count));
  const length = Math.ceil((top - bottom) / step) + 1;
  return Array.from({ length }, (_, i) => Number(`1e${bottom + i * step}`));
}

/** Zero, and powers of ten on each side that has values, out to the first that lies beyond them. */
function symlogTicks(
  low: number,
  high: number,
  linearWithin: number,
  count: number,
): number[] | undefined {
  const size = Math.max(-low, high);
  if (size < 10 * linearWithin) return undefined;
  // Over a very wide range, the first power would crowd the zero.
  const first = size > 1e3 * linearWithin ? 10 * linearWithin : linearWithin;
  const powers = powersOfTen(first, size, low < 0 ? count / 2 + 1 : count);
  if (!powers.every(Number.isFinite)) return undefined;
  const reaching = (end: number): number[] =>
    end > 0 ? powers.filter((_, i) => (powers[i - 1] ?? 0) < end) : [];
  return [
    ...reaching(-low)
      .map((power) => -power)
      .reverse(),
    0,
    ...reaching(high),
  ];
}

export function BottomAxis(props: {
  axis: FittedAxis;
  label: string;
  y: number;
  em: number;
  /** Where grid lines start, if there are any. */
  gridFrom?: number;
}): JSX.Element {
  const { axis, y, em } = props;
  const [left = 0, right = 0] = axis.scale.range();
  let taken = -Infinity;
  const ticks = axis.ticks
    .map(({ value, text }) => ({ text, x: axis.scale(value) }))
    .sort((a, b) => a.x - b.x)
    .map(({ text, x }) => {
      // A label at either end moves inwards, and one that would run into the last is left out.
      const half = 0.6 * text.length * CHARACTER * em;
      const centre = Math.max(half, Math.min(x, right + em - half));
      const fits = centre - half >= taken;
      if (fits) taken = centre + half;
      return { text, x, centre, fits };
    });
  return (
    <g text-anchor="middle">
      <path class="baseline" d={`M${left} ${y}H${right}`} />
      <path
        class="grid"
        d={ticks.map(({ x }) => `M${x} ${props.gridFrom ?? y}V${y + 4}`).join("")}
      />
      {ticks.map(
        ({ text, centre, fits }, i) =>
          fits && (
            <text key={i} x={centre} y={y + 1.1 * em}>
              {text}
            </text>
          ),
      )}
      <text class="axis-label" x={(left + right) / 2} y={y + 2.25 * em}>
        {props.label}
      </text>
    </g>
  );
}

/** The label stands level above the axis, where it is easier to read than turned on its side. */
export function LeftAxis(props: {
  axis: FittedAxis;
  label: string;
  left: number;
  right: number;
  em: number;
}): JSX.Element {
  const { axis, left, right, em } = props;
  return (
    <g>
      <text class="axis-label" y={0.8 * em}>
        {props.label}
      </text>
      {axis.ticks.map(({ value, text }) => (
        <g key={value} transform={`translate(0 ${axis.scale(value)})`}>
          <path class={value === 0 ? "baseline" : "grid"} d={`M${left} 0H${right}`} />
          <text x={left - 0.4 * em} dy="0.32em" text-anchor="end">
            {text}
          </text>
        </g>
      ))}
    </g>
  );
}
