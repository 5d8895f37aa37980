// How the range did against history. ranges.json is from the backtest's output: see docs/ranges.md.
import type { JSX } from "preact";
import { DataTable } from "../../charts/data-table.js";
import { useFormat, useTexts } from "../../ui/context.js";
import { Card } from "../../ui/controls.js";
import report from "./ranges.json";

type Mix = "cash" | "conservative" | "balanced" | "growth";

export function Ranges(): JSX.Element {
  const t = useTexts();
  const format = useFormat();
  const percent = (share: number): string => format.percent(share);
  const { all, byCareer, byMix } = report;
  const groups = [
    { ...all, name: t("ranges.all") },
    ...byCareer.map((group) => ({
      ...group,
      name: t("ranges.years", { years: Number(group.name) }),
    })),
    ...byMix.map((group) => ({ ...group, name: t(`ranges.${group.name as Mix}`) })),
  ];
  return (
    <Card title={t("ranges.title")}>
      <p>{t("ranges.test")}</p>
      <p>
        {t("ranges.result", {
          inside: percent(all.calibrated.inside),
          below: percent(all.calibrated.below),
          planningInside: percent(all.planning.inside),
          planningBelow: percent(all.planning.below),
        })}
      </p>
      <DataTable
        caption={t("ranges.table")}
        columns={[
          { label: t("ranges.savers") },
          { label: t("ranges.inside"), format: percent },
          { label: t("ranges.below"), format: percent },
          { label: t("ranges.planning"), format: percent },
        ]}
        rows={groups.map(({ name, calibrated, planning }) => [
          name,
          calibrated.inside,
          calibrated.below,
          planning.inside,
        ])}
      />
      <p>{t("ranges.caution")}</p>
      <p>{t("ranges.wages")}</p>
      <p class="hint">{t("ranges.source")}</p>
    </Card>
  );
}
