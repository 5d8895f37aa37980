// Reads a typed number as the locale writes it, and asks instead of guessing.
import { type Format, shiftDecimal } from "./format.js";

export type Reading =
  | { kind: "number"; value: number }
  | { kind: "empty" }
  | { kind: "unreadable" }
  /** What the text could mean. The person who typed it chooses. */
  | { kind: "ambiguous"; choices: number[] };

interface ReadOptions {
  /** Allows a currency sign, "90k", "12 lakh", "500万" and a sum, and doubts "90.000". */
  money?: boolean;
  /** Allows a percent sign. */
  percent?: boolean;
}

/** Powers of ten. */
const MULTIPLIERS = new Map(
  Object.entries({
    k: 3,
    tsd: 3,
    l: 5,
    lac: 5,
    lakh: 5,
    m: 6,
    mio: 6,
    million: 6,
    cr: 7,
    crore: 7,
    mln: 6,
    千: 3,
    천: 3,
    万: 4,
    萬: 4,
    만: 4,
    百万: 6,
    千万: 7,
    천만: 7,
    億: 8,
    亿: 8,
    억: 8,
  }),
);
const CURRENCY_SIGN =
  /(?:\b[A-Z]{1,2})?\p{Sc}|^\s*(?:Rs|S?Fr|kr)\b\.?|\b(?:kr|euros?)\.?\s*$|[円元원]/giu;
/** "90.000,-" and "90'000.–" say that there are no cents, and so which mark is the decimal one. */
const NO_CENTS = /([.,])-{1,2}\s*$/;
/** After each of these, a smaller part may follow: 1億2000万. */
const MYRIADS = /(?<=[万萬만億亿억])(?=\s*\d)/;

type Notation = Pick<Format, "locale"> & Partial<Format>;

export function parseNumber(text: string, notation: Notation, options: ReadOptions = {}): Reading {
  const { decimal } = symbols(notation.locale);
  let rest = text
    .replace(/\p{Cf}/gu, "")
    .normalize("NFKC")
    .replace(/\p{Nd}/gu, digitOf)
    .replace(/[−–—]/g, "-")
    .replace(/٫/g, decimal)
    .replace(/٬/g, " ");
  if (rest.trim() === "") return { kind: "empty" };
  if (options.percent) rest = rest.replace(/^\s*[%٪]|[%٪]\s*$/, "");
  if (!options.money) return readTerm(rest, notation.locale, false);
  for (const sign of signsOf(notation)) rest = rest.replaceAll(sign, "");
  const terms = rest.split(/(?<=[^\se])\s*\+/i).flatMap((term) => term.split(MYRIADS));
  const readings = terms.map((term) =>
    readTerm(term.replace(CURRENCY_SIGN, ""), notation.locale, true),
  );
  if (readings.length === 1) return readings[0] as Reading;
  const sum = readings.reduce((all, term) => all + (term.kind === "number" ? term.value : NaN), 0);
  // "1万5" is 15,000 in speech, and "-1万5000" is not a sum.
  const isUnclear = MYRIADS.test(rest) && /-|[万萬만億亿억]\s*\d{1,2}\s*$/.test(rest);
  return Number.isFinite(sum) && !isUnclear
    ? { kind: "number", value: Number(sum.toPrecision(15)) }
    : { kind: "unreadable" };
}

/** Unicode keeps each script's ten digits in a row, from zero. */
function digitOf(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let zero = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}

/** Every way in which the locale names the currency, longest first. */
function signsOf({ locale, currency, currencySign = "" }: Notation): string[] {
  const written = currency
    ? new Intl.NumberFormat(locale, { style: "currency", currency })
        .formatToParts(1)
        .find(({ type }) => type === "currency")?.value
    : "";
  return [currency ?? "", currencySign, written ?? ""]
    .map((sign) => sign.replace(/\p{Cf}/gu, "").normalize("NFKC"))
    .filter((sign) => sign !== "" && !/^\p{Sc}$/u.test(sign))
    .sort((a, b) => b.length - a.length);
}

function readTerm(text: string, locale: string, money: boolean): Reading {
  const stated = money ? NO_CENTS.exec(text)?.[1] : undefined;
  const parts = (stated ? text.replace(NO_CENTS, "") : text)
    .trim()
    .match(/^([+-]?)\s*([\d.,'’\s]*?)\s*(?:(\p{L}+)\.?|e([+-]?\d{1,3}))?$/iu);
  if (!parts) return { kind: "unreadable" };
  const [, sign, body = "", multiplier = "", exponent = 0] = parts;
  const power = multiplier
    ? MULTIPLIERS.get(multiplier.toLowerCase().replace(/(lac|lakh|crore)s$/, "$1"))
    : +exponent;
  if (power === undefined || (multiplier && !money)) return { kind: "unreadable" };
  const scale = (value: number): number => shiftDecimal(sign === "-" ? -value : value, power);

  const local = symbols(locale);
  const hasCents = money && body.at(-3) === local.centsMark;
  const decimal = stated ?? (hasCents ? local.centsMark : local.decimal);
  const other = decimal === "." ? "," : ".";
  const ours = read(body, decimal, stated || local.groups.includes(other) ? other : "");
  const theirs = read(body, other, decimal);
  // No currency amount here has three decimals, so "90.000" may well be ninety thousand.
  const isDoubtful = money && !multiplier && body.includes(decimal) && theirs !== undefined;
  if (ours !== undefined && !isDoubtful) {
    const value = scale(ours);
    return Number.isFinite(value) ? { kind: "number", value } : { kind: "unreadable" };
  }
  const candidates = [ours, theirs, read(body, decimal, other)].filter(
    (value) => value !== undefined,
  );
  const choices = [...new Set(candidates.map(scale))].filter(Number.isFinite);
  return choices.length > 0 ? { kind: "ambiguous", choices } : { kind: "unreadable" };
}

/** The value under one convention. Groups have three digits, or two as in India's 12,34,567. */
function read(body: string, decimal: string, group: string): number | undefined {
  const [whole = "", fraction = "", ...more] = body.split(decimal);
  const groups = whole.replace(new RegExp(`['’\\s${group}]`, "g"), "_");
  const isWhole = /^(\d*|[1-9]\d{0,2}(_\d{3})+|[1-9]\d?(_\d{2})+_\d{3})$/.test(groups);
  if (more.length > 0 || !isWhole || !/^\d*$/.test(fraction) || !(whole || fraction))
    return undefined;
  const value = Number(`${groups.replaceAll("_", "")}.${fraction}0`);
  return Number.isFinite(value) ? value : undefined;
}

interface Symbols {
  decimal: string;
  /** French Switzerland has a decimal comma, and a point before the cents. */
  centsMark: string;
  /** Austria, for one, groups money otherwise than plain numbers. */
  groups: string[];
}

const knownSymbols = new Map<string, Symbols>();

function symbols(locale: string): Symbols {
  let found = knownSymbols.get(locale);
  if (!found) {
    const part = (type: string, options?: Intl.NumberFormatOptions): string =>
      new Intl.NumberFormat(locale, options).formatToParts(1234567.5).find((p) => p.type === type)
        ?.value ?? "";
    const money = { style: "currency", currency: "CHF" } as const;
    found = {
      decimal: part("decimal") === "," ? "," : ".",
      centsMark: part("decimal", money) === "," ? "," : ".",
      groups: [part("group"), part("group", money)],
    };
    knownSymbols.set(locale, found);
  }
  return found;
}
