// Why there are no figures, and what became of a plan that was opened.
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Notice } from "../../../ui/controls.js";
import { clip } from "../../../ui/format.js";
import { getAt, isRecord, isSame } from "../../../ui/paths.js";
import { RunStatus } from "../../../ui/run-status.js";
import { useIsTyping } from "../../../ui/typing.js";
import type { Calculation } from "../../../ui/use-calculation.js";
import { EngineError, InputError } from "../../../worker/errors.js";
import { fieldAt } from "../state/fields.js";
import type { Opening, PlanEditor } from "../state/plan-editor.js";
import { useWording } from "../wording.js";
import { SmallButton, useForm, useMessage } from "./form.js";

export function Status(props: { calculation: Calculation<unknown, unknown> }): JSX.Element | null {
  const { calculation } = props;
  const wording = useWording();
  const { t } = wording;
  const { editor, input, error, hidden } = useForm();
  const isTyping = useIsTyping();
  const message = useMessage(error instanceof InputError ? error.field : "");
  const { progress, restart } = calculation;
  if (!error || progress !== undefined) return <RunStatus calculation={calculation} />;
  if (!(error instanceof InputError)) {
    const remedy =
      error instanceof EngineError && error.code === "blocked" ? t("error.blocked") : "";
    return (
      <Notice tone="error">
        <p>{`${t("error.engine", { cause: error.message })} ${remedy}`}</p>
        <SmallButton onClick={restart}>{t("run.again")}</SmallButton>
      </Notice>
    );
  }
  if (isTyping) return null;
  const { field, code } = error;
  // These come only from a host, and no field is theirs.
  const hasNoField = code === "unknown" || (code === "needsCountry" && field !== "region");
  const label = hasNoField ? "" : wording.fullLabel(field, input);
  if (!label) return <RunStatus calculation={calculation} />;
  const isOwnPension = getAt(input, field.replace(/\w+$/, "kind")) === "state";
  const isHidden = hidden.has(fieldAt(field)?.section ?? "");
  return (
    <Notice tone="warning">
      <p>{t("error.field", { label: isOwnPension ? t("word.statePension") : label })}</p>
      {isHidden ? (
        <p>{message}</p>
      ) : (
        <SmallButton onClick={() => editor.reveal(field)}>{t("error.goTo")}</SmallButton>
      )}
    </Notice>
  );
}

export function OpeningNotice(props: { opening: Opening; editor: PlanEditor }): JSX.Element | null {
  const { opening, editor } = props;
  const { source, fault, otherModel, otherRules, completed, overruled } = opening;
  const { t, format } = useWording();
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (opening.source === "file") box.current?.scrollIntoView({ block: "nearest" });
  }, [opening]);
  const [saved, shown] = [editor.plan.currency, format.currency];
  const { input } = editor.plan;
  const offersBasis = !fault && input.basis === "planning" && !editor.isLocked("basis");
  const calibrate = (): void =>
    editor.apply(t("undo.basis"), [{ field: "basis", value: "calibrated" }]);
  const lines = [
    fault?.kind === "newer" && t("open.newer"),
    fault?.kind === "damaged" && t(`open.${source}.damaged`),
    !fault &&
      isRecord(input.country) &&
      !isSame(input.country, editor.store.get().host.country) &&
      t("open.ownRules"),
    otherModel && t("open.otherModel"),
    otherRules && t("open.otherRules", otherRules),
    completed && t("open.completed"),
    overruled && t("open.overruled"),
    !fault && saved && shown && saved !== shown && t("open.currency", { saved, shown }),
    offersBasis && t("open.planning"),
  ].filter((line) => typeof line === "string" && line !== "");
  if (lines.length === 0) return null;
  return (
    <div ref={box}>
      <Notice tone={fault ? "error" : offersBasis && lines.length === 1 ? "info" : "warning"}>
        <p>{lines.join(" ")}</p>
        {fault?.cause && <p class="hint">{clip(fault.cause, 200)}</p>}
        <div class="actions">
          {offersBasis && <SmallButton onClick={calibrate}>{t("open.calibrate")}</SmallButton>}
          <SmallButton onClick={() => editor.dismiss("opening")}>{t("open.dismiss")}</SmallButton>
        </div>
      </Notice>
    </div>
  );
}
