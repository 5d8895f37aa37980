// Every input, once. The form, a host's attributes and locks, and the report are made from this table.
import type { ProjectionInput } from "../../../api/calculator.js";
import { getAt } from "../../../ui/paths.js";
import { type CountryFacts, factsOf } from "./countries.js";
import { exampleOf } from "./examples.js";
import { hasTax, listOf, PEOPLE, type Who } from "./plan.js";

/** "yearly" is money that recurs, and is typed by the year, month, fortnight or week. */
export type NumberKind = "age" | "count" | "number" | "percent" | "money" | "yearly";
export type Kind = NumberKind | "word" | "flag" | "text" | "list";

/** What decides whether a field is asked. */
export interface Situation {
  input: ProjectionInput;
  who: Who;
  isRetired: boolean;
  facts?: CountryFacts;
  /** The input before the member's own figures. It does not change while they type. */
  start: ProjectionInput;
}

type Condition = (situation: Situation) => unknown;

interface Field {
  kind: Kind;
  /** A host's name for it. The partner's has "partner-" in front. */
  attribute?: string;
  /** Where this does not hold, it is shown only if it has a fault, or is optional and has a value. */
  when?: Condition;
  /** Where this holds, it stands on the first screen instead of in its section. */
  first?: Condition;
  /** Left empty, the model decides. */
  optional?: boolean;
  /** The first is what the model takes where the input names none. */
  options?: readonly string[];
  /** A flag that holds unless it is false. */
  isOn?: boolean;
  signed?: boolean;
  /** Shares its row with a neighbour. */
  narrow?: boolean;
  /** The least, the most and the step. For money: the most in ordinary salaries, and the number of steps. */
  slider?: number[];
  /** A likely span, in ordinary salaries. An amount that only another period brings into it is asked about. */
  likely?: [number, number];
  /** Under `member`, but for the whole household. */
  ofHousehold?: boolean;
  /** It means something else in another country, so a change of country clears it. */
  ofCountry?: boolean;
  /** When a host's value for the member is the partner's too. Its lock always is. */
  forBoth?: "always" | "ifLocked";
  /** Other ways to change the same thing. A lock on it holds for them too. */
  tiedTo?: string[];
}

const mustAsk =
  (name: string): Condition =>
  ({ facts }) =>
    facts?.asks.includes(name);
/** A rule file that lists no questions may read any input. */
const asks =
  (name: string): Condition =>
  (at) =>
    mustAsk(name)(at) || (at.facts?.asks.length === 0 && !at.facts.code);
const has =
  (path: string): Condition =>
  ({ input, who }) =>
    getAt(input, pathFor(who, path));
const both =
  (...conditions: Condition[]): Condition =>
  (situation) =>
    conditions.every((condition) => condition(situation));
const never: Condition = () => false;
const inCountry = has("country");
const isCouple = has("partner");
const isTaxed: Condition = ({ input }) => hasTax(input);
const works: Condition = ({ isRetired }) => !isRetired;
const hasPension: Condition = ({ input, who }) =>
  input.country && input[who]?.statePension !== false;
const willClaim: Condition = (at) =>
  hasPension(at) && getAt(at.input, `${at.who}.statePension.receiving`) === undefined;
/** An example retires at the full pension age. Someone who has stopped, and is past it, is being paid. */
const needsForecast: Condition = ({ input, who, isRetired, facts }) => {
  const { age = 0, statePension } = input[who] ?? {};
  const claimAge =
    (statePension || undefined)?.fromAge ?? exampleOf(facts?.code).member.retirementAge;
  return !isRetired || age < claimAge;
};
const hasTaxFree: Condition = ({ facts }) => !facts || facts.taxFreeSavings;
const offers =
  (id: string): Condition =>
  ({ input: { strategies } }) =>
    !Array.isArray(strategies) || strategies.some((offered) => offered === id);

const age = { kind: "age", narrow: true } as const;
const money = { kind: "money", narrow: true } as const;
const yearly = { kind: "yearly", narrow: true } as const;
const percent = { kind: "percent", narrow: true } as const;
const growth = { ...percent, signed: true };
const share = { kind: "percent" } as const;
const optional = true;
const local = { optional, ofCountry: true };

/** A path under `member` is the partner's too. A list's entries are described under the list's path. */
// biome-ignore format: a table, with one input to a line
const TABLE = {
  basics: {
    "country": { kind: "word", optional, when: never },
    "member.age": { ...age, attribute: "age", slider: [18, 85, 1] },
    "member.retirementAge": { ...age, attribute: "retirement-age", slider: [50, 75, 1], when: works, tiedTo: ["member.retired"] },
    "member.salary": { ...yearly, attribute: "salary", slider: [3.3, 300], likely: [0.25, 5] },
    "member.balance": { ...money, attribute: "balance", slider: [12, 500] },
    "member.ownContributionRate": { ...percent, attribute: "own-contribution-rate", slider: [0, 0.3, 0.005], when: both(works, isTaxed), forBoth: "ifLocked" },
    "member.employerContributionRate": { ...percent, slider: [0, 0.3, 0.005], when: both(works, isTaxed) },
    "member.contributionRate": { ...share, attribute: "contribution-rate", slider: [0, 0.4, 0.005], when: (at) => works(at) && !isTaxed(at), forBoth: "ifLocked", tiedTo: ["member.ownContributionRate", "member.employerContributionRate"] },
    "member.contributionOffset": { kind: "yearly", attribute: "contribution-offset", ...local, when: both(works, mustAsk("contributionOffset")), likely: [0.1, 1] },
  },
  savings: {
    "member.savings.taxFree.balance": { ...money, attribute: "tax-free-balance", optional, when: hasTaxFree },
    "member.savings.taxFree.contribution": { ...yearly, attribute: "tax-free-contribution", optional, when: both(works, hasTaxFree), likely: [0.015, 1] },
    "member.savings.taxable.balance": { ...money, attribute: "taxable-balance", optional },
    "member.savings.taxable.contribution": { ...yearly, attribute: "taxable-contribution", optional, when: works, likely: [0.015, 2] },
    "member.savings.taxable.gainShare": { ...share, attribute: "taxable-gain-share", optional, when: has("member.savings.taxable.balance") },
    "payout.order": { kind: "word", attribute: "withdrawal-order", optional, options: ["best", "pensionLast", "pensionFirst", "proportional"], when: ({ input }) => getAt(input, "member.savings") || getAt(input, "partner.savings") },
  },
  incomes: {
    "incomes": { kind: "list" },
    "incomes.amount": { kind: "yearly", likely: [0.04, 3] },
    "incomes.fromAge": age,
    "incomes.toAge": { ...age, optional },
    "incomes.kind": { kind: "word", options: ["pension", "work", "other"] },
    "incomes.index": { kind: "word", options: ["prices", "wages", "none"] },
    "incomes.owner": { kind: "word", options: ["member", "partner"], when: isCouple },
    "incomes.survivorShare": { ...share, optional, when: isCouple },
    "incomes.taxable": { kind: "flag", isOn: true },
    "incomes.name": { kind: "text" },
    "member.otherIncome": { kind: "yearly", attribute: "other-income", optional, when: never, likely: [0.04, 3] },
    "member.otherIncomeIndex": { kind: "word", options: ["wages", "prices"], when: has("member.otherIncome") },
  },
  localTax: {
    "localTax.pay": { ...percent, attribute: "local-tax-pay", ...local, when: asks("localTax") },
    "localTax.retirement": { ...percent, attribute: "local-tax-retirement", ...local, when: asks("localTax") },
  },
  target: {
    "member.targetRate": { ...share, attribute: "target-rate", ofHousehold: true, slider: [0.1, 1, 0.01], optional, when: ({ input }) => input.member.targetIncome === undefined, tiedTo: ["member.targetIncome", "member.targetBasis"] },
    "member.targetIncome": { kind: "yearly", attribute: "target-income", ofHousehold: true, likely: [0.2, 4], when: ({ input }) => input.member.targetIncome !== undefined, tiedTo: ["member.targetRate", "member.targetBasis"] },
    "member.targetBasis": { kind: "word", attribute: "target-basis", ofHousehold: true, options: ["gross", "net"], when: isTaxed },
  },
  statePension: {
    "member.statePension": { kind: "flag", isOn: true, attribute: "state-pension", ofCountry: true, when: inCountry },
    "member.statePension.receiving": { kind: "yearly", attribute: "state-pension-receiving", ...local, likely: [0.07, 1], when: (at) => hasPension(at) && (at.isRetired || (at.input[at.who]?.age ?? 0) >= 60), first: (at) => at.isRetired && asks("yearsSoFar")(at) },
    "member.statePension.amount": { kind: "yearly", attribute: "state-pension-amount", ...local, likely: [0.07, 1], when: both(willClaim, needsForecast), first: mustAsk("forecast") },
    "member.statePension.fromAge": { ...age, attribute: "state-pension-age", ...local, when: willClaim },
    "member.statePension.flatFromAge": { ...age, attribute: "flat-pension-age", ...local, when: both(hasPension, asks("flatFromAge")) },
    "member.statePension.yearsSoFar": { kind: "count", narrow: true, attribute: "years-so-far", ...local, when: both(willClaim, asks("yearsSoFar")) },
    "member.statePension.residenceYears": { kind: "count", narrow: true, attribute: "residence-years", ...local, when: both(hasPension, asks("residenceYears")) },
    "member.statePension.payableShare": { ...share, attribute: "payable-share", ...local, when: both(hasPension, ({ facts }) => facts?.shortfall) },
    "homeowner": { kind: "flag", isOn: true, attribute: "homeowner", ...local, when: asks("homeowner"), first: mustAsk("homeowner") },
    "rent": { kind: "yearly", attribute: "rent", ...local, likely: [0.07, 1], when: (at) => asks("rent")(at) && at.input.homeowner === false, first: mustAsk("homeowner") },
  },
  costs: {
    "costs": { kind: "list" },
    "costs.amount": { kind: "yearly", likely: [0.05, 1.5] },
    "costs.fromAge": age,
    "costs.toAge": { ...age, optional },
    "costs.index": { kind: "word", options: ["prices", "none"] },
    "costs.name": { kind: "text" },
    "oneOffs": { kind: "list" },
    "oneOffs.amount": money,
    "oneOffs.age": age,
    "oneOffs.name": { kind: "text" },
  },
  periods: {
    "member.payRise.rate": { ...growth, narrow: false, attribute: "pay-rise", optional, when: works },
    "member.payRise.toAge": { kind: "age", attribute: "pay-rise-to-age", optional, when: has("member.payRise") },
    "member.contributionAmount": { kind: "yearly", attribute: "contribution-amount", optional, when: works, likely: [0.015, 1] },
    "member.periods": { kind: "list", optional, when: works },
    "member.periods.fromAge": age,
    "member.periods.toAge": age,
    "member.periods.workShare": { ...percent, optional },
    "member.periods.extraPayment": { ...yearly, optional, likely: [0.015, 3] },
  },
  fees: {
    "region": { kind: "word", attribute: "region", ...local, when: ({ facts }) => facts?.regions[1], first: mustAsk("region"), tiedTo: ["country"] },
    "flatTax": { ...percent, attribute: "flat-tax", ...local, when: ({ input }) => !input.country, first: ({ start }) => !start.country && hasTax(start), tiedTo: ["country", "retirementTax"] },
    "retirementTax": { ...percent, attribute: "retirement-tax", ...local, when: ({ input }) => !input.country, first: ({ start }) => !start.country && hasTax(start) },
    "member.feeRate": { ...percent, attribute: "fee-rate", forBoth: "always" },
    "member.feeFixed": { ...yearly, attribute: "fee-fixed", forBoth: "always" },
    "member.contributionTax": { ...share, attribute: "contribution-tax", optional, forBoth: "always", when: works },
  },
  payout: {
    "payout.life": { kind: "word", options: ["term", "life"] },
    "payout.toAge": { kind: "age", attribute: "to-age", optional, when: ({ input: { payout, partner } }) => !payout?.life || partner || payout.drawdown },
    "payout.life.country": { kind: "word", when: has("payout.life") },
    "payout.life.sex": { kind: "word", options: ["unisex", "female", "male"], when: ({ input }) => input.payout?.life && !input.payout.life.table },
    "payout.life.improvement": { ...growth, narrow: false, when: has("payout.life") },
    "partner.life.country": { kind: "word", when: both(isCouple, has("payout.life")) },
    "partner.life.sex": { kind: "word", options: ["unisex", "female", "male"], when: ({ input: { partner, payout } }) => partner && payout?.life && !(partner.life ?? payout.life).table },
    "partner.life.improvement": { ...growth, narrow: false, when: both(isCouple, has("payout.life")) },
    "payout.survivorShare": { ...share, attribute: "survivor-share", optional, when: isCouple },
    "payout.lumpSum": { ...share, attribute: "lump-sum", optional },
    "payout.feeRate": { ...share, attribute: "payout-fee-rate", optional },
    "member.taxFreeCashTaken": { kind: "flag", attribute: "tax-free-cash-taken", ...local, when: asks("taxFreeCashTaken"), first: ({ isRetired }) => isRetired },
  },
  market: {
    "basis": { kind: "word", attribute: "basis", options: ["calibrated", "planning"] },
    "market.inflation": { ...growth, attribute: "inflation" },
    "market.wageGrowth": { ...growth, attribute: "wage-growth" },
    "market.equityReturn": { ...growth, attribute: "equity-return" },
    "market.cashReturn": { ...growth, attribute: "cash-return" },
    "deflator": { kind: "word", attribute: "deflator", options: ["wages", "prices"] },
  },
  experts: {
    "market.termPremium": { ...growth, attribute: "term-premium" },
    "market.equityVolatility": { ...percent, attribute: "equity-volatility" },
    "market.rateVolatility": { ...percent, attribute: "rate-volatility" },
    "market.inflationVolatility": { ...percent, attribute: "inflation-volatility" },
    "market.wageVolatility": { ...percent, attribute: "wage-volatility" },
    "simulation.paths": { kind: "number", narrow: true, attribute: "paths" },
    "simulation.seed": { kind: "count", attribute: "seed" },
    "strategySettings.target.aim": { ...share, when: offers("target") },
    "strategySettings.steady.riskAversion": { kind: "number", when: offers("steady") },
    "strategySettings.recovery.aim": { ...percent, when: offers("recovery") },
    "strategySettings.recovery.riskAversion": { kind: "number", narrow: true, when: offers("recovery") },
    "strategySettings.recovery.riskAtAim": { ...share, when: offers("recovery") },
    "strategySettings.floor.income": { kind: "yearly", optional, when: offers("floor"), likely: [0.05, 2] },
    "strategySettings.floor.riskAversion": { kind: "number", when: offers("floor") },
  },
  /** These have their controls among the results. */
  results: {
    "payout.drawdown.rule": { kind: "word" },
    "payout.drawdown.income": { kind: "yearly", likely: [0.15, 4] },
    "payout.drawdown.minimum": { kind: "yearly", likely: [0.1, 4] },
    "payout.drawdown.afterTax": { kind: "flag" },
    "payout.drawdown.rate": share,
    "payout.drawdown.equities": share,
    "payout.drawdown.annuityShare": share,
    "strategySettings.tailored.funds": { kind: "list", when: never },
    "strategySettings.tailored.protection": { kind: "number", when: never },
  },
} satisfies Record<string, Record<string, Field>>;

export type Section = keyof typeof TABLE;
export type Row = Field & { path: string; section: Section };

/** Those that are folds of the form. */
export const SECTIONS = Object.keys(TABLE).slice(1, -1) as Section[];

export const FIELDS: Row[] = Object.entries(TABLE).flatMap(([section, fields]) =>
  Object.entries(fields).map(([path, field]) => ({ ...field, path, section })),
);
const BY_PATH = new Map(FIELDS.map((field) => [field.path, field]));

/** The path under which a field is described: "partner.periods[1].toAge" has "member.periods.toAge". */
export function generalPath(path: string): string {
  return path.replace(/\[\d+\]/g, "").replace(/^partner\.(?!life)/, "member.");
}

export function pathFor(who: Who, path: string): string {
  return path.replace(/^member\./, `${who}.`);
}

export function fieldAt(path: string): Row | undefined {
  return BY_PATH.get(generalPath(path));
}

export function isPersonal({ path, ofHousehold }: Row): boolean {
  return path.startsWith("member.") && !ofHousehold;
}

/** The fields of each entry of this list. */
export function entryFields(list: string): Row[] {
  return FIELDS.filter(({ path }) => path.startsWith(`${generalPath(list)}.`));
}

const OWN_FIELDS = FIELDS.filter(
  ({ path }) => fieldAt(path.replace(/\.\w+$/, ""))?.kind !== "list" || !path.includes("."),
);

/** A section's fields, without those of its lists' entries. */
export function fieldsOf(section: Section): Row[] {
  return OWN_FIELDS.filter((field) => field.section === section);
}

export function situationOf(input: ProjectionInput, who: Who): Situation {
  const isRetired = input[who]?.age === input[who]?.retirementAge;
  return { input, who, isRetired, facts: factsOf(input), start: input };
}

/** The paths that are other ways to change the one at `path`, for the same person. */
export function tiedTo(path: string): string[] {
  if (path === "market") return ["basis"];
  const who = path.startsWith("partner.") ? "partner" : "member";
  return (fieldAt(path)?.tiedTo ?? []).map((tied) => pathFor(who, tied));
}

/** Whether the input at `path` applies, or has been given although it does not. */
export function applies(field: Row, path: string, situation: Situation): boolean {
  const value = getAt(situation.input, path);
  const isGiven = field.kind === "flag" ? value === !field.isOn : Boolean(value);
  return Boolean((field.when?.(situation) ?? !field.when) || (field.optional && isGiven));
}

/** Whether a section has anything to ask. Without a country, a state pension is one of the incomes. */
export function isAsked(section: Section, input: ProjectionInput): boolean {
  if (section === "statePension" && listOf(input.incomes).some(({ kind }) => kind === "state"))
    return true;
  const situations = PEOPLE.filter((who) => input[who]).map((who) => situationOf(input, who));
  return fieldsOf(section).some((row) =>
    situations.some((at) => applies(row, pathFor(at.who, row.path), at)),
  );
}

/** A host's attributes, and the input that each sets. */
export const ATTRIBUTES: Record<string, { path: string; kind: Kind }> = Object.fromEntries(
  FIELDS.flatMap((field) => {
    const { attribute, path, kind } = field;
    const partners = [`partner-${attribute}`, { path: pathFor("partner", path), kind }];
    return attribute ? [[attribute, { path, kind }], ...(isPersonal(field) ? [partners] : [])] : [];
  }),
);
