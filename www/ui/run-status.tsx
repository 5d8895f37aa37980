import type { JSX } from "preact";
import { useTexts } from "./context.js";
import { Notice } from "./controls.js";
import { useIsTyping } from "./typing.js";
import type { Calculation } from "./use-calculation.js";

/** A calculation's progress with its Cancel button, or the reason that it has no result. */
export function RunStatus(props: {
  calculation: Calculation<unknown, unknown>;
  /** Shown in place of the error's own message. */
  message?: string;
  /** What is being calculated. */
  label?: string;
}): JSX.Element | null {
  const t = useTexts();
  const { result, error, busy, progress, cancelled, cancel, restart } = props.calculation;
  const isTyping = useIsTyping();
  const hasFailed = error && progress === undefined;
  if (hasFailed || cancelled) {
    return (
      <>
        {hasFailed && !isTyping && (
          <Notice tone="error">
            <p>{props.message ?? `${t("run.fix")} ${error.message}`}</p>
          </Notice>
        )}
        {!hasFailed && (
          <Notice>
            <p>{t("run.cancelled")}</p>
            <button type="button" onClick={restart}>
              {t("run.again")}
            </button>
          </Notice>
        )}
        {result !== undefined && <p class="hint old-note">{t("run.old")}</p>}
      </>
    );
  }
  if (!busy || (result !== undefined && progress === undefined)) return null;
  return (
    <div class="progress">
      <label>
        {props.label ?? t("run.working")} <progress value={progress} />
      </label>
      <button type="button" class="small" onClick={cancel}>
        {t("run.cancel")}
      </button>
    </div>
  );
}
