import texts from "./en.json";

/** Every text that a member meets, by the key under which a translation or a host replaces it. */
export const ENGLISH = texts;

export type TextKey = keyof typeof ENGLISH;
