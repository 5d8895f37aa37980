// Links and saved plans: the released ones open whole, and no damage gets past their readers.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { fixture } from "../support/calculator.mjs";
import { importSource } from "../support/source.mjs";

const { decodeLink, encodeLink } = await importSource("ui/link.ts");
const { PlanError, readPlan, readPlanFile, savePlan } = await importSource(
  "views/calculator/state/saved-plan.ts",
);
const text = fixture("plan-1.json");
const link = fixture("link-1.txt").trim();

/** What a plan of format 1 or 2 meant by naming no basis. */
function stated({ input, ...choice }) {
  const member = { targetBasis: "gross", ...input.member };
  return { ...choice, input: { basis: "planning", ...input, member } };
}

function assertHolds(whole, part, path) {
  if (typeof part !== "object") return assert.equal(whole, part, path);
  for (const key of Object.keys(part)) assertHolds(whole?.[key], part[key], `${path}.${key}`);
}

for (const version of [1, 2, 3]) {
  test(`a file and a link of format ${version} open with all that they hold`, async () => {
    const saved = JSON.parse(fixture(`plan-${version}.json`));
    const { plan, rulesYear, edited } = await readPlan(saved);
    const again = savePlan(plan, rulesYear, edited);
    const expected = { ...stated(saved), pinned: stated(saved.pinned), version: 3 };
    assertHolds(again, { ...expected, modelVersion: again.modelVersion }, "plan");
    assert.equal(plan.input.payout.feeRate, saved.input.payout.feeRate);
    const link = fixture(`link-${version}.txt`).trim();
    assert.deepEqual(decodeLink(link), { view: "plan", state: saved });
  });
}

test("an older plan that named no target keeps 40% of gross pay, also with a country", async () => {
  const member = { age: 40, retirementAge: 68, salary: 3e4, balance: 0, contributionRate: 0.08 };
  const saved = { ...JSON.parse(text), version: 2, input: { member, country: "uk" } };
  const { input } = (await readPlan(saved)).plan;
  assert.deepEqual(
    [input.basis, input.member.targetRate, input.member.targetBasis],
    ["planning", 0.4, "gross"],
  );
});

test("an older plan's state pension, which was told by its name, is marked as one", async () => {
  const { plan } = await readPlan(JSON.parse(fixture("plan-2.json")));
  assert.equal(plan.pinned.input.incomes[0].kind, "state");
  assert.ok(plan.input.incomes.every(({ kind }) => kind !== "state"));
});

test("a plan holds only what its own version could", async () => {
  const [first, second] = [text, fixture("plan-2.json")].map((json) => JSON.parse(json));
  for (const saved of [
    { ...first, period: "month" },
    { ...first, version: 0 },
    { ...second, period: "constructor" },
    { ...second, rulesYear: "2026" },
    { ...second, version: 3, edited: [1] },
  ]) {
    await assert.rejects(readPlan(saved), { kind: "damaged" });
  }
});

test("a file that an editor saved again reads the same", async () => {
  const marked = `\ufeff${text.replaceAll("\n", "\r\n")}`;
  const utf16 = Buffer.from(marked, "utf16le");
  for (const bytes of [Buffer.from(marked), utf16, Buffer.from(utf16).swap16()]) {
    assert.deepEqual(await readPlanFile(new Blob([bytes])), JSON.parse(text));
  }
});

test("a newer format is told apart from damage", async () => {
  await assert.rejects(readPlan({ ...JSON.parse(text), version: 4 }), { kind: "newer" });
  await assert.rejects(readPlan({ ...JSON.parse(text), extra: 1 }), { kind: "damaged" });
  assert.equal(decodeLink(link.replace("/1.", "/2.")).fault, "newer");
});

test("any state survives a link", () => {
  const property = fc.property(fc.json(), (json) => {
    const state = JSON.parse(JSON.stringify(JSON.parse(json)));
    assert.deepEqual(
      decodeLink(new URL(encodeLink("plan", state), "https://example.org").hash).state,
      state,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

const damaged = (whole) =>
  fc
    .tuple(
      fc.nat(whole.length),
      fc.oneof(fc.nat(3), fc.nat(whole.length)),
      fc.string({ maxLength: 3, unit: "grapheme-ascii" }),
    )
    .map(([at, cut, inserted]) => whole.slice(0, at) + inserted + whole.slice(at + cut));

test("a damaged link never opens as another plan", () => {
  const { state } = decodeLink(link);
  const property = fc.property(
    fc.oneof(damaged(link), fc.string({ unit: "binary" })),
    (fragment) => {
      const found = decodeLink(fragment).state;
      if (found !== undefined) assert.deepEqual(found, state);
    },
  );
  fc.assert(property, { seed: 2, numRuns: 5000 });
});

test("a damaged file is refused, or opens as a plan that can be saved again", async () => {
  const second = fixture("plan-2.json");
  const saved = JSON.parse(second);
  const swapped = fc
    .tuple(fc.constantFrom(...Object.keys(saved), "__proto__"), fc.jsonValue())
    .map(([key, value]) => JSON.stringify({ ...saved, [key]: value }));
  const property = fc.asyncProperty(
    fc.oneof(damaged(text), damaged(second), swapped, fc.uint8Array()),
    (content) =>
      readPlanFile(new Blob([content]))
        .then(readPlan)
        .then(
          async ({ plan }) => assert.deepEqual((await readPlan(savePlan(plan))).plan, plan),
          (error) => assert.ok(error instanceof PlanError, error.stack),
        ),
  );
  await fc.assert(property, { seed: 3, numRuns: 2000 });
});
