// The site in WebKitGTK, which is Safari's engine. Playwright drives only its own build of WebKit, so
// this speaks WebDriver. `npm test -- webkit` runs it, and leaves pictures of the page in target/webkit.
import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { execa } from "execa";
import { project } from "../../dist/index.js";
import { serve } from "../../scripts/lib/server.mjs";
import { root } from "../../scripts/lib/shell.mjs";
import { dist } from "../support/site.mjs";
import { until } from "../support/until.mjs";

const ENTER = "\uE007";
const ELEMENT = 'const element = document.querySelector("pension-scope");';
let server, driver, session;

async function send(method, address, parameters) {
  const response = await fetch(address, { method, body: JSON.stringify(parameters) });
  const { value } = await response.json();
  assert.ok(response.ok, `${address}: ${value?.error} ${value?.message}`);
  return value;
}

const command = (name, parameters) => send("POST", `${session}/${name}`, parameters);
const evaluate = (script) => command("execute/sync", { script: ELEMENT + script, args: [] });
const inside = (selector) => `element?.shadowRoot?.querySelector('${selector}')`;

before(async () => {
  server = await serve(dist);
  const spare = await serve(dist);
  spare.close();
  const port = `--port=${new URL(spare.url).port}`;
  driver = execa("WebKitWebDriver", [port, "--host=127.0.0.1"], { reject: false });
  await until(() => fetch(`${spare.url}status`).catch(() => {}), "WebKitWebDriver to start");
  const { sessionId } = await send("POST", `${spare.url}session`, { capabilities: {} });
  session = `${spare.url}session/${sessionId}`;
});
after(async () => {
  if (session) await send("DELETE", session);
  driver?.kill();
  server.close();
});

/** The projection on the page, once it is that of an input which `accepts` passes. */
function shown(accepts = () => true) {
  const answer = inside(".calculator[data-current=true] [part=answer]");
  return until(async () => {
    // As text, since WebDriver's own transfer rounds the last digits.
    const text = await evaluate(`return ${answer} && JSON.stringify(element.result)`);
    const result = text && JSON.parse(text);
    return result && accepts(result.input) && result;
  }, "the answer");
}

async function type(name, text) {
  // The driver cannot click inside a shadow root.
  await evaluate(`const field = ${inside(`input[name="${name}"]`)}; field.focus(); field.select()`);
  const press = (value) => ["keyDown", "keyUp"].map((type) => ({ type, value }));
  const keyboard = { type: "key", id: "keyboard", actions: [...text, ENTER].flatMap(press) };
  await command("actions", { actions: [keyboard] });
}

async function photograph(width) {
  await command("window/rect", { width, height: 1000 });
  await until(() => evaluate(`return innerWidth <= ${width}`), "the window's new size");
  const picture = await send("GET", `${session}/screenshot`);
  fs.mkdirSync(join(root, "target", "webkit"), { recursive: true });
  fs.writeFileSync(join(root, "target", "webkit", `${width}.png`), picture, "base64");
}

test("a plan is made and edited, with Node's figures to the last bit", async () => {
  await command("url", { url: server.url });
  const opening = await shown();
  assert.deepEqual(opening.strategies, (await project(opening.input)).strategies);
  const words = () => evaluate(`return ${inside("[part=answer]")}.textContent`);
  const before = await words();

  await type("member.age", "48");
  await type("member.balance", "210000");
  const edited = await shown(({ member }) => member.age === 48 && member.balance === 210_000);
  assert.deepEqual(edited.strategies, (await project(edited.input)).strategies);
  assert.notEqual(await words(), before);

  for (const width of [1280, 500]) {
    await photograph(width);
    const overflow = "const { scrollWidth, clientWidth } = document.documentElement;";
    assert.ok(await evaluate(`${overflow} return scrollWidth <= clientWidth`), `at ${width} px`);
  }
});
