// embed.js, and the package's entry "element".
import "./define.js";
import { ENGLISH } from "../languages/english.js";
import type { PensionScopeElement, PensionScopeEvents } from "./element.js";

export type { SavedPlan } from "../views/calculator/state/saved-plan.js";
export { type Configuration, configure } from "../worker/locations.js";
export { type PartialInput, PensionScopeElement, type PensionScopeEvents } from "./element.js";

/** Every text in English, by the key under which a host can replace it. */
export const TEXTS: Readonly<Record<string, string>> = ENGLISH;

declare global {
  interface HTMLElementTagNameMap {
    "pension-scope": PensionScopeElement;
  }
  interface GlobalEventHandlersEventMap extends PensionScopeEvents {}
}
