// <pension-scope>. docs/embedding.md lists its attributes, properties and events.
import { h, render } from "preact";
import type { Edit, Projection, ProjectionInput, StrategyId, Who } from "../api/calculator.js";
import { browserLanguage, LANGUAGES, shippedLanguage } from "../languages/index.js";
import { clip } from "../ui/format.js";
import kit from "../ui/kit.css";
import { isSame } from "../ui/paths.js";
import { adoptStyles } from "../ui/styles.js";
import styles from "../views/calculator/calculator.css";
import type { SettingFault } from "../views/calculator/calculator.js";
import { HIDEABLE } from "../views/calculator/hideable.js";
import { ATTRIBUTES } from "../views/calculator/state/fields.js";
import { PlanEditor } from "../views/calculator/state/plan-editor.js";
import type { SavedPlan } from "../views/calculator/state/saved-plan.js";
import { calculator, longSearches, searches, studies } from "../worker/engine.js";
import {
  AttributeError,
  isTextKey,
  readAddress,
  readCountry,
  readCurrency,
  readDay,
  readImageAddress,
  readList,
  readLocale,
  readLocks,
  readObject,
  readScheme,
  readTexts,
  readTheme,
  readValue,
} from "./attributes.js";
import hostStyles from "./element.css";
import { DAY_ATTRIBUTES, HostInput, type Place } from "./host-input.js";
import { createThemeProbe, keepTypedKeys, themeOfPage } from "./host-page.js";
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

/** The attributes that are only read, and handed to the view. */
const READERS = {
  language: readLanguage,
  locale: readLocale,
  currency: readCurrency,
  theme: readTheme,
  notice: String,
  adviserName: String,
  adviserLogo: readImageAddress,
  shareUrl: readAddress,
  hide: readList,
  scheme: readScheme,
  schemeSettings: readObject,
};

type Settings = { [Key in keyof typeof READERS]?: ReturnType<(typeof READERS)[Key]> };

const SETTING_KEYS = new Map(
  Object.keys(READERS).map((key) => [
    key.replace(/[A-Z]/, "-$&").toLowerCase(),
    key as keyof Settings,
  ]),
);

const OTHER_ATTRIBUTES = [
  ...["country", "strategies", "strategy", "lock", "input", "default-input", "texts"],
  ...DAY_ATTRIBUTES,
  ...SETTING_KEYS.keys(),
];

const PROPERTIES = ["defaultInput", "input", "texts"];

function readLanguage(text: string): string {
  if (text.trim() === "auto") return browserLanguage();
  const tag = readLocale(text);
  return shippedLanguage(tag) ?? tag;
}

/** A server that renders the host's page has no HTMLElement. */
const Base: typeof HTMLElement = globalThis.HTMLElement ?? class {};

/** The elements that are on the page. They share two workers, which end when the last one leaves. */
const shown = new Set<PensionScopeElement>();

export class PensionScopeElement extends Base {
  static readonly observedAttributes: string[] = [...Object.keys(ATTRIBUTES), ...OTHER_ATTRIBUTES];

  readonly #root = this.attachShadow({ mode: "open" });
  readonly #editor = new PlanEditor();
  readonly #settings: Settings = {};
  readonly #faults = new Map<string, SettingFault>();
  readonly #host = new HostInput(this.#editor);
  #country: Place["country"];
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
    this.#applying("input", () => this.#setInput(input));
  }

  /** What the member starts from. Unlike `input`, it never replaces their own changes. */
  get defaultInput(): PartialInput | undefined {
    return structuredClone(this.#defaultInput);
  }

  set defaultInput(input: PartialInput | string | undefined) {
    this.#applying("default-input", () => this.#setDefaultInput(input));
  }

  /** Texts that replace the built-in ones, by their keys in `TEXTS`. */
  get texts(): Record<string, string> {
    return { ...this.#texts };
  }

  set texts(texts: Record<string, string> | undefined) {
    this.#applying("texts", () => this.#setTexts(texts));
  }

  /** The latest projection, unless an error has followed it. */
  get result(): Projection | undefined {
    return structuredClone(this.#result);
  }

  /** Changes part of the input as the member would: the rest stays, and so does what is locked. */
  edit(changes: PartialInput): void {
    this.#editor.edit(readObject(changes));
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
    const read = <Value>(reader: (text: string) => Value): Value | undefined =>
      text === null ? undefined : reader(text);
    const [field, key] = [ATTRIBUTES[name], SETTING_KEYS.get(name)];
    if (field)
      this.#host.setPath(
        field.path,
        read((text) => readValue(text, field)),
      );
    else if (name === "country") this.#country = read(readCountry);
    else if (name === "strategies") this.#host.setPath(name, read(readList));
    else if (name === "strategy") this.#editor.chooseAsHost(read(String) as StrategyId | undefined);
    else if (name === "lock") this.#editor.lock(read(readLocks) ?? []);
    else if (name === "input") this.#setInput(text);
    else if (name === "default-input") this.#setDefaultInput(text);
    else if (name === "texts") this.#setTexts(text);
    else if (key) Object.assign(this.#settings, { [key]: read<unknown>(READERS[key]) });
    else this.#host.setDay(name, read(readDay));
    // A language may suggest a region, but it never moves a plan that the member has begun.
    const isNewLanguage = name === "language" && !this.#editor.store.get().isEdited;
    if (isNewLanguage || /^(country|locale|currency)$/.test(name))
      this.#host.setPlace({ ...this.#settings, country: this.#country });
  }

  /** Makes a change to the setting `name`, and keeps the reason if it is refused. */
  #applying(name: string, change: () => void): void {
    try {
      change();
      this.#faults.delete(name);
    } catch (error) {
      if (!(error instanceof AttributeError)) throw error;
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

  #setInput(given: unknown): void {
    this.#host.setInput(readObject(given ?? this.#defaultInput ?? {}));
    this.#hasInput = given !== undefined && given !== null;
  }

  #setDefaultInput(given: unknown): void {
    const input = readObject(given ?? {});
    if (isSame(input, this.#defaultInput)) return;
    this.#defaultInput = input;
    if (!this.#hasInput && !this.#editor.store.get().isEdited) this.#host.setInput(input);
  }

  #setTexts(given: unknown): void {
    this.#texts = readTexts(given ?? {});
  }

  /** Once for a run of changes. An element that is only moved keeps its view. */
  #drawSoon(): void {
    if (this.#isDrawPending) return;
    this.#isDrawPending = true;
    queueMicrotask(() => {
      this.#isDrawPending = false;
      if (!this.isConnected) return this.#leave();
      shown.add(this);
      const view = h(Root, {
        ...this.#settings,
        ...this.#listeners,
        theme: this.#settings.theme ?? themeOfPage(this),
        language: this.#isUntranslated() ? "en" : this.#settings.language,
        texts: this.#texts,
        faults: [
          ...this.#faults.values(),
          ...this.#misspellings(),
          ...this.#unknownNames(),
          ...this.#host.dayFaults(),
        ],
        editor: this.#editor,
      });
      render(view, this.#view ?? this.#createView());
    });
  }

  #createView(): HTMLElement {
    const page = this.ownerDocument;
    adoptStyles(this.#root, kit, styles, hostStyles);
    // Preact gives each element its parent's registry. After a move to another document, Chromium
    // still reports the first document's, which the new one refuses.
    this.#view = Object.defineProperty(page.createElement("div"), "customElementRegistry", {});
    this.#root.append(
      this.#view,
      createThemeProbe(page, () => this.#drawSoon()),
    );
    return this.#view;
  }

  #clear(): void {
    if (this.#view) render(null, this.#view);
    this.#view = undefined;
    this.#root.replaceChildren();
  }

  /** Other unknown attributes are the page's own business, but `feeRate` was surely meant for us. */
  #misspellings(): SettingFault[] {
    const bare = (name: string): string => name.replace(/[-_]/g, "");
    return this.getAttributeNames().flatMap((name) => {
      const meant = [...Object.keys(ATTRIBUTES), ...DAY_ATTRIBUTES].find(
        (known) => bare(known) === bare(name),
      );
      if (!meant || this.hasAttribute(meant)) return [];
      return { name, reason: `must be spelt “${meant}”`, withholds: true };
    });
  }

  /** A language that does not ship is fine where the host brings its texts. */
  #isUntranslated(): boolean {
    const { language = "en" } = this.#settings;
    return !LANGUAGES.includes(language) && Object.keys(this.#texts).length === 0;
  }

  /** The rest of the setting still applies. */
  #unknownNames(): SettingFault[] {
    const id = this.#settings.hide?.find((id) => !HIDEABLE.includes(id));
    const unknown = Object.keys(this.#texts).filter((key) => !isTextKey(key));
    const reasons = {
      hide: id && `has the unknown id “${clip(id)}”`,
      language:
        this.#isUntranslated() && `must be auto, ${LANGUAGES.join(", ")}, or come with “texts”`,
      texts: unknown.length > 0 && `has the unknown key “${clip(unknown.join("”, “"), 200)}”`,
    };
    return Object.entries(reasons).flatMap(([name, reason]) =>
      reason ? { name, reason, withholds: false } : [],
    );
  }

  #leave(): void {
    this.#clear();
    if (!shown.delete(this) || shown.size > 0) return;
    for (const engine of [calculator, searches, longSearches, studies]) engine.release();
  }

  #fire<Name extends keyof PensionScopeEvents>(
    name: Name,
    detail: PensionScopeEvents[Name]["detail"],
  ): void {
    this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
  }
}
