// Users' own data, through the built package.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { Worker } from "node:worker_threads";
import * as api from "../../dist/index.js";

const bytesOf = (text) => new TextEncoder().encode(text);
const shipped = (name) => readFileSync(new URL(`../../data/${name}`, import.meta.url));
const member = {
  age: 35,
  retirementAge: 67,
  salary: 90_000,
  balance: 75_000,
  contributionRate: 0.12,
};

async function joinAsGuessed(bytes) {
  const { table, guesses } = await api.inspectTable(bytes);
  const { frequency, dates, columns } = table;
  const series = columns.map(({ name, values }, i) => ({
    name,
    frequency,
    dates,
    values,
    ...guesses[i],
  }));
  return api.toCalendarYears({ series });
}

test("a table has just the promised keys, and null for a missing value", async () => {
  const file = "Title;Zins;Index\nSeries ID;Z1;I1\n2024-Q2;(0,5%);..\n2024-Q1;4,5%;1.234,5";
  assert.deepEqual(await api.readTable(bytesOf(file)), {
    frequency: "quarterly",
    dates: ["2024-Q1", "2024-Q2"],
    columns: [
      { name: "Zins", code: "Z1", unit: "percent", values: [4.5, -0.5] },
      { name: "Index", code: "I1", values: [1234.5, null] },
    ],
  });
});

test("a view of a larger buffer is read alone, and left as it was", async () => {
  const whole = Buffer.from("%PDFYear,A\n2020,1\n2021,2%PDF");
  const { dates } = await api.readTable(whole.subarray(4, -4));
  assert.deepEqual([dates, whole.length], [["2020", "2021"], 28]);
});

test("bad input is an InputError that names the field", async () => {
  const file = bytesOf("Date,A\n01/02/2020,1\n01/03/2020,2");
  const financial = bytesOf("Year,A\n2019-20,1\n2020-21,2");
  const cases = [
    [[file], "dateOrder", "ambiguous"],
    [[file, { dateOrder: "ymd" }], "dateOrder", "invalid"],
    [[financial], "financialYears", "ambiguous"],
    [[file, { delimiter: ";" }], "delimiter", "unknown"],
    [[file, "dmy"], "options", "invalid"],
    [["Year,A\n2020,1"], "bytes", "invalid"],
    [[], "bytes", "invalid"],
    [[new Uint8Array(api.MAX_FILE_BYTES + 1)], "bytes", "tooLarge"],
  ];
  for (const [input, field, code] of cases) {
    await assert.rejects(api.readTable(...input), { name: "InputError", field, code });
  }
  assert.equal((await api.readTable(file, { dateOrder: "dmy" })).frequency, "monthly");
  const { dates } = await api.readTable(financial, { financialYears: "asCalendar" });
  assert.deepEqual(dates, ["2020", "2021"]);
});

test("a fault of the file itself is said of the file", async () => {
  await assert.rejects(api.readTable(bytesOf(" ")), { message: "The file is empty." });
});

test("a file that stops the reader gets a plain message, and the next one is read", async (t) => {
  const file = bytesOf("Year,A\n2020,1\n2021,2");
  await api.readTable(file);
  // No known file causes a panic, so the worker answers as it would after one.
  const crash = t.mock.method(Worker.prototype, "postMessage", function () {
    this.emit("message", { kind: "crashed", message: "RuntimeError: unreachable" });
  });
  const message = /^The file could not be read\. Open it in a spreadsheet program/;
  await assert.rejects(api.readTable(file), { name: "InputError", code: "damaged", message });
  crash.mock.restore();
  assert.deepEqual((await api.readTable(file)).dates, ["2020", "2021"]);
});

test("old and open workbooks are read", async () => {
  for (const name of ["formats.xls", "formats.ods"]) {
    const bytes = readFileSync(new URL(`../fixtures/${name}`, import.meta.url));
    const { columns } = await api.readTable(bytes);
    assert.deepEqual(columns[0], { name: "Return", unit: "percent", values: [7.3, -1.2, 2] });
  }
});

test("a unit that the file leaves open is a question, and its series has no role", async () => {
  const file = bytesOf("Year,Inflation\n2011,0.3\n2012,0.2\n2013,-0.3");
  const { guesses, questions } = await api.inspectTable(file);
  assert.equal(guesses[0].role, undefined);
  assert.deepEqual(questions, [
    { column: 0, role: "inflation", asksRole: false, asksKind: false, asksUnit: true },
  ]);
});

test("the largest file that is allowed is read", async () => {
  const line = (year) => `${year}${",0.25".repeat(1999)}\n`;
  const rows = Math.floor(api.MAX_FILE_BYTES / line(1000).length);
  const text = Array.from({ length: rows }, (_, row) =>
    line(`${1900 + Math.floor(row / 12)}M${(row % 12) + 1}`),
  );
  const table = await api.readTable(bytesOf(text.slice(2).join("")));
  assert.deepEqual([table.columns.length, table.dates.length], [1999, rows - 2]);
});

test("a list of 50,000 records is read, with each cell's text and number", async () => {
  const lines = Array.from({ length: 50_000 }, (_, row) => `0${row};1.2.1980;${row},5 %`);
  const file = bytesOf(`Members\n\nId;Born;Rate\n${lines.join("\r\n")}`);
  const { headings, rows } = await api.readRecords(file, { text: ["id", "born"] });
  assert.deepEqual([headings, rows.length], [["Id", "Born", "Rate"], 50_000]);
  const day = { year: 1980, month: 2, day: 1, isShortYear: false, mayBeSwapped: true };
  assert.deepEqual(rows.at(-1), {
    line: 50_003,
    cells: [
      { text: "049999", isPercent: false },
      { text: "1.2.1980", isPercent: false, day },
      { text: "49999,5 %", number: 49_999.5, isPercent: true },
    ],
  });
});

test("an aborted read rejects with the signal's reason", async () => {
  const signal = AbortSignal.abort(new Error("stop"));
  await assert.rejects(api.readTable(bytesOf("Year,A\n2020,1"), { signal }), /stop/);
});

test("a file feeds the study and the calculator", async () => {
  const { history, market } = await joinAsGuessed(shipped("us-yearly.csv"));
  const names = ["Equities", "Bonds"];
  const renamed = {
    ...history,
    assets: history.assets.map((asset, i) => ({ ...asset, name: names[i] })),
  };
  assert.deepEqual(
    await api.estimateMarket({ history: renamed }),
    await api.estimateMarket({ history: "us" }),
  );

  const fit = await api.fitAssumptions(market);
  assert.equal(Object.keys(fit.market).length, 9);
  assert.deepEqual((await api.project({ member, market: fit.market })).input.market, fit.market);
});

test("monthly returns feed the fit of the regimes", async () => {
  const { returns } = await joinAsGuessed(shipped("us-monthly-returns.csv"));
  assert.deepEqual(await api.fitRegimes({ history: returns }), await api.fitRegimes());
});

test("a life table prices a pension for life", async () => {
  // Everyone lives to be paid at 91 and no longer, which is the default fixed term.
  const rows = Array.from({ length: 32 }, (_, i) => `${60 + i},${i === 31 ? 1 : 0}`);
  const [{ table, expectancy }] = await api.readLifeTables(bytesOf(`age,qx\n${rows.join("\n")}`));
  assert.equal(expectancy, 26.5);
  const [forLife, fixed] = [
    await api.project({ member, payout: { life: { table } } }),
    await api.project({ member }),
  ];
  assert.deepEqual(forLife.strategies, fixed.strategies);
});
