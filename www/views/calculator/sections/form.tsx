// Fields that are bound to the member's plan by their input's path.
import { type ComponentProps, createContext, type JSX } from "preact";
import { useContext, useMemo, useState } from "preact/hooks";
import type { ProjectionInput, StrategyId } from "../../../api/calculator.js";
import { CheckField, Segments, SelectField } from "../../../ui/controls.js";
import { useDebounced } from "../../../ui/hooks.js";
import {
  NumberField,
  type NumberFieldProps,
  type NumberKind,
  writeValue,
} from "../../../ui/number-field.js";
import { getAt } from "../../../ui/paths.js";
import type { Span } from "../../../ui/slider.js";
import { InputError } from "../../../worker/errors.js";
import { ordinarySalary } from "../state/countries.js";
import { valueAt } from "../state/edits.js";
import { fieldAt, generalPath } from "../state/fields.js";
import { PERIODS, type Period } from "../state/plan.js";
import type { PlanEditor } from "../state/plan-editor.js";
import { useWording } from "../wording.js";
import { explain, periodsMeant } from "./faults.js";

interface Form {
  editor: PlanEditor;
  input: ProjectionInput;
  /** What recurring amounts are typed by. */
  period: Period;
  error?: Error;
  /** What the model took for the fields that were left empty, by path. */
  defaults: Record<string, unknown>;
  chosenId?: StrategyId;
  /** The host's currency, which the member cannot change. */
  fixedCurrency?: string;
  /** The sections that the host has hidden. */
  hidden: ReadonlySet<string>;
}

export const FormContext = createContext<Form | undefined>(undefined);

export function useForm(): Form {
  return useContext(FormContext) as Form;
}

const ASK_AFTER_MS = 1000;

/** How the number at this path is typed. */
export function lookOf(
  path: string,
): Pick<NumberFieldProps, "kind" | "optional" | "signed" | "wide"> {
  const { kind, optional, signed, narrow } = fieldAt(path) ?? {};
  const kinds = { age: "whole", count: "whole", yearly: "money" } as const;
  const typedAs = kinds[kind as keyof typeof kinds] ?? kind;
  return { kind: typedAs as NumberKind, optional, signed, wide: !narrow };
}

export function useOrdinarySalary(): number {
  return ordinarySalary(useWording().format.currency) ?? 60_000;
}

/** A round amount to start a target income from: the share of pay, less a fifth if it is after tax. */
export function useSuggestedTarget(): number {
  const { member, partner } = useForm().input;
  const ordinary = useOrdinarySalary();
  const share = (member.targetRate || 0.7) * (member.targetBasis === "net" ? 0.8 : 1);
  return Number(((member.salary + (partner?.salary ?? 0) || ordinary) * share).toPrecision(2));
}

/** A number of the input, with the label, hint and look that go with its path, unless `own` has others. */
export function InputField({
  path,
  ...own
}: { path: string } & Partial<NumberFieldProps>): JSX.Element {
  const { editor, input, error, period, defaults } = useForm();
  const wording = useWording();
  const { t, format } = wording;
  const ordinary = useOrdinarySalary();
  const [isTyped, setTyped] = useState(false);
  const { kind, slider, likely } = fieldAt(path) ?? {};
  const look = lookOf(path);
  const standard = defaults[path];
  const held = own.value ?? (valueAt(editor.store.get(), input, path) as number | undefined);
  const { remedy, onChange = (typed) => editor.set(path, typed), ...rest } = own;
  const value = held ?? ((own.optional ?? look.optional) ? undefined : 0);
  const props = {
    name: path,
    label: wording.label(path, input),
    hint: t.optional(`hint.${path}`) ?? t.optional(`hint.${generalPath(path)}`),
    placeholder:
      typeof standard === "number" && standard !== 0
        ? writeValue(standard, look.kind ?? "number", format)
        : t.optional(`empty.${generalPath(path)}`),
    ...look,
    ...(kind === "yearly" && { parts: PERIODS[period], unit: t(`per.${period}`) }),
    ...(kind === "age" && { unfinishedBelow: 10 }),
    slider: path.startsWith("member.") ? spanOf(slider, ordinary) : undefined,
    ...rest,
    value,
    locked: own.locked || editor.isLocked(path),
  };
  // There are dozens of fields, and a slider's move changes only one.
  const field = useMemo(
    () => (
      <NumberField
        explain={(fault) => explain(fault, editor.plan.input, wording)}
        {...{ error, remedy, ...props }}
        onChange={(typed) => {
          setTyped(true);
          onChange(typed);
        }}
      />
    ),
    [editor, error, wording, value, remedy, own.onChange, JSON.stringify(props)],
  );
  return (
    <>
      {field}
      {likely && <Doubt {...{ path, likely, onChange }} value={(isTyped && value) || 0} />}
    </>
  );
}

/** For money, a round span that suits the currency. */
function spanOf(slider: number[] | undefined, ordinary: number): Span | undefined {
  if (!slider) return undefined;
  const [first = 0, second = 1, step] = slider;
  if (step) return { min: first, max: second, step };
  const max = first * ordinary;
  const roundStep = 10 ** Math.round(Math.log10(max / second));
  return { min: 0, max: Number(max.toPrecision(1)), step: roundStep };
}

/** Asks about an amount that was probably meant by another period. */
function Doubt(props: {
  path: string;
  value: number;
  likely: [number, number];
  onChange(value: number): void;
}): JSX.Element | null {
  const { path, value, likely } = props;
  const { editor, period } = useForm();
  const { t, format } = useWording();
  const [accepted, setAccepted] = useState<number>();
  const isAtRest = useDebounced(value, ASK_AFTER_MS) === value;
  const amount = Math.round(value / PERIODS[period]);
  const meant = periodsMeant(value / useOrdinarySalary(), period, likely);
  if (!meant || !isAtRest || value === accepted) return null;
  function answer(chosen?: Period): void {
    if (!chosen) setAccepted(value);
    else props.onChange(amount * PERIODS[chosen]);
    if (chosen && path === "member.salary") editor.change({ period: chosen });
    editor.reveal(path);
  }
  const question = meant.length === 0 ? "check" : period === "year" ? "low" : "high";
  return (
    <div class="doubt" role="status">
      <p>{t(`doubt.${question}`, { amount: format.money(value) })}</p>
      <div class="actions">
        {meant.map((other) => (
          <SmallButton key={other} onClick={() => answer(other)}>
            {t(`doubt.${other}`, { amount: format.money(amount) })}
          </SmallButton>
        ))}
        <SmallButton onClick={() => answer()}>{t("doubt.no")}</SmallButton>
      </div>
    </div>
  );
}

/** Why the model refuses the input at `path`, if it does. */
export function useMessage(path: string): string | undefined {
  const { error, input } = useForm();
  const wording = useWording();
  if (!(error instanceof InputError) || error.field !== path) return undefined;
  const { reason } = error;
  return explain(error, input, wording) ?? wording.t("field.invalid", { reason });
}

export function ChoiceField(props: {
  path: string;
  options?: readonly string[];
  label?: string;
  hint?: string;
  /** For a choice that is not simply the value at `path`. */
  value?: string;
  locked?: boolean;
  isList?: boolean;
  onChange?(value: string): void;
}): JSX.Element {
  const { editor, input } = useForm();
  const { t, label, option } = useWording();
  const { path, options = fieldAt(path)?.options ?? [] } = props;
  const value = props.value ?? String(valueAt(editor.store.get(), input, path) ?? options[0]);
  const key = `hint.${generalPath(path)}`;
  const hint = props.hint ?? t.optional(`${key}.${value}`) ?? t.optional(key);
  const locked = props.locked || editor.isLocked(path);
  const Control = props.isList || options.length > 3 ? SelectField : Segments;
  return (
    <Control
      {...{ name: path, value, locked }}
      label={props.label ?? label(path, input)}
      hint={locked ? t("field.locked") : hint}
      message={useMessage(path)}
      options={options.map((value) => ({ value, label: option(path, value) }))}
      onChange={props.onChange ?? ((chosen) => editor.choose(path, chosen))}
    />
  );
}

export function SwitchField(
  props: { path: string } & Partial<ComponentProps<typeof CheckField>>,
): JSX.Element {
  const { editor, input } = useForm();
  const { t, label } = useWording();
  const { path } = props;
  return (
    <CheckField
      name={path}
      label={label(path, input)}
      message={useMessage(path)}
      hint={t.optional(`hint.${generalPath(path)}`)}
      checked={Boolean(getAt(input, path) ?? fieldAt(path)?.isOn)}
      locked={editor.isLocked(path)}
      onChange={(isOn) => editor.choose(path, isOn)}
      {...props}
    />
  );
}

export function SmallButton(props: {
  name?: string;
  "aria-label"?: string;
  class?: string;
  onClick(): void;
  children: string;
}): JSX.Element {
  return <button type="button" part="button" {...props} class={`small ${props.class ?? ""}`} />;
}
