// Which view the address names, and the settings that each view has while the page is open.
import type { ComponentType } from "preact";
import { decodeLink, encodeLink, type LinkFault } from "../ui/link.js";
import { createStore } from "../ui/store.js";

/** The views that load on demand. Their names stand in users' links. */
export const LAZY_VIEWS = {
  "target-benefit": () => import("../views/target-benefit/view.js"),
  recovery: () => import("../views/recovery/view.js"),
  guarantee: () => import("../views/guarantee/view.js"),
  data: () => import("../views/data/view.js"),
  method: () => import("../views/method/view.js"),
  embed: () => import("../views/embed/view.js"),
} satisfies Record<string, () => Promise<{ default: ComponentType }>>;

export type LazyView = keyof typeof LAZY_VIEWS;
export type View = "plan" | "professionals" | "research" | LazyView;
const VIEWS = ["plan", "professionals", "research", ...Object.keys(LAZY_VIEWS)] as View[];

export const MENU: View[] = ["plan", "method", "professionals"];
/** The views under the menu's entry for professionals, beside the studies. */
export const TOOLS = ["embed", "data"] as const satisfies LazyView[];
export const STUDIES = ["target-benefit", "recovery", "guarantee"] as const satisfies LazyView[];

export const isLazy = (view: View): view is LazyView => view in LAZY_VIEWS;
export const isStudy = (view: View): boolean => STUDIES.some((study) => study === view);

export interface Route {
  view: View;
  /** The settings that came in the link, if any did. */
  opened?: unknown;
  fault?: LinkFault;
  /** Rises with each navigation. */
  visit: number;
}

/** Browsers refuse more than a few changes of address a second. */
const ADDRESS_DELAY_MS = 350;

const settings = new Map<View, unknown>();
let timer: ReturnType<typeof setTimeout> | undefined;

/** Marks the entries of the history whose addresses this visit has read or written. */
const VISIT_ID = Math.random();

export const route = createStore(readAddress());

addEventListener("hashchange", () => {
  clearTimeout(timer);
  const next = readAddress(route.get());
  route.set(next);
  if (!next.fault && next.opened === undefined) showInAddress(next.view);
});

function readAddress(last?: Route): Route {
  const visit = last ? last.visit + 1 : 0;
  const { view: name, state, fault } = decodeLink(location.hash);
  const view = VIEWS.find((known) => known === (name || "plan"));
  if (!view) return { view: "plan", fault: "damaged", visit };
  // Back from another view finds the address as it was left, and the view may have changed since.
  const isReturn = history.state === VISIT_ID && view !== last?.view && settings.has(view);
  history.replaceState(VISIT_ID, "");
  if (isReturn || state === undefined) return { view, fault, visit };
  if (view !== "plan") settings.set(view, state);
  return { view, opened: state, visit };
}

export function savedSettings(view: View): unknown {
  return settings.get(view);
}

export function saveSettings(view: View, values: unknown): void {
  settings.set(view, values);
  if (view !== route.get().view) return;
  clearTimeout(timer);
  // A followed link changes the address before `hashchange` comes, and must not be written over.
  const { hash } = location;
  timer = setTimeout(() => location.hash === hash && showInAddress(view), ADDRESS_DELAY_MS);
}

export function addressOf(view: View, values: unknown, page = location.href): string {
  return new URL(encodeLink(view, values), page).href;
}

function showInAddress(view: View): void {
  if (settings.has(view)) history.replaceState(VISIT_ID, "", addressOf(view, settings.get(view)));
}
