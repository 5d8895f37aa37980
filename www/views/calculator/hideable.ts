// The id of every card, fold and suggested change that a host can hide.
import { PARTS } from "./results/host.js";
import { FIELDS } from "./state/fields.js";

const SECTIONS = FIELDS.map(({ section }) => section).filter(
  (id) => !/^(basics|results)$/.test(id),
);

export const HIDEABLE: string[] = [...new Set([...PARTS, ...SECTIONS, "keep"])];
