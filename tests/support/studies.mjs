// What the tests of the studies share.
import { fixture } from "./calculator.mjs";
import { importSource } from "./source.mjs";

export const { decodeLink, encodeLink } = await importSource("ui/link.ts");

/** Made by the first release, with every setting changed. They must open whole in every later one. */
export const RELEASED_LINKS = JSON.parse(fixture("study-links-1.json"));

/** A failed figure, or a text's key or placeholder in place of its words. */
export const RAW_TEXT =
  /NaN|Infinity|∞|undefined|\{\w+\}|(guarantee|recovery|target-benefit)\.[a-z]/;
