// The plan year by year: which pot pays, and what that order gains over the simple ones.
import type { JSX } from "preact";
import type { Retirement } from "../../../api/calculator.js";
import { DataTable } from "../../../charts/data-table.js";
import type { RunOptions } from "../../../worker/engine.js";
import { useWording } from "../wording.js";
import { useAmounts } from "./amounts.js";
import { type CentralYear, centralYears, lumpSumOf, POTS } from "./central.js";
import { centralOf, type Outcome } from "./outcome.js";
import { inTurn, useFollowUp } from "./use-follow-up.js";
import { gainOf, type Question } from "./what-if.js";

const SIMPLE_ORDERS = ["pensionLast", "pensionFirst", "proportional"] as const;

function findOrders({ input, strategy }: Question, options: RunOptions) {
  return inTurn(SIMPLE_ORDERS, options, async (order, options) => {
    const ordered = { ...input, payout: { ...input.payout, order } };
    return { order, other: await centralOf(ordered, strategy, options) };
  });
}

export default function Years(props: { outcome: Outcome; retirement: Retirement }): JSX.Element {
  const { outcome, retirement } = props;
  const { input, chosenId: strategy, view } = outcome;
  const { t, format, word, label } = useWording();
  const { withPeriod, basis } = useAmounts(outcome);
  const hasChoice = input.member.savings !== undefined || input.partner?.savings !== undefined;
  const run = useFollowUp(findOrders, hasChoice ? { input, strategy } : undefined);
  const own = retirement.order.name;

  // The years of saving are alike, so the table starts where the first pot pays.
  const all = centralYears(retirement);
  const first = all.findIndex((year) => year.target !== undefined || year.sources.costs > 0);
  const years = all.slice(Math.max(0, first));
  const potName = (pot: (typeof POTS)[number]): string =>
    pot === "pension"
      ? word("account", input)
      : pot === "taxFree"
        ? label("member.savings.taxFree.balance", input)
        : t("pot.taxable");
  const lumpSumIn = (year: CentralYear) =>
    lumpSumOf({ lumpSums: retirement.lumpSums.filter(({ age }) => age === year.age) });
  const amounts: [string, (year: CentralYear) => number][] = [
    ...POTS.map((pot): (typeof amounts)[number] => [potName(pot), ({ pots }) => pots[pot].drawn]),
    [t("source.pay"), ({ pay }) => pay],
    [word("statePension", input), ({ sources }) => sources.statePension],
    [t("source.other"), ({ sources }) => sources.other],
    [t("source.receipts"), ({ sources }) => sources.receipts],
    [t("source.contributions"), ({ contributions }) => -contributions],
    [t("source.tax"), (year) => -year.sources.tax - year.sources.extraTax - lumpSumIn(year).tax],
    [t("source.lumpSum"), (year) => -lumpSumIn(year).cash],
    [t("source.costs"), ({ sources }) => -sources.costs],
    [t("years.income"), ({ netIncome }) => netIncome],
    [t("years.savings"), ({ pots }) => POTS.reduce((sum, pot) => sum + pots[pot].opening, 0)],
  ];
  const used = amounts.filter(([, of]) => years.some((year) => Math.abs(of(year)) >= 0.5));
  const unit = t("years.unit", { basis });
  return (
    <>
      {hasChoice && (
        <div aria-busy={run.isBusy}>
          <p>{t("years.order", { order: t(`order.${own}`) })}</p>
          <ul class="basis">
            {run.calculation.result
              ?.filter(({ order }) => order !== own)
              .map(({ order, other }) => {
                const { lasting, first = lasting } = gainOf(other, retirement, view);
                const gain = lasting || first;
                const key = gain > 0 ? "years.more" : gain < 0 ? "years.less" : "years.same";
                const values = { gain: withPeriod(Math.abs(gain)), order: t(`order.${order}`) };
                return <li key={order}>{t(key, values)}</li>;
              })}
          </ul>
        </div>
      )}
      <p class="hint">{t("years.lead", { basis })}</p>
      <DataTable
        caption={t("years.title")}
        hideCaption
        columns={[
          { label: t("lasting.age") },
          ...used.map(([label]) => ({ label, format: format.money, unit })),
        ]}
        rows={years.map((year) => [year.age, ...used.map(([, of]) => Math.round(of(year)) + 0)])}
      />
    </>
  );
}
