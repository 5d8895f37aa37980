// "Will it last?" and "If one of you dies first", as they are loaded, laid out and printed.
import assert from "node:assert/strict";
import { test } from "node:test";
import { example } from "../../dist/index.js";
import { field } from "../support/calculator.mjs";
import { PLAIN } from "../support/plans.mjs";
import { setInput } from "../support/results.mjs";
import { assertAccessible, assertNoSidewaysScroll, useSite } from "../support/site.mjs";

const site = useSite();
const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true };

/** By default, the page that holds the element alone. */
async function open(t, input, { folded, path = "iframe.html", ...options } = {}) {
  const page = await site.open(t, path, options);
  await setInput(page, input);
  if (!folded) await unfold(page, "[data-id=drawdown]");
  return page;
}

const card = (page) => page.locator("[data-id=drawdown]");

async function unfold(page, selector) {
  const fold = page.locator(selector);
  if ((await fold.getAttribute("open")) === null) await fold.locator("> summary").click();
  return fold;
}

/** Waits until `box` says `text`, and says what it holds instead if it never does. */
async function says(box, text) {
  const found = box.getByText(text).filter({ visible: true }).first();
  await found.waitFor({ timeout: 30_000 }).catch(async () => {
    assert.fail(`"${text}" is not in: ${await box.innerText()}`);
  });
}

test("the card is folded, loads when opened, and prints the rules side by side", async (t) => {
  const fetched = [];
  const prepare = (page) => page.on("request", (request) => fetched.push(request.url()));
  const page = await open(t, PLAIN, { prepare, folded: true });
  assert.equal(await card(page).getAttribute("open"), null);
  const has = (name) => fetched.some((url) => url.includes(name));
  assert.ok(!has("drawdown-card"));

  await unfold(page, "[data-id=drawdown]");
  await says(card(page).locator(".stats"), "$2,000");
  assert.ok(has("drawdown-card"));
  assert.ok(!has("us-history"));

  const rule = page.locator('select[name="payout.drawdown.rule"]');
  await rule.selectOption("percent");
  await field(page, "payout.drawdown.rate").fill("10");
  await rule.selectOption("level");
  await says((await unfold(page, ".part.rules")).locator(".tile.in-use"), "$2,000");
  await page.emulateMedia({ media: "print" });
  await says(card(page).locator(".tiles"), "$6,000");
});

test("with everything open it fits a phone, passes axe-core, and is printed in brief", async (t) => {
  const start = await example("au");
  const input = {
    ...start,
    partner: { ...start.member, age: 43, targetRate: undefined, targetBasis: undefined },
    simulation: { paths: 1000 },
  };
  const page = await open(t, input, { ...PHONE, path: "" });
  await unfold(page, "[data-id=drawdown]");
  for (const part of ["fans", "spend", "rules", "replay", "settings"])
    await unfold(page, `.part.${part}`);
  await unfold(page, "[data-id=survivor]");
  const printed = [
    "Chance of a shortfall",
    "Balance by age, staying invested",
    "The highest steady income",
    "starting years, from 1928",
    "If your partner dies at",
  ];
  const results = page.locator(".results");
  await page.locator(".part.spend .amount").waitFor();
  await page.locator(".death.partner .amount").waitFor();
  await page.waitForFunction(
    () => !document.querySelector("pension-scope").shadowRoot.querySelector("[aria-busy=true]"),
  );
  await assertNoSidewaysScroll(page);
  await assertAccessible(page);

  await page.emulateMedia({ media: "print", colorScheme: "light" });
  for (const text of printed) await says(results, text);
  assert.equal(await page.locator(".spending :is(input, select, button):visible").count(), 0);
  const pdf = (await page.pdf({ format: "A4" })).toString("latin1");
  assert.ok(pdf.match(/\/Type\s*\/Page\b/g).length <= 3);
});
