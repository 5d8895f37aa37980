// The inputs on which the calculator is timed and checked against the baseline.

/** The reference member. */
export const member = {
  age: 35,
  retirementAge: 67,
  salary: 90_000,
  balance: 75_000,
  contributionRate: 0.12,
};
const calm = { equityVolatility: 0, rateVolatility: 0, inflationVolatility: 0, wageVolatility: 0 };

/** @type {(plan: any) => any} The model that projection.py knows: the planning basis, and no fee in retirement. */
const plain = (plan) => ({ ...plan, basis: "planning", payout: { ...plan.payout, feeRate: 0 } });

/** The plain job: the reference member from age 27, so 40 years. */
export const TIMED_PLAN = plain({ member: { ...member, age: 27 } });

const varied = {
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

export const VARIED_PLANS = Object.fromEntries(
  Object.entries(varied).map(([name, plan]) => [name, plain(plan)]),
);

const partner = { ...member, age: 32, retirementAge: 64, salary: 60_000, balance: 30_000 };

/** @type {(plan: any, drawdown: object) => any} The model that household/ knows. */
const australian = (plan, drawdown) => ({
  country: "au",
  basis: "planning",
  strategies: ["balanced"],
  ...plan,
  payout: { ...plan.payout, drawdown: { rule: "level", afterTax: true, ...drawdown } },
});

/** An Australian couple from 35 and 32 until each is 92, under the means test. */
export const TIMED_HOUSEHOLD = australian(
  { member, partner, incomes: [{ amount: 30_000, fromAge: 67, toAge: 75 }] },
  { income: 90_000 },
);

export const VARIED_HOUSEHOLDS = {
  "one person who retires at 60": australian(
    {
      member: { ...member, age: 45, retirementAge: 60, balance: 200_000 },
      strategies: ["conservative"],
      deflator: "prices",
    },
    { income: 45_000, equities: 0.7 },
  ),
  "a couple with a mortgage, an inheritance and a fixed pension": australian(
    {
      member,
      partner: { ...partner, age: 38, retirementAge: 70 },
      incomes: [{ amount: 60_000, fromAge: 70, index: "none", owner: "partner" }],
      costs: [{ amount: 30_000, fromAge: 67, toAge: 75, index: "none" }],
      oneOffs: [
        { age: 70, amount: -30_000 },
        { age: 78, amount: 300_000 },
      ],
      payout: { survivorShare: 0.6, toAge: 97 },
      strategies: ["lifecycle"],
    },
    { income: 85_000 },
  ),
};
