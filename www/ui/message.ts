// Fills in a text's `{placeholders}`, and its plurals: `{count, plural, one {# year} other {# years}}`.
// The plural's form is ICU's. Nothing else of ICU is, so an apostrophe or a stray brace is just text.
import type { Format } from "./format.js";

/** A list is joined, and a date written out, in the text's language. */
export type Values = Record<string, string | number | readonly string[] | Date>;

/** Plain words, or a placeholder as it was written. A plural has a text for each of its `forms`. */
export type Part = string | { name: string; source: string; forms?: Record<string, string> };

const FORM = /(=\d+|[a-z]+)\s*\{((?:[^{}]|\{\w+\})*)\}/g;
const PLACEHOLDER = new RegExp(`\\{(\\w+)(?:,\\s*plural,((?:\\s*${FORM.source})+)\\s*)?\\}`, "g");

export function parse(text: string): Part[] {
  const parts: Part[] = [];
  let end = 0;
  for (const { 0: source, 1: name = "", 2: plural, index } of text.matchAll(PLACEHOLDER)) {
    const forms = plural && [...plural.matchAll(FORM)].map(([, form, words]) => [form, words]);
    parts.push(text.slice(end, index), { name, source, forms: forms && Object.fromEntries(forms) });
    end = index + source.length;
  }
  return [...parts, text.slice(end)];
}

/** `language` is the text's own, and `format` writes the number that `#` stands for. */
export function fill(text: string, values: Values, language: string, format: Format): string {
  // British and American English, for one, differ in their lists and dates.
  const dialect = format.locale.split("-")[0] === language ? format.locale : language;
  const write = (part: Part): string => {
    if (typeof part === "string") return part;
    const { name, source, forms } = part;
    if (!Object.hasOwn(values, name)) return source;
    const value = values[name];
    if (value instanceof Date) return value.toLocaleDateString(dialect, { dateStyle: "long" });
    if (Array.isArray(value)) return new Intl.ListFormat(dialect).format(value);
    if (!forms) return String(value);
    if (typeof value !== "number") return source;
    const category = new Intl.PluralRules(language).select(value);
    const form = forms[`=${value}`] ?? forms[category] ?? forms.other;
    if (form === undefined) return source;
    return fill(form.replaceAll("#", format.exact(value, true)), values, language, format);
  };
  return parse(text).map(write).join("");
}
