// Defines <pension-scope>.
import { UI_TEXTS } from "../ui/texts.js";
import { CALCULATOR_TEXTS } from "../views/calculator/texts.js";
import { PensionScopeElement, type PensionScopeEvents } from "./element.js";

export type { SavedPlan } from "../views/calculator/saved-plan.js";
export { type Configuration, configure } from "../worker/locations.js";
export { type PartialInput, PensionScopeElement, type PensionScopeEvents } from "./element.js";

/** Every text of the element, by the key under which a host can replace it. */
export const TEXTS: Readonly<Record<string, string>> = { ...UI_TEXTS, ...CALCULATOR_TEXTS };

declare global {
  interface HTMLElementTagNameMap {
    "pension-scope": PensionScopeElement;
  }
  interface GlobalEventHandlersEventMap extends PensionScopeEvents {}
}

// The script may be included twice, or imported on a server.
if (globalThis.customElements && !customElements.get("pension-scope")) {
  customElements.define("pension-scope", PensionScopeElement);
}
