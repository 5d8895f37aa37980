import type { ComponentChildren, JSX } from "preact";
import { RunStatus } from "../../../ui/run-status.js";
import type { FollowUp } from "./use-follow-up.js";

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
