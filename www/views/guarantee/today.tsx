// The closed forms at t = 0.
import type { JSX } from "preact";
import type { GuaranteeStudy } from "../../api/index.js";
import { DataTable } from "../../charts/data-table.js";
import { Card, Notice, Stats } from "../../ui/controls.js";
import { columnsOf } from "../study-charts.js";
import { Warnings } from "../warnings.js";
import { ASSETS, useDrawing, VALUES } from "./drawing.js";

const PARTS = ["speculative", "contribution", "guarantee"] as const;
const SHOCKS = ["rate", "inflation", "stock"] as const;
const BONDS = ["bond", "indexedBond"] as const;

export function TodayCard({ study }: { study: GuaranteeStudy }): JSX.Element {
  const { t, amount, share } = useDrawing();
  const { saddlePoint, affordableLivingCost } = study;
  const stats = VALUES.map((key) => ({ label: t(key), value: amount(study[key]) }));
  const headings = (["asset", "total", ...PARTS] as const).map((key) => t(`today.${key}`));
  if (typeof affordableLivingCost === "number") {
    stats.push({ label: t("today.affordable"), value: amount(affordableLivingCost) });
  }
  return (
    <Card title={t("today.title")} lead={t("today.lead")}>
      <Warnings of={[study.input.formula === "printed" && t("today.printed")]} />
      {!study.rateStaysPositive && <Notice>{t("today.feller")}</Notice>}
      <Stats items={stats} />
      <DataTable
        caption={t("today.weights")}
        columns={columnsOf(headings, share)}
        rows={ASSETS.map((asset) => [
          t(asset),
          study.weights[asset],
          ...PARTS.map((part) => (asset === "cash" ? null : study.parts[part][asset])),
        ])}
      />
      <p class="hint">{t("today.short")}</p>
      <details class="behind">
        <summary>{t("saddle.title")}</summary>
        <p class="hint">{t("saddle.caveat")}</p>
        <DataTable
          caption={t("saddle.title")}
          hideCaption
          columns={columnsOf([t("saddle.quantity"), t("saddle.value")], amount)}
          rows={[
            ...ASSETS.map((asset) => [
              t("saddle.weight", { asset: t(asset) }),
              saddlePoint.surplusWeights[asset],
            ]),
            ...SHOCKS.map((key) => [t(`saddle.${key}`), saddlePoint.worstCaseDrifts[key]]),
            ...BONDS.map((key) => [t(`saddle.${key}`), study.bondPrices[key]]),
          ]}
        />
      </details>
    </Card>
  );
}
