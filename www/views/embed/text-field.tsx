import type { ComponentChildren, JSX } from "preact";
import { useUniqueId } from "../../ui/hooks.js";

export function TextField(props: {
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
}): JSX.Element {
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
        {message && (
          <p class="message" role="alert">
            {message}
          </p>
        )}
        {hint && <p class="hint">{hint}</p>}
      </div>
    </div>
  );
}
