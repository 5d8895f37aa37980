import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useTexts } from "./context.js";

type Label = "copy" | "copied" | "manual";

/** Copies `text`, by default as a link. Where the clipboard is barred, it shows the text instead. */
export function CopyButton(props: {
  text: string | undefined;
  labels?: Record<Label, string>;
}): JSX.Element {
  const t = useTexts();
  const { text } = props;
  const label = (key: Label): string => props.labels?.[key] ?? t(`link.${key}`);
  const [last, setLast] = useState<{ text?: string; copied: boolean }>();
  const attempt = last?.text === text ? last : undefined;

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text ?? "");
      setLast({ text, copied: true });
    } catch {
      setLast({ text, copied: false });
    }
  }

  return (
    <>
      <button type="button" part="button" disabled={text === undefined} onClick={copy}>
        {label("copy")}
      </button>
      <span class="copied" role="status">
        {attempt?.copied && label("copied")}
      </span>
      {attempt?.copied === false && (
        <label class="field manual-copy">
          {label("manual")}
          <textarea readOnly value={text} onFocus={(event) => event.currentTarget.select()} />
        </label>
      )}
    </>
  );
}
