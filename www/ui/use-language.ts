import { useMemo, useRef } from "preact/hooks";
import { TRANSLATIONS, type Translation } from "../languages/index.js";
import type { Language } from "./context.js";
import type { Format } from "./format.js";
import { useLoaded } from "./lazy.js";

/**
 * Lays `own` texts over a language's. While a new one downloads, the last one stays. There is none
 * until the first has come, so that no English flashes by.
 */
export function useLanguage(
  wanted: string,
  format: Format,
  own: Language["texts"],
): { language?: Language; retry?: () => void } {
  const load = Object.hasOwn(TRANSLATIONS, wanted) ? TRANSLATIONS[wanted] : undefined;
  const { value, retry } = useLoaded(load);
  const shown = useRef<{ tag?: string; table?: Translation }>({});
  if (value || !load) shown.current = { tag: wanted, table: value };
  else if (retry) shown.current.tag ??= "en";
  const { tag, table } = shown.current;
  const language = useMemo(
    () => (tag ? { tag, format, texts: { ...table, ...own } } : undefined),
    [tag, table, format, own],
  );
  return { language, retry };
}
