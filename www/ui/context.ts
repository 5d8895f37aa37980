// The number format and the replaced texts, which every component reads.
import { createContext } from "preact";
import { useContext, useMemo } from "preact/hooks";
import { createFormat, type Format } from "./format.js";

export interface Language {
  format: Format;
  /** Texts that replace the built-in ones, by key. */
  texts: Readonly<Record<string, string | undefined>>;
}

export const LanguageContext = createContext<Language>({ format: createFormat("en"), texts: {} });

export function useFormat(): Format {
  return useContext(LanguageContext).format;
}

export type Translate<Key extends string> = (
  key: Key,
  values?: Record<string, string | number>,
) => string;

/** Looks a text up in `table`, unless it has been replaced, and fills in its `{placeholders}`. */
export function useTexts<Key extends string>(table: Record<Key, string>): Translate<Key> {
  const { texts } = useContext(LanguageContext);
  return useMemo(
    () => (key, values) =>
      (texts[key] ?? table[key]).replace(/\{(\w+)\}/g, (placeholder, name) =>
        values && Object.hasOwn(values, name) ? String(values[name]) : placeholder,
      ),
    [texts, table],
  );
}
