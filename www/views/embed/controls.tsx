// The Embed view's fields.
import type { JSX } from "preact";
import { LANGUAGES } from "../../languages/index.js";
import { useTexts } from "../../ui/context.js";
import { CheckField, Fold } from "../../ui/controls.js";
import { NumberField } from "../../ui/number-field.js";
import { getAt, without } from "../../ui/paths.js";
import { HIDEABLE } from "../calculator/hideable.js";
import { lookOf } from "../calculator/sections/form.js";
import { COUNTRY_CODES, CURRENCIES } from "../calculator/state/countries.js";
import { useWording } from "../calculator/wording.js";
import { isColour, isHardToRead, OUR_ACCENT } from "./colours.js";
import { CheckList, type FieldsProps, useFields } from "./fields.js";
import { SchemeFields } from "./scheme.js";
import { FEES, folderOf, inputOf, MARKET, MEMBER, PARTNER, pathOf } from "./settings.js";
import { StrategyFields } from "./strategies.js";
import { EMBED_TEXTS } from "./texts.js";

const TRANSLATED = LANGUAGES.filter((tag) => tag !== "en");
const languageNames = new Intl.DisplayNames("en", { type: "language" });
const otherParts = (ids: string[]): string[] => HIDEABLE.filter((id) => !ids.includes(id));

export function Controls(props: FieldsProps): JSX.Element {
  const { settings, error } = props;
  const { values, set } = settings;
  const t = useTexts(EMBED_TEXTS);
  const { label, countryName, option } = useWording();
  const { text, check, choice } = useFields(settings);
  const [input, example] = [inputOf(values), inputOf({ ...values, numbers: {} })];
  function moveTo(country: string): void {
    // A flat tax would take the place of a country's rules, and with no tax the own part has no field.
    const moot = country ? ["flat-tax"] : ["flat-tax", "own-contribution-rate"];
    settings.replace({ ...values, country, numbers: without(values.numbers, ...moot) });
  }
  function setPartner(isOn: boolean): void {
    const alone = without(values.numbers, ...PARTNER);
    set("numbers", isOn ? { ...alone, "partner-age": input.member.age } : alone);
  }
  const numbers = (names: string[]): JSX.Element[] =>
    names.map((name) => {
      const path = pathOf(name);
      const isNet = name === "target-rate" && input.member.targetBasis === "net";
      return (
        <NumberField
          key={path}
          {...{ ...lookOf(path), error, name: path }}
          label={isNet ? t("embed.netTarget") : label(path, input)}
          unit={name === "fee-fixed" ? t("per.year") : undefined}
          value={getAt(input, path) as number | undefined}
          optional={getAt(example, path) === undefined && !PARTNER.includes(name)}
          placeholder={t.optional(`empty.${path}`)}
          onChange={(value) => set(`numbers.${name}`, value)}
        />
      );
    });
  const partName = (id: string): string =>
    [`embed.part.${id}`, `details.${id}`, `${id}.title`].flatMap(
      (key) => t.optional(key) ?? [],
    )[0] ?? id;
  const picker = (
    <input
      type="color"
      aria-label={t("embed.accent.pick")}
      value={isColour(values.accent) ? values.accent : OUR_ACCENT}
      onInput={(event) => set("accent", event.currentTarget.value)}
    />
  );
  const faint = isHardToRead(values.accent, values.theme) ? t("embed.accent.faint") : undefined;
  return (
    <>
      {choice("way", ["script", "iframe"])}
      {text("address", { placeholder: folderOf("")?.href })}
      {choice("country", [...COUNTRY_CODES, "none", "auto", ""], countryName, { onChange: moveTo })}
      {check("locksCountry")}
      <Fold title={t("embed.look")}>
        {choice("language", ["", ...TRANSLATED, "auto"], (tag) => languageNames.of(tag) ?? tag)}
        {choice("theme", ["light", "dark", "auto"])}
        {text("accent", { placeholder: OUR_ACCENT, hint: faint, children: picker })}
        {choice("currency", ["", ...CURRENCIES])}
        {text("locale")}
      </Fold>
      <Fold title={t("embed.words")}>
        {text("notice", { multiline: true })}
        {text("linkText")}
        {values.linkText.trim() && text("linkAddress")}
        {text("adviserName")}
        {text("adviserLogo")}
      </Fold>
      <Fold title={t("embed.member")}>
        {numbers(MEMBER.filter((name) => values.country || name !== "own-contribution-rate"))}
        <CheckField
          name="hasPartner"
          label={t("embed.partner")}
          checked={input.partner !== undefined}
          onChange={setPartner}
        />
        {input.partner && numbers(PARTNER)}
      </Fold>
      <Fold title={t("embed.shown")}>
        <CheckList
          {...{
            name: "shown",
            all: HIDEABLE,
            ticked: otherParts(values.hidden),
            labelOf: partName,
          }}
          onChange={(shown) => set("hidden", otherParts(shown))}
        />
      </Fold>
      <SchemeFields {...props} />
      <StrategyFields {...props} />
      <Fold title={t("details.fees")}>
        {numbers(values.country === "none" ? [...FEES, "flat-tax"] : FEES)}
        {check("locksFees")}
      </Fold>
      <Fold title={t("details.market")}>
        {choice("basis", ["calibrated", "planning"], (basis) => option("basis", basis), {
          label: label("basis", input),
          hint: t.optional(`hint.basis.${values.basis}`) ?? t.optional("hint.basis"),
        })}
        {numbers(MARKET)}
        {check("locksMarket")}
        {values.locksMarket && check("opensInflation")}
      </Fold>
    </>
  );
}
