// The figures of the verdict, rounded, in the member's period and on their side of tax.
import type { Percentiles, Retirement, Sources } from "../../../api/calculator.js";
import { about } from "./rounding.js";

export interface View {
  period: "month" | "year";
  afterTax: boolean;
}

export const PERIODS_IN_YEAR = { month: 12, year: 1 };

/** A run of years at about one income, by the member's age. */
export interface Phase {
  from: number;
  until: number;
  income: number;
  unrounded: number;
}

export interface Headline {
  phases: Phase[];
  /** The phase that lasts longest, which the page leads with. */
  lead: Phase;
  /** The income in the first year of `lead`, over all scenarios. */
  spread: Percentiles;
  /** The income in the last year of the last phase. */
  last: number;
}

/** A pension that follows wages lifts the income a little each year. That is not a step. */
export const CREEP = 0.03;

export const netIncomeOf = ({ account, statePension, other, tax }: Sources): number =>
  account + statePension + other - tax;

export function headlineOf({ steps, years }: Retirement, view: View): Headline {
  const side = view.afterTax ? "netIncome" : "income";
  const shown = (yearly: number): number => about(yearly / PERIODS_IN_YEAR[view.period]);
  const incomeAt = (age: number, afterTax = true): number => {
    const sources = years.find((year) => year.age === age)?.sources;
    return sources ? netIncomeOf(sources) + (afterTax ? 0 : sources.tax) : 0;
  };
  // A survivor needs less, which is no step in the household's income.
  const together = years.findLast(({ survivor }) => !survivor) ?? years.at(-1);
  const end = (together?.age ?? 0) + 1;
  const phases: Phase[] = [];
  for (const step of steps.filter(({ age }) => age < end)) {
    const [phase, before] = [phases.at(-1), incomeAt(step.age - 1)];
    const isSmall = Math.abs(step.netIncome - before) < CREEP * before;
    const goesOnRising = incomeAt(step.age + 1) > 1.001 * step.netIncome;
    // Judged by the month, so that the phases are the same in every view.
    const isSame = about(step.netIncome / 12) === about(before / 12);
    if (phase && (isSame || (isSmall && goesOnRising))) continue;
    if (phase) phase.until = step.age;
    const unrounded = step[side] / PERIODS_IN_YEAR[view.period];
    phases.push({ from: step.age, until: end, income: about(unrounded), unrounded });
  }
  const length = ({ from, until }: Phase): number => until - from;
  const lead = phases.reduce((best, phase) => (length(phase) > length(best) ? phase : best));
  const range = years.find(({ age }) => age === lead.from)?.[side];
  // The central scenario is the median's, to within a rounding.
  const low = (key: "p5" | "p25"): number => Math.min(lead.income, shown(range?.[key] ?? Infinity));
  const high = (key: "p75" | "p95"): number => Math.max(lead.income, shown(range?.[key] ?? 0));
  const spread = {
    p5: low("p5"),
    p25: low("p25"),
    p50: lead.income,
    p75: high("p75"),
    p95: high("p95"),
  };
  return { phases, lead, spread, last: shown(incomeAt(end - 1, view.afterTax)) };
}

export interface Verdict {
  /** "gaps": the lead reaches the target, and other years do not. */
  level: "good" | "fair" | "even" | "gaps" | "close" | "short";
  /** These three are on the target's side of tax, which may not be the view's. */
  target: number;
  income: number;
  /** The target less the income. */
  gap: number;
}

/** The least chances that are shown as 75%, 60% and 50%. */
const ODDS = [
  [0.745, "good"],
  [0.595, "fair"],
  [0.495, "even"],
] as const;
const CLOSE = 0.05;

export function verdictOf(
  retirement: Retirement,
  chance: number,
  view: View,
  isTargetTyped: boolean,
): Verdict {
  const exact = retirement.target / PERIODS_IN_YEAR[view.period];
  const target = isTargetTyped ? Math.round(exact) : about(exact);
  const { lead, phases } = headlineOf(retirement, view);
  const { income } = lead;
  const gap = target - income;
  const met = ODDS.find(([least]) => chance >= least)?.[1] ?? (gap < 0 ? "gaps" : "close");
  const isFar = gap > CLOSE * target;
  const hasGaps = phases.some((phase) => phase.income < (1 - CLOSE) * target);
  const level = isFar ? "short" : hasGaps ? "gaps" : gap > 0 ? "close" : met;
  return { level, target, income, gap };
}
