// iframe.html in a page of another site.
import assert from "node:assert/strict";
import { test } from "node:test";
import { project } from "../../dist/index.js";
import { button, field, type } from "../support/calculator.mjs";
import { openHost, recorded, resultAt, simulation } from "../support/hosting.mjs";
import { useSite } from "../support/site.mjs";
import { until } from "../support/until.mjs";

const site = useSite();
const HELPER = '<script src="FOLDERiframe-host.js"></script>';
const iframe = (rest, attributes = "") =>
  `<iframe src="FOLDERiframe.html?paths=200${rest.replace(/^\?/, "&")}" width="100%" ${attributes}></iframe>`;

async function openFrame(t, body, options) {
  const policy = "default-src 'none'; frame-src ORIGIN; script-src ORIGIN";
  const host = await openHost(site, t, { body, policy, ...options });
  const frame = await (await host.page.locator("iframe").first().elementHandle()).contentFrame();
  return { ...host, frame };
}

async function assertFits(frame) {
  await button(frame, "Try it").first().waitFor();
  await until(async () => (await frame.locator("[aria-busy=true], .loading").count()) === 0);
  const fits = () => Math.abs(document.documentElement.offsetHeight - innerHeight) <= 1;
  await until(() => frame.evaluate(fits), "the frame to fit its content");
  return frame.evaluate(() => innerHeight);
}

async function assertFollowsContent(frame) {
  const folded = await assertFits(frame);
  const fold = frame.locator("[data-id=assumptions] > summary");
  await fold.click();
  await until(async () => (await assertFits(frame)) > folded, "the frame to grow");
  await fold.click();
  await until(async () => (await assertFits(frame)) === folded, "the frame to shrink");
}

const typesSent = async (page) => [
  ...new Set(await page.evaluate(() => messages.map(({ type }) => type))),
];

test("its query and fragment set it up, in a page that allows no script at all", async (t) => {
  const address = "?age=41&salary=1&utm_source=x#salary=70000&lock=salary&accent=%23010203";
  const { frame, requests } = await openFrame(t, iframe(address), {
    policy: "default-src 'none'; frame-src ORIGIN",
  });
  assert.equal((await resultAt(frame, 41)).input.member.salary, 70_000);
  assert.equal(await field(frame, "member.salary").isEditable(), false);
  const colour = (box) => getComputedStyle(box).color;
  assert.equal(await frame.locator(".typical strong").first().evaluate(colour), "rgb(1, 2, 3)");
  assert.equal(await frame.getByRole("alert").count(), 0);
  assert.deepEqual(await frame.evaluate(() => violations), []);
  assert.doesNotMatch(requests.join(), /70000/);
});

test("with nothing set but a country, it has the model's own defaults", async (t) => {
  const { frame } = await openFrame(t, iframe("#country=uk&hide=changes"));
  const { input, strategies } = await resultAt(frame, 35);
  const { age, retirementAge, salary, balance, contributionRate, ownContributionRate } =
    input.member;
  const member = { age, retirementAge, salary, balance, contributionRate, ownContributionRate };
  assert.equal(input.basis, "calibrated");
  assert.deepEqual(strategies, (await project({ country: "uk", member, simulation })).strategies);
});

test("it sizes itself with no script in the host, where the browser can", async (t) => {
  const body = `<link rel="stylesheet" href="/own.css">${iframe("")}`;
  const { page, frame } = await openFrame(t, body, {
    policy: "default-src 'none'; frame-src ORIGIN; style-src 'self'",
    files: { "/own.css": "iframe { frame-sizing: content-height; }" },
  });
  if (await page.evaluate(() => CSS.supports("frame-sizing", "content-height"))) {
    await assertFollowsContent(frame);
  } else {
    t.skip("this browser lacks frame-sizing");
  }
});

test("the host's script sizes each frame, however late it comes, and heeds no other", async (t) => {
  const body = `${iframe("", 'referrerpolicy="no-referrer"')}${iframe("#hide=picture")}`;
  const { page, frame, folder } = await openFrame(t, body);
  await resultAt(frame, 35);
  await page.addScriptTag({ url: `${folder}iframe-host.js` });
  await assertFollowsContent(frame);
  const height = await assertFits(frame);
  const heights = (all) => all.map(({ clientHeight }) => clientHeight);
  await until(async () => {
    const [first, second] = await page.locator("iframe").evaluateAll(heights);
    return first === height && second > 500 && second < first;
  });
  await page.evaluate(() => postMessage({ type: "pensionscope:height", height: 7 }, "*"));
  await recorded(page, "messages", ({ height }) => height === 7);
  assert.equal(await frame.evaluate(() => innerHeight), height);
});

test("in a frame as tall as its content, the answer stays in view on a phone", async (t) => {
  const context = { viewport: { width: 360, height: 420 } };
  const { page, frame } = await openFrame(t, iframe("") + HELPER, { context });
  await assertFits(frame);
  for (const top of [0, 1400]) {
    await page.evaluate((top) => scrollTo(0, top), top);
    await until(async () => {
      const { y, height } = await frame.locator("[part=bar]").boundingBox();
      return y > 300 && y + height <= 420;
    }, "the bar to stand at the foot of the window");
  }
});

test("unless the host asks, its messages carry only the height", async (t) => {
  for (const address of ["#origin=HOST", "#results=true"]) {
    const { page, frame } = await openFrame(t, iframe(address) + HELPER);
    await type(frame, "member.age", "300");
    await recorded(frame, "errors");
    await field(frame, "member.age").fill("43");
    await resultAt(frame, 43);
    await assertFits(frame);
    for (const message of await page.evaluate(() => messages)) {
      assert.match(message.type, /^pensionscope:(print-)?height$/);
      assert.deepEqual(Object.keys(message), ["type", "height"]);
    }
  }
});

test("a host that names its origin and asks gets the results, the changes tried and the errors", async (t) => {
  const { page, frame, folder } = await openFrame(t, iframe("#age=44&origin=HOST&results=true"));
  const isResult = ({ type }) => type === "pensionscope:result";
  const { projection } = await recorded(page, "messages", isResult);
  assert.deepEqual(projection, await resultAt(frame, 44));
  await page.evaluate((origin) => {
    messages.splice(0);
    frames[0].postMessage({ type: "pensionscope:view" }, origin);
  }, new URL(folder).origin);
  await recorded(page, "messages", isResult);
  await button(frame.locator("[data-id=change-retirement-age]:not(.outdated)"), "Try it").press(
    "Enter",
  );
  const tried = await recorded(page, "messages", ({ type }) => type === "pensionscope:try");
  assert.deepEqual(tried.set, [{ field: "member.retirementAge", value: 68 }]);
  await type(frame, "member.age", "300");
  const error = await recorded(page, "messages", ({ type }) => type === "pensionscope:error");
  assert.equal(error.field, "member.age");
});

test("a page other than the named origin gets nothing, and is not listened to", async (t) => {
  for (const origin of ["ORIGIN", "*"]) {
    const { page, frame } = await openFrame(t, iframe(`#origin=${origin}&results=true`) + HELPER);
    await resultAt(frame, 35);
    await page.evaluate(() => {
      frames[0].postMessage({ type: "pensionscope:view", hiddenBelow: 77 }, "*");
    });
    await recorded(frame, "messages", ({ hiddenBelow }) => hiddenBelow === 77);
    await button(frame, "Try it").first().waitFor();
    assert.deepEqual(await typesSent(page), []);
    assert.doesNotMatch(await frame.locator("html").getAttribute("style"), /bar-offset/);
  }
});

test("a bad or unknown parameter is reported, and never becomes an attribute", async (t) => {
  const address = "#age=x&onclick=y&accent=url(z)&results=true&notice=%3Cb%3Ehi";
  const { frame } = await openFrame(t, iframe(address));
  await recorded(frame, "errors");
  const shown = (await frame.getByRole("alert").allInnerTexts()).join();
  for (const name of ["age", "onclick", "accent", "results"])
    assert.ok(shown.includes(`“${name}”`));
  const names = (element) => element.getAttributeNames();
  assert.deepEqual(await frame.locator("pension-scope").evaluate(names), [
    "paths",
    "age",
    "notice",
  ]);
  await type(frame, "member.age", "40");
  await frame.getByText("<b>hi").waitFor();
});

test("a new fragment sets it up anew", async (t) => {
  const { page, frame } = await openFrame(t, iframe("#age=41"));
  await resultAt(frame, 41);
  await page.locator("iframe").evaluate((box) => {
    box.src = box.src.replace("age=41", "age=42");
  });
  await until(() =>
    field(frame, "member.age")
      .inputValue()
      .then(
        (age) => age === "42",
        () => false,
      ),
  );
});

test("it works in a sandbox, where storage is blocked", async (t) => {
  const { frame } = await openFrame(t, iframe("#age=46", 'sandbox="allow-scripts"'));
  await resultAt(frame, 46);
  await assert.rejects(
    frame.evaluate(() => localStorage.length),
    /SecurityError/,
  );
});
