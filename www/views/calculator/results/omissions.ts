// Which of a rule file's omissions bear on a household.
import type { CountryRules, Person, ProjectionInput } from "../../../api/calculator.js";
import { isRetiringNow } from "../state/plan.js";

type Omission = NonNullable<NonNullable<CountryRules["about"]>["omissions"]>[number];

export function omissionsFor(input: ProjectionInput, rules: CountryRules | undefined): Omission[] {
  const { omissions, leftOut = [] } = rules?.about ?? {};
  const people = [input.member, input.partner].filter((person) => person !== undefined);
  const anyone = (test: (person: Person) => boolean): boolean => people.some(test);
  const is = (wanted: boolean | undefined, fact: boolean): boolean => (wanted ?? fact) === fact;
  const applies = ({ when = {} }: Omission): boolean =>
    is(when.couple, people.length > 1) &&
    is(when.renter, input.homeowner === false) &&
    is(when.retired, isRetiringNow(input)) &&
    is(
      when.savings,
      anyone(({ savings }) => savings !== undefined),
    ) &&
    (when.regions?.includes(input.region ?? rules?.regions?.[0] ?? "") ?? true) &&
    anyone(
      ({ salary, balance, retirementAge }) =>
        salary > (when.salaryOver ?? -1) &&
        salary < (when.salaryUnder ?? Infinity) &&
        balance > (when.balanceOver ?? -1) &&
        balance < (when.balanceUnder ?? Infinity) &&
        retirementAge < (when.retiresBefore ?? Infinity),
    );
  return omissions?.length ? omissions.filter(applies) : leftOut.map((text) => ({ id: "", text }));
}
