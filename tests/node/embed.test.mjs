// Embed's settings, from a stored link to the code that a host pastes.
import assert from "node:assert/strict";
import { test } from "node:test";
import { checkInput } from "../../dist/index.js";
import { fixture } from "../support/calculator.mjs";
import { importSource } from "../support/source.mjs";

const { decodeLink } = await importSource("ui/link.ts");
const { getAt } = await importSource("ui/paths.ts");
const { DEFAULTS, attributesOf, faultyTexts, inputOf, migrate } =
  await importSource("views/embed/settings.ts");

const stored = (version) => decodeLink(fixture(`embed-link-${version}.txt`).trim()).state;
const opened = (saved) => ({ ...DEFAULTS, ...migrate(saved) });

test("a link of each format opens with every number that it held", async () => {
  for (const saved of [stored(1), stored(2)]) {
    const input = await checkInput(inputOf(opened(saved)));
    for (const part of ["member", "partner", "market", "payout"]) {
      for (const [key, value] of Object.entries(saved[part] ?? {})) {
        assert.equal(getAt(input, `${part}.${key}`), value, `${part}.${key}`);
      }
    }
  }
  const { member, partner, payout } = inputOf(opened(stored(3)));
  assert.deepEqual(
    [member.balance, member.feeRate, partner.age, payout.toAge],
    [7000, 0.009, 31, 95],
  );
});

test("an old link keeps its market and its locks, and states no more than was chosen", () => {
  const [first, second] = [1, 2].map((version) => attributesOf(opened(stored(version))));
  assert.deepEqual([first.country, first.basis, first.lock], [undefined, "planning", "market"]);
  assert.deepEqual(second, {
    ...{ country: "uk", age: "35", salary: "40000", balance: "7000", "to-age": "95" },
    ...{ "partner-age": "31", "partner-retirement-age": "68", "partner-salary": "40000" },
    ...{ "partner-balance": "7000", "partner-contribution-rate": "8%", "fee-rate": "0.9%" },
    ...{ theme: "light", strategies: "cash balanced" },
    lock: "country fee-rate fee-fixed contribution-tax",
  });
});

test("for the visitor's country, a figure that equals the host's own example is kept", () => {
  const auto = { ...DEFAULTS, country: "auto" };
  const { salary, retirementAge } = inputOf(auto).member;
  assert.equal(attributesOf(auto).salary, undefined);
  const typed = attributesOf({ ...auto, numbers: { salary, "retirement-age": retirementAge } });
  assert.deepEqual([typed.salary, typed["retirement-age"]], [`${salary}`, `${retirementAge}`]);
});

test("a partner's figures follow a change of country, but for those that were typed", () => {
  const numbers = { "partner-age": 31, "partner-balance": 5 };
  for (const country of ["au", "uk"]) {
    const { member, partner } = inputOf({ ...DEFAULTS, country, numbers });
    assert.deepEqual([partner.age, partner.balance, partner.salary], [31, 5, member.salary]);
  }
});

test("a text that cannot be used is named", () => {
  const good = { ...DEFAULTS, country: "au", address: "https://example.org/a/", linkText: "Go" };
  assert.deepEqual(faultyTexts({ ...good, linkAddress: "/pay" }), []);
  const bad = {
    address: "example.org",
    locale: "en_AU",
    accent: "#12",
    adviserLogo: "logo.png",
    linkAddress: "javascript:void 0",
    currency: "GBP",
  };
  assert.deepEqual(faultyTexts({ ...good, ...bad }), Object.keys(bad));
});
