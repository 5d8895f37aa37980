// The form: countries, partners, retirees and every folded input, as a member fills them in.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { checkInput, example } from "../../dist/index.js";
import {
  button,
  field,
  fixture,
  inputOf,
  messageAt,
  openFile,
  settled,
  type,
  unfold,
} from "../support/calculator.mjs";
import { allSettled } from "../support/results.mjs";
import { assertAccessible, assertNoSidewaysScroll, useSite } from "../support/site.mjs";

const site = useSite();
const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };
const select = (page, name) => page.locator(`select[name="${name}"]`);
const radio = (page, name) => page.getByRole("radio", { name, exact: true });
const rulesOf = (code) =>
  JSON.parse(readFileSync(new URL(`../../data/rules/${code}.json`, import.meta.url)));
const PLACES = {
  ...{ "en-AU": "au", "en-CA": "ca", "en-NZ": "nz", "en-GB": "uk", "en-US": "us" },
  ...{ "nl-NL": "nl", "de-DE": "de", "fr-FR": "fr", "en-IE": undefined },
};

/** The page's height, and the words that show in it and in the element. */
function measure(page) {
  return page.evaluate(() => {
    const element = document.querySelector("pension-scope").shadowRoot.querySelector(".ps");
    // biome-ignore lint/performance/useDomNodeTextContent: only what is rendered counts
    const words = `${document.body.innerText} ${element.innerText}`.match(/\S*[\p{L}\p{N}]\S*/gu);
    return { words: words.length, height: document.documentElement.scrollHeight };
  });
}

test("the site opens on the browser's country, within 3,500 px and 500 words", async (t) => {
  const sizes = [];
  for (const [locale, country] of Object.entries(PLACES)) {
    const page = await site.open(t, "", { ...PHONE, locale });
    const { input } = await allSettled(page);
    if (country) {
      assert.deepEqual(input, await checkInput(await example(country)));
      const link = await page.locator("[data-fold=statePension] a").getAttribute("href");
      assert.equal(link, rulesOf(country).about.forecastUrl);
    }
    const { y, height } = await page.locator("[data-fold=savings]").boundingBox();
    sizes.push({ locale, ...(await measure(page)), savings: Math.round(y + height) });
    t.diagnostic(JSON.stringify(sizes.at(-1)));
    await page.close();
  }
  const isTooLong = ({ height, words, savings }) => height > 3500 || words > 500 || savings > 900;
  assert.deepEqual(sizes.filter(isTooLong), []);
});

test("elsewhere it asks for a state pension and a tax rate, on an example that suits the currency", async (t) => {
  const page = await site.open(t, "", { locale: "ja-JP" });
  const { input } = await settled(page);
  assert.equal(input.country, undefined);
  assert.ok(
    input.member.salary > 3e6 && input.member.balance > 1e6 && input.incomes[0].amount > 5e5,
  );
  await page.getByRole("textbox", { name: "State pension" }).fill("150万");
  await type(page, "incomes[0].fromAge", "65");
  // The field stays, and keeps the focus, while it is empty.
  await page.getByRole("textbox", { name: "Tax rate on pay" }).fill("");
  await page.keyboard.type("18");
  await page.getByRole("textbox", { name: "Tax rate in retirement" }).fill("9");
  const after = (await settled(page)).input;
  assert.deepEqual(
    [after.incomes[0].amount, after.incomes[0].fromAge, after.flatTax, after.retirementTax],
    [1_500_000, 65, 0.18, 0.09],
  );

  await button(page, "Add a partner").click();
  await page.locator(".partner").getByRole("textbox", { name: "State pension" }).fill("90万");
  const { owner, amount } = (await settled(page)).input.incomes[1];
  assert.deepEqual([owner, amount], ["partner", 900_000]);
  await select(page, "country").selectOption("nz");
  assert.equal((await settled(page)).input.incomes, undefined);
});

test("another country brings its currency, says so if a pension may count twice, and can be undone", async (t) => {
  const page = await site.open(t);
  await type(page, "incomes[0].amount", "9,000");
  const before = await settled(page);
  await select(page, "country").selectOption("uk");
  await page.locator("[part=answer]", { hasText: "£" }).waitFor();
  await page.getByText("State Pension is now counted for you").waitFor();
  await button(page, "Undo").click();
  assert.deepEqual(await settled(page), before);
  await field(page, "incomes[0].name").fill("my age pension");
  await page.getByText("This looks like Age Pension, which is already counted").waitFor();
});

test("a partner who is older than their retirement age can retire, and their removal can be undone", async (t) => {
  const page = await site.open(t, "", PHONE);
  await settled(page);
  await button(page, "Add a partner").tap();
  await type(page, "member.age", "62");
  await type(page, "partner.retirementAge", "66");
  await type(page, "partner.age", "70");
  assert.equal(
    await messageAt(page, "partner.retirementAge"),
    "This cannot be below their age, 70.",
  );
  await button(page, "Already retired").tap();
  await type(page, "partner.salary", "0");
  await type(page, "incomes[0].amount", "5000");
  await radio(page, "Your partner’s").and(field(page, "incomes[0].owner")).check();
  const couple = await settled(page);
  assert.deepEqual(
    [couple.input.partner.retirementAge, couple.input.incomes[0].owner],
    [70, "partner"],
  );
  await button(page, "Remove partner").tap();
  const { input } = await settled(page);
  assert.deepEqual([input.partner, input.incomes], [undefined, undefined]);
  await button(page, "Undo").tap();
  assert.deepEqual(await settled(page), couple);
});

test("someone of 70 who has retired, with no salary, gets an answer", async (t) => {
  const page = await site.open(t, "", { ...PHONE, locale: "en-US" });
  await page.getByRole("checkbox", { name: "Already retired" }).check();
  await type(page, "member.age", "70");
  await type(page, "member.statePension.receiving", "24,000");
  await type(page, "member.salary", "0");
  assert.match(await messageAt(page, "member.salary"), /target has to be an amount/);
  await button(page, "Set a target amount").tap();
  await page.locator("[name='member.targetIncome']:focus").waitFor();
  await page.keyboard.type("40000");
  const { member } = (await settled(page)).input;
  assert.deepEqual(
    [member.retirementAge, member.targetIncome, member.targetRate, member.statePension],
    [70, 40_000, undefined, { receiving: 24_000 }],
  );
  assert.equal(await field(page, "member.retirementAge").count(), 0);
  await page.reload();
  assert.ok(
    await page.getByRole("checkbox", { name: "Already retired", checked: true }).isEnabled(),
  );
});

test("every folded input reaches the model, and survives the link", async (t) => {
  const page = await site.open(t, "", { locale: "en-GB" });
  await button(page, "Add a partner").click();
  await type(page, "simulation.paths", "200");
  // While one field is empty, no edit is calculated.
  await type(page, "member.balance", "");
  await page.locator(".details details, .basics details").evaluateAll((folds) => {
    for (const fold of folds) fold.open = true;
  });
  await radio(page, "An amount").check();
  await radio(page, "Before tax").and(field(page, "member.targetBasis")).check();
  await select(page, "region").selectOption("scotland");
  await field(page, "partner.statePension").uncheck();
  await button(page, "+ Pension").click();
  await button(page, "+ One-off cost").click();
  await button(page, "+ Mortgage").click();
  await field(page, "member.taxFreeCashTaken").check();
  await page.locator("[name='add partner.periods']", { hasText: "Career break" }).click();
  await radio(page, "Nothing").and(field(page, "incomes[0].index")).check();
  await field(page, "incomes[0].taxable").uncheck();
  await field(page, "incomes[0].name").fill("<b>Rent</b>");
  await radio(page, "For life").check();
  await radio(page, "A man").and(field(page, "partner.life.sex")).check();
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
  for (const [path, [text]] of Object.entries(numbers)) await type(page, path, text);
  await select(page, "payout.order").selectOption("pensionFirst");
  const result = await settled(page);
  const { input } = result;
  assert.deepEqual([input.payout.order, input.member.taxFreeCashTaken], ["pensionFirst", true]);
  for (const [path, [, value]] of Object.entries(numbers)) {
    assert.equal(
      path.match(/\w+/g).reduce((node, key) => node[key], input),
      value,
      path,
    );
  }
  const { name, index, taxable } = input.incomes[0];
  assert.deepEqual([name, index, taxable], ["<b>Rent</b>", "none", false]);
  assert.deepEqual(
    [input.region, input.member.targetBasis, input.partner.statePension],
    ["scotland", "gross", false],
  );
  assert.deepEqual([input.payout.life.sex, input.partner.life.sex], ["unisex", "male"]);
  assert.deepEqual([input.partner.periods[0].workShare, input.costs[0].index], [0, "none"]);
  await assertAccessible(page);
  await page.setViewportSize({ width: 320, height: 700 });
  await page.waitForFunction(() => document.documentElement.scrollWidth <= 320);
  await assertNoSidewaysScroll(page);
  await page.reload();
  assert.deepEqual(await settled(page), result);
});

test("a fault in a list is shown at its field, in a fold that opens, and what was typed stays", async (t) => {
  const page = await site.open(t);
  await settled(page);
  const edit = (changes) =>
    page.locator("pension-scope").evaluate((element, changes) => element.edit(changes), changes);
  const income = { amount: 1000, fromAge: 70 };
  await edit({ incomes: [income, income, { ...income, toAge: 68 }] });
  assert.match(await messageAt(page, "incomes[2].toAge"), /later than the age at which it starts/);
  assert.equal(await field(page, "incomes[2].toAge").inputValue(), "68");
  await edit({ incomes: [{ ...income, owner: "partner" }] });
  await page.getByRole("alert").getByText("There is no partner in this plan.").waitFor();
  await button(page, "Go to it").click();
  await page.locator("[name='incomes[0].owner']:focus").waitFor();
  const path = "member.savings.taxable.gainShare";
  await edit({ incomes: [], member: { savings: { taxable: { balance: 5, gainShare: 1.2 } } } });
  assert.match(await messageAt(page, path), /0% to 100%/);
  await type(page, path, "20");
  await edit({ incomes: [], oneOffs: Array(81).fill({ age: 70, amount: 1 }) });
  await page
    .getByRole("alert")
    .getByText(/There can be at most \d+ of these/)
    .waitFor();
});

test("a host sets and locks the new inputs, and its own strategy's fee is the one shown", async (t) => {
  const page = await site.open(t, "#method");
  const customStrategies = [{ id: "custom-own", equities: 0.6, feeRate: 0.009 }];
  const attributes = {
    salary: "55000",
    country: "uk",
    region: "scotland",
    "target-income": "30000",
    "partner-age": "33",
    input: JSON.stringify({ customStrategies, incomes: [{ amount: 900, fromAge: 68 }] }),
    strategy: "custom-own",
    lock: "country incomes partner target-income",
  };
  await page.evaluate((attributes) => {
    const element = document.createElement("pension-scope");
    for (const [name, text] of Object.entries(attributes)) element.setAttribute(name, text);
    document.body.replaceChildren(element);
  }, attributes);
  const { input } = await settled(page);
  assert.deepEqual([input.country, input.region, input.basis], ["uk", "scotland", "calibrated"]);
  assert.deepEqual(
    [input.member.salary, input.member.balance, input.partner.age],
    [55_000, 20_000, 33],
  );
  assert.ok(await select(page, "country").isDisabled());
  for (const name of [
    "incomes[0].amount",
    "partner.age",
    "member.targetIncome",
    "member.feeRate",
  ]) {
    assert.equal(await field(page, name).isEditable(), false, name);
  }
  assert.equal(await field(page, "member.feeRate").inputValue(), "0.9");
  assert.equal(await page.locator("[name='add incomes'], [name='add partner']").count(), 0);

  await type(page, "member.balance", "1,234");
  await page.locator("pension-scope").evaluate((element) => {
    element.removeAttribute("region");
    element.setAttribute("country", "us");
  });
  await page.getByRole("textbox", { name: "401(k) and IRA balance" }).waitFor();
  const { member } = await inputOf(page);
  assert.deepEqual([member.salary, member.balance, member.retirementAge], [55_000, 1234, 67]);

  // With its fold hidden, a fault has no field to lead to.
  await page.locator("pension-scope").evaluate((element) => {
    element.setAttribute("hide", "payout");
    element.setAttribute("to-age", "60");
  });
  await page.getByText("This must be above both your ages at retirement").waitFor();
  assert.equal(await button(page, "Go to it").count(), 0);
});

test("each country asks what it needs on the first screen", async (t) => {
  const page = await site.open(t, "", { ...PHONE, locale: "en-AU" });
  const moveTo = (country) => select(page, "country").selectOption(country);
  await page.getByRole("checkbox", { name: "Renting" }).tap();
  await type(page, "rent", "18,000");
  const { homeowner, rent } = (await settled(page)).input;
  assert.deepEqual([homeowner, rent], [false, 18_000]);

  await moveTo("ca");
  await page.getByRole("combobox", { name: "Province" }).selectOption("British Columbia");
  assert.equal((await settled(page)).input.region, "british-columbia");

  await moveTo("us");
  await unfold(page, "State tax");
  await type(page, "localTax.pay", "5");
  await button(page, "Medicare Part B").tap();
  const { localTax, costs } = (await settled(page)).input;
  assert.deepEqual([localTax.pay, costs[0].amount, costs[0].fromAge], [0.05, 2435, 65]);

  await moveTo("nl");
  await type(page, "member.age", "62");
  await settled(page);
  await page.getByRole("textbox", { name: "pension built up" }).pressSequentially("6500");
  await page.getByRole("checkbox", { name: "franchise" }).tap();
  const { member, incomes } = (await settled(page)).input;
  assert.deepEqual([member.balance, member.contributionOffset], [0, 19_172]);
  // The statement's pension starts with this member's AOW, and not the example's.
  assert.deepEqual(
    incomes.map(({ amount, fromAge }) => [amount, fromAge]),
    [[6500, 67]],
  );

  await moveTo("de");
  await page.locator(".basics").getByRole("textbox", { name: "Renteninformation" }).fill("21000");
  assert.equal((await settled(page)).input.member.statePension.amount, 21_000);
});

test("a French page starts a Canadian in Quebec, but moves no plan that is begun", async (t) => {
  const page = await site.open(t, "?language=fr", { locale: "en-CA" });
  const speak = async (language) => {
    await select(page, "language").selectOption(language);
    await page.locator(`.frame[lang=${language}]`).waitFor();
    return (await inputOf(page)).region;
  };
  assert.equal((await settled(page)).input.region, "quebec");
  assert.equal(await speak("en"), undefined);
  await type(page, "member.age", "40");
  assert.equal(await speak("fr"), undefined);
});

test("rules that come in a file are marked as such, and bring no link", async (t) => {
  const country = rulesOf("uk");
  country.about.forecastUrl = "https://example.org/elsewhere";
  const saved = JSON.parse(fixture("plan-2.json"));
  const page = await site.open(t);
  await openFile(page, JSON.stringify({ ...saved, input: { ...saved.input, country } }));
  await page.getByText("brings its own tax and pension rules").waitFor();
  await field(page, "member.statePension").waitFor({ state: "attached" });
  assert.match(await select(page, "country").locator(":checked").innerText(), /custom rules/);
  assert.equal(await page.locator("a[href*='example.org']").count(), 0);
});

test("a whole plan can be made with the keyboard alone", async (t) => {
  const page = await site.open(t);
  await settled(page);
  const tabTo = async (target) => {
    await target.waitFor({ state: "attached" });
    for (
      let presses = 0;
      !(await target.evaluate((element) => element.matches(":focus")));
      presses++
    ) {
      assert.ok(presses < 120, `Tab never reached ${target}`);
      await page.keyboard.press("Tab");
    }
  };
  const fill = async (name, text) => {
    await tabTo(field(page, name));
    await page.keyboard.type(text);
  };
  const press = async (target) => {
    await tabTo(target);
    await page.keyboard.press("Enter");
  };
  await tabTo(select(page, "country"));
  await page.keyboard.type("New");
  await fill("member.age", "58");
  await fill("member.retirementAge", "60");
  await press(button(page, "Add a partner"));
  await fill("partner.age", "50");
  await press(page.locator("[data-fold=incomes] > summary"));
  await press(button(page, "+ Pension"));
  await page.locator("[name='incomes[0].amount']:focus").waitFor();
  await page.keyboard.type("8000");
  await press(button(page, "Remove Income 1"));
  await page.locator("[name='add incomes']:focus").waitFor();
  await page.keyboard.press("Control+z");
  const { country, member, partner, incomes } = (await settled(page)).input;
  assert.deepEqual(
    [country, member.age, member.retirementAge, partner.age, incomes[0].amount],
    ["nz", 58, 60, 50, 8000],
  );
});
