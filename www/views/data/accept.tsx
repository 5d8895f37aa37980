import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useSite } from "../site-context.js";
import { useWords } from "./texts.js";

/** A button that lays `changes` over the member's plan. Nothing reaches the plan without it. */
export function Accept(props: {
  changes: object | undefined;
  label: string;
  done: string;
}): JSX.Element {
  const [t, site] = [useWords(), useSite()];
  const { changes } = props;
  const [accepted, setAccepted] = useState("");
  const content = JSON.stringify(changes);
  function accept(): void {
    site.changePlan(changes ?? {});
    setAccepted(content);
  }
  return (
    <div class="actions">
      <button type="button" class="primary" disabled={!changes} onClick={accept}>
        {props.label}
      </button>
      <span role="status">
        {accepted === content && (
          <>
            {props.done} <a href="#plan">{t("data.openPlan")}</a>
          </>
        )}
      </span>
    </div>
  );
}
