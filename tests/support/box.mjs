// Reads and uses a page that has no browser. A box is looked up anew each time, since views redraw.
import assert from "node:assert/strict";
import { setImmediate } from "node:timers/promises";
import { until } from "./until.mjs";

/** No styles are applied here, so the classes that show only on paper are named. */
const ON_PAPER = /(^| )(printed|report-heading|unfinished|other-person)( |$)/;
const INLINE = /^(a|b|code|em|i|ps-text|span|strong|sub|sup|tspan)$/;

function isHidden(element) {
  const fold = element.parentElement;
  if (fold?.localName === "details" && !fold.open && element.localName !== "summary") return true;
  return element.hasAttribute("hidden") || ON_PAPER.test(element.getAttribute("class"));
}

const isShown = (element) =>
  !element || (!isHidden(element) && isShown(element.parentElement ?? element.parentNode?.host));

function rawText(node) {
  if (node.nodeType === node.TEXT_NODE) return node.data;
  if (node.nodeType !== node.ELEMENT_NODE || isHidden(node)) return "";
  const text = [...(node.shadowRoot ?? node).childNodes].map(rawText).join("");
  if (/^t[dh]$/.test(node.localName)) return `${text.replaceAll("\n", " ").trim()}\t`;
  const isInline = INLINE.test(node.localName) && !/\bhint\b/.test(node.getAttribute("class"));
  return isInline ? text : `\n${text}\n`;
}

/** What an element shows: a line for each block, and tabs between a row's cells. */
const textOf = (element) =>
  rawText(element)
    .replaceAll("\u00a0", " ")
    .replace(/\s*\n\s*/g, "\n")
    .trim();

const holds = (text, wanted) => (wanted.test ? wanted.test(text) : text.includes(wanted));
const nameOf = (control) => control.getAttribute("aria-label") ?? textOf(control);

function within(root, selector) {
  const hosts = [root, ...root.querySelectorAll("pension-scope")];
  const roots = [root, ...hosts.flatMap(({ shadowRoot }) => shadowRoot ?? [])];
  return roots.flatMap((place) => [...place.querySelectorAll(selector)]);
}

async function fire(target, type, init) {
  const { Event, KeyboardEvent } = target.ownerDocument.defaultView;
  const options = { bubbles: true, composed: true, ...init };
  target.dispatchEvent(new (init ? KeyboardEvent : Event)(type, options));
  await setImmediate();
}

export class Box {
  constructor(find, name) {
    Object.assign(this, { find, name });
  }

  /** What matches `selector` inside, shown or not. */
  attached(selector) {
    const find = () => [...new Set(this.find().flatMap((root) => within(root, selector)))];
    return new Box(find, `${this.name} ${selector}`);
  }

  /** What matches `selector` inside and is shown, and has `text` if that is given. */
  in(selector, text) {
    const box = this.attached(selector).filter(isShown, "");
    return text === undefined ? box : box.filter((it) => holds(textOf(it), text), text);
  }

  filter(accepts, name) {
    return new Box(() => this.find().filter(accepts), `${this.name} ${name}`);
  }

  nth(place) {
    return this.filter((_, i) => i === place, `#${place}`);
  }

  /** What has the focus, if that is this box or in it. */
  focused() {
    const focusIn = (box) => [box.getRootNode().activeElement].filter((it) => box.contains(it));
    return new Box(() => this.find().flatMap(focusIn), `${this.name} with the focus`);
  }

  get count() {
    return this.find().length;
  }

  first() {
    return until(() => this.find()[0], this.name);
  }

  gone() {
    return until(() => this.count === 0, `${this.name} to go`);
  }

  async text() {
    return textOf(await this.first());
  }

  async texts() {
    await this.first();
    return this.find().map(textOf);
  }

  /** Waits until it shows `wanted`, which is a text or a pattern. */
  says(wanted) {
    const texts = () => this.find().map(textOf);
    const what = () => `“${wanted}” in ${this.name}:\n${texts().join("\n")}`;
    return until(() => texts().some((text) => holds(text, wanted)), what);
  }

  buttons(name) {
    return this.in("button").filter((button) => holds(nameOf(button), name), name);
  }

  /** The control with this name. It may be in a closed fold. */
  field(name) {
    return this.attached(`[name="${name}"]`);
  }

  /** The control whose label holds `text`. */
  labelled(text) {
    const labels = this.in("label", text);
    return new Box(() => labels.find().flatMap((it) => it.control ?? []), labels.name);
  }

  async value() {
    return (await this.first()).value;
  }

  /** Waits for a control that is not disabled, opens the folds around it, and gives it the focus. */
  async reach() {
    const isEnabled = (it) =>
      !it.closest("[disabled]") && it.getAttribute("aria-disabled") !== "true";
    const control = await this.filter(isEnabled, "enabled").first();
    for (let box = control.parentElement; box; box = box.parentElement) {
      if (box.localName === "details" && !box.open && control.localName !== "summary")
        box.open = true;
    }
    control.focus();
    await setImmediate();
    return control;
  }

  async click() {
    (await this.reach()).click();
    await setImmediate();
  }

  press(name) {
    return this.buttons(name).click();
  }

  async check() {
    if (!(await this.first()).checked) await this.click();
  }

  async uncheck() {
    if ((await this.first()).checked) await this.click();
  }

  unfold(title = "") {
    return this.in("details:not([open]) > summary", title).click();
  }

  /** Replaces a field's text, and stays in the field. */
  async fill(text) {
    const field = await this.reach();
    assert.ok(!field.readOnly, `${this.name} is locked`);
    field.value = text;
    await fire(field, "input");
  }

  async key(key) {
    await fire(await this.reach(), "keydown", { key });
  }

  /** Types into the field `name`, and finishes with Enter. */
  async type(name, text) {
    await this.field(name).fill(text);
    await this.field(name).key("Enter");
  }

  /** Chooses the option with this value or this label. */
  async choose(wanted) {
    const list = await this.reach();
    const isWanted = ({ value, textContent }) => [value, textContent].includes(wanted);
    list.value = (await this.attached("option").filter(isWanted, wanted).first()).value;
    await fire(list, "change");
  }

  async upload(...files) {
    const field = await this.first();
    field.files = files;
    await fire(field, "change");
  }

  async messageAt(name) {
    const isItsField = (box) => box.querySelector(`[name="${name}"]`);
    const message = await this.in(".field").filter(isItsField, name).in("[role=alert]").text();
    assert.equal((await this.field(name).first()).getAttribute("aria-invalid"), "true");
    return message;
  }

  /** The cells of the table in this box. */
  async rows() {
    await this.in("tr").first();
    return this.in("tr")
      .find()
      .map((row) => [...row.children].map(textOf));
  }
}
