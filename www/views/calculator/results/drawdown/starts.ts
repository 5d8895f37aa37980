// Which histories can be replayed, and how their starts are told.
import type { Replay, replayHistory } from "../../../../api/calculator.js";
import type { CalendarYears } from "../../../../api/data.js";

export type Start = Replay["starts"][number];
export type History = NonNullable<Parameters<typeof replayHistory>[0]["history"]>;

/** The user's own rates as a history, if they have the three series that a replay needs. */
export function historyOf(market: CalendarYears["market"]): History | undefined {
  const { years, equityReturn: equities, bondReturn: bonds, inflation } = market;
  const [firstYear] = years;
  if (firstYear === undefined || !equities || !bonds || !inflation) return undefined;
  const { cashReturn: cash, wageGrowth: wages } = market;
  return { firstYear, equities, bonds, inflation, cash, wages };
}

export function fallsShort(start: Start): boolean {
  return typeof start.shortfallAge === "number";
}

/** The earliest shortfall, or else the lowest income, or else the least left over. */
export function hardest(starts: readonly Start[]): Start | undefined {
  const shortAt = (start: Start): number => start.shortfallAge ?? Number.MAX_SAFE_INTEGER;
  // A steady income differs between starts in its last digits only, which must not decide.
  const lowest = (start: Start): number => Number(start.lowestIncome.toPrecision(4));
  return [...starts].sort(
    (a, b) => shortAt(a) - shortAt(b) || lowest(a) - lowest(b) || a.finalBalance - b.finalBalance,
  )[0];
}

/** 1965, 1966 and 1968 as [1965, 1966] and [1968, 1968]. */
export function runsOf(years: readonly number[]): [number, number][] {
  const runs: [number, number][] = [];
  for (const year of years) {
    const last = runs.at(-1);
    if (last?.[1] === year - 1) last[1] = year;
    else runs.push([year, year]);
  }
  return runs;
}
