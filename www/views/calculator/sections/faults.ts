// What is wrong with an input, or looks it, in the member's words and at the member's field.
import type { ProjectionInput } from "../../../api/calculator.js";
import { getAt } from "../../../ui/paths.js";
import { InputError } from "../../../worker/errors.js";
import { valueAt } from "../state/edits.js";
import { fieldAt } from "../state/fields.js";
import { hasTax, PERIODS, type Period } from "../state/plan.js";
import type { EditorState } from "../state/plan-editor.js";
import type { Wording } from "../wording.js";

/** Undefined for a fault that any field can word, such as a value out of range. */
export function explain(
  { field, code, min = 0, max = 0 }: InputError,
  input: ProjectionInput,
  { t, typed, format }: Wording,
): string | undefined {
  const value = Number(getAt(input, field));
  if (code === "whole" && fieldAt(field)?.kind === "age" && value % 1) {
    return t("error.wholeYears", { years: Math.floor(Math.abs(value)) });
  }
  if (code === "aboveTotal") return t("error.aboveTotal", { max: typed(field, max) });
  const ofCouple = {
    belowAge: field.startsWith("partner.") && "partnerBelowAge",
    notAboveRetirement: input.partner && "notAboveRetirements",
  }[code];
  const limits = { min: format.number(min), max: format.number(max) };
  return t.optional(`error.${ofCouple || code}`, limits);
}

/** The model knows the whole contribution and the person's part, but the form has the employer's. */
export function atItsField(error: Error | undefined, state: EditorState): Error | undefined {
  const { input } = state.plan;
  if (!(error instanceof InputError) || !hasTax(input)) return error;
  const who = /^(\w+)\.(ownC|c)ontributionRate$/.exec(error.field)?.[1];
  if (!who) return error;
  const paths = [`${who}.ownContributionRate`, `${who}.employerContributionRate`] as const;
  const [own = 0, employers = 0] = paths.map((path) => valueAt(state, input, path) as number);
  if (own >= 0 && employers >= 0 && error.field === paths[0]) return error;
  const isOwn = !(own >= 0) || (employers >= 0 && own > employers);
  const other = Math.max(0, (isOwn ? employers : own) || 0);
  const max = Number(Math.max(0, 1 - other).toFixed(10));
  const [field, { reason }] = [paths[isOwn ? 0 : 1], error];
  return new InputError({ field, reason, code: "range", min: 0, max });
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
