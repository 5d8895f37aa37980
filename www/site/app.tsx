import type { JSX } from "preact";
import { useContext, useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { LanguageContext, useTexts } from "../ui/context.js";
import { Notice } from "../ui/controls.js";
import { browserLocale, createFormat } from "../ui/format.js";
import { useThemeClass } from "../ui/hooks.js";
import { NotLoaded } from "../ui/lazy.js";
import { useStore } from "../ui/store.js";
import { useLanguage } from "../ui/use-language.js";
import { ownTexts, wantedLanguage } from "./language.js";
import { LoadedView } from "./lazy-view.js";
import { Masthead } from "./masthead.js";
import { PlanView } from "./plan-view.js";
import { Professionals, StudyLinks } from "./professionals.js";
import { isLazy, isStudy, route } from "./routes.js";

const format = createFormat(browserLocale());

export function App(): JSX.Element | null {
  const { language, retry } = useLanguage(useStore(wantedLanguage), format, ownTexts);
  if (!language) return null;
  return (
    <LanguageContext.Provider value={language}>
      <Page retryLanguage={retry} />
    </LanguageContext.Provider>
  );
}

function Page({ retryLanguage }: { retryLanguage?: () => void }): JSX.Element {
  const t = useTexts();
  const { tag } = useContext(LanguageContext);
  const { view, opened, fault, visit } = useStore(route);
  const main = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    document.documentElement.lang = tag;
    document.title = `${t(`view.${view}`)} · ${t("site.name")}`;
  }, [view, tag, t]);
  useEffect(() => {
    if (visit === 0) return;
    scrollTo(0, 0);
    main.current?.focus({ preventScroll: true });
  }, [visit]);

  return (
    <div class={`${useThemeClass("auto")} site`}>
      <Masthead view={view} skip={() => main.current?.focus()} />
      <main ref={main} tabIndex={-1} class="stack">
        {retryLanguage && <NotLoaded retry={retryLanguage} />}
        {fault && <Notice tone="error">{t(`site.link.${fault}`)}</Notice>}
        <PlanView isShown={view === "plan"} opened={view === "plan" ? opened : undefined} />
        {(view === "professionals" || view === "research") && <Professionals />}
        {isStudy(view) && <StudyLinks view={view} />}
        {isLazy(view) && <LoadedView key={visit} {...{ view, opened }} />}
      </main>
      <footer class="hint">{t("site.footer")}</footer>
    </div>
  );
}
