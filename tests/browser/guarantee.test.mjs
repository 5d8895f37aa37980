// Luo and Peng's study, used in a browser.
import assert from "node:assert/strict";
import { test } from "node:test";
import { studyGuarantee } from "../../dist/index.js";
import { assertAccessible, assertNoSidewaysScroll, useSite } from "../support/site.mjs";
import {
  assertKeptOnReturn,
  assertTopicsJump,
  assertWorded,
  decodeLink,
  download,
  encodeLink,
} from "../support/studies.mjs";

/** Made by the first release. It must open in every later one. */
const RELEASED_LINK =
  "#guarantee/1.eyJob3Jpem9uIjoyNSwicGF5b3V0WWVhcnMiOjE1LCJiYWxhbmNlIjo4LCJjb250cmlidXRpb24iOjEuMiwiY29udHJpYnV0aW9uR3Jvd3RoIjowLjAzLCJjb250cmlidXRpb25SYXRlTG9hZGluZyI6MC4wNTk3OCwiY29udHJpYnV0aW9uVm9sYXRpbGl0eSI6MC4xMywibGl2aW5nQ29zdCI6MS41LCJsaXZpbmdDb3N0R3Jvd3RoIjowLjAyMiwibGl2aW5nQ29zdFJhdGVMb2FkaW5nIjowLjA1OCwibGl2aW5nQ29zdFZvbGF0aWxpdHkiOjAuMTYsInJpc2tBdmVyc2lvbiI6MiwiZm9ybXVsYSI6InByaW50ZWQiLCJtYXJrZXQiOnsicmF0ZSI6MC4wNCwicmF0ZURyaWZ0IjowLjAwNSwicmF0ZVJldmVyc2lvbiI6MC4wNzMzOSwicmF0ZVZvbGF0aWxpdHkiOjAuMDg1NCwicmF0ZVJpc2tQcmljZSI6MC4wMDg1NCwicHJpY2VMZXZlbCI6MSwiaW5mbGF0aW9uIjowLjAyLCJwcmljZVJhdGVMb2FkaW5nIjowLjA3Njg2LCJwcmljZVZvbGF0aWxpdHkiOjAuMTYsImluZmxhdGlvblJpc2tQcmljZSI6MC4wMiwic3RvY2tWb2xhdGlsaXR5IjowLjIsImJvbmRNYXR1cml0eSI6MjAsImluZGV4ZWRCb25kTWF0dXJpdHkiOjIwfSwicmVnaW1lcyI6eyJyZXR1cm5zIjpbMC4yLDAuMDgsLTAuMV0sInRyYW5zaXRpb25SYXRlcyI6W1swLDAuMywwLjFdLFswLjQsMCwwLjJdLFswLjUsMC41LDBdXSwicHJvYmFiaWxpdGllcyI6WzAuMywwLjUsMC4yXX0sInNpbXVsYXRpb24iOnsicGF0aHMiOjEwMCwic2VlZCI6MywicmViYWxhbmNlc1BlclllYXIiOjQsInNhbXBsZVBhdGgiOjcsInN0b3BJbkRlZmljaXQiOnRydWV9LCJzaG93Ijp7InN3ZWVwIjoiaG9yaXpvbiIsIndlaWdodHMiOiJwYXRoIiwicmViYWxhbmNpbmciOnRydWUsImhpbmRzaWdodCI6dHJ1ZX0sImZpdCI6eyJzZXJpZXMiOiJsb2FkZWQiLCJyZWdpbWVzIjoyLCJ2b2xhdGlsaXR5IjoiYnlSZWdpbWUifX0.95ft8l";

const site = useSite();
const field = (page, name) => page.locator(`[name="${name}"]`);
const chart = (page, title) =>
  page.locator("figure", { has: page.getByText(title, { exact: true }) });
const stat = (page, label) =>
  page.locator(".study > .stack .stats > div", { hasText: label }).locator(".value");
const shows = (locator, text) => locator.getByText(text, { exact: true }).first().waitFor();

async function unfold(page, ...titles) {
  for (const title of titles) await page.locator(".fold > summary", { hasText: title }).click();
}

async function openWithFewPaths(t, options) {
  const page = await site.open(t, encodeLink("guarantee", { simulation: { paths: 200 } }), options);
  await page.getByText("From 200 paths").waitFor();
  return page;
}

/** The rows of the CSV behind a chart, without its header. */
async function csvOf(page, title) {
  const figure = chart(page, title);
  await figure.locator("summary").click();
  const { rows } = await download(page, figure.getByRole("button", { name: "Download CSV" }));
  await figure.locator("summary").click();
  return rows;
}

test("it opens on the paper's values, with a field for every parameter", async (t) => {
  const page = await site.open(t, "#guarantee");
  await shows(stat(page, "Surplus, Z"), "17.29");
  await shows(page.getByRole("row", { name: /^Stock/ }), "190.2%");

  const fields = await page
    .locator(".study .box input")
    .evaluateAll((inputs) =>
      inputs.map((input) => [
        input.name,
        Number(input.value.replace(",", "")) / (input.closest(".percent") ? 100 : 1),
      ]),
    );
  const typed = new Map(fields);
  const check = (name, value) => {
    if (typeof value === "object") {
      for (const [key, child] of Object.entries(value)) {
        check(Array.isArray(value) ? `${name}[${key}]` : name ? `${name}.${key}` : key, child);
      }
    } else if (typeof value === "number" && !/\[(\d)\]\[\1\]/.test(name)) {
      assert.ok(Math.abs(typed.get(name) - value) < 1e-12, name);
    }
  };
  check("", (await studyGuarantee({ simulation: {} })).input);

  await page.getByLabel("As printed", { exact: true }).check();
  await shows(page.getByRole("row", { name: /^Stock/ }), "162.7%");
  await page.getByText("does not keep its guarantee").waitFor();
});

test("the charts hold the package's figures, and only one formula gains from rebalancing", async (t) => {
  const page = await openWithFewPaths(t);
  const sweeps = [{ parameter: "riskAversion" }];
  const study = await studyGuarantee({ simulation: { paths: 200 }, sweeps });
  const { corrected, samplePath } = study.simulation;
  const column = async (title, place) => (await csvOf(page, title)).map((row) => +row[place]);

  const medians = corrected.years.map(({ weights }) => weights.stock.p50);
  assert.deepEqual(await column("Holdings over time", 1), medians);
  assert.deepEqual(
    await column("The stock’s expected return on path 1", 3),
    samplePath.map((point) => point.trueReturn),
  );
  await field(page, "show.sweep").selectOption("riskAversion");
  assert.deepEqual(
    await column("Holdings today", 2),
    study.sweeps[0].points.map(({ weights }) => weights.bond),
  );

  // Figure 5: a shorter bull market lowers the share in the stock, and a shorter bear raises it.
  await page.getByText("in the stock on 200 paths").waitFor();
  await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
  const [, asSet, shortBull, shortBear] = (await csvOf(page, "If a regime ends sooner"))[3].map(
    Number,
  );
  assert.equal(asSet, medians[3]);
  assert.ok(shortBull < asSet && asSet < shortBear);

  await page.getByRole("button", { name: "only the printed formula misses" }).click();
  const title = `The surplus on path ${await field(page, "simulation.samplePath").inputValue()}`;
  const [, kept, missed] = (await csvOf(page, title)).at(-1).map(Number);
  assert.ok(missed < 0 && kept >= 0);

  await page.getByLabel("Compare yearly").check();
  const rows = await csvOf(page, "Misses by how often the account is rebalanced");
  const [yearly, , , weekly] = rows.map((row) => row.map(Number));
  assert.deepEqual([yearly[0], weekly[0]], [1, 52]);
  assert.ok(weekly[1] < yearly[1] / 3 && weekly[2] > yearly[2] / 2, String(rows));
});

test("bad input is explained at its field, with the old figures marked and nothing lost", async (t) => {
  const page = await openWithFewPaths(t);
  await unfold(page, "regimes", "Simulation");
  const faults = [
    ["livingCost", "15", "a shortfall of 69.1359"],
    ["balance", "0", "the weights are shares of it"],
    ["riskAversion", "0", "Enter a value above 0"],
    ["riskAversion", "abc", "not a number"],
    ["regimes.transitionRates[0][1]", "-0.3", "Enter a value from 0 to 100"],
    ["regimes.probabilities[0]", "20", "must add up to 100%"],
    ["simulation.rebalancesPerYear", "400", "Enter a value from 1 to 365"],
  ];
  for (const [name, text, message] of faults) {
    const before = await field(page, name).inputValue();
    await field(page, name).fill(text);
    await field(page, name).press("Enter");
    await page.locator(".notice.error").waitFor();
    await page.getByRole("alert").filter({ hasText: message }).first().waitFor();
    assert.equal(await field(page, name).getAttribute("aria-invalid"), "true");
    assert.equal(await field(page, name).inputValue(), text);
    const oldNote = page.locator(".old-note").first();
    await oldNote.waitFor();
    await field(page, name).fill(before);
    await oldNote.waitFor({ state: "detached" });
    await page.getByText("Is the guarantee kept?").waitFor();
  }
});

test("it runs with 1 to 8 regimes, no guarantee, and a rate that touches zero", async (t) => {
  const page = await openWithFewPaths(t);
  await unfold(page, "regimes", "Interest rates");
  await field(page, "regimes.count").selectOption("8");
  await shows(page, "Regime 8 ends twice as fast");
  await field(page, "regimes.count").selectOption("1");
  await page.getByText("nothing to tell apart").waitFor();
  await field(page, "market.rateVolatility").fill("0.3");
  await page.getByText("can touch zero").waitFor();
  await field(page, "payoutYears").fill("0");
  await shows(chart(page, "Balance at retirement"), "In today’s prices, log scale");
  await assertWorded(page);
});

test("a long simulation shows its progress, and can be cancelled", async (t) => {
  const page = await openWithFewPaths(t);
  await unfold(page, "Simulation");
  await field(page, "simulation.rebalancesPerYear").fill("52");
  await field(page, "simulation.paths").fill("100000");
  const status = page.locator(".study > .stack > .progress");
  await status.locator("progress[value]").waitFor();
  await status.getByRole("button", { name: "Cancel" }).click();
  await page.getByText("was cancelled").waitFor();
  await page.getByText("These figures are for your earlier settings.").waitFor();
  await field(page, "simulation.paths").fill("50");
  await page.getByText("From 50 paths").waitFor();
});

test("history is bearish in 1974 and 2008, and its regimes can be the study's", async (t) => {
  const page = await openWithFewPaths(t);
  await shows(stat(page, "1974-09"), "99.6%");
  await shows(stat(page, "2008-10"), ">99.9%");
  const rows = await csvOf(page, "Chance of a bear market");
  assert.equal(rows.length, 819);
  assert.ok(Number(rows.find(([date]) => date === "2008-10")[2]) > 0.99);

  await field(page, "riskAversion").fill("5");
  await page.getByRole("button", { name: "Use these regimes" }).click();
  await page.getByText("says little about the regime").waitFor({ state: "detached" });
  assert.equal(await field(page, "market.stockVolatility").inputValue(), "12.58");
  assert.equal(await field(page, "regimes.returns[1]").inputValue(), "-104.4");
  assert.equal(await page.getByRole("alert").count(), 0);
  await assertKeptOnReturn(page, "A minimum income", "market.stockVolatility");
});

test("on a phone, today's figures stay beside the fields, and each question is a tap away", async (t) => {
  const page = await openWithFewPaths(t, { viewport: { width: 360, height: 700 } });
  await field(page, "balance").fill("6");
  await shows(page.locator(".glance"), "18.29");
  await shows(page, "If a regime ends sooner");
  await assertTopicsJump(page, 6);
});

test("a released link opens whole, is copied whole, is accessible and fits 320 px", async (t) => {
  const permissions = ["clipboard-read", "clipboard-write"];
  const page = await site.open(t, RELEASED_LINK, {
    permissions,
    viewport: { width: 320, height: 700 },
  });
  await page.getByText("From 100 paths, with 4 rebalances").waitFor();
  await shows(page, "The surplus on path 7");
  await page.getByText("none are loaded").waitFor();
  assert.equal(await field(page, "regimes.returns[2]").inputValue(), "-10");
  await page.getByRole("button", { name: "Copy link" }).click();
  await page.getByText("Link copied.").waitFor();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  assert.deepEqual(decodeLink(new URL(copied).hash), decodeLink(RELEASED_LINK));

  for (const title of [
    "If a regime ends sooner",
    "Misses by how often",
    "Chance of a bear market",
  ]) {
    await page.getByText(title).first().waitFor();
  }
  await unfold(page, "Contributions", "Interest rates", "Prices", "regimes", "Simulation");
  await page.getByText("The two players’ controls").first().click();
  await assertWorded(page);
  await assertNoSidewaysScroll(page);
  await assertAccessible(page);
});
