// A number that the model refuses takes its half-typed forerunners with it: 700 was 70 a moment ago.
import { useLayoutEffect, useState } from "preact/hooks";
import { checkInput, type ProjectionInput } from "../../../api/calculator.js";
import { useCalculation } from "../../../ui/use-calculation.js";
import { InputError } from "../../../worker/errors.js";
import type { EditorState } from "./plan-editor.js";
import { type Projecting, useProjection } from "./use-projection.js";

const findFault = (input: ProjectionInput): Promise<{ fault?: InputError }> =>
  checkInput(input).then(
    () => ({}),
    (error) => (error instanceof InputError ? { fault: error } : {}),
  );

/**
 * The plan's figures. While a typed number is refused, they are those from before the typing began,
 * marked as old. `isFinal` says that they are complete, for whichever of the two plans.
 */
export function useFinishedPlan(
  { plan, beforeTyping, isEdited }: EditorState,
  isHeld: boolean,
): Projecting & { isFinal: boolean } {
  // The input is checked apart only once it has been refused, so that sound typing costs nothing more.
  const [isSuspect, setSuspect] = useState(false);
  const check = useCalculation(findFault, isSuspect && beforeTyping ? plan.input : undefined);
  const error = beforeTyping && check.result?.fault;
  const shown = error ? { ...plan, input: beforeTyping } : plan;
  const projecting = useProjection(isHeld ? undefined : shown, isEdited);
  const { calculation, isCurrent: isFinal } = projecting;
  const isRefused = Boolean(error) || calculation.error instanceof InputError;
  useLayoutEffect(() => setSuspect(isRefused), [isRefused]);
  const old = { calculation: { ...calculation, error }, isCurrent: false, isOld: true };
  return { ...projecting, ...(error && old), isFinal };
}
