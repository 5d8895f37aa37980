import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { useTexts } from "../ui/context.js";
import { Notice } from "../ui/controls.js";
import { useThemeClass } from "../ui/hooks.js";
import { useStore } from "../ui/store.js";
import { LoadedView } from "./lazy-view.js";
import { changePlan, PlanView } from "./plan-view.js";
import { route, VIEWS } from "./routes.js";
import { SITE_TEXTS } from "./texts.js";

export function App(): JSX.Element {
  const t = useTexts(SITE_TEXTS);
  const { view, opened, fault, visit } = useStore(route);
  const main = useRef<HTMLElement>(null);
  const [isMenuOpen, setMenuOpen] = useState(false);
  useEffect(() => {
    document.title = `${t(`view.${view}`)} · ${t("site.name")}`;
    if (visit === 0) return;
    scrollTo(0, 0);
    main.current?.focus({ preventScroll: true });
  }, [view, visit, t]);

  return (
    <div class={`${useThemeClass("auto")} site`}>
      <header class="masthead">
        <div>
          <button type="button" class="skip" onClick={() => main.current?.focus()}>
            {t("site.skip")}
          </button>
          <span class="brand">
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
            {VIEWS.map((name) => (
              <a
                key={name}
                href={`#${name}`}
                aria-current={name === view ? "page" : undefined}
                onClick={() => setMenuOpen(false)}
              >
                {t(`view.${name}`)}
              </a>
            ))}
          </nav>
        </div>
      </header>
      <main ref={main} tabIndex={-1} class="stack">
        {fault && <Notice tone="error">{t(`site.link.${fault}`)}</Notice>}
        <PlanView isShown={view === "plan"} opened={view === "plan" ? opened : undefined} />
        {view !== "plan" && <LoadedView key={visit} {...{ view, opened, changePlan }} />}
      </main>
      <footer class="hint">{t("site.footer")}</footer>
    </div>
  );
}
