// The plain controls and boxes that views are built from.
import type { ComponentChildren, JSX, Ref } from "preact";
import { useUniqueId } from "./hooks.js";

interface FieldProps<Value> {
  name?: string;
  label: string;
  value: Value;
  onChange(value: Value): void;
  hint?: string;
  locked?: boolean;
  /** Why the value cannot be used. */
  message?: string;
}

type ChoiceProps<Value> = FieldProps<Value> & {
  options: readonly { value: Value; label: string }[];
};

/** Opens each fold around `element`. */
export function unfold(element: Element | null): void {
  const fold = element?.closest("details");
  if (!fold) return;
  fold.open = true;
  unfold(fold.parentElement);
}

/** What is wrong with a value. In a closed fold it would go unseen, so it opens that. */
export function Message({ text }: { text?: string }): JSX.Element | null {
  return text ? (
    <p class="message" role="alert" ref={unfold}>
      {text}
    </p>
  ) : null;
}

/** A control with its label and its notes. `control` is given the attributes that tie them together. */
function labelled(
  { name, label, value, message, hint }: FieldProps<string>,
  id: string,
  control: (attributes: object) => JSX.Element,
): JSX.Element {
  const notes = { "aria-invalid": message ? true : undefined, "aria-describedby": `${id}-note` };
  return (
    <div class="field wide" part="field">
      <label for={id}>{label}</label>
      {control({ id, name, value, ...notes })}
      <div id={`${id}-note`}>
        <Message text={message} />
        {hint && <p class="hint">{hint}</p>}
      </div>
    </div>
  );
}

export function SelectField<Value extends string>(props: ChoiceProps<Value>): JSX.Element {
  return labelled(props, useUniqueId(), (attributes) => (
    <select
      {...attributes}
      disabled={props.locked}
      onChange={(event) => props.onChange(event.currentTarget.value as Value)}
    >
      {props.options.map(({ value, label }) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  ));
}

/** `children` stand at the end of the box. */
export function TextField(
  props: FieldProps<string> & {
    placeholder?: string;
    maxLength?: number;
    multiline?: boolean;
    children?: ComponentChildren;
  },
): JSX.Element {
  const { placeholder, maxLength, locked: readOnly } = props;
  const onInput = (event: { currentTarget: { value: string } }): void =>
    props.onChange(event.currentTarget.value);
  const own = { placeholder, maxLength, readOnly, onInput };
  return labelled(props, useUniqueId(), (attributes) =>
    props.multiline ? (
      <textarea rows={3} {...attributes} {...own} />
    ) : (
      <div class={props.message ? "box invalid" : "box"}>
        <input type="text" autocomplete="off" {...attributes} {...own} />
        {props.children}
      </div>
    ),
  );
}

/** A few choices side by side. */
export function Segments<Value extends string>(
  props: ChoiceProps<Value> & { hideLabel?: boolean },
): JSX.Element {
  const id = useUniqueId();
  return (
    <fieldset class="segments wide" disabled={props.locked}>
      <legend class={props.hideLabel ? "unseen" : undefined}>{props.label}</legend>
      <div>
        {props.options.map(({ value, label }) => (
          <label key={value}>
            <input
              type="radio"
              name={props.name ?? id}
              value={value}
              checked={value === props.value}
              onChange={() => props.onChange(value)}
            />
            <span>{label}</span>
          </label>
        ))}
      </div>
      <Message text={props.message} />
      {props.hint && <p class="hint">{props.hint}</p>}
    </fieldset>
  );
}

export function CheckField(
  props: Omit<FieldProps<boolean>, "value"> & { checked: boolean },
): JSX.Element {
  return (
    <div class="field wide">
      <label class="check">
        <input
          type="checkbox"
          name={props.name}
          checked={props.checked}
          disabled={props.locked}
          onChange={(event) => props.onChange(event.currentTarget.checked)}
        />
        {props.label}
      </label>
      <Message text={props.message} />
      {props.hint && <p class="hint">{props.hint}</p>}
    </div>
  );
}

/** Fields that are folded away until wanted. They keep what was typed while folded. */
export function Fold(props: {
  title: string;
  /** What is set inside, in a line. */
  brief?: string;
  class?: string;
  open?: boolean;
  name?: string;
  onToggle?(): void;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <details
      class={`fold ${props.class ?? ""}`}
      open={props.open}
      data-fold={props.name}
      onToggle={props.onToggle}
    >
      <summary>
        <span class="fold-title">
          <span>{props.title}</span> {props.brief && <span class="hint brief">{props.brief}</span>}
        </span>
      </summary>
      <div class="fields">{props.children}</div>
    </details>
  );
}

export function Card(props: {
  title: string;
  lead?: ComponentChildren;
  class?: string;
  /** Its `data-id`, by which a host knows it. */
  id?: string;
  box?: Ref<HTMLElement>;
  children?: ComponentChildren;
}): JSX.Element {
  return (
    <section class={`card ${props.class ?? ""}`} part="card" data-id={props.id} ref={props.box}>
      <header>
        <h2 part="heading">{props.title}</h2>
        {props.lead && <p class="lead">{props.lead}</p>}
      </header>
      {props.children}
    </section>
  );
}

export function Notice(props: {
  tone?: "info" | "warning" | "error";
  children: ComponentChildren;
}): JSX.Element {
  const { tone = "info" } = props;
  return (
    <div class={`notice ${tone}`} part="notice" role={tone === "error" ? "alert" : "note"}>
      {props.children}
    </div>
  );
}

/** Headline figures in a row. */
export function Stats(props: {
  items: { label: string; value: string; note?: string }[];
  /** For long labels or notes: on a phone, each figure takes a row. */
  wide?: boolean;
}): JSX.Element {
  return (
    <dl class={props.wide ? "stats wide" : "stats"}>
      {props.items.map(({ label, value, note }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd class="value">{value}</dd>
          {note && <dd class="hint">{note}</dd>}
        </div>
      ))}
    </dl>
  );
}
