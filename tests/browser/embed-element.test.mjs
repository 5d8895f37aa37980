// The element's attributes, properties, events and styles, in a host's page.
import assert from "node:assert/strict";
import { test } from "node:test";
import { project } from "../../dist/index.js";
import {
  answer,
  button,
  field,
  inputOf,
  keepButton,
  member,
  type,
  unfoldAll,
} from "../support/calculator.mjs";
import {
  assertNoViolation,
  ELEMENT,
  elementWith,
  openHost,
  recorded,
  resultAt,
  SCRIPT,
  STRICT,
  simulation,
} from "../support/hosting.mjs";
import { assertNoSidewaysScroll, useSite } from "../support/site.mjs";
import { until } from "../support/until.mjs";

const site = useSite();
const withAttributes = (text) => SCRIPT + elementWith(text);
const onElement = (page, action, argument) =>
  page.locator("pension-scope").evaluate(action, argument);
const styled = (css, body = SCRIPT + ELEMENT) => ({
  body: `<link rel="stylesheet" href="/own.css">${body}`,
  policy: `${STRICT}; style-src 'self'`,
  files: { "/own.css": css },
});

test("attributes set the input, in the host's locale, and changes to them follow", async (t) => {
  const body = withAttributes(`age="30" retirement-age="65" salary="61000.5" balance="0"
    contribution-rate="7.3%" fee-rate="0.01" to-age="90" inflation="2%" deflator="prices"
    locale="de-DE" currency="eur"`);
  const { page } = await openHost(site, t, { body });
  const given = { age: 30, retirementAge: 65, salary: 61_000.5, balance: 0, feeRate: 0.01 };
  const expected = await project({
    member: { ...given, contributionRate: 0.073 },
    market: { inflation: 0.02 },
    payout: { toAge: 90 },
    deflator: "prices",
    simulation,
  });
  assert.deepEqual(await resultAt(page, 30), expected);
  assert.equal(await field(page, "member.contributionRate").inputValue(), "7,3");
  assert.match(await answer(page), /\d\.\d00\s€/);

  await field(page, "member.balance").fill("5.000");
  await onElement(page, (element) => element.setAttribute("age", "31"));
  assert.equal((await resultAt(page, 31)).input.member.balance, 5000);
  await onElement(page, (element) => element.removeAttribute("age"));
  await resultAt(page, member.age);
});

test("the input property may be set before the script, from a proxy, or as JSON", async (t) => {
  const { page, folder } = await openHost(site, t, { body: ELEMENT });
  await onElement(
    page,
    (element, address) => {
      element.input = { member: { age: 50, periods: [{ fromAge: 51, toAge: 53, workShare: 0 }] } };
      return import(address).then(() => {});
    },
    `${folder}embed.js`,
  );
  assert.equal((await resultAt(page, 50)).input.member.periods.length, 1);
  await onElement(page, (element) => {
    const reactive = { member: new Proxy({ age: 51 }, {}) };
    element.input = new Proxy(reactive, {});
    reactive.member.age = 99;
  });
  assert.equal((await resultAt(page, 51)).input.member.periods?.length ?? 0, 0);
  assert.equal((await inputOf(page)).member.age, 51);
  await onElement(page, (element) => Object.assign(element, { input: '{"member":{"age":52}}' }).id);
  await resultAt(page, 52);
  await onElement(page, (element) => element.removeAttribute("age"));
  assert.equal((await inputOf(page)).member.age, 52);
});

const HOSTILE = `
  html { font-size: 5px; }
  * { color: lime !important; font: italic 40px/3 serif !important; letter-spacing: 9px !important;
    text-transform: uppercase !important; white-space: nowrap !important; text-align: right !important;
    text-indent: 30px; direction: rtl; box-sizing: content-box; cursor: wait; text-shadow: 0 0 3px red;
    --text: red; --accent: red; --radius: 40px; --colour: red; --ink: red; }
  div, p, input, button, svg, section, h2, .card, .field { display: none !important; }`;
const NARROW = "body { margin: 0; } h1 { display: none; } main { width: 320px; }";

/**
 * Every box of the calculator, with every computed style in which it differs from the box before.
 * That says as much as all of them would, in far less text.
 */
async function looks(page) {
  await button(page, "Try it").first().waitFor();
  await until(async () => (await page.locator("[aria-busy=true], .loading").count()) === 0);
  return onElement(page, (element) => {
    const names = [...getComputedStyle(element)].filter((name) => !name.startsWith("--"));
    const last = {};
    const boxes = [...element.shadowRoot.querySelectorAll(".ps, .calculator *")];
    return boxes
      .filter((box) => !box.closest(".unseen"))
      .map((box) => {
        const style = getComputedStyle(box);
        const now = names.map((name) => [name, style.getPropertyValue(name)]);
        const changed = now.filter(([name, value]) => last[name] !== value);
        Object.assign(last, Object.fromEntries(changed));
        return changed.join("; ");
      });
  });
}

test("at 320 px, hostile CSS changes nothing inside it, and it changes nothing outside", async (t) => {
  const context = { viewport: { width: 320, height: 700 } };
  const plain = await openHost(site, t, { ...styled(NARROW), context });
  const hostile = await openHost(site, t, { ...styled(NARROW + HOSTILE), context });
  const [wanted, found] = [await looks(plain.page), await looks(hostile.page)];
  assert.ok(wanted.length > 300);
  assert.deepEqual(found, wanted);
  await unfoldAll(hostile.page);
  await assertNoSidewaysScroll(hostile.page);
  const outside = () => [document.styleSheets.length, document.adoptedStyleSheets.length];
  assert.deepEqual(await plain.page.evaluate(outside), [1, 0]);
  await assertNoViolation(hostile.page);
});

test("it lays itself out by its container, of whatever kind", async (t) => {
  const boxes = ["block", "flex", "grid", "float", "table"];
  const css = `section { width: var(--width); clear: both; }
    .flex { display: flex; } .grid { display: grid; }
    .float pension-scope { float: left; } .table pension-scope { display: table; }
    .block { --width: 320px; } :not(.block) { --width: 900px; } .closed { visibility: hidden; }`;
  const body = [...boxes, "closed"].map((kind) => `<section class="${kind}">${ELEMENT}</section>`);
  const { page } = await openHost(site, t, styled(css, SCRIPT + body.join("")));
  for (const kind of boxes) {
    await page.locator(`section.${kind} [part=answer]`).waitFor();
    // In one go, because the elements above may still be growing.
    const [root, basics, result] = await page
      .locator(`section.${kind} [part=root]`)
      .evaluate((root) =>
        [root, root.querySelector(".basics"), root.querySelector(".card.answer")].map((box) =>
          box.getBoundingClientRect().toJSON(),
        ),
      );
    assert.equal(root.width, kind === "block" ? 320 : 900, kind);
    assert.equal(result.y === basics.y, kind !== "block", kind);
  }
  assert.equal(await page.locator(".closed .basics").isVisible(), false);
});

test("below the fold, its answer bar stays inside it", async (t) => {
  const context = { viewport: { width: 320, height: 700 } };
  const { page } = await openHost(site, t, { ...styled("h1 { height: 640px; }"), context });
  const bar = await page.locator("[part=bar]").boundingBox();
  const element = await page.locator("pension-scope").boundingBox();
  assert.ok(bar.y > element.y, `the bar is at ${bar.y}, and the element at ${element.y}`);
});

test("custom properties and parts theme it, and it is dark only where the page can be", async (t) => {
  const css = `main { --ps-accent: rgb(1, 2, 3); --ps-radius: 3px; }
    pension-scope::part(heading) { color: rgb(4, 5, 6); } #dark { color-scheme: light dark; }`;
  const body = `${SCRIPT}<div id="light">${ELEMENT}</div><div id="dark">${ELEMENT}</div>`;
  const { page } = await openHost(site, t, {
    ...styled(css, body),
    context: { colorScheme: "dark" },
  });
  const style = (selector, name) =>
    page
      .locator(selector)
      .first()
      .evaluate((box, name) => getComputedStyle(box)[name], name);
  assert.equal(await style(".typical strong", "color"), "rgb(1, 2, 3)");
  assert.equal(await style("[part=card]", "borderRadius"), "3px");
  assert.equal(await style("[part=heading]", "color"), "rgb(4, 5, 6)");
  assert.equal(await style("#light [part=root]", "colorScheme"), "light");
  assert.equal(await style("#dark [part=root]", "colorScheme"), "dark");
});

test("it never touches the URL, the history or storage, so blocking them changes nothing", async (t) => {
  const { page, url } = await openHost(site, t, {
    body: withAttributes('share-url="FOLDER"'),
    init: () => {
      window.touched = [];
      const block = (owner, name) =>
        Object.defineProperty(owner, name, {
          get() {
            touched.push(name);
            throw new DOMException("blocked", "SecurityError");
          },
          set: () => touched.push(name),
        });
      for (const name of ["localStorage", "sessionStorage", "indexedDB", "caches", "history"]) {
        block(window, name);
      }
      block(document, "cookie");
    },
  });
  await type(page, "member.age", "45");
  await resultAt(page, 45);
  await button(page, "Pin to compare").click();
  for (const name of ["Copy link", "New scenarios", "Save plan", "Start again"]) {
    await (await keepButton(page, name)).click();
  }
  await page.locator(".calculator[data-current=true]").waitFor();
  assert.deepEqual(await page.evaluate(() => touched), []);
  assert.equal(page.url(), url);
});

test("three elements and the script twice are independent, and share one download", async (t) => {
  const elements = [30, 40, "old"].map((age) => elementWith(`age="${age}"`));
  const body = SCRIPT + elements.join("") + SCRIPT.replace("embed.js", "embed.js?again");
  const { page, requests } = await openHost(site, t, { body });
  await Promise.all([resultAt(page, 30), resultAt(page, 40), recorded(page, "errors")]);
  await field(page, "member.age").nth(1).fill("41");
  await resultAt(page, 41);
  const ages = (all) => all.map((element) => element.result?.input.member.age);
  assert.deepEqual(await page.locator("pension-scope").evaluateAll(ages), [30, 41, undefined]);
  assert.deepEqual(requests, [...new Set(requests)]);
  assert.ok(page.workers().length <= 3);
});

test("an element that is removed and put back keeps its plan, and leaves nothing behind", async (t) => {
  const { page, requests } = await openHost(site, t);
  await field(page, "member.age").fill("47");
  await resultAt(page, 47);
  await page.evaluate(() => {
    window.kept = document.querySelector("pension-scope");
    kept.remove();
    results.splice(0);
  });
  await until(() => page.workers().length === 0);
  await page.evaluate(() => document.body.append(kept));
  await resultAt(page, 47);
  assert.equal(await field(page, "member.age").inputValue(), "47");

  await page.evaluate(async () => {
    window.gone = [];
    for (let i = 0; i < 6; i++) {
      const element = document.body.appendChild(document.createElement("pension-scope"));
      element.setAttribute("paths", "200");
      // Half of them leave in the middle of a calculation.
      await new Promise((done) =>
        i % 2 ? setTimeout(done) : element.addEventListener("pension-result", done),
      );
      element.remove();
      gone.push(new WeakRef(element));
    }
  });
  await until(async () => {
    await page.requestGC();
    return page.evaluate(() => gone.every((element) => !element.deref()));
  }, "the removed elements to be collected");
  assert.equal(requests.filter((name) => name.endsWith(".wasm")).length, 1);
});
