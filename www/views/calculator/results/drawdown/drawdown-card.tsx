// "Will it last?": the savings stay invested after retirement, and the member spends from them.

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { projectRetirement, type Retirement } from "../../../../api/calculator.js";
import { fan } from "../../../../charts/fan.js";
import { LineChart } from "../../../../charts/line-chart.js";
import { Stats } from "../../../../ui/controls.js";
import type { PlanEditor } from "../../state/plan-editor.js";
import { Figured } from "../figured.js";
import { LazyFold } from "../lazy-fold.js";
import type { Outcome } from "../outcome.js";
import { spreadLabels } from "../results-table.js";
import { about, eachLevel } from "../rounding.js";
import { useFollowUp } from "../use-follow-up.js";
import {
  DRAWDOWN,
  type Drawdown,
  drawdownOf,
  type Rule,
  type SetAside,
  setAside,
  takesIncome,
  underRule,
  withDrawdown,
} from "./drawdown.js";
import { DEFAULTS, OtherFields, RuleFields } from "./fields.js";
import { type Figures, useFigures } from "./figures.js";
import { Replay } from "./replay.js";
import { Rules } from "./rules.js";
import { Spend } from "./spend.js";

export default function DrawdownCard(props: { outcome: Outcome; editor: PlanEditor }): JSX.Element {
  const { outcome, editor } = props;
  const figures = useFigures(outcome);
  const { t, format } = figures;
  const drawdown = drawdownOf(outcome.input);
  const { rule, equities = DEFAULTS.equities } = drawdown;
  const request = { ...withDrawdown(outcome.input, drawdown), strategy: outcome.chosenId };
  const run = useFollowUp(projectRetirement, outcome.chosen && request);
  const retirement = run.calculation.result;
  const [aside, putAside] = useState<SetAside>({ rates: {} });

  /** The plan's drawdown under another rule. What was typed for the old rule comes back with it. */
  function switchTo(next: Rule): Drawdown {
    const current = drawdownOf(editor.plan.input);
    putAside(setAside(current, aside));
    return underRule(current, next, aside);
  }

  if (!outcome.chosen) return <p>{t("lasting.noStrategy")}</p>;
  const shared = { figures, editor, request, switchTo };
  return (
    <div class="stack spending drawdown">
      <p>
        {t(outcome.input.partner ? "lasting.lead.couple" : "lasting.lead", {
          equities: format.percent(equities),
          age: figures.age(outcome.retirement?.years.at(-1)?.age ?? 0) + 1,
        })}
      </p>
      <RuleFields figures={figures} onRule={(next) => editor.set(DRAWDOWN, switchTo(next))} />
      <p class="hint">
        {t("drawdown.paper", { name: t(`rule.${rule}.name`), note: t(`rule.${rule}.note`) })}
      </p>
      <Figured run={run}>
        {retirement && <Shortfalls {...{ retirement, drawdown, figures }} />}
      </Figured>
      <div class="folds">
        <LazyFold open class="part fans" title={t("drawdown.fans")}>
          <Figured run={run} isExplained>
            {retirement && <Fans {...{ retirement, drawdown, figures }} />}
            {retirement && (
              <p class="hint">
                {t("drawdown.left", {
                  typical: figures.balance(retirement.finalBalance.p50),
                  poor: figures.balance(retirement.finalBalance.p5),
                })}{" "}
                {takesIncome(rule) && drawdown.income === undefined && t("drawdown.ownLevel")}{" "}
                {outcome.input.country !== undefined && t("drawdown.legalMinimum")}
              </p>
            )}
          </Figured>
        </LazyFold>
        <LazyFold class="part spend" title={t("spend.title")}>
          <Spend {...shared} />
        </LazyFold>
        <LazyFold class="part rules" title={t("rules.title")}>
          <Rules {...shared} aside={aside} />
        </LazyFold>
        <LazyFold class="part replay" title={t("replay.title")}>
          <Replay {...{ outcome, request }} />
        </LazyFold>
        <LazyFold class="part settings on-screen" title={t("drawdown.settings")}>
          <OtherFields figures={figures} />
        </LazyFold>
      </div>
    </div>
  );
}

interface Shown {
  retirement: Retirement;
  drawdown: Drawdown;
  figures: Figures;
}

/** A rule can avoid every shortfall by cutting the income, so the chance never stands alone. */
function Shortfalls({ retirement, drawdown, figures }: Shown): JSX.Element {
  const { t, income, unit } = figures;
  const lowest = figures.taxed(retirement.lowestIncome, retirement.lowestNetIncome);
  const { minimum, afterTax = false } = drawdown;
  return (
    <div class="stack shortfalls" role="status">
      <Stats
        items={[
          {
            label: t("drawdown.chance"),
            value: figures.chance(retirement.chanceOfShortfall),
            note:
              minimum === undefined
                ? t("drawdown.chance.asked")
                : t("drawdown.chance.minimum", {
                    minimum: figures.exactIncome(minimum),
                    unit: figures.unitOf(afterTax),
                  }),
          },
          { label: t("drawdown.lowest"), value: income(lowest.p5), note: unit },
        ]}
      />
      {retirement.years.some(({ survivor }) => survivor) && (
        <p class="hint">{t("drawdown.lowest.alone")}</p>
      )}
    </div>
  );
}

function Fans({ retirement: { years }, drawdown, figures }: Shown): JSX.Element {
  const { t, axes, taxed, perPeriod } = figures;
  const spread = spreadLabels(t);
  const { minimum, afterTax = false } = drawdown;
  const common = { x: years.map(({ age }) => figures.age(age)), xAxis: axes.age, height: 13 };
  const incomes = years.map((year) => eachLevel(taxed(year.income, year.netIncome), perPeriod));
  const balances = years.map(({ balance }) => eachLevel(balance, about));
  const alone = years.find(({ survivor }) => survivor);
  // A minimum on the other side of tax cannot be read against this chart.
  const showsMinimum = minimum !== undefined && figures.unitOf(afterTax) === figures.unit;
  return (
    <div class="columns">
      <LineChart
        {...common}
        {...fan(incomes, spread)}
        title={t("drawdown.fan.income")}
        yAxis={axes.income}
        rules={[
          ...(showsMinimum ? [{ label: t("drawdown.minimum"), y: perPeriod(minimum) }] : []),
          ...(alone ? [{ label: t("drawdown.alone"), x: figures.age(alone.age) }] : []),
        ]}
      />
      <LineChart
        {...common}
        {...fan(balances, spread)}
        title={t("drawdown.fan.balance")}
        yAxis={axes.balance}
      />
    </div>
  );
}
