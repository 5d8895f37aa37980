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
import type { preview } from "../../../api/preview.js";
import { setAt } from "../../../ui/paths.js";
import type { RunOptions } from "../../../worker/engine.js";
import { BUILT_IN, type Choice, chosenStrategy, hasTax, isCertain, listOf } from "../state/plan.js";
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
  /** In a preview, the range of a later step is still to come. */
  lacksRange: boolean;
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

/** The central scenario alone, which is quick. */
export function centralOf(
  input: ProjectionInput,
  strategy: StrategyId,
  options?: RunOptions,
): Promise<Retirement> {
  return projectRetirement(
    { ...levelRequest(input, strategy), central: true },
    { signal: options?.signal },
  );
}

function leadsWithLaterStep(central: Retirement): boolean {
  const { lead, phases } = headlineOf(central, { period: "year", afterTax: true });
  return lead !== phases[0];
}

function withFirstRange(central: Retirement, { income, netIncome }: StrategyResult): Retirement {
  const years = central.years.map((year, i) => (i === 0 ? { ...year, income, netIncome } : year));
  return { ...central, years };
}

/**
 * The central scenario, with the range of the year that the headline shows. That is `result`'s for
 * the first year. For a later one, every scenario has to be followed.
 */
export async function retirementOf(
  input: ProjectionInput,
  result: StrategyResult,
  options?: RunOptions,
): Promise<Retirement> {
  const central = await centralOf(input, result.id, options);
  return leadsWithLaterStep(central)
    ? projectRetirement(levelRequest(input, result.id), options)
    : withFirstRange(central, result);
}

/** The strategies on offer. The tailored one joins them once it is chosen, if its funds are among them. */
function idsOf({ input, strategy }: Choice): StrategyId[] {
  const { strategies, customStrategies, strategySettings } = input;
  const ids = strategies ?? [...BUILT_IN, ...listOf(customStrategies).map(({ id }) => id)];
  const isOpen = !strategies || strategySettings?.tailored?.funds?.every((id) => ids.includes(id));
  return strategy === "tailored" && isOpen ? [...new Set([...ids, strategy])] : ids;
}

const projectAlone: typeof preview = async ({ strategy, ...input }, options) => ({
  projection: await project({ ...input, strategies: [strategy] }, options),
});

/** What is quick enough to follow a slider. */
export async function previewAnswer(
  choice: Choice,
  options?: RunOptions,
  run = projectAlone,
): Promise<Answer> {
  // The engine is asked for one strategy's level income, so it would check neither of these.
  const hasMore = (choice.input.strategies ?? choice.input.payout?.drawdown) !== undefined;
  const checked = hasMore ? await checkInput(choice.input) : undefined;
  const ids = idsOf(choice);
  const chosenId = chosenStrategy(ids, choice.strategy);
  const request = checked
    ? levelRequest(checked, chosenId)
    : { ...choice.input, strategy: chosenId };
  const { projection, retirement: given } = await run(request, options);
  const input = checked ?? setAt(projection.input, "strategies", undefined);
  const [chosen] = projection.strategies;
  const central = chosen && (given ?? (await centralOf(input, chosenId, options)));
  const retirement = central && withFirstRange(central, chosen);
  const lacksRange = central !== undefined && !isCertain(input) && leadsWithLaterStep(central);
  return { choice, input, ids, chosenId, projection, chosen, retirement, lacksRange };
}

export async function calculateAnswer(choice: Choice, options?: RunOptions): Promise<Answer> {
  const answer = await previewAnswer(choice, { signal: options?.signal });
  if (!answer.lacksRange) return answer;
  const retirement = await projectRetirement(levelRequest(answer.input, answer.chosenId), options);
  return { ...answer, retirement, lacksRange: false };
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
