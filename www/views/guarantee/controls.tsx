// Every parameter of the study, as a field.
import type { JSX } from "preact";
import { InputError } from "../../api/index.js";
import { CheckField, Fold, Segments, SelectField } from "../../ui/controls.js";
import { NumberField, type NumberKind } from "../../ui/number-field.js";
import { MAX_REGIMES, resizeRegimes, type ViewSettings } from "./settings.js";
import { useWords, type Words } from "./texts.js";

/** How each field is typed, in the groups in which they stand. */
const FIELDS = {
  member: {
    horizon: "whole",
    payoutYears: "whole",
    balance: "number",
    contribution: "number",
    livingCost: "number",
    riskAversion: "number",
  },
  flows: {
    contributionGrowth: "percent",
    livingCostGrowth: "percent",
    contributionVolatility: "percent",
    livingCostVolatility: "percent",
    contributionRateLoading: "number",
    livingCostRateLoading: "number",
  },
  rates: {
    "market.rate": "percent",
    "market.rateDrift": "number",
    "market.rateReversion": "number",
    "market.rateVolatility": "number",
    "market.rateRiskPrice": "number",
    "market.bondMaturity": "number",
  },
  prices: {
    "market.priceLevel": "number",
    "market.inflation": "percent",
    "market.priceVolatility": "percent",
    "market.priceRateLoading": "number",
    "market.inflationRiskPrice": "number",
    "market.indexedBondMaturity": "number",
  },
  regimes: { "market.stockVolatility": "percent" },
  simulation: {
    "simulation.paths": "whole",
    "simulation.rebalancesPerYear": "whole",
    "simulation.seed": "whole",
    "simulation.samplePath": "whole",
  },
} as const satisfies Record<string, Record<string, NumberKind>>;

type Group = keyof typeof FIELDS;
export type FieldName = { [G in Group]: keyof (typeof FIELDS)[G] }[Group];

const MAY_BE_NEGATIVE = /Growth|Loading|RiskPrice|inflation|^(contribution|livingCost)Volatility/;

export const REGIME_COUNTS = Array.from({ length: MAX_REGIMES }, (_, k) => String(k + 1)).map(
  (value) => ({ value, label: value }),
);

interface ControlProps {
  settings: ViewSettings;
  error?: Error;
}

export function Controls({ settings, error }: ControlProps): JSX.Element {
  const t = useWords();
  const { values } = settings;
  const fields = (group: Group): JSX.Element[] =>
    (Object.entries(FIELDS[group]) as [FieldName, NumberKind][]).map(([name, kind]) => (
      <NumberField
        key={name}
        {...settings.bind(name)}
        {...{ kind, error }}
        label={t(`guarantee.field.${name}`)}
        wide={group === "regimes"}
        signed={MAY_BE_NEGATIVE.test(name)}
        explain={({ code }) => (code === "unaffordable" ? t("guarantee.unaffordable") : undefined)}
      />
    ));
  return (
    <>
      {fields("member")}
      <Segments
        name="formula"
        label={t("guarantee.field.formula")}
        hint={t("guarantee.hint.formula")}
        value={values.formula}
        options={[
          { value: "corrected", label: t("guarantee.corrected") },
          { value: "printed", label: t("guarantee.printed") },
        ]}
        onChange={(formula) => settings.set("formula", formula)}
      />
      <Fold title={t("guarantee.fold.flows")}>{fields("flows")}</Fold>
      <Fold title={t("guarantee.fold.rates")}>{fields("rates")}</Fold>
      <Fold title={t("guarantee.fold.prices")}>{fields("prices")}</Fold>
      <Fold title={t("guarantee.fold.regimes")}>
        {fields("regimes")}
        <RegimeFields {...{ settings, error }} />
      </Fold>
      <Fold title={t("guarantee.fold.simulation")}>
        {fields("simulation")}
        <CheckField
          name="simulation.stopInDeficit"
          label={t("guarantee.field.simulation.stopInDeficit")}
          hint={t("guarantee.hint.stopInDeficit")}
          checked={values.simulation.stopInDeficit}
          onChange={(checked) => settings.set("simulation.stopInDeficit", checked)}
        />
      </Fold>
    </>
  );
}

function RegimeFields({ settings, error }: ControlProps): JSX.Element {
  const t = useWords();
  const { regimes } = settings.values;
  const places = [...regimes.returns.slice(0, MAX_REGIMES).keys()];
  const isBadSum = error instanceof InputError && error.code === "sum";
  return (
    <>
      <SelectField
        name="regimes.count"
        label={t("guarantee.regimes.count")}
        value={String(places.length)}
        options={REGIME_COUNTS}
        onChange={(count) => settings.set("regimes", resizeRegimes(regimes, Number(count)))}
      />
      {places.map((from) => {
        const chance = `regimes.probabilities[${from}]`;
        return (
          <fieldset key={from} class="regime">
            <legend>{t("guarantee.regimes.name", { number: from + 1 })}</legend>
            <div class="fields">
              <NumberField
                {...settings.bind(`regimes.returns[${from}]`)}
                label={t("guarantee.regimes.return")}
                kind="percent"
                error={error}
                signed
              />
              <NumberField
                {...settings.bind(chance)}
                label={t("guarantee.regimes.chance")}
                kind="percent"
                // Any one of the chances can put their sum right.
                error={isBadSum ? new InputError({ ...error, field: chance }) : error}
                explain={() => (isBadSum ? t("guarantee.regimes.sum") : undefined)}
              />
              {places
                .filter((to) => to !== from)
                .map((to) => (
                  <NumberField
                    key={to}
                    {...settings.bind(`regimes.transitionRates[${from}][${to}]`)}
                    label={t("guarantee.regimes.rate", { number: to + 1 })}
                    error={error}
                  />
                ))}
            </div>
          </fieldset>
        );
      })}
    </>
  );
}

/** Why there are no figures, with the field's label in place of its path where it has one. */
export function explainError(error: Error | undefined, t: Words): string | undefined {
  if (!(error instanceof InputError)) return undefined;
  if (error.code === "overflow") return t("guarantee.overflow");
  if (error.code === "sum") return t("guarantee.regimes.sum");
  if (error.code === "unaffordable")
    return t("guarantee.fixUnaffordable", { reason: error.reason });
  const field = labelOf(error.field, t);
  if (field === undefined) return undefined;
  // The field itself gives limits, in the units in which it is typed.
  const needsReason = error.code === "invalid";
  return t(needsReason ? "guarantee.fixBecause" : "guarantee.fix", { field, reason: error.reason });
}

function labelOf(path: string, t: Words): string | undefined {
  const regime = path.match(/^regimes\.\w+\[(\d)\]/)?.[1];
  if (regime !== undefined) return t("guarantee.regimes.name", { number: Number(regime) + 1 });
  const isField = Object.values(FIELDS).some((group) => Object.hasOwn(group, path));
  return isField ? t(`guarantee.field.${path as FieldName}`) : undefined;
}
