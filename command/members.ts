// One member's request: the row's cells, laid over what all members share.
import type { RecordRow } from "../www/api/data.js";
import { getAt, setAt } from "../www/ui/paths.js";
import { hasTax } from "../www/views/calculator/state/plan.js";
import type { Column } from "./columns.js";
import { RowError } from "./errors.js";
import type { Request } from "./plan.js";

/** An empty cell for one of these never takes the plan's value, which is someone else's. */
const PERSONAL = /^(member|partner)\.(age|salary|balance)$/;
/** A spreadsheet's accounting format writes nothing as a dash. */
const EMPTY = /^[\s\p{Sc}\p{Pd}]*$/u;
/** Setting the first drops the second, which the model would refuse beside it. */
const REPLACES: Record<string, string> = {
  "member.targetIncome": "member.targetRate",
  "member.targetRate": "member.targetIncome",
  country: "flatTax",
};
/** Below this, a retirement age that has passed is a slip, such as a 0 for "not known". */
const YOUNGEST_RETIREMENT = 18;

const isPensionFlag = (path: string): boolean => path.endsWith(".statePension");
const isCountry = ({ path }: { path: string }): boolean => path === "country";

export interface Member {
  request: Request;
  /** Where the command had to decide what the row means. */
  warnings: string[];
}

export function readMember(
  row: RecordRow,
  width: number,
  columns: Column[],
  shared: Partial<Request>,
): Member {
  if (row.cells.length > width) {
    const cause = "A cell that holds the separator, such as 50,000, needs quotes";
    throw new RowError(`Line ${row.line} has more cells than there are headings. ${cause}.`);
  }
  const cells = columns.flatMap((column) => {
    const cell = row.cells[column.index];
    return cell && !EMPTY.test(cell.text) ? [{ path: column.path, value: column.read(cell) }] : [];
  });
  const dropped = [
    ...columns.map(({ path }) => path).filter((path) => PERSONAL.test(path)),
    ...cells.flatMap(({ path }) => REPLACES[path] ?? []),
  ];
  const hasPartnerColumns = columns.some(({ path }) => path === "partner.age");
  if (hasPartnerColumns && !cells.some(({ path }) => path.startsWith("partner."))) {
    dropped.push("partner");
  }
  let request = { member: {}, ...shared } as Request;
  for (const path of dropped) {
    if (getAt(request, path) !== undefined) request = setAt(request, path, undefined);
  }
  for (const { path, value } of cells) {
    if (!isPensionFlag(path)) request = setAt(request, path, value);
  }
  // Last, so that a "no" also clears the pension's other columns. Only `false` is an input.
  for (const { path, value } of cells.filter(({ path }) => isPensionFlag(path))) {
    if (!value || getAt(request, path) === false) {
      request = setAt(request, path, value ? undefined : false);
    }
  }
  const member = settle(request);
  const isUntaxed = columns.some(isCountry) && !cells.some(isCountry) && !hasTax(request);
  return isUntaxed ? { ...member, warnings: ["noCountry", ...member.warnings] } : member;
}

/** A deferred member has no pay, and one who is past the retirement age retires now. */
function settle(given: Request): Member {
  const request = { ...given };
  const warnings = [];
  for (const who of ["member", "partner"] as const) {
    if (!given[who]) continue;
    const person = { ...given[who] };
    const prefix = who === "partner" ? "partner:" : "";
    if (!person.salary) {
      const { ownContributionRate: _, ...unpaid } = person;
      request[who] = { ...unpaid, salary: 0, contributionRate: person.contributionRate ?? 0 };
      warnings.push(`${prefix}noPay`);
    }
    if (person.retirementAge < person.age && person.retirementAge >= YOUNGEST_RETIREMENT) {
      request[who] = { ...(request[who] ?? person), retirementAge: person.age };
      warnings.push(`${prefix}pastRetirementAge`);
    }
  }
  return { request, warnings };
}
