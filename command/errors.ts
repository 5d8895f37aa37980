/** Something that stops the whole run, such as a missing file or column. */
export class UsageError extends Error {}

/** Something wrong with one member's row. The other rows go on. */
export class RowError extends Error {}

/** A user's text, short enough for a message. */
export function quote(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;
}
