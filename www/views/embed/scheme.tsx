// Choosing a regulator's scheme, and what a host must supply for it.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { MAX_FILE_BYTES, readLifeTables } from "../../api/data.js";
import { useTexts } from "../../ui/context.js";
import { Fold, Message, SelectField } from "../../ui/controls.js";
import { NumberField } from "../../ui/number-field.js";
import { InputError } from "../../worker/errors.js";
import { kindOfSetting, SCHEMES } from "../calculator/scheme/schemes.js";
import { type FieldsProps, useFields } from "./fields.js";
import { schemeOf, schemesFor } from "./settings.js";
import { EMBED_TEXTS } from "./texts.js";

const FUNDS = ["Defensive", "Conservative", "Balanced", "Growth", "Aggressive"];

export function SchemeFields({ settings, error }: FieldsProps): JSX.Element {
  const { values } = settings;
  const t = useTexts(EMBED_TEXTS);
  const { choice } = useFields(settings);
  const scheme = schemeOf(values);
  const names = scheme ? SCHEMES[scheme].settings : [];
  return (
    <Fold title={t("embed.illustration")}>
      {choice("scheme", ["none", ...schemesFor(values.country)], String, {
        value: scheme ?? "none",
        onChange(scheme) {
          const first = scheme === "kiwisaver" ? ({ fund: "balanced" } as const) : {};
          settings.replace({ ...values, scheme, settings: first });
        },
      })}
      {names.map((name) => {
        const [kind, label] = [kindOfSetting(name), t.optional(`embed.setting.${name}`)];
        if (!label) return null;
        const bound = settings.bind(`settings.${name}`);
        return kind === "word" ? (
          <SelectField
            {...{ name: "settings.fund", label, value: values.settings.fund ?? "" }}
            options={FUNDS.map((label) => ({ value: label.toLowerCase(), label }))}
            onChange={(fund) => settings.set("settings.fund", fund)}
          />
        ) : (
          <NumberField key={name} {...{ ...bound, kind, label, error }} optional />
        );
      })}
      {names.includes("interestRate") && <TableField {...{ settings, error }} />}
    </Fold>
  );
}

function TableField({ settings, error }: FieldsProps): JSX.Element {
  const t = useTexts(EMBED_TEXTS);
  const [fault, setFault] = useState<string>();
  const { table } = settings.values.settings;
  async function read(file: File): Promise<void> {
    try {
      const bytes = new Uint8Array(await file.slice(0, MAX_FILE_BYTES + 1).arrayBuffer());
      const [found, ...others] = await readLifeTables(bytes);
      setFault(others.length > 0 ? t("embed.table.several") : undefined);
      if (others.length === 0) settings.set("settings.table", found?.table);
    } catch (error) {
      setFault((error as Error).message);
    }
  }
  const isRefused = error instanceof InputError && error.field.startsWith("settings.table");
  const ages = table && { from: table.fromAge ?? 0, count: table.qx?.length };
  return (
    <div class="field wide">
      <label>
        {t("embed.table")}
        <input
          type="file"
          name="settings.table"
          onChange={({ currentTarget: { files } }) => files?.[0] && read(files[0])}
        />
      </label>
      <Message
        text={fault ?? (isRefused ? t(table ? "embed.table.short" : "embed.table.missing") : "")}
      />
      <p class="hint">{ages ? t("embed.table.loaded", ages) : t("embed.table.hint")}</p>
    </div>
  );
}
