// The first year of retirement line by line, and what the answer does and does not hold.
import type { JSX } from "preact";
import type { ProjectionInput, Retirement } from "../../../api/calculator.js";
import { RunStatus } from "../../../ui/run-status.js";
import { codeOf } from "../state/countries.js";
import { isCertain, isRetiringNow } from "../state/plan.js";
import { type Amounts, useAmounts } from "./amounts.js";
import { type CardWording, useCardWording } from "./card-wording.js";
import type { CardProps } from "./cards.js";
import { type Outcome, startingAge } from "./outcome.js";

type Line = Retirement["firstYear"]["lines"][number];

/** A part that is within this share of what was entered needs no explaining. */
const SAME_WITHIN = 0.005;

export default function Explanation(props: Pick<CardProps, "outcome" | "retirement">): JSX.Element {
  const { outcome } = props;
  const { calculation, isCurrent } = props.retirement;
  const wording = useCardWording();
  const amounts = useAmounts(outcome);
  const retirement = calculation.result;
  return (
    <div class="explanation">
      {retirement ? (
        <FirstYear outcome={outcome} year={retirement.firstYear} isCurrent={isCurrent} />
      ) : (
        <RunStatus calculation={calculation} />
      )}
      <ul class="hint basis">
        {basisOf(outcome, retirement, amounts, wording).map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
    </div>
  );
}

function FirstYear(props: {
  outcome: Outcome;
  year: Retirement["firstYear"];
  isCurrent: boolean;
}): JSX.Element {
  const { outcome, year } = props;
  const { input, hasTax, view } = outcome;
  const wording = useCardWording();
  const { t, format } = wording;
  const amounts = useAmounts(outcome);
  const shown = (yearly: number): number => Math.round(amounts.perPeriod(yearly));
  const lines = year.lines.filter(({ amount }) => shown(amount) !== 0);
  // The sums are of the amounts as they are shown, so that a member can add them up.
  const income = lines.reduce((sum, { amount }) => sum + shown(amount), 0);
  const row = (label: string, amount: number, note?: string, look?: string): JSX.Element => (
    <tr class={look}>
      <th scope="row">
        {label}
        {note && <small>{note}</small>}
      </th>
      <td>{format.money(amount)}</td>
    </tr>
  );
  return (
    <table class={props.isCurrent ? "first-year" : "first-year outdated"}>
      <caption>{t(`firstYear.${view.period}`)}</caption>
      <tbody>
        {lines.map((line) =>
          row(
            labelOf(line, input, wording),
            shown(line.amount),
            reasonFor(line, input, amounts, wording),
          ),
        )}
        {row(t("source.total"), income, undefined, "sum")}
        {hasTax && row(t("source.tax"), -shown(year.tax))}
        {hasTax && row(t("source.net"), income - shown(year.tax), undefined, "sum")}
      </tbody>
    </table>
  );
}

function labelOf(line: Line, input: ProjectionInput, wording: CardWording): string {
  const { t, word, incomeName } = wording;
  const { kind, owner, index = 0, amount } = line;
  const source = {
    account: amount < 0 ? t("source.saved") : word("account", input),
    statePension: word("statePension", input),
    annuity: t("source.annuity"),
    meansTested: meansTested(input, wording),
    otherIncome: t("source.other"),
    income: incomeName(input.incomes?.[index] ?? {}),
  }[kind];
  return input.partner && owner ? t(`source.of.${owner}`, { source }) : source;
}

function meansTested(input: ProjectionInput, { t, word }: CardWording): string {
  const country = codeOf(input.country);
  // All of Australia's state pension is means-tested.
  if (country === "au") return word("statePension", input);
  return t(country === "ca" ? "source.meansTested.ca" : "source.meansTested");
}

/** Why a part of the answer is not the amount that the member entered for it. */
function reasonFor(
  { kind, owner = "member", index = 0, amount }: Line,
  input: ProjectionInput,
  { each }: Amounts,
  { t }: CardWording,
): string | undefined {
  const person = input[owner];
  const income = kind === "income" ? input.incomes?.[index] : undefined;
  const given = {
    otherIncome: person?.otherIncome,
    income: income?.amount,
    statePension: (person?.statePension || undefined)?.amount,
  }[kind as string];
  if (!given) {
    const hasGrown =
      kind === "statePension" && input.deflator === "prices" && !isRetiringNow(input);
    return hasGrown ? t("reason.stateRises") : undefined;
  }
  if (Math.abs(amount / given - 1) < SAME_WITHIN) return undefined;
  const entered = each(given);
  if (kind === "statePension") return t("reason.forecast", { entered });
  const rise = income?.index ?? person?.otherIncomeIndex;
  if (rise === "none") return t("reason.fixed", { entered });
  if (rise === input.deflator) return undefined;
  return t(rise === "prices" ? "reason.prices" : "reason.wages", { entered });
}

function basisOf(
  outcome: Outcome,
  retirement: Retirement | undefined,
  amounts: Amounts,
  { t, format }: CardWording,
): string[] {
  const { input, answer, chosen, projection } = outcome;
  const { member, partner, payout, deflator } = input;
  const isSure = isCertain(input);
  const isNow = isRetiringNow(input);
  const lumpSum = retirement?.firstYear.lumpSum ?? 0;
  const age = startingAge(outcome);
  const later = (input.incomes ?? []).filter(
    (_, index) =>
      !retirement?.firstYear.lines.some((line) => line.kind === "income" && line.index === index),
  );
  const { takeHomePay = 0, rulesYear } = projection;
  return [
    !isSure && t("explain.typical"),
    retirement && retirement.steps.length > 1 && t("explain.steps"),
    t("explain.target", { target: amounts.target }),
    takeHomePay > 0 && t("explain.takeHome", { pay: amounts.each(takeHomePay) }),
    !isSure &&
      answer &&
      t("explain.range", {
        poor: amounts.withPeriod(answer.income.p5),
        good: amounts.withPeriod(answer.income.p95),
      }),
    t(isSure ? (isNow ? "answer.now" : "answer.calm") : "answer.odds"),
    !isNow && chosen && t("explain.balance", { age, balance: format.money(chosen.balance.p50) }),
    lumpSum >= 0.5 && t("explain.lumpSum", { amount: format.money(lumpSum) }),
    payout?.life ? t("answer.life") : t("answer.term", { toAge: payout?.toAge ?? "" }),
    partner && t("explain.survivor", { share: format.percent(payout?.survivorShare ?? 0.7) }),
    outcome.hasTax && t("explain.tax"),
    (input.oneOffs?.length ?? 0) > 0 && t("explain.oneOffs"),
    [member, partner].some((person) => person?.periods?.length) && t("answer.periods"),
    !isNow && t(deflator === "prices" ? "answer.prices" : "answer.wages"),
    retirement && later.length > 0 && t("explain.later"),
    rulesYear !== undefined && t("explain.rules", { year: String(rulesYear) }),
  ].filter((line) => typeof line === "string");
}
