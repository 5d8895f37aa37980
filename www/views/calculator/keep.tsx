// Links, files, CSV and paper.
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { newSeed } from "../../api/calculator.js";
import { Card } from "../../ui/controls.js";
import { CopyButton } from "../../ui/copy-button.js";
import { download, downloadCsv } from "../../ui/csv.js";
import { encodeLink } from "../../ui/link.js";
import { summarise } from "./input-summary.js";
import type { Outcome } from "./outcome.js";
import type { Plan } from "./plan.js";
import type { PlanEditor } from "./plan-editor.js";
import { resultsTable } from "./results-table.js";
import { readPlanFile, type SavedPlan } from "./saved-plan.js";
import type { TextKey } from "./texts.js";
import { useWording } from "./wording.js";

export function Keep(props: {
  editor: PlanEditor;
  /** Both are absent while the plan has no answer. */
  outcome?: Outcome;
  saved?: SavedPlan;
  shareUrl?: string;
}): JSX.Element {
  const { editor, outcome, saved, shareUrl } = props;
  const wording = useWording();
  const { t } = wording;
  const picker = useRef<HTMLInputElement>(null);
  const button = (key: TextKey, action: (() => void) | undefined): JSX.Element => (
    <button type="button" part="button" disabled={!action} onClick={action}>
      {t(key)}
    </button>
  );

  function saveFile(): void {
    download(`${t("keep.file")}.json`, `${JSON.stringify(saved, null, 2)}\n`, "application/json");
  }

  function saveCsv(shown: Outcome): void {
    const { columns, rows } = resultsTable(shown, shown.results, wording);
    downloadCsv(t("keep.file"), [columns.map(({ label }) => label), ...rows]);
  }

  async function openFile(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0];
    if (file) await editor.open(readPlanFile(file), "file");
    // Or choosing the same file again would do nothing.
    input.value = "";
  }

  // Starting again can be undone until the next change.
  const [reset, setReset] = useState<{ from: Plan; to: Plan }>();
  function startAgain(): void {
    const from = editor.plan;
    editor.startAgain();
    setReset({ from, to: editor.plan });
  }

  const reseed = (): void => void newSeed().then((seed) => editor.set("simulation.seed", seed));
  return (
    <Card title={t("keep.title")} lead={t("keep.lead")} class="keep">
      <div class="actions">
        {shareUrl && <CopyButton text={saved && shareUrl + encodeLink("plan", saved)} />}
        {button("keep.save", saved && saveFile)}
        {button("keep.load", () => picker.current?.click())}
        {button("keep.print", outcome && (() => print()))}
        {button("keep.csv", outcome && (() => saveCsv(outcome)))}
        {!editor.isLocked("simulation.seed") && button("keep.reseed", outcome && reseed)}
        {button("keep.reset", startAgain)}
        {reset?.to === editor.plan &&
          button("keep.undo", () => editor.change({ strategy: undefined, ...reset.from }))}
      </div>
      <input
        ref={picker}
        type="file"
        accept=".json,application/json"
        hidden
        onChange={(event) => openFile(event.currentTarget)}
      />
      <p class="hint">{t("keep.rounding")}</p>
    </Card>
  );
}

/** On paper, the folded fields are written out. */
export function PrintedInput({ outcome }: { outcome: Outcome }): JSX.Element {
  const wording = useWording();
  const isRelevant = (path: string): boolean =>
    !path.startsWith("strategySettings.") || path.includes(`.${outcome.chosenId}.`);
  const lines = summarise(outcome.input, wording).filter(
    ({ path, value }) => value && isRelevant(path),
  );
  return (
    <Card title={wording.t("summary.title")} class="printed">
      <dl>
        {lines.map(({ path, label, value }) => (
          <div key={path}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}
