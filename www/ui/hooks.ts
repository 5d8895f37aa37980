// Small hooks onto the browser.
import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";

let nextId = 0;

export function useUniqueId(): string {
  return useState(() => `ps${nextId++}`)[0];
}

export type Theme = "auto" | "light" | "dark";

/** The classes of the outermost box, which carries the colours. */
export function useThemeClass(theme: Theme): string {
  const [query] = useState(() => matchMedia("(prefers-color-scheme: dark)"));
  const [prefersDark, setPrefersDark] = useState(query.matches);
  useEffect(() => {
    const follow = (): void => setPrefersDark(query.matches);
    query.addEventListener("change", follow);
    return () => query.removeEventListener("change", follow);
  }, [query]);
  return theme === "dark" || (theme === "auto" && prefersDark) ? "ps dark" : "ps";
}

/** The font size that theme.css sets for paper. */
const PRINT_EM = 11;

export interface Measure {
  width: number;
  /** The font size in pixels. A chart's margins grow with it. */
  em: number;
}

export function useMeasure<Box extends HTMLElement>(): [RefObject<Box | null>, Measure] {
  const box = useRef<Box>(null);
  const [measure, setMeasure] = useState({ width: 300, em: 16 });
  useLayoutEffect(() => {
    const element = box.current;
    if (!element) return;
    const update = (): void => {
      const width = element.clientWidth;
      const em = Number.parseFloat(getComputedStyle(element).fontSize);
      // A hidden chart has no width, and keeps its last one.
      if (width > 0)
        setMeasure((old) => (old.width === width && old.em === em ? old : { width, em }));
    };
    update();
    // Redrawing inside the observer's own callback would set it off again.
    const observer = new ResizeObserver(() => requestAnimationFrame(update));
    observer.observe(element);
    // Nothing can be measured on paper, so the styles say how wide a chart will be there.
    const fitPaper = (): void => {
      const width = Number(getComputedStyle(element).getPropertyValue("--print-width"));
      setMeasure({ width, em: PRINT_EM });
    };
    const listening = new AbortController();
    addEventListener("beforeprint", fitPaper, listening);
    addEventListener("afterprint", update, listening);
    return () => {
      observer.disconnect();
      listening.abort();
    };
  }, []);
  return [box, measure];
}

/** `value`, once it has stayed the same for `delay` milliseconds. Time does not count while `isBusy`. */
export function useDebounced<Value>(value: Value, delay: number, isBusy = false): Value {
  const [settled, setSettled] = useState(value);
  useLayoutEffect(() => {
    if (isBusy) return;
    const timer = setTimeout(() => setSettled(value), delay);
    return () => clearTimeout(timer);
  }, [value, delay, isBusy]);
  return settled;
}
