// What a host's attributes and `input` add up to. Where two set the same value, the later one wins.
import { browserLocale } from "../ui/format.js";
import { getAt, overlay, setAt, without } from "../ui/paths.js";
import { countryOfLocale, currencyOf } from "../views/calculator/state/countries.js";
import type { Setup } from "../views/calculator/state/layers.js";
import type { PlanEditor } from "../views/calculator/state/plan-editor.js";

/** What decides the example. */
export interface Place {
  /** A code, "none" or "auto". */
  country?: string;
  locale?: string;
  currency?: string;
}

export class HostInput {
  readonly #fromAttributes = new Map<string, unknown>();
  #fromInput: object = {};
  #setup: Setup = { given: {} };

  constructor(private readonly editor: PlanEditor) {
    this.setPlace({});
  }

  /** An attribute's value. Once it is removed, that of `input` applies again. */
  setPath(path: string, given: unknown): void {
    if (given === undefined) this.#fromAttributes.delete(path);
    else this.#fromAttributes.set(path, given);
    const value = given ?? getAt(this.#fromInput, path);
    const all = this.#setup.given;
    this.#update(
      { given: value === undefined ? without(all, path) : setAt(all, path, value) },
      path,
    );
  }

  /** Replaces the member's own changes. */
  setInput(input: object): void {
    this.#fromInput = input;
    const fromAttributes = [...this.#fromAttributes].reduce(
      (all, [path, value]) => setAt(all, path, value),
      {},
    );
    this.#update({ given: overlay(fromAttributes, input) }, "input");
  }

  setPlace({ country, locale = browserLocale(), currency = currencyOf(locale) }: Place): void {
    const example = country === "auto" ? (countryOfLocale(locale) ?? "none") : country;
    const { language } = new Intl.Locale(locale);
    this.#update(
      { example, currency, language },
      example === this.#setup.example ? undefined : "country",
    );
  }

  #update(changes: Partial<Setup>, forced: string | undefined): void {
    this.#setup = { ...this.#setup, ...changes };
    this.editor.setUp(this.#setup, forced);
  }
}
