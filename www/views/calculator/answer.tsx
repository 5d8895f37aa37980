// The answer in words, and a short form of it that stays in view.
import type { ComponentChildren, JSX, RefObject } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { StrategyResult } from "../../api/calculator.js";
import { SelectField } from "../../ui/controls.js";
import { useSettled } from "../../ui/hooks.js";
import { Facts } from "./facts.js";
import type { Outcome } from "./outcome.js";
import type { PlanEditor } from "./plan-editor.js";
import type { TextKey } from "./texts.js";
import { useWording, type Wording } from "./wording.js";

/** A screen reader is told the answer once the typing has paused. */
const ANNOUNCE_AFTER_MS = 800;

export function Answer(props: {
  outcome: Outcome;
  editor: PlanEditor;
  sentence: RefObject<HTMLParagraphElement | null>;
}): JSX.Element {
  const { outcome, editor } = props;
  const { input, chosen, chosenId, ids } = outcome;
  const wording = useWording();
  const { t, name, optional } = wording;
  const emphasised = (key: TextKey, result: StrategyResult): ComponentChildren => {
    const values = figuresInWords(outcome, result, wording);
    return t(key)
      .split(/\{(\w+)\}/)
      .map((piece, i) => {
        if (i % 2 === 0) return piece;
        return piece === "age" ? values.age : <strong key={i}>{values[piece]}</strong>;
      });
  };
  const basis = [
    t("answer.odds"),
    t(input.deflator === "prices" ? "answer.prices" : "answer.wages"),
    input.payout?.life ? t("answer.life") : t("answer.term", { toAge: input.payout?.toAge ?? "" }),
    input.member.otherIncome ? t("answer.other") : "",
    t("answer.caveat"),
  ];
  return (
    <>
      {chosen && (
        <div class="sentence" part="answer">
          <p class="typical" ref={props.sentence}>
            {emphasised("answer.typical", chosen)}
          </p>
          <p class="range">{emphasised("answer.range", chosen)}</p>
        </div>
      )}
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
      <Facts {...{ outcome, editor }} ids={[chosenId]} />
      <p class="hint basis">{basis.join(" ")}</p>
    </>
  );
}

export function figuresInWords(
  outcome: Outcome,
  result: StrategyResult,
  wording: Wording,
): Record<string, string> {
  const { format, rate, chance, typed } = wording;
  const { income, replacementRate } = result;
  return {
    age: format.number(outcome.input.member.retirementAge),
    income: format.money(income.p50),
    rate: rate(replacementRate.p50),
    poorIncome: format.money(income.p5),
    poorRate: rate(replacementRate.p5),
    goodIncome: format.money(income.p95),
    goodRate: rate(replacementRate.p95),
    target: typed("member.targetRate", outcome.target),
    chance: chance(result.chanceOfTarget, result),
  };
}

export function Announcement({ outcome }: { outcome?: Outcome }): JSX.Element {
  const wording = useWording();
  const values = outcome?.chosen && figuresInWords(outcome, outcome.chosen, wording);
  const text = values
    ? `${wording.t("answer.typical", values)} ${wording.t("answer.range", values)}`
    : "";
  return (
    <p class="unseen" role="status">
      {useSettled(text, ANNOUNCE_AFTER_MS) === text && text}
    </p>
  );
}

/** Shows at the foot of the screen whenever the sentence is out of view. */
export function AnswerBar(props: {
  outcome?: Outcome;
  hasError: boolean;
  sentence: RefObject<HTMLParagraphElement | null>;
}): JSX.Element {
  const { outcome, sentence } = props;
  const wording = useWording();
  const { t } = wording;
  const values = outcome?.chosen && figuresInWords(outcome, outcome.chosen, wording);
  const hasAnswer = values !== undefined;
  const [isInView, setInView] = useState(true);
  useEffect(() => {
    if (!hasAnswer || !sentence.current) return;
    const observer = new IntersectionObserver(
      (entries) => setInView((entries.at(-1)?.intersectionRatio ?? 1) >= 0.9),
      { threshold: 0.9 },
    );
    observer.observe(sentence.current);
    return () => observer.disconnect();
  }, [hasAnswer, sentence]);
  const items = values && [
    [t("spread.p50"), values.income, values.rate],
    [t("spread.p5"), values.poorIncome, values.poorRate],
    [t("answer.chance", values), values.chance],
  ];
  return (
    <div class="bar-rail" aria-hidden="true">
      {!isInView && (items || props.hasError) && (
        <div class="bar" part="bar">
          {items?.map(([label, value, share]) => (
            <div key={label}>
              <small>{label}</small>
              <b>{value}</b> {share && <span>{share}</span>}
            </div>
          )) ?? t("error.short")}
        </div>
      )}
    </div>
  );
}
