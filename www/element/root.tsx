// What the element draws: the calculator, in the host's language and colours.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { type Language, LanguageContext } from "../ui/context.js";
import { browserLocale, createFormat } from "../ui/format.js";
import { type Theme, useThemeClass } from "../ui/hooks.js";
import { useStore } from "../ui/store.js";
import { Calculator, type CalculatorProps } from "../views/calculator/calculator.js";
import { currencyOf } from "../views/calculator/currencies.js";
import { TEXTS } from "./texts.js";

export interface Appearance {
  locale?: string;
  currency?: string;
  theme: Theme;
  texts: Language["texts"];
}

export function Root(
  props: Appearance & Omit<CalculatorProps, "state" | "hasOwnCurrency">,
): JSX.Element {
  const { locale = browserLocale(), currency: fixed, theme, texts, ...calculator } = props;
  const state = useStore(props.editor.store);
  const local = useMemo(() => currencyOf(locale), [locale]);
  const currency = fixed ?? state.plan.currency ?? local;
  const language = useMemo(
    () => ({ format: createFormat(locale, currency || undefined), texts }),
    [locale, currency, texts],
  );
  return (
    <LanguageContext.Provider value={language}>
      {/* biome-ignore lint/a11y/useSemanticElements: it holds results as well as fields */}
      <div
        class="frame"
        role="group"
        aria-label={texts["calculator.label"] ?? TEXTS["calculator.label"]}
      >
        <div class={useThemeClass(theme)} part="root">
          <Calculator {...calculator} state={state} hasOwnCurrency={fixed === undefined} />
        </div>
      </div>
    </LanguageContext.Provider>
  );
}
