// The parts of a plan that a host has fixed.
import { getAt, isWithin } from "../../../ui/paths.js";
import { FIELDS, fieldAt, generalPath, isPersonal, pathFor, tiedTo } from "./fields.js";

export function withImplied(given: readonly string[]): string[] {
  const shared = FIELDS.filter(({ path, forBoth }) => forBoth && isLocked(given, path));
  const locks = [...given, ...shared.map(({ path }) => pathFor("partner", path))];
  return [...new Set([...locks, ...locks.flatMap(tiedTo)])];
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
