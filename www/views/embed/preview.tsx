// The element itself, with the snippet's attributes and colours. The site has defined it.
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useTexts } from "../../ui/context.js";
import { Segments } from "../../ui/controls.js";
import { type Theme, useThemeClass } from "../../ui/hooks.js";
import type { Embedding } from "./snippet.js";
import { EMBED_TEXTS } from "./texts.js";

const WIDTHS = ["full", "phone"] as const;

export function Preview({ attributes, colours, link }: Embedding): JSX.Element {
  const t = useTexts(EMBED_TEXTS);
  const [width, setWidth] = useState("full");
  const [isTried, setTried] = useState(false);
  const [resets, setResets] = useState(0);
  const reset = (): void => setResets(resets + 1);
  const stage = useRef<HTMLDivElement>(null);
  const isDark = useThemeClass(attributes.theme as Theme).includes("dark");

  useLayoutEffect(() => {
    // What was typed in the preview would hide the new settings, so it starts afresh.
    const kept = isTried ? null : stage.current?.querySelector("pension-scope");
    const element = kept ?? document.createElement("pension-scope");
    for (const name of element.getAttributeNames()) {
      if (!(name in attributes)) element.removeAttribute(name);
    }
    for (const [name, text] of Object.entries(attributes)) element.setAttribute(name, text);
    for (const [name, colour] of Object.entries(colours)) {
      element.style.setProperty(`--ps-${name}`, colour);
    }
    const anchor = { slot: "changes", href: link?.href, textContent: link?.text, target: "_blank" };
    element.replaceChildren(link ? Object.assign(document.createElement("a"), anchor) : "");
    if (kept) return;
    for (const type of ["input", "pension-change"])
      element.addEventListener(type, () => setTried(true));
    stage.current?.replaceChildren(element);
    setTried(false);
  }, [attributes, colours, link, resets]);

  return (
    <section class="preview stack">
      <header>
        <h2>{t("embed.preview")}</h2>
        <Segments
          {...{ label: t("embed.width"), hideLabel: true, value: width, onChange: setWidth }}
          options={WIDTHS.map((value) => ({ value, label: t(`embed.width.${value}`) }))}
        />
      </header>
      <p class="hint">
        {t("embed.preview.hint")}{" "}
        <button type="button" class="small" disabled={!isTried} onClick={reset}>
          {t("embed.preview.reset")}
        </button>
      </p>
      <div ref={stage} class={`stage ${width}${isDark ? " night" : ""}`} />
    </section>
  );
}
