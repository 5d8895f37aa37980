// The boxes that both cards are made of.
import type { ComponentChildren, JSX } from "preact";
import { RunStatus } from "../../../../ui/run-status.js";
import type { FollowUp } from "../use-follow-up.js";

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
