// What must stand beside the floor and the collective plan, when one of them is chosen.
import type { JSX } from "preact";
import type { Projection, StrategyId } from "../../../api/calculator.js";
import { Notice } from "../../../ui/controls.js";
import { isRetiringNow } from "../state/plan.js";
import type { PlanEditor } from "../state/plan-editor.js";
import { useWording } from "../wording.js";
import { LinkButton } from "./controls.js";
import type { Outcome } from "./outcome.js";

const FLOOR = "strategySettings.floor.income";

interface Props {
  outcome: Outcome;
  editor: PlanEditor;
  id: StrategyId;
  projection: Projection;
}

export function Facts({ outcome, editor, id, projection }: Props): JSX.Element | null {
  const { t, name, format, chance, rate } = useWording();
  const { input } = outcome;
  const result = projection.strategies.find((result) => result.id === id);
  if (!result) return <Unaffordable {...{ outcome, editor, id, projection }} />;
  const own = input.customStrategies?.find((custom) => custom.id === id);
  if ((own?.feeRate ?? own?.feeFixed) !== undefined) {
    const { feeRate = 0, feeFixed = 0 } = { ...input.member, ...own };
    const fees = { rate: rate(feeRate), fixed: format.money(feeFixed) };
    return <p class="fact">{t("fact.fees", { name: name(id), ...fees })}</p>;
  }
  if (isRetiringNow(input)) return null;
  const { planFunding, floorIncome, chanceBelowFloor = 0 } = result;
  if (planFunding) {
    const [poor, typical, good] = [planFunding.p5, planFunding.p50, planFunding.p95];
    const { percent } = format;
    const shares = { poor: percent(poor), typical: percent(typical), good: percent(good) };
    return <p class="fact">{t("fact.collective", { name: name(id), ...shares })}</p>;
  }
  if (floorIncome === undefined) return null;
  const floor = t("fact.floor", {
    name: name(id),
    income: format.money(floorIncome),
    chance: chance(chanceBelowFloor, input),
  });
  if (input.deflator === "prices") return <p class="fact">{floor}</p>;
  // Beside amounts measured against wages, the floor would seem to lie above the poor market.
  const measureByPrices = (): void =>
    editor.apply(t("fact.usedPrices"), [{ field: "deflator", value: "prices" }]);
  return (
    <p class="fact">
      {floor} {t("fact.floorBasis")}{" "}
      {!editor.isLocked("deflator") && (
        <LinkButton onClick={measureByPrices}>{t("fact.usePrices")}</LinkButton>
      )}
    </p>
  );
}

function Unaffordable({ editor, id, projection }: Props): JSX.Element | null {
  const { t, name, format } = useWording();
  const refused = projection.unavailable.find((strategy) => strategy.id === id);
  if (!refused) return null;
  const most = Math.floor(refused.affordableIncome);
  const income = format.money(most);
  const lower = (): void =>
    editor.apply(t("fact.usedAffordable", { income }), [{ field: FLOOR, value: most }]);
  return (
    <Notice tone="warning">
      <p>{t("fact.unaffordable", { name: name(id), income })}</p>
      {!editor.isLocked(FLOOR) && (
        <LinkButton onClick={lower}>{t("fact.useAffordable", { income })}</LinkButton>
      )}
    </Notice>
  );
}
