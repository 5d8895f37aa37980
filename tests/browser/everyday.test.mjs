// The site's main uses, and what real browsers do to it. These also run in Firefox.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { project } from "../../dist/index.js";
import { serve } from "../../scripts/lib/server.mjs";
import { answer, button, field, settled } from "../support/calculator.mjs";
import { dist, isFirefox, useSite } from "../support/site.mjs";
import { quickLink } from "../support/studies.mjs";
import { translate, wholeText } from "../support/translator.mjs";
import { until } from "../support/until.mjs";

const site = useSite();

async function changeAge(page, age) {
  await field(page, "member.age").fill(String(age));
  await until(async () => (await settled(page)).input.member.age === age);
}

test("the answer follows a field, is Node's to the last bit, and comes back from its link", async (t) => {
  const page = await site.open(t);
  await changeAge(page, 48);
  const projection = await settled(page);
  assert.deepEqual(projection, await project(projection.input));
  await until(() => page.url().includes("#plan/"));
  const again = await site.open(t, page.url());
  assert.deepEqual(await settled(again), projection);
  assert.equal(await answer(again), await answer(page));
});

/** Each view, with a change that moves its figures. */
const CHANGES = {
  plan: (page) => changeAge(page, 58),
  "target-benefit": changeFirstNumber,
  recovery: changeFirstNumber,
  guarantee: changeFirstNumber,
};

async function changeFirstNumber(page) {
  const first = page.locator("main input[inputmode]:visible").first();
  await first.fill(String(Number(await first.inputValue()) - 1));
}

/** The page's text, once nothing is being calculated and it has stopped changing. */
async function textAtRest(page) {
  let last;
  return until(async () => {
    await page.waitForTimeout(500);
    const [before, now] = [last, await wholeText(page)];
    last = now;
    const isBusy = await page.locator("progress, [aria-busy=true], .loading").count();
    return !isBusy && before === now && (await page.locator("main svg").count()) > 0 && now;
  }, "the page to come to rest");
}

for (const [view, change] of Object.entries(CHANGES)) {
  // The views share one mechanism, so a second browser need not try them all.
  if (isFirefox && view !== "plan") continue;
  test(`under a page translator, the figures of ${view} follow its fields`, async (t) => {
    const page = await site.open(t, quickLink(view));
    const first = await textAtRest(page);
    await translate(page);
    await change(page);
    await until(async () => (await wholeText(page)) !== first);
    assert.ok((await page.locator("main font").count()) > 20, "unchanged words stay translated");

    const plain = await site.open(t, quickLink(view));
    await textAtRest(plain);
    await change(plain);
    const expected = await textAtRest(plain);
    assert.equal(await textAtRest(page), expected);
  });
}

/** A server whose connection can be cut. */
async function flakyServer(t) {
  const line = { isCut: false };
  const server = await serve(dist, { handle: ({ socket }) => line.isCut && !!socket.destroy() });
  t.after(server.close);
  return Object.assign(line, server);
}

test("offline, an unvisited view says so plainly, and Retry brings it with nothing lost", async (t) => {
  const server = await flakyServer(t);
  const page = await site.open(t, server.url);
  await changeAge(page, 51);
  await textAtRest(page);
  server.isCut = true;
  await page.evaluate(() => location.assign("#recovery"));
  const notice = page.getByRole("alert").filter({ hasText: "Check your connection" });
  await notice.waitFor();
  assert.doesNotMatch(await notice.innerText(), /fetch|module/);
  server.isCut = false;
  await button(page, "Retry").click();
  await page.locator("main > [lang=en] h1").waitFor();
  await page.evaluate(() => location.assign("#plan"));
  assert.equal(await field(page, "member.age").inputValue(), "51");
});

test("opened from a disk, each page says that it needs a server", async (t) => {
  for (const name of ["index.html", "iframe.html", "sample.html"]) {
    const page = await site.open(t, pathToFileURL(join(dist, name)).href);
    assert.match(await page.getByRole("alert").first().innerText(), /needs a web server/);
  }
});
