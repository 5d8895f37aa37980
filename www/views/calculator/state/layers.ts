// A plan's input is four layers: an example, the host's values, the member's edits, and the locks.
import type { Basis, Person, ProjectionInput } from "../../../api/calculator.js";
import { getAt, isRecord, isSame, overlay, setAt, without } from "../../../ui/paths.js";
import { codeOf, factsOf } from "./countries.js";
import { exampleOf, marketOf } from "./examples.js";
import { FIELDS, isPersonal, pathFor } from "./fields.js";
import { isLeftOut, isLocked } from "./locks.js";
import { hasTax, listOf, PEOPLE, type Who } from "./plan.js";

/** What a host has asked for. */
export interface Setup {
  /** A country's code, or "none". Without it, the example is one account with no tax. */
  example?: string;
  /** The example with no country is scaled to suit it. */
  currency?: string;
  /** The languages of the visitor's locale and of the page, which may suggest a region. */
  languages?: (string | undefined)[];
  /** Any part of an input. */
  given: Partial<ProjectionInput>;
}

/**
 * What the member has set, by path and in order. Undefined clears what lies below. Four are not the
 * model's own: "country" may be "none", "partner" is true or false, and each person has `retired`
 * and `employerContributionRate`.
 */
export type Edits = ReadonlyMap<string, unknown>;

export interface Layers {
  setup: Setup;
  edits: Edits;
  locks: readonly string[];
}

export const TARGET = ["member.targetRate", "member.targetIncome", "member.targetBasis"];

export const COUNTRY_PATHS = FIELDS.filter(({ ofCountry }) => ofCountry).flatMap((field) =>
  isPersonal(field) ? PEOPLE.map((who) => pathFor(who, field.path)) : field.path,
);

/** Rates are typed in decimals, so their sum has no more digits than they have. */
const rounded = (rate: number): number => Number(rate.toFixed(12));

export function employersRate(person: Partial<Person> | undefined): number {
  return rounded((person?.contributionRate ?? 0) - (person?.ownContributionRate ?? 0));
}

/** The person's own part of a whole rate, if the employer goes on paying what it does for `like`. */
export function ownPart(total: number, like: Person | undefined): number {
  return Math.max(0, rounded(total - employersRate(like)));
}

export function resolve({ setup, edits, locks }: Layers): ProjectionInput {
  const allowed = new Map([...edits].filter(([path]) => !isLocked(locks, path)));
  const start = startOf({ setup, edits: allowed, locks });
  let input = start;
  for (const [path, value] of allowed) {
    if (/^(country|partner)$|\.(retired|(own|employer)ContributionRate)$/.test(path)) continue;
    if (path.startsWith("partner.") && !input.partner) continue;
    input = value === undefined ? without(input, path) : setAt(input, path, value);
  }
  for (const who of PEOPLE) {
    if (input[who]) input = completed(input, who, start, { setup, edits: allowed, locks });
  }
  return underHost({ payout: {}, ...input }, setup, locks);
}

/** `input` with the host's value at every locked path, and the host's own list of strategies. */
export function underHost(
  input: ProjectionInput,
  setup: Setup,
  locks: readonly string[],
): ProjectionInput {
  const lists = ["strategies", "customStrategies"].filter((key) => key in setup.given);
  const fixed = [...locks, ...lists];
  if (fixed.length === 0) return input;
  const hasOwnPartner = input.partner && !isLocked(locks, "partner");
  const host = startOf({ setup, locks, edits: new Map(hasOwnPartner ? [["partner", true]] : []) });
  return fixed.reduce((all, path) => {
    const value = getAt(host, path);
    return isLeftOut(all, path) || value === getAt(all, path) ? all : setAt(all, path, value);
  }, input);
}

/** The two lowest layers, for the country, the basis and the household that the member has chosen. */
export function startOf({ setup, edits, locks }: Layers): ProjectionInput {
  const { name, given } = placeOf(setup, edits);
  let example = exampleOf(name, setup.currency);
  if (given.country !== undefined) {
    example = without(example, "member.contributionTax", "flatTax", "retirementTax", "incomes");
    // With no example, the model's own target for a country applies.
    if (!name) example = without(example, ...TARGET);
  }
  if (given.member?.targetIncome !== undefined) example = without(example, "member.targetRate");
  if (given.payout?.toAge !== undefined) example = setAt(example, "payout.life", undefined);
  const regions = factsOf({ country: name })?.regionByLanguage;
  const region = regions?.find(([language]) => setup.languages?.includes(language))?.[1];
  const basis = (edits.get("basis") ?? given.basis ?? example.basis) as Basis | undefined;
  example = overlay(example, { region, market: marketOf(basis) });

  const { member, partner: givenPartner, ...rest } = given;
  const start = overlay({ ...example, member: personOf(example.member, member, name) }, rest);
  if (!(edits.get("partner") ?? givenPartner)) return start;
  const shared = FIELDS.filter(
    ({ path, forBoth }) => forBoth === "always" || (forBoth && isLocked(locks, path)),
  ).map(({ path }) => [path.replace("member.", ""), getAt(start, path)]);
  const usual = overlay(without(example, ...TARGET).member, Object.fromEntries(shared));
  const age = Number.isInteger(start.member.age) ? start.member.age : usual.age;
  return { ...start, partner: personOf({ ...usual, age }, givenPartner ?? undefined, name) };
}

/** The example's name, and the host's values that hold in its country. */
function placeOf(setup: Setup, edits: Edits): { name?: string; given: Setup["given"] } {
  const { example, given } = setup;
  const hosts = example && hasTax(given) ? (codeOf(given.country) ?? "none") : example;
  const chosen = edits.get("country");
  if (!edits.has("country") || isSame(chosen, given.country ?? hosts))
    return { name: hosts, given };
  const country = chosen === "none" ? undefined : chosen;
  const incomes = given.incomes && listOf(given.incomes).filter(({ kind }) => kind !== "state");
  const moved = without(given, "country", "incomes", ...COUNTRY_PATHS);
  return {
    name: chosen === undefined ? undefined : (codeOf(chosen) ?? "none"),
    given: overlay(moved, { country, incomes: incomes?.length ? incomes : undefined }),
  };
}

function personOf(example: Person, given: Partial<Person> | undefined, name?: string): Person {
  // The model will say what a host's broken person lacks.
  if (given !== undefined && !isRecord(given)) return {} as Person;
  const { age = example.age, contributionRate: total } = given ?? {};
  const own = name && typeof total === "number" ? ownPart(total, example) : undefined;
  const retirementAge = Math.max(example.retirementAge, Number.isInteger(age) ? age : 0);
  return overlay(overlay(example, { retirementAge, ownContributionRate: own }), given);
}

export function isRetired({ setup, edits }: Layers, who: Who): boolean {
  const given = setup.given[who];
  const byHost = given?.age !== undefined && given.age === given.retirementAge;
  return Boolean(edits.get(`${who}.retired`) ?? (byHost && !edits.has(`${who}.retirementAge`)));
}

/** Works out those of a person's inputs that follow from others. */
function completed(
  input: ProjectionInput,
  who: Who,
  start: ProjectionInput,
  layers: Layers,
): ProjectionInput {
  const { edits, setup } = layers;
  let person = input[who] as Person;
  const [own, employers] = [`${who}.ownContributionRate`, `${who}.employerContributionRate`];
  if (edits.has(`${who}.contributionRate`)) {
    const part = hasTax(input) ? ownPart(person.contributionRate, start[who]) : undefined;
    person = setAt(person, "ownContributionRate", part);
  }
  if (edits.has(own) || edits.has(employers)) {
    const ownRate = (edits.has(own) ? edits.get(own) : person.ownContributionRate) as number;
    const employerRate = (edits.get(employers) ?? employersRate(person)) as number;
    const contributionRate = rounded((ownRate ?? 0) + employerRate);
    person = setAt({ ...person, contributionRate }, "ownContributionRate", ownRate);
  }
  const hasChosenAge = edits.has(`${who}.retirementAge`) || setup.given[who]?.retirementAge;
  // The example's age of retirement is no reason to refuse someone who is older.
  if (isRetired(layers, who) || (!hasChosenAge && person.age > person.retirementAge)) {
    person = { ...person, retirementAge: person.age };
  }
  for (const path of ["savings.taxFree.balance", "savings.taxable.balance", "payRise.rate"]) {
    const part = getAt(person, path.replace(/\.\w+$/, ""));
    if (isRecord(part) && getAt(person, path) === undefined) person = setAt(person, path, 0);
  }
  if (getAt(person, "statePension.receiving") !== undefined) {
    person = without(person, "statePension.amount", "statePension.fromAge");
  }
  return { ...input, [who]: person };
}
