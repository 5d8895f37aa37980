// One of the `incomes` as a single field. Typing in it makes the entry.
import type { JSX } from "preact";
import type { ProjectionInput } from "../../../api/calculator.js";
import type { NumberFieldProps } from "../../../ui/number-field.js";
import type { Settings } from "../state/edits.js";
import { exampleOf } from "../state/examples.js";
import { listOf, type Who } from "../state/plan.js";
import { useWording } from "../wording.js";
import { InputField, useForm } from "./form.js";

/** The place of this person's first income of this kind, or else of the next entry. */
export function incomeIndex(input: ProjectionInput, wanted: string, who: Who): number {
  const incomes = listOf(input.incomes);
  const index = incomes.findIndex(
    ({ kind = "pension", owner = "member" }) => kind === wanted && owner === who,
  );
  return index < 0 ? incomes.length : index;
}

export function IncomeAmount(
  props: { index: number; entry: object; also?: Settings } & Partial<NumberFieldProps>,
): JSX.Element {
  const { editor, input } = useForm();
  const { index, entry, also = [], ...look } = props;
  const path = `incomes[${index}].amount`;
  const incomes = listOf(input.incomes);
  const create = (amount = 0): void =>
    editor.change([{ field: "incomes", value: [...incomes, { ...entry, amount }] }, ...also]);
  const onChange = incomes[index] ? undefined : create;
  return <InputField {...{ path, onChange, ...look }} optional emptyAs={0} />;
}

/** A pension on the first screen: a state pension where there is no country, or a statement's. */
export function OwnPension({ kind, who }: { kind: "state" | "pension"; who: Who }): JSX.Element {
  const { editor, input, defaults } = useForm();
  const { t } = useWording();
  const { edits, setup } = editor.store.get();
  const index = incomeIndex(input, kind, who);
  const isState = kind === "state";
  const usual = exampleOf("none").incomes?.[0];
  const fromAge = defaults[`${who}.pensionStart`] ?? usual?.fromAge;
  const entry = { ...(isState ? usual : { fromAge }), kind, owner: who };
  // The example's balance stood for this pension.
  const field = `${who}.balance`;
  const isExamples = !isState && !edits.has(field) && setup.given[who]?.balance === undefined;
  return (
    <>
      <IncomeAmount
        {...{ index, entry, wide: false }}
        also={isExamples ? [{ field, value: 0 }] : []}
        label={t(isState ? "word.statePension" : "input.statementPension")}
        hint={t(isState ? "hint.ownStatePension" : "hint.statementPension")}
      />
      {input.incomes?.[index] && (
        <InputField path={`incomes[${index}].fromAge`} label={t("input.ownPensionAge")} />
      )}
    </>
  );
}
