// The figures of a plan that is being edited. The chosen strategy follows every edit, and all else
// waits for a pause.
import { useRef } from "preact/hooks";
import type { Projection } from "../../../api/calculator.js";
import { preview, projectAside } from "../../../api/preview.js";
import { useDebounced } from "../../../ui/hooks.js";
import { type Calculation, useCalculation } from "../../../ui/use-calculation.js";
import type { RunOptions } from "../../../worker/engine.js";
import { InputError } from "../../../worker/errors.js";
import { type Answer, calculateAnswer, previewAnswer } from "../results/outcome.js";
import { needsStatus } from "../results/use-follow-up.js";
import type { Choice } from "./plan.js";
import type { EditorState } from "./plan-editor.js";

const PAUSE_MS = 120;

export interface Projecting {
  /** The progress of the answer, or the reason that there is none. */
  calculation: Calculation<unknown, unknown>;
  /** The latest answer. It stays while a field is wrong, or a calculation slow. */
  answer?: Answer;
  /** The answer as it was at the last pause. */
  settled?: Answer;
  /** Every strategy, for `settled` or the one before it. */
  projection?: Projection;
  /** Whether all of these are for the plan as it stands. */
  isCurrent: boolean;
  /** Whether the answer is no longer the plan's, for longer than a moment. */
  isOld: boolean;
  /** Whether `answer` is the last that will come: it is current, or stands in for a refused number. */
  isFinal: boolean;
}

const quickly = (choice: Choice, options: RunOptions): Promise<Answer> =>
  previewAnswer(choice, options, preview);

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** While `isHeld`, there are no figures. */
export function useProjection(state: EditorState, isHeld: boolean): Projecting {
  const { plan, beforeTyping, isEdited } = state;
  const choice = isHeld ? undefined : { input: plan.input, strategy: plan.strategy };
  const first = useCalculation(quickly, choice);
  const isRefused = first.error instanceof InputError;
  // A number that is refused takes its half-typed forerunners with it: 700 was 70 a moment ago.
  const earlier = isRefused && beforeTyping ? { ...choice, input: beforeTyping } : undefined;
  const { result: standIn } = useCalculation(quickly, earlier);
  const latest = useRef<Answer>(undefined);
  // The last answer waits for a member to finish typing. A value that the host got wrong shows none.
  const isWithheld = isHeld || (isRefused && !isEdited);
  latest.current = isWithheld ? undefined : (first.result ?? standIn ?? latest.current);
  const previewed = latest.current;
  // On a slow device an answer takes as long as a pause, but the member has not paused.
  const debounced = useDebounced(previewed, PAUSE_MS, first.busy);
  const paused = previewed && (debounced ?? previewed);
  const ranged = useCalculation(calculateAnswer, paused?.lacksRange ? paused.choice : undefined);
  const whole = (answer?: Answer): Answer | undefined =>
    !answer?.lacksRange
      ? answer
      : isSame(ranged.resultFor, answer.choice)
        ? ranged.result
        : undefined;
  const answer = whole(previewed) ?? previewed;
  const lastWhole = useRef<Answer>(undefined);
  lastWhole.current = paused && (whole(paused) ?? lastWhole.current);
  const settled = lastWhole.current;
  const asked = settled && {
    ...settled.choice.input,
    ...(settled.chosenId === "tailored" && { strategies: settled.ids }),
  };
  const all = useCalculation(projectAside, asked);
  const isOld = !first.result || first.progress !== undefined;
  const isCurrent = !isOld && isSame(settled?.choice, choice) && isSame(all.resultFor, asked);
  return {
    calculation: (!isOld && [ranged, all].find(needsStatus)) || first,
    answer,
    settled,
    projection: all.result,
    isCurrent,
    isFinal: isCurrent || (isRefused && standIn !== undefined),
    isOld,
  };
}
