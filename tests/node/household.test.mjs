// The whole retirement, as the package offers it. tests/household checks the figures themselves.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  compareChanges,
  example,
  InputError,
  project,
  projectRetirement,
  replayHistory,
  solveGoal,
  solveIncome,
} from "../../dist/index.js";
import instantiate from "../../www/generated/calculator/instantiate.js";

const COUNTRIES = [undefined, "au", "ca", "de", "fr", "nl", "nz", "uk", "us"];
const partner = {
  age: 31,
  retirementAge: 62,
  salary: 45_000,
  balance: 9000,
  contributionRate: 0.1,
};
const simulation = { paths: 300 };

const refusedAt = (field) => (error) => {
  assert.ok(error instanceof InputError, error.stack);
  assert.equal(error.field, field);
  return true;
};

test("each example comes back with its end age, and a country's tax on contributions is never filled in", async () => {
  for (const country of COUNTRIES) {
    const input = await example(country);
    const projection = await project(input);
    assert.deepEqual(projection.input, { ...input, payout: { ...input.payout, toAge: 92 } });
    assert.equal("contributionTax" in input.member, country === undefined);
    assert.equal(projection.warnings, undefined);
  }
  await assert.rejects(example("es"), refusedAt("country"));
});

test("the SIMD and scalar builds agree to the last bit, for a couple in each country", async () => {
  const [simd, scalar] = ["calculator", "calculator-scalar"].map((name) => {
    const wasm = readFileSync(new URL(`../../dist/${name}.wasm`, import.meta.url));
    const exports = instantiate(new WebAssembly.Module(wasm), (file) =>
      readFileSync(new URL(`../../data/${file}`, import.meta.url), "utf8"),
    );
    return (call, input) => exports[call](JSON.stringify(input), () => {}, new Uint8Array());
  });
  for (const country of COUNTRIES) {
    const drawdown = { rule: "guardrails", income: 50_000, afterTax: true, annuityShare: 0.2 };
    const input = { ...(await example(country)), partner, simulation, payout: { drawdown } };
    assert.deepEqual(scalar("project", input), simd("project", input));
    const request = { input, question: { strategy: "target", death: { of: "member", age: 80 } } };
    assert.deepEqual(scalar("projectRetirement", request), simd("projectRetirement", request));
  }
});

test("a question's own keys are named in its errors, and no function takes another's", async () => {
  const input = { ...(await example("uk")), simulation, strategy: "balanced" };
  const death = { of: "partner", age: 80 };
  await assert.rejects(projectRetirement({ ...input, death }), refusedAt("death.of"));
  await assert.rejects(projectRetirement({ ...input, strategy: undefined }), refusedAt("strategy"));
  await assert.rejects(projectRetirement({ ...input, chance: 0.9 }), refusedAt("chance"));
  await assert.rejects(solveIncome(input), refusedAt("chance"));
  await assert.rejects(replayHistory({ ...input, history: "uk" }), refusedAt("history"));
  const history = { firstYear: 2000, equities: [0.1], bonds: [Number.NaN], inflation: [0] };
  await assert.rejects(replayHistory({ ...input, history }), refusedAt("history.bonds[0]"));
});

test("applying what a change or a goal sets gives the figures that it promised", async () => {
  const input = { ...(await example("us")), partner, simulation, strategies: ["balanced"] };
  const after = async (edits) => {
    const changed = structuredClone(input);
    for (const { field, value } of edits) {
      const keys = field.split(".");
      const parent = keys
        .slice(0, -1)
        .reduce((at, key) => Object.assign(at, { [key]: at[key] ?? {} })[key], changed);
      parent[keys.at(-1)] = value;
    }
    return (await project(changed)).strategies[0];
  };
  const before = await after([]);
  const { changes } = await compareChanges({ ...input, strategy: "balanced" });
  assert.equal(changes.length, 10);
  for (const { set, netIncomeGain, chanceOfTarget } of changes) {
    const changed = await after(set);
    assert.equal(changed.netIncome.p50 - before.netIncome.p50, netIncomeGain.p50);
    assert.equal(changed.chanceOfTarget, chanceOfTarget);
  }
  const chance = (1 + before.chanceOfTarget) / 2;
  const goal = { adjust: "contributionRate", strategy: "balanced", chance, of: "partner" };
  const found = await solveGoal({ ...input, goal });
  assert.equal(found.set[0].field, "partner.contributionRate");
  assert.equal((await after(found.set)).chanceOfTarget, found.chance);
});
