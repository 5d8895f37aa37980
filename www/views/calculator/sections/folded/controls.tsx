// The folded fields that do more than set the value at their path.
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { LifeAnnuity } from "../../../../api/calculator.js";
import { getAt } from "../../../../ui/paths.js";
import { COUNTRY_CODES, countryOfLocale, factsOf } from "../../state/countries.js";
import { exampleOf } from "../../state/examples.js";
import { useWording } from "../../wording.js";
import { RegionField } from "../country.js";
import { ChoiceField, InputField, SwitchField, useForm, useSuggestedTarget } from "../form.js";
import { strategyFee } from "../input-summary.js";
import type { ControlProps, Controls } from "../rows.js";

const TABLES = COUNTRY_CODES.filter((country) => factsOf({ country })?.hasLifeTable);

/** The last value that was given, so that switching something off and on again loses nothing. */
function useLast<Value>(value: Value | undefined): Value | undefined {
  const last = useRef(value);
  if (value) last.current = value;
  return last.current;
}

export function TargetKind(): JSX.Element {
  const { editor, input } = useForm();
  const { t } = useWording();
  const { targetRate, targetIncome } = input.member;
  const suggested = useSuggestedTarget();
  const starts: Record<string, number | undefined> = {
    targetRate: useLast(targetRate) ?? exampleOf("none").member.targetRate,
    targetIncome: useLast(targetIncome) ?? suggested,
  };
  // A host's input may hold both, which the model refuses: then neither is shown as chosen.
  const other = targetRate === undefined ? "targetIncome" : "";
  return (
    <ChoiceField
      path="targetKind"
      label={t("target.kind")}
      options={Object.keys(starts)}
      value={targetIncome === undefined ? "targetRate" : other}
      locked={editor.isLocked("member.targetRate")}
      hint={input.partner && t("target.coupleHint")}
      onChange={(kind) => editor.set(`member.${kind}`, starts[kind])}
    />
  );
}

function Fee({ path }: ControlProps): JSX.Element {
  const { input, chosenId } = useForm();
  const { t, name } = useWording();
  const value = strategyFee(input, chosenId, path);
  const lockedHint = chosenId && t("fees.ofStrategy", { name: name(chosenId) });
  return (
    <InputField path={path} {...(value !== undefined && { value, locked: true, lockedHint })} />
  );
}

/** A partner's life table is the member's until one of its fields is changed. */
function LifeTable({ path }: ControlProps): JSX.Element {
  const { editor, input } = useForm();
  const { t } = useWording();
  const owner = path.replace(".country", "");
  const life = (getAt(input, owner) ?? input.payout?.life ?? {}) as LifeAnnuity;
  const { table: inUse, country = TABLES.find((code) => code === input.country), ...rest } = life;
  const table = useLast(inUse);
  const value = inUse ? "table" : (country ?? "standard");
  const source = (choice: string): object =>
    choice === "table" ? { table } : TABLES.includes(choice) ? { country: choice } : {};
  return (
    <ChoiceField
      {...{ path, value, isList: true }}
      options={[...new Set([...TABLES, value, ...(table ? ["table"] : [])])]}
      hint={t("hint.payout.life.country")}
      onChange={(choice) => editor.choose(owner, { ...rest, ...source(choice) })}
    />
  );
}

export const CONTROLS: Controls = {
  region: RegionField,
  "member.feeRate": Fee,
  "member.feeFixed": Fee,
  "payout.life.country": LifeTable,
  "partner.life.country": LifeTable,

  "member.targetRate"({ path }) {
    const { input, defaults } = useForm();
    const { t } = useWording();
    const isNet = (input.member.targetBasis ?? defaults["member.targetBasis"]) === "net";
    const value = input.member.targetRate ?? (defaults[path] as number);
    return (
      <InputField
        {...{ path, value }}
        optional={false}
        {...(isNet && { label: t("target.netRate") })}
      />
    );
  },

  "member.statePension"({ path }) {
    const { editor, input } = useForm();
    const last = useLast(getAt(input, path));
    return (
      <SwitchField path={path} onChange={(isOn) => editor.set(path, isOn && (last || undefined))} />
    );
  },

  "payout.life"({ path }) {
    const { editor, input } = useForm();
    const { format } = useWording();
    const life = input.payout?.life;
    const last = useLast(life);
    // With a country, the model takes its table.
    const near = TABLES.find((code) => code === countryOfLocale(format.locale)) ?? TABLES[0];
    const first = { sex: "unisex", ...(!input.country && { country: near }) };
    const choose = (kind: string): void =>
      editor.change(
        kind === "life"
          ? [{ field: path, value: last ?? first }]
          : [path, "partner.life"].map((field) => ({ field, value: undefined })),
      );
    return <ChoiceField path={path} value={life ? "life" : "term"} onChange={choose} />;
  },
};
