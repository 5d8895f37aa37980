// What the tests of the studies share.
import { fixture } from "./calculator.mjs";
import { importSource } from "./source.mjs";

export const { decodeLink, encodeLink } = await importSource("ui/link.ts");

/** Made by the first release, with every setting changed. They must open whole in every later one. */
export const RELEASED_LINKS = JSON.parse(fixture("study-links-1.json"));

/** Each study's settings for the tests that do not depend on many scenarios. */
export const FEW_SCENARIOS = {
  "target-benefit": { forward: { paths: 200 }, sampler: { draws: 100 } },
  guarantee: { simulation: { paths: 200 } },
};

export const quickLink = (view) =>
  view in FEW_SCENARIOS ? encodeLink(view, FEW_SCENARIOS[view]) : `#${view}`;

/** A failed figure, or a text's key or placeholder in place of its words. */
export const RAW_TEXT =
  /NaN|Infinity|∞|undefined|\{\w+\}|(guarantee|recovery|target-benefit)\.[a-z]/;
