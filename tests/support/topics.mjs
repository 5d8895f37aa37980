// Checks the row of buttons at the top of a long study.
import assert from "node:assert/strict";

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
