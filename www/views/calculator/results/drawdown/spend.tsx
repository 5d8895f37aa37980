// The reverse question: the highest steady income that lasts with a chosen chance.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { projectRetirement, type Retirement, solveIncome } from "../../../../api/calculator.js";
import { NumberField } from "../../../../ui/number-field.js";
import type { RunOptions } from "../../../../worker/engine.js";
import { InputError } from "../../../../worker/errors.js";
import { UseButton } from "../controls.js";
import { Figured } from "../figured.js";
import { useFollowUp } from "../use-follow-up.js";
import {
  DRAWDOWN,
  drawdownOf,
  type Request,
  type RuleProps,
  underRule,
  withDrawdown,
} from "./drawdown.js";
import { isLocked } from "./fields.js";
import type { Figures } from "./figures.js";

interface Found {
  chance: number;
  afterTax: boolean;
  spending?: { income: number; retirement: Retirement };
}

/**
 * The question leaves the minimum out. With one that the pensions cover, no income however high
 * would count as a shortfall.
 */
function steady(request: Request): Request {
  const level = underRule(drawdownOf(request), "level", { rates: {} });
  return withDrawdown(request, { ...level, income: undefined, minimum: undefined });
}

async function find(
  { request, chance }: { request: Request; chance: number },
  options: RunOptions,
): Promise<Found> {
  const drawdown = drawdownOf(request);
  const found = { chance, afterTax: drawdown.afterTax ?? false };
  const highest = (await solveIncome({ ...request, chance }, options)).income;
  if (highest === null || highest < 1) return found;
  // Rounded down, so that the amount which is applied still has the chance.
  const step = 10 ** Math.max(0, Math.floor(Math.log10(highest)) - 2);
  const income = Math.floor(highest / step) * step;
  const spent = withDrawdown(request, { ...drawdown, income });
  const retirement = await projectRetirement(spent, { signal: options.signal });
  return { ...found, spending: { income, retirement } };
}

export function Spend(props: RuleProps & { figures: Figures }): JSX.Element {
  const { figures, editor, request } = props;
  const { t } = figures;
  const [chance, setChance] = useState(0.9);
  const isAsked = !Number.isNaN(chance);
  const run = useFollowUp(find, isAsked ? { request: steady(request), chance } : undefined);
  const { result: found, error } = run.calculation;
  const spending = found?.spending;
  const { rule, minimum = 0, income: planned } = drawdownOf(request);
  const words = found && {
    // That every scenario lasted does not make it certain.
    chance: found.chance === 1 ? figures.chance(1) : figures.rate(found.chance),
    income: figures.exactIncome(spending?.income ?? 0),
    unit: figures.unitOf(found.afterTax),
  };
  const isBelowMinimum = spending !== undefined && spending.income < minimum;
  const isInUse = rule === "level" && planned === spending?.income;
  const isFixed = isLocked(editor, "income") || (rule !== "level" && isLocked(editor, "rule"));

  function apply(): void {
    if (!run.isCurrent) return;
    const value = { ...props.switchTo("level"), income: spending?.income };
    editor.apply(t("spend.applied", words), [{ field: DRAWDOWN, value }]);
  }

  return (
    <>
      <NumberField
        name="chance"
        label={t("spend.chance")}
        kind="percent"
        slider={{ min: 0.5, max: 0.99, step: 0.01 }}
        value={chance}
        error={error}
        onChange={(value = NaN) => setChance(value)}
      />
      <Figured run={run} isExplained={error instanceof InputError && error.field === "chance"}>
        {found && !spending && <p>{t("spend.none", words)}</p>}
        {spending && (
          <div class="tile" part="suggestion">
            <p>{t("spend.found", words)}</p>
            <p role="status">
              <strong class="amount">{words?.income}</strong> {words?.unit}
            </p>
            <p class="hint">
              {t("spend.detail", {
                lowest: figures.income(
                  (found.afterTax
                    ? spending.retirement.lowestNetIncome
                    : spending.retirement.lowestIncome
                  ).p5,
                ),
                left: figures.balance(spending.retirement.finalBalance.p50),
              })}
            </p>
            <p class="hint">{t("spend.note")}</p>
            {isBelowMinimum && (
              <p>{t("spend.belowMinimum", { minimum: figures.exactIncome(minimum) })}</p>
            )}
            {(isInUse || !(isBelowMinimum || isFixed)) && (
              <UseButton isInUse={isInUse} onUse={apply}>
                {t(isInUse ? "rules.inUse" : "spend.apply")}
              </UseButton>
            )}
          </div>
        )}
      </Figured>
    </>
  );
}
