// Small parts that several cards use.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { SelectField } from "../../ui/controls.js";
import { useSite } from "../site-context.js";
import { useWords } from "./texts.js";

/** A list to choose from. While nothing is chosen, it shows `prompt`. */
export function Select<Value extends string | number>(props: {
  name?: string;
  label: string;
  value?: Value;
  among: readonly Value[];
  labelOf(value: Value): string;
  prompt?: string;
  hint?: string;
  onChange(value: Value): void;
}): JSX.Element {
  const { value, among, labelOf, prompt = "", onChange, ...look } = props;
  const options = among.map((value) => ({ value: String(value), label: labelOf(value) }));
  if (value === undefined) options.unshift({ value: "", label: prompt });
  const choose = (id: string): void => {
    const chosen = among.find((it) => String(it) === id);
    if (chosen !== undefined) onChange(chosen);
  };
  return <SelectField {...look} value={String(value ?? "")} options={options} onChange={choose} />;
}

/** A button that lays `changes` over the member's plan. Nothing reaches the plan without it. */
export function Accept({ what, changes }: { what: "fit" | "life"; changes?: object }): JSX.Element {
  const [t, site] = [useWords(), useSite()];
  const [accepted, setAccepted] = useState("");
  const content = JSON.stringify(changes);
  function accept(): void {
    site.changePlan(changes ?? {});
    setAccepted(content);
  }
  return (
    <div class="actions">
      <button type="button" class="primary" disabled={!changes} onClick={accept}>
        {t(`${what}.accept`)}
      </button>
      <span role="status">
        {accepted === content && (
          <>
            {t(`${what}.accepted`)} <a href="#plan">{t("openPlan")}</a>
          </>
        )}
      </span>
    </div>
  );
}
