// The parts of a plan that a host has fixed.
import { getAt, isWithin } from "../../../ui/paths.js";
import { FIELDS, fieldAt, generalPath, isPersonal, pathFor } from "./fields.js";

/** A lock on the left would mean nothing if the member could still change what is on the right. */
const IMPLIED: Record<string, string[]> = {
  market: ["basis"],
  "member.targetRate": ["member.targetIncome", "member.targetBasis"],
  "member.targetIncome": ["member.targetRate", "member.targetBasis"],
  flatTax: ["country", "retirementTax"],
  region: ["country"],
};

/** The same, for each person. */
const IMPLIED_FOR_PERSON: Record<string, string[]> = {
  "member.contributionRate": ["member.ownContributionRate", "member.employerContributionRate"],
  "member.retirementAge": ["member.retired"],
};

export function withImplied(given: readonly string[]): string[] {
  const shared = FIELDS.filter(({ path, forBoth }) => forBoth && isLocked(given, path));
  const locks = [...given, ...shared.map(({ path }) => pathFor("partner", path))];
  const implied = locks.flatMap((lock) => {
    const who = lock.startsWith("partner.") ? "partner" : "member";
    const personal = IMPLIED_FOR_PERSON[generalPath(lock)] ?? [];
    return [...(IMPLIED[lock] ?? []), ...personal.map((path) => pathFor(who, path))];
  });
  return [...new Set([...locks, ...implied])];
}

/** A lock on a path covers all that lies under it. */
export function isLocked(locks: readonly string[], path: string): boolean {
  return locks.some((lock) => isWithin(path, lock));
}

/** Whether a host may lock this path: an input, or a part that holds some. */
export function isLockable(path: string): boolean {
  const field = fieldAt(path);
  if (field && path.startsWith("partner.")) return isPersonal(field) || field.path === path;
  const paths = [...FIELDS.map((field) => field.path), "partner", "strategies", "customStrategies"];
  return paths.some((known) => isWithin(known, generalPath(path)));
}

/** What a member may do without. A lock inside one does not bring it back. */
export function isLeftOut(input: object, lock: string): boolean {
  const isOff = (part: string): boolean =>
    part.endsWith("statePension") ? getAt(input, part) === false : !getAt(input, part);
  return ["partner", "payout.drawdown", "member.statePension", "partner.statePension"].some(
    (part) => lock.startsWith(`${part}.`) && isOff(part),
  );
}
