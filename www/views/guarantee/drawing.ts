// The axes and series that the view's charts share.
import type { GuaranteeWeights } from "../../api/guarantee.js";
import type { Axis } from "../../charts/axes.js";
import type { Formatter } from "../../charts/data-table.js";
import type { LineChartProps, Series } from "../../charts/line-chart.js";
import { useFormat } from "../../ui/context.js";
import type { Format } from "../../ui/format.js";
import type { Values } from "../../ui/message.js";
import { logScaled } from "../study-charts.js";
import { useWords, type Words } from "./texts.js";

export const ASSETS = ["stock", "bond", "indexedBond", "cash"] as const;
export const VALUES = ["contributionsValue", "guaranteeValue", "surplus"] as const;

/** A share of a balance that nears zero has no bound, and would flatten the rest of a chart. */
function hasSpike(series: Series[]): boolean {
  const sizes = series.flatMap(({ values }) => values.flatMap((v) => (v ? [Math.abs(v)] : [])));
  sizes.sort((a, b) => b - a);
  return (sizes[0] ?? 0) > 10 * Math.max(1, sizes[Math.floor(sizes.length / 8)] ?? 0);
}

type Lines = Pick<LineChartProps, "series" | "yAxis">;

export interface Drawing {
  t: Words;
  format: Format;
  /** An amount of money, in the unit of the balance. */
  amount: Formatter;
  share: Formatter;
  /** A chance or a miss, which may be tiny and must not then read as zero, or may be vast. */
  chance: Formatter;
  /** A chart over the years, with the title `key`, and under it "KEYNote" or the paper's figure. */
  overTime(
    key: string,
    x: number[],
    values?: Values,
  ): Pick<LineChartProps, "title" | "note" | "x" | "xAxis">;
  percentAxis(label: string, format?: Formatter): Axis;
  /** With `linearWithin`, a log scale for amounts of both signs and many sizes. */
  amountAxis(label: string, linearWithin?: number): Axis;
  shares(label: string, series: Series[]): Lines;
  holdings(weights: (GuaranteeWeights | null | undefined)[]): Lines;
}

export function useDrawing(): Drawing {
  const [t, format] = [useWords(), useFormat()];
  const amount: Formatter = (value) => format.significant(value, 4);
  const tick: Formatter = (value) =>
    Math.abs(value) >= 1e6 && Math.abs(value) < 1e15 ? format.compact(value) : amount(value);
  const percentTick: Formatter = (value) => `${tick(100 * value)}%`;
  const share: Formatter = (value) =>
    Math.abs(value) < 1e6 ? format.percent(value, 1) : percentTick(value);
  const percentAxis = (label: string, values = share): Axis => ({
    label,
    format: values,
    tickFormat: percentTick,
    include: [0],
  });
  const shares = (label: string, series: Series[]): Lines => ({
    series,
    yAxis: hasSpike(series) ? logScaled(percentAxis(label), t) : percentAxis(label),
  });
  return {
    t,
    format,
    amount,
    share,
    chance(value) {
      if (value > 1) return `${value < 1e6 ? format.significant(value) : tick(value)}×`;
      return value > 0 && value < 1e-4
        ? `${format.significant(100 * value, 2)}%`
        : format.percent(value, 2);
    },
    overTime: (key, x, values) => ({
      title: t.optional(key, values) ?? "",
      note: t.optional(`${key}Note`) ?? t("figure", values),
      x,
      xAxis: { label: t("years"), format: amount },
    }),
    percentAxis,
    amountAxis(label, linearWithin) {
      const axis = { label, format: amount, tickFormat: tick, include: [0] };
      return linearWithin === undefined ? axis : logScaled(axis, t, linearWithin);
    },
    shares,
    holdings: (weights) =>
      shares(
        t("share"),
        ASSETS.map((key) => ({ label: t(key), values: weights.map((it) => it?.[key]) })),
      ),
  };
}
