// What is wrong with an input, or looks it, in the member's words and at the member's field.
import { InputError } from "../../../worker/errors.js";
import { valueAt } from "../state/edits.js";
import { hasTax, PEOPLE, PERIODS, type Period } from "../state/plan.js";
import type { EditorState } from "../state/plan-editor.js";
import type { Wording } from "../wording.js";

/** Undefined for a fault that any field can word, such as a value out of range. */
export function explain(
  error: InputError,
  isCouple: boolean,
  wording: Wording,
): string | undefined {
  const { t, typed, format } = wording;
  const { field, code, min = 0, max = 0 } = error;
  const limits = { min: format.number(min), max: format.number(max) };
  switch (code) {
    case "belowAge":
      return t(field.startsWith("partner.") ? "error.partnerBelowAge" : "error.belowAge", limits);
    case "notAboveRetirement":
      return t(isCouple ? "error.notAboveRetirements" : "error.notAboveRetirement", limits);
    case "aboveTotal":
      return t("error.aboveTotal", { max: typed(field, max) });
    default:
      return t.optional(`error.${code}`, limits);
  }
}

/** The model knows the whole contribution and the person's part, but the form has the employer's. */
export function atItsField(error: Error | undefined, state: EditorState): Error | undefined {
  const { input } = state.plan;
  if (!(error instanceof InputError) || !hasTax(input)) return error;
  const who = PEOPLE.find((who) =>
    new RegExp(`^${who}.(ownC|c)ontributionRate$`).test(error.field),
  );
  if (!who) return error;
  const paths = [`${who}.ownContributionRate`, `${who}.employerContributionRate`] as const;
  const [own = 0, employers = 0] = paths.map((path) => valueAt(state, input, path) as number);
  const isOwn = !(own >= 0) || (employers >= 0 && own > employers);
  if (own >= 0 && employers >= 0 && error.field === paths[0]) return error;
  const max = Number(
    Math.max(
      0,
      (error.code === "range" ? (error.max ?? 1) : 1) - Math.max(0, (isOwn ? employers : own) || 0),
    ).toFixed(10),
  );
  return new InputError({
    field: paths[isOwn ? 0 : 1],
    reason: error.reason,
    code: "range",
    min: 0,
    max,
  });
}

/**
 * The periods by which an unlikely amount would be likely. Undefined if there is nothing to ask.
 * `yearly` and `likely` are in ordinary salaries, and the amount was typed by `period`.
 */
export function periodsMeant(
  yearly: number,
  period: Period,
  [least, most]: [number, number],
): Exclude<Period, "fortnight">[] | undefined {
  const isLikely = (amount: number): boolean => amount >= least && amount <= most;
  if (!(yearly > 0) || isLikely(yearly)) return undefined;
  const meant = (["year", "month", "week"] as const).filter((other) =>
    isLikely((yearly / PERIODS[period]) * PERIODS[other]),
  );
  const isAbsurd = yearly < least / 8 || yearly > most * 6;
  return meant.length > 0 || isAbsurd ? meant : undefined;
}
