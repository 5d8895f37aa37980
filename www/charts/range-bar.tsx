// One range of outcomes as a bar that fills its <svg>.
import type { JSX } from "preact";
import type { Spread } from "./fan.js";

/** `place` says how far along a value lies, from 0 to 1. */
export function RangeBar(props: {
  spread: Spread;
  place(value: number): number;
  rule?: number;
}): JSX.Element {
  const { spread, place, rule } = props;
  const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;
  const band = (low: number, high: number) => ({
    x: percent(place(low)),
    width: percent(Math.max(0.002, place(high) - place(low))),
  });
  const tick = (value: number) => ({ x1: percent(place(value)), x2: percent(place(value)) });
  return (
    <>
      <rect class="band outer look0" y="20%" height="60%" rx={3} {...band(spread.p5, spread.p95)} />
      <rect
        class="band inner look0"
        y="20%"
        height="60%"
        rx={3}
        {...band(spread.p25, spread.p75)}
      />
      <line class="median" y2="100%" {...tick(spread.p50)} />
      {rule !== undefined && <line class="rule" y2="100%" {...tick(rule)} />}
    </>
  );
}
