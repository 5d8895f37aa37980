import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { InputError } from "../worker/errors.js";
import { type Translate, useFormat, useTexts } from "./context.js";
import { Message, unfold } from "./controls.js";
import { type Format, shiftDecimal } from "./format.js";
import { useUniqueId } from "./hooks.js";
import { parseNumber, type Reading } from "./parse-number.js";
import { Slider, type Span } from "./slider.js";
import { startTyping, stopTyping, stopTypingAfterPress, useIsTyping } from "./typing.js";

/** A "percent" is typed as 7.3 and held as 0.073. A "whole" is not grouped, as befits a year. */
export type NumberKind = "number" | "whole" | "percent" | "money";

export interface NumberFieldProps {
  /** The input's path. An `InputError` for that path is shown at this field. */
  name: string;
  label: string;
  value: number | undefined;
  /** Given NaN while the text is not a number, and undefined if an optional field is emptied. */
  onChange(value: number | undefined): void;
  kind?: NumberKind;
  /** The calculation's latest error, whichever field it is for. */
  error?: Error;
  /** Words an error for this field, where the standard wording will not do. */
  explain?(error: InputError): string | undefined;
  hint?: string;
  unit?: string;
  placeholder?: string;
  optional?: boolean;
  /** What an optional field reports when it is emptied, if not undefined. */
  emptyAs?: number;
  /** May be negative, so a phone must offer a keyboard that has a minus. */
  signed?: boolean;
  locked?: boolean;
  /** Why it is locked, where that is not the provider's doing. */
  lockedHint?: string;
  /** Takes a whole row of its group. */
  wide?: boolean;
  slider?: Span;
  /** An amount that is held by the year is shown and typed in this many parts: 12 for a month. */
  parts?: number;
  /** A smaller number is the start of a longer one, so it waits until the field is left. */
  unfinishedBelow?: number;
  /** A button that puts the field's fault right, shown with its message. */
  remedy?: ComponentChildren;
}

interface Draft {
  text: string;
  reading: Reading;
  value?: number;
  parts: number;
  /** What was typed, while it is held back as unfinished. */
  waiting?: number;
}

export function NumberField(props: NumberFieldProps): JSX.Element {
  const { name, label, value, kind = "number", error, slider, locked, parts = 1 } = props;
  const format = useFormat();
  const t = useTexts();
  const id = useUniqueId();
  const input = useRef<HTMLInputElement>(null);
  // What was typed stays as it is for as long as it stands for the current value.
  const [typed, setTyped] = useState<Draft>();
  const draft = typed && Object.is(typed.value, value) && typed.parts === parts ? typed : undefined;
  const shown = value === undefined || parts === 1 ? value : partOf(value, parts);
  const text = draft?.text ?? (shown === undefined ? "" : writeValue(shown, kind, format));
  const held = (typed: number): number =>
    kind === "percent" ? shiftDecimal(typed, -2) : Number((typed * parts).toPrecision(15));

  function type(field: HTMLInputElement): void {
    const text = field.value;
    const reading = parseNumber(text, format, { [kind]: true });
    const isLeftOut = reading.kind === "empty" && props.optional;
    const read = reading.kind === "number" ? reading.value : NaN;
    const next = isLeftOut ? props.emptyAs : parts === 1 && kind !== "percent" ? read : held(read);
    const hasFocus = field.matches(":focus");
    if (hasFocus) startTyping(field);
    const isUnfinished = hasFocus && read >= 0 && read < (props.unfinishedBelow ?? 0);
    setTyped({
      text,
      reading,
      parts,
      ...(isUnfinished ? { value, waiting: next } : { value: next }),
    });
    if (!isUnfinished) props.onChange(next);
  }

  function finish(): void {
    if (draft?.waiting !== undefined) props.onChange(draft.waiting);
    // Bare digits are written anew, so that 1230000 can be checked as 1,230,000.
    if (draft?.waiting !== undefined || /^\d{1,15}$/.test(text)) setTyped(undefined);
  }

  let fault: string | undefined;
  if (Number.isNaN(value)) {
    const problem = draft?.reading.kind ?? "empty";
    fault = t(`field.${problem === "number" ? "unreadable" : problem}`);
  } else if (error instanceof InputError && error.field === name) {
    fault = props.explain?.(error) ?? describe(error, value, { kind, parts }, format, t);
  }
  const message = useIsTyping() ? undefined : fault;
  const hasMessage = message !== undefined;
  useEffect(() => {
    const field = input.current;
    return () => stopTyping(field);
  }, []);

  // The tap that enters a field selects what it holds, so that typing replaces it. A second tap
  // places the caret.
  const isEntering = useRef(false);
  function selectOnEntry(field: HTMLInputElement): void {
    if (isEntering.current && field.selectionStart === field.selectionEnd) field.select();
    isEntering.current = false;
  }

  // Amounts differ a hundredfold between currencies, so their slider reaches what was typed.
  const slid = useRef<{ value?: number; max?: number }>({});
  if (slider && kind === "money" && value !== slid.current.value && Number.isFinite(value)) {
    slid.current = { value, max: (value ?? 0) > slider.max ? 2 * (value ?? 0) : slider.max };
  }

  function slide(to: number): void {
    slid.current.value = to;
    props.onChange(to);
  }

  const choices = hasMessage && draft?.reading.kind === "ambiguous" ? draft.reading.choices : [];
  function choose(meant: number): void {
    props.onChange(held(meant));
    input.current?.focus();
  }

  const hint = locked ? (props.lockedHint ?? t("field.locked")) : props.hint;
  const isShortened = kind === "money" && fault === undefined && /\p{N}\s*[\p{L}+]/u.test(text);
  const side = kind === "money" && !format.signFollows ? "unit first" : "unit";
  const unit = kind === "percent" ? "%" : kind === "money" ? format.currencySign : props.unit;
  return (
    <div class={props.wide ? "field wide" : "field"} part="field">
      <label for={id}>{label}</label>
      <div>
        <div class={`box ${kind}${hasMessage ? " invalid" : ""}${locked ? " locked" : ""}`}>
          <input
            ref={input}
            id={id}
            name={name}
            type="text"
            inputMode={props.signed ? "text" : kind === "whole" ? "numeric" : "decimal"}
            autocomplete="off"
            value={text}
            placeholder={props.placeholder}
            readOnly={locked}
            aria-invalid={hasMessage}
            aria-describedby={`${id}-unit ${id}-per ${id}-note`}
            onInput={(event) => type(event.currentTarget)}
            onPointerDown={(event) => (isEntering.current = !event.currentTarget.matches(":focus"))}
            onClick={(event) => selectOnEntry(event.currentTarget)}
            onKeyDown={(event) => {
              if (event.key !== "Enter") return;
              finish();
              stopTyping(event.currentTarget);
            }}
            onBlur={(event) => {
              finish();
              stopTypingAfterPress(event.currentTarget);
            }}
          />
          <span class={side} id={`${id}-unit`}>
            {unit}
          </span>
          <span class="unit per" id={`${id}-per`}>
            {kind === "money" && props.unit}
          </span>
        </div>
        {slider && !locked && (
          <Slider
            {...slider}
            max={slid.current.max ?? slider.max}
            value={Number.isFinite(value) ? (value as number) : slider.min}
            label={t("field.slider", { label })}
            valueText={`${text} ${unit ?? ""}`}
            onChange={slide}
          />
        )}
        <div id={`${id}-note`} class="note">
          <Message text={message} />
          {choices.map((choice) => (
            <button key={choice} type="button" class="small" onClick={() => choose(choice)}>
              {format.exact(choice, false)}
            </button>
          ))}
          {hasMessage && props.remedy}
          {isShortened && (
            <p class="hint">{t("field.readAs", { value: format.money(shown ?? 0) })}</p>
          )}
          {hint && <p class="hint">{hint}</p>}
        </div>
      </div>
    </div>
  );
}

/** A twelfth of a salary has endless decimals, which nobody wants to read. */
function partOf(whole: number, parts: number): number {
  return Math.round((whole / parts) * 100) / 100;
}

export function writeValue(value: number, kind: NumberKind, format: Format): string {
  if (!Number.isFinite(value)) return "";
  return format.exact(kind === "percent" ? shiftDecimal(value, 2) : value, kind !== "whole");
}

function describe(
  error: InputError,
  value: number | undefined,
  { kind, parts }: { kind: NumberKind; parts: number },
  format: Format,
  t: Translate,
): string {
  const limit = (value = NaN): string =>
    writeValue(parts === 1 ? value : partOf(value, parts), kind, format) +
    (kind === "percent" ? "%" : "");
  // The upper limit on an amount is so high that it would only distract.
  if (kind === "money" && value !== undefined && value <= (error.min ?? NaN)) {
    return t(error.code === "above" ? "field.moreThan" : "field.atLeast", {
      min: limit(error.min),
    });
  }
  if (error.code === "range" || error.code === "above") {
    return t(`field.${error.code}`, { min: limit(error.min), max: limit(error.max) });
  }
  if (error.code === "whole") return t("field.whole");
  return error.code === "missing" ? t("field.empty") : t("field.invalid", { reason: error.reason });
}

export function focusField(field: HTMLElement | null): void {
  unfold(field);
  field?.scrollIntoView({ block: "center" });
  field?.focus();
  // A fault is put right in place; a sound value is typed over.
  if (field?.matches("input:not([aria-invalid=true])")) (field as HTMLInputElement).select();
}
