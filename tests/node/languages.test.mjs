// Every shipped language is whole, and plurals follow Intl.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { test } from "node:test";
import { englishTexts, faultsOf, languagesFolder } from "../../scripts/lib/texts.mjs";
import { importSource } from "../support/source.mjs";

const { TRANSLATIONS, shippedLanguage } = await importSource("languages/index.ts");
const { fill } = await importSource("ui/message.ts");
const { createFormat } = await importSource("ui/format.ts");
const english = await englishTexts();

test("each file in www/languages is listed", () => {
  const files = readdirSync(languagesFolder).filter((file) => /^(?!en\.).*\.json$/.test(file));
  assert.deepEqual(
    Object.keys(TRANSLATIONS).sort(),
    files.map((file) => basename(file, ".json")),
  );
});

test("the English texts are well formed", () => {
  assert.deepEqual(faultsOf(english, english, "en"), []);
});

for (const [language, load] of Object.entries(TRANSLATIONS)) {
  test(`${language} has every key, placeholder and plural`, async () => {
    const table = JSON.parse(readFileSync(join(languagesFolder, `${language}.json`), "utf8"));
    assert.deepEqual((await load()).default, table);
    assert.deepEqual(faultsOf(english, table, language), []);
    assert.equal(shippedLanguage(`${language.toUpperCase()}-CA`), language);
  });
}

test("the check finds each kind of fault", () => {
  const years = "{n, plural, one {# year} other {# years}}";
  const source = { a: "A", b: "{x} and {y}", c: years, d: "{x}", e: years };
  const table = {
    b: "{x} i {z}",
    c: "{n, plural, one {# rok} few {# lata} other {# roku}}",
    d: "{x}}",
    e: "{n, plural, one {# rok}",
    f: "F",
  };
  assert.deepEqual(faultsOf(source, table, "pl"), [
    'a is missing: "A"',
    "b lacks {y}",
    "b adds {z}",
    'c lacks the plural "many"',
    "d has a brace that belongs to no placeholder",
    "e has a brace that belongs to no placeholder",
    "e lacks {n}",
    "f is not a key of the English texts",
  ]);
});

test("a plural follows the text's language, and its number the locale", () => {
  const text = "{n, plural, =2 {both} one {# an à {who}} other {# ans}}";
  const say = (n, language, locale) =>
    fill(text, { n, who: "moi" }, language, createFormat(locale));
  assert.equal(say(0, "fr", "en-CA"), "0 an à moi");
  assert.equal(say(0, "en", "fr-CA"), "0 ans");
  assert.equal(say(1.5, "fr", "de-DE"), "1,5 an à moi");
  assert.equal(say(2, "fr", "en"), "both");
  assert.equal(say(1200, "fr", "en"), "1,200 ans");
});

test("lists and dates are in the text's language, and a value is never read as a pattern", () => {
  const values = { all: ["a", "b", "c"], day: new Date(2026, 2, 1), name: "{all} $& #" };
  const say = (language, locale) =>
    fill("{all}; {day}; {name}; l'{other}", values, language, createFormat(locale));
  assert.equal(say("de", "en-US"), "a, b und c; 1. März 2026; {all} $& #; l'{other}");
  assert.equal(say("en", "en-GB"), "a, b and c; 1 March 2026; {all} $& #; l'{other}");
});
