// What the browser tests of the studies share.
import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { importSource } from "./source.mjs";

export const { decodeLink, encodeLink } = await importSource("ui/link.ts");

/** The CSV that a button gives: its heading, and its rows as texts. */
export async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), button.click()]);
  const lines = (await readFile(await file.path(), "utf8")).trim().split("\r\n");
  const [header, ...rows] = lines.map((line) => line.split(","));
  return { header, rows };
}

/** Nothing on the page is a failed figure, or a text's key or placeholder in place of its words. */
export async function assertWorded(page) {
  const raw = /NaN|Infinity|∞|undefined|\{\w+\}|(guarantee|recovery|target-benefit)\.[a-z]/;
  assert.doesNotMatch(await page.locator(".study").innerHTML(), raw);
}

/** The field keeps its text through a visit to Method, a return by the menu, and a reload. */
export async function assertKeptOnReturn(page, study, name) {
  const field = page.locator(`.study [name="${name}"]`);
  const [before, link] = [await field.inputValue(), (name) => page.getByRole("link", { name })];
  await link("Method").first().click();
  await field.waitFor({ state: "detached" });
  await page.goBack();
  assert.equal(await field.inputValue(), before, "after Back");
  await link("For professionals").click();
  await link(study).click();
  assert.equal(await field.inputValue(), before, "by the menu");
  await page.reload();
  assert.equal(await field.inputValue(), before, "after a reload");
}

/** Each of `count` buttons must bring a card of its own into view, and give it the focus. */
export async function assertTopicsJump(page, count) {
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
