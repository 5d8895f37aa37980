// The questions about how a plan invests: its weights, and the preferences behind them.
import type { JSX } from "preact";
import type { RecoveryWeights } from "../../api/recovery.js";
import { DataTable } from "../../charts/data-table.js";
import { LineChart } from "../../charts/line-chart.js";
import { type Answer, secondMaturityOf } from "./settings.js";
import { extent, useWording } from "./wording.js";

const ASSETS = ["stock", "firstBond", "secondBond", "cash"] as const;
const PARTS = ["returnSeeking", "hedging", "weights"] as const;
/** The funding ratios of the paper's Tables 8 to 11. */
const TABLE_RATIOS = [0.5, 1, 1.5];
/** Utility plunges as the ratio nears 0, which would flatten the rest of its chart. */
const LEAST_UTILITY = -2;

export function Holdings({ answer }: { answer: Answer }): JSX.Element {
  const { values, rows, axes } = answer;
  const { t, format, share, label, shortLabel, partLabel, axis } = useWording(values);
  const { firstMaturity, secondBond = "nominal" } = values.assets;
  const names: Record<keyof RecoveryWeights, string> = {
    stock: t("recovery.holdings.stock"),
    firstBond: t("recovery.holdings.nominal", { years: format.significant(firstMaturity ?? 5) }),
    secondBond: t(`recovery.holdings.${secondBond}`, {
      years: format.significant(secondMaturityOf(values.assets)),
    }),
    cash: t("recovery.holdings.cash"),
  };
  const preference = { label: t("recovery.preference") };
  const weights = ASSETS.map((asset) => ({ label: names[asset], format: axis.weight.format }));
  const time = format.significant(answer.time, 4);
  const isByYear = values.holdingsBy === "year";
  const curves = isByYear ? "weightsByYear" : "weightsByRatio";
  const include = extent(rows.flatMap(({ plan }) => ASSETS.map((asset) => plan[curves][asset])));
  const note = isByYear
    ? t("recovery.holdings.yearNote", { funded: share(values.funded, 1) })
    : t("recovery.holdings.ratioNote", { time });
  return (
    <>
      <p class="hint">{note}</p>
      <div class="columns small">
        {rows.map(({ name, plan }) => (
          <LineChart
            key={name}
            title={label(name)}
            x={isByYear ? axes.years : axes.ratios}
            xAxis={isByYear ? axis.year : axis.ratio}
            yAxis={{ ...axis.weight, include: [0, ...include] }}
            series={ASSETS.map((asset) => ({ label: names[asset], values: plan[curves][asset] }))}
          />
        ))}
      </div>
      <DataTable
        caption={t("recovery.holdings.table", { time })}
        columns={[preference, { ...axis.ratio, format: share }, ...weights]}
        rows={rows.flatMap(({ name, plan }) =>
          TABLE_RATIOS.map((ratio) => [
            shortLabel(name),
            ratio,
            ...ASSETS.map((asset) => plan.weightsByRatio[asset][axes.ratios.indexOf(ratio)]),
          ]),
        )}
      />
      <DataTable
        caption={t("recovery.holdings.parts")}
        columns={[preference, ...weights]}
        rows={rows.flatMap(({ name, plan }) =>
          PARTS.map((part) => [
            partLabel(name, t(`recovery.holdings.${part}`)),
            ...ASSETS.map((asset) => plan.result[part][asset]),
          ]),
        )}
      />
    </>
  );
}

export function Preferences({ answer }: { answer: Answer }): JSX.Element {
  const { t, format, label, axis } = useWording(answer.values);
  const chart = (curve: "utility" | "riskAversion" | "returnSeekingShare" | "finalStock") => ({
    x: answer.axes.ratios,
    xAxis: axis.ratio,
    series: answer.rows.map(({ name, plan }) => ({ label: label(name), values: plan[curve] })),
  });
  const [utility, aversion] = [
    t("recovery.preferences.utility"),
    t("recovery.preferences.aversion"),
  ];
  return (
    <div class="columns">
      <LineChart
        {...chart("utility")}
        title={utility}
        note={t("recovery.preferences.utilityNote")}
        yAxis={{ label: utility, format: format.significant, min: LEAST_UTILITY, max: 1 }}
      />
      <LineChart
        {...chart("riskAversion")}
        title={aversion}
        note={t("recovery.preferences.aversionNote")}
        yAxis={{ label: aversion, format: format.significant, include: [0] }}
      />
      <LineChart
        {...chart("returnSeekingShare")}
        title={t("recovery.preferences.share")}
        note={t("recovery.preferences.shareNote", { time: format.significant(answer.time, 4) })}
        yAxis={axis.weight}
      />
      <LineChart
        {...chart("finalStock")}
        title={t("recovery.preferences.stock")}
        note={t("recovery.preferences.stockNote")}
        yAxis={axis.weight}
      />
    </div>
  );
}
