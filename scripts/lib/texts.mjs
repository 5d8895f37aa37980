// The English texts that a translation must cover, and what is wrong with a translation.
import { join } from "node:path";
import { build } from "esbuild";
import { root } from "./shell.mjs";

/** @typedef {Record<string, string>} Table */

export const languagesFolder = join(root, "www", "languages");

/** @param {string} path A TypeScript file in www. */
async function importSource(path) {
  const entryPoints = [join(root, "www", path)];
  const { outputFiles } = await build({ entryPoints, bundle: true, format: "esm", write: false });
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0]?.text ?? "")}`);
}

/** @returns {Promise<Table>} */
export const englishTexts = async () => (await importSource("languages/english.ts")).ENGLISH;

/** @typedef {{ name: string, forms?: Table }} Placeholder */
/** @type {{ parse(text: string): (string | Placeholder)[] }} */
const message = await importSource("ui/message.ts");

/** @param {string} text */
function parse(text) {
  const parts = message.parse(text).flatMap((part) => {
    const forms = typeof part === "string" ? [] : Object.values(part.forms ?? {});
    return [part, ...forms.flatMap(message.parse)];
  });
  const placeholders = parts.filter((part) => typeof part !== "string");
  return {
    plurals: placeholders.flatMap(({ name, forms }) => (forms ? { name, forms } : [])),
    names: new Set(placeholders.map(({ name }) => name)),
    hasStrayBrace: parts.some((part) => typeof part === "string" && /[{}]/.test(part)),
  };
}

/**
 * @param {Table} english
 * @param {Table} table
 * @param {string} language
 * @returns {string[]}
 */
export function faultsOf(english, table, language) {
  const keys = new Set([...Object.keys(english), ...Object.keys(table)]);
  return [...keys].flatMap((key) => {
    const [source, text] = [english[key], table[key]];
    if (source === undefined) return `${key} is not a key of the English texts`;
    if (typeof text !== "string" || (text.trim() === "" && source !== "")) {
      return `${key} is missing: ${JSON.stringify(source)}`;
    }
    return faultsOfText(source, text, language).map((fault) => `${key} ${fault}`);
  });
}

/**
 * @param {string} source
 * @param {string} text
 * @param {string} language
 */
function faultsOfText(source, text, language) {
  const [wanted, found] = [parse(source), parse(text)];
  const faults = found.hasStrayBrace ? ["has a brace that belongs to no placeholder"] : [];
  for (const name of wanted.names) if (!found.names.has(name)) faults.push(`lacks {${name}}`);
  for (const name of found.names) if (!wanted.names.has(name)) faults.push(`adds {${name}}`);
  const rules = new Intl.PluralRules(language);
  // The forms of everyday counts. French has one more, for millions.
  const needed = new Set(["other", ...Array.from({ length: 200 }, (_, n) => rules.select(n))]);
  for (const { name, forms } of found.plurals) {
    if (!wanted.plurals.some((plural) => plural.name === name)) {
      faults.push(`counts {${name}}, which the English does not pass as a number`);
    }
    for (const form of needed) if (!(form in forms)) faults.push(`lacks the plural "${form}"`);
  }
  return faults;
}
