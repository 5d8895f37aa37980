// Runs the built site or element in happy-dom, with the real modules. Nothing is laid out or painted.
import assert from "node:assert/strict";
import { resolveObjectURL } from "node:buffer";
import { join } from "node:path";
import { after, afterEach } from "node:test";
import { setImmediate } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { HTMLAnchorElement, Window } from "happy-dom";
import { root } from "../../scripts/lib/shell.mjs";
import { Box } from "./box.mjs";
import { until } from "./until.mjs";

/** What the scripts take from their window. All else is Node's own. */
const OBJECTS = `document location history navigator customElements HTMLElement ShadowRoot
  CSS CustomEvent AbortController FileReader ResizeObserver IntersectionObserver`.split(/\s+/);
const FUNCTIONS = `addEventListener matchMedia getComputedStyle scrollTo setTimeout clearTimeout
  requestAnimationFrame cancelAnimationFrame`.split(/\s+/);

const scripts = {};
const thrown = [];
afterEach(() => assert.deepEqual(thrown.splice(0), []));

const downloads = [];
HTMLAnchorElement.prototype.click = function () {
  if (this.download) downloads.push([this.download, resolveObjectURL(this.href)]);
  else this.ownerDocument.location.href = this.href;
};

/** An entry of dist/ as one function, so that each window has a state of its own. */
function compile(entry) {
  const file = join(root, "dist", entry);
  const define = { "import.meta.url": JSON.stringify(pathToFileURL(file)) };
  const { outputFiles } = buildSync({ entryPoints: [file], bundle: true, write: false, define });
  return new Function("window", "globalThis", ...OBJECTS, ...FUNCTIONS, outputFiles[0].text);
}

/** happy-dom reports a replaced address as a change of hash, which no browser does. */
function replaceQuietly(window) {
  const { history, location } = window;
  const [replace, quiet] = [history.replaceState.bind(history), new Set()];
  history.replaceState = (...args) => {
    const { hash } = location;
    replace(...args);
    if (location.hash !== hash) quiet.add(location.href);
  };
  window.addEventListener("hashchange", (event) => {
    if (quiet.delete(event.newURL)) event.stopImmediatePropagation();
  });
}

class Page extends Box {
  results = [];
  errors = [];

  constructor(entry, path, locale) {
    super(() => [window.document.body], "");
    const window = new Window({ url: new URL(path, "http://localhost/").href });
    this.window = window;
    this.setLocale(locale);
    window.addEventListener("error", ({ error }) => thrown.push(error.stack));
    window.addEventListener("pension-result", ({ detail }) => this.results.push(detail));
    window.addEventListener("pension-error", ({ detail }) => this.errors.push(detail));
    replaceQuietly(window);
    const { HTMLElement, customElements } = window;
    scripts[entry] ??= compile(entry);
    scripts[entry](
      window,
      { __proto__: globalThis, HTMLElement, customElements },
      ...OBJECTS.map((name) => window[name]),
      ...FUNCTIONS.map((name) => window[name].bind(window)),
    );
  }

  setLocale(locale) {
    Object.defineProperties(this.window.navigator, {
      language: { value: locale, configurable: true },
      languages: { value: [locale], configurable: true },
    });
  }

  get element() {
    return this.window.document.querySelector("pension-scope");
  }

  /** Waits until the page shows the answer to its current input, and gives that projection. */
  async settled() {
    await setImmediate();
    await this.attached(".calculator[data-current=true] [part=answer]").first();
    return this.element.result;
  }

  /** Waits for the picture and the changes too, which follow the answer. */
  async allSettled() {
    const projection = await this.settled();
    await this.in(".cards[aria-busy=false]").first();
    await this.attached("[aria-busy=true]").gone();
    return projection;
  }

  resultAt(age) {
    return until(() => this.results.find(({ input }) => input.member.age === age));
  }

  /** What "Copy link" gives, wherever that is folded away. */
  async link() {
    const isCopy = ({ textContent }) => textContent === "Copy link";
    await this.attached("button").filter(isCopy, "Copy link").click();
    await this.says("Link copied.");
    return this.window.navigator.clipboard.readText();
  }

  /** The name and the text of the file that `button` gives. */
  async download(button) {
    await button.click();
    const [name, blob] = await until(() => downloads.pop(), "a download");
    return { name, text: await blob.text() };
  }

  /** The CSV that `button` gives: its heading, and its rows as texts. */
  async downloadCsv(button) {
    const lines = (await this.download(button)).text.trim().split("\r\n");
    const [header, ...rows] = lines.map((line) => line.split(","));
    return { header, rows };
  }

  async close() {
    // The last element to leave ends the workers.
    this.window.document.body.replaceChildren();
    await setImmediate();
    await this.window.happyDOM.close();
  }
}

export function openSite(test, path = "", locale = "en-AU") {
  const page = new Page("site.js", path, locale);
  test.after(() => page.close());
  return page;
}

let host;
after(() => host?.close());

/**
 * A host's page with one new element. A file's tests share the window, and so its workers, since a
 * cold start would take longer than most of them.
 */
export function openElement(attributes = {}, locale = "en-AU") {
  host ??= new Page("embed.js", "", locale);
  host.setLocale(locale);
  Object.assign(host, { results: [], errors: [] });
  const { document } = host.window;
  const [last, next] = [host.element, document.createElement("pension-scope")];
  for (const [name, text] of Object.entries(attributes)) next.setAttribute(name, text);
  document.body.prepend(next);
  last?.remove();
  return host;
}
