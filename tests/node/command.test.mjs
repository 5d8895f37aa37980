// The package's command: a CSV of members in, and a CSV of results out.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { illustrate, project } from "../../dist/index.js";
import { runCommand } from "../support/command.mjs";

const simulation = { paths: 200, seed: 1 };
const PLAN = { country: "uk", simulation };
const HEAD = "id,age,retirement-age,salary,balance,contribution-rate";
const ANN = {
  age: 35,
  retirementAge: 68,
  salary: 39_000,
  balance: 25_000.5,
  contributionRate: 0.085,
};
const ANN_ROW = "35,68,39000,25000.5,0.085";

const run = (csv, { plan = PLAN, args = [], nodeOptions } = {}) =>
  runCommand(
    { "in.csv": csv, "plan.json": plan },
    ["in.csv", "--input", "plan.json", ...args],
    nodeOptions,
  );

async function expected(input, strategy = "balanced") {
  const { strategies } = await project({ ...PLAN, ...input, strategies: [strategy] });
  const { income, netIncome = income, balance, chanceOfTarget } = strategies[0];
  return [income.p50, netIncome.p50, netIncome.p5, chanceOfTarget, balance.p50].map(String);
}

const figures = (row) => Object.values(row).slice(1, 6);

test("it gives the API's figures, in the file's order, however the rows are shared", async () => {
  const members = Array.from({ length: 60 }, (_, i) => ({
    ...ANN,
    age: 20 + ((i * 17) % 47),
    salary: 15_000 + 1_500 * i,
  }));
  const lines = members.map((member, i) => [`m${i}`, ...Object.values(member)].join());
  const { status, rows, output, messages } = await run([HEAD, ...lines].join("\n"));
  assert.deepEqual([status, messages], [0, ""]);
  assert.match(
    output,
    /^id,income,netIncome,poorNetIncome,chanceOfTarget,balance,warnings,error\n/,
  );
  assert.equal(rows.length, members.length);
  for (const [i, member] of members.entries()) {
    assert.deepEqual([rows[i].id, ...figures(rows[i])], [`m${i}`, ...(await expected({ member }))]);
  }
});

test("an export as a spreadsheet saves it gives the figures of a clean file", async () => {
  const german = [
    "Bestand März;;;;;;",
    ";;;;;;",
    " ID ;AGE;Retirement Age;Salary;balance;Contribution_Rate;Büro",
    ";;;;;;",
    "007;35;68;39.000,00;25.000,50;8,5 %;Köln",
    ";;;;;;",
  ].join("\r\n");
  const files = [
    Buffer.from(german, "latin1"),
    Buffer.from(`\ufeff${german.replaceAll(";", "\t")}`, "utf16le"),
    '\ufeffId,Age,retirementAge,Salary,Balance,Contribution rate (%),Büro\n007,35,68,"£39,000","25,000.50",8.5,x\n',
  ];
  for (const file of files) {
    const { rows, messages } = await run(file);
    assert.deepEqual(
      rows.map(({ id }) => id),
      ["007"],
    );
    assert.deepEqual(figures(rows[0]), await expected({ member: ANN }));
    assert.equal(messages, 'pensionscope: These columns are ignored: "Büro".\n');
  }
});

test("where no number shows the decimal mark, the columns settle it, and the command says so", async () => {
  const semicolons = HEAD.replaceAll(",", ";");
  for (const [csv, mark, contributionRate] of [
    [`${HEAD}\na,35,68,"£39,000","25,000",8%`, ".", 0.08],
    [`${semicolons}\na;35;68;39.000;25.000;8%`, ",", 0.08],
    [`${semicolons}\na;35;68;39000;25000;8,125%`, ",", 0.08125],
  ]) {
    const { rows, messages } = await run(csv);
    const member = { ...ANN, balance: 25_000, contributionRate };
    assert.deepEqual(figures(rows[0]), await expected({ member }));
    assert.ok(messages.includes(`The decimal mark is taken to be "${mark}"`), messages);
  }
  const { rows } = await run(`${HEAD}\na,${ANN_ROW}\nb,35,68,"39000,5",0,0.1`);
  assert.deepEqual(figures(rows[0]), await expected({ member: ANN }));
  assert.match(rows[1].error, /^salary must be a number/);
});

test("a bad row gets its reason, and the rest go on", async () => {
  const cases = [
    ["35,68,lots,1,0.1", /^salary must be a number, but is "lots"\.$/],
    ["35,68,39000,1,12", /^contribution-rate must be from 0 to 1, but is 12\. Write a rate as 12%/],
    [",68,39000,1,0.1", /^age is missing\.$/],
    ["35,68,39000,,0.1", /^balance is missing\.$/],
    ["35.5,68,39000,1,0.1", /^age must be a whole number/],
    ["35,0,39000,1,0.1", /^retirement-age must not be below the age/],
    ["35,68,39%,1,0.1", /^salary must be a number/],
    ["35,68,39,000,1,0.1", /^Line 9 has more cells than there are headings/],
  ];
  const lines = [...cases.map(([cells]) => cells), ANN_ROW].map((cells, i) => `${i},${cells}`);
  const plan = { ...PLAN, member: { age: 50, balance: 999 } };
  const { status, rows, messages } = await run([HEAD, ...lines].join("\n"), { plan });
  assert.equal(status, 1);
  assert.match(messages, /8 of 9 rows had an error/);
  for (const [i, [, reason]] of cases.entries()) {
    assert.match(rows[i].error, reason);
    assert.equal(figures(rows[i]).join(""), "");
  }
  assert.deepEqual(figures(rows.at(-1)), await expected({ member: ANN }));
});

test("a deferred member, and one past the retirement age, get figures", async () => {
  const csv = `${HEAD},target-income\na,52,67, £ -   ,140000,,\nb,52,67,0,140000,0,15000\nc,70,67,21000,95000,8%,`;
  const plan = { ...PLAN, member: { salary: 50_000, ownContributionRate: 0.05, targetRate: 0.6 } };
  const { status, rows } = await run(csv, { plan });
  assert.equal(status, 0);
  const deferred = { age: 52, retirementAge: 67, salary: 0, balance: 140_000, contributionRate: 0 };
  const aimingAt = (targetIncome) => expected({ member: { ...deferred, targetIncome } });
  assert.deepEqual(figures(rows[0]), (await aimingAt(0)).with(3, ""));
  assert.deepEqual(figures(rows[1]), await aimingAt(15_000));
  const late = {
    age: 70,
    retirementAge: 70,
    salary: 21_000,
    balance: 95_000,
    contributionRate: 0.08,
  };
  assert.deepEqual(figures(rows[2]), await expected({ member: { ...plan.member, ...late } }));
  assert.deepEqual(
    rows.map(({ warnings }) => warnings),
    ["noPay noTarget", "noPay", "pastRetirementAge"],
  );
});

test("in a column of percentages without their signs, a 1 is not taken for 100%", async () => {
  const { rows } = await run(
    [HEAD, ...[8, 1, 12, 0].map((rate) => `a,35,68,39000,1,${rate}`)].join("\n"),
  );
  assert.deepEqual(
    rows.map(({ error }) => /needs a percent sign/.test(error)),
    [true, true, true, false],
  );
});

test("a row that is left without a country says so", async () => {
  const csv = `${HEAD},country\na,${ANN_ROW},nz\nb,${ANN_ROW},\nc,${ANN_ROW},none`;
  const { rows } = await run(csv, { plan: { simulation } });
  assert.deepEqual(
    rows.map(({ warnings }) => warnings),
    ["", "noCountry", ""],
  );
});

test("an id never runs as a formula", async () => {
  const ids = ["=1+1", "@SUM(A1)", "-2", '"Lee, A."', "1e5"];
  const { rows } = await run([HEAD, ...ids.map((id) => `${id},${ANN_ROW}`)].join("\n"));
  assert.deepEqual(
    rows.map(({ id }) => id),
    ["'=1+1", "'@SUM(A1)", "'-2", "Lee, A.", "1e5"],
  );
});

test("cells choose the country, the strategy, flags and a partner", async () => {
  const partners =
    "partner-age,partner-retirement-age,partner-salary,partner-balance,partner-contribution-rate";
  const csv = `${HEAD},Country,Strategy,Homeowner,State pension age,State pension,${partners}
a,${ANN_ROW},AU,Growth,No,,yes,35,68,39000,25000.5,8.5%
b,${ANN_ROW},GB,,,69,no,,,,,`;
  const { rows } = await run(csv, { args: ["--strategy", "cash"] });
  const couple = { member: ANN, partner: ANN, country: "au", homeowner: false };
  assert.deepEqual(figures(rows[0]), await expected(couple, "growth"));
  assert.deepEqual(
    figures(rows[1]),
    await expected({ member: { ...ANN, statePension: false } }, "cash"),
  );
});

test("a saved plan serves as the plan, with its strategy", async () => {
  const input = { member: { ...ANN, age: 50, feeRate: 0.011 }, basis: "planning", ...PLAN };
  Object.assign(input.member, { targetRate: 0.5, targetBasis: "gross" });
  const plan = {
    format: "pensionscope-plan",
    version: 2,
    modelVersion: 1,
    input,
    strategy: "growth",
  };
  const { rows } = await run("id,age\na,41", { plan });
  const member = { ...input.member, age: 41 };
  assert.deepEqual(figures(rows[0]), await expected({ ...input, member }, "growth"));
});

test("a date of birth gives the age on --date, in the order that its column shows", async () => {
  const plan = { ...PLAN, member: ANN };
  const ages = new Map();
  for (const age of [45, 46]) ages.set((await expected({ member: { ...ANN, age } }))[0], age);
  async function agesOf(...dates) {
    const csv = ["id;Birth date", ...dates.map((date) => `a;${date}`)].join("\n");
    const { rows } = await run(csv, { plan, args: ["--date", "2026-06-30"] });
    return rows.map((row) => row.error || ages.get(row.income));
  }
  assert.deepEqual(await agesOf("1980-06-30", "1980-07-01", "30-Jun-80"), [46, 45, 46]);
  assert.deepEqual(await agesOf("01/07/1980", "25/12/1980"), [45, 45]);
  assert.deepEqual(await agesOf("01/07/1980", "12/25/1980"), [46, 45]);
  const [same, open, future, none] = await agesOf(
    "01/02/1980",
    "01/07/1980",
    "2027-01-01",
    "1981-02-29",
  );
  assert.equal(same, 46);
  assert.match(open, /could have the day or the month first/);
  assert.match(future, /is after --date/);
  assert.match(none, /is not a day/);
});

test("with a scheme, it gives that scheme's rows", async () => {
  const table = { fromAge: 60, qx: Array.from({ length: 50 }, (_, k) => 0.005 * 1.1 ** k) };
  const life = { interestRate: 0.04, table };
  const schemes = {
    asic: { return: 0.065 },
    "as-tm1": { volatilityGroup: 3, ...life },
    cobs: life,
    dol: life,
    kiwisaver: { fund: "growth" },
  };
  for (const [scheme, settings] of Object.entries(schemes)) {
    const { rows, shown } = await illustrate({ member: ANN, scheme, settings });
    const cells = rows.flatMap(({ id, balance, income }, i) => [
      [`${id}Balance`, balance],
      [`${id}Income`, income],
      [`${id}ShownBalance`, shown[i].balance],
      [`${id}ShownIncome`, shown[i].income],
    ]);
    const all = [
      ["id", "a"],
      ...cells,
      ["shownPer", shown[0].per],
      ["warnings", ""],
      ["error", ""],
    ];
    const result = await run(`${HEAD}\na,${ANN_ROW}`, {
      plan: { settings },
      args: ["--scheme", scheme],
    });
    assert.deepEqual(
      Object.entries(result.rows[0]),
      all.map((pair) => pair.map(String)),
    );
  }
});

test("a scheme's settings may be columns, and an age outside it is no error", async () => {
  const csv = `${HEAD},Fund,Government\nshannon,23,,52000,6500,5.475%,Growth,521.43\nold,66,65,1,1,0,growth,`;
  const { status, rows } = await run(csv, { plan: {}, args: ["--scheme", "kiwisaver"] });
  assert.equal(status, 0);
  assert.deepEqual([rows[0].estimateShownBalance, rows[0].estimateShownIncome], ["316000", "330"]);
  assert.deepEqual([rows[1].estimateBalance, rows[1].warnings], ["", "outsideScheme"]);
});

test("what would spoil every row is said once, and nothing is written", async () => {
  const csv = `${HEAD}\na,${ANN_ROW}`;
  const cases = [
    [csv, { plan: { membr: {} } }, /In --input, membr is not a known input/],
    [csv, { plan: "{" }, /plan\.json cannot be read/],
    [csv, { args: ["--strategy", "bold"] }, /The strategy /],
    [csv, { args: ["--scheme", "pepp"] }, /--scheme must be one of "asic"/],
    [csv, { args: ["--scheme", "asic"] }, /settings\.return is missing/],
    [csv, { args: ["--date", "2026-02-30"] }, /--date must be a day/],
    [csv, { args: ["--fast"] }, /Unknown option '--fast'/],
    [csv, { args: ["--input", "absent.json"] }, /There is no file absent\.json/],
    ["id,age,salary\na,35,1", {}, /given in --input: balance, contribution-rate, retirement-age\./],
    [csv.replace("age", "birth-date"), {}, /"birth-date" needs --date/],
    [csv.replace("balance", "Salary"), {}, /"Salary" is there twice/],
    ["id;salary;balance\na;39.000;39,000", {}, /--decimal /],
    ["", {}, /in\.csv /],
  ];
  const check = async ([file, options, message]) => {
    const { status, output, messages } = await run(file, options);
    assert.match(messages, message);
    assert.deepEqual([status, output, messages.split("\n").length], [2, "", 2]);
  };
  await Promise.all(cases.map(check));
});

test("a terminal sees the progress", async () => {
  const nodeOptions = ["--import", "data:text/javascript,process.stderr.isTTY=true"];
  const { messages, rows } = await run(`${HEAD}\na,${ANN_ROW}\nb,${ANN_ROW}`, { nodeOptions });
  assert.match(messages, /1 of 2 members/);
  assert.equal(rows.length, 2);
});

test("--help and the manual name the same options", async () => {
  const { status, output } = await runCommand({}, ["--help"]);
  const manual = readFileSync(new URL("../../docs/command.md", import.meta.url), "utf8");
  const optionsIn = (text) => new Set(text.match(/--[a-z]+ [A-Z]{2,}/g));
  assert.equal(status, 0);
  assert.equal(optionsIn(output).size, 6);
  assert.deepEqual(optionsIn(manual), optionsIn(output));
});
