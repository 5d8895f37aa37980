// Reads the element's attributes. Each reader gives a value, or throws the reason that it cannot.
import type { Scheme } from "../api/illustration.js";
import { ENGLISH } from "../languages/english.js";
import { clip, shiftDecimal } from "../ui/format.js";
import type { Theme } from "../ui/hooks.js";
import { isRecord } from "../ui/paths.js";
import { SCHEME_NAMES } from "../views/calculator/scheme/schemes.js";
import { COUNTRY_CODES } from "../views/calculator/state/countries.js";
import { ATTRIBUTES, type Kind } from "../views/calculator/state/fields.js";
import { isLockable } from "../views/calculator/state/locks.js";
import { type Day, parseDay } from "./age.js";

export class AttributeError extends Error {}

const MAX_DEPTH = 16;

function refuse(text: string, expected: string): never {
  throw new AttributeError(`must be ${expected}, but is “${clip(text)}”`);
}

/** The value of an attribute that sets one input. The model checks a word. */
export function readValue(text: string, { path, kind }: { path: string; kind: Kind }): unknown {
  if (kind === "word") return text;
  if (kind !== "flag") return readNumber(text, kind === "percent");
  // A state pension that is counted has no value of its own.
  return readFlag(text) && (!path.endsWith(".statePension") || undefined);
}

/** Written as in code, whatever the locale. A rate is a fraction, or ends in a percent sign. */
function readNumber(text: string, isRate: boolean): number {
  const [, digits, percent] =
    /^\s*([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(%?)\s*$/i.exec(text) ?? [];
  const value = Number(digits);
  if (!Number.isFinite(value) || (percent && !isRate)) {
    refuse(text, isRate ? "a rate such as 0.12 or 12%" : "a plain number, without separators");
  }
  return percent ? shiftDecimal(value, -2) : value;
}

export function readList(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

export function readLocks(text: string): string[] {
  return readList(text).map((name) => {
    const path = ATTRIBUTES[name]?.path ?? name;
    return isLockable(path) ? path : refuse(name, "a list of attributes or of inputs' paths");
  });
}

/** A copy of an object, or of its JSON: a framework may hand either to a property. */
export function readObject(given: unknown): Record<string, unknown> {
  const value = typeof given === "string" ? parseJson(given) : plainCopy(given, 0);
  if (!isRecord(value)) throw new AttributeError("must be an object");
  return value;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return refuse(text, "an object in JSON");
  }
}

/** Unlike structuredClone, it reads a framework's reactive proxies, and refuses a cycle. */
function plainCopy(value: unknown, depth: number): unknown {
  if (depth > MAX_DEPTH) throw new AttributeError("is nested too deeply");
  const copy = (child: unknown): unknown => plainCopy(child, depth + 1);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    return Array.from(value as unknown[], copy);
  }
  if (Object.prototype.toString.call(value) === "[object Object]") {
    const entries = Object.entries(value as object).filter(([, child]) => child !== undefined);
    return Object.fromEntries(entries.map(([key, child]) => [key, copy(child)]));
  }
  if (value === null || /^(number|string|boolean)$/.test(typeof value)) return value;
  throw new AttributeError("must be plain data: numbers, text, lists and objects");
}

export function readTexts(given: unknown): Record<string, string> {
  const texts = readObject(given);
  for (const [key, text] of Object.entries(texts)) {
    if (typeof text !== "string") throw new AttributeError(`must give a text for “${clip(key)}”`);
  }
  return texts as Record<string, string>;
}

/** A host may also name its own strategies and regions, hint at any field, and word a text for one country. */
export function isTextKey(key: string): boolean {
  const plain = key.replace(new RegExp(`\\.(${COUNTRY_CODES.join("|")})$`), "");
  const isOwn = /^strategy\.custom-[\w-]+\.(name|note)$|^region\./.test(key);
  return (
    isOwn ||
    [key, plain, plain.replace(/^hint\./, "input.")].some((known) => Object.hasOwn(ENGLISH, known))
  );
}

export function readLocale(text: string): string {
  try {
    return new Intl.Locale(text.trim()).toString();
  } catch {
    return refuse(text, "a language tag such as en-AU");
  }
}

export function readCurrency(text: string): string {
  return /^([a-z]{3})?$/i.test(text.trim())
    ? text.trim().toUpperCase()
    : refuse(text, "a code such as AUD");
}

export function readCountry(text: string): string {
  const name = text.trim().toLowerCase().replace(/^gb$/, "uk");
  return readWord(name, [...COUNTRY_CODES, "none", "auto"]);
}

function readFlag(text: string): boolean {
  return /^(true|false|)$/.test(text) ? text !== "false" : refuse(text, "true or false");
}

function readWord<Word extends string>(text: string, words: readonly Word[]): Word {
  return words.find((word) => word === text) ?? refuse(text, `one of ${words.join(", ")}`);
}

export const readTheme = (text: string): Theme => readWord(text, ["light", "dark", "auto"]);

export const readScheme = (text: string): Scheme => readWord(text.trim(), SCHEME_NAMES);

export function readDay(text: string): Day {
  return parseDay(text) ?? refuse(text, "a day such as 1980-12-31");
}

export function readAddress(text: string): string {
  try {
    const url = new URL(text, document.baseURI);
    url.hash = "";
    if (/^https?:$/.test(url.protocol)) return url.href;
  } catch {
    // Refused below.
  }
  return refuse(text, "a web address");
}

export function readImageAddress(text: string): string {
  return /^data:image\//i.test(text) ? text : readAddress(text);
}
