// What the view keeps in its link. The model's part has the shape of `studyGuarantee`'s input, so
// that an error's path is its field's name.
import type {
  GuaranteeFormula,
  GuaranteeInput,
  GuaranteeParameter,
  RegimeFit,
  RegimeVolatility,
} from "../../api/guarantee.js";

export const REGIME_COUNTS = [1, 2, 3, 4, 5, 6, 7, 8];
export const FORMULAS = ["corrected", "printed"] as const;

/** The paper's Table 1 and section 5. */
export const DEFAULTS = {
  horizon: 30,
  payoutYears: 20,
  balance: 5,
  contribution: 1,
  contributionGrowth: 0.03,
  contributionRateLoading: 0.05978,
  contributionVolatility: 0.13,
  livingCost: 1.5,
  livingCostGrowth: 0.022,
  livingCostRateLoading: 0.058,
  livingCostVolatility: 0.16,
  riskAversion: 0.5,
  formula: "corrected" as GuaranteeFormula,
  market: {
    rate: 0.05,
    rateDrift: 0.005,
    rateReversion: 0.07339,
    rateVolatility: 0.0854,
    rateRiskPrice: 0.00854,
    priceLevel: 1,
    inflation: 0.02,
    priceRateLoading: 0.07686,
    priceVolatility: 0.16,
    inflationRiskPrice: 0.02,
    stockVolatility: 0.4,
    bondMaturity: 20,
    indexedBondMaturity: 20,
  },
  regimes: {
    returns: [0.15, 0.07],
    transitionRates: [
      [0, 0.3],
      [0.6, 0],
    ],
    probabilities: [0.3, 0.7],
  },
  simulation: { paths: 2000, seed: 1, rebalancesPerYear: 12, samplePath: 1, stopInDeficit: false },
  show: {
    sweep: "livingCostGrowth" as GuaranteeParameter,
    weights: "median" as "median" | "path",
    rebalancing: false,
    hindsight: false,
  },
  fit: { series: "us" as "us" | "loaded", regimes: 2, volatility: "shared" as RegimeVolatility },
};

export type Values = typeof DEFAULTS;
export type Regimes = Values["regimes"];
export type Model = Omit<Values, "show" | "fit">;

export function modelOf({ show: _show, fit: _fit, ...model }: Values): Model {
  return model satisfies GuaranteeInput;
}

/** For further runs that show no single path, and so need not follow the choice of one. */
export function withSimulation(model: Model, changes: Partial<Model["simulation"]>): Model {
  return { ...model, simulation: { ...model.simulation, samplePath: 1, ...changes } };
}

/** A new regime starts as a copy of the last, with no chance today. */
export function resizeRegimes(regimes: Regimes, count: number): Regimes {
  const places = Array.from({ length: count }, (_, k) => k);
  const rate = (from: number, to: number): number =>
    from === to ? 0 : (regimes.transitionRates[from]?.[to] ?? 0.3);
  return {
    returns: places.map((k) => regimes.returns[k] ?? regimes.returns.at(-1) ?? 0),
    transitionRates: places.map((from) => places.map((to) => rate(from, to))),
    probabilities: summingToOne(places.map((k) => regimes.probabilities[k] ?? 0)),
  };
}

/** The study with a fit's market, to as many figures as a field can show. */
export function withFit(values: Values, fit: RegimeFit): Values {
  const brief = (value: number): number => Number(value.toPrecision(4));
  return {
    ...values,
    market: { ...values.market, stockVolatility: brief(fit.regimes[0]?.volatility ?? NaN) },
    regimes: {
      returns: fit.regimes.map((regime) => brief(regime.expectedReturn)),
      transitionRates: fit.transitionRates.map((row) => row.map(brief)),
      probabilities: summingToOne(fit.probabilities.map((p) => Number(p.toFixed(4)))),
    },
  };
}

/** The likeliest regime takes up what is left over. */
function summingToOne(chances: number[]): number[] {
  const likeliest = chances.indexOf(Math.max(...chances));
  const rest = 1 - chances.reduce((sum, p) => sum + p, 0);
  return chances.map((p, k) => (k === likeliest ? Number((p + rest).toFixed(12)) : p));
}
