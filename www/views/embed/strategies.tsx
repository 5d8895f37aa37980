// Choosing and renaming strategies, and defining a host's own.
import type { JSX } from "preact";
import type { CustomStrategy, StrategyId } from "../../api/calculator.js";
import { useTexts } from "../../ui/context.js";
import { Fold } from "../../ui/controls.js";
import { NumberField, type NumberKind } from "../../ui/number-field.js";
import { SmallButton } from "../calculator/sections/form.js";
import { BUILT_IN } from "../calculator/state/plan.js";
import { useWording } from "../calculator/wording.js";
import { CheckList, type FieldsProps, TextField } from "./fields.js";
import { EMBED_TEXTS } from "./texts.js";

const GLIDE = [
  { yearsLeft: 0, equities: 0.4 },
  { yearsLeft: 20, equities: 0.9 },
];
const FIRST_VALUES = { mix: { equities: 0.6, cash: 0 }, glide: { glidePath: GLIDE } };

export function StrategyFields({ settings, error }: FieldsProps): JSX.Element {
  const { values, set } = settings;
  const { offered, customStrategies, names } = values;
  const t = useTexts(EMBED_TEXTS);
  const calculator = useWording();

  function add(kind: keyof typeof FIRST_VALUES): void {
    let number = 1;
    while (customStrategies.some(({ id }) => id === `custom-${kind}-${number}`)) number++;
    const id = `custom-${kind}-${number}` as const;
    set("customStrategies", [...customStrategies, { id, ...FIRST_VALUES[kind] }]);
    set(`names.${id}`, t(`embed.own.${kind}`, { number }));
  }

  const nameField = (id: StrategyId, label: string): JSX.Element => (
    <TextField
      key={id}
      name={`names.${id}`}
      label={label}
      value={names[id] ?? ""}
      onChange={(name) => set(`names.${id}`, name || undefined)}
    />
  );

  function ownFields({ id, glidePath }: CustomStrategy, index: number): JSX.Element {
    const name = names[id] ?? calculator.name(id);
    const remove = (): void => set("customStrategies", customStrategies.toSpliced(index, 1));
    const field = (key: string, label: string, kind: NumberKind): JSX.Element => (
      <NumberField
        {...settings.bind(`customStrategies[${index}].${key}`)}
        {...{ label, kind, error }}
        optional={key.startsWith("fee")}
        wide={kind === "whole"}
      />
    );
    return (
      <fieldset key={id} class="group">
        <legend>{name}</legend>
        <div class="fields">
          {nameField(id, t("embed.own.name"))}
          {glidePath ? (
            <>
              {field("glidePath[1].equities", t("embed.own.early"), "percent")}
              {field("glidePath[0].equities", t("embed.own.late"), "percent")}
              {field("glidePath[1].yearsLeft", t("embed.own.years"), "whole")}
            </>
          ) : (
            <>
              {field("equities", t("embed.own.equities"), "percent")}
              {field("cash", t("embed.own.cash"), "percent")}
            </>
          )}
          {field("feeRate", t("input.member.feeRate"), "percent")}
          {field("feeFixed", t("scheme.assumes.feeFixed"), "money")}
          <div>
            <SmallButton onClick={remove}>{t("embed.own.remove", { name })}</SmallButton>
          </div>
        </div>
      </fieldset>
    );
  }

  return (
    <>
      <Fold title={t("embed.strategies")}>
        <CheckList
          {...{ name: "offered", all: BUILT_IN, ticked: offered, labelOf: calculator.name }}
          onChange={(ticked) => set("offered", ticked)}
        />
      </Fold>
      <Fold title={t("embed.names")}>
        {offered.map((id) => nameField(id, calculator.name(id)))}
      </Fold>
      <Fold title={t("embed.own")}>
        <p class="hint">{t("embed.own.lead")}</p>
        {customStrategies.map(ownFields)}
        <div class="actions">
          <SmallButton onClick={() => add("mix")}>{t("embed.own.addMix")}</SmallButton>
          <SmallButton onClick={() => add("glide")}>{t("embed.own.addGlide")}</SmallButton>
        </div>
      </Fold>
    </>
  );
}
