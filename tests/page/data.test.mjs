// Loading one's own data.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { test } from "node:test";
import { FRED_TEXTS, US_HISTORY as US } from "../support/histories.mjs";
import { openSite } from "../support/page.mjs";

const OUTSIDE = new URL("../../../shared/data/", import.meta.url);
const needsOutside = { skip: !existsSync(OUTSIDE) && "../shared/data is absent" };

const file = (name, content) => new File([Buffer.from(content)], name);
const outside = (path) => file(basename(path), readFileSync(new URL(path, OUTSIDE)));
const load = (page, ...files) => page.field("files").upload(...files);
const follow = (page, name) => page.in("a", name).click();
const series = (page, name) =>
  page.in(".series").filter((box) => box.querySelector("legend").textContent === name, name);

async function goToData(page) {
  await follow(page, "For professionals");
  await follow(page, /^Your data$/);
}

/** Rows as objects, by the names in the first line. */
function records(csv) {
  const [names, ...rows] = csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(row.map((cell, i) => [names[i], Number(cell)])));
}

async function downloadYears(page, from, to) {
  const figure = page.in("figure", `Yearly returns and growth, ${from} to ${to}`);
  // The files are read in turn, and the prices come last.
  await figure.in(".keys").says("Inflation");
  await figure.in("summary").click();
  return records((await page.download(figure.buttons("Download CSV"))).text);
}

test("three files in FRED's layout give yearly cash returns and inflation", async (t) => {
  const page = openSite(t, "#data");
  await load(page, ...FRED_TEXTS.map((pair) => file(...pair)));
  const years = await downloadYears(page, 2000, 2011);
  assert.equal(years.length, 12);
  for (const { Year, Cash, Inflation } of years) {
    const cash = (1.001 + 0.0002 * (Year - 1999)) ** 12 - 1;
    assert.ok(Math.abs(Cash - cash) < 1e-9, `cash in ${Year}`);
    assert.ok(Math.abs(Inflation - 0.03) < 1e-5, `inflation in ${Year}`);
  }
  await page.says("1999 (not in every series), 2012 (values are missing)");
  await page.says("The collective plan also needs a series for wages.");
});

test("FRED's own files are within a point of the shipped history", needsOutside, async (t) => {
  const page = openSite(t, "#data");
  const ids = ["TB3MS", "GS10", "CPIAUCSL"];
  await load(page, ...ids.map((id) => outside(`as-published/fred-${id}.csv`)));
  const years = await downloadYears(page, 1954, 2025);
  for (const { year, cash_return, inflation } of records(US).slice(2)) {
    const { Cash, Inflation } = years[year - 1954];
    assert.ok(
      Math.abs(Cash - cash_return) < 0.01 && Math.abs(Inflation - inflation) < 0.01,
      `${year}`,
    );
  }
});

async function assertReplays(t, upload, [from, to]) {
  const page = openSite(t, "#data");
  await load(page, upload);
  await page.says(`Yearly returns and growth, ${from} to ${to}`);
  await follow(page, "Replay the collective plan");
  await page.says(RegExp(`Your data: ${upload.name}.*Amounts are in`));
  const figure = page.in("figure").nth(0);
  await figure.in("summary").click();
  assert.equal((await figure.rows()).at(-1)[0], String(to));
  return page;
}

test("the study is replayed on an uploaded file, until that is removed", async (t) => {
  const early = US.split("\n").slice(0, 51).join("\n").replaceAll(",", ";").replaceAll(".", ",");
  const page = await assertReplays(t, file("early.csv", early), [1952, 2001]);
  assert.equal(await page.field("history").value(), "own");
  const replay = page.window.location.hash;
  await goToData(page);
  await follow(page, "Fit bull and bear markets");
  await page.says("The regimes of 1952 to 2001");
  assert.equal(await page.field("fit.series").value(), "loaded");
  await goToData(page);
  await page.press("Remove early.csv");
  await page.buttons("Try it with US history").first();
  page.window.location.hash = replay;
  await page.says("No history of your own is loaded");
});

test("the study is replayed on Australia's history", needsOutside, async (t) => {
  await assertReplays(t, outside("history/au-yearly.csv"), [1970, 2024]);
});

test("financial years are used only once the user says so", async (t) => {
  const page = openSite(t, "#data");
  await load(page, file("years.csv", "Year,CPI\n2018-19,101\n2019-20,103\n2020-21,104"));
  await page.says('"2018-19" marks financial years');
  await page.press("Use them as calendar years");
  await page.says("Yearly, 2019 to 2021.");
  await page.says("These are financial years");
});

test("a failed import leaves the loaded data, and names stay text", async (t) => {
  const page = openSite(t, "#data");
  const hostile = "=cmd|<img src=x onerror=alert(1)>";
  await load(page, file("<b>a</b>.csv", US.replace("bond_return", hostile)));
  await series(page, hostile).labelled("Use as").choose("other");
  await page.says("Yearly returns and growth, 1952 to 2024");
  await load(
    page,
    file("<b>a</b>.csv", US.replace("0.1815", "oops")),
    file("report.pdf", "%PDF-1.7"),
    file("old.xls", [0xd0, 0xcf, 0x11, 0xe0]),
  );
  await page.says('<b>a</b>.csv has "oops" at line 2, column B, which is not a number.');
  await page.says("report.pdf is a PDF. Download the same data as CSV or .xlsx");
  await page.says(
    /old\.xls is a workbook with a password, a damaged one.*save it as \.xlsx or CSV/,
  );
  const [first] = await downloadYears(page, 1952, 2024);
  assert.equal(first.Equities, 0.1815);
  assert.ok(Object.keys(first).every((name) => !name.startsWith("=")));
  assert.equal(page.attached("main img, main b").count, 0);
});

test("a guess can be changed, and a wrong scale is warned of", async (t) => {
  const page = openSite(t, "#data");
  await load(page, file("us.csv", US));
  const unit = series(page, "cash_return").labelled("Written as");
  assert.equal(await unit.value(), "fraction");
  await unit.choose("percent");
  await page.says("cash_return looks about 100 times too small");
  await series(page, "bond_return").labelled("Use as").choose("cash");
  await page.in("main", "100 times too small").gone();
  assert.equal(await series(page, "cash_return").labelled("Use as").value(), "none");
  assert.equal((await downloadYears(page, 1952, 2024))[0].Cash, 0.0227);
});

test("a series whose unit the file leaves open is not used until the user says", async (t) => {
  const page = openSite(t, "#data");
  await load(page, file("prices.csv", "Year,Inflation\n2011,0.3\n2012,0.2\n2013,-0.3"));
  await page.says("does not show whether Inflation is in percent or in fractions");
  assert.doesNotMatch(await page.text(), /Yearly returns and growth/);
  await series(page, "Inflation").labelled("Written as").choose("percent");
  const figure = page.in("figure", "Yearly returns and growth, 2011 to 2013");
  await figure.in("summary").click();
  await figure.in("tr").says(/^2011\t0\.30?%/);
});

test("a further file changes nothing that was chosen, even if it has the same name", async (t) => {
  const page = openSite(t, "#data");
  await load(page, file("history.csv", US));
  await page.says("Yearly returns and growth, 1952 to 2024");
  await load(page, file("history.csv", "Year,Stock returns (%)\n2001,5\n2002,-7\n2003,9"));
  await page.says("Stock returns (%) is not used, because you already have a series");
  await page.in("h2, h3").says("history.csv (2)");
  const use = (name) => series(page, name).labelled("Use as");
  assert.equal(await use("equity_return").value(), "equities");
  await use("Stock returns (%)").choose("equities");
  await page.says("Yearly returns and growth, 2001 to 2003");
  assert.equal(await use("equity_return").value(), "none");
});

test("a fund's prices are not used until the user says what it holds", async (t) => {
  const page = openSite(t, "#data");
  await load(page, file("fund.csv", "Year,Adj Close\n2001,50\n2002,52\n2003,55"));
  await page.says("does not say what Adj Close is the price of");
  await page.says("Choose a use for at least one series.");
  await series(page, "Adj Close").labelled("Use as").choose("bonds");
  await page.says("Yearly returns and growth, 2002 to 2003");
});

test("a life table that stops short is named, and one that starts too late is refused", async (t) => {
  const rows = Array.from(
    { length: 21 },
    (_, i) => `${80 + i},${i < 15 ? 0.1 + i / 100 : "-"},0.2${i}`,
  );
  const page = openSite(t, "#data");
  await page.field("lifeTable").upload(file("life.csv", `Age,Old qx,New qx\n${rows.join("\n")}`));
  await page.says(/"Old qx" was left out.*stops at age 94/);
  await page.says("Years left at 80");
  await page.says("This table starts at age 80, and My pension needs younger ages");
  assert.equal(page.buttons("Use this table").count, 0);
});

test("files that are easily misread show their right values", needsOutside, async (t) => {
  const page = openSite(t, "#data");
  const card = (name) => page.in(".data-file", name);
  const cell = (name, text) =>
    card(name)
      .attached("td")
      .filter(({ textContent }) => textContent === text, text)
      .first();
  const add = async (name) => {
    await load(page, outside(`faults/${name}`));
    await page.says(RegExp(`${name} was read|In ${name}`));
  };
  await add("15-bold-last-digit.xls");
  await cell("15-bold", "102.25");
  await add("16-names-in-gbk.zip");
  await page.in("[role=alert] button.primary").nth(1).click();
  await cell("16-names", "53");
  await add("17-formulas-never-calculated.xls");
  await card("17-formulas").says("never calculated, as at");
  await add("18-percent-in-second-section.xlsx");
  await cell("18-percent", "5.1%");
  await add("19-index-with-zeros.csv");
  assert.equal(await card("19-index").labelled("The values are").value(), "level");
  await page.press("Remove 19-index");
  await add("20-subject-in-a-constant-column.csv");
  assert.equal(await card("20-subject").labelled("Use as").value(), "inflation");
});
