import type { Projection } from "../../../api/calculator.js";
import type { PlanEditor } from "../state/plan-editor.js";
import type { Outcome } from "./outcome.js";

export interface CardProps {
  outcome: Outcome;
  editor: PlanEditor;
  /** Whether the outcome is no longer the plan's, for longer than a moment. */
  isOld: boolean;
}

/** Every strategy, if it has been projected yet. */
export interface AllStrategies {
  all?: Projection;
}

/** The host's, for the printed report. */
export interface Adviser {
  name?: string;
  logo?: string;
}
