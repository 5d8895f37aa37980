// The first screen: all that most members ever fill in, and one tap to each thing that they may add.
import type { ComponentChildren, JSX } from "preact";
import { Card } from "../../../ui/controls.js";
import { clip } from "../../../ui/format.js";
import { getAt } from "../../../ui/paths.js";
import { InputError } from "../../../worker/errors.js";
import { factsOf } from "../state/countries.js";
import { settingsOf } from "../state/edits.js";
import { FIELDS, isPersonal } from "../state/fields.js";
import { hasTax, listOf, PEOPLE, type Who } from "../state/plan.js";
import { useWording } from "../wording.js";
import { CountryFields, RegionField } from "./country.js";
import { InputField, SmallButton, SwitchField, useForm, useSuggestedTarget } from "./form.js";
import { incomeIndex, OwnPension } from "./income-amount.js";
import { type ControlProps, type Controls, Group, Rows, useSituation } from "./rows.js";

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
  const addPartner = (): void => editor.choose("partner", true, "partner.age");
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
          <UsualCosts />
        </div>
      </div>
    </Card>
  );
}

function Person({ who }: { who: Who }): JSX.Element {
  const { input, start, facts } = useSituation(who);
  const hasState = incomeIndex(input, "state", who) < listOf(input.incomes).length;
  return (
    <>
      <Rows rows={PERSONAL} who={who} controls={CONTROLS} isFirst />
      {!input.country && (hasState || hasTax(start)) && <OwnPension kind="state" who={who} />}
      {facts?.asks.includes("statementPension") && <OwnPension kind="pension" who={who} />}
    </>
  );
}

/** One tap adds a cost that most retirees of this country have, for each person who lacks it. */
function UsualCosts(): ComponentChildren {
  const { editor, input, hidden } = useForm();
  const { t, whose } = useWording();
  const costs = listOf(input.costs);
  return factsOf(input)?.usualCosts?.map(({ id, amount, fromAge }) => {
    const kind = t.optional(`cost.${id}`) ?? clip(String(id));
    const added = PEOPLE.flatMap((who) => {
      const [person, name] = [input[who], whose(who, kind)];
      if (!person || costs.some((cost) => cost.name === name)) return [];
      // Costs are dated by the member's age.
      return { name, amount, fromAge: Math.max(0, fromAge + input.member.age - person.age) };
    });
    const set = [{ field: "costs", value: [...costs, ...added] }];
    const add = (): void => editor.apply(t("undo.cost", { name: kind }), set);
    return added.length === 0 || editor.isLocked("costs") || hidden.has("costs") ? null : (
      <SmallButton key={id} class="chip" onClick={add}>
        {kind}
      </SmallButton>
    );
  });
}

function Retired({ who }: { who: Who }): ComponentChildren {
  const path = `${who}.retired`;
  const label = useWording().t("input.retired");
  const checked = useSituation(who).isRetired;
  const name = who === "member" ? "retired" : path;
  return !useForm().editor.isLocked(path) && <SwitchField {...{ path, name, label, checked }} />;
}

function useFault(path: string): string | undefined {
  const { error } = useForm();
  return error instanceof InputError && error.field === path ? error.code : undefined;
}

function Contribution({ path, who }: ControlProps): JSX.Element {
  const { editor, input } = useForm();
  const { t } = useWording();
  const typed = editor.store.get().edits.get(path) as number;
  const hint =
    (typed > 0 && typed < 0.005 && t("hint.smallContribution")) ||
    (input[who]?.contributionOffset && t("hint.aboveOffset"));
  return <InputField path={path} {...(hint && { hint })} />;
}

const CONTROLS: Controls = {
  region: RegionField,
  "member.contributionRate": Contribution,
  "member.ownContributionRate": Contribution,
  "member.employerContributionRate": Contribution,

  // An empty rate would turn the form into one with no tax, while it is being typed in.
  flatTax: ({ path }) => <InputField path={path} emptyAs={0} />,

  "member.statePension.amount": ({ path }) => (
    <InputField path={path} wide={false} placeholder="" />
  ),

  "member.age": ({ path, who }) => <InputField path={path} wide={useSituation(who).isRetired} />,

  "member.retirementAge"({ path, who }) {
    const { editor } = useForm();
    const { t } = useWording();
    const retire = (): void => editor.choose(`${who}.retired`, true, `${who}.salary`);
    const remedy = useFault(path) === "belowAge" && !editor.isLocked(path) && (
      <SmallButton onClick={retire}>{t("input.retired")}</SmallButton>
    );
    return <InputField {...{ path, remedy }} />;
  },

  "member.salary"({ path, who }) {
    const { editor, input, period } = useForm();
    const { t, label } = useWording();
    const { isRetired } = useSituation(who);
    const [target, amount] = ["member.targetIncome", useSuggestedTarget()];
    const setTarget = (): void => editor.choose(target, amount, target);
    const hasNoPay = useFault(path) === "above" && input[who]?.salary === 0;
    const remedy = hasNoPay && !editor.isLocked(target) && (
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
    const usual = factsOf(input)?.contributionOffset ?? 0;
    if (getAt(input, path) !== undefined || editor.typedPath === path)
      return <InputField path={path} />;
    const label = t("input.hasOffset", { amount: format.money(usual) });
    const onChange = (): void => editor.choose(path, usual, path);
    return <SwitchField {...{ path, label, onChange }} name={`add ${path}`} hint="" />;
  },

  homeowner({ path }) {
    const { editor, input } = useForm();
    const onChange = (rents: boolean): void =>
      editor.change(settingsOf({ homeowner: !rents, ...(!rents && { rent: undefined }) }));
    const [label, checked] = [useWording().t("input.renting"), input.homeowner === false];
    return <SwitchField {...{ path, label, checked, onChange }} name="renting" />;
  },
};
