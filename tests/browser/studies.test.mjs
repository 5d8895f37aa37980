// The three studies on a phone, by keyboard and through the browser's history. tests/page checks
// their figures.
import assert from "node:assert/strict";
import { test } from "node:test";
import { button, field, type } from "../support/calculator.mjs";
import { assertAccessible, assertNoSidewaysScroll, useSite } from "../support/site.mjs";
import { decodeLink, quickLink, RAW_TEXT, RELEASED_LINKS } from "../support/studies.mjs";

const site = useSite();
const NARROW = { viewport: { width: 320, height: 700 } };
const QUESTIONS = ["chances", "path", "holdings", "preferences", "benchmark", "bound", "fit"];

const shows = (box, text) => box.getByText(text).first().waitFor();
const settled = (page) => page.locator('.study [aria-busy="false"] .chart').first().waitFor();
const unfoldFields = (page) =>
  page.locator(".study .fold > summary").evaluateAll((all) => all.map((one) => one.click()));

async function ask(page, question) {
  await page.locator(`input[value="${question}"]`).check();
  await page.locator(`[data-question="${question}"]`).waitFor();
}

async function assertWorded(page) {
  assert.doesNotMatch(await page.locator(".study").innerHTML(), RAW_TEXT);
}

/** The field keeps its text through a visit to Method, a return by the menu, and a reload. */
async function assertKeptOnReturn(page, study, name) {
  const kept = field(page.locator(".study"), name);
  const [before, link] = [await kept.inputValue(), (name) => page.getByRole("link", { name })];
  await link("Method").first().click();
  await kept.waitFor({ state: "detached" });
  await page.goBack();
  assert.equal(await kept.inputValue(), before, "after Back");
  await link("For professionals").click();
  await link(study).click();
  assert.equal(await kept.inputValue(), before, "by the menu");
  await page.reload();
  assert.equal(await kept.inputValue(), before, "after a reload");
}

/** Each of `count` buttons must bring a card of its own into view, and give it the focus. */
async function assertTopicsJump(page, count) {
  const links = page.getByRole("navigation", { name: "Jump to a question" });
  const reached = new Set();
  for (const button of await links.getByRole("button").all()) {
    await button.click();
    const heading = page.locator(":focus h2");
    const { y } = await heading.boundingBox();
    assert.ok(y >= 0 && y < page.viewportSize().height / 2, `the heading is ${y} px down`);
    reached.add(await heading.textContent());
  }
  assert.equal(reached.size, count);
}

test("guarantee: on a phone, today's figures stay beside the fields, and each question is a tap away", async (t) => {
  const page = await site.open(t, quickLink("guarantee"), {
    viewport: { width: 360, height: 700 },
  });
  await field(page, "balance").fill("6");
  await shows(page.locator(".glance"), /^18\.29$/);
  await shows(page, /^If a regime ends sooner$/);
  await assertTopicsJump(page, 6);
  await page.setViewportSize({ width: 1280, height: 900 });
  await assertKeptOnReturn(page, "A minimum income", "balance");
});

test("guarantee: a released link opens whole, is copied whole, is accessible and fits 320 px", async (t) => {
  const permissions = ["clipboard-read", "clipboard-write"];
  const page = await site.open(t, RELEASED_LINKS.guarantee, { permissions, ...NARROW });
  await shows(page, "From 100 paths, with 4 rebalances");
  await shows(page, /^The surplus on path 7$/);
  await shows(page, "none are loaded");
  assert.equal(await field(page, "regimes.returns[2]").inputValue(), "-10");
  await button(page, "Copy link").click();
  await shows(page, "Link copied.");
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  assert.deepEqual(decodeLink(new URL(copied).hash), decodeLink(RELEASED_LINKS.guarantee));

  const late = ["If a regime ends sooner", "Misses by how often", "Chance of a bear market"];
  for (const title of late) await shows(page, title);
  await unfoldFields(page);
  await page.getByText("The two players’ controls").first().click();
  await assertWorded(page);
  await assertNoSidewaysScroll(page);
  await assertAccessible(page);
});

test("recovery: the chances follow the slider by keyboard, and on a phone they stay in view", async (t) => {
  const page = await site.open(t, "#recovery", { viewport: { width: 360, height: 640 } });
  const slider = page.getByRole("slider", { name: "Funding ratio today" });
  await slider.fill("0.62");
  for (let step = 0; step < 2; step++) await slider.press("ArrowLeft");
  await page.getByRole("row", { name: "SAHARA A (α = 5, β = 1) 75.37% 83.46% 89.55%" }).waitFor();
  assert.equal(await field(page, "funded").inputValue(), "60");
  const chance = page.locator(".glance").getByText("54.1%");
  await chance.waitFor();
  await type(page, "market.correlation.stockInflation", "-0.024");
  const { y, height } = await chance.boundingBox();
  assert.ok(y >= 0 && y + height <= 640, `the chance is at ${y} px`);
  await page.setViewportSize({ width: 1280, height: 900 });
  await assertKeptOnReturn(page, "Catching up", "funded");
});

test("recovery: every question is accessible, and fits 320 px", async (t) => {
  const page = await site.open(t, "#recovery", NARROW);
  for (const question of QUESTIONS.filter((name) => name !== "bound")) {
    await ask(page, question);
    await assertNoSidewaysScroll(page);
    // The questions share their colours, so the last check stands for all of them in the dark.
    await assertAccessible(page, ["light"]);
  }
  await ask(page, "bound");
  await unfoldFields(page);
  await assertNoSidewaysScroll(page);
  await assertAccessible(page);
});

test("recovery: extreme settings still draw, with no NaN or Infinity", async (t) => {
  const page = await site.open(t, "#recovery", { viewport: { width: 360, height: 700 } });
  await type(page, "market.rateReversion", "0");
  await type(page, "preferences.power.gamma", "0.05");
  await type(page, "preferences.saharaA.alpha", "0.5");
  await type(page, "preferences.saharaB.beta", "1e-9");
  await type(page, "funded", "250");
  for (const question of QUESTIONS) {
    await ask(page, question);
    await page.locator('[data-funded="2.5"]').waitFor();
    await assertWorded(page);
    await assertNoSidewaysScroll(page);
  }
});

test("target benefit: a released link is accessible and fits 320 px, with each question a tap away", async (t) => {
  const page = await site.open(t, RELEASED_LINKS["target-benefit"], NARROW);
  await settled(page);
  await assertTopicsJump(page, 6);
  await unfoldFields(page);
  await page.locator("summary", { hasText: "Show as a table: Funding ratio" }).click();
  await page.getByText("Show the model’s parameters").click();
  await assertNoSidewaysScroll(page);
  await assertAccessible(page);
});

test("target benefit: a bad value is explained at its field, and the reader keeps their place", async (t) => {
  const page = await site.open(t, quickLink("target-benefit"));
  const card = page.locator("section.card", { hasText: /^Does the fund last\?/ });
  const choice = card.getByRole("radio", { name: "Fund target" });
  await choice.check();
  const place = await page.evaluate(() => scrollY);
  assert.ok(place > 1000);
  await type(page, "plan.targetRate", "800");
  await shows(page, "Enter a value from 1% to 300%.");
  await page.locator(".old-note").waitFor();
  await field(page, "plan.targetRate").fill("57.3");
  await settled(page);
  assert.ok(await choice.isChecked());
  assert.ok(Math.abs((await page.evaluate(() => scrollY)) - place) < 200);

  await type(page, "horizon", "70");
  await shows(page, "Enter a value from 2 to 55.");
  await type(page, "horizon", "20");
  await shows(page, "No whole career fits");
  await assertKeptOnReturn(page, "Collective plan", "plan.targetRate");
});
