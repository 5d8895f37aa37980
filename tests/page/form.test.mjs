// The form: countries, partners, retirees and every folded input, as a member fills them in.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { checkInput, example } from "../../dist/index.js";
import { fixture } from "../support/calculator.mjs";
import { openElement, openSite } from "../support/page.mjs";
import { answer, openExample, openFile, openWith } from "../support/page-results.mjs";
import { PLACES } from "../support/plans.mjs";

const rulesOf = (code) =>
  JSON.parse(readFileSync(new URL(`../../data/rules/${code}.json`, import.meta.url)));
const radio = (page, name, label) =>
  page.field(name).filter((choice) => choice.closest("label").textContent === label, label);

test("it opens on the example of the browser's country, with a link to that country's forecast", async () => {
  for (const [locale, country] of Object.entries(PLACES).filter(([, country]) => country)) {
    const page = openExample(locale);
    assert.deepEqual((await page.settled()).input, await checkInput(await example(country)));
    const link = await page.attached("[data-fold=statePension] a").first();
    assert.equal(link.getAttribute("href"), rulesOf(country).about.forecastUrl);
  }
});

test("elsewhere it asks for a state pension and a tax rate, on an example that suits the currency", async () => {
  const page = openExample("ja-JP");
  const { input } = await page.settled();
  assert.equal(input.country, undefined);
  assert.ok(
    input.member.salary > 3e6 && input.member.balance > 1e6 && input.incomes[0].amount > 5e5,
  );
  await page.labelled("State pension").fill("150万");
  await page.type("incomes[0].fromAge", "65");
  // The field stays, and keeps the focus, while it is empty.
  await page.labelled("Tax rate on pay").fill("");
  await page.labelled("Tax rate on pay").focused().fill("18");
  await page.labelled("Tax rate in retirement").fill("9");
  const after = (await page.settled()).input;
  assert.deepEqual(
    [after.incomes[0].amount, after.incomes[0].fromAge, after.flatTax, after.retirementTax],
    [1_500_000, 65, 0.18, 0.09],
  );

  await page.press("Add a partner");
  await page.in(".partner").labelled("tate pension").fill("90万");
  const { owner, amount } = (await page.settled()).input.incomes[1];
  assert.deepEqual([owner, amount], ["partner", 900_000]);
  await page.field("country").choose("nz");
  assert.equal((await page.settled()).input.incomes, undefined);
});

test("another country brings its currency, says so if a pension may count twice, and can be undone", async () => {
  const page = openExample();
  await page.type("incomes[0].amount", "9,000");
  const before = await page.settled();
  await page.field("country").choose("uk");
  await page.in("[part=answer]").says("£");
  await page.says("State Pension is now counted for you");
  await page.press("Undo");
  assert.deepEqual(await page.settled(), before);
  await page.field("incomes[0].name").fill("my age pension");
  await page.says("This looks like Age Pension, which is already counted");
});

test("a partner who is older than their retirement age can retire, and their removal can be undone", async () => {
  const page = openExample();
  await page.press("Add a partner");
  await page.type("member.age", "62");
  await page.type("partner.retirementAge", "66");
  await page.type("partner.age", "70");
  assert.equal(
    await page.messageAt("partner.retirementAge"),
    "This cannot be below their age, 70.",
  );
  await page.press("Already retired");
  await page.type("partner.salary", "0");
  await page.type("incomes[0].amount", "5000");
  await radio(page, "incomes[0].owner", "Your partner’s").check();
  const couple = await page.settled();
  assert.deepEqual(
    [couple.input.partner.retirementAge, couple.input.incomes[0].owner],
    [70, "partner"],
  );
  await page.press("Remove partner");
  const { input } = await page.settled();
  assert.deepEqual([input.partner, input.incomes], [undefined, undefined]);
  await page.press("Undo");
  assert.deepEqual(await page.settled(), couple);
});

test("someone of 70 who has retired, with no salary, gets an answer", async (t) => {
  const page = openSite(t, "", "en-US");
  await page.labelled("Already retired").check();
  await page.type("member.age", "70");
  await page.type("member.statePension.receiving", "24,000");
  await page.type("member.salary", "0");
  assert.match(await page.messageAt("member.salary"), /target has to be an amount/);
  await page.press("Set a target amount");
  await page.field("member.targetIncome").focused().fill("40000");
  const { member } = (await page.settled()).input;
  assert.deepEqual(
    [member.retirementAge, member.targetIncome, member.targetRate, member.statePension],
    [70, 40_000, undefined, { receiving: 24_000 }],
  );
  assert.equal(page.field("member.retirementAge").count, 0);

  const again = openSite(t, await page.link(), "en-US");
  assert.deepEqual((await again.settled()).input.member, member);
  const { checked, disabled } = await again.labelled("Already retired").first();
  assert.deepEqual([checked, disabled], [true, false]);
});

test("every folded input reaches the model, and survives the link", async (t) => {
  const page = openSite(t, "", "en-GB");
  await page.press("Add a partner");
  await page.type("simulation.paths", "200");
  // While one field is empty, no edit is calculated.
  await page.type("member.balance", "");
  for (const fold of page.attached(".details details, .basics details").find()) fold.open = true;
  await page.labelled(/^An amount$/).check();
  await radio(page, "member.targetBasis", "Before tax").check();
  await page.field("region").choose("scotland");
  await page.field("partner.statePension").uncheck();
  for (const name of ["+ Pension", "+ One-off cost", "+ Mortgage"]) await page.press(name);
  await page.field("member.taxFreeCashTaken").check();
  await page.in("[name='add partner.periods']", "Career break").click();
  await radio(page, "incomes[0].index", "Nothing").check();
  await page.field("incomes[0].taxable").uncheck();
  await page.field("incomes[0].name").fill("<b>Rent</b>");
  await page.labelled(/^For life$/).check();
  await radio(page, "partner.life.sex", "A man").check();
  const numbers = {
    "member.targetIncome": ["41k", 41_000],
    "member.statePension.amount": ["11,000", 11_000],
    "member.statePension.fromAge": ["69", 69],
    "member.statePension.yearsSoFar": ["9", 9],
    "member.ownContributionRate": ["3", 0.03],
    "partner.contributionAmount": ["600", 600],
    "partner.feeRate": ["0.3", 0.003],
    "incomes[0].toAge": ["80", 80],
    "incomes[0].survivorShare": ["50", 0.5],
    "member.savings.taxFree.balance": ["30k", 30_000],
    "partner.savings.taxable.contribution": ["1200", 1200],
    "member.payRise.rate": ["1.5", 0.015],
    "costs[0].amount": ["7,200", 7200],
    "oneOffs[0].amount": ["15,000", -15_000],
    "payout.lumpSum": ["25", 0.25],
    "payout.feeRate": ["0.4", 0.004],
    "payout.survivorShare": ["60", 0.6],
    "member.balance": ["50,000", 50_000],
  };
  for (const [path, [text]] of Object.entries(numbers)) await page.type(path, text);
  await page.field("payout.order").choose("pensionFirst");
  const result = await page.settled();
  const { input } = result;
  assert.deepEqual([input.payout.order, input.member.taxFreeCashTaken], ["pensionFirst", true]);
  for (const [path, [, value]] of Object.entries(numbers)) {
    const found = path.match(/\w+/g).reduce((node, key) => node[key], input);
    assert.equal(found, value, path);
  }
  const { name, index, taxable } = input.incomes[0];
  assert.deepEqual([name, index, taxable], ["<b>Rent</b>", "none", false]);
  assert.deepEqual(
    [input.region, input.member.targetBasis, input.partner.statePension],
    ["scotland", "gross", false],
  );
  assert.deepEqual([input.payout.life.sex, input.partner.life.sex], ["unisex", "male"]);
  assert.deepEqual([input.partner.periods[0].workShare, input.costs[0].index], [0, "none"]);
  assert.deepEqual(await openSite(t, await page.link(), "en-GB").settled(), result);
});

test("an input that the model cannot take has a message at its field, and the last answer marked as old", async () => {
  const page = await openWith();
  await page.type("market.equityReturn", "84");
  assert.equal(await page.messageAt("market.equityReturn"), "Enter a value from -10% to 30%.");
  assert.equal(await page.field("market.equityReturn").value(), "84");
  await page.in(".results.old [part=answer]").first();
  await page.in(".answer").says("from before your last change");
  await page.unfold("Keep and share");
  for (const name of ["Print a report", "Save plan"]) {
    assert.ok((await page.buttons(name).first()).disabled, name);
  }
  await page.press("Go to it");
  const field = page.field("market.equityReturn").focused();
  // It is put right in place, so nothing is selected.
  const { selectionStart, selectionEnd } = await field.first();
  assert.equal(selectionStart, selectionEnd);
  await field.fill("8");
  assert.equal((await page.settled()).input.market.equityReturn, 0.08);
});

test("a fault in a list is shown at its field, in a fold that opens, and what was typed stays", async () => {
  const page = openExample();
  await page.settled();
  const income = { amount: 1000, fromAge: 70 };
  page.element.edit({ incomes: [income, income, { ...income, toAge: 68 }] });
  assert.match(await page.messageAt("incomes[2].toAge"), /later than the age at which it starts/);
  assert.equal(await page.field("incomes[2].toAge").value(), "68");
  page.element.edit({ incomes: [{ ...income, owner: "partner" }] });
  await page.in("[role=alert]").says("There is no partner in this plan.");
  await page.press("Go to it");
  await page.field("incomes[0].owner").focused().first();
  const path = "member.savings.taxable.gainShare";
  const savings = { taxable: { balance: 5, gainShare: 1.2 } };
  page.element.edit({ incomes: [], member: { savings } });
  assert.match(await page.messageAt(path), /0% to 100%/);
  await page.type(path, "20");
  page.element.edit({ incomes: [], oneOffs: Array(81).fill({ age: 70, amount: 1 }) });
  await page.in("[role=alert]").says(/There can be at most \d+ of these/);
});

test("a slip in an amount or a rate is pointed out in plain words", async () => {
  const page = openExample();
  await page.type("member.ownContributionRate", "0.12");
  await page.says("For 12%, type 12.");
  for (const [part, text] of [
    ["employer", "-3"],
    ["employer", "150"],
    ["own", "150"],
    ["own", "x"],
  ]) {
    const name = `member.${part}ContributionRate`;
    await page.type(name, text);
    assert.match(await page.messageAt(name), /from 0% to|not a number/);
    await page.type(name, "5");
  }
  await page.type("member.balance", "-5");
  assert.equal(await page.messageAt("member.balance"), "Enter 0 or more.");
  await page.type("member.balance", "5");
  await page.type("member.salary", "-1");
  assert.equal(await page.messageAt("member.salary"), "Enter more than 0.");
});

test("numbers are typed and shown as the locale writes them", async () => {
  const german = openExample("de-DE");
  await german.type("member.balance", "1230000");
  assert.equal(await german.field("member.balance").value(), "1.230.000");
  await german.type("member.ownContributionRate", "4,5");
  assert.equal((await german.settled()).input.member.ownContributionRate, 0.045);
  assert.match(await answer(german), /\d\.\d\d0\s€/);

  const indian = openExample("en-IN");
  await indian.type("member.salary", "24 lakh");
  assert.equal((await indian.settled()).input.member.salary, 2_400_000);
  assert.equal(await indian.field("member.salary").value(), "24 lakh");
  await indian.says("Read as ₹24,00,000.");
  assert.match(await answer(indian), /₹\d\d,\d00 a month/);
});

test("a monthly salary typed as a yearly one is asked about, and the other way round", async () => {
  const page = openExample("en-GB");
  await page.type("member.salary", "2,400");
  await page.press("£2,400 a month");
  assert.equal((await page.settled()).input.member.salary, 28_800);
  assert.equal(await page.labelled("Monthly salary").value(), "2,400");
  await page.type("member.contributionAmount", "50");
  await page.field("period").choose("week");
  assert.equal(await page.field("member.salary").value(), "553.85");
  const { member } = page.element.input;
  assert.deepEqual([member.salary, member.contributionAmount], [28_800, 600]);
  await page.type("member.salary", "31,000");
  await page.says("That is £1,612,000 a year.");
  await page.press("It is right");
  await page.in(".doubt").gone();
  assert.equal((await page.settled()).input.member.salary, 1_612_000);

  await page.field("period").choose("year");
  await page.type("member.statePension.amount", "950");
  await page.press("£950 a month");
  assert.equal((await page.settled()).input.member.statePension.amount, 11_400);
});

test("a host sets and locks the new inputs, and its own strategy's fee is the one shown", async () => {
  const customStrategies = [{ id: "custom-own", equities: 0.6, feeRate: 0.009 }];
  const page = openElement({
    salary: "55000",
    country: "uk",
    region: "scotland",
    "target-income": "30000",
    "partner-age": "33",
    input: JSON.stringify({ customStrategies, incomes: [{ amount: 900, fromAge: 68 }] }),
    strategy: "custom-own",
    lock: "country incomes partner target-income",
  });
  const { input } = await page.settled();
  assert.deepEqual([input.country, input.region, input.basis], ["uk", "scotland", "calibrated"]);
  assert.deepEqual(
    [input.member.salary, input.member.balance, input.partner.age],
    [55_000, 20_000, 33],
  );
  assert.ok((await page.field("country").first()).disabled);
  const locked = ["incomes[0].amount", "partner.age", "member.targetIncome", "member.feeRate"];
  for (const name of locked) assert.ok((await page.field(name).first()).readOnly, name);
  assert.equal(await page.field("member.feeRate").value(), "0.9");
  assert.equal(page.attached("[name='add incomes'], [name='add partner']").count, 0);

  await page.type("member.balance", "1,234");
  page.element.removeAttribute("region");
  page.element.setAttribute("country", "us");
  await page.labelled("401(k) and IRA balance").first();
  const { member } = page.element.input;
  assert.deepEqual([member.salary, member.balance, member.retirementAge], [55_000, 1234, 67]);

  // With its fold hidden, a fault has no field to lead to.
  page.element.setAttribute("hide", "payout");
  page.element.setAttribute("to-age", "60");
  await page.says("This must be above both your ages at retirement");
  assert.equal(page.buttons("Go to it").count, 0);
});

test("each country asks what it needs on the first screen", async () => {
  const page = openExample();
  const moveTo = (country) => page.field("country").choose(country);
  await page.labelled("Renting").check();
  await page.type("rent", "18,000");
  const { homeowner, rent } = (await page.settled()).input;
  assert.deepEqual([homeowner, rent], [false, 18_000]);

  await moveTo("ca");
  await page.labelled("Province").choose("British Columbia");
  assert.equal((await page.settled()).input.region, "british-columbia");

  await moveTo("us");
  await page.unfold("State tax");
  await page.type("localTax.pay", "5");
  await page.press("Medicare Part B");
  const { localTax, costs } = (await page.settled()).input;
  assert.deepEqual([localTax.pay, costs[0].amount, costs[0].fromAge], [0.05, 2435, 65]);

  await moveTo("nl");
  await page.type("member.age", "62");
  await page.settled();
  for (const text of ["6", "65", "650", "6500"]) await page.labelled("pension built up").fill(text);
  await page.labelled("franchise").check();
  const { member, incomes } = (await page.settled()).input;
  assert.deepEqual([member.balance, member.contributionOffset], [0, 19_172]);
  // The statement's pension starts with this member's AOW, and not the example's.
  assert.deepEqual(
    incomes.map(({ amount, fromAge }) => [amount, fromAge]),
    [[6500, 67]],
  );

  await moveTo("de");
  await page.in(".basics").labelled("Renteninformation").fill("21000");
  assert.equal((await page.settled()).input.member.statePension.amount, 21_000);
});

test("a French page starts a Canadian in Quebec, but moves no plan that is begun", async (t) => {
  const page = openSite(t, "?language=fr", "en-CA");
  const speak = async (language) => {
    await page.field("language").choose(language);
    await page.in(`.frame[lang=${language}]`).first();
    return page.element.input.region;
  };
  assert.equal((await page.settled()).input.region, "quebec");
  assert.equal(await speak("en"), undefined);
  await page.type("member.age", "40");
  assert.equal(await speak("fr"), undefined);
});

test("rules that come in a file are marked as such, and bring no link", async () => {
  const country = rulesOf("uk");
  country.about.forecastUrl = "https://example.org/elsewhere";
  const saved = JSON.parse(fixture("plan-2.json"));
  const page = openExample();
  await openFile(page, JSON.stringify({ ...saved, input: { ...saved.input, country } }));
  await page.says("brings its own tax and pension rules");
  await page.field("member.statePension").first();
  const { value, options } = await page.field("country").first();
  assert.match([...options].find((option) => option.value === value).textContent, /custom rules/);
  assert.equal(page.attached("a[href*='example.org']").count, 0);
});
