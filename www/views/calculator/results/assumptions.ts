// Every input that bears on the chosen strategy's figures, in words.
import { type SummaryLine, summarise } from "../sections/input-summary.js";
import type { Wording } from "../wording.js";
import type { Outcome } from "./outcome.js";

export function assumptionsOf({ input, chosenId }: Outcome, wording: Wording): SummaryLine[] {
  const applies = ({ path, value }: SummaryLine): boolean =>
    value !== "" && (!path.startsWith("strategySettings.") || path.includes(`.${chosenId}.`));
  const strategy = {
    path: "strategy",
    section: wording.t("basics.title"),
    label: wording.t("answer.strategy"),
    value: wording.name(chosenId),
  };
  return [strategy, ...summarise(input, wording, chosenId).filter(applies)];
}
