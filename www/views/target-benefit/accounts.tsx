// Figures 11 to 13: individual accounts, against fixed mixes and against the plan.
import type { JSX } from "preact";
import type { Band, Series } from "../../charts/line-chart.js";
import { Card, Notice, Stats } from "../../ui/controls.js";
import { columnsOf } from "../study-charts.js";
import { Figure, type StudyProps, useDrawing } from "./charts.js";

export function Accounts({ study }: StudyProps): JSX.Element {
  const { t, format, axes, share, rangeOf, valueLabel } = useDrawing();
  const { accounts, plan, sweeps, terms } = study;
  if (accounts.cohorts.length === 0) {
    return (
      <Card title={t("accounts")}>
        <Notice>{t("accounts.none")}</Notice>
      </Card>
    );
  }
  const retirements = accounts.cohorts.map(({ lastYear }) => lastYear);
  const byRetirement = {
    study,
    x: retirements,
    xAxis: { ...axes.year, label: t("accounts.retired") },
  };
  const aiming = (rate = NaN): string => t("accounts.optimal", { rate: share(rate) });
  const ratesOf = (list: { replacementRate: number }[]): number[] =>
    list.slice(-retirements.length).map(({ replacementRate }) => replacementRate);
  const mixes = accounts.byMix.map((it) => ({
    ...it,
    label: t(`mix.${it.mix}`, { share: format.percent(it.riskyShare) }),
  }));
  const optimal = accounts.byTarget.map((it) => ({ ...it, label: aiming(it.targetRate) }));
  const versus = [
    { label: t("accounts.plan"), values: ratesOf(plan.years) },
    { label: aiming(terms.targetRate), values: ratesOf(accounts.atPlanTarget) },
  ];
  const headlines = [
    ...versus,
    ...mixes
      .filter(({ mix }) => mix === "cash" || mix === "balanced")
      .map(({ label, cohorts }) => ({ label, values: ratesOf(cohorts) })),
  ];
  const variants = (["benefitWeight", "targetRate"] as const).flatMap((term): Series[] => {
    const last = sweeps[term].findLast(({ value }) => value !== terms[term]);
    if (!last) return [];
    const label = t("accounts.variant", { label: valueLabel(term, last.value) });
    return [{ label, values: ratesOf(last.plan.years) }];
  });
  return (
    <Card title={t("accounts")} lead={t("accounts.lead")}>
      <Stats items={headlines.map(({ label, values }) => ({ label, value: rangeOf(values) }))} />
      <p class="hint">
        {t("accounts.ranges", { first: retirements[0] ?? "", last: retirements.at(-1) ?? "" })}
      </p>
      <Careers study={study} />
      <Figure
        {...byRetirement}
        figure="12"
        title={t("accounts.mixes")}
        yAxis={{ ...axes.amount, label: t("accounts.final"), include: [0] }}
        series={[...optimal, ...mixes].map(({ label, cohorts }) => ({
          label,
          values: cohorts.map(({ balance }) => balance),
        }))}
      />
      <Figure
        {...byRetirement}
        figure="13"
        title={t("accounts.versus")}
        yAxis={axes.rate}
        series={[...versus, ...variants]}
      />
    </Card>
  );
}

/** Figure 11. A line for every cohort is a tangle, so three stand in front of the range of all. */
function Careers({ study }: StudyProps): JSX.Element {
  const { t, axes, share } = useDrawing();
  const years = study.plan.years.map(({ year }) => year);
  const all = study.accounts.cohorts.map(({ firstYear, lastYear, balances }) => ({
    label: String(lastYear),
    values: years.map((year) => balances[year - firstYear]),
  }));
  const drawn = [0, Math.floor(all.length / 2), all.length - 1];
  const edge = (pick: (...values: number[]) => number): number[] =>
    years.map((_, k) => pick(...all.flatMap(({ values }) => values[k] ?? [])));
  const range: Band = {
    label: t("accounts.all", { count: all.length }),
    low: edge(Math.min),
    high: edge(Math.max),
    ends: [t("accounts.lowest"), t("accounts.highest")],
  };
  return (
    <Figure
      study={study}
      figure="11"
      title={t("accounts.paths", { rate: share(study.terms.accountTargetRate) })}
      yAxis={{ ...axes.amount, label: t("accounts.balance") }}
      series={all.filter((_, index) => drawn.includes(index))}
      bands={all.length > drawn.length ? [range] : []}
      table={() => ({
        columns: columnsOf([t("year"), ...all.map(({ label }) => label)], axes.amount.format),
        rows: years.map((year, k) => [year, ...all.map(({ values }) => values[k])]),
      })}
    />
  );
}
