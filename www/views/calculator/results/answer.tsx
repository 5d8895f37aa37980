// The answer in at most four numbers, with what a member must know beside it.
import type { JSX, RefObject } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Retirement } from "../../../api/calculator.js";
import { Notice, Segments, SelectField } from "../../../ui/controls.js";
import { lazy } from "../../../ui/lazy.js";
import { isRetiringNow } from "../state/plan.js";
import type { PlanEditor } from "../state/plan-editor.js";
import { useWording } from "../wording.js";
import { Facts } from "./facts.js";
import { LazyFold } from "./fold-card.js";
import { type Headline, useHeadline, useHostHeadline } from "./headline.js";
import type { Figures, Outcome } from "./outcome.js";
import { usePreferences } from "./preferences.js";
import type { FollowUp } from "./use-follow-up.js";
import { Warnings } from "./warnings.js";

const Explanation = lazy(() => import("./explanation.js"));

/** A screen reader is told the answer once the typing has paused. */
const ANNOUNCE_AFTER_MS = 800;

interface Props {
  outcome: Outcome;
  editor: PlanEditor;
  retirement: FollowUp<Retirement>;
  isOld: boolean;
  sentence: RefObject<HTMLParagraphElement | null>;
  /** The host's own words. */
  notice?: string;
}

export function Answer(props: Props): JSX.Element {
  const { outcome, editor, retirement } = props;
  const { answer, chosenId, ids, input } = outcome;
  const { t, name } = useWording();
  const { optional } = t;
  return (
    <>
      {answer && <Numbers {...props} answer={answer} />}
      <Warnings {...{ outcome, editor }} />
      <Switches {...{ outcome, editor }} />
      {(!isRetiringNow(input) || !answer) && (
        <div class="invested">
          <SelectField
            name="strategy"
            label={t("answer.strategy")}
            hint={optional(`strategy.${chosenId}.note`)}
            value={chosenId}
            options={ids.map((value) => ({ value, label: name(value) }))}
            onChange={(strategy) => editor.change({ strategy })}
          />
        </div>
      )}
      <Facts {...{ outcome, editor }} id={chosenId} />
      {props.notice && <Notice>{props.notice}</Notice>}
      <p class="hint">{t("answer.caveat")}</p>
      {answer && (
        <LazyFold title={t("result.explain")} class="explain">
          <Explanation {...{ outcome, retirement }} />
        </LazyFold>
      )}
    </>
  );
}

function Numbers(props: Props & { answer: Figures }): JSX.Element {
  const { outcome, answer, retirement } = props;
  const { t, format } = useWording();
  const ours = useHeadline(outcome, answer, retirement.calculation.result);
  const headline = useHostHeadline(outcome, answer, ours);
  const { income, steps, measures, verdict } = headline;
  // An embed from release 1 still shows the yearly figure that its host knows.
  const yearly =
    outcome.projection.targetIncome === undefined && outcome.view.period === "month"
      ? outcome.chosen?.income.p50
      : undefined;
  const isSettled = !props.isOld && (retirement.isCurrent || !!retirement.calculation.error);
  return (
    <>
      <div class="sentence" part="answer">
        <p
          class={headline.sentence === ours.sentence ? "typical large" : "typical"}
          ref={props.sentence}
        >
          {headline.sentence
            .split(/(\{income\})/)
            .map((piece, i) => (i % 2 === 0 ? piece : <strong key={i}>{income}</strong>))}
          {steps && <span class={retirement.isCurrent ? "steps" : "steps outdated"}> {steps}</span>}
        </p>
        <p class="money-basis">
          {yearly !== undefined && `${t("result.yearly", { income: format.money(yearly) })} `}
          {headline.basis}
        </p>
        {measures.length > 0 && (
          <ul class="measures">
            {measures.map(({ kind, value, label }) => (
              <li key={kind}>
                <b>{value}</b> {label}
              </li>
            ))}
          </ul>
        )}
        {verdict && <p class="range">{verdict}</p>}
      </div>
      <Announcement text={isSettled ? spoken(headline) : undefined} />
    </>
  );
}

function spoken({ sentence, income, steps, basis, measures, verdict }: Headline): string {
  const first = [sentence.replaceAll("{income}", () => income), steps].filter(Boolean).join(" ");
  return [first, basis, ...measures.map(({ value, label }) => `${value} ${label}`), verdict]
    .flatMap((part) => (part ? `${part.replace(/\.$/, "")}.` : []))
    .join(" ");
}

/** It keeps its last words until new ones have stood for a moment, so each answer is said once. */
function Announcement({ text }: { text?: string }): JSX.Element {
  const [said, say] = useState<string>();
  // The answer that the page opens with is there to be read, and is not news.
  const opening = useRef(text);
  opening.current ??= text;
  useEffect(() => {
    if (text === undefined || (said === undefined && text === opening.current)) return;
    const timer = setTimeout(() => say(text), ANNOUNCE_AFTER_MS);
    return () => clearTimeout(timer);
  }, [text]);
  return (
    <p class="unseen" role="status">
      {said}
    </p>
  );
}

function Switches({ outcome, editor }: { outcome: Outcome; editor: PlanEditor }): JSX.Element {
  const { t } = useWording();
  const [, prefer] = usePreferences(editor);
  return (
    <div class="switches">
      <Segments
        label={t("view.period")}
        hideLabel
        value={outcome.view.period}
        options={(["month", "year"] as const).map((value) => ({
          value,
          label: t(`view.${value}`),
        }))}
        onChange={(period) => prefer({ period })}
      />
      {outcome.hasTax && (
        <Segments
          label={t("view.tax")}
          hideLabel
          value={outcome.view.afterTax ? "net" : "gross"}
          options={(["net", "gross"] as const).map((value) => ({
            value,
            label: t(`view.${value}`),
          }))}
          onChange={(side) => prefer({ afterTax: side === "net" })}
        />
      )}
    </div>
  );
}
