// The questions about how a plan invests: its weights, and the preferences behind them.
import type { JSX } from "preact";
import type { RecoveryWeights } from "../../api/recovery.js";
import type { Axis } from "../../charts/axes.js";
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
const CURVES = {
  utility: "utility",
  aversion: "riskAversion",
  share: "returnSeekingShare",
  stock: "finalStock",
} as const;

export function Holdings({ answer }: { answer: Answer }): JSX.Element {
  const { values, rows, axes } = answer;
  const { t, format, share, label, shortLabel, partLabel, axis } = useWording(values);
  const { firstMaturity, secondBond = "nominal" } = values.assets;
  const names: Record<keyof RecoveryWeights, string> = {
    stock: t("holdings.stock"),
    firstBond: t("holdings.nominal", { years: format.significant(firstMaturity ?? 5) }),
    secondBond: t(`holdings.${secondBond}`, {
      years: format.significant(secondMaturityOf(values.assets)),
    }),
    cash: t("holdings.cash"),
  };
  const preference = { label: t("preference") };
  const weights = ASSETS.map((asset) => ({ label: names[asset], format: axis.weight.format }));
  const time = format.significant(answer.time, 4);
  const isByYear = values.holdingsBy === "year";
  const curves = isByYear ? "weightsByYear" : "weightsByRatio";
  const include = extent(rows.flatMap(({ plan }) => ASSETS.map((asset) => plan[curves][asset])));
  const note = isByYear
    ? t("holdings.yearNote", { funded: share(values.funded, 1) })
    : t("holdings.ratioNote", { time });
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
        caption={t("holdings.table", { time })}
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
        caption={t("holdings.parts")}
        columns={[preference, ...weights]}
        rows={rows.flatMap(({ name, plan }) =>
          PARTS.map((part) => [
            partLabel(name, t(`holdings.${part}`)),
            ...ASSETS.map((asset) => plan.result[part][asset]),
          ]),
        )}
      />
    </>
  );
}

export function Preferences({ answer }: { answer: Answer }): JSX.Element {
  const { t, format, label, axis } = useWording(answer.values);
  const time = format.significant(answer.time, 4);
  const chart = (key: keyof typeof CURVES, scale?: Partial<Axis>): JSX.Element => {
    const [title, curve] = [t(`preferences.${key}`), CURVES[key]];
    return (
      <LineChart
        title={title}
        note={t(`preferences.${key}Note`, { time })}
        x={answer.axes.ratios}
        xAxis={axis.ratio}
        yAxis={scale ? { label: title, format: format.significant, ...scale } : axis.weight}
        series={answer.rows.map(({ name, plan }) => ({ label: label(name), values: plan[curve] }))}
      />
    );
  };
  return (
    <div class="columns">
      {chart("utility", { min: LEAST_UTILITY, max: 1 })}
      {chart("aversion", { include: [0] })}
      {chart("share")}
      {chart("stock")}
    </div>
  );
}
