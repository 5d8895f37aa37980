// Loading one's own data, in a browser.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { assertAccessible, assertNoSidewaysScroll, useSite } from "../support/site.mjs";

/** Made by the first release. It must open in every later one. */
const RELEASED_LINK = "#data/1.eyJleGFtcGxlIjp0cnVlLCJmcm9tIjoxOTkwLCJ0byI6MjAxOX0.qvbft7";

const site = useSite();
const pathOf = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const outside = (path) => pathOf(`../shared/data/${path}`);
const needsOutside = { skip: !existsSync(outside("")) && "../shared/data is absent" };
const US = readFileSync(pathOf("data/us-yearly.csv"), "utf8");

const file = (name, content) => ({ name, mimeType: "text/csv", buffer: Buffer.from(content) });
const load = (page, ...files) => page.locator('[name="files"]').setInputFiles(files);
const shows = (page, text) => page.getByText(text).first().waitFor();
const press = (page, name) => page.getByRole("button", { name }).click();
async function goToData(page) {
  await page.getByRole("link", { name: "For professionals" }).click();
  await page.getByRole("link", { name: "Your data", exact: true }).click();
}
const series = (page, name) =>
  page.getByRole("group", { name, exact: true }).filter({ has: page.locator("figure") });

/** Rows as objects, by the names in the first line. */
function records(csv) {
  const [names, ...rows] = csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(row.map((cell, i) => [names[i], Number(cell)])));
}

async function downloadYears(page, from, to) {
  const figure = page.locator("figure", { hasText: `Yearly returns and growth, ${from} to ${to}` });
  // The files are read in turn, and the prices come last.
  await figure.locator(".keys").getByText("Inflation").waitFor();
  await figure.locator("summary").click();
  const download = page.waitForEvent("download");
  await figure.getByRole("button", { name: "Download CSV" }).click();
  return records(readFileSync(await (await download).path(), "utf8"));
}

/** A made-up series in FRED's layout, from January 1999 to March 2012. */
function fred(id, value) {
  const date = (m) => `${1999 + Math.floor(m / 12)}-${String((m % 12) + 1).padStart(2, "0")}-01`;
  const rows = Array.from({ length: 159 }, (_, m) => `${date(m)},${value(m)}`);
  return file(`${id}.csv`, `observation_date,${id}\n${rows.join("\n")}\n`);
}

const FRED_FILES = [
  fred("TB3MS", (m) => (1.2 + 0.24 * Math.floor(m / 12)).toFixed(2)),
  fred("GS10", (m) => (4 + m / 100).toFixed(2)),
  fred("CPIAUCSL", (m) => (m === 30 ? "" : (160 * 1.03 ** (m / 12)).toFixed(3))),
];

test("three files in FRED's layout give yearly cash returns and inflation", async (t) => {
  const requests = [];
  const prepare = (page) => page.on("request", (request) => requests.push(request));
  const page = await site.open(t, "#data", { prepare });
  await load(page, ...FRED_FILES);
  const years = await downloadYears(page, 2000, 2011);
  assert.equal(years.length, 12);
  for (const { Year, Cash, Inflation } of years) {
    assert.ok(
      Math.abs(Cash - ((1.001 + 0.0002 * (Year - 1999)) ** 12 - 1)) < 1e-9,
      `cash in ${Year}`,
    );
    assert.ok(Math.abs(Inflation - 0.03) < 1e-5, `inflation in ${Year}`);
  }
  await shows(page, "1999 (not in every series), 2012 (values are missing)");
  await shows(page, "The collective plan also needs a series for wages.");
  const isOwnFile = (request) =>
    request.method() === "GET" &&
    /^(blob:.*|[^?]*)$/.test(request.url()) &&
    request.url().includes(site.url.slice(0, -1));
  assert.ok(requests.length > 0 && requests.every(isOwnFile), "nothing is sent anywhere");
});

test("FRED's own files are within a point of the shipped history", needsOutside, async (t) => {
  const page = await site.open(t, "#data");
  await load(
    page,
    ...["TB3MS", "GS10", "CPIAUCSL"].map((id) => outside(`as-published/fred-${id}.csv`)),
  );
  const years = await downloadYears(page, 1954, 2025);
  for (const { year, cash_return, inflation } of records(US).slice(2)) {
    const { Cash, Inflation } = years[year - 1954];
    assert.ok(
      Math.abs(Cash - cash_return) < 0.01 && Math.abs(Inflation - inflation) < 0.01,
      `${year}`,
    );
  }
});

async function assertReplays(t, upload, name, [from, to]) {
  const page = await site.open(t, "#data");
  await load(page, upload);
  await shows(page, `Yearly returns and growth, ${from} to ${to}`);
  await page.getByRole("link", { name: "Replay the collective plan" }).click();
  await shows(page, new RegExp(`Your data: ${name}.*Amounts are in`));
  const figure = page.locator("figure:visible").first();
  await figure.locator("summary").click();
  assert.equal(await figure.locator("tbody th").last().textContent(), String(to));
  return page;
}

test("the study is replayed on an uploaded file, until that is removed", async (t) => {
  const early = US.split("\n").slice(0, 51).join("\n").replaceAll(",", ";").replaceAll(".", ",");
  const page = await assertReplays(t, file("early.csv", early), "early.csv", [1952, 2001]);
  assert.equal(await page.locator('select[name="history"]').inputValue(), "own");
  const replay = page.url();
  await goToData(page);
  await page.getByRole("link", { name: "Fit bull and bear markets" }).click();
  await page
    .locator('[name="fit.series"] option[value="loaded"]:checked')
    .waitFor({ state: "attached" });
  await shows(page, "The regimes of 1952 to 2001");
  await goToData(page);
  await press(page, "Remove early.csv");
  await page.getByRole("button", { name: "Try it with US history" }).waitFor();
  await page.evaluate((address) => location.assign(address), replay);
  await shows(page, "No history of your own is loaded");
});

test("a link that is followed just as the settings are due in the address still leads on", async (t) => {
  const page = await site.open(t, "#data");
  await page.evaluate(() => {
    const { setTimeout } = window;
    window.due = [];
    window.setTimeout = (run, delay) => (delay > 300 ? due.push(run) : setTimeout(run, delay));
  });
  await load(page, file("us.csv", US));
  await shows(page, "Yearly returns and growth");
  await page.evaluate(() => {
    location.hash = "#method";
    for (const run of due) run();
  });
  await page.locator("h1", { hasText: "How the figures are made" }).waitFor();
});

test("the study is replayed on Australia's history", needsOutside, async (t) => {
  await assertReplays(t, outside("history/au-yearly.csv"), "au-yearly.csv", [1970, 2024]);
});

test("an ambiguous file is asked about, one thing at a time", async (t) => {
  const page = await site.open(t, "#data");
  await page.locator("summary", { hasText: "Or paste cells" }).first().click();
  const cells = page.locator("#files-cells");
  await cells.fill("Date\tCPI\n01/02/2020\t1,234\n01/03/2020\t1,250");
  await page.getByRole("button", { name: "Read these cells" }).first().click();
  await shows(page, /"01\/02\/2020" in line 2 can have the day or the month first\. Which/);
  await assertAccessible(page);
  await press(page, "The day: 31/12/2024");
  await press(page, "A point: 1,234.5");
  await shows(page, "Monthly, 2020-02 to 2020-03.");
  await page.getByText("Preview what was read").click();
  await page.getByRole("row", { name: "2020-03 1,250" }).waitFor();
  await shows(page, "The fit needs at least 10 years, and your series share 0.");
  assert.match(await cells.inputValue(), /^Date/);
});

test("financial years are used only once the user says so", async (t) => {
  const page = await site.open(t, "#data");
  await load(page, file("years.csv", "Year,CPI\n2018-19,101\n2019-20,103\n2020-21,104"));
  await shows(page, /"2018-19" marks financial years/);
  await press(page, "Use them as calendar years");
  await shows(page, "Yearly, 2019 to 2021.");
  await shows(page, "These are financial years");
});

test("a failed import leaves the loaded data, and names stay text", async (t) => {
  const page = await site.open(t, "#data");
  const hostile = "=cmd|<img src=x onerror=alert(1)>";
  await load(page, file("<b>a</b>.csv", US.replace("bond_return", hostile)));
  await series(page, hostile).getByLabel("Use as").selectOption("other");
  await shows(page, "Yearly returns and growth, 1952 to 2024");
  await load(
    page,
    file("<b>a</b>.csv", US.replace("0.1815", "oops")),
    file("report.pdf", "%PDF-1.7"),
    file("old.xls", [0xd0, 0xcf, 0x11, 0xe0]),
  );
  await shows(page, '<b>a</b>.csv has "oops" at line 2, column B, which is not a number.');
  await shows(page, "report.pdf is a PDF. Download the same data as CSV or .xlsx");
  await shows(
    page,
    /old\.xls is a workbook with a password, a damaged one.*save it as \.xlsx or CSV/,
  );
  const [first] = await downloadYears(page, 1952, 2024);
  assert.equal(first.Equities, 0.1815);
  assert.ok(Object.keys(first).every((name) => !name.startsWith("=")));
  assert.equal(await page.locator("main img, main b").count(), 0);
});

test("a guess can be changed, and a wrong scale is warned of", async (t) => {
  const page = await site.open(t, "#data");
  await shows(page, "Choose files");
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "dropped.csv"));
    return transfer;
  }, US);
  await page.locator("h1:visible").dispatchEvent("drop", { dataTransfer });
  const unit = series(page, "cash_return").getByLabel("Written as");
  assert.equal(await unit.inputValue(), "fraction");
  await unit.selectOption("percent");
  await shows(page, "cash_return looks about 100 times too small");
  await series(page, "bond_return").getByLabel("Use as").selectOption("cash");
  await page.getByText("100 times too small").waitFor({ state: "detached" });
  assert.equal(await series(page, "cash_return").getByLabel("Use as").inputValue(), "none");
  assert.equal((await downloadYears(page, 1952, 2024))[0].Cash, 0.0227);
});

test("assumptions and a life table reach the calculator only when accepted", async (t) => {
  const page = await site.open(t, "#data");
  await press(page, "Try it with US history");
  await page
    .getByRole("row", { name: /^Average return on equities 12\.69% \d\.\d\d% 8\.40%/ })
    .waitFor();
  const assumed = (name) => page.locator(`input[name="market.${name}"]`).first().inputValue();
  await page.getByRole("link", { name: "My pension", exact: true }).click();
  assert.equal(await assumed("equityReturn"), "9.6");

  await goToData(page);
  await page.getByText("Choose which to accept").click();
  await page.getByRole("checkbox", { name: "Term premium" }).uncheck();
  await press(page, "Use these in My pension");
  const ages = Array.from(
    { length: 51 },
    (_, i) => `${55 + i},${0.004 * 1.1 ** i},${0.003 * 1.1 ** i}`,
  );
  await page
    .locator('[name="lifeTable"]')
    .setInputFiles(file("life.csv", `age,male,female\n${ages.join("\n")}`));
  await page.getByLabel("Table in life.csv").waitFor();
  assert.equal(await page.getByRole("button", { name: "Use this table" }).count(), 0);
  await page.getByLabel("Table in life.csv").selectOption({ label: "female" });
  await press(page, "Use this table in My pension");
  await assertAccessible(page);
  await page.getByRole("link", { name: "Open My pension" }).last().click();
  await page.waitForFunction(
    () => document.querySelector("pension-scope")?.result?.input.payout.life?.table,
  );
  assert.deepEqual(
    [await assumed("equityReturn"), await assumed("termPremium")],
    ["12.69", "0.75"],
  );
  const { basis, payout } = await page.evaluate(
    () => document.querySelector("pension-scope").result.input,
  );
  const { table } = payout.life;
  assert.equal(basis, "planning");
  assert.deepEqual([table.fromAge, table.qx[0], table.qx.length], [55, 0.003, 51]);
});

test("a released link opens, a new one holds no file, and a phone needs no scrolling", async (t) => {
  const options = {
    viewport: { width: 320, height: 640 },
    permissions: ["clipboard-read", "clipboard-write"],
  };
  const page = await site.open(t, RELEASED_LINK, options);
  await shows(page, "Assumptions fitted to 1990–2019");
  await shows(page, "1952–1989 (outside your years), 2020–2024 (outside your years)");
  await page.getByLabel("Last year").fill("1980");
  await page.getByLabel("Last year").blur();
  await shows(page, "Enter a year from 1990 to 9999, or leave it empty.");
  await shows(page, "Check “Last year” above.");
  await page.getByLabel("Last year").fill("2010");
  await load(
    page,
    ...FRED_FILES,
    file(`${"long".repeat(20)}.csv`, `Year,${"name".repeat(30)}\n2020,1\n2021,2`),
  );
  await shows(page, "Yearly, 2020 to 2021.");
  await shows(page, "Assumptions fitted to 2000–2010");
  await assertNoSidewaysScroll(page);
  await assertAccessible(page);
  await press(page, "Copy link");
  const body = (await page.evaluate(() => navigator.clipboard.readText())).split(".").at(-2);
  assert.deepEqual(JSON.parse(Buffer.from(body, "base64url")), {
    example: false,
    from: 1990,
    to: 2010,
  });
});

test("a series whose unit the file leaves open is not used until the user says", async (t) => {
  const page = await site.open(t, "#data");
  await load(page, file("prices.csv", "Year,Inflation\n2011,0.3\n2012,0.2\n2013,-0.3"));
  await shows(page, "does not show whether Inflation is in percent or in fractions");
  assert.equal(await page.getByText("Yearly returns and growth").count(), 0);
  await series(page, "Inflation").getByLabel("Written as").selectOption("percent");
  const figure = page.locator("figure", { hasText: "Yearly returns and growth, 2011 to 2013" });
  await figure.locator("summary").click();
  await figure.getByRole("row", { name: /^2011 0\.30?%/ }).waitFor();
});

test("a further file changes nothing that was chosen, even if it has the same name", async (t) => {
  const page = await site.open(t, "#data");
  await load(page, file("history.csv", US));
  await shows(page, "Yearly returns and growth, 1952 to 2024");
  await load(page, file("history.csv", "Year,Stock returns (%)\n2001,5\n2002,-7\n2003,9"));
  await shows(page, "Stock returns (%) is not used, because you already have a series");
  await page.getByRole("heading", { name: "history.csv (2)" }).waitFor();
  const use = (name) => series(page, name).getByLabel("Use as");
  assert.equal(await use("equity_return").inputValue(), "equities");
  await use("Stock returns (%)").selectOption("equities");
  await shows(page, "Yearly returns and growth, 2001 to 2003");
  assert.equal(await use("equity_return").inputValue(), "none");
});

test("a fund's prices are not used until the user says what it holds", async (t) => {
  const page = await site.open(t, "#data");
  await load(page, file("fund.csv", "Year,Adj Close\n2001,50\n2002,52\n2003,55"));
  await shows(page, "does not say what Adj Close is the price of");
  await shows(page, "Choose a use for at least one series.");
  await series(page, "Adj Close").getByLabel("Use as").selectOption("bonds");
  await shows(page, "Yearly returns and growth, 2002 to 2003");
});

test("a life table that stops short is named, and one that starts too late is refused", async (t) => {
  const rows = Array.from(
    { length: 21 },
    (_, i) => `${80 + i},${i < 15 ? 0.1 + i / 100 : "-"},0.2${i}`,
  );
  const page = await site.open(t, "#data");
  const tables = file("life.csv", `Age,Old qx,New qx\n${rows.join("\n")}`);
  await page.locator('[name="lifeTable"]').setInputFiles(tables);
  await shows(page, /"Old qx" was left out.*stops at age 94/);
  await shows(page, "Years left at 80");
  await shows(page, "This table starts at age 80, and My pension needs younger ages");
  assert.equal(await page.getByRole("button", { name: "Use this table" }).count(), 0);
});

test("files that are easily misread show their right values", needsOutside, async (t) => {
  const page = await site.open(t, "#data");
  const card = (name) => page.locator(".data-file", { hasText: name });
  const cells = (name) => card(name).locator("td");
  const add = async (name) => {
    await load(page, outside(`faults/${name}`));
    await shows(page, new RegExp(`${name} was read|In ${name}`));
  };
  await add("15-bold-last-digit.xls");
  assert.ok((await cells("15-bold").allTextContents()).includes("102.25"));
  await add("16-names-in-gbk.zip");
  await page.locator("[role=alert] button.primary").nth(1).click();
  await cells("16-names").getByText("53", { exact: true }).waitFor({ state: "attached" });
  await add("17-formulas-never-calculated.xls");
  await card("17-formulas").getByText("never calculated, as at").waitFor();
  await add("18-percent-in-second-section.xlsx");
  assert.ok((await cells("18-percent").allTextContents()).includes("5.1%"));
  await add("19-index-with-zeros.csv");
  assert.equal(await card("19-index").getByLabel("The values are").inputValue(), "level");
  await press(page, "Remove 19-index");
  await add("20-subject-in-a-constant-column.csv");
  assert.equal(await card("20-subject").getByLabel("Use as").first().inputValue(), "inflation");
});
