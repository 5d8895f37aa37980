import type { Band, Series } from "./line-chart.js";

export const PERCENTILE_KEYS = ["p5", "p25", "p50", "p75", "p95"] as const;
export type PercentileKey = (typeof PERCENTILE_KEYS)[number];
export type Spread = Record<PercentileKey, number>;

/** A name for each percentile, and for the two ranges between them. */
export type SpreadLabels = Record<PercentileKey | "outer" | "inner", string>;

/** The `series` and `bands` of a LineChart that draws percentiles as a fan. */
export function fan(
  points: readonly Spread[],
  labels: SpreadLabels,
): { series: Series[]; bands: Band[] } {
  const values = (key: PercentileKey): number[] => points.map((point) => point[key]);
  const band = (label: string, low: PercentileKey, high: PercentileKey): Band => ({
    label,
    low: values(low),
    high: values(high),
    ends: [labels[low], labels[high]],
  });
  return {
    series: [{ label: labels.p50, values: values("p50") }],
    bands: [band(labels.outer, "p5", "p95"), band(labels.inner, "p25", "p75")],
  };
}
