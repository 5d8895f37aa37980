// What a member must know beside the answer: what cannot be paid, and what the figures rest on.
import type { JSX } from "preact";
import type { Warning } from "../../../api/calculator.js";
import { Notice } from "../../../ui/controls.js";
import { factsOf } from "../state/countries.js";
import { PEOPLE } from "../state/plan.js";
import { useWording } from "../wording.js";
import { useAmounts } from "./amounts.js";
import type { CardProps } from "./card-props.js";
import { LinkButton } from "./controls.js";
import { useIsOpen } from "./host.js";
import { lifeWords } from "./term.js";

export function Notices(props: CardProps): JSX.Element {
  const { outcome, editor } = props;
  const { input, retirement, projection } = outcome;
  const wording = useWording();
  const { t, format, word } = wording;
  const { perPeriod, withPeriod, balance } = useAmounts(outcome);
  const worded = ({ field, code, limit = 0 }: Warning): [text: string, field: string] => {
    const owner = field.startsWith("partner") ? "partner" : "member";
    const values = {
      age: format.exact(limit, false),
      cap: format.money(limit),
      pension: word("statePension", input),
    };
    // Someone who has retired is asked what they are paid, and not for a forecast.
    const isPaid = code === "needsForecast" && input[owner]?.age === input[owner]?.retirementAge;
    const key = `warning.${isPaid ? "needsReceiving" : code}`;
    const text = t.optional(`${key}.${owner}`, values) ?? t.optional(key, values);
    return [text ?? t("warning.other"), isPaid ? `${owner}.statePension` : field];
  };
  // With no pay the page shows no rates, so there is nothing to warn of.
  const warnings = new Map(
    (projection.warnings ?? []).filter(({ code }) => code !== "noPay").map(worded),
  );
  const isOpen = useIsOpen(editor);
  const goTo = (field: string, label = t("error.goTo")): JSX.Element | false =>
    isOpen(field) && <LinkButton onClick={() => editor.reveal(field)}>{label}</LinkButton>;
  const { unpaid = 0, working = [] } = retirement ?? {};
  const [lean] = working
    .filter(({ netIncome, sources, target = 0 }) => {
      return netIncome + (outcome.isTargetAfterTax ? 0 : sources.tax) < 0.99 * target;
    })
    .sort((a, b) => a.netIncome - b.netIncome);
  const hasOnlySavings = !input.member.otherIncome && !input.incomes?.length;
  const income = withPeriod(perPeriod(lean?.netIncome ?? 0));
  const lines: (readonly [text: string, field?: string])[] = [
    ...(unpaid >= 0.5 ? [[t("answer.unpaid", { amount: balance(unpaid) })] as const] : []),
    ...(lean ? [[t("answer.between", { age: lean.age, income })] as const] : []),
    ...warnings,
  ];
  return (
    <>
      {lines.map(([text, field]) => (
        <Notice key={text} tone="warning">
          <p>
            {text} {field && goTo(field)}
          </p>
        </Notice>
      ))}
      {input.country === undefined && (
        <p class="fact">
          {t(hasOnlySavings ? "answer.noOther" : "answer.noCountry")}{" "}
          {input.payout?.life && `${lifeWords(input, wording)} `}
          {hasOnlySavings &&
            !editor.isLocked("member.otherIncome") &&
            goTo("incomes", t("answer.addOther"))}
        </p>
      )}
      <Shortfall {...props} />
    </>
  );
}

/** Where the state pension's fund is expected to run short, one tap plans on what it could pay. */
function Shortfall({ outcome: { input }, editor }: CardProps): JSX.Element | null {
  const { t, format, word } = useWording();
  const shortfall = factsOf(input)?.shortfall;
  const claimants = PEOPLE.filter((who) => input[who] && input[who].statePension !== false);
  if (!shortfall || claimants.length === 0) return null;
  const shares = claimants.map((who) => (input[who]?.statePension || undefined)?.payableShare ?? 1);
  const planned = Math.min(...shares);
  const isCut = planned < 1;
  const values = {
    pension: word("statePension", input),
    year: shortfall.year,
    share: format.percent(isCut ? planned : shortfall.payableShare),
  };
  const value = isCut ? 1 : shortfall.payableShare;
  const set = claimants.map((who) => ({ field: `${who}.statePension.payableShare`, value }));
  const action = t(isCut ? "shortfall.inFull" : "shortfall.plan", values);
  return (
    <p class="fact shortfall">
      {t(isCut ? "shortfall.planned" : "shortfall.expected", values)}{" "}
      {set.every(({ field }) => !editor.isLocked(field)) && (
        <LinkButton onClick={() => editor.apply(t("changes.applied", { change: action }), set)}>
          {action}
        </LinkButton>
      )}
    </p>
  );
}
