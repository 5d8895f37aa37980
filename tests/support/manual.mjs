// The pages under docs/, whose examples the tests run.
import { readFileSync } from "node:fs";

export const manual = (page) =>
  readFileSync(new URL(`../../docs/${page}`, import.meta.url), "utf8");

export function codeBlocks(page, language) {
  const blocks = manual(page).matchAll(/^```(\w+)\n(.*?)^```$/gms);
  return [...blocks].filter((block) => block[1] === language).map((block) => block[2]);
}
