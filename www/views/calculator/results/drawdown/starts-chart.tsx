// One bar for each starting year. A tap on a bar picks its year.
import type { JSX } from "preact";
import { type Axis, BottomAxis, CHARACTER, fitAxis, LeftAxis } from "../../../../charts/axes.js";
import type { TableData } from "../../../../charts/data-table.js";
import { Figure, type Key, Plot } from "../../../../charts/figure.js";
import { useMeasure } from "../../../../ui/hooks.js";

export function StartsChart(props: {
  title: string;
  bars: { year: number; value: number; isShort: boolean }[];
  yearLabel: string;
  axis: Axis;
  /** The names of the bars without and with a shortfall, where there can be one. */
  kinds?: [string, string];
  /** Its first column is the year, and it has a row for each bar. */
  table: TableData;
  picked?: number;
  onPick?(year: number): void;
}): JSX.Element {
  const { title, bars, axis, kinds, table } = props;
  const [box, { width, em }] = useMeasure<HTMLDivElement>();
  const height = 13 * em;
  const [top, bottom] = [1.8 * em, height - 3.1 * em];
  const values = bars.map(({ value }) => value);
  const vertical = fitAxis(axis, values, 4, true);
  const widest = Math.max(1, ...vertical.ticks.map(({ text }) => text.length));
  const [left, right] = [(widest * CHARACTER + 0.7) * em, width - em];
  const first = bars[0]?.year ?? 0;
  const horizontal = fitAxis(
    { label: props.yearLabel, format: String, whole: true },
    [first - 0.5, first + bars.length - 0.5],
    Math.max(3, Math.floor((right - left) / (4.5 * em))),
    false,
  );
  const toX = horizontal.scale.range([left, right]);
  const toY = vertical.scale.range([bottom, top]);
  const step = (right - left) / bars.length;
  const thickness = Math.min(0.8 * step, 3 * em);
  const look = (isShort: boolean): string => (isShort ? "start short" : "start");
  const keys = (kinds ?? []).map((label, i): Key => ({ label, look: look(i > 0), shape: "area" }));
  const column = (year: number): string => `M${toX(year - 0.5)} ${top}h${step}V${bottom}h${-step}Z`;
  return (
    <Figure title={title} keys={keys} table={() => table}>
      <Plot
        {...{ title, box, width, height }}
        count={bars.length}
        start={(props.picked ?? first) - first}
        indexAt={(x) => Math.max(0, Math.min(bars.length - 1, Math.floor((x - left) / step)))}
        onPick={(index) => props.onPick?.(first + index)}
        marker={(index) => <path class="cursor" d={column(first + index)} />}
        readout={(index) => ({
          heading: `${props.yearLabel}: ${first + index}`,
          x: toX(first + index),
          y: top,
          lines: table.columns.slice(1).flatMap(({ label, format = String }, i) => {
            const cell = table.rows[index]?.[i + 1];
            return typeof cell === "number" ? { label, value: format(cell) } : [];
          }),
        })}
      >
        <LeftAxis axis={vertical} label={axis.label} {...{ left, right, em }} />
        <BottomAxis axis={horizontal} label={props.yearLabel} y={bottom + 0.5 * em} em={em} />
        {props.picked !== undefined && <path class="picked" d={column(props.picked)} />}
        {bars.map(({ year, value, isShort }) => (
          // A shortfall's bar reaches below the axis, so that it shows at zero and without colour.
          <rect
            key={year}
            class={look(isShort)}
            x={toX(year) - thickness / 2}
            y={toY(value)}
            width={thickness}
            height={Math.max(0, bottom - toY(value)) + (isShort ? 0.5 * em : 0)}
          />
        ))}
      </Plot>
    </Figure>
  );
}
