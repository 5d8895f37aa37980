// Market histories for the tests of "Your data".
import { readFileSync } from "node:fs";

export const US_HISTORY = readFileSync(
  new URL("../../data/us-yearly.csv", import.meta.url),
  "utf8",
);

/** A made-up series in FRED's layout, from January 1999 to March 2012. */
function fred(id, value) {
  const date = (m) => `${1999 + Math.floor(m / 12)}-${String((m % 12) + 1).padStart(2, "0")}-01`;
  const rows = Array.from({ length: 159 }, (_, m) => `${date(m)},${value(m)}`);
  return [`${id}.csv`, `observation_date,${id}\n${rows.join("\n")}\n`];
}

/** Each file's name and text. */
export const FRED_TEXTS = [
  fred("TB3MS", (m) => (1.2 + 0.24 * Math.floor(m / 12)).toFixed(2)),
  fred("GS10", (m) => (4 + m / 100).toFixed(2)),
  fred("CPIAUCSL", (m) => (m === 30 ? "" : (160 * 1.03 ** (m / 12)).toFixed(3))),
];
