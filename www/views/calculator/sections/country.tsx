// The country, its region, and what amounts are typed by.
import type { JSX } from "preact";
import { SelectField } from "../../../ui/controls.js";
import { isRecord } from "../../../ui/paths.js";
import { COUNTRY_CODES, codeOf, factsOf } from "../state/countries.js";
import { hasTax, listOf, PERIODS, type Period } from "../state/plan.js";
import { useWording } from "../wording.js";
import { ChoiceField, useForm } from "./form.js";

export function CountryFields(): JSX.Element {
  const { editor, input, period, fixedCurrency } = useForm();
  const { t, word, countryName, language } = useWording();
  const { host, setup } = editor.store.get();
  const periods = Object.keys(PERIODS) as Period[];
  const ownRules = [input.country, host.country].find(isRecord);
  // A country's bands and pensions are in its own currency, so they cannot be labelled with another.
  const codes = COUNTRY_CODES.filter(
    (code) =>
      !fixedCurrency ||
      factsOf({ country: code })?.currency === fixedCurrency ||
      code === input.country,
  );
  const options = [
    ...codes
      .map((value) => ({ value, label: countryName(value) }))
      .sort((a, b) => a.label.localeCompare(b.label, language)),
    ...(ownRules ? [{ value: "own", label: countryName(ownRules) }] : []),
    { value: "none", label: t(hasTax(input) ? "country.none" : "country.unset") },
  ];

  function choose(choice: string): void {
    const isUnset = choice === "none" && !setup.example && !hasTax(host);
    const value = choice === "own" ? ownRules : isUnset ? undefined : choice;
    const hasOther =
      input.member.otherIncome || listOf(input.incomes).some((it) => it.kind !== "state");
    const pension = word("statePension", { ...input, country: value } as typeof input);
    const twice = hasOther && choice !== "none" ? ` ${t("twice.notice", { pension })}` : "";
    editor.apply(t("undo.country") + twice, [{ field: "country", value }]);
  }
  return (
    <div class="setting">
      {options.length > 1 && (
        <SelectField
          name="country"
          label={t("input.country")}
          value={codeOf(input.country) ?? (isRecord(input.country) ? "own" : "none")}
          options={options}
          locked={editor.isLocked("country")}
          onChange={choose}
        />
      )}
      <SelectField
        name="period"
        label={t("input.period")}
        value={period}
        options={periods.map((value) => ({ value, label: t(`every.${value}`) }))}
        onChange={(chosen) => editor.change({ period: chosen })}
      />
    </div>
  );
}

export function RegionField(): JSX.Element {
  const { editor, input } = useForm();
  const { option, language } = useWording();
  const { regions = [] } = factsOf(input) ?? {};
  const [standard = "none"] = regions;
  const value = String(input.region ?? standard);
  const options = [...new Set([standard, ...regions, value])].sort((a, b) =>
    option("region", a).localeCompare(option("region", b), language),
  );
  return (
    <ChoiceField
      {...{ path: "region", options, value, isList: true }}
      onChange={(region) => editor.set("region", regions.includes(region) ? region : undefined)}
    />
  );
}
