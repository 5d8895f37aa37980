// "Your data": load files, say what their series are, and use them.
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { Card, Notice } from "../../ui/controls.js";
import { CopyButton } from "../../ui/copy-button.js";
import { NotLoaded } from "../../ui/lazy.js";
import { hasUnreadable } from "../../ui/paths.js";
import { useStore } from "../../ui/store.js";
import { adoptStyles } from "../../ui/styles.js";
import { useCalculation } from "../../ui/use-calculation.js";
import { loadDataFile } from "../../worker/data-files.js";
import { useSite } from "../site-context.js";
import { useSettings } from "../study-frame.js";
import css from "./data.css";
import { FileCard } from "./file-card.js";
import { files, joinAndShare, loadFile, usedSeries } from "./files.js";
import { FitCard } from "./fit-card.js";
import { DropZone, useIntake } from "./intake.js";
import { LifeCard } from "./life-card.js";
import { useWords } from "./texts.js";
import { YearsCard } from "./years-card.js";

adoptStyles(document, css);

/** What a link holds. It never holds a file. */
interface Values {
  example: boolean;
  from?: number;
  to?: number;
}

export default function YourDataView(): JSX.Element {
  const [t, site] = [useWords(), useSite()];
  const settings = useSettings<Values>({ example: false });
  const { from, to } = settings.values;
  const loaded = useStore(files);
  const intake = useIntake(loadFile);
  const used = useMemo(() => usedSeries(loaded), [loaded]);
  const join = useCalculation(joinAndShare, used.length > 0 ? { used, from, to } : undefined);
  const hasExample = (): boolean => files.get().some(({ isExample }) => isExample);
  const [hasExampleFailed, setExampleFailed] = useState(false);

  async function loadExample(): Promise<void> {
    const example = await loadDataFile("us-yearly.csv").catch(() => undefined);
    setExampleFailed(example === undefined);
    if (example === undefined) return;
    const bytes = new TextEncoder().encode(example);
    void intake.submit({ name: t("load.exampleName"), bytes, options: {}, isExample: true });
  }
  useEffect(() => {
    if (settings.values.example && loaded.length === 0) void loadExample();
    return files.subscribe(() => settings.set("example", hasExample()));
  }, []);
  useDropsOnPage(intake.submitFiles);

  const warningFor = (name: string) => (column: number) => {
    const index = join.resultFor?.used.findIndex((it) => it.file === name && it.column === column);
    return join.result?.series[index ?? -1]?.warning;
  };
  const linked = { ...settings.values, example: hasExample() };
  return (
    <>
      <header class="view-header">
        <h1>{t("title")}</h1>
        <p class="lead">{t("lead")}</p>
      </header>
      {settings.refusedLink && <Notice tone="warning">{t("link.refused")}</Notice>}
      <Card title={t("load.title")} lead={t("load.lead")}>
        <DropZone name="files" intake={intake}>
          {loaded.length === 0 && (
            <button type="button" class="small" onClick={loadExample}>
              {t("load.example")}
            </button>
          )}
        </DropZone>
        {hasExampleFailed && <NotLoaded retry={loadExample} />}
      </Card>
      {loaded.map((file) => (
        <FileCard
          key={file.name}
          file={file}
          warningFor={warningFor(file.name)}
          reread={intake.submit}
        />
      ))}
      {loaded.length > 0 && <YearsCard {...{ used, join, settings }} />}
      {join.result && <FitCard joined={join.result} isStale={join.busy} />}
      <LifeCard />
      {loaded.length > 0 && (
        <div class="actions">
          <CopyButton text={hasUnreadable(linked) ? undefined : site.linkTo(linked)} />
          <span class="hint">{t("link")}</span>
        </div>
      )}
    </>
  );
}

/** A browser would open a file that misses a drop zone, and so close the page with its data. */
function useDropsOnPage(submit: (dropped: File[]) => Promise<void>): void {
  useEffect(() => {
    const listening = new AbortController();
    const take = (event: DragEvent): void => {
      if (event.defaultPrevented || !event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (event.type === "drop") void submit([...event.dataTransfer.files]);
    };
    addEventListener("dragover", take, { signal: listening.signal });
    addEventListener("drop", take, { signal: listening.signal });
    return () => listening.abort();
  }, [submit]);
}
