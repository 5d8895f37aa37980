// What the figures leave out that could matter to this household.
import type { JSX } from "preact";
import { useTexts } from "../../../ui/context.js";
import { clip } from "../../../ui/format.js";
import { isRetiringNow } from "../state/plan.js";
import { omissionsFor } from "./omissions.js";
import type { Outcome } from "./outcome.js";
import { useRules } from "./rules.js";

/** A rule file from a link may list anything. */
const MOST_OMISSIONS = 12;
const LONGEST_OMISSION = 240;

export function LeftOut({ outcome: { input } }: { outcome: Outcome }): JSX.Element {
  const t = useTexts();
  const lines = [
    ...omissionsFor(input, useRules(input))
      .slice(0, MOST_OMISSIONS)
      .map(({ id, text }) => t.optional(`omission.${id}`) ?? clip(text, LONGEST_OMISSION)),
    input.country === undefined && t("leftOut.noCountry"),
    t("leftOut.always"),
    !isRetiringNow(input) && t("leftOut.working"),
  ].filter((line) => line !== false);
  return (
    <ul class="hint basis">
      {lines.map((line) => (
        <li key={line}>{line}</li>
      ))}
    </ul>
  );
}
