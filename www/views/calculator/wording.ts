// The calculator's texts and figures, in the member's language and number format.
import { useContext } from "preact/hooks";
import type { ProjectionInput, StrategyId } from "../../api/calculator.js";
import { createTexts, type Language, LanguageContext, type Translate } from "../../ui/context.js";
import { clip, type Format } from "../../ui/format.js";
import { codeOf, factsOf } from "./state/countries.js";
import { fieldAt, generalPath } from "./state/fields.js";
import { isCertain } from "./state/plan.js";

export interface Wording {
  t: Translate;
  format: Format;
  /** The language of the texts, such as "fr". */
  language: string;
  /** A field's label, in the country's own words where it has any. Empty if it has no field. */
  label(path: string, input: ProjectionInput): string;
  /** The same for away from the field, where it must say whose it is. */
  fullLabel(path: string, input: ProjectionInput): string;
  whose(owner: string | undefined, label: string): string;
  /** What the country calls it, as a label: "Super", "Age Pension". */
  word(kind: "account" | "statePension", input: ProjectionInput): string;
  countryName(country: unknown): string;
  /** One of a field's choices. */
  option(path: string, value: string): string;
  incomeName(income: { name?: string; kind?: string }): string;
  name(id: StrategyId): string;
  /** A percentage with the decimals that it has, up to four. */
  rate(value: number): string;
  chance(value: number, input: ProjectionInput, isSure?: boolean): string;
  /** An input's value, with every digit that it has. */
  typed(path: string, value: number): string;
  /** What money the figures are in. */
  basis(input: ProjectionInput): string;
}

/** Every field reads it, so it is made once for a language. */
const made = new WeakMap<Language, Wording>();

export function useWording(): Wording {
  const language = useContext(LanguageContext);
  const wording = made.get(language) ?? createWording(language);
  made.set(language, wording);
  return wording;
}

export function createWording(language: Language): Wording {
  const { tag, format } = language;
  const t = createTexts(language);
  const regionNames = new Intl.DisplayNames(tag, { type: "region" });
  const local = (key: string, { country }: ProjectionInput): string | undefined =>
    t.optional(`${key}.${codeOf(country)}`) ?? t.optional(key);
  const label = (path: string, input: ProjectionInput): string => {
    const general = generalPath(path).replace("partner.life", "payout.life");
    const key = `input.${general}`.replace("input.member.periods.", "period.");
    return local(`input.${path}`, input) ?? local(key, input) ?? "";
  };
  const whose: Wording["whose"] = (owner, label) =>
    owner === "partner" ? t("partner.field", { label }) : label;
  const percent = (value: number): string => {
    const decimals = String(Number((100 * value).toFixed(4))).split(".")[1]?.length ?? 0;
    return format.percent(value, decimals);
  };
  function countryName(country: unknown): string {
    const { code, isoRegion = "ZZ", name } = factsOf({ country }) ?? {};
    if (code) return regionNames.of(isoRegion) ?? code;
    return name ? t("country.edited", { name }) : t("country.own");
  }
  return {
    t,
    format,
    language: tag,
    label,
    whose,
    countryName,
    fullLabel(path, input) {
      if (path === "partner.age") return t("input.partner.age");
      const general = label(path.replace(/^partner\.(?!life)/, "member."), input);
      return general && whose(path.split(".")[0], general);
    },
    word(kind, input) {
      const facts = factsOf(input);
      const own = facts?.code ? undefined : facts?.[kind === "account" ? kind : "pension"];
      return own ?? local(`word.${kind}`, input) ?? "";
    },
    option: (path, value) =>
      t.optional(`${path === "region" ? path : "option"}.${value}`) ??
      (codeOf(value) ? countryName(value) : clip(value)),
    incomeName: ({ name, kind }) =>
      kind === "state" ? t("word.statePension") : clip(name ?? "") || t("word.income"),
    name: (id) => t.optional(`strategy.${id}.name`) ?? id.replace(/^custom-/, ""),
    rate: percent,
    chance(value, input, isSure = isCertain(input)) {
      // That no scenario, or every one, did something does not make it certain.
      if (!isSure && value < 0.01) return t("chance.under", { chance: format.percent(0.01) });
      if (!isSure && value > 0.99) return t("chance.over", { chance: format.percent(0.99) });
      return format.percent(value);
    },
    typed(path, value) {
      const kind = fieldAt(path)?.kind;
      if (kind === "money" || kind === "yearly") return format.money(value);
      return kind === "percent" ? percent(value) : format.exact(value, kind === "number");
    },
    basis: (input) => t(input.deflator === "prices" ? "basis.prices" : "basis.wages"),
  };
}
