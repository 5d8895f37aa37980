// One range of outcomes to a row, against a reference line.
import type { JSX } from "preact";
import { useMeasure } from "../ui/hooks.js";
import { type Axis, BottomAxis, CHARACTER, fitAxis } from "./axes.js";
import type { TableData } from "./data-table.js";
import { PERCENTILE_KEYS, type Spread, type SpreadLabels } from "./fan.js";
import { Figure, type FigureProps, type Key, Plot, type Readout } from "./figure.js";
import { RangeBar } from "./range-bar.js";

export interface RangeRow {
  label: string;
  spread: Spread;
  /** A figure beside the label, such as a chance. Where room is short, it takes a line. */
  aside?: string;
}

export interface RangeChartProps extends FigureProps {
  rows: RangeRow[];
  /** What the rows are, for the table. */
  rowLabel: string;
  axis: Axis;
  labels: SpreadLabels;
  rule?: { label: string; value: number };
}

export function RangeChart(props: RangeChartProps): JSX.Element {
  const { rows, axis, labels, rule } = props;
  const [box, { width, em }] = useMeasure<HTMLDivElement>();
  const isStacked = rows.some(
    ({ label, aside }) =>
      aside && (label.length * 1.15 + aside.length + 4) * CHARACTER * em > width,
  );
  const rowHeight = (isStacked ? 4 : 2.8) * em;
  const top = (rule ? 1.4 : 0.2) * em;
  const bottom = top + rows.length * rowHeight;
  const ends = [
    ...rows.flatMap(({ spread }) => [spread.p5, spread.p95]),
    ...(rule ? [rule.value] : []),
  ];
  const fitted = fitAxis(axis, ends, Math.max(2, Math.floor(width / (4.5 * em))), true);
  const toX = fitted.scale.range([0.7 * em, width - 1.2 * em]);
  const barY = (index: number): number => top + (index + 1) * rowHeight - 0.85 * em;
  const readout = (index: number): Readout => ({
    heading: rows[index]?.label ?? "",
    x: toX(rows[index]?.spread.p50 ?? 0),
    y: Math.max(0, Math.min(barY(index) + 0.8 * em, bottom - 5 * em)),
    lines: PERCENTILE_KEYS.map((key) => ({
      label: labels[key],
      value: axis.format(rows[index]?.spread[key] ?? NaN),
    })),
  });
  const table = (): TableData => ({
    columns: [
      { label: props.rowLabel },
      ...PERCENTILE_KEYS.map((key) => ({ label: labels[key], format: axis.format })),
    ],
    rows: rows.map(({ label, spread }) => [label, ...PERCENTILE_KEYS.map((key) => spread[key])]),
  });
  const anchorAt = (x: number): "start" | "middle" | "end" =>
    x < 3 * em ? "start" : x > width - 3 * em ? "end" : "middle";
  const keys: Key[] = [
    { label: labels.p50, shape: "tick", look: "median" },
    { label: labels.inner, shape: "area", look: "band inner look0" },
    { label: labels.outer, shape: "area", look: "band outer look0" },
  ];
  const rowBox = (index: number): string =>
    `M0 ${top + index * rowHeight}h${width}v${rowHeight}H0Z`;

  return (
    <Figure {...props} keys={keys} table={table}>
      <Plot
        {...{ box, width, readout }}
        title={props.title}
        height={bottom + 2.6 * em}
        count={rows.length}
        stepDown={1}
        indexAt={(_, y) => Math.floor((y - top) / rowHeight)}
        marker={(index) => <path class="cursor" d={rowBox(index)} />}
      >
        <BottomAxis axis={fitted} label={axis.label} y={bottom} em={em} />
        {rule && (
          <text
            class="rule-label"
            x={toX(rule.value)}
            y={0.9 * em}
            text-anchor={anchorAt(toX(rule.value))}
          >
            {rule.label}
          </text>
        )}
        {rows.map(({ label, spread, aside }, index) => {
          const textY = top + index * rowHeight + 1.1 * em;
          return (
            <g key={index}>
              <text class="row-label" x={0.5 * em} y={textY}>
                {label}
              </text>
              <text
                x={isStacked ? 0.5 * em : width - 0.5 * em}
                y={isStacked ? textY + em : textY}
                text-anchor={isStacked ? "start" : "end"}
              >
                {aside}
              </text>
              <svg y={barY(index) - 0.6 * em} height={1.2 * em} aria-hidden="true">
                <RangeBar
                  spread={spread}
                  rule={rule?.value}
                  place={(value) => toX(value) / width}
                />
              </svg>
            </g>
          );
        })}
      </Plot>
    </Figure>
  );
}
