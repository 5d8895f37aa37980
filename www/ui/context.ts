// The language, the number format and the replaced texts, which every component reads.
import { createContext } from "preact";
import { useContext, useMemo } from "preact/hooks";
import { ENGLISH, type TextKey } from "../languages/english.js";
import { createFormat, type Format } from "./format.js";
import { fill, type Values } from "./message.js";
import "./translatable.js";

export interface Language {
  /** The language of `texts`, such as "fr". It says nothing of numbers, or of the member's country. */
  tag: string;
  format: Format;
  /** Texts that replace the built-in English, by key: a translation, with the host's own over it. */
  texts: Readonly<Record<string, string | undefined>>;
}

export const LanguageContext = createContext<Language>({
  tag: "en",
  format: createFormat("en"),
  texts: {},
});

export function useFormat(): Format {
  return useContext(LanguageContext).format;
}

export interface Translate<Key extends string = TextKey> {
  (key: Key, values?: Values): string;
  /** For a key that is put together, and may have no text: a field's hint, or a country's own word. */
  optional(key: string, values?: Values): string | undefined;
}

/** `own` is the table of a view for professionals, which is in English only. */
export function createTexts<Key extends string = never>(
  { tag, format, texts }: Language,
  own?: Record<Key, string>,
): Translate<Key | TextKey> {
  const tables: Language["texts"][] = [texts, own ?? {}, ENGLISH];
  const optional = (key: string, values: Values = {}): string | undefined => {
    const table = tables.find((table) => typeof table[key] === "string");
    return table && fill(table[key] ?? "", values, table === texts ? tag : "en", format);
  };
  return Object.assign((key: string, values?: Values) => optional(key, values) ?? key, {
    optional,
  });
}

export function useTexts<Key extends string = never>(
  own?: Record<Key, string>,
): Translate<Key | TextKey> {
  const language = useContext(LanguageContext);
  return useMemo(() => createTexts(language, own), [language, own]);
}
