// Figures 1 to 10: the plan's benefits, investments and fund.
import type { JSX } from "preact";
import type { TargetBenefitStudy } from "../../api/target-benefit.js";
import { LineChart } from "../../charts/line-chart.js";
import { useFormat } from "../../ui/context.js";
import { Card, Segments, SelectField } from "../../ui/controls.js";
import { figureNote, Maps, SweepChart, share, TermChoice, useAxes } from "./charts.js";
import type { Charts } from "./settings.js";
import { useWords } from "./texts.js";

interface Props {
  study: TargetBenefitStudy;
  charts: Charts;
  choose(chart: keyof Charts, value: string | number): void;
}

/** Which of the paper's figures a sweep of each term stands for. */
const BENEFIT_FIGURES = {
  targetRate: "5",
  targetFundGrowth: "6",
  benefitWeight: "1",
  fundWeight: "1",
};
const INVESTMENT_FIGURES = {
  targetRate: "7",
  targetFundGrowth: "7",
  benefitWeight: "3",
  fundWeight: "3",
};
const FUND_FIGURES = { initialFundMultiple: "9(b)", targetFundGrowth: "9(a)", targetRate: "9(c)" };

const MAPS = {
  weights: { of: "weightMap", column: "benefit", figure: "2(a, b)" },
  gaps: { of: "weightMap", column: "gap", figure: "2(c, d)" },
  targets: { of: "targetMap", column: "benefit", figure: "8(a, b)" },
} as const;

const keysOf = <Key extends string>(table: Record<Key, unknown>) => Object.keys(table) as Key[];

/** A link may name anything, so a choice that is not in the table becomes its first. */
const among = <Key extends string>(table: Record<Key, unknown>, choice: string) =>
  (Object.hasOwn(table, choice) ? choice : keysOf(table)[0]) as Key;

export function Benefits({ study, charts, choose }: Props): JSX.Element {
  const [t, axes] = [useWords(), useAxes()];
  const term = among(BENEFIT_FIGURES, charts.benefits);
  const shown = among(MAPS, charts.maps);
  const { of, column, figure } = MAPS[shown];
  const chart = (column: "benefit" | "gap" | "replacementRate", panel: string) => (
    <SweepChart
      {...{ study, term }}
      title={t(column)}
      figure={`${BENEFIT_FIGURES[term]}(${panel})`}
      axis={column === "replacementRate" ? axes.rate : axes.amount}
      read={(year) => year[column]}
    />
  );
  return (
    <Card title={t("benefits")} lead={t("benefits.lead", { years: study.terms.payoutYears ?? "" })}>
      <TermChoice
        terms={keysOf(BENEFIT_FIGURES)}
        value={term}
        onChange={(value) => choose("benefits", value)}
      />
      {chart("replacementRate", "c")}
      <div class="columns">
        {chart("benefit", "a")}
        {chart("gap", "b")}
      </div>
      <Segments
        label={t("maps")}
        value={shown}
        options={keysOf(MAPS).map((value) => ({ value, label: t(`maps.${value}`) }))}
        onChange={(value) => choose("maps", value)}
      />
      <Maps {...{ study, of, figure }} what={t(column)} read={(year) => year[column]} />
    </Card>
  );
}

export function Investments({ study, charts, choose }: Props): JSX.Element {
  const [t, format, axes] = [useWords(), useFormat(), useAxes()];
  const term = among(INVESTMENT_FIGURES, charts.investments);
  const { assets, plan } = study;
  const asset = charts.asset in assets ? charts.asset : 0;
  const what = t("invested", { asset: assets[asset] ?? "" });
  const x = plan.years.map(({ year }) => year);
  const perAsset = (list: "invest" | "shares") =>
    assets.map((label, i) => ({
      label,
      values: plan.years.map((year) => year[list]?.[i]),
      look: 1 + (i % 7),
    }));
  const isLeveraged = (plan.peakLeverage?.leverage ?? 0) > 20;
  const shareLabel = t("investments.share");
  return (
    <Card title={t("investments")} lead={t("investments.lead")}>
      <div class="columns">
        <LineChart
          title={t("investments.amounts")}
          note={figureNote(study, "4(a)", t)}
          x={x}
          xAxis={axes.year}
          yAxis={axes.amount}
          series={[
            { label: t("openingFund"), values: plan.years.map((year) => year.openingFund) },
            ...perAsset("invest"),
          ]}
        />
        <LineChart
          title={t("investments.shares")}
          note={figureNote(study, "4(b)", t)}
          x={x}
          xAxis={axes.year}
          yAxis={{
            label: isLeveraged ? t("logScale", { label: shareLabel }) : shareLabel,
            format: (value) => t("times", { value: format.number(value, 2) }),
            tickFormat: (value) => t("times", { value: format.compact(value) }),
            ...(isLeveraged && { scale: "symlog", linearWithin: 1 }),
          }}
          series={perAsset("shares")}
        />
      </div>
      {assets.length > 1 && (
        <SelectField
          label={t("investments.asset")}
          value={String(asset)}
          options={assets.map((label, i) => ({ value: String(i), label }))}
          onChange={(value) => choose("asset", Number(value))}
        />
      )}
      <TermChoice
        terms={keysOf(INVESTMENT_FIGURES)}
        value={term}
        onChange={(value) => choose("investments", value)}
      />
      <SweepChart
        {...{ study, term }}
        title={what}
        figure={INVESTMENT_FIGURES[term]}
        axis={axes.amount}
        read={(year) => year.invest[asset]}
      />
      <Maps
        {...{ study, what }}
        of="targetMap"
        ranked
        figure="8(c, d)"
        read={(year) => year.invest[asset] ?? NaN}
      />
    </Card>
  );
}

export function Funding({ study, charts, choose }: Props): JSX.Element {
  const [t, format, axes] = [useWords(), useFormat(), useAxes()];
  const term = among(FUND_FIGURES, charts.funding);
  return (
    <Card title={t("funding")} lead={t("funding.lead")}>
      <TermChoice
        terms={keysOf(FUND_FIGURES)}
        value={term}
        onChange={(value) => choose("funding", value)}
      />
      <div class="columns">
        <SweepChart
          {...{ study, term }}
          title={t("fund")}
          figure={FUND_FIGURES[term]}
          axis={axes.amount}
          read={(year) => year.fund}
        />
        <SweepChart
          {...{ study, term }}
          title={t("fundingRatio")}
          figure="10"
          axis={{ label: t("funding.axis"), format: (value) => share(value, format) }}
          read={(year) => year.fundingRatio}
        />
      </div>
    </Card>
  );
}
