import type { JSX } from "preact";
import { useStore } from "../../ui/store.js";
import { loadedHistory } from "../loaded-data.js";
import {
  Choice,
  Field,
  Fields,
  type Look,
  SIGNED_PERCENT,
  Tick,
  useForm,
} from "../study-fields.js";
import type { Values } from "./settings.js";
import { useWords } from "./texts.js";

const MONEY = {
  "plan.initialFundMultiple": "number",
  "plan.wage": "number",
  "plan.targetFundGrowth": SIGNED_PERCENT,
  "plan.accountTargetRate": "percent",
} as const;
const MEMBERS = {
  "plan.entryAge": "whole",
  "plan.retirementAge": "whole",
  "plan.members": { optional: true },
  "plan.retirees": "number",
  "plan.payoutYears": "whole",
  "plan.finalSalaryShare": "percent",
} as const;
const WEIGHTS = {
  "plan.benefitWeight": { wide: true },
  "plan.fundWeight": {},
  "plan.discount": {},
};
const YEAR: Look = { kind: "whole", optional: true };
const YEARS = { horizon: YEAR, lastYear: YEAR, mapYear: { ...YEAR, name: "sweeps.mapYears[0]" } };
const SWEEPS: [keyof Values["sweeps"], Look][] = [
  ["targetRate", { kind: "percent" }],
  ["targetFundGrowth", SIGNED_PERCENT],
  ["initialFundMultiple", {}],
  ["benefitWeight", {}],
  ["fundWeight", {}],
  ["accountTargetRate", { kind: "percent" }],
];
const FORWARD = {
  "forward.horizon": "whole",
  "forward.paths": "number",
  "forward.cutTolerance": "percent",
  "forward.seed": "whole",
} as const;
const SAMPLER = {
  "sampler.draws": "number",
  "sampler.burnIn": "number",
  "sampler.priorDeviation": { optional: true },
  "sampler.seed": "whole",
} as const;

export function Controls(): JSX.Element {
  const [t, { values }, own] = [useWords(), useForm<Values>(), useStore(loadedHistory)];
  const ofFund: Look = { kind: "percent", hint: t("ofFund") };
  const historyLabel = (history: Values["history"]): string =>
    t(history === "own" && !own ? "history.notLoaded" : `history.${history}`, {
      name: own?.name ?? "",
    });
  const sweep = ([term, look]: (typeof SWEEPS)[number]): JSX.Element => (
    <div class="fields" key={term}>
      {values.sweeps[term].map((_, index) => {
        const label = t("sweepValue", { term: t(`term.${term}`), place: index + 1 });
        return <Field key={index} path={`sweeps.${term}[${index}]`} label={label} {...look} />;
      })}
    </div>
  );
  return (
    <>
      <Choice
        path="history"
        among={["us-sectors", "us", "own"] as const}
        labelOf={historyLabel}
        hint={t.optional(`credit.${values.history}`)}
        asList
      />
      <Choice path="mode" among={["realTime", "hindsight"]} />
      <Fields of={{ "plan.targetRate": "percent", "plan.contributionRate": "percent" }} />
      <Tick path="limited" />
      {values.limited && (
        <Fields of={{ "limits.borrowing": ofFund, "limits.shortSelling": ofFund }} />
      )}
      <Fields fold="money" of={MONEY} />
      <Fields fold="members" of={MEMBERS} />
      <Fields fold="weights" of={WEIGHTS} />
      <Fields fold="years" of={YEARS} />
      <Fields fold="sweeps">{SWEEPS.map(sweep)}</Fields>
      <Fields fold="forward" of={FORWARD} />
      <Fields fold="sampler">
        <Choice path="sampler.prior" among={[undefined, "shrinkage", "paper"]} asList />
        <Fields of={SAMPLER} />
      </Fields>
    </>
  );
}
