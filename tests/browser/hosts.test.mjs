// The element and the iframe in the kinds of page that real hosts have. These also run in Firefox.
import assert from "node:assert/strict";
import { test } from "node:test";
import { build } from "esbuild";
import { createElement } from "react";
import { renderToString } from "react-dom/server";
import { project } from "../../dist/index.js";
import { root } from "../../scripts/lib/shell.mjs";
import { field, inputOf, member } from "../support/calculator.mjs";
import {
  assertNoViolation,
  ELEMENT,
  openHost,
  recorded,
  resultAt,
  SCRIPT,
  STRICT,
  simulation,
} from "../support/hosting.mjs";
import { codeBlocks } from "../support/manual.mjs";
import { isFirefox, useSite } from "../support/site.mjs";
import { until } from "../support/until.mjs";

const site = useSite();
const onElement = (page, action, argument) =>
  page.locator("pension-scope").evaluate(action, argument);
const load = (page, folder) =>
  page.evaluate((address) => import(address).then(() => {}), `${folder}embed.js`);

test("under the strictest policy it answers, in a worker, and follows a field", async (t) => {
  const { page, requests } = await openHost(site, t);
  assert.deepEqual(
    await resultAt(page, 40),
    await project({ member: { ...member, age: 40 }, simulation }),
  );
  await field(page, "member.age").fill("44");
  await resultAt(page, 44);
  await page.locator("[part=answer]").waitFor();
  assert.ok(!requests.includes("all-engines.js"), "it has fallen back to the main thread");
  await assertNoViolation(page);
});

test("keys typed in a field stay in the element, except those that a dialog needs", async (t) => {
  const { page } = await openHost(site, t);
  await resultAt(page, 40);
  await page.evaluate(() => {
    window.heard = [];
    for (const type of ["keydown", "keypress", "keyup"]) {
      document.addEventListener(type, (event) => {
        if (type === "keydown") heard.push(event.key);
        if (event.key === "k") event.preventDefault();
      });
    }
  });
  await field(page, "member.salary").fill("");
  await page.evaluate(() => heard.splice(0));
  await field(page, "member.salary").pressSequentially("120k");
  await recorded(page, "results", ({ input }) => input.member.salary === 120_000);
  await page.keyboard.press("Escape");
  await page.keyboard.press("Tab");
  assert.deepEqual(await page.evaluate(() => heard), ["Escape", "Tab"]);
});

for (const [when, body] of [
  ["before it has been shown", SCRIPT],
  ["after it has been shown", SCRIPT + ELEMENT],
]) {
  test(`it works, with its styles, when it is moved to another document ${when}`, async (t) => {
    const { page } = await openHost(site, t, { body: `${body}<iframe width="900"></iframe>` });
    if (body.includes(ELEMENT)) await resultAt(page, 40);
    await page.evaluate(async () => {
      await customElements.whenDefined("pension-scope");
      const element =
        document.querySelector("pension-scope") ?? document.createElement("pension-scope");
      element.setAttribute("paths", "200");
      element.addEventListener("pension-result", ({ detail }) => results.push(detail));
      frames[0].document.body.append(element);
    });
    const frame = page.frameLocator("iframe");
    // In Firefox, Playwright cannot `fill` a field of a blank frame.
    await field(frame, "member.age").press("ControlOrMeta+a");
    await page.keyboard.type("52");
    await resultAt(page, 52);
    await frame.locator("[part=answer]").waitFor();
    const corner = (card) => getComputedStyle(card).borderTopLeftRadius;
    assert.notEqual(await frame.locator("[part=card]").first().evaluate(corner), "0px");
  });
}

test("defaultInput sets the start, and never replaces the member's changes", async (t) => {
  const { page } = await openHost(site, t);
  const set = (name, age) =>
    onElement(page, (element, pair) => Reflect.set(element, ...pair), [name, { member: { age } }]);
  const setDefault = (age) => set("defaultInput", age);
  await resultAt(page, 40);
  await setDefault(50);
  await resultAt(page, 50);
  await field(page, "member.age").fill("51");
  await resultAt(page, 51);
  await setDefault(50);
  await setDefault(30);
  assert.equal((await inputOf(page)).member.age, 51);
  await set("input", 50);
  assert.equal((await inputOf(page)).member.age, 50);
});

test("a page that React renders on a server sets the start, and keeps the member's edits", async (t) => {
  const start = JSON.stringify({ member: { age: 52 }, simulation: { paths: 200 } });
  const contents = `import { createElement, useState } from "react";
    import { hydrateRoot } from "react-dom/client";
    function Page() {
      const [age, setAge] = useState("");
      return createElement("pension-scope", {
        "default-input": JSON.stringify({ member: { age: 52 }, simulation: { paths: 200 } }),
        title: age,
        ref(element) {
          const show = ({ detail }) => setAge(String(detail.input.member.age));
          element.addEventListener("pension-result", show);
          return () => element.removeEventListener("pension-result", show);
        },
      });
    }
    hydrateRoot(document.querySelector("#app"), createElement(Page));`;
  const stdin = { contents, resolveDir: root };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, write: false });
  const html = renderToString(
    createElement("pension-scope", { "default-input": start, title: "" }),
  );
  const { page } = await openHost(site, t, {
    body: `<div id="app">${html}</div><script src="/app.js"></script>${SCRIPT}`,
    files: { "/app.js": outputFiles[0].text },
    policy: "",
  });
  await page.locator('pension-scope[title="52"]').waitFor();
  await field(page, "member.age").fill("53");
  await page.locator('pension-scope[title="53"]').waitFor();
  assert.equal((await inputOf(page)).member.age, 53);
});

test("it follows a page that turns dark, by a class or by its meta tag, even while hidden", async (t) => {
  const { page } = await openHost(site, t, {
    body: `<link rel="stylesheet" href="/own.css">${SCRIPT}${ELEMENT}`,
    policy: `${STRICT}; style-src 'self'`,
    files: { "/own.css": ".night { color-scheme: dark; }" },
  });
  const [light, dark] = [page.locator(".ps:not(.dark)"), page.locator(".ps.dark")];
  const setNight = (isOn) =>
    page.evaluate((isOn) => document.body.classList.toggle("night", isOn), isOn);
  const setHidden = (isOn) =>
    onElement(page, (element, isOn) => element.toggleAttribute("hidden", isOn), isOn);
  await resultAt(page, 40);
  await setNight(true);
  await dark.waitFor();
  await setHidden(true);
  await dark.waitFor({ state: "hidden" });
  await setNight(false);
  await setHidden(false);
  await light.waitFor();
  await page.evaluate(() => {
    const meta = { name: "color-scheme", content: "dark" };
    document.head.append(Object.assign(document.createElement("meta"), meta));
  });
  await dark.waitFor();
});

test("taken out and put back, it reports no change", async (t) => {
  const { page } = await openHost(site, t);
  await page.evaluate(() => {
    window.changes = [];
    addEventListener("pension-change", ({ detail }) => changes.push(detail.input.member.age));
  });
  await field(page, "member.age").fill("47");
  await recorded(page, "changes", (age) => age === 47);
  await page.evaluate(async () => {
    const element = document.querySelector("pension-scope");
    element.remove();
    await new Promise((done) => setTimeout(done));
    results.splice(0);
    changes.splice(0);
    document.body.append(element);
  });
  await resultAt(page, 47);
  await page.locator(".calculator[data-current=true]").waitFor();
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  await field(page, "member.age").fill("48");
  await recorded(page, "changes", (age) => age === 48);
  assert.deepEqual(await page.evaluate(() => changes), [48]);
});

test("an input from before the upgrade gives way to an attribute that is set after it", async (t) => {
  const { page, folder } = await openHost(site, t, { body: "" });
  await page.evaluate(() => {
    window.early = document.createElement("pension-scope");
    early.setAttribute("balance", "1");
    early.setAttribute("paths", "200");
    early.input = { member: { age: 50, balance: 2 } };
  });
  await load(page, folder);
  await page.evaluate(() => {
    customElements.upgrade(early);
    early.setAttribute("age", "60");
    document.body.append(early);
  });
  const { member } = (await recorded(page, "results")).input;
  assert.deepEqual([member.age, member.balance], [60, 2]);
});

const FRAME = '<iframe src="FOLDERiframe.html#paths=200" width="100%"></iframe>';
const IN_SHADOW = `<div><template shadowrootmode="open">${FRAME}</template></div>`;
const HELPER = '<script src="FOLDERiframe-host.js"></script>';

for (const [kind, body] of [
  ["as a module", FRAME + HELPER.replace("src", 'type="module" src')],
  ["with the frame in a shadow root", IN_SHADOW + HELPER],
]) {
  test(`the host's script fits a frame ${kind}`, async (t) => {
    const policy = "default-src 'none'; frame-src ORIGIN; script-src ORIGIN";
    const { page } = await openHost(site, t, { body, policy });
    await until(async () => {
      const { height } = (await page.evaluate(() => messages)).at(-1) ?? {};
      const found = await page.locator("iframe").evaluate((box) => box.clientHeight);
      return height > 600 && found === height;
    }, "the frame to fit its content");
  });
}

async function openFramed(t, body) {
  const documented = codeBlocks("embedding.md", "http").find((text) => text.includes("frame-src"));
  const policy = documented
    .replace(/^.*?: /, "")
    .replaceAll("https://example.org", "ORIGIN")
    .trim();
  const { page } = await openHost(site, t, { body, policy });
  const frame = page.frameLocator("iframe");
  await frame.locator("[part=answer]").waitFor();
  return { page, frame };
}

const needsFrameInput = {
  skip:
    isFirefox &&
    "in Firefox, Playwright gets neither keys into another site's frame nor its downloads",
};

test("under the documented policy, the iframe saves a plan", needsFrameInput, async (t) => {
  const { page, frame } = await openFramed(t, FRAME + HELPER);
  // By keyboard, because the frame is still growing, and a click could miss.
  await frame.locator("details[data-fold=keep] > summary").press("Enter");
  const save = frame.getByRole("button", { name: "Save plan" });
  await save.waitFor();
  const [download] = await Promise.all([page.waitForEvent("download"), save.press("Enter")]);
  assert.match(download.suggestedFilename(), /\.json$/);
  await assertNoViolation(page);
});

const needsPdf = { skip: isFirefox && "only Chromium prints to a file here" };

test(
  "on paper, the iframe takes the room of its report, and cuts none of it off",
  needsPdf,
  async (t) => {
    const { page, frame } = await openFramed(t, FRAME + HELPER);
    await frame.locator("svg").first().waitFor();
    const screenHeight = () => page.locator("iframe").evaluate((box) => box.clientHeight);
    const isLatest = () => messages.at(-1).type === "pensionscope:print-height" && messages.at(-1);
    await frame.locator(".printed .assumptions").waitFor({ state: "attached" });
    await until(() => page.evaluate(isLatest));
    const pdf = (await page.pdf({ format: "A4" })).toString("latin1");
    assert.ok(pdf.match(/\/Type \/Page\b/g).length <= 3);
    assert.equal(await page.locator("iframe").evaluate((box) => box.style.maxHeight), "");

    const { height } = await until(() => page.evaluate(isLatest));
    assert.notEqual(height, await screenHeight());
    await page.setViewportSize({ width: 700, height: 900 });
    await page.emulateMedia({ media: "print" });
    const needed = await frame.locator("html").evaluate((html) => {
      dispatchEvent(new Event("beforeprint"));
      return new Promise((done) => setTimeout(() => done(html.offsetHeight)));
    });
    assert.ok(
      needed <= height && height < 1.4 * needed,
      `${height} px for a report of ${needed} px`,
    );
  },
);
