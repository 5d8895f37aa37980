import type { ComponentType, JSX } from "preact";
import { useEffect, useErrorBoundary, useMemo, useState } from "preact/hooks";
import { useTexts } from "../ui/context.js";
import { Notice } from "../ui/controls.js";
import { type Site, SiteContext } from "../views/site-context.js";
import { addressOf, LAZY_VIEWS, type LazyView, savedSettings, saveSettings } from "./routes.js";
import { SITE_TEXTS } from "./texts.js";

/** Downloads a view and shows it. It is made anew for each navigation. */
export function LoadedView(props: {
  view: LazyView;
  opened: unknown;
  changePlan: Site["changePlan"];
}): JSX.Element {
  const { view, opened, changePlan } = props;
  const t = useTexts(SITE_TEXTS);
  const [loaded, setLoaded] = useState<{ default?: ComponentType; error?: Error }>({});
  const [crash] = useErrorBoundary((error) => console.error(error));
  useEffect(() => {
    LAZY_VIEWS[view]().then(setLoaded, (error) => setLoaded({ error }));
  }, [view]);
  const site = useMemo(
    (): Site => ({
      saved: opened ?? savedSettings(view),
      save: (values) => saveSettings(view, values),
      linkTo: (values) => addressOf(view, values),
      changePlan,
    }),
    [view, opened, changePlan],
  );
  const error: Error | undefined = crash ?? loaded.error;
  if (error) return <Notice tone="error">{t("site.failed", { cause: error.message })}</Notice>;
  if (!loaded.default) return <p role="status">{t("site.loading")}</p>;
  return (
    <SiteContext.Provider value={site}>
      <loaded.default />
    </SiteContext.Provider>
  );
}
