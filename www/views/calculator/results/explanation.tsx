// The first year of retirement line by line, and how to read the answer.
import type { JSX } from "preact";
import type { IncomeLine, ProjectionInput, Retirement } from "../../../api/calculator.js";
import type { Translate } from "../../../ui/context.js";
import { factsOf } from "../state/countries.js";
import { isCertain, isRetiringNow } from "../state/plan.js";
import { useWording, type Wording } from "../wording.js";
import { type Amounts, useAmounts } from "./amounts.js";
import { firstYearSum, lumpSumOf } from "./central.js";
import type { Outcome } from "./outcome.js";
import { termWords } from "./term.js";

/** A part that is within this share of what was entered needs no explaining. */
const SAME_WITHIN = 0.005;

export default function Explanation({ outcome }: { outcome: Outcome }): JSX.Element | null {
  const { input, hasTax, view, retirement } = outcome;
  const wording = useWording();
  const { t, format } = wording;
  const amounts = useAmounts(outcome);
  if (!retirement) return null;
  const { lines, income, tax, netIncome } = firstYearSum(retirement, view);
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
    <div class="explanation">
      <table class="first-year">
        <caption>{t(`firstYear.${view.period}`, { basis: amounts.basis })}</caption>
        <tbody>
          {lines.map((line) =>
            row(
              labelOf(line, input, wording),
              line.amount,
              reasonFor({ ...line, amount: line.yearly }, input, amounts, t),
            ),
          )}
          {row(t("source.total"), income, undefined, "sum")}
          {hasTax && row(t("source.tax"), -tax)}
          {hasTax && row(t("source.net"), netIncome, undefined, "sum")}
        </tbody>
      </table>
      <ul class="hint basis">
        {basisOf(outcome, retirement, amounts, wording).map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
    </div>
  );
}

function labelOf(line: IncomeLine, input: ProjectionInput, wording: Wording): string {
  const { t, word, incomeName } = wording;
  const { kind, owner, index = 0, amount } = line;
  const source = {
    account: t(amount < 0 ? "source.saved" : "source.savings"),
    statePension: word("statePension", input),
    annuity: t("source.annuity"),
    meansTested: t("source.meansTested"),
    otherIncome: t("source.other"),
    income: incomeName(input.incomes?.[index] ?? {}),
    cost: t("source.costs"),
  }[kind];
  return input.partner && owner ? t(`source.of.${owner}`, { source }) : source;
}

/** Why a part of the answer is not the amount that the member entered for it. */
function reasonFor(
  { kind, owner = "member", index = 0, amount }: IncomeLine,
  input: ProjectionInput,
  { withPeriod, exactIncome }: Amounts,
  t: Translate,
): string | undefined {
  const person = input[owner];
  const income = kind === "income" ? input.incomes?.[index] : undefined;
  const given = {
    otherIncome: person?.otherIncome,
    income: income?.amount,
    statePension: (person?.statePension || undefined)?.amount,
  }[kind as string];
  const helpsWithRent = input.homeowner === false && factsOf(input)?.asks.includes("rent");
  if (kind === "meansTested" && helpsWithRent) return t("reason.rent");
  if (!given) {
    const hasGrown =
      kind === "statePension" && input.deflator === "prices" && !isRetiringNow(input);
    return hasGrown ? t("reason.stateRises") : undefined;
  }
  if (Math.abs(amount / given - 1) < SAME_WITHIN) return undefined;
  const entered = withPeriod(exactIncome(given));
  if (kind === "statePension") return t("reason.forecast", { entered });
  const rise = income?.index ?? person?.otherIncomeIndex;
  if (rise === "none") return t("reason.fixed", { entered });
  if (rise === input.deflator) return undefined;
  return t(rise === "prices" ? "reason.prices" : "reason.wages", { entered });
}

function basisOf(
  outcome: Outcome,
  retirement: Retirement,
  amounts: Amounts,
  wording: Wording,
): string[] {
  const { t, format, rate, name } = wording;
  const { input, headline, chosenId, projection, isTargetAfterTax } = outcome;
  const { member, partner, payout, deflator } = input;
  const isSure = isCertain(input);
  const isNow = isRetiringNow(input);
  const { cash: lumpSum, tax: lumpSumTax } = lumpSumOf(retirement);
  const { targetRate } = member;
  return [
    targetRate && member.targetIncome === undefined
      ? t(`explain.target.${isTargetAfterTax ? "net" : "gross"}.${partner ? "couple" : "one"}`, {
          rate: rate(targetRate),
          pay: amounts.withPeriod(amounts.perPeriod(retirement.target / targetRate)),
        })
      : t("explain.target", { target: amounts.target }),
    headline && headline.phases.length > 1 && t("explain.steps"),
    !isSure &&
      !outcome.lacksRange &&
      headline &&
      t("explain.range", {
        poor: amounts.withPeriod(headline.spread.p5),
        good: amounts.withPeriod(headline.spread.p95),
      }),
    t(isSure ? (isNow ? "answer.now" : "answer.calm") : "answer.odds"),
    !isNow && t("explain.strategy", { name: name(chosenId) }),
    lumpSum >= 0.5 &&
      t(lumpSumTax >= 0.5 ? "explain.lumpSumTaxed" : "explain.lumpSum", {
        amount: amounts.balance(lumpSum),
        tax: amounts.balance(lumpSumTax),
      }),
    `${t(payout?.life ? "answer.life" : "answer.level")} ${termWords(input, retirement, wording)}`,
    partner && t("explain.survivor", { share: format.percent(payout?.survivorShare ?? 0) }),
    !isNow && t(deflator === "prices" ? "answer.prices" : "answer.wages"),
    projection.rulesYear !== undefined && t("explain.rules", { year: projection.rulesYear }),
  ].filter((line) => typeof line === "string");
}
