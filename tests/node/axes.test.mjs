// The ticks of a chart's axis.
import assert from "node:assert/strict";
import { test } from "node:test";
import { importSource } from "../support/source.mjs";

const { fitAxis } = await importSource("charts/axes.tsx");

function ticksOf(scale, values) {
  const { ticks } = fitAxis({ label: "", format: String, scale }, values, 5, true);
  return ticks.map(({ value }) => value);
}

test("an axis for values of both signs has ticks that reach both ends", () => {
  assert.deepEqual(ticksOf("symlog", [0, 900]), [0, 1, 10, 100, 1000]);
  assert.deepEqual(ticksOf("symlog", [-4, 900]), [-10, -1, 0, 1, 10, 100, 1000]);
  assert.deepEqual(ticksOf("symlog", [-50, -2]), [-100, -10, -1, 0]);
  assert.deepEqual(ticksOf("symlog", [0, 5]), [0, 1, 2, 3, 4, 5]);
});
