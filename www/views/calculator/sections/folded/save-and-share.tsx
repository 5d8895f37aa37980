// Links and files.
import type { ComponentChildren, JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { newSeed } from "../../../../api/calculator.js";
import type { TextKey } from "../../../../languages/english.js";
import { useTexts } from "../../../../ui/context.js";
import { CopyButton } from "../../../../ui/copy-button.js";
import { download } from "../../../../ui/csv.js";
import { encodeLink } from "../../../../ui/link.js";
import { readPlanFile, type SavedPlan } from "../../state/saved-plan.js";
import { useForm } from "../form.js";

export function SaveAndShare(props: {
  saved?: SavedPlan;
  shareUrl?: string;
  exports: ComponentChildren;
}): JSX.Element {
  const { saved, shareUrl, exports } = props;
  const { editor } = useForm();
  const t = useTexts();
  const link = useMemo(() => saved && encodeLink("plan", saved), [saved]);
  const picker = useRef<HTMLInputElement>(null);
  const button = (key: TextKey, action: (() => void) | undefined): JSX.Element => (
    <button type="button" part="button" disabled={!action} onClick={action}>
      {t(key)}
    </button>
  );

  const saveFile = (): void =>
    download(`${t("keep.file")}.json`, `${JSON.stringify(saved, null, 2)}\n`, "application/json");

  async function openFile(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0];
    if (file) await editor.open(readPlanFile(file), "file");
    // Or choosing the same file again would do nothing.
    input.value = "";
  }

  const reseed = (): void => void newSeed().then((seed) => editor.set("simulation.seed", seed));
  return (
    <>
      <p class="hint">{t("keep.lead")}</p>
      <div class="actions">
        {shareUrl && <CopyButton text={link && shareUrl + link} />}
        {button("keep.save", saved && saveFile)}
        {button("keep.load", () => picker.current?.click())}
        {exports}
        {!editor.isLocked("simulation.seed") && button("keep.reseed", saved && reseed)}
        {button("keep.reset", () => editor.startAgain(t("undo.reset")))}
      </div>
      <input
        ref={picker}
        type="file"
        accept=".json,application/json"
        hidden
        onChange={(event) => openFile(event.currentTarget)}
      />
      <p class="hint">{t("keep.rounding")}</p>
    </>
  );
}
