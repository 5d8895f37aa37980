// How each kind of change is recorded in the member's layer.
import type { ProjectionInput } from "../../../api/calculator.js";
import { getAt, isRecord, isSame, isWithin, setAt } from "../../../ui/paths.js";
import { codeOf } from "./countries.js";
import {
  COUNTRY_PATHS,
  type Edits,
  employersRate,
  isRetired,
  type Layers,
  ownPart,
  resolve,
  startOf,
  TARGET,
} from "./layers.js";
import { isLocked } from "./locks.js";
import { hasTax, listOf, PEOPLE, type Who } from "./plan.js";

/** Inputs by their paths, as `compareChanges` and `solveGoal` give them. */
export type Settings = readonly { field: string; value: unknown }[];

/** As a setting's value, it takes the member's edit back, so that the layers below apply again. */
export const INHERIT = Symbol("inherit");

/** The edits, less those at or under these paths. */
export function forget(edits: Edits, ...paths: string[]): Map<string, unknown> {
  return new Map([...edits].filter(([path]) => !paths.some((part) => isWithin(path, part))));
}

function put(layers: Layers, path: string, value: unknown): Layers {
  return { ...layers, edits: forget(layers.edits, path).set(path, value) };
}

export function withEdits(layers: Layers, settings: Settings): Layers {
  // A whole rate is split by the person's own part, and other edits may need the country or the partner.
  const rank = ({ field }: Settings[number]): number =>
    Number(field.endsWith(".contributionRate")) - Number(/^(country|partner)$/.test(field));
  const fields = new Set(settings.map(({ field }) => field));
  return [...settings]
    .sort((a, b) => rank(a) - rank(b))
    .reduce((all, { field, value }) => withEdit(all, field, value, fields), layers);
}

function withEdit(layers: Layers, path: string, value: unknown, beside: Set<string>): Layers {
  if (isLocked(layers.locks, path)) return layers;
  if (value === INHERIT) return { ...layers, edits: forget(layers.edits, path) };
  const input = resolve(layers);
  const [who, key] = path.split(".") as [Who, string?];
  // A list is one value, and so is a partner's life table, which starts as a copy of the member's.
  const [whole] = /^[^[]+(?=\[)|^partner\.life(?=\.)/.exec(path) ?? [];
  if (whole) {
    const from = getAt(input, whole) ? input : setAt(input, whole, input.payout?.life);
    return put(layers, whole, getAt(setAt(from, path, value), whole));
  }
  if (path === "country") return withCountry(layers, value);
  if (path === "partner") return value ? withPartner(layers) : withoutPartner(layers);
  if (key === "retired") return withRetired(layers, who, Boolean(value));
  if (key === "retirementAge") return put(put(layers, `${who}.retired`, false), path, value);
  if (key === "contributionRate") {
    const [total, ownPath] = [value as number, `${who}.ownContributionRate`];
    // With no tax it does not matter who pays, and the form has one field for both.
    if (!hasTax(input)) {
      const edits = forget(layers.edits, ownPath, `${who}.employerContributionRate`);
      return put({ ...layers, edits }, path, total);
    }
    const keepsOwn = beside.has(ownPath) || isLocked(layers.locks, ownPath);
    const own = keepsOwn ? input[who]?.ownContributionRate : ownPart(total, input[who]);
    const employers = employersRate({ contributionRate: total, ownContributionRate: own });
    const split = put(layers, ownPath, own);
    const isUnchanged = employers === employersRate(input[who]);
    return isUnchanged ? split : put(split, `${who}.employerContributionRate`, employers);
  }
  if (!TARGET.includes(path)) return put(layers, path, value);
  // A target means something only as a whole, and is a rate or an amount.
  const replaces = path !== "member.targetBasis" && value !== undefined;
  return TARGET.reduce((all, part) => {
    const isReplaced = replaces && part !== "member.targetBasis" && !beside.has(part);
    return put(all, part, part === path ? value : isReplaced ? undefined : getAt(input, part));
  }, layers);
}

function withCountry(layers: Layers, country: unknown): Layers {
  const before = resolve(layers);
  if (isSame(country, before.country)) return put(layers, "country", country);
  const edits = forget(layers.edits, ...COUNTRY_PATHS);
  let moved = put({ ...layers, edits }, "country", country);
  // With no country to take it from, an income for life keeps the table that it had.
  const after = resolve(moved);
  for (const path of after.country ? [] : ["payout.life", "partner.life"]) {
    const life = getAt(after, path);
    if (isRecord(life) && !life.table)
      moved = put(moved, path, { country: codeOf(before.country), ...life });
  }
  if (!moved.edits.has("incomes")) return moved;
  // A country brings its own state pension, in place of the one that was asked for without it.
  const incomes = [
    ...listOf(startOf(moved).incomes).filter(({ kind }) => kind === "state"),
    ...listOf(before.incomes).filter(({ kind }) => kind !== "state"),
  ];
  return put(moved, "incomes", incomes.length > 0 ? incomes : undefined);
}

function withPartner(layers: Layers): Layers {
  const { member, partner } = resolve(layers);
  if (partner) return layers;
  const added = put(layers, "partner", true);
  if (layers.setup.given.partner) return added;
  const aged = Number.isInteger(member.age) ? put(added, "partner.age", member.age) : added;
  const paired = put(aged, "partner.retired", isRetired(layers, "member"));
  // A cut in the state pension would fall on both.
  const share = getAt(member, "statePension.payableShare");
  return share === undefined ? paired : put(paired, "partner.statePension.payableShare", share);
}

/** A person's incomes go with them. */
function withoutPartner(layers: Layers): Layers {
  const incomes = listOf(resolve(layers).incomes);
  const kept = incomes.filter(({ owner }) => owner !== "partner");
  const single = put(put(layers, "partner", false), "payout.survivorShare", undefined);
  if (kept.length === incomes.length) return single;
  return put(single, "incomes", kept.length > 0 ? kept : undefined);
}

/** The age of retirement that was typed is kept, for when the tick is taken off again. */
function withRetired(layers: Layers, who: Who, hasRetired: boolean): Layers {
  const changed = put(layers, `${who}.retired`, hasRetired);
  const { age = 0, retirementAge = 0 } = resolve(changed)[who] ?? {};
  if (hasRetired || !(retirementAge <= age)) return changed;
  return put(changed, `${who}.retirementAge`, Math.floor(age) + 1);
}

/** What the field at `path` holds. A half-typed own rate leaves the employer's as it is. */
export function valueAt(layers: Layers, input: ProjectionInput, path: string): unknown {
  const [who, key] = path.split(".") as [Who, string?];
  if (path.startsWith("partner.life.") && !input.partner?.life) {
    return getAt(input, path.replace("partner", "payout"));
  }
  if (key !== "employerContributionRate") return getAt(input, path);
  const rate = employersRate(input[who]);
  if (!Number.isNaN(rate)) return rate;
  const edits = forget(layers.edits, `${who}.ownContributionRate`);
  return employersRate(resolve({ ...layers, edits })[who]);
}

/** Any part of an input, as edits. A list, a country's rules and a life table are one value each. */
export function settingsOf(tree: object, prefix = ""): Settings {
  return Object.entries(tree).flatMap(([key, value]) => {
    const field = prefix + key;
    const isBranch = isRecord(value) && field !== "country" && key !== "table";
    const partner = field === "partner" && isBranch ? [{ field, value: true }] : [];
    return isBranch ? [...partner, ...settingsOf(value, `${field}.`)] : { field, value };
  });
}

/** A plan that does not say what was edited holds no mere example in these. */
const PERSONAL = PEOPLE.flatMap((who) =>
  ["age", "retirementAge", "salary", "balance"].map((key) => `${who}.${key}`),
);

/** The edits that give exactly `input`: those in `edited`, and whatever else the lower layers lack. */
export function editsFor(
  setup: Layers["setup"],
  input: ProjectionInput,
  edited: readonly string[] = PERSONAL,
): Edits {
  const edits = new Map<string, unknown>([
    ["country", input.country ?? (hasTax(input) ? "none" : undefined)],
    ["partner", input.partner !== undefined],
    ["basis", input.basis],
  ]);
  const start = startOf({ setup, edits, locks: [] });
  const isEdit = (path: string): boolean =>
    edited.some((part) => part !== "partner" && isWithin(path, part)) ||
    !isSame(getAt(input, path), getAt(start, path));
  const paths = [...settingsOf(start), ...settingsOf(input)].map(({ field }) => field);
  for (const path of new Set(paths)) {
    const isDerived = /^(country|partner)$|\.contributionRate$/.test(path);
    if (!isDerived && isEdit(path)) edits.set(path, getAt(input, path));
  }
  if (TARGET.some(isEdit)) for (const path of TARGET) edits.set(path, getAt(input, path));
  for (const who of PEOPLE) {
    const person = input[who];
    if (!person) continue;
    const [path, rate] = [`${who}.employerContributionRate`, employersRate(person)];
    if (edited.includes(path) || rate !== employersRate(start[who])) edits.set(path, rate);
    edits.set(`${who}.retired`, person.age === person.retirementAge);
  }
  return edits;
}
