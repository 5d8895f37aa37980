import type { JSX } from "preact";
import { useContext, useErrorBoundary, useMemo } from "preact/hooks";
import { LanguageContext, useTexts } from "../ui/context.js";
import { Notice } from "../ui/controls.js";
import { NotLoaded, useLoaded } from "../ui/lazy.js";
import { type Site, SiteContext } from "../views/site-context.js";
import { ownTexts, sharedAddress } from "./language.js";
import { calculator } from "./plan-view.js";
import { addressOf, LAZY_VIEWS, type LazyView, savedSettings, saveSettings } from "./routes.js";

/** Downloads a view and shows it. It is made anew for each navigation. */
export function LoadedView(props: { view: LazyView; opened: unknown }): JSX.Element {
  const { view, opened } = props;
  const t = useTexts();
  const ofSite = useContext(LanguageContext);
  // The other views are for specialists, and stay wholly in English.
  const language = useMemo(
    () => (view === "method" ? ofSite : { ...ofSite, tag: "en", texts: ownTexts }),
    [view, ofSite],
  );
  const { value: View, retry } = useLoaded(LAZY_VIEWS[view]);
  const [crash] = useErrorBoundary((error) => console.error(error));
  const site = useMemo(
    (): Site => ({
      saved: opened ?? savedSettings(view),
      save: (values) => saveSettings(view, values),
      linkTo: (values) => addressOf(view, values, sharedAddress()),
      planInput: () => calculator.input,
      changePlan: (changes) => calculator.edit(changes),
    }),
    [view, opened],
  );
  if (crash) return <Notice tone="error">{t("site.failed", { cause: crash.message })}</Notice>;
  if (retry) return <NotLoaded retry={retry} />;
  if (!View) return <p role="status">{t("site.loading")}</p>;
  return (
    <SiteContext.Provider value={site}>
      {language.tag !== ofSite.tag && <p class="hint">{t("site.inEnglish")}</p>}
      <LanguageContext.Provider value={language}>
        <div class="stack" lang={language.tag}>
          <View />
        </div>
      </LanguageContext.Provider>
    </SiteContext.Provider>
  );
}
