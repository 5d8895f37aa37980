// The study of Pelsser and Yang, used in a browser.
import assert from "node:assert/strict";
import { test } from "node:test";
import { studyRecovery } from "../../dist/index.js";
import { assertAccessible, assertNoSidewaysScroll, useSite } from "../support/site.mjs";
import { assertKeptOnReturn, assertWorded, download } from "../support/studies.mjs";

const site = useSite();
const QUESTIONS = ["chances", "path", "holdings", "preferences", "benchmark", "bound", "fit"];

/** A released link, with every setting changed. It must open whole in every later release. */
const FIRST_LINK =
  "#recovery/1.eyJxdWVzdGlvbiI6ImhvbGRpbmdzIiwiZnVuZGVkIjowLjYsImhvcml6b24iOjMwLCJwYXlvdXRZZWFycyI6MjUsInByZWZlcmVuY2VzIjp7InBvd2VyIjp7ImdhbW1hIjo0fSwic2FoYXJhQSI6eyJhbHBoYSI6MywiYmV0YSI6MC41LCJ0aHJlc2hvbGQiOjAuOX0sInNhaGFyYUIiOnsiYWxwaGEiOjIsImJldGEiOjAuMiwidGhyZXNob2xkIjoxLjF9LCJib2xkZXIiOnsiZ2FtbWEiOjF9LCJ3YXJpZXIiOnsiZ2FtbWEiOjh9fSwibG93ZXJCb3VuZCI6MC40LCJrZWVwQm91bmQiOnRydWUsInRpbWUiOjEwLCJob2xkaW5nc0J5IjoieWVhciIsImFzc2V0cyI6eyJzZWNvbmRCb25kIjoiaW5kZXhlZCIsImZpcnN0TWF0dXJpdHkiOjcsInNlY29uZE1hdHVyaXR5IjoxNX0sIm1hcmtldCI6eyJpbml0aWFsUmF0ZSI6MC4wMDUsInJhdGVNZWFuIjowLjAxNSwicmF0ZVJldmVyc2lvbiI6MC4yLCJyYXRlVm9sYXRpbGl0eSI6MC4wMiwiaW5mbGF0aW9uUmV2ZXJzaW9uIjowLjA1LCJpbmZsYXRpb25Wb2xhdGlsaXR5IjowLjAxLCJlcXVpdHlWb2xhdGlsaXR5IjowLjE4LCJrZXJuZWxMb2FkaW5nIjp7InN0b2NrIjotMC4yNSwicmF0ZSI6MC4xLCJpbmZsYXRpb24iOjAuMDV9LCJwcmljZUxvYWRpbmciOnsic3RvY2siOjAuMDAxLCJyYXRlIjowLjAwMiwiaW5mbGF0aW9uIjowLjAxfSwicHJpY2VWb2xhdGlsaXR5IjowLjAxMywiY29ycmVsYXRpb24iOnsic3RvY2tSYXRlIjotMC4xLCJyYXRlSW5mbGF0aW9uIjotMC4wNSwic3RvY2tJbmZsYXRpb24iOjAuMDJ9fX0.1lzrr13";

const field = (page, name) => page.locator(`input[name="${name}"]`);

async function type(page, name, text) {
  await field(page, name).waitFor({ state: "attached" });
  const fold = page.locator("details:not([open])", { has: field(page, name) });
  if (await fold.count()) await fold.locator("summary").click();
  await field(page, name).fill(text);
  await field(page, name).press("Enter");
}

async function ask(page, question) {
  await page.locator(`input[value="${question}"]`).check();
  await page.locator(`[data-question="${question}"]`).waitFor();
}

/** Waits for the table with this caption to have a row that starts with these figures. */
async function expectRow(page, caption, label, figures) {
  const rows = page.getByRole("table", { name: caption }).getByRole("row");
  const name = `${label} ${figures}`;
  await rows
    .and(page.getByRole("row", { name }))
    .waitFor({ timeout: 20_000 })
    .catch(async () => assert.fail(`no row "${name}" in\n${await rows.allInnerTexts()}`));
}

test("it opens on the paper's case, and follows the slider by keyboard", async (t) => {
  const page = await site.open(t, "#recovery");
  await expectRow(page, "Tables 6 and 7", "Power (γ = 5)", "82.32% 89.07% 94.16% 99.17% 0.00%");
  await expectRow(
    page,
    "Tables 6 and 7",
    "SAHARA B (α = 2, β = 0.1)",
    "67.62% 92.91% 98.28% 99.79% <0.01%",
  );
  const slider = page.getByRole("slider", { name: "Funding ratio today" });
  await slider.fill("0.62");
  for (let step = 0; step < 2; step++) await slider.press("ArrowLeft");
  await expectRow(page, "Tables 6 and 7", "SAHARA A (α = 5, β = 1)", "75.37% 83.46% 89.55%");
  assert.equal(await field(page, "funded").inputValue(), "60");
});

test("it shows the paper's other tables", async (t) => {
  const page = await site.open(t, "#recovery");
  await ask(page, "holdings");
  await expectRow(page, "Tables 8 to 11", "SAHARA B", "50% 64% 326% -60% -231%");
  await page.getByRole("radio", { name: "One indexed" }).check();
  await expectRow(page, "Tables 8 to 11", "SAHARA B", "50% 64% 108% 156% -228%");
  await page.getByRole("columnheader", { name: "5-year indexed bond" }).first().waitFor();

  await ask(page, "fit");
  await expectRow(page, "Tables 2 and 3", "0%", "15.86 15.86");

  await type(page, "funded", "60");
  await ask(page, "bound");
  await expectRow(page, "What the bound costs", "SAHARA A (α = 5, β = 1)", "25.27% 7.27%");

  await type(page, "market.rateReversion", "0.1");
  await ask(page, "benchmark");
  await expectRow(page, "Table 5", "(γ = 10): with benchmark", "2.87% 11.32% 33.09% 92.63%");
  await expectRow(page, "Table 5", "(γ = 10): without", "17.30% 26.51% 39.13% 72.01%");
});

test("the CSV has the function's figures, and a link reopens them", async (t) => {
  const page = await site.open(t, "#recovery");
  await type(page, "preferences.power.gamma", "3");
  await type(page, "horizon", "25");
  await ask(page, "bound");
  await page.getByLabel("Keep this bound").check();
  await ask(page, "holdings");
  const input = { funded: 0.8, horizon: 25, lowerBound: 0.5, preference: { crra: { gamma: 3 } } };
  const { weights } = await studyRecovery(input);
  const expected = Object.values(weights).map(String);

  await page.waitForFunction(() => {
    const body = location.hash.split(".")[1] ?? "";
    return atob(body.replaceAll("-", "+").replaceAll("_", "/")).includes('"question":"holdings"');
  });
  const reopened = await site.open(t, page.url());
  const button = reopened.getByRole("button", { name: /CSV.*Today’s weights/ });
  const { rows } = await download(reopened, button);
  assert.deepEqual(rows.find(([name]) => name.endsWith(": together")).slice(1), expected);
  await assertKeptOnReturn(reopened, "Catching up", "horizon");
});

test("a link of the first release opens whole", async (t) => {
  const page = await site.open(t, FIRST_LINK);
  const saved = JSON.parse(Buffer.from(FIRST_LINK.split(".")[1], "base64url").toString());
  const { market, horizon, payoutYears, funded, assets, lowerBound } = saved;
  const { weights } = await studyRecovery({
    ...{ market, horizon, payoutYears, funded, assets, lowerBound },
    preference: { sahara: saved.preferences.saharaB },
    weightsAt: { time: 10, funded: 1 },
  });
  const percents = Object.values(weights).map((weight) => `${Math.round(100 * weight)}%`);
  await expectRow(page, "Weights in year 10", "SAHARA B", `100% ${percents.join(" ")}`);
  assert.ok(await page.getByRole("radio", { name: "By year" }).isChecked());
  await ask(page, "benchmark");
  await page.getByRole("rowheader", { name: "(γ = 8): without" }).waitFor();
});

test("on a phone, the chances stay in view beside the slider and the fields", async (t) => {
  const page = await site.open(t, "#recovery", { viewport: { width: 360, height: 640 } });
  await page.getByRole("slider", { name: "Funding ratio today" }).fill("0.6");
  const chance = page.locator(".glance").getByText("54.1%");
  await chance.waitFor();
  await type(page, "market.correlation.stockInflation", "-0.024");
  const { y, height } = await chance.boundingBox();
  assert.ok(y >= 0 && y + height <= 640, `the chance is at ${y} px`);
});

test("bad input is explained where it was typed, and the figures are marked as old", async (t) => {
  const page = await site.open(t, "#recovery");
  await ask(page, "bound");
  const faults = [
    ["lowerBound", "85", /cannot afford this bound.*80%/],
    ["preferences.saharaB.beta", "0", /above 0/],
    ["preferences.saharaA.alpha", "0.02", /at least 0.08/],
    ["market.rateReversion", "0.03", /singular.*make the second bond an indexed one/],
    ["funded", "plenty", /not a number/],
    ["market.correlation.stockRate", "1", /no three distinct shocks/],
  ];
  for (const [name, text, message] of faults) {
    const before = await field(page, name).inputValue();
    await type(page, name, text);
    await page.getByRole("alert").filter({ hasText: message }).waitFor();
    await page.locator(".old-note").waitFor();
    const isOneField = !name.includes("correlation");
    assert.equal(await field(page, name).getAttribute("aria-invalid"), String(isOneField), name);
    await type(page, name, before);
    await page.locator(".old-note").waitFor({ state: "detached" });
  }
});

test("every question is accessible, and fits 320 px", async (t) => {
  const page = await site.open(t, "#recovery", { viewport: { width: 320, height: 700 } });
  for (const question of QUESTIONS) {
    await ask(page, question);
    await assertNoSidewaysScroll(page);
    // The questions share their colours, so the last check stands for all of them in the dark.
    await assertAccessible(page, ["light"]);
  }
  await ask(page, "bound");
  for (const summary of await page.locator(".fold > summary").all()) await summary.click();
  await assertNoSidewaysScroll(page);
  await assertAccessible(page);
});

test("extreme settings still draw, with no NaN or Infinity", async (t) => {
  const page = await site.open(t, "#recovery", { viewport: { width: 360, height: 700 } });
  await type(page, "market.rateReversion", "0");
  await type(page, "preferences.power.gamma", "0.05");
  await type(page, "preferences.saharaA.alpha", "0.5");
  await type(page, "preferences.saharaB.beta", "1e-9");
  await type(page, "funded", "250");
  for (const question of QUESTIONS) {
    await ask(page, question);
    await page.locator('[data-funded="2.5"]').waitFor();
    await assertWorded(page);
    await assertNoSidewaysScroll(page);
  }
});
