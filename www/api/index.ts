// The functions of the package.
export type { RunOptions } from "../worker/engine.js";
export { EngineError, InputError } from "../worker/errors.js";
export { type Configuration, configure, type WasmFile } from "../worker/locations.js";
// The types that more than one module declares.
export type {
  Assumptions,
  Basis,
  CareerPeriod,
  Index,
  LifeAnnuity,
  MortalityTable,
  Percentiles,
  Sex,
} from "./calculator.js";
export * from "./calculator.js";
export type { Table } from "./data.js";
export * from "./data.js";
export * from "./guarantee.js";
export * from "./illustration.js";
export * from "./recovery.js";
export type {
  Convergence,
  HistoryInput,
  MarketEstimate,
  MarketEstimateInput,
  MarketPrior,
  Moments,
  PosteriorInterval,
  RiskySeries,
  SamplerInput,
  ShippedHistory,
  YearlyHistory,
  YearMoments,
} from "./target-benefit.js";
export * from "./target-benefit.js";
