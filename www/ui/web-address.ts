/** Undefined unless `text` is an address that starts with http or https. */
export function webAddress(text: string | undefined, base?: string): URL | undefined {
  try {
    const url = new URL(text ?? "", base);
    return /^https?:$/.test(url.protocol) ? url : undefined;
  } catch {
    return undefined;
  }
}
