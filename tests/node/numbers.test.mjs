// Numbers as they are typed, and written to CSV.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { importSource } from "../support/source.mjs";

const { parseNumber } = await importSource("ui/parse-number.ts");
const { createFormat } = await importSource("ui/format.ts");
const { fileName, toCsv } = await importSource("ui/csv.ts");

function read(locale, text, kind = "money") {
  const reading = parseNumber(text, createFormat(locale), { [kind]: true });
  return reading.value ?? reading.choices ?? reading.kind;
}

test("a number is read as the locale writes it", () => {
  for (const text of ["90,000", "$90 000", "90k", "A$ 90K", "0.09m", "90000.00"]) {
    assert.equal(read("en-AU", text), 90_000, text);
  }
  assert.equal(read("de-DE", "4,5", "percent"), 4.5);
  assert.equal(read("de-DE", "90.000,50 €"), 90_000.5);
  assert.equal(read("en-IN", "12,34,567"), 1_234_567);
  for (const text of ["12 lakh", "12L", "Rs. 12 lakhs", "₹0.12 Cr", "Rs 12,00,000"]) {
    assert.equal(read("en-IN", text), 1_200_000, text);
  }
  assert.equal(read("de-DE", "1,2 Mio. €"), 1_200_000);
  assert.equal(read("en-US", "−1.5 %", "percent"), -1.5);
});

test("what could mean two things is asked about, and nonsense is refused", () => {
  assert.deepEqual(read("en-AU", "4,5", "percent"), [4.5]);
  assert.deepEqual(read("en-AU", "90.000"), [90, 90_000]);
  assert.deepEqual(read("de-DE", "90,000"), [90, 90_000]);
  for (const text of [
    "abc",
    "1,2,3",
    "1e999",
    "0x10",
    "12 years",
    "12 ms",
    "1e",
    "k",
    "--1",
    ".",
  ]) {
    assert.equal(read("en-AU", text), "unreadable", text);
  }
});

test("amounts are read as people write them on paper, and as sums", () => {
  for (const [locale, text, value] of [
    ["ja-JP", "500万", 5_000_000],
    ["ja-JP", "４８０万円", 4_800_000],
    ["ja-JP", "1億2000万", 120_000_000],
    ["zh-CN", "12万5000元", 125_000],
    ["ko-KR", "4,800만원", 48_000_000],
    ["de-DE", "90.000,-", 90_000],
    ["en-GB", "€ 72.500,–", 72_500],
    ["de-CH", "Fr. 90'000.–", 90_000],
    ["fr-CH", "Fr. 64’500.—", 64_500],
    ["da-DK", "480.000 kr.", 480_000],
    ["de-AT", "€ 85.000", 85_000],
    ["ar-AE", "٨٥٠٠٠", 85_000],
    ["hi-IN", "८५०००", 85_000],
    ["th-TH", "๔๒๐๐๐", 42_000],
    ["en-US", "520000+310000", 830_000],
    ["en-US", "$40k + $2,500.10 + 0.2", 42_500.3],
    ["en-US", "1e+5", 100_000],
  ]) {
    assert.equal(read(locale, text), value, `${text} in ${locale}`);
  }
  for (const text of ["5+", "5++5", "5+abc", "90.000+1", "1万5", "-1万5000", "5-3"]) {
    assert.equal(read("en-US", text), "unreadable", text);
  }
  assert.equal(read("en-US", "5+3", "percent"), "unreadable");
});

test("money is read back as Intl writes it, in any locale and currency", () => {
  const places = `ar-AE AED, ar-EG EGP, bn-BD BDT, cs-CZ CZK, de-AT EUR, de-CH CHF, en-ZA ZAR, es-MX MXN,
    fa-IR IRR, fr-CA CAD, fr-CH CHF, he-IL ILS, hi-IN INR, hu-HU HUF, id-ID IDR, ja-JP JPY, mr-IN INR,
    nb-NO NOK, nl-NL EUR, pl-PL PLN, pt-BR BRL, pt-PT EUR, sv-SE SEK, zh-HK HKD`;
  for (const [locale, currency] of places.split(/,\s+/).map((place) => place.split(" "))) {
    const format = createFormat(locale, currency);
    const full = new Intl.NumberFormat(locale, { style: "currency", currency });
    for (const value of [850, 85_000, 1_234_567]) {
      for (const text of [format.money(value), full.format(value)]) {
        assert.equal(
          parseNumber(text, format, { money: true }).value,
          value,
          `${text} in ${locale}`,
        );
      }
    }
  }
});

test("whatever a field writes, it reads back", () => {
  const locales = [
    "en-AU",
    "de-DE",
    "de-CH",
    "fr-FR",
    "en-IN",
    "sv-SE",
    "ar-EG",
    "fa-IR",
    "pt-BR",
    "ja-JP",
  ];
  const property = fc.property(
    fc.constantFrom(...locales),
    fc.integer(),
    fc.constantFrom(1, 10, 100),
    (locale, whole, parts) => {
      assert.equal(read(locale, createFormat(locale).exact(whole / parts, true)), whole / parts);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test("no CSV cell starts a formula, and a negative number stays a number", () => {
  const csv = toCsv([["=1+1", " +A1", "@SUM(A1)", "-x", "a;=b", 'say "hi", then', -1.5, NaN]]);
  assert.equal(csv, `'=1+1,' +A1,'@SUM(A1),'-x,"a;'=b","say ""hi"", then",-1.5,\r\n`);
});

test("a CSV's separator and decimal mark are those of the locale's spreadsheets", () => {
  const rows = [["a;b", "c,=d", 1234.5]];
  assert.equal(toCsv(rows, "en-GB"), `"a;b","c,'=d",1234.5\r\n`);
  assert.equal(toCsv(rows, "fr-CA"), `"a;b";"c,'=d";1234,5\r\n`);
  assert.equal(toCsv([[1.5, 2]], "de-CH"), "1.5;2\r\n");
  assert.equal(toCsv([[1.5, 2]], "ar-EG"), "1.5,2\r\n");
});

test("a file's name keeps its combining marks, and loses what a path could use", () => {
  assert.equal(fileName("पेंशन योजना"), "पेंशन-योजना");
  assert.equal(fileName("../Cafe\u0301: a/b"), "cafe\u0301-a-b");
});
