import form from "./en/form.json";
import fund from "./en/fund.json";
import results from "./en/results.json";

/** Every text that a member meets, by the key under which a translation or a host replaces it. */
export const ENGLISH = { ...form, ...results, ...fund };

export type TextKey = keyof typeof ENGLISH;
