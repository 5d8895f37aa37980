// Code that is downloaded when it is first needed, and what is shown until then.
import type { ComponentType, FunctionComponent, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { useTexts } from "./context.js";
import { Notice } from "./controls.js";

type Loader<Value> = () => Promise<{ default: Value }>;

const values = new Map<Loader<unknown>, unknown>();
const failed = new Set<Loader<unknown>>();
let importAfresh: ((address: string) => Promise<{ default?: unknown }>) | undefined;

/**
 * Some browsers remember that an import failed, and never ask for that address again. The site
 * can ask under another. A host's bundler could not follow that, so the package does not.
 */
export function retryWith(importer: typeof importAfresh): void {
  importAfresh = importer;
}

async function download(load: Loader<unknown>): Promise<void> {
  const module = await load().catch(async (error: Error) => {
    const address = error.message.match(/https?:\/\/\S+\.js/)?.[0];
    const again = address && failed.has(load) ? await importAfresh?.(address) : undefined;
    failed.add(load);
    if (again?.default) return again;
    throw error;
  });
  values.set(load, module.default);
}

/** A module's default export, or else `retry` once the download has failed. It retries when back online. */
export function useLoaded<Value>(load?: Loader<Value>): { value?: Value; retry?: () => void } {
  const [attempt, setAttempt] = useState(0);
  const [ended, setEnded] = useState<{ load?: Loader<Value> }>({});
  const retry = (): void => setAttempt((count) => count + 1);
  useEffect(() => {
    if (!load || values.has(load)) return;
    const listening = new AbortController();
    const { signal } = listening;
    download(load)
      .catch(() => addEventListener("online", retry, { signal }))
      .then(() => signal.aborted || setEnded({ load }));
    return () => listening.abort();
  }, [load, attempt]);
  const value = load && (values.get(load) as Value | undefined);
  return { value, retry: load && !value && ended.load === load ? retry : undefined };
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
