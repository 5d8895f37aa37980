// The messages between iframe.html and the page that holds it. docs/embedding.md lists them.
import type { Projection } from "../api/calculator.js";
import type { PensionScopeEvents } from "../element/element.js";

export type ToHost =
  | { type: "pensionscope:height"; height: number }
  | { type: "pensionscope:print-height"; height: number }
  | { type: "pensionscope:result"; projection: Projection }
  | ({ type: "pensionscope:try" } & PensionScopeEvents["pension-try"]["detail"])
  | { type: "pensionscope:error"; message: string; field?: string };

export interface ToFrame {
  type: "pensionscope:view";
  /** How many pixels of the frame lie below the foot of the host's window. */
  hiddenBelow?: number;
}
