// What a host's attributes and `input` add up to. Where two set the same value, the later one wins.
import { browserLocale } from "../ui/format.js";
import { getAt, overlay, setAt, without } from "../ui/paths.js";
import type { SettingFault } from "../views/calculator/calculator.js";
import { currencyOf, visitorsCountry } from "../views/calculator/state/countries.js";
import type { Setup } from "../views/calculator/state/layers.js";
import type { PlanEditor } from "../views/calculator/state/plan-editor.js";
import { ageOn, type Day } from "./age.js";

const BIRTH_DATES = { "birth-date": "member.age", "partner-birth-date": "partner.age" };
export const DAY_ATTRIBUTES = [...Object.keys(BIRTH_DATES), "valuation-date"];

export class HostInput {
  readonly #days = new Map<string, Day | undefined>();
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
    const old = this.#setup.given;
    const all = value === undefined ? without(old, path) : setAt(old, path, value);
    this.#update({ given: all }, path);
  }

  /** Replaces the member's own changes. */
  setInput(input: object): void {
    this.#fromInput = input;
    const fromAttributes = [...this.#fromAttributes].reduce((all, at) => setAt(all, ...at), {});
    this.#update({ given: overlay(fromAttributes, input) }, "input");
  }

  /** An age that follows from two days replaces one that the host has given as a number. */
  setDay(name: string, day: Day | undefined): void {
    const before = this.#ages();
    this.#days.set(name, day);
    const after = this.#ages();
    for (const path of Object.values(BIRTH_DATES)) {
      if (before.get(path) !== after.get(path)) this.#update({}, path);
    }
  }

  dayFaults(): SettingFault[] {
    const ages = this.#ages();
    return Object.entries(BIRTH_DATES).flatMap(([name, path]) => {
      const age = ages.get(path);
      const reason =
        age === undefined ? "needs “valuation-date” beside it" : "is after “valuation-date”";
      return this.#days.get(name) && !(Number(age) >= 0) ? { name, reason, withholds: true } : [];
    });
  }

  #ages(): Map<string, number> {
    const date = this.#days.get("valuation-date");
    const ages = Object.entries(BIRTH_DATES).flatMap(([name, path]) => {
      const birth = this.#days.get(name);
      return date && birth ? [[path, ageOn(date, birth)] as const] : [];
    });
    return new Map(ages);
  }

  /** What decides the example. `country` is a code, "none" or "auto". */
  setPlace(place: Partial<Record<"country" | "language" | "locale" | "currency", string>>): void {
    const { country, language, locale = browserLocale(), currency: fixed } = place;
    const example = country === "auto" ? visitorsCountry(locale, fixed) : country;
    const currency = fixed ?? currencyOf(locale);
    const languages = [new Intl.Locale(locale).language, language];
    const isMove = example !== this.#setup.example;
    this.#update({ example, currency, languages }, isMove ? "country" : undefined);
  }

  #update(changes: Partial<Setup>, forced: string | undefined): void {
    this.#setup = { ...this.#setup, ...changes };
    const given = [...this.#ages()].reduce((all, age) => setAt(all, ...age), this.#setup.given);
    this.editor.setUp({ ...this.#setup, given }, forced);
  }
}
