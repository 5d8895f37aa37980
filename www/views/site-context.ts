// What the site offers to the view that it shows.
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { ProjectionInput } from "../api/calculator.js";

export interface Site {
  /** The view's settings from the link that opened it, or from its last showing. Not yet checked. */
  saved: unknown;
  /** Keeps the view's settings, and puts them in the address bar. */
  save(settings: unknown): void;
  /** The full address of this view with these settings. */
  linkTo(settings: unknown): string;
  /** The input of the member's plan as it stands. */
  planInput(): ProjectionInput;
  /** Lays part of a `ProjectionInput`, such as `{ market }`, over the member's plan. */
  changePlan(changes: object): void;
}

export const SiteContext = createContext<Site | undefined>(undefined);

export function useSite(): Site {
  const site = useContext(SiteContext);
  if (!site) throw new Error("This view can only be shown by the site.");
  return site;
}
