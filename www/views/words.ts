// The texts of a view for professionals. A site's owner replaces one by "VIEW.KEY".
import { useMemo } from "preact/hooks";
import { useTexts } from "../ui/context.js";
import type { Values } from "../ui/message.js";

export interface Words<Key extends string = string> {
  (key: Key, values?: Values): string;
  /** For a key that is put together, and may have no text. */
  optional(key: string, values?: Values): string | undefined;
}

export function wordsHook<Key extends string>(
  view: string,
  texts: Record<Key, string>,
): () => Words<Key> {
  const entries = Object.entries<string>(texts).map(([key, text]) => [`${view}.${key}`, text]);
  const table: Record<string, string> = Object.fromEntries(entries);
  return function useWords() {
    const t = useTexts(table);
    const optional: Words["optional"] = (key, values) => t.optional(`${view}.${key}`, values);
    const words = (key: Key, values?: Values): string => t(`${view}.${key}`, values);
    return useMemo(() => Object.assign(words, { optional }), [t]);
  };
}

/** Each study's table starts with these. */
export const STUDY_TEXTS = {
  topics: "Jump to a question",
  fix: "There are no figures until “{field}” is put right.",
  fixField: "There are no figures until the marked setting is put right.",
  automatic: "Automatic",
  figure: "After the paper’s Figure {figure}",
  logScale: "{label}, log scale",
  p5: "5th percentile",
  p25: "25th percentile",
  p50: "Median",
  p75: "75th percentile",
  p95: "95th percentile",
  inner: "Middle half",
  outer: "9 in 10 outcomes",
};

export type StudyWords = Words<keyof typeof STUDY_TEXTS>;
