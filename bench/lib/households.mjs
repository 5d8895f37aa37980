// The households that the benchmark times, beside each country's example.
import { readdirSync } from "node:fs";
import { join, parse } from "node:path";
import { root } from "../../scripts/lib/shell.mjs";

export const COUNTRIES = readdirSync(join(root, "data", "rules")).map((file) => parse(file).name);

/** @type {(taxFree: number, taxable: number, contribution?: number) => object} */
const savings = (taxFree, taxable, contribution = 0) => ({
  taxFree: { balance: taxFree, contribution },
  taxable: { balance: taxable, contribution },
});

/**
 * Three years younger, on less pay, and stopping two years sooner.
 * @param {any} input
 */
export function withPartner(input) {
  const { age, retirementAge, salary, balance, contributionRate } = input.member;
  const ages = { age: age - 3, retirementAge: retirementAge - 5 };
  const partner = { ...ages, salary: 0.7 * salary, balance: balance / 2, contributionRate };
  return { ...input, partner };
}

/**
 * A couple who each have a pension account, tax-free savings and taxable savings.
 * @param {any} input
 */
export function withSixPots(input) {
  const { member, partner } = withPartner(input);
  return {
    ...input,
    member: { ...member, savings: savings(30_000, 40_000, 3_000) },
    partner: { ...partner, savings: savings(15_000, 10_000, 1_000) },
  };
}

/** @type {(balance: number, pots: object, amount: number, fromAge: number) => object} */
const retiree = (balance, pots, amount, fromAge) => ({
  age: 62,
  retirementAge: 62,
  salary: 0,
  balance,
  contributionRate: 0,
  feeRate: 0,
  savings: pots,
  statePension: { amount, fromAge },
});

/** A US couple with six pots, who have just retired. Owl can plan for them too. */
export const RETIRED_COUPLE = {
  country: "us",
  member: { ...retiree(900_000, savings(100_000, 250_000), 36_000, 70), targetIncome: 100_000 },
  partner: retiree(300_000, savings(50_000, 50_000), 21_000, 67),
  payout: { toAge: 92 },
  strategies: ["balanced"],
};

/**
 * Each adds something that makes a year harder to work out, or makes more of them. None changes the
 * number of scenarios or strategies.
 * @type {Record<string, (input: any) => any>}
 */
export const BURDENS = {
  "six pots": withSixPots,
  "a young partner": (input) => {
    const { partner = withPartner(input).partner } = input;
    return { ...input, partner: { ...partner, age: 20, retirementAge: 35 } };
  },
  "80 incomes": (input) => ({
    ...input,
    incomes: Array.from({ length: 80 }, (_, i) => ({
      amount: 400,
      fromAge: 55 + ((7 * i) % 30),
      toAge: 86 + (i % 6),
      index: ["prices", "wages", "none"][i % 3],
    })),
  }),
  costs: (input) => ({
    ...input,
    costs: [{ amount: 9_000, fromAge: 60, toAge: 75, index: "none" }],
    oneOffs: [40, 50, 70, 80].map((age, i) => ({ age, amount: i % 2 ? 60_000 : -20_000 })),
    payout: { ...input.payout, lumpSum: 0.1 },
  }),
  "stopping at 52": (input) => ({ ...input, member: { ...input.member, retirementAge: 52 } }),
  "saving from 18 to 75": (input) => ({
    ...input,
    member: { ...input.member, age: 18, retirementAge: 75 },
  }),
  "living to 120": (input) => ({ ...input, payout: { ...input.payout, toAge: 120 } }),
  renting: (input) => ({ ...input, homeowner: false }),
  "an income for life": (input) => ({ ...input, payout: { ...input.payout, life: {} } }),
};
