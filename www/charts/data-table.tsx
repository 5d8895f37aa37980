import type { JSX } from "preact";
import { useFormat, useTexts } from "../ui/context.js";
import { type Cell, downloadCsv } from "../ui/csv.js";

export type Formatter = (value: number) => string;

export interface TableData {
  /** A column's numbers are shown through its `format`, and written to CSV as they are, under its `unit`. */
  columns: { label: string; format?: Formatter; unit?: string }[];
  /** Such as "a month, after tax", for the file's name. By default the first column's `unit`. */
  period?: string;
  /** The first cell of each row names it. */
  rows: Cell[][];
}

const MOST_ROWS_UNSCROLLED = 15;

/** A table with its CSV. It scrolls by itself where it is too wide or too long. */
export function DataTable(
  props: TableData & { caption: string; hideCaption?: boolean },
): JSX.Element {
  const t = useTexts();
  const { locale, currency, money } = useFormat();
  const { caption, columns, rows } = props;
  const show = (cell: Cell, column: number): string =>
    typeof cell === "number" ? (columns[column]?.format ?? String)(cell) : (cell ?? "–");
  function save(): void {
    const headings = columns.map(({ label, format, unit }) => {
      const units = format === money ? [unit, currency].filter(Boolean).join(", ") : "";
      return units ? `${label} (${units})` : label;
    });
    const period = props.period ?? columns.find(({ format }) => format === money)?.unit ?? "";
    downloadCsv(`${caption} ${period}`, [headings, ...rows], locale);
  }
  return (
    <div class="data">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it. */}
      <div class={rows.length > MOST_ROWS_UNSCROLLED ? "scroll long" : "scroll"} tabIndex={0}>
        <table>
          <caption class={props.hideCaption ? "unseen" : undefined}>
            <span>{caption}</span>
          </caption>
          <thead>
            <tr>
              {columns.map(({ label }, column) => (
                <th key={column} scope="col">
                  {label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(([name, ...cells], row) => (
              <tr key={row}>
                <th scope="row">{show(name, 0)}</th>
                {cells.map((cell, column) => (
                  <td key={column}>{show(cell, column + 1)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <button type="button" class="small" onClick={save}>
        {t("chart.csv")}
        <span class="unseen">: {caption}</span>
      </button>
    </div>
  );
}
