// What the three studies share: settings that live in the link, and the layout around them.
import type { ComponentChildren, JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { useTexts } from "../ui/context.js";
import { Notice, Stats } from "../ui/controls.js";
import { CopyButton } from "../ui/copy-button.js";
import { getAt, hasUnreadable, isRecord, overlay, setAt } from "../ui/paths.js";
import { useSite } from "./site-context.js";

export interface Settings<Values> {
  values: Values;
  /** Changes one value, by its path. */
  set(path: string, value: unknown): void;
  replace(values: Values): void;
  reset(): void;
  /** The `name`, `value` and `onChange` of a NumberField for this path. */
  bind(path: string): { name: string; value: number | undefined; onChange(value?: number): void };
  /** Whether the link held settings of the wrong shape, so that the defaults are shown. */
  refusedLink: boolean;
}

/** A view's settings. They are stored in users' links, so a key, once released, stays. */
export function useSettings<Values extends object>(
  defaults: Values,
  migrate = (saved: unknown) => saved,
): Settings<Values> {
  const site = useSite();
  const [saved] = useState(() => migrate(site.saved));
  const [refusedLink] = useState(saved !== undefined && !hasShape(saved, defaults));
  const [latest] = useState({ values: refusedLink ? defaults : overlay(defaults, saved) });
  const [, redraw] = useState({});
  const replace = (values: Values): void => {
    latest.values = values;
    redraw({});
    if (!hasUnreadable(values)) site.save(values);
  };
  const set = (path: string, value: unknown): void => replace(setAt(latest.values, path, value));
  return {
    values: latest.values,
    set,
    replace,
    reset: () => replace(defaults),
    bind: (name) => ({
      name,
      value: getAt(latest.values, name) as number | undefined,
      onChange: (value) => set(name, value),
    }),
    refusedLink,
  };
}

/** Whether `value` has the same kinds of things as `model`, wherever both have something. */
function hasShape(value: unknown, model: unknown): boolean {
  if (model === undefined || model === null) return true;
  if (Array.isArray(model))
    return Array.isArray(value) && value.every((item) => hasShape(item, model[0]));
  if (!isRecord(model)) return typeof value === typeof model;
  return (
    isRecord(value) && Object.entries(value).every(([key, item]) => hasShape(item, model[key]))
  );
}

export function StudyFrame<Values>(props: {
  title: string;
  lead: string;
  /** The authors, the year and the title. */
  paper?: string;
  settings: Settings<Values>;
  /** Fields and folds. They stand beside the results, or above them on a narrow screen. */
  controls: ComponentChildren;
  /** A few short figures, kept in view over the fields where the results are off the screen. */
  glance?: { title: string; items: { label: string; value: string }[] };
  /** A RunStatus, then one Card for each question. */
  children: ComponentChildren;
}): JSX.Element {
  const t = useTexts();
  const site = useSite();
  const { values, reset, refusedLink } = props.settings;
  const results = useRef<HTMLDivElement>(null);
  // A half-typed number clears the results, and a page that shrank would lose the reader's place.
  const holdHeight = (isHeld: boolean) => (): void => {
    const box = results.current;
    if (box) box.style.minHeight = isHeld ? `${box.offsetHeight}px` : "";
  };
  return (
    <>
      <header class="view-header">
        <h1>{props.title}</h1>
        <p class="lead">{props.lead}</p>
        {props.paper && <p class="hint">{t("study.source", { paper: props.paper })}</p>}
      </header>
      {refusedLink && <Notice tone="warning">{t("study.refusedLink")}</Notice>}
      <div class="study">
        <section class="card controls" aria-label={t("study.settings")}>
          {props.glance && (
            <div class="glance">
              <p class="hint">{props.glance.title}</p>
              <Stats items={props.glance.items} />
            </div>
          )}
          <div class="fields" onFocusIn={holdHeight(true)} onFocusOut={holdHeight(false)}>
            {props.controls}
          </div>
          <div class="actions">
            <button type="button" onClick={reset}>
              {t("study.reset")}
            </button>
            <CopyButton text={hasUnreadable(values) ? undefined : site.linkTo(values)} />
          </div>
        </section>
        <div class="stack" ref={results}>
          {props.children}
        </div>
      </div>
    </>
  );
}
