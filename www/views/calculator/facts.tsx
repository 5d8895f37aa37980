// What must stand beside the floor and the collective plan, wherever their figures are shown.
import type { JSX } from "preact";
import type { StrategyId } from "../../api/calculator.js";
import { Notice } from "../../ui/controls.js";
import type { Outcome } from "./outcome.js";
import type { PlanEditor } from "./plan-editor.js";
import { useWording } from "./wording.js";

const FLOOR = "strategySettings.floor.income";

export function Facts(props: {
  outcome: Outcome;
  editor: PlanEditor;
  ids: StrategyId[];
}): JSX.Element {
  const { outcome, editor, ids } = props;
  const { t, name, format, chance, typed } = useWording();
  const facts = outcome.results.flatMap((result) => {
    const { id, planFunding, floorIncome, chanceBelowFloor = 0 } = result;
    if (!ids.includes(id)) return [];
    const own = outcome.input.customStrategies?.find((custom) => custom.id === id);
    if (id === outcome.chosenId && (own?.feeRate ?? own?.feeFixed) !== undefined) {
      const { feeRate = 0, feeFixed = 0 } = { ...outcome.input.member, ...own };
      const fees = { rate: typed("member.feeRate", feeRate), fixed: format.money(feeFixed) };
      return t("fact.fees", { name: name(id), ...fees });
    }
    if (planFunding) {
      const [poor = "", typical = "", good = ""] = [
        planFunding.p5,
        planFunding.p50,
        planFunding.p95,
      ].map((share) => format.percent(share));
      return t("fact.collective", { name: name(id), poor, typical, good });
    }
    if (floorIncome === undefined) return [];
    return t("fact.floor", {
      name: name(id),
      income: format.money(floorIncome),
      chance: chance(chanceBelowFloor, result),
    });
  });
  return (
    <>
      {facts.map((fact) => (
        <p key={fact} class="fact">
          {fact}
        </p>
      ))}
      {outcome.unavailable
        .filter(({ id }) => ids.includes(id))
        .map(({ id, affordableIncome }) => {
          const most = Math.floor(affordableIncome);
          const income = format.money(most);
          return (
            <Notice key={id} tone="warning">
              <p>{t("fact.unaffordable", { name: name(id), income })}</p>
              {!editor.isLocked(FLOOR) && (
                <button
                  type="button"
                  class="small"
                  part="button"
                  onClick={() => editor.set(FLOOR, most)}
                >
                  {t("fact.useAffordable", { income })}
                </button>
              )}
            </Notice>
          );
        })}
    </>
  );
}
