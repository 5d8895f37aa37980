// The element itself, with the snippet's attributes and colours. The site has defined it.
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useTexts } from "../../ui/context.js";
import { Segments } from "../../ui/controls.js";
import { type Theme, useThemeClass } from "../../ui/hooks.js";
import type { Embedding } from "./snippet.js";
import { EMBED_TEXTS } from "./texts.js";

export function Preview({ attributes, colours }: Embedding): JSX.Element {
  const t = useTexts(EMBED_TEXTS);
  const [width, setWidth] = useState<"full" | "phone">("full");
  const [element] = useState(() => document.createElement("pension-scope") as HTMLElement);
  const stage = useRef<HTMLDivElement>(null);
  // Left out, the theme would follow this site's page and not a host's plain one.
  const theme = (attributes.theme ?? "light") as Theme;
  const isDark = useThemeClass(theme).includes("dark");

  useLayoutEffect(() => {
    const wanted = { ...attributes, theme };
    for (const name of element.getAttributeNames()) {
      if (!(name in wanted) && name !== "style") element.removeAttribute(name);
    }
    for (const [name, text] of Object.entries(wanted)) element.setAttribute(name, text);
    for (const name of [...element.style]) element.style.removeProperty(name);
    for (const [name, colour] of Object.entries(colours)) {
      element.style.setProperty(`--ps-${name}`, colour);
    }
    if (!element.isConnected) stage.current?.append(element);
  }, [element, attributes, colours, theme]);

  return (
    <section class="preview stack">
      <header>
        <h2>{t("embed.preview")}</h2>
        <Segments
          label={t("embed.width")}
          hideLabel
          value={width}
          options={(["full", "phone"] as const).map((value) => ({
            value,
            label: t(`embed.width.${value}`),
          }))}
          onChange={(chosen) => setWidth(chosen)}
        />
      </header>
      <div ref={stage} class={`stage ${width}${isDark ? " night" : ""}`} />
    </section>
  );
}
