// Links and saved plans, of this release and of earlier ones.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fixture } from "../support/calculator.mjs";
import { openSite } from "../support/page.mjs";
import { answer, openExample, openFile } from "../support/page-results.mjs";

const saved = JSON.parse(fixture("plan-1.json"));
const link = fixture("link-1.txt").trim();

async function savedNow(page) {
  await page.settled();
  await page.unfold("Keep and share");
  return JSON.parse((await page.download(page.buttons("Save plan"))).text);
}

/** Later formats and models add to a plan, and take nothing from it. */
function assertHolds(whole, part, path = "") {
  if (typeof part !== "object") return assert.equal(whole, part, path);
  const keys = Object.keys(part).filter((key) => !/^(version|modelVersion|edited)$/.test(key));
  for (const key of keys) assertHolds(whole?.[key], part[key], `${path}.${key}`);
}

test("a version 1 link and file open whole, and never show the example's answer first", async (t) => {
  const fromLink = openSite(t, link);
  assertHolds(await savedNow(fromLink), saved);
  const salaries = fromLink.results.map(({ input }) => input.member.salary);
  assert.deepEqual(salaries, [saved.input.member.salary]);

  const fromFile = openExample();
  await openFile(fromFile, fixture("plan-1.json"));
  await fromFile.in("h2", "Your pinned plan").first();
  assertHolds(await savedNow(fromFile), saved);
  assert.equal(await fromFile.field("market.equityReturn").value(), "7.3");
});

for (const [version, sign] of Object.entries({ 2: "£", 3: "$" })) {
  test(`a link of version ${version} opens whole, in its own currency`, async (t) => {
    const page = openSite(t, fixture(`link-${version}.txt`).trim(), "en-IE");
    assertHolds(await savedNow(page), JSON.parse(fixture(`plan-${version}.json`)));
    assert.ok((await answer(page)).includes(sign));
  });
}

test("an opened plan says what has changed since, and keeps its range until the wider one is taken", async (t) => {
  const page = openSite(t, link);
  await page.says("The model has changed since");
  assert.deepEqual((await page.settled()).input.market, saved.input.market);
  await page.press("Use the wider range");
  const { input } = await page.settled();
  assert.deepEqual([input.basis, input.market.equityReturn], ["calibrated", 0.073]);

  const latest = JSON.parse(fixture("plan-3.json"));
  const partial = { ...latest.input, deflator: undefined };
  await openFile(page, JSON.stringify({ ...latest, rulesYear: 2024, input: partial }));
  await page.says(/rules of 2024\. It now uses those of 20\d\d.*left some settings out/s);
  assert.equal(await page.field("period").value(), "month");
});

test("a damaged link or file says so, and destroys nothing", async (t) => {
  const page = openSite(t);
  await page.type("member.salary", "61,234");
  const before = (await page.settled()).input;
  const files = [
    [fixture("plan-1.json").slice(0, 300), /damaged, or is not a saved plan/],
    [JSON.stringify({ ...saved, version: 9 }), /newer version/],
    [
      JSON.stringify({ ...saved, input: { member: { "<img src=x>": 1 } } }),
      /member\.<img src=x> is not a known/,
    ],
  ];
  for (const [content, message] of files) {
    await openFile(page, content);
    await page.in("[role=alert]").says(message);
  }
  page.window.location.hash = link.slice(0, -20);
  await page.says("This link is damaged");
  assert.deepEqual((await page.settled()).input, before);
});

test("the example is not passed off as a damaged link's plan", async (t) => {
  const page = openSite(t, link.slice(0, -20));
  await page.in("[role=alert]").says("are not the ones in the link");
  await page.says("Change the example");
});

test("starting again can be undone", async (t) => {
  const page = openSite(t, link);
  await page.settled();
  await page.unfold("Keep and share");
  await page.press("Start again");
  assert.equal((await page.settled()).input.member.salary, 92_000);
  await page.press("Undo");
  await page.settled();
  assertHolds(JSON.parse((await page.download(page.buttons("Save plan"))).text), saved);
});
