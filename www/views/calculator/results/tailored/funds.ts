// Which funds the tailored strategy may choose among on this page.
import type { StrategyId } from "../../../../api/calculator.js";
import type { Outcome } from "../outcome.js";

export const STANDARD_FUNDS: StrategyId[] = [
  "cash",
  "conservative",
  "balanced",
  "growth",
  "lifecycle",
];

/** Whether it is a mix that a member can buy. */
export const isFund = (id: StrategyId): boolean =>
  STANDARD_FUNDS.includes(id) || id.startsWith("custom-");

/** Whether the host, and not the member, says what is on offer. */
export function isHostsOffer({ input }: Outcome): boolean {
  return input.strategies !== undefined || (input.customStrategies?.length ?? 0) > 0;
}

/** With no list, it is any mix of shares and bonds in steps of 10%. */
export function fundsOnOffer(outcome: Outcome): StrategyId[] | undefined {
  const { input, ids } = outcome;
  const listed = input.strategySettings?.tailored?.funds;
  // Where it is one of the page's strategies, the card must show that same one.
  if (listed || ids.includes("tailored") || !isHostsOffer(outcome)) return listed;
  return ids.filter(isFund);
}

export function hasChoiceOfFunds(outcome: Outcome): boolean {
  return (fundsOnOffer(outcome)?.length ?? Infinity) > 1;
}
