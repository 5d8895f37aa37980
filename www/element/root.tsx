// What the element draws: the calculator, in the host's language and colours.
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { ENGLISH } from "../languages/english.js";
import { type Language, LanguageContext } from "../ui/context.js";
import { browserLocale, createFormat } from "../ui/format.js";
import { type Theme, useThemeClass } from "../ui/hooks.js";
import { lazy, NotLoaded } from "../ui/lazy.js";
import { useStore } from "../ui/store.js";
import { useLanguage } from "../ui/use-language.js";
import { Calculator, type CalculatorProps } from "../views/calculator/calculator.js";
import { type Host, HostContext } from "../views/calculator/results/host.js";
import type { SchemeProps } from "../views/calculator/scheme/card.js";
import { currencyOf, factsOf } from "../views/calculator/state/countries.js";

const SchemeCard = lazy(() => import("../views/calculator/scheme/card.js"));

interface Props extends Omit<CalculatorProps, "state" | "fixedCurrency">, Pick<Host, "onTry"> {
  language?: string;
  locale?: string;
  currency?: string;
  theme: Theme;
  texts: Language["texts"];
  hide?: string[];
  scheme?: SchemeProps["scheme"];
  schemeSettings?: SchemeProps["settings"];
  onSchemeFault: SchemeProps["onFault"];
}

function useHost({ hide, onTry, scheme, schemeSettings: settings, onSchemeFault }: Props): Host {
  return useMemo(() => {
    const card = { settings, onFault: onSchemeFault };
    const illustration: Host["illustration"] = (input, strategy) =>
      scheme && <SchemeCard key={scheme} {...{ ...card, scheme, input, strategy }} />;
    return { hidden: new Set(hide), onTry, illustration };
  }, [hide, onTry, scheme, settings, onSchemeFault]);
}

/** A text whose key ends in the country's code takes the place of the plain one. */
function inCountry(language: Language, hosts: Language["texts"], code?: string): Language {
  // What a host has worded holds in every country, unless it has a text for this one too.
  const here = Object.entries(hosts).map(([key, text]) => [`${key}.${code}`, text]);
  const texts = { ...language.texts, ...Object.fromEntries(here), ...hosts };
  const local = Object.entries({ ...ENGLISH, ...texts }).flatMap(([key, text]) => {
    const plain = key.replace(/\.\w+$/, "");
    // English does not replace a text that has been translated.
    const isWanted = key === `${plain}.${code}` && (key in texts || !(plain in texts));
    return isWanted ? [[plain, text]] : [];
  });
  return { ...language, texts: { ...texts, ...Object.fromEntries(local) } };
}

export function Root(props: Props): JSX.Element | null {
  const { language: wanted, locale = browserLocale(), currency: fixed, theme, texts } = props;
  const state = useStore(props.editor.store);
  const local = useMemo(() => currencyOf(locale), [locale]);
  const { code, currency: legal } = factsOf(state.plan.input) ?? {};
  // A country's pensions and tax bands are in its own currency, and nothing converts them.
  const currency = fixed === "" ? "" : (legal ?? fixed ?? state.plan.currency ?? local);
  const reason = `must be ${currency} with this country’s rules, but is ${fixed}`;
  const clash = fixed && fixed !== currency ? [{ name: "currency", reason, withholds: false }] : [];
  const faults = [...props.faults, ...clash];
  const host = useHost(props);
  const format = useMemo(() => createFormat(locale, currency || undefined), [locale, currency]);
  const { language: plain, retry } = useLanguage(wanted ?? "en", format, texts);
  const language = useMemo(() => plain && inCountry(plain, texts, code), [plain, code]);
  const themeClass = useThemeClass(theme);
  if (!language) return null;
  // A host that names no language may have put its own texts in the page's.
  const isKnown = wanted !== undefined || Object.keys(texts).length === 0;
  return (
    <LanguageContext.Provider value={language}>
      {/* biome-ignore lint/a11y/useSemanticElements: it holds results as well as fields */}
      <div
        class="frame"
        role="group"
        lang={isKnown ? language.tag : undefined}
        aria-label={language.texts["calculator.label"] ?? ENGLISH["calculator.label"]}
      >
        <div class={themeClass} part="root">
          {retry && <NotLoaded retry={retry} />}
          <HostContext.Provider value={host}>
            <Calculator {...{ ...props, faults, state }} fixedCurrency={fixed} />
          </HostContext.Provider>
        </div>
      </div>
    </LanguageContext.Provider>
  );
}
