// What the Embed view lets a host choose, and the element's attributes that follow from it.
import type { Basis, CustomStrategy, ProjectionInput } from "../../api/calculator.js";
import type { IllustrationInput, Scheme, SchemeSettings } from "../../api/illustration.js";
import { browserLocale, shiftDecimal } from "../../ui/format.js";
import type { Theme } from "../../ui/hooks.js";
import { getAt, isRecord, isSame, setAt } from "../../ui/paths.js";
import { webAddress } from "../../ui/web-address.js";
import { SCHEME_NAMES, SCHEMES } from "../calculator/scheme/schemes.js";
import { codeOf, currencyOf, factsOf, visitorsCountry } from "../calculator/state/countries.js";
import { ATTRIBUTES } from "../calculator/state/fields.js";
import { resolve } from "../calculator/state/layers.js";
import { BUILT_IN } from "../calculator/state/plan.js";
import { isColour } from "./colours.js";

/** They stand in users' links. An empty text leaves the choice to the element. */
export const DEFAULTS = {
  version: 3,
  way: "script" as "script" | "iframe",
  /** The folder that serves the files. Empty for this site's own. */
  address: "",
  /** A code, "auto" or "none". Empty for the account alone, before tax. */
  country: visitorsCountry(browserLocale()),
  basis: "calibrated" as Basis,
  /** The numbers that the host has set, by their attributes' names. */
  numbers: {} as Record<string, number | undefined>,
  /** The built-in strategies on offer. */
  offered: BUILT_IN,
  customStrategies: [] as CustomStrategy[],
  /** The host's names for strategies, by id. */
  names: {} as Record<string, string>,
  locksCountry: false,
  locksFees: false,
  locksMarket: false,
  /** Whether `locksMarket` leaves inflation and wage growth to the visitor. */
  opensInflation: true,
  language: "",
  locale: "",
  currency: "",
  theme: "light" as Theme,
  accent: "",
  notice: "",
  adviserName: "",
  adviserLogo: "",
  linkText: "",
  linkAddress: "",
  hidden: [] as string[],
  /** A regulator's scheme, and its settings. */
  scheme: "none",
  settings: {} as SchemeSettings,
};

export type EmbedSettings = typeof DEFAULTS;

const FIVE = ["age", "retirement-age", "salary", "balance", "contribution-rate"];
export const MEMBER = [...FIVE, "own-contribution-rate", "target-rate", "to-age"];
export const PARTNER = FIVE.map((name) => `partner-${name}`);
export const FEES = ["fee-rate", "fee-fixed", "contribution-tax"];
export const MARKET = Object.keys(ATTRIBUTES).filter((name) => pathOf(name).startsWith("market."));
const INFLATION = ["inflation", "wage-growth"];

export function pathOf(attribute: string): string {
  return ATTRIBUTES[attribute]?.path ?? attribute;
}

/** Earlier links have no version. They hold a whole input, and the first of them named no country. */
export function migrate(saved: unknown): unknown {
  if (!isRecord(saved) || "version" in saved) return saved;
  const { member, partner, market, payout, flatTax, ...rest } = saved;
  const basis = rest.country ? "calibrated" : "planning";
  const old = { country: "", basis, opensInflation: false, ...rest } as Partial<EmbedSettings>;
  const example = inputOf({ ...DEFAULTS, ...old, offered: [], customStrategies: [] });
  const numbers = [...MEMBER, ...PARTNER, ...FEES, "flat-tax", ...MARKET].flatMap((name) => {
    const value = getAt(saved, pathOf(name));
    const standard = name === "to-age" ? 92 : getAt(example, pathOf(name));
    const isStated =
      name === "own-contribution-rate" &&
      getAt(member, "contributionRate") !== example.member.contributionRate;
    return value === undefined || (value === standard && !isStated) ? [] : [[name, value]];
  });
  return { ...old, version: DEFAULTS.version, numbers: Object.fromEntries(numbers) };
}

export function schemesFor(country: string): Scheme[] {
  return SCHEME_NAMES.filter((name) => !codeOf(country) || SCHEMES[name].country === country);
}

/** A scheme of another country than the chosen one is dropped. */
export function schemeOf({ scheme, country }: EmbedSettings): Scheme | undefined {
  return schemesFor(country).find((name) => name === scheme);
}

/** The scheme's settings, for a member whom every scheme takes. */
export function trialOf(values: EmbedSettings): IllustrationInput | undefined {
  const member = { age: 40, retirementAge: 67, salary: 1, balance: 1, contributionRate: 0.1 };
  const scheme = schemeOf(values);
  return scheme && { member, scheme, settings: values.settings };
}

/** What the element makes of these settings. For "auto", what it makes of them in this browser. */
export function inputOf(settings: EmbedSettings): ProjectionInput {
  const { country, basis, offered, customStrategies } = settings;
  const strategies = [...customStrategies.map(({ id }) => id), ...offered];
  const given = Object.entries(settings.numbers).reduce(
    (all, [name, value]) => setAt(all, pathOf(name), value),
    { basis, customStrategies, strategies },
  );
  const locale = browserLocale();
  const example =
    country === "auto" ? visitorsCountry(locale, settings.currency) : country || undefined;
  const setup = { example, given, currency: settings.currency || currencyOf(locale) };
  return resolve({ setup, edits: new Map(), locks: [] });
}

/** Only what the host has set, so that the snippet stays short. */
export function attributesOf(settings: EmbedSettings): Record<string, string> {
  const { customStrategies, names, country, basis, theme } = settings;
  const { strategies = [], member } = inputOf(settings);
  // Stated even at their example values, to show a host where its own go. No salary suits every country.
  const stated = { age: member.age, ...(country !== "auto" && { salary: member.salary }) };
  const numbers = Object.entries({ ...stated, ...settings.numbers }).map(([name, value = NaN]) => [
    name,
    ATTRIBUTES[name]?.kind === "percent" ? `${shiftDecimal(value, 2)}%` : String(value),
  ]);
  const texts = strategies.flatMap((id) => {
    const name = String(names[id] ?? "").trim();
    return name ? [[`strategy.${id}.name`, name]] : [];
  });
  const others = {
    language: settings.language,
    locale: settings.locale.trim(),
    currency: settings.currency,
    // Left out, it would follow the host's page, and could differ from the preview.
    theme,
    strategies: isSame(strategies, BUILT_IN) ? "" : strategies.join(" "),
    strategy: customStrategies[0]?.id,
    lock: locksOf(settings).join(" "),
    hide: settings.hidden.join(" "),
    scheme: schemeOf(settings),
    "scheme-settings": schemeOf(settings) && JSON.stringify(settings.settings),
    notice: settings.notice.trim(),
    "adviser-name": settings.adviserName.trim(),
    "adviser-logo": settings.adviserLogo.trim(),
    input: customStrategies.length > 0 && JSON.stringify({ customStrategies }),
    texts: texts.length > 0 && JSON.stringify(Object.fromEntries(texts)),
  };
  const start = { country, basis: basis !== DEFAULTS.basis && basis };
  const all = [...Object.entries(start), ...numbers, ...Object.entries(others)];
  return Object.fromEntries(all.filter(([, text]) => text));
}

function locksOf(settings: EmbedSettings): string[] {
  const returns = MARKET.filter((name) => !INFLATION.includes(name));
  const market = settings.opensInflation ? ["basis", ...returns] : ["market"];
  return [
    ...(settings.locksCountry ? ["country"] : []),
    ...(settings.locksMarket ? market : []),
    ...(settings.locksFees ? FEES : []),
  ];
}

/** The names of the texts that cannot be used. The model checks the numbers. */
export function faultyTexts(values: EmbedSettings): string[] {
  const { accent, currency, linkText, linkAddress: link } = values;
  const isRight = {
    address: folderOf(values.address),
    locale: isLocale(values.locale),
    accent: accent === "" || isColour(accent),
    adviserLogo: /^(https:\/\/[\w-]+\.\S+)?$/.test(values.adviserLogo.trim()),
    linkAddress: !linkText.trim() || /^(https?:\/\/|[/#]|mailto:|tel:)\S*$/.test(link.trim()),
    currency: ["", factsOf(values)?.currency ?? currency].includes(currency),
  };
  return Object.entries(isRight).flatMap(([name, isSo]) => (isSo ? [] : name));
}

function isLocale(text: string): boolean {
  try {
    return Intl.getCanonicalLocales(text.trim() || "en").length > 0;
  } catch {
    return false;
  }
}

/** The folder's address, ending in a slash, or undefined if it is not one on the web. */
export function folderOf(address: string): URL | undefined {
  const text = address.trim().replace(/\/(embed\.js|i(ndex|frame)\.html)$/, "");
  const url = text ? webAddress(text) : webAddress(".", location.href);
  const isPlain = url && /^[\w.:[\]-]+$/.test(url.host) && !url.search && !url.hash;
  return isPlain ? new URL(url.origin + url.pathname.replace(/\/?$/, "/")) : undefined;
}
