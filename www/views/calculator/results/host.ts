// What a host can hide, add and hear of.
import { type ComponentChildren, createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Edit, ProjectionInput, StrategyId, Who } from "../../../api/calculator.js";
import { fieldAt } from "../state/fields.js";
import type { PlanEditor } from "../state/plan-editor.js";

/** The id of each card, fold and suggested change. Each is also its element's `data-id`. */
export const PARTS = [
  "explanation",
  "left-out",
  "picture",
  "years",
  "changes",
  "change-contributions",
  "change-tax-free",
  "change-retirement-age",
  "change-fees",
  "claim",
  "goal",
  "pin",
  "strategies",
  "research",
  "holdings",
  "tailored",
  "drawdown",
  "survivor",
  "assumptions",
  "report",
] as const;

export type Part = (typeof PARTS)[number];

/** A suggested change that the member has applied. */
export interface Tried {
  id: Part;
  of?: Who;
  set: Edit[];
}

export interface Host {
  hidden: ReadonlySet<string>;
  onTry?(tried: Tried): void;
  /** A regulator's figures, which stand under the answer, on screen and in the report. */
  illustration?(input: ProjectionInput, strategy: StrategyId): ComponentChildren;
}

export const HostContext = createContext<Host>({ hidden: new Set() });

/** Whether a link to this field would lead anywhere. */
export function useIsOpen(editor: PlanEditor): (path: string) => boolean {
  const { hidden } = useContext(HostContext);
  return (path) => !editor.isLocked(path) && !hidden.has(fieldAt(path)?.section ?? "");
}

export function useIsShown(): (part: Part) => boolean {
  const { hidden } = useContext(HostContext);
  return (part) => !hidden.has(part);
}
