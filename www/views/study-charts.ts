// What the studies' charts share.
import type { Axis } from "../charts/axes.js";
import type { Formatter, TableData } from "../charts/data-table.js";
import { PERCENTILE_KEYS, type SpreadLabels } from "../charts/fan.js";
import type { Series } from "../charts/line-chart.js";
import type { Cell } from "../ui/csv.js";
import type { StudyWords } from "./words.js";

export function spreadLabels(t: StudyWords): SpreadLabels {
  const keys = [...PERCENTILE_KEYS, "inner", "outer"] as const;
  return Object.fromEntries(keys.map((key) => [key, t(key)])) as SpreadLabels;
}

/** For values of both signs and many sizes. */
export function logScaled(axis: Axis, t: StudyWords, linearWithin = 1): Axis {
  return { ...axis, label: t("logScale", { label: axis.label }), scale: "symlog", linearWithin };
}

/** A line for each of `labels`, through that key of every point. */
export function linesOf<Key extends string>(
  points: readonly (Partial<Record<NoInfer<Key>, number | null>> | null | undefined)[],
  labels: Record<Key, string>,
): Series[] {
  const keys = Object.keys(labels) as Key[];
  return keys.map((key) => ({ label: labels[key], values: points.map((point) => point?.[key]) }));
}

/** A column that names the rows, and then columns of figures. */
export function columnsOf(labels: string[], format: Formatter): TableData["columns"] {
  return labels.map((label, place) => (place === 0 ? { label } : { label, format }));
}

type Column<Item> = [string, keyof Item | ((item: Item, index: number) => Cell), Formatter?];

/** A row for each item. A column is its heading, the item's key or a function of it, and a format. */
export function tableOf<Item>(items: readonly Item[], columns: Column<Item>[]): TableData {
  const row = (item: Item, index: number): Cell[] =>
    columns.map(([, read]) =>
      typeof read === "function" ? read(item, index) : (item[read] as Cell),
    );
  return { columns: columns.map(([label, , format]) => ({ label, format })), rows: items.map(row) };
}
