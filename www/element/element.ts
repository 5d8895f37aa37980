// <pension-scope>. docs/embedding.md lists its attributes, properties and events.
import { h, render } from "preact";
import type { Edit, Projection, ProjectionInput, StrategyId, Who } from "../api/calculator.js";
import kit from "../ui/kit.css";
import { isSame } from "../ui/paths.js";
import { adoptStyles } from "../ui/styles.js";
import styles from "../views/calculator/calculator.css";
import type { SettingFault } from "../views/calculator/calculator.js";
import { ATTRIBUTES } from "../views/calculator/state/fields.js";
import { PlanEditor } from "../views/calculator/state/plan-editor.js";
import type { SavedPlan } from "../views/calculator/state/saved-plan.js";
import { calculator, longSearches, searches, studies } from "../worker/engine.js";
import * as read from "./attributes.js";
import hostStyles from "./element.css";
import { DAY_ATTRIBUTES, HostInput } from "./host-input.js";
import { attachRoot, createThemeProbe, keepTypedKeys, themeOfPage } from "./host-page.js";
import { isUntranslated, misspellings, unknownNames } from "./name-faults.js";
import { Root } from "./root.js";

/** Any part of a `ProjectionInput`. */
export type PartialInput = Partial<Omit<ProjectionInput, "member">> & {
  member?: Partial<ProjectionInput["member"]>;
};

export interface PensionScopeEvents {
  "pension-result": CustomEvent<Projection>;
  "pension-error": CustomEvent<{ message: string; field?: string }>;
  "pension-change": CustomEvent<SavedPlan>;
  "pension-try": CustomEvent<{ id: string; of?: Who; set: Edit[] }>;
}

/** The attributes that are only read, and then handed on. */
const READERS = {
  country: read.country,
  language: read.language,
  locale: read.locale,
  currency: read.currency,
  theme: read.theme,
  notice: String,
  adviserName: String,
  adviserLogo: read.imageAddress,
  shareUrl: read.address,
  hide: read.list,
  scheme: read.scheme,
  schemeSettings: read.object,
};

type Settings = { [Key in keyof typeof READERS]?: ReturnType<(typeof READERS)[Key]> };

const SETTING_KEYS = new Map(
  Object.keys(READERS).map((key) => [key.replace(/[A-Z]/, "-$&").toLowerCase(), key]),
) as Map<string, keyof Settings>;

const OTHER_ATTRIBUTES = ["strategies", "strategy", "lock", "input", "default-input", "texts"];
const PROPERTIES = ["defaultInput", "input", "texts"];

/** A server that renders the host's page has no HTMLElement. */
const Base: typeof HTMLElement = globalThis.HTMLElement ?? class {};

/** The elements that are on the page. They share the workers, which end when the last one leaves. */
const shown = new Set<PensionScopeElement>();

export class PensionScopeElement extends Base {
  static readonly observedAttributes: string[] = [
    Object.keys(ATTRIBUTES),
    OTHER_ATTRIBUTES,
    DAY_ATTRIBUTES,
    [...SETTING_KEYS.keys()],
  ].flat();

  readonly #root = attachRoot(this);
  readonly #editor = new PlanEditor();
  readonly #settings: Settings = {};
  readonly #faults = new Map<string, SettingFault>();
  readonly #host = new HostInput(this.#editor);
  #hasInput = false;
  #defaultInput?: PartialInput;
  #texts: Record<string, string> = {};
  /** What is drawn in the shadow root, while the element is on a page. */
  #view?: HTMLElement;
  #lastChange?: SavedPlan;
  /** How many attributes from before the upgrade have yet to be read. */
  #unreadAttributes = 0;
  #result?: Projection;
  #isDrawPending = false;

  readonly #listeners = {
    onResult: (projection: Projection): void => {
      this.#result = projection;
      // A copy, so that a listener cannot change the figures that are shown.
      this.#fire("pension-result", structuredClone(projection));
    },
    onError: (detail: { message: string; field?: string }): void => {
      this.#result = undefined;
      this.#fire("pension-error", detail);
    },
    onChange: (saved: SavedPlan): void => {
      // A view that is drawn anew reports its plan again.
      if (isSame(saved, this.#lastChange)) return;
      this.#lastChange = saved;
      this.#fire("pension-change", structuredClone(saved));
    },
    onTry: (tried: PensionScopeEvents["pension-try"]["detail"]): void =>
      this.#fire("pension-try", structuredClone(tried)),
    // The answer itself still stands.
    onSchemeFault: ({ message }: Error): void => this.#fire("pension-error", { message }),
  };

  constructor() {
    super();
    keepTypedKeys(this.#root);
    const given = PensionScopeElement.observedAttributes.filter((name) => this.hasAttribute(name));
    this.#unreadAttributes = given.length;
    if (given.length === 0) this.#takeEarlyProperties();
  }

  /** The input as it stands. Setting it replaces the member's own changes. */
  get input(): ProjectionInput {
    return structuredClone(this.#editor.plan.input);
  }

  set input(input: PartialInput | string | undefined) {
    this.#applying("input", () => {
      this.#host.setInput(read.object(input ?? this.#defaultInput ?? {}));
      this.#hasInput = input !== undefined && input !== null;
    });
  }

  /** What the member starts from. Unlike `input`, it never replaces their own changes. */
  get defaultInput(): PartialInput | undefined {
    return structuredClone(this.#defaultInput);
  }

  set defaultInput(input: PartialInput | string | undefined) {
    this.#applying("default-input", () => {
      const start = read.object(input ?? {});
      if (isSame(start, this.#defaultInput)) return;
      this.#defaultInput = start;
      if (!this.#hasInput && !this.#editor.store.get().isEdited) this.#host.setInput(start);
    });
  }

  /** Texts that replace the built-in ones, by their keys in `TEXTS`. */
  get texts(): Record<string, string> {
    return { ...this.#texts };
  }

  set texts(texts: Record<string, string> | string | undefined) {
    this.#applying("texts", () => {
      this.#texts = read.texts(texts ?? {});
    });
  }

  /** The latest projection, unless an error has followed it. */
  get result(): Projection | undefined {
    return structuredClone(this.#result);
  }

  /** Changes part of the input as the member would: the rest stays, and so does what is locked. */
  edit(changes: PartialInput): void {
    this.#editor.edit(read.object(changes));
  }

  /** Opens what a "pension-change" event or a saved file held. False, with a notice, if it cannot. */
  openPlan(saved: unknown): Promise<boolean> {
    return this.#editor.open(saved, "link");
  }

  connectedCallback(): void {
    this.#drawSoon();
  }

  disconnectedCallback(): void {
    this.#drawSoon();
  }

  adoptedCallback(): void {
    this.#clear();
  }

  attributeChangedCallback(name: string, old: string | null, text: string | null): void {
    if (old !== text) this.#applying(name, () => this.#readAttribute(name, text));
    if (--this.#unreadAttributes === 0) this.#takeEarlyProperties();
  }

  /**
   * A property that was set before this script arrived would hide the accessor. No browser records
   * whether it came before the attributes of that time or after, so it counts as later, as in markup.
   */
  #takeEarlyProperties(): void {
    for (const name of Object.keys(this).filter((key) => PROPERTIES.includes(key))) {
      const value = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
  }

  #readAttribute(name: string, text: string | null): void {
    const by = <Value>(reader: (text: string) => Value): Value | undefined =>
      text === null ? undefined : reader(text);
    const [field, key] = [ATTRIBUTES[name], SETTING_KEYS.get(name)];
    if (field) this.#host.setPath(field.path, by(read.inputAt(field)));
    else if (key) Object.assign(this.#settings, { [key]: by<unknown>(READERS[key]) });
    else if (name === "strategies") this.#host.setPath(name, by(read.list));
    else if (name === "strategy") this.#editor.chooseAsHost(by(String) as StrategyId | undefined);
    else if (name === "lock") this.#editor.lock(by(read.locks) ?? []);
    else if (name === "input") this.input = text ?? undefined;
    else if (name === "default-input") this.defaultInput = text ?? undefined;
    else if (name === "texts") this.texts = text ?? undefined;
    else this.#host.setDay(name, by(read.day));
    // A language may suggest a region, but it never moves a plan that the member has begun.
    const isNewLanguage = name === "language" && !this.#editor.store.get().isEdited;
    if (isNewLanguage || /^(country|locale|currency)$/.test(name))
      this.#host.setPlace(this.#settings);
  }

  /** Makes a change to the setting `name`, and keeps the reason if it is refused. */
  #applying(name: string, change: () => void): void {
    try {
      this.#faults.delete(name);
      change();
    } catch (error) {
      if (!(error instanceof read.AttributeError)) throw error;
      const { path, kind } = ATTRIBUTES[name] ?? {};
      const field = kind === "flag" ? undefined : path;
      if (field) this.#host.setPath(field, NaN);
      this.#faults.set(name, {
        name,
        reason: error.message,
        field,
        withholds: path !== undefined || /^(country|(default-)?input|.*-date)$/.test(name),
      });
    }
    this.#drawSoon();
  }

  /** Once for a run of changes. An element that is only moved keeps its view. */
  #drawSoon(): void {
    if (this.#isDrawPending) return;
    this.#isDrawPending = true;
    queueMicrotask(() => {
      this.#isDrawPending = false;
      if (!this.isConnected) return this.#leave();
      shown.add(this);
      const [settings, texts] = [this.#settings, this.#texts];
      const view = h(Root, {
        ...{ ...settings, ...this.#listeners, texts, editor: this.#editor },
        theme: settings.theme ?? themeOfPage(this),
        language: isUntranslated(settings.language, texts) ? "en" : settings.language,
        faults: [
          ...this.#faults.values(),
          ...misspellings(this.getAttributeNames()),
          ...unknownNames(settings, texts),
          ...this.#host.dayFaults(),
        ],
      });
      render(view, this.#view ?? this.#createView());
    });
  }

  #createView(): HTMLElement {
    const page = this.ownerDocument;
    adoptStyles(this.#root, kit, styles, hostStyles);
    this.#view = page.createElement("div");
    const probe = createThemeProbe(page, () => this.#drawSoon());
    this.#root.append(this.#view, probe);
    return this.#view;
  }

  #clear(): void {
    if (this.#view) render(null, this.#view);
    this.#view = undefined;
    this.#root.replaceChildren();
  }

  #leave(): void {
    this.#clear();
    if (!shown.delete(this) || shown.size > 0) return;
    for (const engine of [calculator, searches, ...longSearches, studies]) engine.release();
  }

  #fire<Name extends keyof PensionScopeEvents>(
    name: Name,
    detail: PensionScopeEvents[Name]["detail"],
  ): void {
    this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
  }
}
