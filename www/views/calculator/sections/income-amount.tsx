// One of the `incomes` as a single field. Typing in it makes the entry.
import type { JSX } from "preact";
import type { ProjectionInput } from "../../../api/calculator.js";
import { codeOf } from "../state/countries.js";
import { exampleOf } from "../state/examples.js";
import { listOf, type Who } from "../state/plan.js";
import { InputField, useForm } from "./form.js";

/** The place of this person's first income of this kind, or else of the next entry. */
export function incomeIndex(input: ProjectionInput, wanted: string, who: Who): number {
  const incomes = listOf(input.incomes);
  const index = incomes.findIndex(
    ({ kind = "pension", owner = "member" }) => kind === wanted && owner === who,
  );
  return index < 0 ? incomes.length : index;
}

export function IncomeAmount(props: {
  kind: "state" | "pension";
  who: Who;
  /** By default that of the person's first income of this kind. */
  index?: number;
  label?: string;
  hint?: string;
  /** It stands for the pension that the example's balance stood for. */
  replacesPot?: boolean;
}): JSX.Element {
  const { editor, input } = useForm();
  const { kind, who, replacesPot, index = incomeIndex(input, kind, who), ...texts } = props;
  const path = `incomes[${index}].amount`;
  const incomes = listOf(input.incomes);

  function create(amount = 0): void {
    const example = exampleOf(codeOf(input.country) ?? "none");
    const usual = kind === "state" ? example.incomes?.[0] : undefined;
    const own = input[who]?.retirementAge;
    const isOwnAge = !replacesPot && kind !== "state" && Number.isInteger(own);
    const fromAge = isOwnAge ? own : example.member.retirementAge;
    const { edits, setup } = editor.store.get();
    const field = `${who}.balance`;
    const isExamples = !edits.has(field) && setup.given[who]?.balance === undefined;
    const pot = replacesPot && isExamples ? [{ field, value: 0 }] : [];
    const entry = { ...usual, kind, owner: who, fromAge, amount };
    editor.change([{ field: "incomes", value: [...incomes, entry] }, ...pot]);
  }

  return (
    <InputField
      {...{ path, ...texts }}
      optional
      emptyAs={0}
      onChange={incomes[index] ? (amount = 0) => editor.set(path, amount) : create}
    />
  );
}
