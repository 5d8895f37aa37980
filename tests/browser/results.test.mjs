// The results as they are drawn, touched and announced. tests/page checks their words and figures.
import assert from "node:assert/strict";
import { test } from "node:test";
import { answer, button, field, settled, unfold } from "../support/calculator.mjs";
import { BRIDGE, COUPLE, RETIRED_RENTER } from "../support/plans.mjs";
import {
  allSettled,
  chartTable,
  explanation,
  headline,
  numbers,
  openReference,
  openWith,
  part,
  setInput,
} from "../support/results.mjs";
import { assertAccessible, assertNoSidewaysScroll, useSite } from "../support/site.mjs";

const site = useSite();
const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true };

test("results of every shape pass axe-core, and fit 320 px", async (t) => {
  const page = await openWith(site, t, RETIRED_RENTER, PHONE);
  await explanation(page);
  await assertAccessible(page);

  await setInput(page, BRIDGE);
  await chartTable(page, "Income by age");
  await explanation(page);
  await assertAccessible(page);

  await setInput(page, COUPLE);
  await page.getByRole("radio", { name: "Savings" }).check();
  await chartTable(page, "Savings by age");
  await unfold(page, "When to claim");
  await allSettled(page);
  await assertAccessible(page);
  await page.setViewportSize({ width: 320, height: 600 });
  await assertNoSidewaysScroll(page);
});

test("a double click on a change makes it once", async (t) => {
  const page = await openWith(site, t, COUPLE);
  await allSettled(page);
  const offer = page.locator("[part=suggestion]", { hasText: /Your partner pays in/ });
  await offer.getByRole("button").dblclick();
  assert.equal((await settled(page)).input.partner.contributionRate, 0.09);
});

test("through a slow run the old results stay, marked as old, with tables open and focus kept", async (t) => {
  const page = await openReference(site, t);
  await allSettled(page);
  const before = await answer(page);
  await chartTable(page, "Income by age");
  const focused = page.locator("[data-id=picture] .scroll");
  await focused.focus();
  await page.locator("pension-scope").evaluate((element) => {
    element.edit({ member: { age: 18 }, simulation: { paths: 1_000_000 } });
  });
  await page.locator(".old-label").waitFor();
  assert.equal(await answer(page), before);
  assert.equal(await focused.and(page.locator(":focus")).count(), 1);
  assert.equal(await button(page, /Try it: Retire at/).getAttribute("aria-disabled"), "true");
  await page.locator("pension-scope").evaluate((element) => {
    element.edit({ simulation: { paths: 500 } });
  });
  await page.locator(".old-label").waitFor({ state: "detached" });
  assert.equal(await focused.and(page.locator(":focus")).count(), 1);
});

test("the answer is announced once, when the typing has settled", async (t) => {
  const page = await site.open(t);
  await allSettled(page);
  const status = page.locator(".answer [role=status].unseen");
  await status.evaluate((element) => {
    window.said = [];
    const watch = { childList: true, characterData: true, subtree: true };
    new MutationObserver(() => said.push(element.textContent)).observe(element, watch);
  });
  await field(page, "member.salary").fill("");
  await field(page, "member.salary").pressSequentially("61000", { delay: 40 });
  await status.filter({ hasText: "a month" }).waitFor();
  const said = await page.evaluate(() => window.said);
  assert.equal(said.length, 1, String(said));
  assert.deepEqual(numbers(said[0]), numbers(await answer(page)));
});

test("the bar never lies over the answer", async (t) => {
  const page = await site.open(t, "", PHONE);
  await allSettled(page);
  const bar = page.locator("[part=bar]");
  await part(page, "drawdown").scrollIntoViewIfNeeded();
  assert.equal(numbers(await bar.innerText())[0], await headline(page));
  await page.locator(".income").evaluate((figure) => figure.scrollIntoView({ block: "end" }));
  await bar.waitFor({ state: "detached" });
});

test("a finger that scrolls over the results changes nothing, and leaves no tip behind", async (t) => {
  const page = await site.open(t, "", PHONE);
  const { input } = await allSettled(page);
  const session = await page.context().newCDPSession(page);
  for (const target of ["[data-id=picture] .plot", ".strategies tbody tr:last-child"]) {
    await page.locator(target).evaluate((element) => element.scrollIntoView({ block: "center" }));
    const box = await page.locator(target).boundingBox();
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
    const touch = (type, ...touchPoints) =>
      session.send("Input.dispatchTouchEvent", { type, touchPoints });
    const top = await page.evaluate(() => scrollY);
    await touch("touchStart", { x, y });
    for (let up = 20; up <= 120; up += 20) await touch("touchMove", { x, y: y - up });
    await touch("touchEnd");
    await page.waitForFunction((top) => scrollY > top, top);
    assert.equal(await page.locator(".tip").count(), 0);
  }
  assert.match(await page.locator(".strategies .chosen").innerText(), /Balanced mix/);
  assert.deepEqual((await settled(page)).input, input);
});
