// The boxes that both cards are made of.
import type { ComponentChildren, JSX } from "preact";
import { RunStatus } from "../../../../ui/run-status.js";
import type { FollowUp } from "../use-follow-up.js";

/** A fold on screen. On paper, `printed` stands in its place, whether it is open or not. */
export function Part(props: {
  name: string;
  title: string;
  open?: boolean;
  onOpen?(): void;
  printed?: ComponentChildren;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <>
      <details
        class={`fold disclosure part ${props.name}`}
        open={props.open}
        onToggle={(event) => event.currentTarget.open && props.onOpen?.()}
      >
        <summary>{props.title}</summary>
        <div class="stack">{props.children}</div>
      </details>
      {props.printed && <div class="on-paper">{props.printed}</div>}
    </>
  );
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

/** A calculation's progress or fault, over its figures, which fade while they are out of date. */
export function Figured(props: {
  run: FollowUp<unknown>;
  /** Whether the fault is shown elsewhere, at its field. */
  isExplained?: boolean;
  children: ComponentChildren;
}): JSX.Element {
  const { calculation, isBusy } = props.run;
  return (
    <>
      {!props.isExplained && <RunStatus calculation={calculation} />}
      <div class="stack figured" aria-busy={isBusy}>
        {props.children}
      </div>
    </>
  );
}
