// What every chart has: a title, a key, values on hover, touch and focus, and a table behind it.
import type { ComponentChildren, JSX, RefObject } from "preact";
import { useState } from "preact/hooks";
import { type Translate, useTexts } from "../ui/context.js";
import { DataTable, type TableData } from "./data-table.js";

export interface FigureProps {
  title: string;
  /** For a chart whose card already carries its title. */
  hideTitle?: boolean;
  /** One line under the title, such as which figure of a paper this is. */
  note?: string;
}

const SWATCHES = {
  line: "M0 6H24",
  tick: "M18 0V12",
  area: "M0 0H24V12H0Z",
  hatch: "M0 0H24V12H0ZM0 6L6 0M0 12L12 0M6 12L18 0M12 12L24 0M18 12L24 6",
  crosshatch: "M0 0H24V12H0ZM0 12L12 0L24 12M0 0L12 12L24 0M0 6L6 0L18 12L24 6L18 0L6 12Z",
  stripes: "M0 0H24V12H0ZM0 4H24M0 8H24",
  badge: "M5 6a7 7 0 0 0 14 0a7 7 0 0 0-14 0",
};

export interface Key {
  label: string;
  /** The classes that draw this series. */
  look: string;
  shape: keyof typeof SWATCHES;
  /** The number on a mark's badge. */
  badge?: number;
}

export interface Readout {
  heading: string;
  lines: { label: string; value: string; key?: Key }[];
  /** The point that it describes, in pixels. */
  x: number;
  y?: number;
}

export function Figure(
  props: FigureProps & { keys: Key[]; table(): TableData; children: ComponentChildren },
): JSX.Element {
  return (
    <figure class="chart" part="chart">
      <figcaption class={props.hideTitle ? "unseen" : undefined}>
        <strong>{props.title}</strong>
        {props.note && <span class="hint">{props.note}</span>}
      </figcaption>
      {props.children}
      {props.keys.length > 0 && (
        <ul class="keys">
          {props.keys.map((key, index) => (
            <li key={index}>
              <Swatch of={key} />
              {key.label}
            </li>
          ))}
        </ul>
      )}
      <TableBehind {...props} />
    </figure>
  );
}

export function TableBehind(props: FigureProps & { table(): TableData }): JSX.Element {
  const t = useTexts();
  const [isOpen, setOpen] = useState(false);
  return (
    <details class="behind" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        {t("chart.table")}
        <span class="unseen">: {props.title}</span>
      </summary>
      {isOpen && <DataTable caption={props.title} hideCaption {...props.table()} />}
    </details>
  );
}

/** The keys that explain numbered marks. */
export const badgeKeys = (marks: { label: string }[]): Key[] =>
  marks.map(({ label }, i) => ({ label, shape: "badge", look: "badge", badge: i + 1 }));

export function Badge(props: { x: number; y: number; em: number; number: number }): JSX.Element {
  return (
    <g transform={`translate(${props.x} ${props.y})`}>
      <circle class="badge" r={0.52 * props.em} />
      <text class="on-badge" dy="0.35em">
        {props.number}
      </text>
    </g>
  );
}

function Swatch({ of: key }: { of: Key }): JSX.Element {
  return (
    <svg class="swatch" viewBox="0 0 24 12" aria-hidden="true">
      <path class={key.look} d={SWATCHES[key.shape]} />
      {key.badge && (
        <text class="on-badge" x={12} y={6} dy="0.35em">
          {key.badge}
        </text>
      )}
    </svg>
  );
}

/** The drawing, as a control that steps through `count` points. */
export function Plot(props: {
  title: string;
  box: RefObject<HTMLDivElement | null>;
  width: number;
  height: number;
  count: number;
  /** How far the down arrow moves; the right arrow moves by one. */
  stepDown?: number;
  /** The point that focus starts on. */
  start?: number;
  indexAt(x: number, y: number): number;
  /** Called when a point is clicked, or Enter is pressed on it. */
  onPick?(index: number): void;
  readout(index: number): Readout;
  /** Draws over the chart for the point that is being read. */
  marker(index: number): ComponentChildren;
  children: ComponentChildren;
}): JSX.Element {
  const t = useTexts();
  const { width, height, count, stepDown = -1, start = 0 } = props;
  const [chosen, choose] = useState<number>();
  const clamp = (index: number): number => Math.max(0, Math.min(count - 1, index));
  const index = clamp(chosen ?? start);
  const readout = count > 0 ? props.readout(index) : undefined;
  const isReading = chosen !== undefined && readout !== undefined;

  function point(event: PointerEvent): void {
    const box = (event.currentTarget as HTMLElement).getBoundingClientRect();
    const scale = width / box.width;
    choose(props.indexAt((event.clientX - box.left) * scale, (event.clientY - box.top) * scale));
  }

  function press(event: KeyboardEvent): void {
    const page = Math.ceil(count / 10);
    const moves: Record<string, number> = {
      ArrowRight: 1,
      ArrowLeft: -1,
      ArrowDown: stepDown,
      ArrowUp: -stepDown,
      PageUp: page,
      PageDown: -page,
      Home: -count,
      End: count,
    };
    const move = moves[event.key];
    if (event.key === "Escape") choose(undefined);
    if (event.key === "Enter") props.onPick?.(index);
    if (move === undefined) return;
    event.preventDefault();
    choose(clamp(index + move));
  }

  return (
    <div
      ref={props.box}
      class="plot"
      role="slider"
      tabIndex={0}
      aria-label={t("chart.explore", { title: props.title })}
      aria-valuemin={0}
      aria-valuemax={Math.max(0, count - 1)}
      aria-valuenow={index}
      aria-valuetext={readout && spoken(readout, t)}
      onPointerDown={point}
      onPointerMove={point}
      onClick={() => props.onPick?.(index)}
      onPointerLeave={(event) => event.pointerType === "mouse" && choose(undefined)}
      // A finger that goes on to scroll was not reading the chart.
      onPointerCancel={() => choose(undefined)}
      onFocus={() => choose(index)}
      onBlur={() => choose(undefined)}
      onKeyDown={press}
    >
      <svg viewBox={`0 0 ${width} ${height}`} aria-hidden="true">
        {props.children}
        {isReading && props.marker(index)}
      </svg>
      {isReading && <Tip readout={readout} width={width} />}
    </div>
  );
}

function spoken({ heading, lines }: Readout, t: Translate): string {
  return [heading, ...lines.map(({ label, value }) => t("chart.pair", { label, value }))].join(
    ". ",
  );
}

function Tip({ readout, width }: { readout: Readout; width: number }): JSX.Element {
  const side = readout.x > width / 2 ? "left" : "right";
  return (
    <div class={`tip ${side}`} style={{ top: `${readout.y ?? 0}px` }}>
      <strong>{readout.heading}</strong>
      {readout.lines.map(({ label, value, key }, index) => (
        <div key={index}>
          {key && <Swatch of={key} />}
          <span>{label}</span>
          <b>{value}</b>
        </div>
      ))}
    </div>
  );
}
