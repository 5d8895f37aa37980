// A value over a grid of two settings.
import type { JSX } from "preact";
import { useTexts } from "../ui/context.js";
import { useMeasure } from "../ui/hooks.js";
import { CHARACTER } from "./axes.js";
import type { Formatter, TableData } from "./data-table.js";
import {
  Badge,
  badgeKeys,
  Figure,
  type FigureProps,
  type Key,
  Plot,
  type Readout,
} from "./figure.js";

export interface HeatMapProps extends FigureProps {
  columns: { label: string; names: string[] };
  /** From the top down. */
  rows: { label: string; names: string[] };
  /** `values[row][column]`. */
  values: readonly (readonly (number | null)[])[];
  valueLabel: string;
  format: Formatter;
  /** For the key, where `format` would be too long. */
  keyFormat?: Formatter;
  /** Gives each shade as many cells, for values so skewed that equal steps would show nothing. */
  ranked?: boolean;
  /** Cells to outline, each with a number that the key explains. */
  marks?: { label: string; row: number; column: number }[];
  onPick?(row: number, column: number): void;
}

const SHADES = 5;

export function HeatMap(props: HeatMapProps): JSX.Element {
  const { columns, rows, values, format, keyFormat = format, marks = [] } = props;
  const t = useTexts();
  const [box, { width, em }] = useMeasure<HTMLDivElement>();
  const widest = (texts: string[]): number =>
    (Math.max(0, ...texts.map((text) => text.length)) * CHARACTER + 0.5) * em;
  const across = columns.names.length;
  const [left, top] = [widest(rows.names) + 0.2 * em, 1.5 * em];
  const cellWidth = Math.max(1, (width - left) / across);
  const cellHeight = Math.max(0.9, Math.min(2, 14 / rows.names.length)) * em;
  const bottom = top + cellHeight * rows.names.length;

  const cells = values.flat();
  const known = cells.filter((value) => value !== null);
  const [low, high] = [Math.min(...known), Math.max(...known)];
  const step = (high - low) / SHADES;
  const sorted = [...known].sort((a, b) => a - b);
  const starts = Array.from({ length: step > 0 ? SHADES : 0 }, (_, i) =>
    props.ranked ? (sorted[Math.floor((i * sorted.length) / SHADES)] ?? low) : low + i * step,
  );
  const shade = (value: number): number => starts.slice(1).filter((start) => value >= start).length;
  const show = (value?: number | null): string => (typeof value === "number" ? format(value) : "–");
  const showsValues = widest(cells.map(show)) <= cellWidth;
  const labelEvery = Math.ceil(widest(columns.names) / cellWidth);
  const xOf = (index: number): number => left + (index % across) * cellWidth;
  const yOf = (index: number): number => top + Math.floor(index / across) * cellHeight;
  const cellPath = (index: number): string =>
    `M${xOf(index)} ${yOf(index)}h${cellWidth}v${cellHeight}h${-cellWidth}Z`;
  const within = (pixels: number, size: number, count: number): number =>
    Math.max(0, Math.min(count - 1, Math.floor(pixels / size)));

  const bands = starts.map(
    (start, i): Key => ({
      label: t("chart.to", { low: keyFormat(start), high: keyFormat(starts[i + 1] ?? high) }),
      shape: "area",
      look: `cell shade${i}`,
    }),
  );
  // Tied values leave a ranked shade empty.
  const keys = [...bands.filter((_, i) => starts[i] !== starts[i + 1]), ...badgeKeys(marks)];
  const readout = (index: number): Readout => ({
    heading: `${props.valueLabel}: ${show(cells[index])}`,
    x: xOf(index),
    y: top,
    lines: [
      { label: rows.label, value: rows.names[Math.floor(index / across)] ?? "" },
      { label: columns.label, value: columns.names[index % across] ?? "" },
    ],
  });
  const table = (): TableData => ({
    columns: [
      { label: rows.label },
      ...columns.names.map((name) => ({
        label: `${columns.label}: ${name}`,
        format,
        unit: props.valueLabel,
      })),
    ],
    rows: values.map((row, i) => [rows.names[i], ...row]),
  });

  return (
    <Figure {...props} keys={keys} table={table}>
      <Plot
        {...{ box, width, readout }}
        title={props.title}
        height={bottom + 2.6 * em}
        count={cells.length}
        stepDown={across}
        onPick={(index) => props.onPick?.(Math.floor(index / across), index % across)}
        indexAt={(x, y) =>
          within(y - top, cellHeight, rows.names.length) * across +
          within(x - left, cellWidth, across)
        }
        marker={(index) => <path class="cursor strong" d={cellPath(index)} />}
      >
        <text class="axis-label" y={0.8 * em}>
          {rows.label}
        </text>
        {rows.names.map((name, row) => (
          <text
            key={row}
            x={left - 0.4 * em}
            y={top + (row + 0.5) * cellHeight}
            dy="0.32em"
            text-anchor="end"
          >
            {name}
          </text>
        ))}
        <g text-anchor="middle">
          {cells.map(
            (value, index) =>
              value !== null && (
                <g key={index} class={`shade${shade(value)}`}>
                  <path class="cell" d={cellPath(index)} />
                  {showsValues && (
                    <text
                      x={xOf(index) + cellWidth / 2}
                      y={yOf(index) + cellHeight / 2}
                      dy="0.32em"
                    >
                      {format(value)}
                    </text>
                  )}
                </g>
              ),
          )}
          {marks.map(({ row, column }, i) => {
            const index = row * across + column;
            // Beside a cell's value, the number moves to its corner.
            const x = xOf(index) + (showsValues ? 0 : cellWidth / 2);
            const y = yOf(index) + (showsValues ? 0 : cellHeight / 2);
            return (
              <g key={i}>
                <path class="cursor strong" d={cellPath(index)} />
                <Badge {...{ x, y, em }} number={i + 1} />
              </g>
            );
          })}
          {columns.names.map(
            (name, column) =>
              column % labelEvery === 0 && (
                <text key={column} x={xOf(column) + cellWidth / 2} y={bottom + 1.1 * em}>
                  {name}
                </text>
              ),
          )}
          <text class="axis-label" x={(left + width) / 2} y={bottom + 2.25 * em}>
            {columns.label}
          </text>
        </g>
      </Plot>
    </Figure>
  );
}
