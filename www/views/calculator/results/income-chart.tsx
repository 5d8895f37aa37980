// Pay, and then each source of income, by age and against the target.
import type { JSX } from "preact";
import type { Retirement } from "../../../api/calculator.js";
import { type Row, StackChart } from "../../../charts/stack-chart.js";
import { useWording } from "../wording.js";
import { useAmounts } from "./amounts.js";
import { type CentralYear, centralYears } from "./central.js";
import type { Outcome } from "./outcome.js";

export function IncomeChart(props: { outcome: Outcome; retirement: Retirement }): JSX.Element {
  const { outcome, retirement } = props;
  const { input, view } = outcome;
  const { t, format, word, incomeName } = useWording();
  const { perPeriod, target } = useAmounts(outcome);
  const years = centralYears(retirement);
  const row = (label: string, amount: (year: CentralYear) => number | undefined): Row => ({
    label,
    values: years.map(amount).map((yearly) => yearly && perPeriod(yearly)),
  });
  const isDrawn = ({ values }: Row): boolean => values.some((value = 0) => value > 0);
  const pension = word("statePension", input);
  const [name, ...more] = new Set(input.incomes?.map(incomeName));
  const isNamed = more.length === 0 && !input.member.otherIncome && !input.partner?.otherIncome;

  const layers = [
    { look: 4, ...row(pension, ({ sources }) => sources.statePension) },
    { look: 1, ...row((isNamed && name) || t("source.other"), ({ sources }) => sources.other) },
    {
      look: 0,
      ...row(t("source.savings"), ({ sources }) => Math.max(0, sources.account + sources.costs)),
    },
    { look: 7, ...row(t("source.pay"), ({ pay }) => pay) },
  ].filter(isDrawn);
  const costs = row(t("source.costs"), ({ sources }) => sources.costs);
  const saved = row(t("source.saved"), ({ sources }) =>
    Math.max(0, -sources.account - sources.costs),
  );
  const tax = row(
    t(retirement.working.length > 0 ? "source.taxAndSaving" : "source.tax"),
    ({ sources, contributions }) => sources.tax + contributions,
  );
  const total = row(t(outcome.hasTax ? "source.net" : "source.total"), (year) => year.netIncome);

  const own = years.map(({ age, survivor }) => (survivor === "partner" ? undefined : age));
  const partners = years.map((year) => (year.survivor === "member" ? undefined : year.partnerAge));
  const isCouple = input.partner !== undefined;
  const firstAge = years[0]?.age ?? 0;
  const marks = retirement.pensionStarts
    // For one person, a pension that starts with their retirement needs no mark.
    .filter(({ memberAge }) => memberAge > (isCouple ? firstAge : (retirement.years[0]?.age ?? 0)))
    .map(({ owner, age, memberAge }) => ({
      label: t(`picture.starts.${isCouple ? owner : "one"}`, { pension, age }),
      step: memberAge - firstAge,
    }));
  const alone = years.findIndex(({ survivor }) => survivor !== undefined);
  const survivor = years[alone]?.survivor;
  if (survivor) marks.push({ label: t(`picture.alone.${survivor}`), step: alone });

  const note = t("picture.target.note", { amount: target });
  return (
    <StackChart
      title={t("picture.title")}
      hideTitle
      steps={
        isCouple
          ? [
              { label: t("picture.you"), values: own },
              { label: t("picture.partner"), values: partners },
            ]
          : [{ label: t("balance.age"), values: own }]
      }
      axis={{
        label: t(`picture.axis.${view.period}`),
        format: format.money,
        tickFormat: format.compactMoney,
        include: [0],
      }}
      {...{ layers, marks, total }}
      deductions={[tax, costs, saved].filter(isDrawn)}
      line={{ ...row(t("picture.target"), (year) => year.target), note }}
    />
  );
}
