import { UI_TEXTS } from "../ui/texts.js";
import { CALCULATOR_TEXTS } from "../views/calculator/texts.js";

/** Every text of the element, by the key under which a host can replace it. */
export const TEXTS: Readonly<Record<string, string>> = { ...UI_TEXTS, ...CALCULATOR_TEXTS };

/** A host may also name its own strategies, and give a hint to a field that has none. */
export function isTextKey(key: string): boolean {
  return (
    Object.hasOwn(TEXTS, key) ||
    Object.hasOwn(TEXTS, key.replace(/^hint\./, "input.")) ||
    /^strategy\.custom-[\w-]+\.(name|note)$/.test(key)
  );
}
