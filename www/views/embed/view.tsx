// Embed: a host's choices, the code that they give, and the calculator as it will look.
import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { checkInput, type ProjectionInput } from "../../api/calculator.js";
import { type IllustrationInput, illustrate } from "../../api/illustration.js";
import { useTexts } from "../../ui/context.js";
import { Card, Notice } from "../../ui/controls.js";
import { CopyButton } from "../../ui/copy-button.js";
import { focusField } from "../../ui/number-field.js";
import { hasUnreadable, isSame } from "../../ui/paths.js";
import { adoptStyles } from "../../ui/styles.js";
import { useCalculation } from "../../ui/use-calculation.js";
import { InputError } from "../../worker/errors.js";
import { useSite } from "../site-context.js";
import { useSettings } from "../study-frame.js";
import { coloursOf } from "./colours.js";
import { Controls, faultyTexts } from "./controls.js";
import styles from "./embed.css";
import { Preview } from "./preview.js";
import { attributesOf, defaultSettings, folderOf, inputOf, migrate, trialOf } from "./settings.js";
import { type Embedding, iframeSnippet, scriptSnippet } from "./snippet.js";
import { EMBED_TEXTS } from "./texts.js";

adoptStyles(document, styles);

function check([input, trial]: [ProjectionInput, IllustrationInput?]): Promise<unknown> {
  return Promise.all([checkInput(input), trial && illustrate(trial)]);
}

export default function EmbedView(): JSX.Element {
  const t = useTexts(EMBED_TEXTS);
  const site = useSite();
  const settings = useSettings(defaultSettings(), migrate);
  const { values } = settings;
  const input: Parameters<typeof check>[0] = [inputOf(values), trialOf(values)];
  const { error, resultFor } = useCalculation(check, input);
  const controls = useRef<HTMLDivElement>(null);
  const showFault = (): void =>
    focusField(controls.current?.querySelector(".field:has(.message) :is(input, select)") ?? null);
  const isFaulty = error !== undefined || faultyTexts(values).length > 0;
  const wanted = useMemo(
    (): Embedding => ({
      folder: folderOf(values.address) as URL,
      attributes: attributesOf(values),
      colours: coloursOf(values.accent),
      link: values.linkText.trim()
        ? { text: values.linkText.trim(), href: values.linkAddress.trim() }
        : undefined,
    }),
    [values],
  );
  // Nothing is handed out before the model has accepted it.
  const accepted = useRef<Embedding>(undefined);
  if (!isFaulty && isSame(resultFor, input)) accepted.current = wanted;
  const embedding = isFaulty ? undefined : accepted.current;
  const isNoneOffered = error instanceof InputError && error.field === "strategies";

  return (
    <>
      <header class="view-header">
        <h1>{t("embed.title")}</h1>
        <p class="lead">{t("embed.lead")}</p>
        <p>
          <a href="sample.html">{t("embed.sample")}</a>
        </p>
      </header>
      {settings.refusedLink && <Notice tone="warning">{t("study.refusedLink")}</Notice>}
      <div class="study embed">
        <section class="card controls" aria-label={t("study.settings")}>
          <div class="fields" ref={controls}>
            <Controls {...{ settings, error }} />
          </div>
          <div class="actions">
            <button type="button" onClick={() => settings.replace(defaultSettings())}>
              {t("study.reset")}
            </button>
            <CopyButton text={hasUnreadable(values) ? undefined : site.linkTo(values)} />
          </div>
        </section>
        <div class="stack roomy">
          <Card title={t("embed.code")}>
            {isFaulty && (
              <Notice tone="warning">
                <p>{t("embed.code.fix")}</p>
                {isNoneOffered && <p>{t("embed.strategies.none")}</p>}
                {error && !(error instanceof InputError) && <p>{error.message}</p>}
                {!isNoneOffered && (
                  <button type="button" class="small" onClick={showFault}>
                    {t("embed.code.show")}
                  </button>
                )}
              </Notice>
            )}
            {embedding && <Code embedding={embedding} isIframe={values.way === "iframe"} />}
          </Card>
          {embedding && <Preview {...embedding} />}
        </div>
      </div>
    </>
  );
}

function Code({ embedding, isIframe }: { embedding: Embedding; isIframe: boolean }): JSX.Element {
  const t = useTexts(EMBED_TEXTS);
  const title = t("calculator.label");
  const snippet = isIframe
    ? iframeSnippet(embedding, title)
    : scriptSnippet(embedding, t("embed.fallback"));
  const block = (kind: keyof typeof snippet): JSX.Element => (
    <div class="snippet">
      <pre data-snippet={kind}>
        <code>{snippet[kind]}</code>
      </pre>
      {isIframe && kind !== "policy" && <p class="hint">{t(`embed.${kind}.iframe`)}</p>}
      <div class="actions">
        <CopyButton
          text={snippet[kind]}
          labels={{
            copy: t(`embed.${kind}.copy`),
            copied: t("embed.copied"),
            manual: t("embed.manual"),
          }}
        />
      </div>
    </div>
  );
  return (
    <>
      <h3>{t("embed.html")}</h3>
      {block("html")}
      {!isIframe && <p class="hint">{t("embed.cors", { origin: embedding.folder.origin })}</p>}
      {snippet.css && <h3>{t("embed.css")}</h3>}
      {snippet.css && block("css")}
      <details class="fold policy">
        <summary>{t("embed.policy")}</summary>
        {block("policy")}
      </details>
    </>
  );
}
