// The projection of a plan that is being edited. The chosen strategy takes a quarter of the time of
// all eleven, so the answer follows a slider on that alone.
import { useMemo, useRef } from "preact/hooks";
import type { Projection, ProjectionInput } from "../../../api/calculator.js";
import { hasRoomForGlimpse, projectAside, projectGlimpse } from "../../../api/glimpse.js";
import { useDebounced } from "../../../ui/hooks.js";
import { type Calculation, useCalculation } from "../../../ui/use-calculation.js";
import { type Choice, chosenStrategy, offered } from "./plan.js";

/** Once edits come faster than whole projections, the next waits for this long a pause. */
const PAUSE_MS = 120;

export interface Projecting extends Calculated {
  projection?: Projection;
  input?: ProjectionInput;
  answer?: { choice: Choice };
  chosenId?: Choice["strategy"];
  rulesYear?: number;
  isOld: boolean;
  sentence: { current: HTMLParagraphElement | null };
}

export function useProjection(plan: Choice | undefined, isEdited: boolean): Projecting {
  const calculated = useCalculated(plan ?? {});
  const { result, resultFor, error, progress } = calculated.calculation;
  const latest = useRef<Pick<Projecting, "projection" | "answer">>({});
  if (!plan || (error && !isEdited)) latest.current = {};
  else if (result && resultFor)
    latest.current = { projection: result, answer: { choice: { input: resultFor } } };
  const { projection } = latest.current;
  return {
    ...calculated,
    ...latest.current,
    input: projection?.input,
    chosenId: projection && chosenStrategy(offered(projection), plan?.strategy),
    rulesYear: projection?.rulesYear,
    isOld: !result || progress !== undefined,
    sentence: useRef(null),
  };
}

interface Calculated {
  calculation: Calculation<ProjectionInput, Projection>;
  isCurrent: boolean;
  /**
   * For the answer alone: while the calculation trails the input, its result with a later input's
   * figures for the chosen strategy. The other strategies in it are out of date.
   */
  glimpse?: Projection;
}

function useCalculated({ input, strategy }: Partial<Choice>): Calculated {
  const run = useRef({ latest: input, given: input, waits: false }).current;
  const isSettled = useDebounced(input, PAUSE_MS) === input;
  if (input !== run.latest ? !run.waits || !input : isSettled) run.given = input;
  run.latest = input;
  const whole = useCalculation(projectAside, run.given);
  const { result, resultFor, progress } = whole;

  const id = result && chosenStrategy(offered(result), strategy);
  const isQuick = input && id && id !== "tailored" && hasRoomForGlimpse(input);
  const glimpse = useCalculation(projectGlimpse, isQuick ? { input, strategy: id } : undefined);
  const isHeldBack = run.given !== input;
  const isCurrent = !whole.busy && JSON.stringify(resultFor) === JSON.stringify(input);
  run.waits = Boolean(isQuick) && (isHeldBack || whole.busy);

  // Every input takes its place as it comes, so that two results can be put in order.
  placeOf(input);
  const isAhead = progress === undefined && placeOf(glimpse.resultFor?.input) > placeOf(resultFor);
  const ahead = isAhead && !isCurrent ? glimpse.result : undefined;
  return {
    calculation: isHeldBack ? { ...whole, busy: true, error: undefined } : whole,
    isCurrent,
    glimpse: useMemo(() => {
      const [chosen] = ahead?.strategies ?? [];
      if (!ahead || !result || !chosen || chosen.id !== id) return undefined;
      const strategies = result.strategies.map((old) => (old.id === id ? chosen : old));
      return { ...ahead, strategies, unavailable: result.unavailable };
    }, [ahead, result, id]),
  };
}

const places = new WeakMap<ProjectionInput, number>();
let inputsSeen = 0;

function placeOf(input?: ProjectionInput): number {
  if (input && !places.has(input)) places.set(input, ++inputsSeen);
  return (input && places.get(input)) ?? 0;
}
