// A view and its settings as a URL fragment: #view/1.<JSON as base64url>.<checksum>

const LINK_VERSION = "1";
const MAX_LENGTH = 500_000;

export type LinkFault = "damaged" | "newer";

export function encodeLink(view: string, state: unknown): string {
  const bytes = new TextEncoder().encode(JSON.stringify(state));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const body = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `#${view}/${LINK_VERSION}.${body}.${checksum(body)}`;
}

export function decodeLink(fragment: string): { view: string; state?: unknown; fault?: LinkFault } {
  const [view = "", ...rest] = fragment.replace(/^#/, "").split("/");
  if (rest.length === 0) return { view };
  const parts = fragment.length <= MAX_LENGTH && rest.join("/").match(/^(\d+)\.(.*)$/);
  if (parts && Number(parts[1]) > Number(LINK_VERSION)) return { view, fault: "newer" };
  const [body = "", sum] = parts ? (parts[2] ?? "").split(".") : [];
  if (sum !== checksum(body)) return { view, fault: "damaged" };
  try {
    const binary = atob(body.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    return { view, state: JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes)) };
  } catch {
    return { view, fault: "damaged" };
  }
}

/** FNV-1a. Without it, one wrong character in a link could silently change a figure. */
function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36);
}
