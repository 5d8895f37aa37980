// What the calculator says around its figures, so that none of them misleads.
import assert from "node:assert/strict";
import { test } from "node:test";
import { answer, button, field, settled } from "../support/calculator.mjs";
import {
  allSettled,
  edit,
  explanation,
  headline,
  numbers,
  openReference,
  openWith,
  part,
} from "../support/results.mjs";
import { assertAccessible, useSite } from "../support/site.mjs";

const site = useSite();
const simulation = { paths: 1000 };
const retired = (age, balance) => ({
  age,
  retirementAge: age,
  salary: 0,
  balance,
  contributionRate: 0,
});

test("it says that a state pension is left out, and leads to its field and to the target's", async (t) => {
  const page = await openReference(site, t);
  await page.getByText("No state pension or other income is included").waitFor();
  await button(page, "Add a state pension").click();
  await page.locator("[data-fold=incomes][open] :focus").waitFor();
  await button(page, "Change target").click();
  await field(page, "member.targetRate").and(page.locator(":focus")).waitFor();
  await page.keyboard.type("55");
  assert.equal((await settled(page)).input.member.targetRate, 0.55);
  await page.locator("pension-scope").evaluate((element) => element.setAttribute("hide", "target"));
  await button(page, "Change target").waitFor({ state: "detached" });
});

test("a retired renter gets one figure, and nothing that only a worker could do", async (t) => {
  const member = { ...retired(74, 90_000), targetIncome: 40_000 };
  const page = await openWith(site, t, { country: "au", homeowner: false, member });
  await allSettled(page);
  assert.match(await answer(page), /^From now on, you could have about/);
  assert.doesNotMatch(
    await page.locator(".results").innerText(),
    /poor market|chance|Retire at|Pay in|reach your target|could be invested/i,
  );
  assert.match(await explanation(page), /Age Pension\s+It includes help with rent.*not a quote/s);
  await assertAccessible(page);
});

test("a change gives its cost and its rates as typed, and its risk when asked", async (t) => {
  const member = { contributionRate: 0.12, ownContributionRate: 0.05 };
  const page = await openWith(site, t, { flatTax: 0.2, member, simulation });
  await allSettled(page);
  const offer = page.locator(".suggestion[data-id=change-contributions]");
  assert.match(await offer.innerText(), /^Pay in 6%, not 5%\s+Costs you \$60 a month\.\s+\+/);
  await button(page, "Show the risk").click();
  await offer.getByText(/In a poor market: \+\$\d+\. Chance of the target: \d+%/).waitFor();
});

test("where one of a couple has retired, the target says what pay it is a share of", async (t) => {
  const page = await openWith(site, t, {
    member: { ...retired(66, 300_000), salary: 60_000, targetRate: 0.7, targetBasis: "net" },
    partner: { ...retired(58, 0), retirementAge: 62, salary: 30_000 },
    flatTax: 0.2,
    simulation,
  });
  assert.match(
    await explanation(page),
    /70% of \$6,000 a month: both your final salaries, even if one/,
  );
  assert.match(await answer(page), /your target of \$4,200/);
});

test("a locked pot leads with the later step, and no claiming age is said to beat another", async (t) => {
  const member = { age: 45, retirementAge: 52, savings: { taxFree: { balance: 30_000 } } };
  const page = await site.open(t, "", { locale: "en-GB" });
  await edit(page, { member: { ...member, balance: 120_000 }, simulation });
  await allSettled(page);
  assert.match(await answer(page), /^From 57.*At first, until you are 57.*poor market, from 57/s);
  const [poor, typical] = numbers(await page.locator(".strategies .chosen").innerText());
  assert.deepEqual(
    [poor, typical],
    [numbers(await page.locator(".measures").innerText())[1], await headline(page)],
  );
  assert.ok(poor < typical);
  await part(page, "claim").locator("summary").click();
  await page.getByText("No claiming age changes the income of your first years").waitFor();
});
