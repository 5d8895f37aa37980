// The site's language: the one that the address names, or else the browser's.
import type { JSX } from "preact";
import { browserLanguage, LANGUAGES, ownName, shippedLanguage } from "../languages/index.js";
import { useTexts } from "../ui/context.js";
import { createStore, useStore } from "../ui/store.js";

/** A site's owner replaces texts with <script type="application/json" id="texts"> in index.html. */
export const ownTexts: Record<string, string> = JSON.parse(
  document.getElementById("texts")?.textContent ?? "{}",
);

const named = new URLSearchParams(location.search).get("language") ?? "";
export const wantedLanguage = createStore(shippedLanguage(named) ?? browserLanguage());

/** The choice is kept in the address, since the site stores nothing. */
function choose(language: string): void {
  const address = new URL(location.href);
  address.searchParams.set("language", language);
  history.replaceState(history.state, "", address);
  wantedLanguage.set(language);
}

/** This page's address for someone else, who may read another language. */
export function sharedAddress(): string {
  const address = new URL(location.href);
  address.searchParams.delete("language");
  return address.href;
}

export function LanguageSwitch(): JSX.Element {
  const t = useTexts();
  return (
    <select
      name="language"
      class="language"
      translate={false}
      aria-label={t("site.language")}
      value={useStore(wantedLanguage)}
      onChange={(event) => choose(event.currentTarget.value)}
    >
      {LANGUAGES.map((language) => (
        <option key={language} value={language} lang={language}>
          {ownName(language)}
        </option>
      ))}
    </select>
  );
}
