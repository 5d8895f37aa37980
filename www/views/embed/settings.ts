// What the Embed view lets a host choose, and the element's attributes that follow from it.
import type { Basis, CustomStrategy, ProjectionInput, StrategyId } from "../../api/calculator.js";
import type { IllustrationInput, Scheme, SchemeSettings } from "../../api/illustration.js";
import { visitorsCountry } from "../../element/host-input.js";
import { browserLocale, shiftDecimal } from "../../ui/format.js";
import type { Theme } from "../../ui/hooks.js";
import { getAt, isRecord, isSame, setAt } from "../../ui/paths.js";
import { SCHEME_NAMES, SCHEMES } from "../calculator/scheme/schemes.js";
import { COUNTRY_CODES, countryOfLocale, currencyOf } from "../calculator/state/countries.js";
import { ACCOUNT_ONLY } from "../calculator/state/examples.js";
import { ATTRIBUTES } from "../calculator/state/fields.js";
import { resolve } from "../calculator/state/layers.js";
import { BUILT_IN } from "../calculator/state/plan.js";

const VERSION = 3;

/** It stands in users' links. */
export interface EmbedSettings {
  version: number;
  /** A code, "auto" or "none". Empty for the account alone, before tax. */
  country: string;
  basis: Basis;
  /** The numbers that the host has set, by their attributes' names. */
  numbers: Record<string, number | undefined>;
  locksCountry: boolean;
  /** Whether `locksMarket` leaves inflation and wage growth to the visitor. */
  opensInflation: boolean;
  /** Empty for English. */
  language: string;
  way: "script" | "iframe";
  /** The folder that serves the files. Empty for this site's own. */
  address: string;
  /** The built-in strategies on offer. */
  offered: StrategyId[];
  customStrategies: CustomStrategy[];
  /** The host's names for strategies, by id. */
  names: Record<string, string>;
  locksMarket: boolean;
  locksFees: boolean;
  /** These four are empty where the element is left to choose. */
  locale: string;
  currency: string;
  accent: string;
  notice: string;
  /** For the printed report. */
  adviserName: string;
  adviserLogo: string;
  theme: Theme;
  /** The ids of what the visitor does not see. */
  hidden: string[];
  /** A link of the host's, under the changes. */
  linkText: string;
  linkAddress: string;
  /** A regulator's scheme, or "none", and its settings. */
  scheme: string;
  settings: SchemeSettings;
}

export const COUNTRY_CHOICES = [...COUNTRY_CODES, "none", "auto", ""];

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
  const old = {
    country: "",
    basis: rest.country ? "calibrated" : "planning",
    opensInflation: false,
    ...rest,
  };
  const example = inputOf({
    ...defaultSettings(),
    ...old,
    offered: [],
    customStrategies: [],
  } as EmbedSettings);
  const numbers = [...MEMBER, ...PARTNER, ...FEES, "flat-tax", ...MARKET].flatMap((name) => {
    const value = getAt(saved, pathOf(name));
    const standard = name === "to-age" ? 92 : getAt(example, pathOf(name));
    const isStated =
      name === "own-contribution-rate" &&
      getAt(member, "contributionRate") !== example.member.contributionRate;
    return value === undefined || (value === standard && !isStated) ? [] : [[name, value]];
  });
  return { ...old, version: VERSION, numbers: Object.fromEntries(numbers) };
}

export function defaultSettings(): EmbedSettings {
  return {
    version: VERSION,
    country: countryOfLocale(browserLocale()) ?? "none",
    basis: ACCOUNT_ONLY.basis ?? "calibrated",
    numbers: {},
    currency: "",
    way: "script",
    address: "",
    offered: BUILT_IN,
    customStrategies: [],
    names: {},
    locksCountry: false,
    locksMarket: false,
    opensInflation: true,
    locksFees: false,
    language: "",
    locale: "",
    accent: "",
    notice: "",
    adviserName: "",
    adviserLogo: "",
    theme: "light",
    hidden: [],
    linkText: "",
    linkAddress: "",
    scheme: "none",
    settings: {},
  };
}

export function schemesFor(country: string): Scheme[] {
  const isNamed = COUNTRY_CODES.includes(country);
  return SCHEME_NAMES.filter((name) => !isNamed || SCHEMES[name].country === country);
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
  const start = { country, basis: basis !== defaultSettings().basis && basis };
  const all = [...Object.entries(start), ...numbers, ...Object.entries(others)];
  return Object.fromEntries(all.filter(([, text]) => text));
}

function locksOf({
  locksCountry,
  locksMarket,
  opensInflation,
  locksFees,
}: EmbedSettings): string[] {
  const returns = MARKET.filter((name) => !INFLATION.includes(name));
  const market = opensInflation ? ["basis", ...returns] : ["market"];
  return [
    ...(locksCountry ? ["country"] : []),
    ...(locksMarket ? market : []),
    ...(locksFees ? FEES : []),
  ];
}

export function isLocale(text: string): boolean {
  try {
    Intl.getCanonicalLocales(text.trim() || "en");
    return true;
  } catch {
    return false;
  }
}

/** The folder's address, ending in a slash, or undefined if it is not one on the web. */
export function folderOf(address: string): URL | undefined {
  try {
    const text = address.trim().replace(/\/(embed\.js|i(ndex|frame)\.html)$/, "");
    const url = text ? new URL(text) : new URL(".", location.href);
    const isPlain = /^https?:\/\/[\w.:[\]-]+$/.test(url.origin) && !url.search && !url.hash;
    return isPlain ? new URL(url.origin + url.pathname.replace(/\/?$/, "/")) : undefined;
  } catch {
    return undefined;
  }
}
