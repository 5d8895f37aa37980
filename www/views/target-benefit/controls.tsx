import type { JSX } from "preact";
import { CheckField, Fold, Segments, SelectField } from "../../ui/controls.js";
import { NumberField, type NumberFieldProps, type NumberKind } from "../../ui/number-field.js";
import type { Settings } from "../study-frame.js";
import type { Values } from "./settings.js";
import { type TextKey, useWords } from "./texts.js";

const SWEEPS: [keyof Values["sweeps"], NumberKind][] = [
  ["targetRate", "percent"],
  ["targetFundGrowth", "percent"],
  ["initialFundMultiple", "number"],
  ["benefitWeight", "number"],
  ["fundWeight", "number"],
  ["accountTargetRate", "percent"],
];

export function Controls(props: {
  settings: Settings<Values>;
  /** The name of the user's history, if one is loaded. */
  ownName?: string;
  error?: Error;
}): JSX.Element {
  const { settings, ownName, error } = props;
  const { values } = settings;
  const t = useWords();
  const field = (path: TextKey, kind: NumberKind, more?: Partial<NumberFieldProps>) => (
    <NumberField {...settings.bind(path)} label={t(path)} kind={kind} error={error} {...more} />
  );
  const automatic = { optional: true, placeholder: t("automatic") };
  const { history } = values;
  const ownLabel =
    ownName === undefined ? t("history.notLoaded") : t("history.own", { name: ownName });
  return (
    <>
      <SelectField<Values["history"]>
        name="history"
        label={t("history")}
        value={history}
        options={[
          { value: "us-sectors", label: t("history.us-sectors") },
          { value: "us", label: t("history.us") },
          { value: "own", label: ownLabel },
        ]}
        hint={history === "us" || history === "us-sectors" ? t(`credit.${history}`) : undefined}
        onChange={(value) => settings.set("history", value)}
      />
      <Segments
        name="mode"
        label={t("mode")}
        value={values.mode}
        options={[
          { value: "realTime", label: t("mode.realTime") },
          { value: "hindsight", label: t("mode.hindsight") },
        ]}
        onChange={(value) => settings.set("mode", value)}
      />
      {field("plan.targetRate", "percent")}
      {field("plan.contributionRate", "percent")}
      <CheckField
        name="limited"
        label={t("limited")}
        hint={t("limited.hint")}
        checked={values.limited}
        onChange={(checked) => settings.set("limited", checked)}
      />
      {values.limited && field("limits.borrowing", "percent", { hint: t("ofFund") })}
      {values.limited && field("limits.shortSelling", "percent", { hint: t("ofFund") })}
      <Fold title={t("fold.money")}>
        {field("plan.initialFundMultiple", "number", { hint: t("plan.initialFundMultiple.hint") })}
        {field("plan.wage", "number", { hint: t("plan.wage.hint") })}
        {field("plan.targetFundGrowth", "percent", { signed: true })}
        {field("plan.accountTargetRate", "percent")}
      </Fold>
      <Fold title={t("fold.members")}>
        {field("plan.entryAge", "whole")}
        {field("plan.retirementAge", "whole")}
        {field("plan.members", "number", automatic)}
        {field("plan.retirees", "number")}
        {field("plan.payoutYears", "whole")}
        {field("plan.finalSalaryShare", "percent", { hint: t("plan.finalSalaryShare.hint") })}
      </Fold>
      <Fold title={t("fold.weights")}>
        {field("plan.benefitWeight", "number", { wide: true, hint: t("plan.benefitWeight.hint") })}
        {field("plan.fundWeight", "number")}
        {field("plan.discount", "number")}
      </Fold>
      <Fold title={t("fold.years")}>
        {field("horizon", "whole", automatic)}
        {field("lastYear", "whole", automatic)}
        {field("mapYear", "whole", { ...automatic, name: "sweeps.mapYears[0]" })}
      </Fold>
      <Fold title={t("fold.sweeps")}>
        {SWEEPS.map(([term, kind]) => (
          <div class="fields" key={term}>
            {values.sweeps[term].map((_, index) => (
              <NumberField
                key={index}
                {...settings.bind(`sweeps.${term}[${index}]`)}
                label={t("sweepValue", { term: t(`term.${term}`), place: index + 1 })}
                kind={kind}
                signed={term === "targetFundGrowth"}
                error={error}
              />
            ))}
          </div>
        ))}
      </Fold>
      <Fold title={t("fold.forward")}>
        {field("forward.horizon", "whole")}
        {field("forward.paths", "number")}
        {field("forward.cutTolerance", "percent")}
        {field("forward.seed", "whole")}
      </Fold>
      <Fold title={t("fold.sampler")}>
        <SelectField
          name="sampler.prior"
          label={t("prior")}
          value={values.sampler.prior ?? "automatic"}
          options={(["automatic", "shrinkage", "paper"] as const).map((value) => ({
            value,
            label: t(`prior.${value}`),
          }))}
          hint={t("prior.hint")}
          onChange={(value) =>
            settings.set("sampler.prior", value === "automatic" ? undefined : value)
          }
        />
        {field("sampler.draws", "number")}
        {field("sampler.burnIn", "number")}
        {field("sampler.priorDeviation", "number", automatic)}
        {field("sampler.seed", "whole")}
      </Fold>
    </>
  );
}
