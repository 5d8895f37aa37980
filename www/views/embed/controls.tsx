// The Embed view's fields.
import type { JSX } from "preact";
import { LANGUAGES } from "../../languages/index.js";
import { useTexts } from "../../ui/context.js";
import { CheckField, Fold, Segments, SelectField } from "../../ui/controls.js";
import { NumberField } from "../../ui/number-field.js";
import { getAt, without } from "../../ui/paths.js";
import { HIDEABLE } from "../calculator/hideable.js";
import { lookOf } from "../calculator/sections/form.js";
import { CURRENCIES, factsOf } from "../calculator/state/countries.js";
import { useWording } from "../calculator/wording.js";
import type { Settings } from "../study-frame.js";
import { isColour, isHardToRead } from "./colours.js";
import { SchemeFields } from "./scheme.js";
import {
  COUNTRY_CHOICES,
  type EmbedSettings,
  FEES,
  folderOf,
  inputOf,
  isLocale,
  MARKET,
  MEMBER,
  PARTNER,
  pathOf,
} from "./settings.js";
import { StrategyFields } from "./strategies.js";
import { TextField } from "./text-field.js";
import { EMBED_TEXTS } from "./texts.js";

const CHECKED = ["address", "locale", "accent", "adviserLogo", "linkAddress", "currency"] as const;
type Checked = (typeof CHECKED)[number];

/** The texts that cannot be used. The model checks the numbers. */
export function faultyTexts(values: EmbedSettings): Checked[] {
  const isRight = {
    address: folderOf(values.address) !== undefined,
    locale: isLocale(values.locale),
    accent: values.accent === "" || isColour(values.accent),
    adviserLogo: /^(https:\/\/[\w-]+\.\S+)?$/.test(values.adviserLogo.trim()),
    linkAddress:
      !values.linkText.trim() ||
      /^(https?:\/\/|[/#]|mailto:|tel:)\S*$/.test(values.linkAddress.trim()),
    currency: ["", factsOf(values)?.currency ?? values.currency].includes(values.currency),
  };
  return CHECKED.filter((name) => !isRight[name]);
}

export function Controls(props: { settings: Settings<EmbedSettings>; error?: Error }): JSX.Element {
  const { settings, error } = props;
  const { values, set } = settings;
  const t = useTexts(EMBED_TEXTS);
  const calculator = useWording();
  const input = inputOf(values);
  const example = inputOf({ ...values, numbers: {} });
  // A flat tax would take the place of a country's rules.
  const moveTo = (country: string): void =>
    settings.replace({ ...values, country, numbers: without(values.numbers, "flat-tax") });
  const countryLabel = (country: EmbedSettings["country"]): string =>
    country === "auto" || country === "none" || country === ""
      ? t(`embed.country.${country || "unset"}`)
      : calculator.countryName(country);
  const languageLabel = (tag: string): string =>
    tag === "auto"
      ? t("embed.theme.auto")
      : (new Intl.DisplayNames(calculator.language, { type: "language" }).of(tag || "en") ?? tag);
  const bind = <Name extends keyof EmbedSettings>(name: Name) => ({
    name,
    value: values[name],
    onChange: (value: EmbedSettings[Name]) => set(name, value),
  });
  const text = (name: Checked) => ({
    ...bind(name),
    label: t(`embed.${name}`),
    message: faultyTexts(values).includes(name) ? t(`embed.${name}.error`) : undefined,
  });
  const numbers = (names: string[]): JSX.Element[] =>
    names.map((name) => {
      const path = pathOf(name);
      const look = lookOf(path);
      return (
        <NumberField
          key={path}
          {...{ ...look, error, name: path, label: calculator.label(path, input) }}
          value={getAt(input, path) as number | undefined}
          optional={getAt(example, path) === undefined && !PARTNER.includes(name)}
          placeholder={t.optional(`empty.${path}`)}
          onChange={(value) => set(`numbers.${name}`, value)}
        />
      );
    });
  const lock = (name: "locksFees" | "locksMarket"): JSX.Element => (
    <CheckField {...bind(name)} label={t("embed.lock")} checked={values[name]} />
  );
  return (
    <>
      <Segments
        {...bind("way")}
        label={t("embed.way")}
        hint={t(values.way === "iframe" ? "embed.way.iframe.hint" : "embed.way.script.hint")}
        options={(["script", "iframe"] as const).map((value) => ({
          value,
          label: t(`embed.way.${value}`),
        }))}
      />
      <TextField
        {...text("address")}
        hint={t("embed.address.hint")}
        placeholder={folderOf("")?.href}
      />
      <SelectField
        {...bind("country")}
        label={calculator.t("input.country")}
        hint={t(values.country === "auto" ? "embed.country.autoHint" : "embed.country.hint")}
        options={COUNTRY_CHOICES.map((value) => ({ value, label: countryLabel(value) }))}
        onChange={moveTo}
      />
      <CheckField
        {...bind("locksCountry")}
        label={t("embed.lockCountry")}
        checked={values.locksCountry}
      />
      <Fold title={t("embed.look")} open>
        <SelectField
          {...bind("language")}
          label={t("embed.language")}
          options={["", ...LANGUAGES.filter((tag) => tag !== "en"), "auto"].map((value) => ({
            value,
            label: languageLabel(value),
          }))}
        />
        <Segments
          {...bind("theme")}
          label={t("embed.theme")}
          options={(["light", "dark", "auto"] as const).map((value) => ({
            value,
            label: t(`embed.theme.${value}`),
          }))}
        />
        <TextField
          {...text("accent")}
          placeholder="#0b6263"
          hint={isHardToRead(values.accent, values.theme) ? t("embed.accent.faint") : undefined}
        >
          <input
            type="color"
            aria-label={t("embed.accent.pick")}
            value={isColour(values.accent) ? values.accent : "#0b6263"}
            onInput={(event) => set("accent", event.currentTarget.value)}
          />
        </TextField>
        <SelectField
          {...text("currency")}
          options={["", ...CURRENCIES].map((value) => ({
            value,
            label: value || t("embed.currency.any"),
          }))}
        />
        <TextField {...text("locale")} hint={t("embed.locale.hint")} />
        <TextField
          {...bind("notice")}
          label={t("embed.notice")}
          hint={t("embed.notice.hint")}
          multiline
        />
        <TextField
          {...bind("linkText")}
          label={t("embed.linkText")}
          hint={t("embed.linkText.hint")}
        />
        {values.linkText.trim() && <TextField {...text("linkAddress")} />}
        <TextField {...bind("adviserName")} label={t("embed.adviserName")} />
        <TextField {...text("adviserLogo")} />
      </Fold>
      <Fold title={t("embed.member")}>
        {numbers(MEMBER.filter((name) => values.country || name !== "own-contribution-rate"))}
        <CheckField
          name="hasPartner"
          label={t("embed.partner")}
          checked={input.partner !== undefined}
          onChange={(isOn) =>
            set(
              "numbers",
              isOn
                ? { ...values.numbers, "partner-age": input.member.age }
                : without(values.numbers, ...PARTNER),
            )
          }
        />
        {input.partner && numbers(PARTNER)}
      </Fold>
      <Fold title={t("embed.shown")}>
        <div class="offered">
          {HIDEABLE.map((id) => (
            <CheckField
              key={id}
              name={`shown.${id}`}
              label={
                t.optional(`embed.part.${id}`) ??
                t.optional(`details.${id}`) ??
                t.optional(`${id}.title`) ??
                id
              }
              checked={!values.hidden.includes(id)}
              onChange={(isShown) =>
                set(
                  "hidden",
                  HIDEABLE.filter((it) => (it === id ? !isShown : values.hidden.includes(it))),
                )
              }
            />
          ))}
        </div>
      </Fold>
      <SchemeFields {...props} />
      <StrategyFields {...props} />
      <Fold title={calculator.t("details.fees")}>
        {numbers(values.country === "none" ? [...FEES, "flat-tax"] : FEES)}
        {lock("locksFees")}
      </Fold>
      <Fold title={calculator.t("details.market")}>
        <Segments
          {...bind("basis")}
          label={calculator.t("input.basis")}
          hint={calculator.t("hint.basis")}
          options={(["planning", "calibrated"] as const).map((value) => ({
            value,
            label: calculator.t(`option.${value}`),
          }))}
        />
        {numbers(MARKET)}
        {lock("locksMarket")}
        {values.locksMarket && (
          <CheckField
            {...bind("opensInflation")}
            label={t("embed.opensInflation")}
            hint={t("embed.opensInflation.hint")}
            checked={values.opensInflation}
          />
        )}
      </Fold>
    </>
  );
}
