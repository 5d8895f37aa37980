// The id of every card, fold and suggested change that a host can hide.
import { PARTS } from "./results/host.js";
import { SECTIONS } from "./state/fields.js";

export const HIDEABLE: string[] = [...new Set([...PARTS, ...SECTIONS, "keep"])];
