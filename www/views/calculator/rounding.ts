// Rounds a result once, so that the answer, the charts, the tables and the CSV show the same figures.
import type { Percentiles, ProjectionInput, StrategyResult } from "../../api/calculator.js";
import { PERCENTILE_KEYS, type PercentileKey } from "../../charts/fan.js";
import { shiftDecimal } from "../../ui/format.js";

/** Rates are shown to a tenth of a point at most, and money to a whole unit. */
const FINEST_RATE = -3;

/** The power of ten of the last digit that is worth showing, given a standard error. */
const lastDigit = (error: number): number => Math.floor(Math.log10(2 * error));

function roundAt(value: number, power: number): number {
  // However wide the error, a figure keeps two digits, and so never rounds to nothing.
  const place = Math.min(power, Math.max(FINEST_RATE, Math.floor(Math.log10(Math.abs(value))) - 1));
  return shiftDecimal(Math.round(shiftDecimal(value, -place)), place) + 0;
}

function roundMoney(value: number, error: number): number {
  // Paths hold about six digits.
  return Math.round(roundAt(value, Math.max(0, lastDigit(Math.max(error, value * 5e-7)))));
}

function each(figure: (key: PercentileKey) => number): Percentiles {
  const [p5 = 0, p25 = 0, p50 = 0, p75 = 0, p95 = 0] = PERCENTILE_KEYS.map(figure);
  // Neighbours that are rounded to different digits must not change places.
  const [low, high] = [Math.min(p25, p50), Math.max(p75, p50)];
  return { p5: Math.min(p5, low), p25: low, p50, p75: high, p95: Math.max(p95, high) };
}

export function rounded(result: StrategyResult, input: ProjectionInput): StrategyResult {
  const errors = result.samplingError;
  const rateDigit = (key: PercentileKey): number => lastDigit(errors.replacementRate[key]);
  const replacementRate = each((key) =>
    roundAt(result.replacementRate[key], Math.max(FINEST_RATE, rateDigit(key))),
  );
  const income = each((key) =>
    // A member checks the income by multiplying their salary by the rate that they see.
    input.deflator === "wages" && rateDigit(key) >= FINEST_RATE
      ? Math.round(Number((replacementRate[key] * input.member.salary).toPrecision(3)))
      : roundMoney(result.income[key], errors.income[key]),
  );
  const roundBalance = (balance: Percentiles): Percentiles =>
    each((key) => {
      const share = balance[key] / result.balance[key];
      return roundMoney(balance[key], Number.isFinite(share) ? errors.balance[key] * share : 0);
    });
  const path = result.path.map((point, year) =>
    year === 0 ? point : { ...point, balance: roundBalance(point.balance) },
  );
  const balance = path.at(-1)?.balance ?? result.balance;
  return { ...result, replacementRate, income, balance, path };
}

/** A difference between two results is good to about two digits. */
export function roughly(amount: number): number {
  return Number(amount.toPrecision(2));
}
