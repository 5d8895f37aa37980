// The inputs on which `project` is timed and checked against the baseline.

const member = {
  age: 35,
  retirementAge: 67,
  salary: 90_000,
  balance: 75_000,
  contributionRate: 0.12,
};
const calm = { equityVolatility: 0, rateVolatility: 0, inflationVolatility: 0, wageVolatility: 0 };

/** The reference member from age 27: 40 years. */
export const TIMED_PLAN = { member: { ...member, age: 27 } };

export const VARIED_PLANS = {
  "retiring now": { member: { ...member, age: 67, balance: 600_000, otherIncome: 12_000 } },
  "one year left": { member: { ...member, age: 66, balance: 700_000 } },
  "five years left and a short payout": {
    member: { ...member, age: 62, balance: 250_000, targetRate: 0.8 },
    payout: { toAge: 72 },
  },
  "sixty years from nothing": {
    member: { ...member, age: 15, retirementAge: 75, balance: 0, contributionRate: 0.08 },
    payout: { toAge: 105 },
  },
  "other income that follows wages, and tax": {
    member: { ...member, otherIncome: 20_000, targetRate: 0.6, contributionTax: 0.15 },
  },
  "other income that follows prices, in today's prices": {
    member: { ...member, otherIncome: 28_000, otherIncomeIndex: "prices", targetRate: 0.55 },
    deflator: "prices",
  },
  "other income above the target": { member: { ...member, age: 50, otherIncome: 40_000 } },
  "high fees": { member: { ...member, feeRate: 0.025, feeFixed: 900, contributionTax: 0.3 } },
  "a fixed fee that empties the account": {
    member: { ...member, balance: 9_000, contributionRate: 0, feeFixed: 500 },
    deflator: "prices",
  },
  "high volatilities": {
    member,
    market: {
      equityVolatility: 0.4,
      rateVolatility: 0.03,
      inflationVolatility: 0.03,
      wageVolatility: 0.06,
    },
  },
  "no volatility": { member: { ...member, feeFixed: 100 }, market: calm },
  "only the real rate varies": { member, market: { ...calm, rateVolatility: 0.02 } },
  "equities below cash": { member, market: { equityReturn: 0.02, cashReturn: 0.04 } },
  "high inflation and falling real wages": {
    member: { ...member, age: 45 },
    market: {
      inflation: 0.09,
      wageGrowth: 0.07,
      cashReturn: 0.08,
      equityReturn: 0.14,
      termPremium: 0.02,
    },
    deflator: "prices",
  },
};
