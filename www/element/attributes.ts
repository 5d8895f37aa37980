// The readers of the element's attributes, used as `read.locale(text)`. Each gives a value,
// or throws the reason that it cannot.
import type { Scheme } from "../api/illustration.js";
import { browserLanguage, shippedLanguage } from "../languages/index.js";
import { clip, shiftDecimal } from "../ui/format.js";
import type { Theme } from "../ui/hooks.js";
import { isRecord } from "../ui/paths.js";
import { webAddress } from "../ui/web-address.js";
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

/** The reader of an attribute that sets one input. The model checks a word. */
export function inputAt({ path, kind }: { path: string; kind: Kind }): (text: string) => unknown {
  if (kind === "word") return String;
  if (kind !== "flag") return (text) => readNumber(text, kind === "percent");
  // A state pension that is counted has no value of its own.
  return (text) => readFlag(text) && (!path.endsWith(".statePension") || undefined);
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

export function list(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

export function locks(text: string): string[] {
  return list(text).map((name) => {
    const path = ATTRIBUTES[name]?.path ?? name;
    return isLockable(path) ? path : refuse(name, "a list of attributes or of inputs' paths");
  });
}

/** A copy of an object, or of its JSON: a framework may hand either to a property. */
export function object(given: unknown): Record<string, unknown> {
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

export function texts(given: unknown): Record<string, string> {
  const table = object(given);
  for (const [key, text] of Object.entries(table)) {
    if (typeof text !== "string") throw new AttributeError(`must give a text for “${clip(key)}”`);
  }
  return table as Record<string, string>;
}

export function locale(text: string): string {
  try {
    return new Intl.Locale(text.trim()).toString();
  } catch {
    return refuse(text, "a language tag such as en-AU");
  }
}

export function language(text: string): string {
  if (text.trim() === "auto") return browserLanguage();
  const tag = locale(text);
  return shippedLanguage(tag) ?? tag;
}

export function currency(text: string): string {
  return /^([a-z]{3})?$/i.test(text.trim())
    ? text.trim().toUpperCase()
    : refuse(text, "a code such as AUD");
}

export function country(text: string): string {
  const name = text.trim().toLowerCase().replace(/^gb$/, "uk");
  return readWord(name, [...COUNTRY_CODES, "none", "auto"]);
}

function readFlag(text: string): boolean {
  return /^(true|false|)$/.test(text) ? text !== "false" : refuse(text, "true or false");
}

function readWord<Word extends string>(text: string, words: readonly Word[]): Word {
  return words.find((word) => word === text) ?? refuse(text, `one of ${words.join(", ")}`);
}

export const theme = (text: string): Theme => readWord(text, ["light", "dark", "auto"]);

export const scheme = (text: string): Scheme => readWord(text.trim(), SCHEME_NAMES);

export function day(text: string): Day {
  return parseDay(text) ?? refuse(text, "a day such as 1980-12-31");
}

export function address(text: string): string {
  const url = webAddress(text, document.baseURI) ?? refuse(text, "a web address");
  return url.href.replace(/#.*/, "");
}

export function imageAddress(text: string): string {
  return /^data:image\//i.test(text) ? text : address(text);
}
