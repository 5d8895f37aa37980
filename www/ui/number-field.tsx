import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { InputError } from "../worker/errors.js";
import { type Translate, useFormat, useTexts } from "./context.js";
import { type Format, shiftDecimal } from "./format.js";
import { useUniqueId } from "./hooks.js";
import { parseNumber, type Reading } from "./parse-number.js";
import { UI_TEXTS } from "./texts.js";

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
  /** May be negative, so a phone must offer a keyboard that has a minus. */
  signed?: boolean;
  locked?: boolean;
  /** Takes a whole row of its group. */
  wide?: boolean;
  slider?: { min: number; max: number; step: number };
}

export function NumberField(props: NumberFieldProps): JSX.Element {
  const { name, label, value, kind = "number", error, slider, locked } = props;
  const format = useFormat();
  const t = useTexts(UI_TEXTS);
  const id = useUniqueId();
  const input = useRef<HTMLInputElement>(null);
  // What was typed stays as it is for as long as it stands for the current value.
  const [typed, setTyped] = useState<{ text: string; reading: Reading; value?: number }>();
  const draft = typed && Object.is(typed.value, value) ? typed : undefined;
  const text = draft?.text ?? (value === undefined ? "" : writeValue(value, kind, format));

  function type(text: string): void {
    const reading = parseNumber(text, format, { [kind]: true });
    const isLeftOut = reading.kind === "empty" && props.optional;
    const next =
      reading.kind === "number" ? toValue(reading.value, kind) : isLeftOut ? undefined : NaN;
    setTyped({ text, reading, value: next });
    props.onChange(next);
  }

  let message: string | undefined;
  if (Number.isNaN(value)) {
    const problem = draft?.reading.kind ?? "empty";
    message = t(`field.${problem === "number" ? "unreadable" : problem}`);
  } else if (error instanceof InputError && error.field === name) {
    message = props.explain?.(error) ?? describe(error, value, kind, format, t);
  }
  const hasMessage = message !== undefined;
  useEffect(() => {
    if (hasMessage) unfold(input.current);
  }, [hasMessage]);

  // Amounts differ a hundredfold between currencies, so their slider reaches what was typed.
  const slid = useRef<{ value?: number; max?: number }>({});
  if (slider && kind === "money" && value !== slid.current.value && Number.isFinite(value)) {
    slid.current = { value, max: (value ?? 0) > slider.max ? 2 * (value ?? 0) : slider.max };
  }

  function slide(to: number): void {
    slid.current.value = to;
    props.onChange(to);
  }

  const hint = locked ? t("field.locked") : props.hint;
  const isShortened = kind === "money" && !hasMessage && /\d\s*[a-z]/i.test(text);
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
            aria-describedby={`${id}-unit ${id}-note`}
            onInput={(event) => type(event.currentTarget.value)}
          />
          <span class={side} id={`${id}-unit`}>
            {unit}
          </span>
        </div>
        {slider && !locked && (
          <input
            type="range"
            {...slider}
            max={slid.current.max ?? slider.max}
            value={Number.isFinite(value) ? value : slider.min}
            aria-label={t("field.slider", { label })}
            aria-valuetext={`${text} ${unit ?? ""}`}
            onInput={(event) => slide(event.currentTarget.valueAsNumber)}
          />
        )}
        <div id={`${id}-note`} class="note">
          {hasMessage && (
            <p class="message" role="alert">
              {message}
              {draft?.reading.kind === "ambiguous" &&
                draft.reading.choices.map((choice) => (
                  <button
                    key={choice}
                    type="button"
                    class="small choice"
                    onClick={() => {
                      props.onChange(toValue(choice, kind));
                      input.current?.focus();
                    }}
                  >
                    {format.exact(choice, false)}
                  </button>
                ))}
            </p>
          )}
          {isShortened && (
            <p class="hint">{t("field.readAs", { value: format.money(value ?? 0) })}</p>
          )}
          {hint && <p class="hint">{hint}</p>}
        </div>
      </div>
    </div>
  );
}

function toValue(typed: number, kind: NumberKind): number {
  return kind === "percent" ? shiftDecimal(typed, -2) : typed;
}

export function writeValue(value: number, kind: NumberKind, format: Format): string {
  if (!Number.isFinite(value)) return "";
  return format.exact(kind === "percent" ? shiftDecimal(value, 2) : value, kind !== "whole");
}

function describe(
  error: InputError,
  value: number | undefined,
  kind: NumberKind,
  format: Format,
  t: Translate<keyof typeof UI_TEXTS>,
): string {
  const limit = (value = NaN): string =>
    writeValue(value, kind, format) + (kind === "percent" ? "%" : "");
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

/** Takes the member from a button to a field of the same page or element. */
export function goToField(event: Event, selector: string): void {
  const root = (event.currentTarget as Node).getRootNode() as ParentNode;
  const field = root.querySelector<HTMLInputElement>(selector);
  unfold(field);
  field?.scrollIntoView({ block: "center" });
  field?.focus();
  // A fault is put right in place; a sound value is typed over.
  if (field?.getAttribute("aria-invalid") !== "true") field?.select();
}

/** A message inside a folded section would go unseen. */
function unfold(element: Element | null): void {
  const fold = element?.closest("details");
  if (!fold) return;
  fold.open = true;
  unfold(fold.parentElement);
}
