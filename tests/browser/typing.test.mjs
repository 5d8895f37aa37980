// Typing, small screens, the keyboard and screen readers.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  answer,
  button,
  field,
  inputOf,
  messageAt,
  settled,
  type,
  unfold,
  unfoldAll,
} from "../support/calculator.mjs";
import { allSettled } from "../support/results.mjs";
import { assertAccessible, assertNoSidewaysScroll, useSite } from "../support/site.mjs";

const site = useSite();
const PHONE = { viewport: { width: 320, height: 568 }, hasTouch: true, isMobile: true };

/** The fullest page, on few scenarios, since every card calculates once it is open. */
async function showAll(page) {
  await type(page, "simulation.paths", "500");
  await button(page, "Pin to compare").click();
  await unfold(page, "Pay rises");
  await button(page, "Career break").click();
  await unfold(page, "How it is paid out");
  await page.getByRole("radio", { name: "For life" }).check();
  await allSettled(page);
  await unfoldAll(page);
}

test("the currency's sign stands where the locale puts it", async (t) => {
  const page = await site.open(t, "", { locale: "de-DE" });
  const sign = await page.locator(".money .unit").first().boundingBox();
  assert.ok(sign.x > (await field(page, "member.salary").boundingBox()).x);
});

test("ambiguous input asks", async (t) => {
  const page = await site.open(t);
  await settled(page);
  await type(page, "member.salary", "80.000");
  assert.match(await messageAt(page, "member.salary"), /Did you mean/);
  await page.locator(".old-label").waitFor();
  await assertAccessible(page);
  await button(page, "80000").click();
  assert.equal((await settled(page)).input.member.salary, 80_000);
});

test("a phone's first screen holds the main fields and the typical income, with the views in a menu", async (t) => {
  const page = await site.open(t, "", { ...PHONE, viewport: { width: 360, height: 640 } });
  await settled(page);
  const last = await field(page, "member.ownContributionRate").boundingBox();
  const bar = await page.locator("[part=bar]").boundingBox();
  assert.ok(
    last.y + last.height <= bar.y && bar.y + bar.height <= 640,
    JSON.stringify([last, bar]),
  );
  await button(page, "Menu").tap();
  await assertAccessible(page);
  await page.getByRole("link", { name: "Method" }).tap();
  await page.getByRole("heading", { name: "How the figures are made" }).waitFor();
  assert.ok(await page.getByRole("navigation").isHidden());
});

test("the keyboard keeps its place when the button that it pressed goes away", async (t) => {
  const page = await site.open(t);
  await type(page, "simulation.paths", "500");
  await type(page, "member.targetRate", "85");
  await unfold(page, "What would reach");
  await allSettled(page);
  await button(page, /Use this.*retire at/).press("Enter");
  await page.getByText("already has a chance").waitFor();
  await page.keyboard.press("Tab");
  assert.equal(await page.locator(".cards :focus").count(), 1);
});

test("a half-typed number never enters the plan, its link or the old answer", async (t) => {
  const page = await site.open(t);
  await type(page, "member.retirementAge", "67");
  await type(page, "member.feeRate", "0.5");
  await settled(page);
  await page.waitForURL(/#plan/);
  await page.waitForTimeout(500);
  const [address, before] = [page.url(), await answer(page)];
  // A fee of 4% is sound, and one of 45% is not.
  await field(page, "member.feeRate").selectText();
  await page.keyboard.type("4");
  await page.waitForURL((url) => url.href !== address);
  await page.keyboard.type("5");
  await page.waitForURL(address);
  assert.equal(await answer(page), before);
  await type(page, "member.feeRate", "0.5");

  await field(page, "member.age").selectText();
  await page.keyboard.type("7");
  await page.waitForTimeout(1500);
  assert.deepEqual([(await inputOf(page)).member.age, page.url()], [35, address]);
  await page.keyboard.type("0");
  await page.keyboard.press("Tab");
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
  assert.match(await answer(page), /From 72/);
});

test("Ctrl+Z after a tap undoes the tap, and not the typing before it", async (t) => {
  const page = await site.open(t);
  await field(page, "member.balance").selectText();
  await page.keyboard.type("12345");
  await button(page, "Add a partner").click();
  const before = (await settled(page)).input;
  await button(page, "Remove partner").click();
  await page.evaluate(() => document.activeElement.blur());
  await page.keyboard.press("Control+z");
  assert.deepEqual((await settled(page)).input, before);
});

test("on a phone the answer stays in view and follows a slider", async (t) => {
  const page = await site.open(t, "", PHONE);
  await settled(page);
  const slider = page.getByRole("slider", { name: "Yearly salary" });
  await slider.evaluate((element) => element.scrollIntoView({ block: "center" }));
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
  await page.getByRole("radio", { name: "Savings" }).check();
  await page.locator("figure [role=slider]").tap();
  assert.match(await page.locator(".tip").innerText(), /age: \d\d\s+Typical\s+\$/);
});

test("with everything unfolded, every chart has a table, and text at 200% still fits", async (t) => {
  const page = await site.open(t);
  await showAll(page);
  for (const figure of await page.locator("figure:visible").all()) {
    await figure.locator("table").first().waitFor({ state: "attached" });
  }
  await assertAccessible(page);
  await page.evaluate(() => document.documentElement.style.setProperty("font-size", "200%"));
  for (const width of [1280, 320]) {
    await page.setViewportSize({ width, height: 700 });
    // The charts follow a frame later.
    await page.waitForTimeout(300);
    await assertNoSidewaysScroll(page);
  }
});

test("a keyboard alone reaches every control, and hears the new answer", async (t) => {
  const page = await site.open(t);
  await allSettled(page);
  const controls = page
    .locator("pension-scope")
    .locator(
      "input:not([type=radio]), :checked[type=radio], select, button, summary, [role=slider]",
    )
    .filter({ visible: true });
  await controls.first().focus();
  for (const control of await controls.all()) {
    assert.ok(
      await control.evaluate((element) => element.matches(":focus")),
      await control.evaluate((element) => element.outerHTML),
    );
    await page.keyboard.press("Tab");
  }
  const before = await answer(page);
  await button(page, "Growth mix").press("Enter");
  await settled(page);
  assert.notEqual(await answer(page), before);
  const [income] = (await answer(page)).match(/\$[\d,]+/);
  await page.getByRole("status").filter({ hasText: income }).waitFor({ state: "attached" });
});

test("a field stays where it is while it is half typed", async (t) => {
  const page = await site.open(t, "", PHONE);
  await page.evaluate(() => document.documentElement.style.setProperty("overflow-anchor", "none"));
  await allSettled(page);
  await type(page, "market.wageVolatility", "2");
  await allSettled(page);
  await field(page, "market.wageVolatility").scrollIntoViewIfNeeded();
  const before = await field(page, "market.wageVolatility").boundingBox();
  await page.keyboard.press("Backspace");
  await page.locator(".old-label").waitFor();
  assert.deepEqual(await field(page, "market.wageVolatility").boundingBox(), before);
});
