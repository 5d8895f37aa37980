// Fields and sliders under a real finger, in the calculator and in the studies.
import assert from "node:assert/strict";
import { test } from "node:test";
import { answer, button, field, messageAt, settled } from "../support/calculator.mjs";
import { useSite } from "../support/site.mjs";

const site = useSite();
const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true };
const faults = (page) => page.locator("[role=alert], [aria-invalid=true], .notice.warning").count();

/** Puts a finger on the slider, `along` its track, and moves it by `dx` and `dy`. */
async function swipe(page, slider, along, dx, dy) {
  await slider.evaluate((element) => element.scrollIntoView({ block: "center" }));
  const box = await slider.boundingBox();
  const [x, y] = [box.x + box.width * along, box.y + box.height / 2];
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...touchPoints) =>
    session.send("Input.dispatchTouchEvent", { type, touchPoints });
  await touch("touchStart", { x, y });
  for (let step = 1; step <= 10; step++) {
    await touch("touchMove", { x: x + (dx * step) / 10, y: y + (dy * step) / 10 });
  }
  // A finger that rests before it lifts starts no fling.
  await page.waitForTimeout(200);
  await touch("touchEnd");
  return y - ((await slider.boundingBox()).y + box.height / 2);
}

test("scrolling from a slider changes nothing; a drag or a tap does", async (t) => {
  for (const path of ["", "#recovery"]) {
    const page = await site.open(t, path, PHONE);
    await page.locator(path ? ".controls" : ".basics").waitFor();
    const slider = page.locator("input[type=range]").filter({ visible: true }).first();
    const value = () =>
      slider.evaluate((range) => range.parentElement.querySelector("input").value);
    const before = await value();
    for (const [along, dx] of [
      [0.85, 0],
      [0.1, 25],
    ]) {
      assert.ok((await swipe(page, slider, along, dx, -120)) > 30, `${path} did not scroll`);
      assert.equal(await value(), before, path);
    }
    await swipe(page, slider, 0.4, 40, 3);
    const dragged = await value();
    assert.notEqual(dragged, before, path);
    await slider.tap({ position: { x: 3, y: 12 } });
    assert.notEqual(await value(), dragged, path);
    await page.close();
  }
});

test("a tap on a field and typing replaces the example; a second tap edits it", async (t) => {
  const page = await site.open(t, "", PHONE);
  const salary = field(page, "member.salary");
  await salary.tap();
  await page.keyboard.type("36000");
  assert.equal(await salary.inputValue(), "36000");
  await page.waitForTimeout(600);
  await salary.tap({ position: { x: (await salary.boundingBox()).width - 2, y: 20 } });
  await page.keyboard.type("0");
  assert.equal(await salary.inputValue(), "360000");
});

test("a half-typed number is no error until the field is left, and the answer stays, marked as old", async (t) => {
  const page = await site.open(t, "", PHONE);
  await settled(page);
  const before = await answer(page);
  await field(page, "member.salary").press("End");
  await page.keyboard.press("Backspace");
  await page.locator(".old-label").waitFor();
  await page.waitForTimeout(1200);
  assert.equal(await faults(page), 0);
  assert.equal(await answer(page), before);
  // The message appears above the button, which must not move away from under the finger.
  await button(page, "Add a partner").tap();
  assert.match(await messageAt(page, "member.salary"), /Did you mean/);
  await field(page, "partner.age").waitFor();
});

test("in a study too, the figures stay while a number is half typed", async (t) => {
  for (const path of ["#recovery", "#guarantee", "#target-benefit"]) {
    const page = await site.open(t, path);
    await page.locator(".study figure").first().waitFor();
    await page.locator(".controls .box input").filter({ visible: true }).first().fill("");
    await page.getByText("These figures are for your earlier settings.").waitFor();
    assert.equal(await page.locator("[role=alert], [aria-invalid=true]").count(), 0, path);
    assert.ok(await page.locator(".study figure").first().isVisible(), path);
    await page.keyboard.press("Tab");
    await page.getByRole("alert").getByText("Enter a number.").waitFor();
    assert.doesNotMatch(await page.locator(".study").innerText(), /NaN|undefined/, path);
    await page.close();
  }
});
