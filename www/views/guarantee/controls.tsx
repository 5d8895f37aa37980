// Every parameter of the study, as a field.
import type { JSX } from "preact";
import { InputError } from "../../api/index.js";
import { SelectField } from "../../ui/controls.js";
import { Choice, Field, Fields, SIGNED, SIGNED_PERCENT, Tick, useForm } from "../study-fields.js";
import { FORMULAS, REGIME_COUNTS, resizeRegimes, type Values } from "./settings.js";
import { useWords } from "./texts.js";

const MEMBER = {
  horizon: "whole",
  payoutYears: "whole",
  balance: "number",
  contribution: "number",
  livingCost: "number",
  riskAversion: "number",
} as const;
const FLOWS = {
  contributionGrowth: SIGNED_PERCENT,
  livingCostGrowth: SIGNED_PERCENT,
  contributionVolatility: SIGNED_PERCENT,
  livingCostVolatility: SIGNED_PERCENT,
  contributionRateLoading: SIGNED,
  livingCostRateLoading: SIGNED,
};
const RATES = {
  "market.rate": "percent",
  "market.rateDrift": "number",
  "market.rateReversion": "number",
  "market.rateVolatility": "number",
  "market.rateRiskPrice": SIGNED,
  "market.bondMaturity": "number",
} as const;
const PRICES = {
  "market.priceLevel": "number",
  "market.inflation": SIGNED_PERCENT,
  "market.priceVolatility": "percent",
  "market.priceRateLoading": SIGNED,
  "market.inflationRiskPrice": SIGNED,
  "market.indexedBondMaturity": "number",
} as const;
const SIMULATION = {
  "simulation.paths": "whole",
  "simulation.rebalancesPerYear": "whole",
  "simulation.seed": "whole",
  "simulation.samplePath": "whole",
} as const;

export function Controls(): JSX.Element {
  const t = useWords();
  return (
    <>
      <Fields of={MEMBER} />
      <Choice path="formula" among={FORMULAS} labelOf={t} />
      <Fields fold="flows" of={FLOWS} />
      <Fields fold="rates" of={RATES} />
      <Fields fold="prices" of={PRICES} />
      <Fields fold="regimes" of={{ "market.stockVolatility": { kind: "percent", wide: true } }}>
        <RegimeFields />
      </Fields>
      <Fields fold="simulation" of={SIMULATION}>
        <Tick path="simulation.stopInDeficit" />
      </Fields>
    </>
  );
}

function RegimeFields(): JSX.Element {
  const [t, { values, set, error }] = [useWords(), useForm<Values>()];
  const places = [...values.regimes.returns.slice(0, REGIME_COUNTS.length).keys()];
  // Any one of the chances can put their sum right.
  const badSumAt = (field: string) =>
    error instanceof InputError &&
    error.code === "sum" && {
      error: new InputError({ ...error, field }),
      explain: () => t("error.sum"),
    };
  const regime = (from: number): JSX.Element => {
    const chance = `regimes.probabilities[${from}]`;
    const rate = (to: number): JSX.Element => (
      <Field
        key={to}
        path={`regimes.transitionRates[${from}][${to}]`}
        label={t("regimes.rate", { number: to + 1 })}
      />
    );
    return (
      <fieldset key={from} class="regime">
        <legend>{t("regimes.name", { number: from + 1 })}</legend>
        <div class="fields">
          <Field
            path={`regimes.returns[${from}]`}
            label={t("regimes.return")}
            {...SIGNED_PERCENT}
          />
          <Field path={chance} label={t("regimes.chance")} kind="percent" {...badSumAt(chance)} />
          {places.filter((to) => to !== from).map(rate)}
        </div>
      </fieldset>
    );
  };
  return (
    <>
      <SelectField
        name="regimes.count"
        label={t("regimes.count")}
        value={String(places.length)}
        options={REGIME_COUNTS.map(String).map((value) => ({ value, label: value }))}
        onChange={(count) => set("regimes", resizeRegimes(values.regimes, Number(count)))}
      />
      {places.map(regime)}
    </>
  );
}
