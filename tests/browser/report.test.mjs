// The printed report.
import assert from "node:assert/strict";
import { test } from "node:test";
import { button, downloaded, field, fixture, settled, unfold } from "../support/calculator.mjs";
import { allSettled, openWith } from "../support/results.mjs";
import { useSite } from "../support/site.mjs";

const site = useSite();
const LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="300" height="900"/>';
const CLIENT = '<img src=x onerror="throw 1"> O’Neil & {adviser}';

const person = (age, retirementAge) => ({
  age,
  retirementAge,
  salary: 80_000,
  balance: 150_000,
  contributionRate: 0.12,
  ownContributionRate: 0.05,
  contributionAmount: 1000,
  otherIncome: 2000,
  statePension: { fromAge: 67, amount: 20_000 },
  periods: [{ fromAge: age + 1, toAge: age + 3, workShare: 0.5 }],
});
const FULL_COUPLE = {
  country: "us",
  simulation: { paths: 500 },
  member: person(50, 56),
  partner: person(42, 56),
  incomes: [60, 65, 70].map((fromAge) => ({ name: `Rent ${fromAge}`, amount: 3000, fromAge })),
  oneOffs: [{ name: "Roof", age: 75, amount: -20_000 }],
  payout: { lumpSum: 0.1, drawdown: { rule: "guardrails", minimum: 30_000 } },
};

async function onPaper(page) {
  await page.emulateMedia({ media: "print" });
  const text = await page.locator(".calculator").innerText();
  await page.emulateMedia({ media: null });
  return text;
}

async function countPages(page, format) {
  return (await page.pdf({ format })).toString("latin1").match(/\/Type \/Page\b/g).length;
}

async function openNames(page) {
  await unfold(page, "Keep and share");
  await unfold(page, "Names and logo");
}

const chooseLogo = (page, content) =>
  field(page, "report.logo").setInputFiles({
    name: "logo.svg",
    mimeType: "image/svg+xml",
    buffer: Buffer.from(content),
  });

test("it names the client, the adviser and the day, and keeps the names out of links and files", async (t) => {
  const prepare = (page) => page.clock.setFixedTime("2031-03-09T12:00");
  const page = await site.open(t, "", {
    prepare,
    isAlone: true,
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await field(page, "member.balance").fill("70000");
  await allSettled(page);
  await openNames(page);
  await field(page, "report.client").fill(CLIENT);
  await field(page, "report.adviser").fill("Harbour Advice");
  await chooseLogo(page, "not a picture");
  await page.getByRole("alert").filter({ hasText: "cannot be shown" }).waitFor();
  await chooseLogo(page, LOGO);
  await page.getByRole("img", { name: "logo" }).waitFor();
  await button(page, "Pin to compare").click();
  await page.locator("[data-id=pin] table").waitFor();

  await allSettled(page);
  const report = await onPaper(page);
  const parts = [
    `Prepared for ${CLIENT}`,
    "Prepared by Harbour Advice",
    "9 March 2031",
    "a month",
    "Rules of 20",
    "Model ",
    "From today on",
    "What is left out",
    "Income after tax",
    "What you can change",
    "Your pinned plan",
    "How it could be invested",
    "What these figures assume",
  ];
  for (const part of parts) assert.ok(report.includes(part), part);
  assert.doesNotMatch(report, /Try it|Save plan|Show as a table|later members carry/);
  const logos = page.locator(".report-heading img");
  assert.deepEqual(await logos.evaluateAll((all) => all.map((logo) => logo.naturalWidth)), [300]);

  const saved = await downloaded(page, button(page, "Save plan"));
  assert.doesNotMatch(saved, /Neil|Harbour|data:image/);
  await button(page, "Copy link").click();
  const other = await site.open(t, await page.evaluate(() => navigator.clipboard.readText()));
  await allSettled(other);
  assert.doesNotMatch(await onPaper(other), /Prepared/);

  await button(page, "Start again").click();
  await allSettled(page);
  assert.doesNotMatch(await onPaper(page), /Neil/);
});

test("a host gives its own name and logo", async (t) => {
  const page = await site.open(t);
  await page.locator("pension-scope").evaluate((element, logo) => {
    element.setAttribute("adviser-name", "<i>Harbour</i>");
    element.setAttribute("adviser-logo", `data:image/svg+xml,${encodeURIComponent(logo)}`);
  }, LOGO);
  await allSettled(page);
  assert.ok((await onPaper(page)).includes("Prepared by <i>Harbour</i>"));
  assert.equal(
    await page.locator(".report-heading img").evaluate((logo) => logo.naturalWidth),
    300,
  );
});

test("a strategy's own fee is the one fee in the report", async (t) => {
  const customStrategies = [{ id: "custom-ours", equities: 0.6, feeRate: 0.009 }];
  const page = await openWith(site, t, { customStrategies, strategies: ["custom-ours"] });
  await allSettled(page);
  const report = await onPaper(page);
  assert.match(report, /fee on the balance\s+0\.9%/);
  assert.doesNotMatch(report, /0\.6%/);
});

test("figures that are old say so on paper", async (t) => {
  const page = await site.open(t);
  await allSettled(page);
  await field(page, "member.age").fill("200");
  await page.locator(".old-label").waitFor();
  assert.match(await onPaper(page), /from before your last change/);
});

test("printing waits until every figure is for the plan, and leaves errors out", async (t) => {
  const page = await site.open(t);
  await allSettled(page);
  await unfold(page, "Keep and share");
  await button(page, "Print a report").waitFor();
  const printed = await page.locator("pension-scope").evaluate((element) => {
    const cards = () => element.shadowRoot.querySelector(".cards").textContent;
    return new Promise((resolve) => {
      window.print = () => resolve(cards());
      element.edit({ member: { balance: 500_000 } });
      const buttons = [...element.shadowRoot.querySelectorAll("button")];
      buttons.find(({ textContent }) => textContent === "Print a report").click();
    });
  });
  await allSettled(page);
  assert.equal(printed, await page.locator(".cards").textContent());

  await page.locator("pension-scope").evaluate((element) => element.setAttribute("theme", "no"));
  await page.getByRole("alert").waitFor();
  await page.emulateMedia({ media: "print" });
  assert.equal(await page.getByRole("alert").count(), 0);
});

test("a retired member's report gives no contributions, and long names do not overlap", async (t) => {
  const member = { age: 70, retirementAge: 70 };
  const incomes = [{ name: "W".repeat(60), amount: 5000, fromAge: 70 }];
  const page = await openWith(site, t, { member, incomes });
  await allSettled(page);
  await page.emulateMedia({ media: "print" });
  const assumptions = page.locator(".printed .assumptions");
  assert.doesNotMatch(await assumptions.innerText(), /contribution|pay in/i);
  const overflows = (all) => all.filter((box) => box.scrollWidth > box.clientWidth + 1).length;
  assert.equal(await assumptions.locator("dt, dd, dl > div").evaluateAll(overflows), 0);
});

async function openEverything(page) {
  await page.locator(".results details[data-id]").evaluateAll((folds) => {
    for (const fold of folds) fold.open = true;
  });
  await page.locator(".goals[aria-busy=false]").waitFor();
  await page.locator(".results .loading").first().waitFor({ state: "detached" });
  await allSettled(page);
}

test("the fullest plans print on at most three pages, on A4 and on Letter", async (t) => {
  const single = await site.open(t, fixture("link-1.txt").trim());
  const couple = await openWith(site, t, FULL_COUPLE, { viewport: { width: 360, height: 800 } });
  await button(couple, "Pin to compare").click();
  await couple.locator("pension-scope").evaluate((element) => {
    element.edit({ member: { retirementAge: 58 }, partner: { salary: 90_000 } });
  });
  for (const page of [single, couple]) {
    await settled(page);
    await openEverything(page);
    for (const format of ["A4", "Letter"]) {
      const pages = await countPages(page, format);
      assert.ok(pages >= 2 && pages <= 3, `${pages} pages of ${format}`);
    }
  }
  assert.match(await onPaper(couple), /Your partner pays.*Roof/s);
});
