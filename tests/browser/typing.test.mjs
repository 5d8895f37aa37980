// Typing, small screens, the keyboard and screen readers.
import assert from "node:assert/strict";
import { test } from "node:test";
import { answer, button, field, messageAt, settled, type } from "../support/calculator.mjs";
import { assertAccessible, assertNoSidewaysScroll, useSite } from "../support/site.mjs";

const site = useSite();
const PHONE = { viewport: { width: 320, height: 568 }, hasTouch: true, isMobile: true };

async function unfoldAll(page) {
  await button(page, "Pin this plan").click();
  await page.locator("select[name=strategy]").selectOption("recovery");
  await button(page, "Show all 11").click();
  await page.locator("details").evaluateAll((folds) => {
    for (const fold of folds) fold.open = true;
  });
  await button(page, "Career break").click();
  await page.getByRole("radio", { name: "For life" }).check();
  await settled(page);
  await page.locator(".goals[aria-busy=false]").waitFor();
}

test("numbers are typed and shown as the locale writes them", async (t) => {
  const german = await site.open(t, "", { locale: "de-DE" });
  assert.equal(await field(german, "member.salary").inputValue(), "90.000");
  await type(german, "member.contributionRate", "4,5");
  assert.equal((await settled(german)).input.member.contributionRate, 0.045);
  assert.match(await answer(german), /\d\d\.\d00\s€ a year/);

  const english = await site.open(t);
  for (const text of ["80,000", "$80 000", "80k"]) {
    await type(english, "member.salary", "1");
    await type(english, "member.salary", text);
    assert.equal((await settled(english)).input.member.salary, 80_000);
    assert.equal(await field(english, "member.salary").inputValue(), text);
  }
});

test("ambiguous input asks", async (t) => {
  const page = await site.open(t);
  await type(page, "member.salary", "80.000");
  assert.match(await messageAt(page, "member.salary"), /Did you mean/);
  await page.locator("[part=answer]").waitFor({ state: "detached" });
  await button(page, "80000").click();
  assert.equal((await settled(page)).input.member.salary, 80_000);
});

test("an age above the retirement age rewrites nothing", async (t) => {
  const page = await site.open(t);
  await field(page, "member.age").selectText();
  await page.keyboard.type("70", { delay: 80 });
  assert.equal(await messageAt(page, "member.retirementAge"), "This cannot be below your age, 70.");
  assert.deepEqual(
    [
      await field(page, "member.age").inputValue(),
      await field(page, "member.retirementAge").inputValue(),
    ],
    ["70", "67"],
  );
  await type(page, "member.retirementAge", "72");
  await settled(page);
  assert.match(await answer(page), /retire at 72/);
});

test("on a phone the answer stays in view and follows a slider", async (t) => {
  const page = await site.open(t, "", PHONE);
  await settled(page);
  const slider = page.getByRole("slider", { name: "Yearly salary" });
  const { x, y, width, height } = await slider.boundingBox();
  await page.mouse.move(x + width / 3, y + height / 2);
  await page.mouse.down();
  const seen = new Set();
  for (const share of [0.5, 0.7, 0.9]) {
    await page.mouse.move(x + width * share, y + height / 2);
    await settled(page);
    const bar = await page.locator("[part=bar]").boundingBox();
    assert.ok(
      bar.y > y + height && bar.y + bar.height <= PHONE.viewport.height,
      JSON.stringify(bar),
    );
    const income = (await answer(page)).match(/\$[\d,]+/)[0];
    assert.ok((await page.locator("[part=bar]").innerText()).includes(income));
    seen.add(income);
  }
  assert.equal(seen.size, 3);
});

test("a touch on a chart shows its values", async (t) => {
  const page = await site.open(t, "", PHONE);
  await page.getByRole("slider", { name: "Balance by age" }).tap();
  assert.match(await page.locator(".tip").innerText(), /Age: \d\d\s+Typical\s+\$/);
});

test("nothing scrolls sideways at 320 px, or with text at 200%", async (t) => {
  for (const [width, size] of [
    [320, "100%"],
    [320, "200%"],
    [1280, "200%"],
  ]) {
    const page = await site.open(t, "", { viewport: { width, height: 700 } });
    await page.evaluate(
      (size) => document.documentElement.style.setProperty("font-size", size),
      size,
    );
    await unfoldAll(page);
    await assertNoSidewaysScroll(page);
  }
});

test("a keyboard alone reaches every control, and works the charts", async (t) => {
  const page = await site.open(t);
  await page.locator(".goals[aria-busy=false]").waitFor();
  const controls = page
    .locator("pension-scope")
    .locator("input, select, button, summary, [role=slider]")
    .filter({ visible: true });
  await field(page, "member.age").focus();
  for (const control of await controls.all()) {
    assert.ok(
      await control.evaluate((element) => element.matches(":focus")),
      await control.evaluate((element) => element.outerHTML),
    );
    await page.keyboard.press("Tab");
  }
  const chart = page.getByRole("slider", { name: "Retirement income by strategy" });
  await chart.press("ArrowDown");
  assert.match(await chart.getAttribute("aria-valuetext"), /^Safer with age\. Poor: 16/);
  await chart.press("Enter");
  assert.equal(await page.locator("select[name=strategy]").inputValue(), "lifecycle");
  await page
    .getByRole("status")
    .filter({ hasText: /which is 31\.\d%/ })
    .waitFor({ state: "attached" });
});

test("every chart has a table, and axe-core finds nothing", async (t) => {
  for (const options of [{}, PHONE]) {
    const page = await site.open(t, "", { ...options, reducedMotion: "reduce" });
    await unfoldAll(page);
    assert.equal(await page.locator("figure table").count(), await page.locator("figure").count());
    await assertAccessible(page);
    await type(page, "member.salary", "80.000");
    await messageAt(page, "member.salary");
    await assertAccessible(page);
  }
});

test("the Method view is accessible, and in a member's words", async (t) => {
  const page = await site.open(t, "#method", PHONE);
  await page.getByRole("heading", { name: "What it leaves out" }).waitFor();
  assert.doesNotMatch(
    await page.locator("main").innerText(),
    /\p{Script=Greek}|stochastic|compliant/iu,
  );
  await assertNoSidewaysScroll(page);
  await assertAccessible(page);
});

test("a field stays where it is while it is half typed", async (t) => {
  const page = await site.open(t, "", PHONE);
  await page.evaluate(() => document.documentElement.style.setProperty("overflow-anchor", "none"));
  await type(page, "market.wageVolatility", "2");
  await settled(page);
  const before = await field(page, "market.wageVolatility").boundingBox();
  await page.keyboard.press("Backspace");
  await page.locator("[part=answer]").waitFor({ state: "detached" });
  assert.deepEqual(await field(page, "market.wageVolatility").boundingBox(), before);
});
