import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useTexts } from "../ui/context.js";
import { LanguageSwitch } from "./language.js";
import { MENU, type View } from "./routes.js";

export function Masthead({ view, skip }: { view: View; skip(): void }): JSX.Element {
  const t = useTexts();
  const [isMenuOpen, setMenuOpen] = useState(false);
  const current = (entry: View): "page" | "true" | undefined => {
    if (entry === view) return "page";
    return entry === "professionals" && !MENU.includes(view) ? "true" : undefined;
  };
  return (
    <header class="masthead">
      <div>
        <button type="button" class="skip" onClick={skip}>
          {t("site.skip")}
        </button>
        <span class="brand" translate={false}>
          <img src="icon.svg" alt="" width="28" height="28" />
          {t("site.name")}
        </span>
        <button
          type="button"
          class="small menu"
          aria-expanded={isMenuOpen}
          onClick={() => setMenuOpen(!isMenuOpen)}
        >
          {t("site.openMenu")}
        </button>
        <nav aria-label={t("site.menu")}>
          {MENU.map((entry) => (
            <a
              key={entry}
              href={`#${entry}`}
              aria-current={current(entry)}
              onClick={() => setMenuOpen(false)}
            >
              {t(`view.${entry}`)}
            </a>
          ))}
          <LanguageSwitch />
        </nav>
      </div>
    </header>
  );
}
