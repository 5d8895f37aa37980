// Draws rows of the table of fields. A row needs code of its own only if it is in a `Controls`.
import type { ComponentChildren, ComponentType, JSX } from "preact";
import { InputError } from "../../../worker/errors.js";
import { applies, pathFor, type Row, type Situation, situationOf } from "../state/fields.js";
import { isRetired } from "../state/layers.js";
import type { Who } from "../state/plan.js";
import { ChoiceField, InputField, SwitchField, useForm } from "./form.js";

export interface ControlProps {
  path: string;
  who: Who;
}

/** By a row's path, or else by its kind. */
export type Controls = Record<string, ComponentType<ControlProps> | undefined>;

const BY_KIND: Controls = {
  word: ({ path }) => <ChoiceField path={path} />,
  flag: ({ path }) => <SwitchField path={path} />,
};
const Plain = ({ path }: ControlProps): JSX.Element => <InputField path={path} />;

export function useSituation(who: Who): Situation {
  const { editor, input } = useForm();
  const state = editor.store.get();
  return { ...situationOf(input, who), isRetired: isRetired(state, who), start: state.start };
}

export function Rows(props: {
  rows: Row[];
  controls: Controls;
  who?: Who;
  /** The path of the list's entry that the rows describe. */
  entry?: string;
  /** Whether this is the first screen, which takes the rows that ask to be on it. */
  isFirst?: boolean;
  /** A heading for them, if any is shown. Without a partner, a person's is not seen. */
  title?: string;
}): ComponentChildren {
  const { rows, controls, who = "member", entry, isFirst = false } = props;
  const { editor, error } = useForm();
  const situation = useSituation(who);
  // A field with a fault is shown. It stays while it is typed in, whatever it then holds.
  const { typedPath } = editor;
  function control(row: Row): JSX.Element | false {
    const path = entry ? row.path.replace(/.*\./, `${entry}.`) : pathFor(who, row.path);
    const isNeeded = path === typedPath || (error instanceof InputError && error.field === path);
    const isHere = isFirst === (row.section === "basics" || Boolean(row.first?.(situation)));
    if (!isHere || !(applies(row, path, situation) || isNeeded)) return false;
    const Control = controls[row.path] ?? controls[row.kind] ?? BY_KIND[row.kind] ?? Plain;
    return <Control key={row.path} {...{ path, who }} />;
  }
  const shown = rows.map(control);
  if (!shown.some(Boolean)) return null;
  const look = props.who && !situation.input.partner ? "alone" : "";
  if (!props.title) return shown;
  return (
    <Group title={props.title} class={look}>
      {shown}
    </Group>
  );
}

export function Group(props: {
  title: string;
  class?: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <fieldset class={`group ${props.class ?? ""}`}>
      <legend>{props.title}</legend>
      <div class="fields">{props.children}</div>
    </fieldset>
  );
}
