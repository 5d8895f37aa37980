// Code that is downloaded when it is first needed, and what is shown until then.
import type { ComponentType, FunctionComponent, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useTexts } from "./context.js";
import { Notice } from "./controls.js";
import { download, downloaded, type Loader } from "./download.js";

export interface Loading<Value> {
  value?: Value;
  /** Set once the download has failed. */
  retry?: () => void;
}

/** The default export of a module. A failed download is tried again when the connection returns. */
export function useLoaded<Value>(load: Loader<Value> | undefined): Loading<Value> {
  const [attempt, setAttempt] = useState(0);
  const [ended, setEnded] = useState<{ load?: Loader<Value>; hasFailed?: boolean }>({});
  const retry = (): void => setAttempt((count) => count + 1);
  useEffect(() => {
    if (!load || downloaded(load)) return;
    const listening = new AbortController();
    const end = (hasFailed: boolean): void => {
      if (listening.signal.aborted) return;
      setEnded({ load, hasFailed });
      if (hasFailed) addEventListener("online", retry, { signal: listening.signal });
    };
    download(load).then(
      () => end(false),
      () => end(true),
    );
    return () => listening.abort();
  }, [load, attempt]);
  const value = load && downloaded(load);
  return { value, retry: !value && ended.load === load && ended.hasFailed ? retry : undefined };
}

export function NotLoaded({ retry }: { retry(): void }): JSX.Element {
  const t = useTexts();
  return (
    <Notice tone="error">
      <p>{t("load.failed")}</p>
      <button type="button" class="small" part="button" onClick={retry}>
        {t("load.retry")}
      </button>
    </Notice>
  );
}

/** A component in a file of its own: `lazy(() => import("./card.js"))`. */
export function lazy<Props extends object>(
  load: Loader<ComponentType<Props>>,
): FunctionComponent<Props> {
  return (props) => {
    const t = useTexts();
    const { value: Loaded, retry } = useLoaded(load);
    if (Loaded) return <Loaded {...props} />;
    if (retry) return <NotLoaded retry={retry} />;
    return (
      <p role="status" class="hint loading">
        {t("load.waiting")}
      </p>
    );
  };
}
