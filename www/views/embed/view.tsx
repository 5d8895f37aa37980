// Embed: a host's choices, the code that they give, and the calculator as it will look.
import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { checkInput, type ProjectionInput } from "../../api/calculator.js";
import { type IllustrationInput, illustrate } from "../../api/illustration.js";
import { useTexts } from "../../ui/context.js";
import { Card, Fold, Notice } from "../../ui/controls.js";
import { CopyButton } from "../../ui/copy-button.js";
import { focusField } from "../../ui/number-field.js";
import { isSame } from "../../ui/paths.js";
import { adoptStyles } from "../../ui/styles.js";
import { useCalculation } from "../../ui/use-calculation.js";
import { InputError } from "../../worker/errors.js";
import { StudyFrame, useSettings } from "../study-frame.js";
import { Controls } from "./controls.js";
import styles from "./embed.css";
import { Preview } from "./preview.js";
import { DEFAULTS, faultyTexts, inputOf, migrate, trialOf } from "./settings.js";
import { type Embedding, embeddingOf, iframeSnippet, scriptSnippet } from "./snippet.js";
import { EMBED_TEXTS } from "./texts.js";

adoptStyles(document, styles);

function check([input, trial]: [ProjectionInput, IllustrationInput?]): Promise<unknown> {
  return Promise.all([checkInput(input), trial && illustrate(trial)]);
}

function showFault(): void {
  const field = document.querySelector(".controls .message")?.closest(".field");
  focusField(field?.querySelector("input, select") ?? null);
}

export default function EmbedView(): JSX.Element {
  const t = useTexts(EMBED_TEXTS);
  const settings = useSettings(DEFAULTS, migrate);
  const { values } = settings;
  const input: Parameters<typeof check>[0] = [inputOf(values), trialOf(values)];
  const { error, resultFor } = useCalculation(check, input);
  const isFaulty = error !== undefined || faultyTexts(values).length > 0;
  const wanted = useMemo(() => embeddingOf(values), [values]);
  // Nothing is handed out before the model has accepted it.
  const accepted = useRef<Embedding>(undefined);
  if (!isFaulty && isSame(resultFor, input)) accepted.current = wanted;
  const embedding = isFaulty ? undefined : accepted.current;
  const cause =
    error instanceof InputError
      ? error.field === "strategies" && t("embed.strategies.none")
      : error?.message;

  return (
    <div class="stack embed">
      <StudyFrame
        {...{ title: t("embed.title"), lead: t("embed.lead"), settings }}
        controls={<Controls {...{ settings, error }} />}
      >
        <Card title={t("embed.code")} lead={<a href="sample.html">{t("embed.sample")}</a>}>
          {isFaulty && (
            <Notice tone="warning">
              <p>{t("embed.code.fix")}</p>
              {cause || (
                <button type="button" class="small" onClick={showFault}>
                  {t("embed.code.show")}
                </button>
              )}
            </Notice>
          )}
          {embedding && <Code embedding={embedding} isIframe={values.way === "iframe"} />}
        </Card>
        {embedding && <Preview {...embedding} />}
      </StudyFrame>
    </div>
  );
}

function Code({ embedding, isIframe }: { embedding: Embedding; isIframe: boolean }): JSX.Element {
  const t = useTexts(EMBED_TEXTS);
  const snippet = isIframe
    ? iframeSnippet(embedding, t("calculator.label"))
    : scriptSnippet(embedding, t("embed.fallback"));
  const labels = { copied: t("embed.copied"), manual: t("embed.manual") };
  const block = (kind: keyof typeof snippet): JSX.Element => (
    <div class="stack snippet">
      {kind !== "policy" && <h3>{t(`embed.${kind}`)}</h3>}
      <pre data-snippet={kind}>{snippet[kind]}</pre>
      {isIframe && kind !== "policy" && <p class="hint">{t(`embed.${kind}.iframe`)}</p>}
      <div class="actions">
        <CopyButton text={snippet[kind]} labels={{ ...labels, copy: t(`embed.${kind}.copy`) }} />
      </div>
    </div>
  );
  return (
    <>
      {block("html")}
      {!isIframe && <p class="hint">{t("embed.cors", { origin: embedding.folder.origin })}</p>}
      {snippet.css && block("css")}
      <Fold title={t("embed.policy")}>{block("policy")}</Fold>
    </>
  );
}
