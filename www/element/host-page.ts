// What the element needs to know of the page around it, and to keep from it.
import type { Theme } from "../ui/hooks.js";

/**
 * Preact gives each element its parent's registry. After a move to another document, Chromium still
 * reports the first document's, which the new one refuses. A registry of our own suits any document.
 */
export function attachRoot(element: Element): ShadowRoot {
  const canScope = "customElementRegistry" in ShadowRoot.prototype;
  const customElementRegistry = canScope ? new CustomElementRegistry() : undefined;
  return element.attachShadow({ mode: "open", customElementRegistry });
}

/** Dark only on a page that says it can be. */
export function themeOfPage(element: Element): Theme {
  const inStyles = getComputedStyle(element).colorScheme;
  const inHead = element.ownerDocument.querySelector<HTMLMetaElement>("meta[name=color-scheme]");
  const scheme = inStyles === "normal" ? (inHead?.content ?? "") : inStyles;
  if (!scheme.includes("dark")) return "light";
  return scheme.includes("light") ? "auto" : "dark";
}

/**
 * No event tells of a new `color-scheme`. But it changes the system's colours, and element.css makes
 * that a transition of this box. Its animation covers a change that came while it was hidden.
 */
export function createThemeProbe(page: Document, onChange: () => void): Element {
  const probe = Object.assign(page.createElement("div"), { className: "theme-probe" });
  for (const type of ["transitionend", "animationend"]) probe.addEventListener(type, onChange);
  return probe;
}

/** A host's dialog needs these, to close and to keep the focus. */
const KEYS_OF_HOST = ["Escape", "Tab"];

/** A host's hotkeys spare its own fields, but it cannot see that a key comes from one of ours. */
export function keepTypedKeys(root: ShadowRoot): void {
  for (const type of ["keydown", "keypress", "keyup"]) {
    root.addEventListener(type, (event) => {
      const isTyped = (event.target as Element).matches("input, select, textarea");
      if (isTyped && !KEYS_OF_HOST.includes((event as KeyboardEvent).key)) event.stopPropagation();
    });
  }
}
