// The drawdown that the card shows, which the plan holds only once the member has changed it.
import type { ProjectionInput, StrategyId } from "../../../../api/calculator.js";
import { setAt } from "../../../../ui/paths.js";
import { hasTax } from "../../state/plan.js";
import type { PlanEditor } from "../../state/plan-editor.js";

export type Drawdown = NonNullable<NonNullable<ProjectionInput["payout"]>["drawdown"]>;
export type Rule = Drawdown["rule"];

/** What `projectRetirement` is given. */
export type Request = ProjectionInput & { strategy: StrategyId };

/** For the parts of the card that can change the rule. */
export interface RuleProps {
  editor: PlanEditor;
  request: Request;
  switchTo(rule: Rule): Drawdown;
}

export const DRAWDOWN = "payout.drawdown";
export const RULES: readonly Rule[] = ["level", "percent", "flexible", "guardrails"];

/** A member thinks of spending as after tax, so that is how the page starts. */
export function drawdownOf(input: ProjectionInput): Drawdown {
  return input.payout?.drawdown ?? { rule: "level", ...(hasTax(input) && { afterTax: true }) };
}

export function withDrawdown<Input extends ProjectionInput>(
  input: Input,
  drawdown: Drawdown | undefined,
): Input {
  return setAt(input, DRAWDOWN, drawdown);
}

export function takesIncome(rule: Rule): boolean {
  return rule === "level" || rule === "guardrails";
}

/** What was entered for rules that are not in use. `rate` means another thing under each. */
export interface SetAside {
  income?: number;
  rates: Partial<Record<Rule, number>>;
}

export function setAside(drawdown: Drawdown, earlier: SetAside): SetAside {
  const { rule, income, rate } = drawdown;
  return takesIncome(rule)
    ? { ...earlier, income }
    : { ...earlier, rates: { ...earlier.rates, [rule]: rate } };
}

/** The same drawdown under another rule, with only the settings that this rule reads. */
export function underRule(drawdown: Drawdown, rule: Rule, earlier: SetAside): Drawdown {
  const { income: _income, rate: _rate, ...shared } = drawdown;
  const { income, rates } = setAside(drawdown, earlier);
  const [key, value] = takesIncome(rule) ? ["income", income] : ["rate", rates[rule]];
  return setAt({ ...shared, rule }, key, value);
}
