// What a plan starts from. Rust worked all of it out at build time.
import type { Assumptions, Basis, ProjectionInput } from "../../../api/calculator.js";
import generated from "../../../generated/example.json";
import { setAt } from "../../../ui/paths.js";
import { ordinarySalary } from "./countries.js";

const { input, examples, markets } = generated as unknown as {
  input: ProjectionInput;
  examples: Record<string, ProjectionInput>;
  markets: Record<string, Assumptions>;
};

/** One account with no tax and no state pension, for a host that names no country. */
export const ACCOUNT_ONLY = setAt(input, "payout.toAge", undefined);

export function marketOf(basis: Basis | undefined): Assumptions | undefined {
  return basis && Object.hasOwn(markets, basis) ? markets[basis] : input.market;
}

/** `name` is a country's code, or "none", whose example is scaled to suit the currency. */
export function exampleOf(name: string | undefined, currency?: string): ProjectionInput {
  const example = examples[name ?? ""] ?? ACCOUNT_ONLY;
  const salary = name === "none" && ordinarySalary(currency);
  if (!salary) return example;
  const scale = (amount: number): number =>
    Number(((amount * salary) / example.member.salary).toPrecision(2));
  return {
    ...example,
    member: { ...example.member, salary, balance: scale(example.member.balance) },
    incomes: example.incomes?.map((income) => ({ ...income, amount: scale(income.amount) })),
  };
}
