// The four spending rules on the same scenarios, with what each gives up.

import type { JSX } from "preact";
import { projectRetirement, type Retirement } from "../../../../api/calculator.js";
import type { TableData } from "../../../../charts/data-table.js";
import { TableBehind } from "../../../../charts/figure.js";
import type { RunOptions } from "../../../../worker/engine.js";
import { UseButton } from "../controls.js";
import { Figured } from "../figured.js";
import { about } from "../rounding.js";
import { inTurn, useFollowUp } from "../use-follow-up.js";
import {
  DRAWDOWN,
  drawdownOf,
  type Request,
  RULES,
  type Rule,
  type RuleProps,
  type SetAside,
  underRule,
  withDrawdown,
} from "./drawdown.js";
import { isLocked } from "./fields.js";
import type { Figures } from "./figures.js";

function compare({ request, aside }: { request: Request; aside: SetAside }, options: RunOptions) {
  return inTurn(RULES, options, async (rule, options) => {
    const ruled = withDrawdown(request, underRule(drawdownOf(request), rule, aside));
    return { rule, retirement: await projectRetirement(ruled, options) };
  });
}

export function Rules(props: RuleProps & { figures: Figures; aside: SetAside }): JSX.Element {
  const { figures, editor, request, aside } = props;
  const { t, unit } = figures;
  const run = useFollowUp(compare, { request, aside });
  const compared = run.calculation.result;
  const measures = measuresOf(figures);
  const { rule: inUse, minimum } = drawdownOf(request);
  const table = (): TableData => ({
    columns: [{ label: t("input.payout.drawdown.rule") }, ...measures],
    rows: (compared ?? []).map(({ rule, retirement }) => [
      t(`rule.${rule}.name`),
      ...measures.map(({ of }) => of(retirement)),
    ]),
  });

  function use(rule: Rule): void {
    const description = t("rules.applied", { name: t(`rule.${rule}.name`) });
    editor.apply(description, [{ field: DRAWDOWN, value: props.switchTo(rule) }]);
  }

  return (
    <>
      <p class="hint">
        {t("rules.lead", { unit })} {minimum === undefined && t("rules.noMinimum")}
      </p>
      <Figured run={run}>
        <div class="tiles">
          {compared?.map(({ rule, retirement }) => (
            <section key={rule} class={rule === inUse ? "tile in-use" : "tile"} part="suggestion">
              <h3>{t(`rule.${rule}.name`)}</h3>
              <p class="hint">{t(`rule.${rule}.note`)}</p>
              <dl class="pairs">
                {measures.map(({ label, of, format }) => (
                  <div key={label}>
                    <dt>{label}</dt>
                    <dd>{format(of(retirement))}</dd>
                  </div>
                ))}
              </dl>
              {(rule === inUse || !isLocked(editor, "rule")) && (
                <UseButton isInUse={rule === inUse} onUse={() => use(rule)}>
                  {t(rule === inUse ? "rules.inUse" : "rules.use")}
                  <span class="unseen">: {t(`rule.${rule}.name`)}</span>
                </UseButton>
              )}
            </section>
          ))}
        </div>
        {compared && <TableBehind title={t("rules.title")} table={table} />}
      </Figured>
    </>
  );
}

interface Measure {
  label: string;
  unit?: string;
  of(retirement: Retirement): number;
  format(value: number): string;
}

function measuresOf({ t, format, taxed, perPeriod, chance, unit }: Figures): Measure[] {
  const income = (label: string, of: Measure["of"]): Measure => ({
    label,
    unit,
    of: (retirement) => perPeriod(of(retirement)),
    format: format.money,
  });
  const lowest = (all: Retirement) => taxed(all.lowestIncome, all.lowestNetIncome);
  return [
    income(t("rules.first"), ({ years: [it] }) => taxed(it?.income, it?.netIncome)?.p50 ?? 0),
    income(t("drawdown.lowest.typical"), (all) => lowest(all).p50),
    income(t("drawdown.lowest"), (all) => lowest(all).p5),
    { label: t("drawdown.chance"), of: (all) => all.chanceOfShortfall, format: chance },
    { label: t("rules.left"), of: (all) => about(all.finalBalance.p50), format: format.money },
  ];
}
