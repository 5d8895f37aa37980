// The names that a host has got wrong: of an attribute, a part to hide, a text or a language.
import { ENGLISH } from "../languages/english.js";
import { LANGUAGES } from "../languages/index.js";
import { clip } from "../ui/format.js";
import type { SettingFault } from "../views/calculator/calculator.js";
import { HIDEABLE } from "../views/calculator/hideable.js";
import { COUNTRY_CODES } from "../views/calculator/state/countries.js";
import { ATTRIBUTES } from "../views/calculator/state/fields.js";
import { DAY_ATTRIBUTES } from "./host-input.js";

const bare = (name: string): string => name.replace(/[-_]/g, "");
const SPELLINGS = new Map(
  [...Object.keys(ATTRIBUTES), ...DAY_ATTRIBUTES].map((name) => [bare(name), name]),
);

/** Other unknown attributes are the page's own business, but `feeRate` was surely meant for us. */
export function misspellings(given: string[]): SettingFault[] {
  return given.flatMap((name) => {
    const meant = SPELLINGS.get(bare(name));
    if (!meant || given.includes(meant)) return [];
    return { name, reason: `must be spelt “${meant}”`, withholds: true };
  });
}

/** A language that does not ship is fine where the host brings its texts. */
export function isUntranslated(language: string | undefined, texts: object): boolean {
  return !LANGUAGES.includes(language ?? "en") && Object.keys(texts).length === 0;
}

/** The rest of the setting still applies. */
export function unknownNames(
  { hide = [], language }: { hide?: string[]; language?: string },
  texts: object,
): SettingFault[] {
  const listed = (kind: string, names: string[]) =>
    names.length > 0 && `has the unknown ${kind} “${clip(names.join("”, “"), 200)}”`;
  const ids = hide.filter((id) => !HIDEABLE.includes(id));
  const keys = Object.keys(texts).filter((key) => !isTextKey(key));
  const languages = `must be auto, ${LANGUAGES.join(", ")}, or come with “texts”`;
  return Object.entries({
    hide: listed("id", ids),
    texts: listed("key", keys),
    language: isUntranslated(language, texts) && languages,
  }).flatMap(([name, reason]) => (reason ? { name, reason, withholds: false } : []));
}

/** A host may also name its own strategies and regions, hint at any field, and word a text for one country. */
function isTextKey(key: string): boolean {
  if (/^strategy\.custom-[\w-]+\.(name|note)$|^region\./.test(key)) return true;
  const plain = key.replace(new RegExp(`\\.(${COUNTRY_CODES.join("|")})$`), "");
  return [key, plain, plain.replace(/^hint\./, "input.")].some((it) => Object.hasOwn(ENGLISH, it));
}
