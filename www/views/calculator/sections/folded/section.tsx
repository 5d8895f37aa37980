// A section's rows, and what it says before them.
import type { ComponentChildren, JSX } from "preact";
import type { StrategyId } from "../../../../api/calculator.js";
import { SelectField } from "../../../../ui/controls.js";
import { getAt, isSame, overlay } from "../../../../ui/paths.js";
import history from "../../history-presets.json";
import { CURRENCIES, factsOf } from "../../state/countries.js";
import { INHERIT, settingsOf } from "../../state/edits.js";
import { entryFields, fieldsOf, isPersonal, type Row, type Section } from "../../state/fields.js";
import { PEOPLE } from "../../state/plan.js";
import { useWording } from "../../wording.js";
import { useForm } from "../form.js";
import { incomeIndex } from "../income-amount.js";
import { Rows } from "../rows.js";
import { CONTROLS, TargetKind } from "./controls.js";
import { LIST_CONTROLS } from "./lists.js";

const HEADINGS = { member: "partner.you", partner: "partner.title" } as const;
const controls = { ...CONTROLS, ...LIST_CONTROLS };

export function SectionFields(props: { name: Section; compoundReturn?: number }): JSX.Element {
  const { name, compoundReturn } = props;
  const { input } = useForm();
  const { t, format, name: strategyName } = useWording();
  const lead = t.optional(`lead.${name}`);
  // Neighbouring rows about the same thing stand together, under one heading.
  const groups: { of: string; rows: Row[] }[] = [];
  for (const row of fieldsOf(name)) {
    const strategy = /^strategySettings\.(\w+)/.exec(row.path)?.[1];
    const isPartners = row.path.startsWith("partner.");
    const of =
      isPersonal(row) && name !== "incomes" ? "each" : isPartners ? "partner" : (strategy ?? "");
    if (groups.at(-1)?.of !== of) groups.push({ of, rows: [] });
    groups.at(-1)?.rows.push(row);
  }
  function draw({ of, rows }: (typeof groups)[number]): ComponentChildren {
    if (of === "each") {
      const people = PEOPLE.filter((who) => input[who]);
      return people.map((who) => (
        <Rows key={who} {...{ rows, controls, who }} title={t(HEADINGS[who])} />
      ));
    }
    const title = of === "partner" ? t("partner.title") : of && strategyName(of as StrategyId);
    return <Rows {...{ rows, controls, title }} />;
  }
  return (
    <>
      {lead && <p class="hint">{lead}</p>}
      {name === "target" && <TargetKind />}
      {name === "statePension" && (input.country ? <Forecast /> : <OwnPensions />)}
      {name === "market" && <MarketPreset />}
      {groups.map(draw)}
      {name === "incomes" && input.partner && (
        <Rows rows={fieldsOf(name).filter(isPersonal)} controls={controls} who="partner" />
      )}
      {name === "market" && (
        <>
          <Currency />
          <p class="hint">
            {compoundReturn !== undefined &&
              `${t("market.compound", { rate: format.percent(compoundReturn, 1) })} `}
            {t("market.source")}
          </p>
        </>
      )}
    </>
  );
}

function Forecast(): JSX.Element {
  const { editor, input } = useForm();
  const { t } = useWording();
  // Rules that came in a link or a file may not send the member anywhere.
  const facts = factsOf(input);
  const isTrusted = facts?.code || isSame(input.country, editor.store.get().host.country);
  const address = isTrusted ? String(facts?.forecastUrl) : "";
  const site = /^https:\/\/(?:www\.)?([^/?#]+)/.exec(address)?.[1];
  return (
    <>
      <p class="hint">{t("pension.lead")}</p>
      {site && (
        <p class="hint">
          {t("pension.where")}{" "}
          <a href={address} target="_blank" rel="noreferrer">
            {site}
          </a>
        </p>
      )}
    </>
  );
}

const PENSION_TERMS = entryFields("incomes").filter(({ path }) => /toAge|index|taxable/.test(path));

/** Without a country, a state pension is one of the incomes. Its amount and age are on the first screen. */
function OwnPensions(): ComponentChildren {
  const { input } = useForm();
  const { t } = useWording();
  return PEOPLE.map((who) => {
    const entry = `incomes[${incomeIndex(input, "state", who)}]`;
    const rows = getAt(input, entry) ? PENSION_TERMS : [];
    return <Rows key={who} {...{ rows, controls, who, entry }} title={t(HEADINGS[who])} />;
  });
}

function MarketPreset(): JSX.Element | null {
  const { editor, input } = useForm();
  const { t } = useWording();
  const state = editor.store.get();
  const standard = state.start.market;
  const presets = [
    { value: "standard", label: t("market.standard"), market: standard },
    ...Object.entries(history).map(([value, { from, to, market }]) => ({
      value,
      label: t.optional(`market.${value}`, { from, to }) ?? value,
      market: overlay(standard, market),
    })),
  ];
  const preset = presets.find(({ market }) => isSame(market, input.market))?.value;
  function startFrom(chosen: string): void {
    const market =
      chosen === "standard" ? INHERIT : presets.find((it) => it.value === chosen)?.market;
    editor.apply(t("undo.market"), settingsOf({ market }));
  }
  return state.locks.some((lock) => lock.startsWith("market")) ? null : (
    <SelectField
      name="market"
      label={t("market.preset")}
      hint={preset && preset !== "standard" ? t("market.history") : undefined}
      value={preset ?? "own"}
      options={preset ? presets : [...presets, { value: "own", label: t("market.own") }]}
      onChange={startFrom}
    />
  );
}

function Currency(): JSX.Element | null {
  const { editor, input, fixedCurrency } = useForm();
  const { t, format } = useWording();
  const currencies = new Set(["", ...CURRENCIES, format.currency ?? ""]);
  return fixedCurrency !== undefined || factsOf(input)?.currency ? null : (
    <SelectField
      name="currency"
      label={t("input.currency")}
      hint={t("hint.currency")}
      value={format.currency ?? ""}
      options={[...currencies].map((value) => ({ value, label: value || t("option.noCurrency") }))}
      onChange={(currency) => editor.change({ currency })}
    />
  );
}
