import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useTexts } from "./context.js";

/** Copies `text`, by default as a link. Where the clipboard is barred, it shows the text instead. */
export function CopyButton(props: {
  text: string | undefined;
  labels?: { copy: string; copied: string; manual: string };
}): JSX.Element {
  const t = useTexts();
  const { text } = props;
  const labels = props.labels ?? {
    copy: t("link.copy"),
    copied: t("link.copied"),
    manual: t("link.manual"),
  };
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
        {labels.copy}
      </button>
      <span class="copied" role="status">
        {attempt?.copied && labels.copied}
      </span>
      {attempt?.copied === false && (
        <label class="field manual-copy">
          {labels.manual}
          <textarea readOnly value={text} onFocus={(event) => event.currentTarget.select()} />
        </label>
      )}
    </>
  );
}
