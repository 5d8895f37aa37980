// The calculator's functions, as the package offers them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import os from "node:os";
import { test } from "node:test";
import { Worker } from "node:worker_threads";
import fc from "fast-check";
import {
  checkInput,
  compareChanges,
  InputError,
  newSeed,
  project,
  solveGoal,
} from "../../dist/index.js";
import instantiate from "../../www/generated/calculator/instantiate.js";
import { fixture, member } from "../support/calculator.mjs";

const refusedAt = (field) => (error) => {
  assert.ok(error instanceof InputError, error.stack);
  assert.equal(error.field, field);
  assert.ok(error.message.startsWith(field || "The input"), error.message);
  return true;
};

/** A module's own `project`, with no worker in between. */
function projectIn(name) {
  const wasm = readFileSync(new URL(`../../dist/${name}.wasm`, import.meta.url));
  const exports = instantiate(new WebAssembly.Module(wasm));
  assert.equal(exports.selfCheck(), true);
  return (input) => exports.project(JSON.stringify(input), () => {}, new Uint8Array());
}

test("it gives the pinned figures to the last bit", async () => {
  for (const { name, input, figures } of JSON.parse(fixture("pinned-figures.json"))) {
    const found = (await project(input)).strategies.map(({ id, income, chanceOfTarget }) => [
      id,
      [...Object.values(income), chanceOfTarget],
    ]);
    assert.deepEqual(Object.fromEntries(found), figures, name);
  }
});

test("the input comes back with its defaults, and gives the same result again", async () => {
  const projection = await project({ member });
  assert.deepEqual(projection.input.simulation, { paths: 10_000, seed: 1 });
  assert.equal(projection.input.member.feeRate, 0.006);
  assert.deepEqual(await checkInput({ member }), projection.input);
  assert.deepEqual(await project(projection.input), projection);
});

test("the SIMD and scalar builds agree to the last bit", () => {
  const [simd, scalar] = ["calculator", "calculator-scalar"].map(projectIn);
  const share = (max) => fc.integer({ min: 0, max: 100 }).map((step) => (step * max) / 100);
  const inputs = fc.record({
    member: fc
      .record({
        age: fc.integer({ min: 0, max: 67 }),
        balance: share(1e6),
        feeFixed: share(9000),
        otherIncome: share(5e4),
      })
      .map((changes) => ({ ...member, ...changes })),
    market: fc.record({
      equityVolatility: share(0.8),
      rateVolatility: share(0.05),
      equityReturn: share(0.3),
    }),
    deflator: fc.constantFrom("wages", "prices"),
    simulation: fc.record({ paths: fc.integer({ min: 1, max: 1500 }), seed: fc.nat() }),
  });
  fc.assert(
    fc.property(inputs, (input) => assert.deepEqual(simd(input), scalar(input))),
    { seed: 1, numRuns: 40 },
  );
});

test("a projection is the same from one worker as from two", async () => {
  const whole = projectIn("calculator");
  const ids = (await project({ member })).strategies.map(({ id }) => id);
  const inputs = fc.record({
    member: fc.integer({ min: 50, max: 67 }).map((age) => ({ ...member, age, feeFixed: 80 })),
    strategies: fc.shuffledSubarray([...ids, "custom-own"], { minLength: 1 }),
    customStrategies: fc.constant([{ id: "custom-own", equities: 0.5 }]),
    strategySettings: fc.constantFrom({}, { floor: { income: 900_000 } }),
    deflator: fc.constantFrom("wages", "prices"),
    simulation: fc.record({ paths: fc.integer({ min: 2500, max: 6000 }), seed: fc.nat() }),
  });
  // After a search the second worker is running and idle, so that each projection is shared.
  await compareChanges({ member, strategy: "cash" });
  const property = fc.asyncProperty(inputs, async (input) => {
    const expected = whole(input);
    assert.deepEqual(await project(input), expected, "on new scenarios");
    assert.deepEqual(await project(input), expected, "on kept scenarios");
  });
  await fc.assert(property, { seed: 4, numRuns: 100 });
});

test("a long run takes up to two workers, with the same figures and progress throughout", async (t) => {
  const input = { member: { ...member, age: 57 }, simulation: { paths: 400_000 } };
  const expected = projectIn("calculator")(input);
  await Promise.all([project({ member }), compareChanges({ member, strategy: "cash" })]);
  const posted = t.mock.method(Worker.prototype, "postMessage");
  for (const cores of [1, 2]) {
    t.mock.method(os, "availableParallelism", () => cores);
    posted.mock.resetCalls();
    const fractions = [];
    assert.deepEqual(await project(input, { onProgress: (it) => fractions.push(it) }), expected);
    assert.equal(new Set(posted.mock.calls.map((call) => call.this)).size, cores);
    assert.ok(fractions[0] < 0.5 && fractions.at(-1) === 1, String(fractions));
    assert.deepEqual(
      fractions,
      fractions.toSorted((a, b) => a - b),
    );
  }
});

test("progress covers the whole run when one worker has all of its strategies", async () => {
  await Promise.all([project({ member }), compareChanges({ member, strategy: "cash" })]);
  const input = { member, strategies: ["balanced"], simulation: { paths: 1_000_000 } };
  const fractions = [];
  await project(input, { onProgress: (fraction) => fractions.push(fraction) });
  assert.ok(fractions[0] < 0.5 && fractions.at(-2) > 0.5, String(fractions));
});

test("a bad input is refused by name, and the next call works", async () => {
  const cases = [
    [undefined, ""],
    [{}, "member"],
    [{ member: { ...member, salary: undefined } }, "member.salary"],
    [{ member: { ...member, salary: NaN } }, "member.salary"],
    [{ member: { ...member, salary: "90000" } }, "member.salary"],
    [{ member: { ...member, salery: 1 } }, "member.salery"],
    [{ member: { ...member, age: 35.5 } }, "member.age"],
    [{ member: { ...member, age: 70 } }, "member.retirementAge"],
    [{ member: { ...member, contributionRate: 12 } }, "member.contributionRate"],
    [{ member, market: { inflation: Infinity } }, "market.inflation"],
    [{ member, deflator: "gold" }, "deflator"],
    [{ member, deflator: 1 }, "deflator"],
    [{ member: Object.values(member) }, "member"],
    [{ member, market: [0.05] }, "market"],
    [{ member, simulation: [] }, "simulation"],
    [{ member, simulation: { paths: 1e12 } }, "simulation.paths"],
    [{ member, simulation: { paths: 1_000_001 } }, "simulation.paths"],
  ];
  for (const [input, field] of cases) await assert.rejects(project(input), refusedAt(field));
  const goal = { adjust: "retirementAge", strategy: "growth", chance: 0.5 };
  await assert.rejects(solveGoal({ member }), refusedAt("goal"));
  await assert.rejects(
    solveGoal({ member, goal: { ...goal, chance: 50 } }),
    refusedAt("goal.chance"),
  );
  await assert.rejects(solveGoal({ member, goal, extra: 1 }), refusedAt("extra"));
  await assert.rejects(
    solveGoal({ member: { ...member, age: -1 }, goal }),
    refusedAt("member.age"),
  );
  await assert.rejects(compareChanges({ member, strategy: "gold" }), refusedAt("strategy"));
  assert.equal((await solveGoal({ member, goal })).status, "reachable");
});

test("any value in any place gives a result or an InputError", async () => {
  const full = await checkInput({
    member: { ...member, age: 64, periods: [{ fromAge: 64, toAge: 66, workShare: 0.5 }] },
    payout: { life: { country: "uk", table: { fromAge: 66, qx: [0.1, 0.2, 1] } } },
    customStrategies: [{ id: "custom-a", glidePath: [{ yearsLeft: 1, equities: 0.5 }] }],
    simulation: { paths: 8 },
  });
  const places = (node, path) => [
    path,
    ...(typeof node === "object"
      ? Object.entries(node).flatMap(([key, child]) => places(child, [...path, key]))
      : []),
  ];
  const edges = fc.constantFrom(0, -0, -1, 1, 2 ** 32 - 1, 2 ** 32, 2 ** 53, 5e-324, 1e308);
  const values = fc.oneof(edges, fc.double(), fc.anything({ withBigInt: true, withDate: true }));
  const property = fc.asyncProperty(
    fc.constantFrom(...places(full, []).slice(1)),
    values,
    async (path, value) => {
      const input = structuredClone(full);
      path.slice(0, -1).reduce((node, key) => node[key], input)[path.at(-1)] = value;
      await project(input).then(
        (result) => assert.doesNotMatch(JSON.stringify(result), /null/),
        (error) => assert.ok(error instanceof InputError, error.stack),
      );
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 2000 });
});

test("progress rises to 1, and an aborted call rejects with its reason", async () => {
  const input = { member, simulation: { paths: 200_000 } };
  const fractions = [];
  await project(input, { onProgress: (fraction) => fractions.push(fraction) });
  assert.ok(fractions.length >= 2 && fractions.at(-1) === 1, String(fractions));
  assert.deepEqual(
    fractions,
    fractions.toSorted((a, b) => a - b),
  );

  const reason = new Error("enough");
  await assert.rejects(project(input, { signal: AbortSignal.abort(reason) }), reason);
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort(reason) };
  const [aborted, next] = [project(input, options), project({ member })];
  await assert.rejects(aborted, reason);
  assert.equal((await next).strategies.length, 11);
});

test("a goal that is met or out of reach has a null value", async () => {
  const goal = { adjust: "retirementAge", strategy: "cash" };
  const met = await solveGoal({
    member: { ...member, targetRate: 0.1 },
    goal: { ...goal, chance: 0.5 },
  });
  const beyond = await solveGoal({ member, goal: { ...goal, chance: 0.99 } });
  assert.deepEqual(
    [met.status, met.value, beyond.status, beyond.value],
    ["met", null, "unreachable", null],
  );
});

test("a new seed is one that the model takes", async () => {
  const seed = await newSeed();
  assert.equal((await checkInput({ member, simulation: { seed } })).simulation.seed, seed);
});
