// Figures 11 to 13: individual accounts, against fixed mixes and against the plan.
import type { JSX } from "preact";
import type { AccountCohort, PlanReplay, TargetBenefitStudy } from "../../api/target-benefit.js";
import { type Band, LineChart, type Series } from "../../charts/line-chart.js";
import { useFormat } from "../../ui/context.js";
import { Card, Notice, Stats } from "../../ui/controls.js";
import { figureNote, rangeOf, share, useAxes, valueLabel } from "./charts.js";
import { useWords } from "./texts.js";

export function Accounts({ study }: { study: TargetBenefitStudy }): JSX.Element {
  const [t, format, axes] = [useWords(), useFormat(), useAxes()];
  const { accounts, plan, sweeps, terms } = study;
  if (accounts.cohorts.length === 0) {
    return (
      <Card title={t("accounts")}>
        <Notice>{t("accounts.none")}</Notice>
      </Card>
    );
  }
  const retirements = accounts.cohorts.map(({ lastYear }) => lastYear);
  const retired = { ...axes.year, label: t("accounts.retired") };
  const aiming = (rate = NaN): string => t("accounts.optimal", { rate: share(rate, format) });
  const rates = (replay: PlanReplay): number[] =>
    replay.years.slice(-retirements.length).map((year) => year.replacementRate);
  const ratesOf = (cohorts: AccountCohort[]): number[] =>
    cohorts.map((cohort) => cohort.replacementRate);
  const mixes = accounts.byMix.map(({ mix, riskyShare, cohorts }) => ({
    mix,
    label: t(`mix.${mix}`, { share: format.percent(riskyShare) }),
    cohorts,
  }));
  const versus = [
    { label: t("accounts.plan"), values: rates(plan) },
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
    const label = t("accounts.variant", { label: valueLabel(term, last.value, t, format) });
    return [{ label, values: rates(last.plan) }];
  });
  return (
    <Card title={t("accounts")} lead={t("accounts.lead")}>
      <Stats
        items={headlines.map(({ label, values }) => ({ label, value: rangeOf(values, t, format) }))}
      />
      <p class="hint">
        {t("accounts.ranges", { first: retirements[0] ?? "", last: retirements.at(-1) ?? "" })}
      </p>
      <Careers study={study} />
      <LineChart
        title={t("accounts.mixes")}
        note={figureNote(study, "12", t)}
        x={retirements}
        xAxis={retired}
        yAxis={{ ...axes.amount, label: t("accounts.final"), include: [0] }}
        series={[
          ...accounts.byTarget.map(({ targetRate, cohorts }) => ({
            label: aiming(targetRate),
            values: cohorts.map(({ balance }) => balance),
          })),
          ...mixes.map(({ label, cohorts }) => ({
            label,
            values: cohorts.map(({ balance }) => balance),
          })),
        ]}
      />
      <LineChart
        title={t("accounts.versus")}
        note={figureNote(study, "13", t)}
        x={retirements}
        xAxis={retired}
        yAxis={axes.rate}
        series={[...versus, ...variants]}
      />
    </Card>
  );
}

/** Figure 11. A line for every cohort is a tangle, so three stand in front of the range of all. */
function Careers({ study }: { study: TargetBenefitStudy }): JSX.Element {
  const [t, format, axes] = [useWords(), useFormat(), useAxes()];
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
    <LineChart
      title={t("accounts.paths", { rate: share(study.terms.accountTargetRate ?? NaN, format) })}
      note={figureNote(study, "11", t)}
      x={years}
      xAxis={axes.year}
      yAxis={{ ...axes.amount, label: t("accounts.balance") }}
      series={all.filter((_, index) => drawn.includes(index))}
      bands={all.length > drawn.length ? [range] : []}
      table={() => ({
        columns: [axes.year, ...all.map(({ label }) => ({ label, format: axes.amount.format }))],
        rows: years.map((year, k) => [year, ...all.map(({ values }) => values[k])]),
      })}
    />
  );
}
