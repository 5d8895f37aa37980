// The reference member, the fixtures, and ways to use the calculator's page.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { until } from "./until.mjs";

export const member = {
  age: 35,
  retirementAge: 67,
  salary: 90_000,
  balance: 75_000,
  contributionRate: 0.12,
};

export const fixture = (name) =>
  readFileSync(new URL(`../fixtures/${name}`, import.meta.url), "utf8");

export const field = (page, name) => page.locator(`input[name="${name}"]`);
export const button = (page, name) => page.getByRole("button", { name });
export const answer = (page) => page.locator("[part=answer]").innerText();
export const inputOf = (page) => page.locator("pension-scope").evaluate((element) => element.input);

export async function unfold(page, title) {
  await page.locator("details:not([open]) > summary", { hasText: title }).first().click();
}

/** Types into a field, unfolding it if need be, and finishes with Enter. */
export async function type(page, name, text) {
  await field(page, name).waitFor({ state: "attached" });
  const fold = page.locator("details:not([open])", { has: field(page, name) });
  if (await fold.count()) await fold.locator("> summary").click();
  await field(page, name).fill(text);
  await field(page, name).press("Enter");
}

/** A button of "Keep and share", unfolded. */
export async function keepButton(page, name) {
  const fold = page.locator("details[data-fold=keep]");
  if (!(await fold.evaluate(({ open }) => open))) await fold.locator("> summary").click();
  return fold.getByRole("button", { name });
}

/** Waits until the page shows the answer to its current input, and gives that projection. */
export async function settled(page) {
  await page.waitForFunction(() => {
    const element = document.querySelector("pension-scope");
    return element?.shadowRoot.querySelector(".calculator[data-current=true] [part=answer]");
  });
  return page.locator("pension-scope").evaluate((element) => element.result);
}

export async function messageAt(page, name) {
  const message = page.locator(".field", { has: field(page, name) }).getByRole("alert");
  await message.waitFor();
  assert.equal(await field(page, name).getAttribute("aria-invalid"), "true");
  return message.innerText();
}

export async function downloaded(page, trigger) {
  const [download] = await Promise.all([page.waitForEvent("download"), trigger.click()]);
  return readFileSync(await download.path(), "utf8");
}

export async function openFile(page, content) {
  const file = { name: "plan.json", mimeType: "application/json", buffer: Buffer.from(content) };
  await page.locator("pension-scope input[type=file]").setInputFiles(file);
}

/** Opens each fold, and those that it brings with it. */
export async function unfoldAll(page) {
  const closed = page.locator("details:not([open]) > summary:visible");
  await until(async () => {
    const wasClosed = await closed.evaluateAll((all) => all.map((one) => one.click()).length);
    await page.waitForTimeout(300);
    const isBusy = await page.locator(".loading, [aria-busy=true]").count();
    return !wasClosed && !isBusy && (await closed.count()) === 0;
  }, "every fold to open");
}
