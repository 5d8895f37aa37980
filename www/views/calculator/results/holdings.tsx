// What the chosen strategy holds, year by year.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { StrategyResult } from "../../../api/calculator.js";
import { LineChart } from "../../../charts/line-chart.js";
import { StackChart } from "../../../charts/stack-chart.js";
import { useWording } from "../wording.js";
import { Switch } from "./controls.js";

const ASSET_LOOKS = { equities: 0, bonds: 4, matching: 2, cash: 1 };
const ASSETS = Object.keys(ASSET_LOOKS) as (keyof typeof ASSET_LOOKS)[];

const rounded = (shares: number[] = []): number[] => shares.map((it) => Number(it.toFixed(3)));

export default function Holdings({ result }: { result: StrategyResult }): JSX.Element {
  const wording = useWording();
  const { t, format } = wording;
  const [view, setView] = useState<"byAge" | "byFunding">("byAge");
  const { holdings, path } = result;
  const byFunding = view === "byFunding" ? holdings.byFunding : undefined;
  const name = wording.name(result.id);
  const title = t("holdings.chart", { name });
  const percent = (share: number): string => format.percent(share);
  const axis = { label: t("holdings.axis"), format: percent, min: 0, max: 1 };
  const layers = ASSETS.map((asset) => ({
    label: t(`holdings.${asset}`),
    values: rounded(holdings[asset]),
    look: ASSET_LOOKS[asset],
  })).filter(({ values }) => values.some((share) => share > 0));
  const fundingLabel = t(result.id === "floor" ? "holdings.floorFunding" : "holdings.funding");
  const ages = { label: t("balance.age"), values: path.slice(0, -1).map(({ age }) => age) };
  return (
    <>
      {holdings.byFunding && (
        <Switch
          label={t("holdings.view")}
          value={view}
          values={["byAge", "byFunding"]}
          nameOf={(value) => t(`holdings.${value}`)}
          onChange={setView}
        />
      )}
      {byFunding ? (
        <LineChart
          title={title}
          note={t("holdings.at", { age: byFunding.age })}
          height={13}
          x={byFunding.funding}
          xAxis={{ label: fundingLabel, format: percent }}
          yAxis={{ ...axis, label: t("holdings.equities") }}
          series={[{ label: t("holdings.equities"), values: rounded(byFunding.equities) }]}
          rules={[{ label: t("holdings.enough"), x: 1 }]}
        />
      ) : (
        <StackChart note={t("holdings.average")} steps={[ages]} {...{ title, axis, layers }} />
      )}
    </>
  );
}
