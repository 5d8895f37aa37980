// The regulators' schemes, as the element, Embed and the command offer them.
import type { ProjectionInput } from "../../../api/calculator.js";
import type { IllustrationInput, Scheme, SchemeSettings } from "../../../api/illustration.js";

interface SchemeFacts {
  country: string;
  /** What brings its figures back to today, if it projects any. */
  deflator?: "wages" | "prices";
  /** Those that are one number or word. */
  settings: (keyof SchemeSettings)[];
}

// biome-ignore format: a table, with one scheme to a line
export const SCHEMES: Record<Scheme, SchemeFacts> = {
  asic: { country: "au", deflator: "wages", settings: ["return", "retirementReturn", "wageGrowth", "inflation", "contributionTax", "toAge"] },
  "as-tm1": { country: "uk", deflator: "prices", settings: ["volatilityGroup", "interestRate"] },
  cobs: { country: "uk", deflator: "prices", settings: ["return", "interestRate"] },
  dol: { country: "us", settings: ["interestRate"] },
  kiwisaver: { country: "nz", deflator: "prices", settings: ["fund", "government", "voluntary", "employerRate"] },
};

export const SCHEME_NAMES = Object.keys(SCHEMES) as Scheme[];

export function kindOfSetting(name: keyof SchemeSettings): "percent" | "money" | "whole" | "word" {
  if (name === "fund") return "word";
  if (name === "government" || name === "voluntary") return "money";
  return name === "toAge" || name === "volatilityGroup" ? "whole" : "percent";
}

/** What the schemes read of the calculator's member. A custom strategy's fees replace their own. */
export function illustratedMember(
  { member, customStrategies }: ProjectionInput,
  strategy: string | undefined,
): IllustrationInput["member"] {
  const { age, retirementAge, salary, balance } = member;
  const { contributionRate, contributionAmount, contributionOffset } = member;
  const fund = customStrategies?.find(({ id }) => id === strategy);
  return {
    ...{
      age,
      retirementAge,
      salary,
      balance,
      contributionRate,
      contributionAmount,
      contributionOffset,
    },
    feeRate: fund?.feeRate ?? member.feeRate,
    feeFixed: fund?.feeFixed ?? member.feeFixed,
  };
}
