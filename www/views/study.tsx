// A study's page: its frame, the status of its calculation, and its cards.
import type { ComponentChildren, ComponentType, JSX } from "preact";
import { useMemo } from "preact/hooks";
import { getAt } from "../ui/paths.js";
import { RunStatus } from "../ui/run-status.js";
import type { Calculation } from "../ui/use-calculation.js";
import { InputError } from "../worker/errors.js";
import { type Form, FormContext, useForm } from "./study-fields.js";
import { type Settings, StudyFrame } from "./study-frame.js";
import type { Words } from "./words.js";

export function Study<Values>(props: {
  t: Words<"title" | "lead" | "paper" | "glance">;
  settings: Settings<Values>;
  error?: Error;
  Controls: ComponentType;
  glance: { label: string; value?: string }[];
  children: ComponentChildren;
}): JSX.Element {
  const { t, settings, error, Controls, glance, children } = props;
  // The fields are drawn again for a keystroke, but not for the answer to it.
  const form = useMemo(
    (): Form => ({ ...settings, error, t: t as Words }),
    [settings.values, error, t],
  );
  const controls = useMemo(() => <Controls />, [Controls]);
  // A dash holds the place of a missing figure, so that no field moves while it is typed in.
  const items = glance.map(({ label, value }) => ({ label, value: (!error && value) || "–" }));
  const texts = { title: t("title"), lead: t("lead"), paper: t("paper") };
  return (
    <FormContext.Provider value={form}>
      <StudyFrame
        {...{ ...texts, settings, controls, children }}
        glance={{ title: t("glance"), items }}
      />
    </FormContext.Provider>
  );
}

/** A run's progress, or why it has no figures: the text "error.CODE", or the setting at fault. */
export function Status(props: {
  of: Calculation<unknown, unknown>;
  message?: string;
}): JSX.Element {
  const { values, t } = useForm();
  const explain = ({ field, code, reason }: InputError): string | undefined => {
    const label = t.optional(`field.${field}`);
    const hasField = label !== undefined || typeof getAt(values, field) === "number";
    const fix = t(label ? "fix" : "fixField", { field: label ?? "" });
    const own = t.optional(`error.${field}.${code}`) ?? t.optional(`error.${code}`, { reason });
    return own ?? (hasField && code !== "unknown" ? fix : undefined);
  };
  const { error } = props.of;
  const message = props.message ?? (error instanceof InputError ? explain(error) : undefined);
  return <RunStatus calculation={props.of} message={message} />;
}

/** The cards of a study that is many screens long, under a button "topic.NAME" for each. */
export function Topics(props: {
  cards: Record<string, ComponentChildren>;
  /** What stands between the buttons and the cards. */
  children: ComponentChildren;
}): JSX.Element {
  const { t } = useForm();
  const cards = Object.entries(props.cards);
  // Buttons, because the address's fragment holds the view and its settings.
  const jump = (name: string) => (): void => {
    const topic = document.querySelector<HTMLElement>(`[data-topic="${name}"]`);
    topic?.focus({ preventScroll: true });
    topic?.scrollIntoView();
  };
  const shown = cards.filter(([, card]) => card);
  return (
    <>
      <nav class="actions" aria-label={t("topics")}>
        {cards.map(([name, card]) => (
          <button key={name} type="button" class="small" disabled={!card} onClick={jump(name)}>
            {t(`topic.${name}`)}
          </button>
        ))}
      </nav>
      {props.children}
      {shown.map(([name, card]) => (
        <div key={name} data-topic={name} tabIndex={-1}>
          {card}
        </div>
      ))}
    </>
  );
}
