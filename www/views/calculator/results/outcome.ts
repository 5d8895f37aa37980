// The answer to one plan, and that answer as the page shows it.
import {
  checkInput,
  type Projection,
  type ProjectionInput,
  project,
  projectRetirement,
  type Retirement,
  type StrategyId,
  type StrategyResult,
} from "../../../api/calculator.js";
import type { RunOptions } from "../../../worker/engine.js";
import { BUILT_IN, type Choice, chosenStrategy, hasTax } from "../state/plan.js";
import { type Headline, headlineOf, type Verdict, type View, verdictOf } from "./headline.js";

export interface Answer {
  /** What was asked. */
  choice: Choice;
  /** Its input, with the defaults. */
  input: ProjectionInput;
  /** The strategies on offer. */
  ids: StrategyId[];
  chosenId: StrategyId;
  /** Of the chosen strategy alone. */
  projection: Projection;
  /** These two are absent if the member cannot follow the chosen strategy. */
  chosen?: StrategyResult;
  retirement?: Retirement;
}

export interface Outcome extends Answer {
  view: View;
  hasTax: boolean;
  isTargetAfterTax: boolean;
  headline?: Headline;
  verdict?: Verdict;
}

/** What `projectRetirement` takes for the level income, whatever drawdown the plan has. */
export function levelRequest(
  input: ProjectionInput,
  strategy: StrategyId,
): ProjectionInput & { strategy: StrategyId } {
  return { ...input, payout: { ...input.payout, drawdown: undefined }, strategy };
}

/**
 * The central scenario, which is quick, with the range of the year that the headline shows. That is
 * `result`'s for the first year. For a later one, every scenario has to be followed.
 */
export async function retirementOf(
  input: ProjectionInput,
  result: StrategyResult,
  options?: RunOptions,
  engine = { projectRetirement },
): Promise<Retirement> {
  const request = levelRequest(input, result.id);
  const central = await engine.projectRetirement(
    { ...request, central: true },
    { signal: options?.signal },
  );
  const { lead, phases } = headlineOf(central, { period: "year", afterTax: true });
  if (lead !== phases[0]) return engine.projectRetirement(request, options);
  const { income, netIncome = income } = result;
  const years = central.years.map((year, i) => (i === 0 ? { ...year, income, netIncome } : year));
  return { ...central, years };
}

export async function calculateAnswer(
  choice: Choice,
  options?: RunOptions,
  engine = { project, projectRetirement },
): Promise<Answer> {
  const input = await checkInput(choice.input);
  const ids = input.strategies ?? [
    ...BUILT_IN,
    ...(input.customStrategies ?? []).map(({ id }) => id),
  ];
  const chosenId = chosenStrategy(ids, choice.strategy);
  const projection = await engine.project({ ...input, strategies: [chosenId] }, options);
  const [chosen] = projection.strategies;
  const retirement =
    chosen && (await retirementOf(input, chosen, { signal: options?.signal }, engine));
  return { choice, input, ids, chosenId, projection, chosen, retirement };
}

export function outcomeOf(answer: Answer, asked: View): Outcome {
  const { input, retirement, chosen } = answer;
  const isTaxed = hasTax(input);
  const view = { period: asked.period, afterTax: asked.afterTax && isTaxed };
  const isTargetAfterTax = isTaxed && input.member.targetBasis === "net";
  const targetView = { ...view, afterTax: isTargetAfterTax };
  const isTyped = input.member.targetIncome !== undefined;
  return {
    ...answer,
    view,
    hasTax: isTaxed,
    isTargetAfterTax,
    headline: retirement && headlineOf(retirement, view),
    verdict: retirement && verdictOf(retirement, chosen?.chanceOfTarget ?? 0, targetView, isTyped),
  };
}
