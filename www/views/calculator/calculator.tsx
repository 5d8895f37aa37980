// The member's calculator: a few numbers in, and an answer that follows them.
import type { JSX } from "preact";
import { useContext, useEffect, useLayoutEffect, useMemo } from "preact/hooks";
import type { Projection } from "../../api/calculator.js";
import { Notice } from "../../ui/controls.js";
import { useDebounced } from "../../ui/hooks.js";
import { getAt } from "../../ui/paths.js";
import { useIsTyping } from "../../ui/typing.js";
import { InputError } from "../../worker/errors.js";
import { HostContext } from "./results/host.js";
import type { Answer } from "./results/outcome.js";
import { Results, ResultsBar, ResultsExports } from "./results/results.js";
import { atItsField } from "./sections/faults.js";
import { FormContext } from "./sections/form.js";
import { OpeningNotice } from "./sections/messages.js";
import { PlanForm } from "./sections/plan-form.js";
import { Undo } from "./sections/undo.js";
import { settingsOf } from "./state/edits.js";
import { GOAL_CHANCE } from "./state/plan.js";
import type { EditorState, PlanEditor } from "./state/plan-editor.js";
import { type SavedPlan, savePlan, withFixedDefaults } from "./state/saved-plan.js";
import { useProjection } from "./state/use-projection.js";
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
  adviserName?: string;
  adviserLogo?: string;
  shareUrl?: string;
  /** The host's currency, which the member cannot change. */
  fixedCurrency?: string;
  onResult(projection: Projection): void;
  onError(detail: { message: string; field?: string }): void;
  /** The member has changed the plan, and it has an answer. */
  onChange(saved: SavedPlan): void;
}

/** A number that is still being typed counts as the plan's after this long a pause. */
const TYPING_PAUSE_MS = 800;

export function Calculator(props: CalculatorProps): JSX.Element {
  const { editor, state, fixedCurrency, shareUrl, onResult, onError, onChange } = props;
  const { plan, opening, isOpening, isEdited, edits, setup } = state;
  const { input, strategy, pinned, goalChance, period } = plan;
  const { t, format } = useWording();
  const faults = props.faults.filter(({ field }) => !field || Number.isNaN(getAt(input, field)));
  const projecting = useProjection(state, isOpening || faults.some(({ withholds }) => withholds));
  const { projection, answer, isCurrent, isOld } = projecting;
  const chosenId = answer?.chosenId;
  const { error } = projecting.calculation;

  const currency = format.currency ?? "";
  const saved = useMemo(() => {
    if (!answer) return undefined;
    const input = withFixedDefaults(answer.input, answer.choice.input);
    const chance = goalChance > 0 && goalChance <= 1 ? goalChance : GOAL_CHANCE;
    const rest = { strategy: chosenId, pinned, goalChance: chance, currency, period };
    const edited = new Set([...settingsOf(setup.given).map(({ field }) => field), ...edits.keys()]);
    return savePlan({ input, ...rest }, answer.projection.rulesYear, [...edited]);
  }, [answer, pinned, goalChance, currency, period]);

  const problems = faults.map(({ name, reason, field }) => ({
    message: t("error.attribute", { name, reason }),
    field,
  }));
  if (strategy && isCurrent && strategy !== chosenId) {
    problems.push({ message: t("error.strategy", { id: strategy }), field: undefined });
  }
  const result = error ? undefined : projection;
  useLayoutEffect(() => {
    if (result && isCurrent) onResult(result);
  }, [result, isCurrent, onResult]);
  useLayoutEffect(() => {
    const field = error instanceof InputError ? error.field : undefined;
    if (error) onError({ message: error.message, field });
  }, [error?.message, onError]);
  useEffect(() => {
    for (const problem of problems) onError(problem);
  }, [JSON.stringify(problems)]);
  const isPaused = useDebounced(input, TYPING_PAUSE_MS) === input;
  const isFinished = (!useIsTyping() || isPaused) && projecting.isFinal;
  useEffect(() => {
    if (saved && isEdited && isFinished) onChange(saved);
  }, [saved, isEdited, isFinished, onChange]);

  // The fields are drawn again for a change of plan, and not once more for its answer.
  const defaults = JSON.stringify(answer ? defaultsOf(answer) : {});
  const { hidden } = useContext(HostContext);
  const form = useMemo(
    () => ({
      ...{ editor, input, chosenId, fixedCurrency, hidden },
      error: atItsField(error, state),
      period: period ?? "year",
      defaults: JSON.parse(defaults),
    }),
    [editor, state, error, defaults, chosenId, fixedCurrency, hidden],
  );
  const finishTyping = (): void => (editor.typedPath = undefined);
  const adviser = { name: props.adviserName, logo: props.adviserLogo };
  const results = { plan, editor, projecting, notice: props.notice, adviser };
  return (
    <FormContext.Provider value={form}>
      {problems.map(({ message }) => (
        <Notice key={message} tone="error">
          {message}
        </Notice>
      ))}
      {opening && <OpeningNotice {...{ opening, editor }} />}
      {/* biome-ignore lint/a11y/noStaticElementInteractions: it only hears that a field is finished */}
      <div
        class={state.undoable ? "calculator stack undoable" : "calculator stack"}
        data-current={String(isCurrent)}
        onFocusOut={finishTyping}
        onKeyUp={({ key }) => key === "Enter" && finishTyping()}
      >
        <PlanForm
          shareUrl={shareUrl}
          isBusy={projecting.calculation.busy}
          answered={projecting.settled?.input}
          compoundReturn={projection?.compoundEquityReturn}
          saved={isOld ? undefined : saved}
          exports={<ResultsExports {...results} />}
        >
          <Results {...results} />
        </PlanForm>
      </div>
      <ResultsBar {...results} />
      <Undo />
    </FormContext.Provider>
  );
}

/** What the model took for what was left empty, by path, and each person's `pensionStart`. */
function defaultsOf({ choice, input, retirement }: Answer): object {
  const added = settingsOf(input).filter(({ field }) => getAt(choice.input, field) === undefined);
  const starts = retirement?.pensionStarts.map(({ owner, age }) => [`${owner}.pensionStart`, age]);
  return Object.fromEntries([
    ...added.map(({ field, value }) => [field, value]),
    ...(starts ?? []),
  ]);
}
