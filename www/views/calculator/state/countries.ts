// The countries whose rules ship, and the currencies that a member can label their amounts with.
import type { About, CountryRules } from "../../../generated/calculator/types.js";
import generated from "../../../generated/example.json";
import { clip } from "../../../ui/format.js";
import { isRecord } from "../../../ui/paths.js";

export interface CountryFacts extends Partial<Omit<About, "asks">> {
  /** Absent for rules that a host or a plan brings. */
  code?: string;
  year?: number;
  regions: string[];
  asks: string[];
  hasLifeTable: boolean;
}

const { rules } = generated as unknown as { rules: Record<string, CountryRules> };
export const COUNTRY_CODES = Object.keys(rules);

/** Each currency's regions, and a round yearly salary that looks ordinary there. It is no statistic. */
const CURRENCY_FACTS: Record<string, [regions: string, salary: number]> = {
  AED: ["AE", 180_000],
  AUD: ["AU", 90_000],
  BRL: ["BR", 48_000],
  CAD: ["CA", 70_000],
  CHF: ["CH LI", 85_000],
  CNY: ["CN", 120_000],
  CZK: ["CZ", 540_000],
  DKK: ["DK", 480_000],
  EUR: ["AT BE BG CY DE EE ES FI FR GR HR IE IT LT LU LV MT NL PT SI SK", 45_000],
  GBP: ["GB", 40_000],
  HKD: ["HK", 300_000],
  HUF: ["HU", 7_200_000],
  IDR: ["ID", 72_000_000],
  ILS: ["IL", 160_000],
  INR: ["IN", 900_000],
  JPY: ["JP", 4_800_000],
  KRW: ["KR", 48_000_000],
  MXN: ["MX", 240_000],
  NOK: ["NO", 660_000],
  NZD: ["NZ", 78_000],
  PLN: ["PL", 96_000],
  SEK: ["SE", 480_000],
  SGD: ["SG", 66_000],
  USD: ["US", 65_000],
  ZAR: ["ZA", 330_000],
};

export const CURRENCIES = Object.keys(CURRENCY_FACTS);

function regionOf(locale: string): string {
  return new Intl.Locale(locale).maximize().region ?? "";
}

/** "" where it is not known. */
export function currencyOf(locale: string): string {
  const region = regionOf(locale);
  return CURRENCIES.find((code) => CURRENCY_FACTS[code]?.[0].split(" ").includes(region)) ?? "";
}

export function ordinarySalary(currency: string | undefined): number | undefined {
  return CURRENCY_FACTS[currency ?? ""]?.[1];
}

export function countryOfLocale(locale: string): string | undefined {
  return COUNTRY_CODES.find((code) => rules[code]?.about?.isoRegion === regionOf(locale));
}

/** The visitor's country, or "none" if the host has fixed a currency that it does not use. */
export function visitorsCountry(locale: string, currency?: string): string {
  const country = countryOfLocale(locale);
  return country && (!currency || factsOf({ country })?.currency === currency) ? country : "none";
}

/** Undefined unless `country` names built-in rules. */
export function codeOf(country: unknown): string | undefined {
  return COUNTRY_CODES.find((code) => code === country);
}

export function factsOf({ country }: { country?: unknown }): CountryFacts | undefined {
  const code = codeOf(country);
  const file = code
    ? rules[code]
    : isRecord(country)
      ? (country as unknown as CountryRules)
      : undefined;
  if (!file) return undefined;
  // A host's own file has not been checked yet.
  const { about, year, regions, mortality } = file;
  const list = <Item>(items?: Item[]): Item[] => (Array.isArray(items) ? items : []);
  const word = (text: unknown): string | undefined => (text ? clip(String(text), 40) : undefined);
  return {
    ...about,
    ...{ code, year, regions: list(regions).map(String), asks: list(about?.asks) },
    ...{ name: word(about?.name), account: word(about?.account), pension: word(about?.pension) },
    usualCosts: list(about?.usualCosts).filter(isRecord),
    currency: /^[A-Z]{3}$/.exec(String(about?.currency))?.[0],
    hasLifeTable: Boolean(mortality),
  };
}
