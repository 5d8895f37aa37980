// The first screen: all that most members ever fill in, and one tap to each thing that they may add.
import type { ComponentChildren, JSX } from "preact";
import { Card, CheckField } from "../../../ui/controls.js";
import { getAt } from "../../../ui/paths.js";
import { InputError } from "../../../worker/errors.js";
import { factsOf } from "../state/countries.js";
import { valueAt } from "../state/edits.js";
import { FIELDS, isPersonal } from "../state/fields.js";
import { hasTax, listOf, type Who } from "../state/plan.js";
import { useWording } from "../wording.js";
import { CountryFields, RegionField } from "./country.js";
import { InputField, SmallButton, useForm, useOrdinarySalary } from "./form.js";
import { IncomeAmount, incomeIndex } from "./income-amount.js";
import { type ControlProps, type Controls, Group, Rows, useSituation } from "./rows.js";
import { suggestedTarget } from "./target.js";

const FIRST = FIELDS.filter(({ section, first }) => section === "basics" || first);
const PERSONAL = FIRST.filter(isPersonal);
const rowsAt = (...paths: string[]) => FIRST.filter(({ path }) => paths.includes(path));

/** `children` are the sections that open in place. */
export function Basics({ children }: { children: ComponentChildren }): JSX.Element {
  const { editor, input } = useForm();
  const { t } = useWording();
  const rows = (...paths: string[]): JSX.Element => (
    <Rows rows={rowsAt(...paths)} controls={CONTROLS} isFirst />
  );
  function addPartner(): void {
    editor.change([{ field: "partner", value: true }]);
    editor.reveal("partner.age");
  }
  function removePartner(): void {
    editor.apply(t("undo.partner"), [{ field: "partner", value: false }]);
    editor.reveal("add partner");
  }
  const mayChange = !editor.isLocked("partner");
  return (
    <Card title={t("basics.title")} class="basics">
      <div class="fields">
        <CountryFields />
        {rows("region")}
        <Person who="member" />
        {rows("flatTax", "retirementTax")}
        <div class="ticks">
          <Retired who="member" />
          {rows("homeowner")}
        </div>
        {rows("rent")}
        {input.partner && (
          <Group title={t("partner.title")} class="partner">
            <Person who="partner" />
            <div class="ticks">
              <Retired who="partner" />
              {mayChange && (
                <SmallButton onClick={removePartner}>{t("partner.remove")}</SmallButton>
              )}
            </div>
          </Group>
        )}
        <div class="extras">
          {!input.partner && mayChange && (
            <SmallButton name="add partner" class="chip" onClick={addPartner}>
              {t("partner.add")}
            </SmallButton>
          )}
          {children}
        </div>
      </div>
    </Card>
  );
}

function Person({ who }: { who: Who }): JSX.Element {
  const { input, facts } = useSituation(who);
  const { t } = useWording();
  const hasOwnPension =
    hasTax(input) || incomeIndex(input, "state", who) < listOf(input.incomes).length;
  return (
    <>
      <Rows rows={PERSONAL} who={who} controls={CONTROLS} isFirst />
      {!input.country && hasOwnPension && (
        <IncomeAmount
          kind="state"
          who={who}
          label={t("word.statePension")}
          hint={t("hint.ownStatePension")}
        />
      )}
      {facts?.asks.includes("statementPension") && (
        <IncomeAmount
          kind="pension"
          who={who}
          label={t("input.statementPension")}
          hint={t("hint.statementPension")}
          replacesPot
        />
      )}
    </>
  );
}

function Retired({ who }: { who: Who }): JSX.Element | null {
  const { editor } = useForm();
  const { t } = useWording();
  const { isRetired } = useSituation(who);
  const field = `${who}.retired`;
  return editor.isLocked(field) ? null : (
    <CheckField
      name={who === "member" ? "retired" : field}
      label={t("input.retired")}
      checked={isRetired}
      onChange={(value) => editor.change([{ field, value }])}
    />
  );
}

function useFault(path: string): string | undefined {
  const { error } = useForm();
  return error instanceof InputError && error.field === path ? error.code : undefined;
}

function Contribution({ path }: ControlProps): JSX.Element {
  const { editor, input } = useForm();
  const { t } = useWording();
  const rate = valueAt(editor.store.get(), input, path) as number;
  const isFraction = rate > 0 && rate < 0.005;
  return <InputField path={path} {...(isFraction && { hint: t("hint.smallContribution") })} />;
}

const CONTROLS: Controls = {
  region: RegionField,
  "member.contributionRate": Contribution,
  "member.ownContributionRate": Contribution,
  "member.employerContributionRate": Contribution,

  "member.age": ({ path, who }) => <InputField path={path} wide={useSituation(who).isRetired} />,

  "member.retirementAge"({ path, who }) {
    const { editor } = useForm();
    const { t } = useWording();
    function retire(): void {
      editor.change([{ field: `${who}.retired`, value: true }]);
      editor.reveal(`${who}.salary`);
    }
    const remedy = useFault(path) === "belowAge" && !editor.isLocked(path) && (
      <SmallButton onClick={retire}>{t("input.retired")}</SmallButton>
    );
    return <InputField {...{ path, remedy }} />;
  },

  "member.salary"({ path, who }) {
    const { editor, input, period } = useForm();
    const { t, label } = useWording();
    const { isRetired } = useSituation(who);
    const ordinary = useOrdinarySalary();
    function setTarget(): void {
      editor.change([{ field: "member.targetIncome", value: suggestedTarget(input, ordinary) }]);
      editor.reveal("member.targetIncome");
    }
    const hasNoPay = useFault(path) === "above" && input[who]?.salary === 0;
    const remedy = hasNoPay && !editor.isLocked("member.targetIncome") && (
      <SmallButton onClick={setTarget}>{t("remedy.target")}</SmallButton>
    );
    // Half a row has no room for the period beside the amount, so the label or the hint names it.
    const namesPeriod = who === "member" && !isRetired;
    const name = namesPeriod && period !== "year" ? t(`salary.${period}`) : label(path, input);
    return (
      <InputField
        {...{ path, remedy }}
        {...(hasNoPay && { explain: () => t("error.noPay") })}
        {...(!namesPeriod && { hint: `${t(`gross.${period}`)} ${t("salary.zero")}` })}
        unit={undefined}
        label={isRetired ? t("salary.last") : name}
      />
    );
  },

  "member.contributionOffset"({ path }) {
    const { editor, input } = useForm();
    const { t, format } = useWording();
    const usual = factsOf(input)?.contributionOffset;
    if (getAt(input, path) !== undefined || editor.typedPath === path)
      return <InputField path={path} />;
    return (
      <CheckField
        name={`add ${path}`}
        label={t("input.hasOffset", { amount: format.money(usual ?? 0) })}
        checked={false}
        locked={editor.isLocked(path)}
        onChange={() => {
          editor.change([{ field: path, value: usual ?? 0 }]);
          editor.reveal(path);
        }}
      />
    );
  },

  homeowner({ path }) {
    const { editor, input } = useForm();
    return (
      <CheckField
        name="renting"
        label={useWording().t("input.renting")}
        checked={input.homeowner === false}
        locked={editor.isLocked(path)}
        onChange={(rents) =>
          editor.change([
            { field: path, value: !rents },
            ...(rents ? [] : [{ field: "rent", value: undefined }]),
          ])
        }
      />
    );
  },
};
