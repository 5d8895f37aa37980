// The results' own controls.
import type { ComponentChildren, JSX } from "preact";
import { Segments } from "../../../ui/controls.js";

export function LinkButton(props: {
  onClick(): void;
  "aria-expanded"?: boolean;
  disabled?: boolean;
  children: string;
}): JSX.Element {
  return <button type="button" class="link" {...props} />;
}

/** It stays once it has been pressed, so that the keyboard's focus is not lost. */
export function UseButton(props: {
  isInUse: boolean;
  onUse(): void;
  children: ComponentChildren;
}): JSX.Element {
  const { isInUse } = props;
  return (
    <button
      type="button"
      class="small"
      part="button"
      aria-disabled={isInUse}
      onClick={() => isInUse || props.onUse()}
    >
      {props.children}
    </button>
  );
}

/** Chooses what is shown, and leaves the plan as it is. Only a screen reader is told its label. */
export function Switch<Value extends string>(props: {
  label: string;
  value: Value;
  values: readonly Value[];
  nameOf(value: NoInfer<Value>): string;
  onChange(value: NoInfer<Value>): void;
}): JSX.Element {
  const options = props.values.map((value) => ({ value, label: props.nameOf(value) }));
  return (
    <div class="switch">
      <Segments {...props} options={options} hideLabel />
    </div>
  );
}
