// The axes and series that the view's charts share.
import type { GuaranteeWeights } from "../../api/guarantee.js";
import type { Axis } from "../../charts/axes.js";
import type { Formatter } from "../../charts/data-table.js";
import type { SpreadLabels } from "../../charts/fan.js";
import type { LineChartProps, Series } from "../../charts/line-chart.js";
import { useFormat } from "../../ui/context.js";
import { useWords } from "./texts.js";

export const ASSETS = ["stock", "bond", "indexedBond", "cash"] as const;
export const FORMULAS = ["corrected", "printed"] as const;

/** A share of a balance that nears zero has no bound, and would flatten the rest of a chart. */
function hasSpike(series: Series[]): boolean {
  const sizes = series.flatMap(({ values }) => values.flatMap((v) => (v ? [Math.abs(v)] : [])));
  sizes.sort((a, b) => b - a);
  return (sizes[0] ?? 0) > 10 * Math.max(1, sizes[Math.floor(sizes.length / 8)] ?? 0);
}

type Lines = Pick<LineChartProps, "series" | "yAxis">;

export interface Drawing {
  /** An amount of money, in the unit of the balance. */
  amount: Formatter;
  share: Formatter;
  /** A chance or a miss, which may be tiny and must not then read as zero, or may be vast. */
  chance: Formatter;
  years: Axis;
  spreadLabels: SpreadLabels;
  percentAxis(label: string, format?: Formatter): Axis;
  /** With `linearWithin`, a log scale for amounts of both signs and many sizes. */
  amountAxis(label: string, linearWithin?: number): Axis;
  shares(label: string, series: Series[]): Lines;
  holdings(weights: (GuaranteeWeights | null | undefined)[]): Lines;
}

export function useDrawing(): Drawing {
  const t = useWords();
  const format = useFormat();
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
  const shares = (label: string, series: Series[]): Lines => {
    if (!hasSpike(series)) return { series, yAxis: percentAxis(label) };
    const axis = percentAxis(t("guarantee.logScale", { label }));
    return { series, yAxis: { ...axis, scale: "symlog" } };
  };
  return {
    amount,
    share,
    chance(value) {
      if (value > 1) return `${value < 1e6 ? format.significant(value) : tick(value)}×`;
      return value > 0 && value < 1e-4
        ? `${format.significant(100 * value, 2)}%`
        : format.percent(value, 2);
    },
    years: { label: t("guarantee.years"), format: (time) => format.significant(time, 4) },
    spreadLabels: {
      p5: t("guarantee.p5"),
      p25: t("guarantee.p25"),
      p50: t("guarantee.p50"),
      p75: t("guarantee.p75"),
      p95: t("guarantee.p95"),
      inner: t("guarantee.inner"),
      outer: t("guarantee.outer"),
    },
    percentAxis,
    amountAxis: (label, linearWithin) => ({
      label,
      format: amount,
      tickFormat: tick,
      include: [0],
      ...(linearWithin !== undefined && {
        label: t("guarantee.logScale", { label }),
        scale: "symlog",
        linearWithin,
      }),
    }),
    shares,
    holdings: (weights) =>
      shares(
        t("guarantee.share"),
        ASSETS.map((asset) => ({
          label: t(`guarantee.${asset}`),
          values: weights.map((point) => point?.[asset]),
        })),
      ),
  };
}
