// Reads a typed number as the locale writes it, and asks instead of guessing.
import { shiftDecimal } from "./format.js";

export type Reading =
  | { kind: "number"; value: number }
  | { kind: "empty" }
  | { kind: "unreadable" }
  /** What the text could mean. The person who typed it chooses. */
  | { kind: "ambiguous"; choices: number[] };

export interface ReadOptions {
  /** Allows a currency sign, "90k" and "12 lakh", and doubts "90.000". */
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
  }),
);
const CURRENCY_SIGN = /(?:\b[A-Z]{1,2})?\p{Sc}|^\s*Rs\.?/u;

export function parseNumber(
  text: string,
  { locale, currency, currencySign }: { locale: string; currency?: string; currencySign?: string },
  { money, percent }: ReadOptions = {},
): Reading {
  const { decimal, group, digits } = symbols(locale);
  let rest = [...text.normalize("NFKC")]
    .map((character) => (digits.includes(character) ? digits.indexOf(character) : character))
    .join("")
    .replace(/\p{Cf}/gu, "")
    .replace(/[−–]/g, "-")
    .replace(/٫/g, decimal)
    .replace(/٬/g, " ");
  if (rest.trim() === "") return { kind: "empty" };
  if (percent) rest = rest.replace(/^\s*[%٪]|[%٪]\s*$/, "");
  if (money) {
    rest = rest.replace(CURRENCY_SIGN, "");
    for (const sign of [currency, currencySign]) if (sign) rest = rest.replace(sign, "");
  }
  const parts = rest.trim().match(/^([+-]?)\s*([\d.,'’\s]*?)\s*(?:([a-z]+)\.?|e([+-]?\d{1,3}))?$/i);
  if (!parts) return { kind: "unreadable" };
  const [, sign, body = "", multiplier = "", exponent = 0] = parts;
  const power = multiplier
    ? MULTIPLIERS.get(multiplier.toLowerCase().replace(/(lac|lakh|crore)s$/, "$1"))
    : +exponent;
  if (power === undefined || (multiplier && !money)) return { kind: "unreadable" };
  const scale = (value: number): number => shiftDecimal(sign === "-" ? -value : value, power);

  const other = decimal === "." ? "," : ".";
  const ours = read(body, decimal, group === other ? other : "");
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

const knownSymbols = new Map<string, { decimal: string; group: string; digits: string[] }>();

function symbols(locale: string): { decimal: string; group: string; digits: string[] } {
  let found = knownSymbols.get(locale);
  if (!found) {
    const format = new Intl.NumberFormat(locale);
    const parts = format.formatToParts(1234567.5);
    found = {
      decimal: parts.find((part) => part.type === "decimal")?.value === "," ? "," : ".",
      group: parts.find((part) => part.type === "group")?.value ?? "",
      digits: Array.from({ length: 10 }, (_, digit) => format.format(digit)),
    };
    knownSymbols.set(locale, found);
  }
  return found;
}
