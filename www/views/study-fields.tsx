// A study's fields. The setting at a path has the texts "field.PATH" and perhaps "hint.PATH",
// "unit.PATH" and "placeholder.PATH". Each of its choices has "field.PATH.VALUE".
import { type ComponentChildren, createContext, type JSX } from "preact";
import { useContext } from "preact/hooks";
import { useFormat } from "../ui/context.js";
import { CheckField, Fold, Segments, SelectField } from "../ui/controls.js";
import {
  NumberField,
  type NumberFieldProps,
  type NumberKind,
  writeValue,
} from "../ui/number-field.js";
import { getAt } from "../ui/paths.js";
import type { Settings } from "./study-frame.js";
import type { Words } from "./words.js";

export interface Form<Values = unknown> extends Settings<Values> {
  t: Words;
  /** The calculation's latest error. */
  error?: Error;
}

export const FormContext = createContext<Form | undefined>(undefined);

export function useForm<Values>(): Form<Values> {
  return useContext(FormContext) as Form<Values>;
}

export type Look = Partial<NumberFieldProps>;
export const SIGNED: Look = { signed: true };
export const SIGNED_PERCENT: Look = { kind: "percent", signed: true };

/** The text "fault.CODE" words an error at the field, where the standard wording will not do. */
export function Field({ path, ...look }: { path: string } & Look): JSX.Element {
  const [{ bind, error, t }, format] = [useForm(), useFormat()];
  const limit = (max = NaN): string => writeValue(max, look.kind ?? "number", format);
  return (
    <NumberField
      {...bind(path)}
      label={t(`field.${path}`)}
      hint={t.optional(`hint.${path}`)}
      unit={t.optional(`unit.${path}`)}
      placeholder={look.optional ? (t.optional(`placeholder.${path}`) ?? t("automatic")) : ""}
      error={error}
      explain={({ code, max }) => t.optional(`fault.${code}`, { max: limit(max) })}
      {...look}
    />
  );
}

/** A number for each path. With `fold`, they are folded away under the text "fold.FOLD". */
export function Fields(props: {
  of?: Record<string, NumberKind | Look>;
  fold?: string;
  children?: ComponentChildren;
}): JSX.Element {
  const { t } = useForm();
  const hint = t.optional(`hint.${props.fold}`);
  const fields = (
    <>
      {hint && <p class="hint">{hint}</p>}
      {Object.entries(props.of ?? {}).map(([path, look]) => (
        <Field key={path} path={path} {...(typeof look === "string" ? { kind: look } : look)} />
      ))}
      {props.children}
    </>
  );
  return props.fold ? <Fold title={t(`fold.${props.fold}`)}>{fields}</Fold> : fields;
}

export function Tick({ path }: { path: string }): JSX.Element {
  const { values, set, t } = useForm();
  return (
    <CheckField
      name={path}
      label={t(`field.${path}`)}
      hint={t.optional(`hint.${path}`)}
      checked={getAt(values, path) === true}
      onChange={(checked) => set(path, checked)}
    />
  );
}

/** A link may name anything, so what is not among the choices becomes the first. */
export function oneOf<Value>(choices: readonly Value[], value: unknown): Value {
  return (choices.includes(value as Value) ? value : choices[0]) as Value;
}

/** Its choices stand side by side, or with `asList` in a list that opens. */
export function Choice<Value extends string | number | undefined>(props: {
  path: string;
  among: readonly Value[];
  labelOf?(value: Value): string;
  /** For a second control of the same setting, which needs a name of its own. */
  name?: string;
  label?: string;
  hint?: string;
  asList?: boolean;
  hideLabel?: boolean;
}): JSX.Element {
  const { path, among, labelOf, asList, ...look } = props;
  const { values, set, t } = useForm();
  const Control = asList ? SelectField : Segments;
  const idOf = (value: Value): string => String(value ?? "automatic");
  const options = among.map((value) => ({
    value: idOf(value),
    label: labelOf?.(value) ?? t.optional(`field.${path}.${idOf(value)}`) ?? idOf(value),
  }));
  return (
    <Control
      name={path}
      label={t(`field.${path}`)}
      hint={t.optional(`hint.${path}`)}
      value={idOf(oneOf(among, getAt(values, path)))}
      options={options}
      onChange={(id) => set(path, among[among.map(idOf).indexOf(id)])}
      {...look}
    />
  );
}
