// Plans that the page's tests share, with and without a browser.
import assert from "node:assert/strict";
import { STILL } from "./results.mjs";

export const retired = (age, balance) => ({
  age,
  retirementAge: age,
  salary: 0,
  balance,
  contributionRate: 0,
});

export const withoutFees = (age, balance) => ({
  ...retired(age, balance),
  feeRate: 0,
  feeFixed: 0,
});

/** 720,000 over 30 years is 2,000 a month. */
export const PLAIN = {
  member: { ...withoutFees(60, 720_000), targetIncome: 24_000 },
  payout: { toAge: 90 },
  market: STILL,
};

export const RETIRED_RENTER = {
  country: "au",
  homeowner: false,
  member: { ...retired(74, 90_000), targetIncome: 40_000 },
};

/** 120,000 over the ten years to 70, and then 24,000 a year. */
export const BRIDGE = {
  member: { ...retired(60, 120_000), feeRate: 0, targetIncome: 18_000 },
  incomes: [{ name: "<b>Old job</b>", amount: 24_000, fromAge: 70 }],
  payout: { toAge: 90 },
  market: STILL,
};

export const COUPLE = {
  country: "uk",
  member: retired(64, 200_000),
  partner: { age: 56, retirementAge: 62, salary: 36_000, balance: 90_000, contributionRate: 0.08 },
  simulation: { paths: 500 },
};

/** The country that each locale opens on. */
export const PLACES = {
  ...{ "en-AU": "au", "en-CA": "ca", "en-NZ": "nz", "en-GB": "uk", "en-US": "us" },
  ...{ "nl-NL": "nl", "de-DE": "de", "fr-FR": "fr", "en-IE": undefined },
};

export const balanced = ({ strategies }) => strategies.find(({ id }) => id === "balanced");

export function assertNear(shown, exact, share = 0.005) {
  assert.ok(Math.abs(shown - exact) <= share * Math.abs(exact) + 0.5, `${shown} for ${exact}`);
}
