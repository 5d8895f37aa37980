// The settings: those of the whole study, and those that only some questions have.
import type { JSX } from "preact";
import { useFormat, useTexts } from "../../ui/context.js";
import { CheckField, Fold, Segments } from "../../ui/controls.js";
import { NumberField, type NumberFieldProps } from "../../ui/number-field.js";
import type { Settings } from "../study-frame.js";
import { questionOf, secondMaturityOf, usesBound, usesTime, type Values } from "./settings.js";
import { RECOVERY_TEXTS, type TextKey } from "./texts.js";

interface FieldsProps {
  settings: Settings<Values>;
  error?: Error;
}

type PathOf<Key> = Key extends `recovery.field.${infer Path}` ? Path : never;
type Look = Partial<NumberFieldProps>;

const SHOCKS = ["stock", "rate", "inflation"] as const;
const PAIRS = ["stockRate", "rateInflation", "stockInflation"] as const;

function useFields({ settings, error }: FieldsProps) {
  const t = useTexts(RECOVERY_TEXTS);
  const labelled = (path: string, label: string, look: Look = {}): JSX.Element => (
    <NumberField key={path} {...settings.bind(path)} {...{ label, error }} {...look} />
  );
  const field = (path: PathOf<TextKey>, look?: Look): JSX.Element =>
    labelled(path, t(`recovery.field.${path}`), look);
  const bonds = (
    <Segments
      label={t("recovery.field.assets.secondBond")}
      value={settings.values.assets.secondBond ?? "nominal"}
      options={[
        { value: "nominal", label: t("recovery.bonds.nominal") },
        { value: "indexed", label: t("recovery.bonds.indexed") },
      ]}
      onChange={(kind) => settings.set("assets.secondBond", kind)}
    />
  );
  return { t, labelled, field, bonds };
}

export function StudyFields(props: FieldsProps): JSX.Element {
  const { t, labelled, field, bonds } = useFields(props);
  const format = useFormat();
  const { secondBond } = props.settings.values.assets;
  const years = { unit: t("recovery.unit.years") };
  const signedPercent: Look = { kind: "percent", signed: true };
  const sahara = (key: "saharaA" | "saharaB"): JSX.Element[] =>
    (["alpha", "beta", "threshold"] as const).map((part) =>
      labelled(
        `preferences.${key}.${part}`,
        t(`recovery.field.${part}`, { name: t(`recovery.name.${key}`) }),
        part === "threshold" ? { ...signedPercent, wide: true } : {},
      ),
    );
  return (
    <>
      {field("funded", {
        kind: "percent",
        wide: true,
        slider: { min: 0.2, max: 1.5, step: 0.01 },
        hint: t("recovery.hint.funded"),
      })}
      {field("market.rateReversion", {
        wide: true,
        slider: { min: 0.05, max: 1, step: 0.05 },
        hint: t("recovery.hint.rateReversion"),
      })}
      <Fold title={t("recovery.fold.preferences")}>
        <p class="hint">{t("recovery.hint.preferences")}</p>
        {labelled("preferences.power.gamma", t("recovery.field.gamma"), { wide: true })}
        {sahara("saharaA")}
        {sahara("saharaB")}
      </Fold>
      <Fold title={t("recovery.fold.plan")}>
        {field("horizon", { kind: "whole" })}
        {field("payoutYears", { kind: "whole" })}
        {bonds}
        {field("assets.firstMaturity", years)}
        {field("assets.secondMaturity", {
          ...years,
          optional: true,
          placeholder: format.number(secondMaturityOf({ secondBond })),
        })}
      </Fold>
      <Fold title={t("recovery.fold.market")}>
        {field("market.initialRate", signedPercent)}
        {field("market.rateMean", signedPercent)}
        {field("market.rateVolatility", { kind: "percent" })}
        {field("market.equityVolatility", { kind: "percent" })}
        {field("market.inflationReversion")}
        {field("market.inflationVolatility", { kind: "percent" })}
      </Fold>
      <Fold title={t("recovery.fold.kernel")}>
        <p class="hint">{t("recovery.hint.kernel")}</p>
        {SHOCKS.map((shock) => field(`market.kernelLoading.${shock}`, { signed: true }))}
      </Fold>
      <Fold title={t("recovery.fold.prices")}>
        <p class="hint">{t("recovery.hint.prices")}</p>
        {SHOCKS.map((shock) => field(`market.priceLoading.${shock}`, signedPercent))}
        {field("market.priceVolatility", {
          kind: "percent",
          optional: true,
          placeholder: t("recovery.placeholder.priceVolatility"),
        })}
      </Fold>
      <Fold title={t("recovery.fold.correlation")}>
        {PAIRS.map((pair) => field(`market.correlation.${pair}`, { signed: true }))}
      </Fold>
    </>
  );
}

export function QuestionFields(props: FieldsProps): JSX.Element | null {
  const { t, labelled, field, bonds } = useFields(props);
  const format = useFormat();
  const { values, set } = props.settings;
  const question = questionOf(values);
  if (!usesTime(values) && !usesBound(values) && question !== "benchmark") return null;
  const time = field("time", {
    optional: true,
    placeholder: Number.isFinite(values.horizon) ? format.significant(values.horizon / 2) : "",
  });
  return (
    <div class="fields">
      {question === "holdings" && (
        <div class="columns small">
          {bonds}
          <Segments
            label={t("recovery.field.holdingsBy")}
            value={values.holdingsBy === "year" ? "year" : "ratio"}
            options={[
              { value: "ratio", label: t("recovery.holdingsBy.ratio") },
              { value: "year", label: t("recovery.holdingsBy.year") },
            ]}
            onChange={(axis) => set("holdingsBy", axis)}
          />
          {time}
        </div>
      )}
      {question === "preferences" && time}
      {question === "benchmark" &&
        (["bolder", "warier"] as const).map((name) =>
          labelled(`preferences.${name}.gamma`, t(`recovery.field.${name}`)),
        )}
      {usesBound(values) &&
        field("lowerBound", {
          kind: "percent",
          signed: true,
          slider: { min: 0, max: 1, step: 0.01 },
          explain: ({ code, max = NaN }) =>
            code === "unaffordable"
              ? t("recovery.error.unaffordable", { funded: `${format.significant(100 * max, 6)}%` })
              : undefined,
        })}
      {usesBound(values) && (
        <CheckField
          label={t("recovery.field.keepBound")}
          checked={values.keepBound}
          onChange={(checked) => set("keepBound", checked)}
        />
      )}
    </div>
  );
}
