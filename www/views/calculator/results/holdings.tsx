// What the chosen strategy holds, year by year.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { StrategyResult } from "../../../api/calculator.js";
import { LineChart } from "../../../charts/line-chart.js";
import { useWording } from "../wording.js";
import { Switch } from "./controls.js";

const ASSET_LOOKS = { equities: 0, bonds: 4, matching: 2, cash: 1 };
type Asset = keyof typeof ASSET_LOOKS;

export default function Holdings({ result }: { result: StrategyResult }): JSX.Element {
  const wording = useWording();
  const { t, format } = wording;
  const [view, setView] = useState<"byAge" | "byFunding">("byAge");
  const { holdings, path } = result;
  const byFunding = view === "byFunding" ? holdings.byFunding : undefined;
  const name = wording.name(result.id);
  const percent = (share: number): string => format.percent(share);
  const shares: Partial<Record<Asset, number[]>> = byFunding
    ? { equities: byFunding.equities, matching: byFunding.equities.map((share) => 1 - share) }
    : holdings;
  const series = (Object.keys(ASSET_LOOKS) as Asset[]).flatMap((asset) => {
    const values = shares[asset]?.map((share) => Number(share.toFixed(3)));
    if (!values?.some((share) => share > 0)) return [];
    // The last year's mix is held until the day of retirement.
    if (!byFunding) values.push(...values.slice(-1));
    return { label: t(`holdings.${asset}`), values, look: ASSET_LOOKS[asset] };
  });
  const lead = byFunding
    ? t("holdings.at", { name, age: byFunding.age })
    : t("holdings.average", { name });
  const fundingLabel = t(result.id === "floor" ? "holdings.floorFunding" : "holdings.funding");
  return (
    <div class="stack">
      <p class="lead">{lead}</p>
      {holdings.byFunding && (
        <Switch
          label={t("holdings.view")}
          value={view}
          values={["byAge", "byFunding"]}
          nameOf={(value) => t(`holdings.${value}`)}
          onChange={setView}
        />
      )}
      <LineChart
        title={t("holdings.chart", { name })}
        hideTitle
        stacked
        height={holdings.byFunding ? 13 : 16}
        x={byFunding?.funding ?? path.map(({ age }) => age)}
        xAxis={
          byFunding
            ? { label: fundingLabel, format: percent }
            : { label: t("balance.age"), format: String, whole: true }
        }
        yAxis={{ label: t("holdings.axis"), format: percent, min: 0, max: 1 }}
        series={series}
        rules={byFunding ? [{ label: t("holdings.enough"), x: 1 }] : []}
      />
    </div>
  );
}
