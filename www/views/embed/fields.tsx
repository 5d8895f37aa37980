// A field for one of Embed's settings, whose texts are found by the setting's name.
import type { ComponentChildren, JSX } from "preact";
import { useTexts } from "../../ui/context.js";
import { CheckField, Message, Segments, SelectField } from "../../ui/controls.js";
import { useUniqueId } from "../../ui/hooks.js";
import type { Settings } from "../study-frame.js";
import { type EmbedSettings, faultyTexts } from "./settings.js";
import { EMBED_TEXTS } from "./texts.js";

export interface FieldsProps {
  settings: Settings<EmbedSettings>;
  error?: Error;
}

interface TextProps {
  name: string;
  label: string;
  value: string;
  onChange(value: string): void;
  placeholder?: string;
  hint?: string;
  /** What is wrong with the value. */
  message?: string;
  multiline?: boolean;
  /** Stands at the end of the box. */
  children?: ComponentChildren;
}

type Name = keyof EmbedSettings;

export function useFields({ values, set }: FieldsProps["settings"]) {
  const t = useTexts(EMBED_TEXTS);
  const bind = (name: Name) => ({
    name,
    label: t.optional(`embed.${name}`) ?? name,
    value: String(values[name]),
    hint: t.optional(`embed.${name}.${values[name]}.hint`) ?? t.optional(`embed.${name}.hint`),
    message: faultyTexts(values).includes(name) ? t.optional(`embed.${name}.error`) : undefined,
    onChange: (value: unknown) => set(name, value),
  });
  return {
    text: (name: Name, own?: Partial<TextProps>) => <TextField {...bind(name)} {...own} />,
    check: (name: Name) => <CheckField {...bind(name)} checked={values[name] === true} />,
    /** `labelOf` names the options that have no text. */
    choice(
      name: Name,
      choices: string[],
      labelOf = (value: string) => value,
      own?: Partial<TextProps>,
    ) {
      const Control = choices.length > 3 || name === "scheme" ? SelectField : Segments;
      const options = choices.map((value) => ({
        value,
        label: t.optional(`embed.${name}.${value || "unset"}`) ?? labelOf(value),
      }));
      return <Control {...bind(name)} options={options} {...own} />;
    },
  };
}

export function TextField(props: TextProps): JSX.Element {
  const { name, value, placeholder, message, hint } = props;
  const id = useUniqueId();
  const shared = {
    ...{ id, name, value, placeholder },
    "aria-invalid": message !== undefined,
    "aria-describedby": `${id}-note`,
    onInput: (event: { currentTarget: { value: string } }) =>
      props.onChange(event.currentTarget.value),
  };
  return (
    <div class="field wide">
      <label for={id}>{props.label}</label>
      {props.multiline ? (
        <textarea rows={3} {...shared} />
      ) : (
        <div class={message ? "box invalid" : "box"}>
          <input type="text" autocomplete="off" {...shared} />
          {props.children}
        </div>
      )}
      <div id={`${id}-note`}>
        <Message text={message} />
        {hint && <p class="hint">{hint}</p>}
      </div>
    </div>
  );
}

/** A box to tick for each of `all`. What is ticked keeps that order. */
export function CheckList<Id extends string>(props: {
  name: string;
  all: Id[];
  ticked: Id[];
  labelOf(id: Id): string;
  onChange(ticked: Id[]): void;
}): JSX.Element {
  const { all, ticked } = props;
  const after = (id: Id, isOn: boolean): Id[] =>
    all.filter((other) => (other === id ? isOn : ticked.includes(other)));
  return (
    <div class="check-list">
      {all.map((id) => (
        <CheckField
          key={id}
          name={`${props.name}.${id}`}
          label={props.labelOf(id)}
          checked={ticked.includes(id)}
          onChange={(isOn) => props.onChange(after(id, isOn))}
        />
      ))}
    </div>
  );
}
