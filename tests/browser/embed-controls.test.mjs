// What a fund needs of the element: a scheme's card, and slots for its own links.
import assert from "node:assert/strict";
import { test } from "node:test";
import { illustrate } from "../../dist/index.js";
import { answer, button, inputOf, type } from "../support/calculator.mjs";
import { assertNoViolation, elementWith, openHost, recorded, SCRIPT } from "../support/hosting.mjs";
import { assertAccessible, assertNoSidewaysScroll, useSite } from "../support/site.mjs";

const site = useSite();
const PHONE = { viewport: { width: 320, height: 700 } };
const MEMBER_A = `age="40" retirement-age="67" salary="50000" balance="60000" contribution-rate="10%"
  fee-rate="0.5%" fee-fixed="50"`;
const open = (t, attributes, { content = "", ...options } = {}) =>
  openHost(site, t, {
    body: SCRIPT + elementWith(attributes, content),
    ...options,
  });
const setAttribute = (page, ...pair) =>
  page.locator("pension-scope").evaluate((element, [name, text]) => {
    if (text === undefined) element.removeAttribute(name);
    else element.setAttribute(name, text);
  }, pair);
const cardWith = (page, text) => page.locator(".card.scheme", { hasText: text }).waitFor();

test("a scheme's code loads only when it is named, and its card follows the member", async (t) => {
  const { page, requests } = await open(
    t,
    `country="au" ${MEMBER_A} scheme-settings='{"return":0.065}'`,
  );
  await button(page, "Try it").first().waitFor();
  assert.ok(!requests.includes("studies.wasm"));
  await setAttribute(page, "scheme", "asic");
  await cardWith(page, /\$260,200.*\$15,041.*It differs.*6\.5%.*3\.7%/s);

  await type(page, "settings.wageGrowth", "3");
  const member = {
    age: 40,
    salary: 5e4,
    balance: 6e4,
    contributionRate: 0.1,
    feeRate: 0.005,
    feeFixed: 50,
  };
  const settings = { return: 0.065, wageGrowth: 0.03 };
  const { shown } = await illustrate({ member, scheme: "asic", settings });
  await cardWith(page, `$${shown[0].balance.toLocaleString("en")}`);
  await page.emulateMedia({ media: "print" });
  await cardWith(page, "Wage growth");
  await page.emulateMedia({ media: "screen" });

  await type(page, "member.retirementAge", "58");
  await cardWith(page, "only for retirement at 60 or later");
  assert.doesNotMatch(await page.locator(".card.scheme").innerText(), /\$/);
  await setAttribute(page, "country", "nz");
  await cardWith(page, "does not apply");
  assert.deepEqual(await page.evaluate(() => errors), []);
  await assertNoViolation(page);
});

test("three rows fit a phone, and a bad setting is reported beside an answer that stands", async (t) => {
  const { page } = await open(
    t,
    `country="uk" hide="changes strategies" ${MEMBER_A} scheme="cobs"`,
    {
      context: PHONE,
      policy: "",
    },
  );
  await cardWith(
    page,
    /£169,000.*£339,000.*£673,000.*today’s prices.*Return above inflation\s*0% \/ 2\.9% \/ 5\.9%/s,
  );
  await assertNoSidewaysScroll(page);
  await assertAccessible(page, ["light"]);
  await setAttribute(page, "scheme-settings", '{"return":0.07}');
  assert.match((await recorded(page, "errors")).message, /settings\.return must be/);
  await cardWith(page, "could not be made");
  assert.doesNotMatch(await page.locator(".card.scheme").innerText(), /£/);
  assert.match(await answer(page), /£/);
});

test("a host's links stand in their slots, and it hears which change was tried", async (t) => {
  const slots = ["answer", "changes", "footer"];
  const content = `<p>Loading</p>${slots.map((name) => `<a slot="${name}" href="#">${name}</a>`).join("")}`;
  const { page } = await open(t, 'country="uk" contribution-rate="8%"', { content });
  await page.evaluate(() => {
    window.tried = [];
    addEventListener("pension-try", ({ detail }) => tried.push(detail));
  });
  await button(page.locator("[data-id=change-contributions]:not(.outdated)"), "Try it").click();
  const { id, set } = await recorded(page, "tried");
  assert.equal(id, "change-contributions");
  assert.equal(set.find(({ field }) => field === "member.contributionRate").value, 0.09);
  assert.equal((await inputOf(page)).member.contributionRate, 0.09);
  const tops = await page
    .locator("a[slot]")
    .evaluateAll((all) => all.map((a) => a.getBoundingClientRect().top + scrollY));
  assert.ok(0 < tops[0] && tops[0] < tops[1] && tops[1] < tops[2], String(tops));
  assert.equal(await page.getByText("Loading", { exact: true }).isVisible(), false);
  await setAttribute(page, "hide", "changes");
  await page.locator("[data-id=changes]").waitFor({ state: "detached" });
  assert.equal(await page.locator("a[slot=changes]").isVisible(), true);
});
