// The settings: those of the whole study, and those that only some questions have.
import type { JSX } from "preact";
import { useFormat } from "../../ui/context.js";
import { Choice, Field, Fields, SIGNED, SIGNED_PERCENT, Tick, useForm } from "../study-fields.js";
import { questionOf, secondMaturityOf, usesBound, usesTime, type Values } from "./settings.js";
import { useWords } from "./texts.js";

const HEADLINE = {
  funded: { kind: "percent", wide: true, slider: { min: 0.2, max: 1.5, step: 0.01 } },
  "market.rateReversion": { wide: true, slider: { min: 0.05, max: 1, step: 0.05 } },
} as const;
const MARKET = {
  "market.initialRate": SIGNED_PERCENT,
  "market.rateMean": SIGNED_PERCENT,
  "market.rateVolatility": "percent",
  "market.equityVolatility": "percent",
  "market.inflationReversion": "number",
  "market.inflationVolatility": "percent",
} as const;
const KERNEL = {
  "market.kernelLoading.stock": SIGNED,
  "market.kernelLoading.rate": SIGNED,
  "market.kernelLoading.inflation": SIGNED,
};
const PRICES = {
  "market.priceLoading.stock": SIGNED_PERCENT,
  "market.priceLoading.rate": SIGNED_PERCENT,
  "market.priceLoading.inflation": SIGNED_PERCENT,
  "market.priceVolatility": { kind: "percent", optional: true },
} as const;
const CORRELATION = {
  "market.correlation.stockRate": SIGNED,
  "market.correlation.rateInflation": SIGNED,
  "market.correlation.stockInflation": SIGNED,
};
const BONDS = ["nominal", "indexed"];

export function Controls(): JSX.Element {
  const [t, format] = [useWords(), useFormat()];
  const { secondBond } = useForm<Values>().values.assets;
  const usualMaturity = format.number(secondMaturityOf({ secondBond }));
  const sahara = (key: "saharaA" | "saharaB"): JSX.Element[] =>
    (["alpha", "beta", "threshold"] as const).map((part) => (
      <Field
        key={part}
        path={`preferences.${key}.${part}`}
        label={t(`field.${part}`, { name: t(`name.${key}`) })}
        {...(part === "threshold" && { ...SIGNED_PERCENT, wide: true })}
      />
    ));
  return (
    <>
      <Fields of={HEADLINE} />
      <Fields fold="preferences" of={{ "preferences.power.gamma": { wide: true } }}>
        {sahara("saharaA")}
        {sahara("saharaB")}
      </Fields>
      <Fields fold="plan" of={{ horizon: "whole", payoutYears: "whole" }}>
        <Choice path="assets.secondBond" among={BONDS} />
        <Field path="assets.firstMaturity" />
        <Field path="assets.secondMaturity" optional placeholder={usualMaturity} />
      </Fields>
      <Fields fold="market" of={MARKET} />
      <Fields fold="kernel" of={KERNEL} />
      <Fields fold="prices" of={PRICES} />
      <Fields fold="correlation" of={CORRELATION} />
    </>
  );
}

export function QuestionFields(): JSX.Element | null {
  const [{ values }, format] = [useForm<Values>(), useFormat()];
  const question = questionOf(values);
  if (!usesTime(values) && !usesBound(values) && question !== "benchmark") return null;
  const halfway = Number.isFinite(values.horizon) ? format.significant(values.horizon / 2) : "";
  const time = <Field path="time" optional placeholder={halfway} />;
  const slider = { min: 0, max: 1, step: 0.01 };
  return (
    <div class="fields">
      {question === "holdings" && (
        <div class="columns small">
          <Choice path="assets.secondBond" name="heldBond" among={BONDS} />
          <Choice path="holdingsBy" among={["ratio", "year"]} />
          {time}
        </div>
      )}
      {question === "preferences" && time}
      {question === "benchmark" && <Field path="preferences.bolder.gamma" />}
      {question === "benchmark" && <Field path="preferences.warier.gamma" />}
      {usesBound(values) && <Field path="lowerBound" {...SIGNED_PERCENT} slider={slider} />}
      {usesBound(values) && <Tick path="keepBound" />}
    </div>
  );
}
