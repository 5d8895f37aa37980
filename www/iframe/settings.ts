// What the address of iframe.html asks for.
import { webAddress } from "../ui/web-address.js";

/** Each parameter sets the custom property `--ps-NAME`, and takes what this CSS property takes. */
const STYLES: Record<string, string> = {
  accent: "color",
  "on-accent": "color",
  text: "color",
  muted: "color",
  background: "color",
  surface: "color",
  border: "color",
  error: "color",
  radius: "border-top-left-radius",
  font: "font-family",
  "font-size": "font-size",
};

export interface FrameSettings {
  attributes: Map<string, string>;
  styles: Map<string, string>;
  /** The only origin that messages go to or are taken from. `null` is none at all. */
  origin?: string | null;
  sendsResults: boolean;
  faults: { name: string; reason: string }[];
}

/** Reads the query and then the fragment, which a browser never sends to the server. */
export function readSettings(address: URL, attributeNames: readonly string[]): FrameSettings {
  const given = new Map([...address.searchParams, ...new URLSearchParams(address.hash.slice(1))]);
  const settings: FrameSettings = {
    attributes: new Map(),
    styles: new Map(),
    sendsResults: false,
    faults: [],
  };
  for (const [name, text] of given) {
    const refuse = (reason: string): unknown => settings.faults.push({ name, reason });
    if (attributeNames.includes(name)) {
      settings.attributes.set(name, text);
    } else if (Object.hasOwn(STYLES, name)) {
      const property = STYLES[name] as string;
      if (CSS.supports(property, text)) settings.styles.set(`--ps-${name}`, text);
      else refuse(`must be a value of the CSS property ${property}`);
    } else if (name === "origin") {
      settings.origin = originOf(text) ?? null;
      if (!settings.origin) refuse("must be an origin such as https://example.org");
    } else if (name === "results") {
      if (text !== "true" && text !== "false") refuse("must be true or false");
      else if (text === "true" && !given.has("origin")) refuse("needs “origin” beside it");
    } else if (!name.startsWith("utm_")) {
      refuse("is not known");
    }
  }
  settings.sendsResults = given.get("results") === "true" && Boolean(settings.origin);
  return settings;
}

export const originOf = (address?: string): string | undefined => webAddress(address)?.origin;
