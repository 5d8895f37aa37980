// The one rounding of the page. It depends on the amount alone, so every card shows the same figure.
import type { Percentiles } from "../../../api/calculator.js";

/** Three digits, and no less than a whole unit: about as far as other scenarios would agree. */
export function about(amount: number): number {
  return Math.round(Math.abs(amount) < 100 ? amount : Number(amount.toPrecision(3))) + 0;
}

/** The difference between two amounts as they are shown, unless rounding would put it a tenth out. */
export function difference(from: number, to: number): number {
  const [shown, exact] = [about(to) - about(from), to - from];
  return Math.abs(shown - exact) <= 0.1 * Math.abs(exact) ? shown : about(exact);
}

export function eachLevel(spread: Percentiles, change: (value: number) => number): Percentiles {
  const { p5, p25, p50, p75, p95 } = spread;
  return { p5: change(p5), p25: change(p25), p50: change(p50), p75: change(p75), p95: change(p95) };
}

/** Whole amounts that add up to `total`. The larger ones take up what rounding has left over. */
export function addingUpTo(total: number, amounts: number[]): number[] {
  const sum = (all: number[]): number => all.reduce((a, b) => a + b, 0);
  const sizes = amounts.map(Math.abs);
  const [missing, size] = [total - sum(amounts), sum(sizes) || 1];
  const whole = amounts.map((amount) => Math.round(amount + (missing * Math.abs(amount)) / size));
  const largest = sizes.indexOf(Math.max(...sizes));
  return whole.map((amount, i) => (i === largest ? amount + total - sum(whole) : amount + 0));
}
