// The verdict: the income, its gap to the target and how sure it is, with what a member must know beside it.
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Retirement } from "../../../api/calculator.js";
import { Notice } from "../../../ui/controls.js";
import { useDebounced } from "../../../ui/hooks.js";
import { lazy } from "../../../ui/lazy.js";
import { isCertain, isRetiringNow } from "../state/plan.js";
import { useWording } from "../wording.js";
import { useAmounts } from "./amounts.js";
import type { CardProps } from "./card-props.js";
import { lumpSumOf } from "./central.js";
import { LinkButton, Switch } from "./controls.js";
import { Facts } from "./facts.js";
import { CREEP, type Headline, headlineOf, type Verdict } from "./headline.js";
import { useIsOpen } from "./host.js";
import { LazyFold } from "./lazy-fold.js";
import { LeftOut } from "./left-out.js";
import { Notices } from "./notices.js";
import { centralOf, type Outcome } from "./outcome.js";
import { usePreferences } from "./preferences.js";
import { useFollowUp } from "./use-follow-up.js";

const Explanation = lazy(() => import("./explanation.js"));

/** A screen reader is told the answer once the typing has paused. */
const ANNOUNCE_AFTER_MS = 800;

type Figures = CardProps & { headline: Headline; verdict: Verdict; retirement: Retirement };

export function AnswerBody(props: CardProps & { notice?: string }): JSX.Element {
  const { outcome, editor } = props;
  const { headline, verdict, retirement, chosenId } = outcome;
  const { t } = useWording();
  return (
    <>
      {headline && verdict && retirement && (
        <>
          <Numbers {...props} {...{ headline, verdict, retirement }} />
          <Assumes outcome={outcome} />
        </>
      )}
      <Notices {...props} />
      <Facts {...{ outcome, editor }} id={chosenId} projection={outcome.projection} />
      {props.notice && <Notice>{props.notice}</Notice>}
      <Switches {...props} />
      <div class="folds">
        {headline && (
          <LazyFold id="explanation" title={t("result.explain")}>
            <Explanation outcome={outcome} />
          </LazyFold>
        )}
        <LazyFold id="left-out" title={t("leftOut.title")}>
          <LeftOut outcome={outcome} />
        </LazyFold>
      </div>
    </>
  );
}

function Numbers(props: Figures): JSX.Element {
  const { outcome, editor, headline, verdict, retirement } = props;
  const { input, view, chosen, hasTax } = outcome;
  const { t, format, chance } = useWording();
  const amounts = useAmounts(outcome);
  const { lead, phases, spread } = headline;
  const isSure = isCertain(input);
  const isFirst = lead === phases[0];
  const whose = input.partner ? "couple" : "one";
  const when = isFirst && isRetiringNow(input) ? "now" : isSure ? "certain" : "typical";
  const key = `result.${when}.${whose}` as const;
  const later =
    whose === "couple" && !isFirst ? t.optional(`${key}.later`, { age: lead.from }) : "";
  const isAlone = retirement.years[0]?.survivor !== undefined;
  const sentence = isAlone ? t("result.alone") : later || t(key, { age: lead.from });
  const income = amounts.withPeriod(lead.income);
  const side = hasTax ? t(view.afterTax ? "changes.net" : "changes.gross") : "";
  const otherYears = useOtherYears(props);

  const { level, gap, target } = verdict;
  const isOtherSide = view.afterTax !== outcome.isTargetAfterTax;
  const gapWords = [
    isOtherSide &&
      t(view.afterTax ? "verdict.gross" : "verdict.net", { income: format.money(verdict.income) }),
    t(gap > 0 ? "verdict.under" : gap < 0 ? "verdict.over" : "verdict.equal", {
      gap: amounts.withPeriod(Math.abs(gap)),
      target: format.money(target),
    }),
  ]
    .filter(Boolean)
    .join(" ");

  const lumpSum = lumpSumOf(retirement).cash;
  const balance = chosen?.balance.p50 ?? 0;
  const measures = [
    !isSure && [
      chance(chosen?.chanceOfTarget ?? 0, input),
      t(level === "gaps" || !isFirst ? "result.chanceEveryYear" : "result.chance"),
    ],
    !isSure && [
      outcome.lacksRange ? "…" : format.money(spread.p5),
      t(isFirst ? "result.poor" : "result.poor.later", { age: lead.from }),
    ],
    balance >= 0.5 && [
      amounts.balance(balance),
      isRetiringNow(input)
        ? t("result.savedNow")
        : t("result.saved", { age: phases[0]?.from ?? 0 }),
    ],
    lumpSum >= 0.5 && [amounts.balance(lumpSum), t("result.lumpSum")],
  ].filter((measure) => measure !== false);

  const headlineWords = `${sentence.replaceAll("{income}", () => income)} ${side}`.trim();
  const spoken = [headlineWords, otherYears, t(`verdict.${level}`), gapWords]
    .concat(measures.map((measure) => measure.join(" ")))
    .flatMap((part) => (part ? `${part.replace(/\.$/, "")}.` : []))
    .join(" ");
  const isTargetOpen = ["member.targetRate", "member.targetIncome"].every(useIsOpen(editor));
  const share = (amount: number): string =>
    `${(100 * amount) / Math.max(1, target, verdict.income)}%`;
  return (
    <>
      <div class="sentence" part="answer">
        <p class="typical">
          {sentence.split(/(\{income\})/).map((piece, i) =>
            i % 2 === 0 ? (
              piece
            ) : (
              <span key={i} class="income">
                <strong>{income}</strong> <small>{side}</small>
              </span>
            ),
          )}
        </p>
        {otherYears && <p class="steps">{otherYears}</p>}
        <div class={`verdict ${level}`}>
          <b>{t(`verdict.${level}`)}</b>
          <div class="meter">
            <div style={{ width: share(verdict.income) }} />
            <i style={{ left: share(target) }} />
          </div>
          <p>
            {gapWords}{" "}
            {isTargetOpen && (
              <LinkButton onClick={() => editor.reveal("target")}>
                {t("answer.setTarget")}
              </LinkButton>
            )}
          </p>
        </div>
        {measures.length > 0 && (
          <ul class="measures">
            {measures.map(([value, label]) => (
              <li key={label}>
                <b>{value}</b> {label}
              </li>
            ))}
          </ul>
        )}
      </div>
      <Announcement text={props.isOld ? undefined : spoken} />
    </>
  );
}

/** What the years before and after the headline's get. */
function useOtherYears({ outcome, headline: { phases, lead, last } }: Figures): string {
  const { t } = useWording();
  const { withPeriod } = useAmounts(outcome);
  const place = phases.indexOf(lead);
  const [first = lead, next] = [phases[0], phases[place + 1]];
  const final = phases.at(-1) ?? lead;
  const isCreeping = outcome.view.afterTax === outcome.hasTax && last > (1 + CREEP) * final.income;
  return [
    place > 0 &&
      t(`steps.${place > 1 ? "risingBefore" : "before"}`, {
        until: lead.from,
        income: withPeriod(first.income),
      }),
    next &&
      t(`steps.${next === final ? "after" : "risingAfter"}`, {
        from: next.from,
        income: withPeriod(next.income),
        lastAge: final.from,
        lastIncome: withPeriod(final.income),
      }),
    isCreeping && t("steps.creep", { income: withPeriod(last) }),
  ]
    .filter(Boolean)
    .join(" ");
}

/** The one line on what the answer assumes, with the figure in the other money a tap away. */
function Assumes({ outcome }: { outcome: Outcome }): JSX.Element {
  const { input, chosenId, view } = outcome;
  const { t } = useWording();
  const { withPeriod } = useAmounts(outcome);
  const [isAsked, setAsked] = useState(false);
  const [own, other] =
    input.deflator === "prices" ? (["prices", "wages"] as const) : (["wages", "prices"] as const);
  const isNow = isRetiringNow(input);
  const run = useFollowUp(
    (input: Outcome["input"], options) => centralOf(input, chosenId, options),
    isAsked && !isNow ? { ...input, deflator: other, strategies: [chosenId] } : undefined,
  );
  const { result } = run.calculation;
  return (
    <p class="hint assumes">
      {t(isNow ? "answer.assumes.now" : `answer.assumes.${own}`)} {t("answer.caveat")}{" "}
      {!isNow && (
        <LinkButton aria-expanded={isAsked} onClick={() => setAsked(!isAsked)}>
          {t(`answer.show.${other}`)}
        </LinkButton>
      )}
      <span role="status" aria-busy={run.isBusy}>
        {result &&
          t(`answer.in.${other}`, { income: withPeriod(headlineOf(result, view).lead.income) })}
      </span>
    </p>
  );
}

/** It keeps its last words until new ones have stood for a moment, so each answer is said once. */
function Announcement({ text }: { text?: string }): JSX.Element {
  const settled = useDebounced(text, ANNOUNCE_AFTER_MS);
  // The answer that the page opens with is there to be read, and is not news.
  const said = useRef({ opening: text, words: "" }).current;
  said.opening ??= text;
  if (settled && (said.words || settled !== said.opening)) said.words = settled;
  return (
    <p class="unseen" role="status">
      {said.words}
    </p>
  );
}

function Switches({ outcome, editor }: CardProps): JSX.Element {
  const { t } = useWording();
  const [, prefer] = usePreferences(editor);
  const nameOf = (value: "month" | "year" | "net" | "gross"): string => t(`view.${value}`);
  return (
    <div class="switches">
      <Switch
        label={t("view.period")}
        value={outcome.view.period}
        values={["month", "year"]}
        nameOf={nameOf}
        onChange={(period) => prefer({ period })}
      />
      {outcome.hasTax && (
        <Switch
          label={t("view.tax")}
          value={outcome.view.afterTax ? "net" : "gross"}
          values={["net", "gross"]}
          nameOf={nameOf}
          onChange={(side) => prefer({ afterTax: side === "net" })}
        />
      )}
    </div>
  );
}
