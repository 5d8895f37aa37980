// What the Embed view lets a host choose, and the element's attributes that follow from it.
import type { CustomStrategy, ProjectionInput, StrategyId } from "../../api/calculator.js";
import { browserLocale, shiftDecimal } from "../../ui/format.js";
import type { Theme } from "../../ui/hooks.js";
import { getAt, isRecord, isSame } from "../../ui/paths.js";
import {
  COUNTRY_CODES,
  type Country,
  countryOfLocale,
  currencyOf,
} from "../calculator/state/countries.js";
import { type Basis, moveDefaults, startingInput } from "../calculator/state/defaults.js";
import { lookOf, pathsUnder } from "../calculator/state/inputs.js";
import { BUILT_IN } from "../calculator/state/plan.js";

/** It stands in users' links. Numbers have their input's path, so that an error finds its field. */
export interface EmbedSettings
  extends Pick<ProjectionInput, "member" | "market" | "partner" | "payout" | "flatTax"> {
  /** Empty for the account alone, before tax, as in release 1. */
  country: Country | "auto" | "none" | "";
  basis: Basis;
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
}

export const COUNTRY_CHOICES = [...COUNTRY_CODES, "none", "auto", ""] as const;

type Start = Pick<EmbedSettings, "country" | "basis" | "currency">;

/** What the element shows if it is told only these. For "auto", what it shows in this browser. */
function exampleOf({ country, basis, currency }: Start, given: object = {}): ProjectionInput {
  const example =
    country === "auto" ? (countryOfLocale(browserLocale()) ?? "none") : country || undefined;
  return startingInput({
    example,
    currency: currency || currencyOf(browserLocale()),
    given: { basis, ...given },
  });
}

type Numbers = Pick<ProjectionInput, "member" | "market" | "payout" | "flatTax">;

function numbersOf({ member, market, payout, flatTax }: Numbers): Numbers {
  return { member, market, payout, flatTax };
}

/** The settings that `saved` is laid over. A link from release 1 names no country, and gets none. */
export function defaultsFor(saved?: unknown): EmbedSettings {
  const link = isRecord(saved) ? saved : undefined;
  const country = link
    ? (COUNTRY_CHOICES.find((name) => name === link.country) ?? "")
    : (countryOfLocale(browserLocale()) ?? "none");
  const start = { country, basis: country ? "calibrated" : "planning", currency: "" } as const;
  return {
    ...start,
    ...numbersOf(exampleOf(start)),
    way: "script",
    address: "",
    offered: BUILT_IN,
    customStrategies: [],
    names: {},
    locksCountry: false,
    locksMarket: false,
    opensInflation: !link,
    locksFees: false,
    language: "",
    locale: "",
    accent: "",
    notice: "",
    adviserName: "",
    adviserLogo: "",
    theme: "light",
  };
}

/** Another country, basis or currency brings its own example, and keeps what the host has set. */
export function startingFrom(settings: EmbedSettings, changes: Partial<Start>): EmbedSettings {
  const next = { ...settings, ...changes };
  const [from, to] = [settings, next].map((start) => numbersOf(exampleOf(start))) as [
    ProjectionInput,
    ProjectionInput,
  ];
  const moved = moveDefaults(numbersOf(next), from, to, new Set());
  return {
    ...next,
    ...numbersOf(moved),
    flatTax: to.flatTax === undefined ? undefined : moved.flatTax,
  };
}

const FIVE = ["age", "retirementAge", "salary", "balance", "contributionRate"];
export const MEMBER = FIVE.map((key) => `member.${key}`);
export const PARTNER = FIVE.map((key) => `partner.${key}`);
export const OWN_RATE = "member.ownContributionRate";
export const AIMS = ["member.targetRate", "payout.toAge"];
export const FEES = ["member.feeRate", "member.feeFixed", "member.contributionTax"];
export const MARKET = pathsUnder("market");
const INFLATION = ["market.inflation", "market.wageGrowth"];

export function inputOf(settings: EmbedSettings): ProjectionInput {
  const { partner, offered, customStrategies } = settings;
  const strategies = [...customStrategies.map(({ id }) => id), ...offered];
  return exampleOf(settings, { ...numbersOf(settings), partner, customStrategies, strategies });
}

/** Only what differs from the element's own defaults, so that the snippet stays short. */
export function attributesOf(settings: EmbedSettings): Record<string, string> {
  const { customStrategies, names, country, basis, theme } = settings;
  const { strategies = [] } = inputOf(settings);
  const example = exampleOf(settings);
  const differs = (path: string): boolean => getAt(settings, path) !== getAt(example, path);
  // Stated even at their example values, to show a host where its own go. No salary suits every country.
  const stated = ["member.age", ...(country === "auto" ? [] : ["member.salary"])];
  if (differs("member.contributionRate")) stated.push(OWN_RATE);
  const paths = [...MEMBER, OWN_RATE, ...PARTNER, ...AIMS, ...FEES, "flatTax", ...MARKET];
  const numbers = paths.flatMap((path) => {
    const value = getAt(settings, path) as number | undefined;
    if (value === undefined || !(differs(path) || stated.includes(path))) return [];
    const isRate = lookOf(path).kind === "percent";
    return [[attributeFor(path), isRate ? `${shiftDecimal(value, 2)}%` : String(value)]];
  });
  const texts = strategies.flatMap((id) => {
    const name = String(names[id] ?? "").trim();
    return name ? [[`strategy.${id}.name`, name]] : [];
  });
  const others = {
    language: settings.language,
    locale: settings.locale.trim(),
    currency: settings.currency,
    theme: theme === "light" ? "" : theme,
    strategies: isSame(strategies, BUILT_IN) ? "" : strategies.join(" "),
    strategy: customStrategies[0]?.id,
    lock: locksOf(settings).join(" "),
    notice: settings.notice.trim(),
    "adviser-name": settings.adviserName.trim(),
    "adviser-logo": settings.adviserLogo.trim(),
    input: customStrategies.length > 0 && JSON.stringify({ customStrategies }),
    texts: texts.length > 0 && JSON.stringify(Object.fromEntries(texts)),
  };
  const start = { country, basis };
  const all = [...Object.entries(start), ...numbers, ...Object.entries(others)];
  return Object.fromEntries(all.filter(([, text]) => text));
}

function locksOf({
  locksCountry,
  locksMarket,
  opensInflation,
  locksFees,
}: EmbedSettings): string[] {
  const returns = MARKET.filter((path) => !INFLATION.includes(path)).map(attributeFor);
  const market = opensInflation ? ["basis", ...returns] : ["market"];
  return [
    ...(locksCountry ? ["country"] : []),
    ...(locksMarket ? market : []),
    ...(locksFees ? FEES.map(attributeFor) : []),
  ];
}

/** "member.feeRate" is set by fee-rate, and "partner.age" by partner-age. */
function attributeFor(path: string): string {
  return path
    .replace("partner.", "partner-")
    .replace(/.*\./, "")
    .replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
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
