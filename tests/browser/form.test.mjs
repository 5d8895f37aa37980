// The form's size and its use by keyboard. tests/page checks what it does with each input.
import assert from "node:assert/strict";
import { test } from "node:test";
import { button, field, settled } from "../support/calculator.mjs";
import { PLACES } from "../support/plans.mjs";
import { allSettled, edit } from "../support/results.mjs";
import { assertAccessible, assertNoSidewaysScroll, useSite } from "../support/site.mjs";

const site = useSite();
const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };
const select = (page, name) => page.locator(`select[name="${name}"]`);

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
    assert.equal(input.country, country);
    const results = page.locator(".results");
    const words = (await results.innerText()).split(/\s+/).length;
    const box = await results.boundingBox();
    if (["au", "uk", "us"].includes(country)) {
      assert.ok(box.height <= 2000 && words <= 340, `${locale}: ${box.height} px, ${words} words`);
    }
    const { y, height } = await page.locator("[data-fold=savings]").boundingBox();
    sizes.push({ locale, ...(await measure(page)), savings: Math.round(y + height) });
    t.diagnostic(JSON.stringify(sizes.at(-1)));
    await page.close();
  }
  const isTooLong = ({ height, words, savings }) => height > 3500 || words > 500 || savings > 900;
  assert.deepEqual(sizes.filter(isTooLong), []);
});

test("a form with every kind of row passes axe-core, and fits 320 px", async (t) => {
  const page = await site.open(t, "", { locale: "en-GB" });
  await edit(page, {
    region: "scotland",
    member: { targetIncome: 41_000, savings: { taxFree: { balance: 30_000 } } },
    partner: { age: 33, periods: [{ fromAge: 35, toAge: 37, workShare: 0 }], statePension: false },
    incomes: [{ name: "Rent", amount: 900, fromAge: 68, toAge: 80 }],
    costs: [{ amount: 7200, fromAge: 68, toAge: 75 }],
    oneOffs: [{ age: 75, amount: -15_000 }],
    payout: { lumpSum: 0.25, life: { country: "uk" } },
    simulation: { paths: 200 },
  });
  await settled(page);
  await page.locator(".details details, .basics details").evaluateAll((folds) => {
    for (const fold of folds) fold.open = true;
  });
  await field(page, "oneOffs[0].amount").waitFor();
  await page.locator(".loading").first().waitFor({ state: "detached" });
  await assertAccessible(page);
  await page.setViewportSize({ width: 320, height: 700 });
  await page.waitForFunction(() => document.documentElement.scrollWidth <= 320);
  await assertNoSidewaysScroll(page);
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
