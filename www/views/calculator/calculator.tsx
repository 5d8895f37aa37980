// The member's calculator: five numbers in, and an answer that follows them.
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { type Projection, project } from "../../api/calculator.js";
import { Card, Notice } from "../../ui/controls.js";
import { useHeldHeight } from "../../ui/hooks.js";
import { getAt } from "../../ui/paths.js";
import { useCalculation } from "../../ui/use-calculation.js";
import { InputError } from "../../worker/errors.js";
import { Announcement, Answer, AnswerBar, Shortcuts } from "./answer.js";
import { Changes } from "./changes.js";
import { Compare } from "./compare.js";
import { Details } from "./details.js";
import { FormContext, InputField } from "./form.js";
import { Keep, PrintedInput } from "./keep.js";
import { OpeningNotice, Status } from "./messages.js";
import { outcomeOf } from "./outcome.js";
import { Balance, Holdings } from "./over-time.js";
import { Pin, Pinned, usePinned } from "./pinned.js";
import { FIRST_PLAN, isRetiringNow } from "./plan.js";
import type { EditorState, PlanEditor } from "./plan-editor.js";
import { type SavedPlan, savePlan } from "./saved-plan.js";
import { useWording } from "./wording.js";

/** A setting of the host's that cannot be used. */
export interface SettingFault {
  name: string;
  reason: string;
  /** The input that it was meant to set, which now holds NaN. */
  field?: string;
  /** Whether figures without it would mislead. */
  withholds: boolean;
}

export interface CalculatorProps {
  editor: PlanEditor;
  state: EditorState;
  faults: SettingFault[];
  notice?: string;
  shareUrl?: string;
  hasOwnCurrency: boolean;
  onResult(projection: Projection): void;
  onError(detail: { message: string; field?: string }): void;
  /** The member has changed the plan, and it has an answer. */
  onChange(saved: SavedPlan): void;
}

export function Calculator(props: CalculatorProps): JSX.Element {
  const { editor, state, onResult, onError, onChange } = props;
  const { plan, opening, isOpening, isEdited, locks } = state;
  const { input, strategy, pinned, goalChance } = plan;
  const { t, format } = useWording();
  const faults = props.faults.filter(({ field }) => !field || Number.isNaN(getAt(input, field)));
  const isHeld = isOpening || faults.some(({ withholds }) => withholds);
  const calculation = useCalculation(project, isHeld ? undefined : input);
  const { error, resultFor, busy } = calculation;
  // An answer may trail a slider by a moment, but not a slow calculation.
  const projection = calculation.progress === undefined ? calculation.result : undefined;
  const outcome = useMemo(
    () => projection && outcomeOf(projection, strategy),
    [projection, strategy],
  );
  const pinnedRun = usePinned(pinned, outcome);
  // While a field is half typed, nothing moves under the member's finger.
  const page = useHeldHeight<HTMLDivElement>(!outcome);
  const answerCard = useHeldHeight(!outcome);
  const [showsAll, setShowsAll] = useState(false);
  const sentence = useRef<HTMLParagraphElement>(null);

  const paid = input.member?.contributionRate;
  const chosenId = outcome?.chosenId;
  const currency = format.currency ?? "";
  const saved = useMemo(() => {
    const chance = goalChance > 0 && goalChance <= 1 ? goalChance : FIRST_PLAN.goalChance;
    const rest = { strategy: chosenId, pinned, goalChance: chance, currency };
    return projection && savePlan({ input: projection.input, ...rest });
  }, [projection, chosenId, pinned, goalChance, currency]);
  const isCurrent = !busy && JSON.stringify(resultFor) === JSON.stringify(input);

  const problems = faults.map(({ name, reason, field }) => ({
    message: t("error.attribute", { name, reason }),
    field,
  }));
  if (strategy && outcome && strategy !== chosenId) {
    problems.push({ message: t("error.strategy", { id: strategy }), field: undefined });
  }
  useLayoutEffect(() => projection && onResult(projection), [projection, onResult]);
  useLayoutEffect(() => {
    if (error)
      onError({
        message: error.message,
        field: error instanceof InputError ? error.field : undefined,
      });
  }, [error, onError]);
  useEffect(() => {
    for (const problem of problems) onError(problem);
  }, [JSON.stringify(problems)]);
  useEffect(() => {
    if (saved && isEdited && isCurrent) onChange(saved);
  }, [saved, isEdited, isCurrent, onChange]);

  // Made again only for a new answer, so that a keystroke does not redraw the charts.
  const parts = useMemo(() => {
    if (!outcome) return {};
    const { chosen: result, input } = outcome;
    const hasYears = !isRetiringNow(input);
    return {
      answer: <Answer {...{ outcome, editor, sentence }} />,
      compare: hasYears && <Compare {...{ outcome, editor, showsAll, setShowsAll }} />,
      changes: result && <Changes {...{ input, result, editor, goalChance }} />,
      overTime: hasYears && result && (
        <div class="over-time">
          <Balance {...{ result, input }} />
          <Holdings result={result} />
        </div>
      ),
      printed: <PrintedInput outcome={outcome} />,
    };
  }, [outcome, editor, showsAll, goalChance, locks]);

  return (
    <FormContext.Provider value={{ editor, input, error }}>
      {problems.map(({ message }) => (
        <Notice key={message} tone="error">
          {message}
        </Notice>
      ))}
      {opening && <OpeningNotice {...{ opening, editor }} />}
      <div class="calculator" ref={page} data-current={String(isCurrent)}>
        <Card title={t("basics.title")} class="basics">
          <div class="fields">
            <InputField path="member.age" />
            <InputField path="member.retirementAge" />
            <InputField path="member.salary" />
            <InputField path="member.balance" />
            <InputField
              path="member.contributionRate"
              hint={paid > 0 && paid < 0.01 ? t("hint.smallContribution") : undefined}
            />
          </div>
        </Card>
        <Card title={t("answer.title")} class="answer" box={answerCard}>
          <Status calculation={calculation} />
          {parts.answer}
          {props.notice && <Notice>{props.notice}</Notice>}
          {outcome && (
            <Pin {...{ outcome, editor, ...pinnedRun }}>
              <Shortcuts {...{ outcome, editor }} />
            </Pin>
          )}
          <Announcement outcome={outcome} />
        </Card>
        <Details projection={projection} hasOwnCurrency={props.hasOwnCurrency} />
        {parts.compare}
        {pinned && outcome && <Pinned {...{ pinned, outcome, editor, ...pinnedRun }} />}
        {parts.overTime}
        {parts.changes}
        {parts.printed}
        <Keep {...{ editor, outcome, saved }} shareUrl={props.shareUrl} />
      </div>
      <AnswerBar {...{ outcome, sentence }} hasError={error !== undefined} />
    </FormContext.Provider>
  );
}
