// Figures 1 to 10: the plan's benefits, investments and fund.
import type { JSX } from "preact";
import type { PlanYear } from "../../api/target-benefit.js";
import { Card } from "../../ui/controls.js";
import { logScaled } from "../study-charts.js";
import { Choice, oneOf } from "../study-fields.js";
import {
  Figure,
  Maps,
  type Reading,
  type StudyProps,
  SweepChart,
  type Term,
  useDrawing,
} from "./charts.js";
import type { Charts } from "./settings.js";
import { useWords, type Words } from "./texts.js";

type Props = StudyProps & { charts: Charts };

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

type Column = "benefit" | "gap" | "replacementRate" | "fund" | "fundingRatio";
const readingOf = (key: Column, t: Words): Reading => ({ title: t(key), read: (it) => it[key] });

function TermChoice({ path, among }: { path: string; among: Term[] }): JSX.Element {
  const t = useWords();
  return <Choice {...{ path, among }} label={t("compare")} labelOf={(term) => t(`term.${term}`)} />;
}

export function Benefits({ study, charts }: Props): JSX.Element {
  const { t, axes } = useDrawing();
  const term = oneOf(keysOf(BENEFIT_FIGURES), charts.benefits);
  const { of, column, figure } = MAPS[oneOf(keysOf(MAPS), charts.maps)];
  const chart = (column: Column, panel: string, axis = axes.amount): JSX.Element => {
    const figure = `${BENEFIT_FIGURES[term]}(${panel})`;
    return <SweepChart {...{ study, term, figure, axis }} {...readingOf(column, t)} />;
  };
  return (
    <Card title={t("benefits")} lead={t("benefits.lead", { years: study.terms.payoutYears ?? "" })}>
      <TermChoice path="charts.benefits" among={keysOf(BENEFIT_FIGURES)} />
      {chart("replacementRate", "c", axes.rate)}
      <div class="columns">
        {chart("benefit", "a")}
        {chart("gap", "b")}
      </div>
      <Choice path="charts.maps" among={keysOf(MAPS)} />
      <Maps {...{ study, of, figure }} {...readingOf(column, t)} />
    </Card>
  );
}

export function Investments({ study, charts }: Props): JSX.Element {
  const { t, format } = useDrawing();
  const term = oneOf(keysOf(INVESTMENT_FIGURES), charts.investments);
  const { assets, plan } = study;
  const asset = charts.asset in assets ? charts.asset : 0;
  const title = t("invested", { asset: assets[asset] ?? "" });
  const perAsset = (list: "invest" | "shares") =>
    assets.map((label, i) => ({
      label,
      values: plan.years.map((year) => year[list]?.[i]),
      look: 1 + (i % 7),
    }));
  const isLeveraged = (plan.peakLeverage?.leverage ?? 0) > 20;
  const multiples = {
    label: t("investments.share"),
    format: (value: number) => t("times", { value: format.number(value, 2) }),
    tickFormat: (value: number) => t("times", { value: format.compact(value) }),
  };
  const fund = { label: t("openingFund"), values: plan.years.map((year) => year.openingFund) };
  const read = (year: PlanYear): number => year.invest[asset] ?? NaN;
  return (
    <Card title={t("investments")} lead={t("investments.lead")}>
      <div class="columns">
        <Figure
          study={study}
          figure="4(a)"
          title={t("investments.amounts")}
          series={[fund, ...perAsset("invest")]}
        />
        <Figure
          study={study}
          figure="4(b)"
          title={t("investments.shares")}
          yAxis={isLeveraged ? logScaled(multiples, t) : multiples}
          series={perAsset("shares")}
        />
      </div>
      {assets.length > 1 && (
        <Choice
          path="charts.asset"
          among={[...assets.keys()]}
          labelOf={(i) => assets[i] ?? ""}
          asList
        />
      )}
      <TermChoice path="charts.investments" among={keysOf(INVESTMENT_FIGURES)} />
      <SweepChart {...{ study, term, title, read }} figure={INVESTMENT_FIGURES[term]} />
      <Maps {...{ study, title, read }} of="targetMap" ranked figure="8(c, d)" />
    </Card>
  );
}

export function Funding({ study, charts }: Props): JSX.Element {
  const { t, share } = useDrawing();
  const term = oneOf(keysOf(FUND_FIGURES), charts.funding);
  const axis = { label: t("funding.axis"), format: share };
  return (
    <Card title={t("funding")} lead={t("funding.lead")}>
      <TermChoice path="charts.funding" among={keysOf(FUND_FIGURES)} />
      <div class="columns">
        <SweepChart {...{ study, term }} {...readingOf("fund", t)} figure={FUND_FIGURES[term]} />
        <SweepChart {...{ study, term, axis }} {...readingOf("fundingRatio", t)} figure="10" />
      </div>
    </Card>
  );
}
