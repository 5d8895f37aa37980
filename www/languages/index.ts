// The languages that ship. English is always there, and the others load when they are used.

export type Translation = Readonly<Record<string, string>>;

/** A language model made these, and no native speaker has reviewed them. */
export const TRANSLATIONS: Record<string, () => Promise<{ default: Translation }>> = {
  de: () => import("./de.json"),
  fr: () => import("./fr.json"),
  nl: () => import("./nl.json"),
};

export const LANGUAGES: readonly string[] = ["en", ...Object.keys(TRANSLATIONS)];

/** The shipped language that serves a tag, such as "fr" for "fr-CA". */
export function shippedLanguage(tag: string): string | undefined {
  const language = tag.toLowerCase().split(/[-_]/)[0];
  return LANGUAGES.find((shipped) => shipped === language);
}

/** The first of the reader's languages that ships. */
export function browserLanguage(): string {
  return [...navigator.languages, navigator.language].map(shippedLanguage).find(Boolean) ?? "en";
}

/** A language's name for itself, such as "Deutsch". */
export function ownName(language: string): string {
  const name = new Intl.DisplayNames(language, { type: "language" }).of(language) ?? language;
  return name.charAt(0).toLocaleUpperCase(language) + name.slice(1);
}
