// A host's accent colour, and whether it can be read.
import type { Theme } from "../../ui/hooks.js";

export const OUR_ACCENT = "#0b6263";
const WHITE = "#ffffff";
const BLACK = "#000000";
/** The darkest light background and the lightest dark one in ui/theme.css. */
const BACKGROUNDS = { light: ["#f3f6f5"], dark: ["#172427"], auto: ["#f3f6f5", "#172427"] };
/** WCAG's least contrast for text. */
const LEAST_CONTRAST = 4.5;

export function isColour(text: string): boolean {
  return /^#[0-9a-f]{6}$/i.test(text);
}

/** The values of the custom properties `--ps-NAME`, by name. */
export function coloursOf(accent: string): Record<string, string> {
  if (!isColour(accent)) return {};
  return { accent, "on-accent": contrast(accent, WHITE) > contrast(accent, BLACK) ? WHITE : BLACK };
}

export function isHardToRead(accent: string, theme: Theme): boolean {
  return (
    isColour(accent) && BACKGROUNDS[theme]?.some((back) => contrast(accent, back) < LEAST_CONTRAST)
  );
}

function contrast(first: string, second: string): number {
  const ratio = (luminance(first) + 0.05) / (luminance(second) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

function luminance(colour: string): number {
  return [0.2126, 0.7152, 0.0722].reduce((sum, weight, i) => {
    const level = Number.parseInt(colour.slice(1 + 2 * i, 3 + 2 * i), 16) / 255;
    return sum + weight * (level <= 0.04045 ? level / 12.92 : ((level + 0.055) / 1.055) ** 2.4);
  }, 0);
}
