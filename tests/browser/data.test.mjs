// What loading one's own data needs of a browser. tests/page checks what is made of each file.
import assert from "node:assert/strict";
import { test } from "node:test";
import { FRED_TEXTS, US_HISTORY as US } from "../support/histories.mjs";
import { assertAccessible, assertNoSidewaysScroll, useSite } from "../support/site.mjs";

/** Made by the first release. It must open in every later one. */
const RELEASED_LINK = "#data/1.eyJleGFtcGxlIjp0cnVlLCJmcm9tIjoxOTkwLCJ0byI6MjAxOX0.qvbft7";

const site = useSite();

const file = (name, content) => ({ name, mimeType: "text/csv", buffer: Buffer.from(content) });
const load = (page, ...files) => page.locator('[name="files"]').setInputFiles(files);
const shows = (page, text) => page.getByText(text).first().waitFor();
const press = (page, name) => page.getByRole("button", { name }).click();
async function goToData(page) {
  await page.getByRole("link", { name: "For professionals" }).click();
  await page.getByRole("link", { name: "Your data", exact: true }).click();
}

const FRED_FILES = FRED_TEXTS.map((pair) => file(...pair));

test("files are read when they are chosen or dropped, and nothing is sent anywhere", async (t) => {
  const requests = [];
  const prepare = (page) => page.on("request", (request) => requests.push(request));
  const page = await site.open(t, "#data", { prepare });
  await load(page, ...FRED_FILES);
  await shows(page, "Yearly returns and growth, 2000 to 2011");
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "dropped.csv"));
    return transfer;
  }, US);
  await page.locator("h1:visible").dispatchEvent("drop", { dataTransfer });
  await page.getByRole("heading", { name: "dropped.csv" }).waitFor();
  const isOwnFile = (request) =>
    request.method() === "GET" &&
    /^(blob:.*|[^?]*)$/.test(request.url()) &&
    request.url().includes(site.url.slice(0, -1));
  assert.ok(requests.length > 0 && requests.every(isOwnFile), "nothing is sent anywhere");
});

test("a link that is followed just as the settings are due in the address still leads on", async (t) => {
  const page = await site.open(t, "#data");
  await page.evaluate(() => {
    const { setTimeout } = window;
    window.due = [];
    window.setTimeout = (run, delay) => (delay > 300 ? due.push(run) : setTimeout(run, delay));
  });
  await load(page, file("us.csv", US));
  await shows(page, "Yearly returns and growth");
  await page.evaluate(() => {
    location.hash = "#method";
    for (const run of due) run();
  });
  await page.locator("h1", { hasText: "How the figures are made" }).waitFor();
});

test("an ambiguous file is asked about, one thing at a time", async (t) => {
  const page = await site.open(t, "#data");
  await page.locator("summary", { hasText: "Or paste cells" }).first().click();
  const cells = page.locator("#files-cells");
  await cells.fill("Date\tCPI\n01/02/2020\t1,234\n01/03/2020\t1,250");
  await page.getByRole("button", { name: "Read these cells" }).first().click();
  await shows(page, /"01\/02\/2020" in line 2 can have the day or the month first\. Which/);
  await assertAccessible(page);
  await press(page, "The day: 31/12/2024");
  await press(page, "A point: 1,234.5");
  await shows(page, "Monthly, 2020-02 to 2020-03.");
  await page.getByText("Preview what was read").click();
  await page.getByRole("row", { name: "2020-03 1,250" }).waitFor();
  await shows(page, "The fit needs at least 10 years, and your series share 0.");
  assert.match(await cells.inputValue(), /^Date/);
});

test("assumptions and a life table reach the calculator only when accepted", async (t) => {
  const page = await site.open(t, "#data");
  await press(page, "Try it with US history");
  await page
    .getByRole("row", { name: /^Average return on equities 12\.69% \d\.\d\d% 8\.40%/ })
    .waitFor();
  const assumed = (name) => page.locator(`input[name="market.${name}"]`).first().inputValue();
  await page.getByRole("link", { name: "My pension", exact: true }).click();
  assert.equal(await assumed("equityReturn"), "9.6");

  await goToData(page);
  await page.getByText("Choose which to accept").click();
  await page.getByRole("checkbox", { name: "Term premium" }).uncheck();
  await press(page, "Use these in My pension");
  const ages = Array.from(
    { length: 51 },
    (_, i) => `${55 + i},${0.004 * 1.1 ** i},${0.003 * 1.1 ** i}`,
  );
  await page
    .locator('[name="lifeTable"]')
    .setInputFiles(file("life.csv", `age,male,female\n${ages.join("\n")}`));
  await page.getByLabel("Table in life.csv").waitFor();
  assert.equal(await page.getByRole("button", { name: "Use this table" }).count(), 0);
  await page.getByLabel("Table in life.csv").selectOption({ label: "female" });
  await press(page, "Use this table in My pension");
  await assertAccessible(page);
  await page.getByRole("link", { name: "Open My pension" }).last().click();
  await page.waitForFunction(
    () => document.querySelector("pension-scope")?.result?.input.payout.life?.table,
  );
  assert.deepEqual(
    [await assumed("equityReturn"), await assumed("termPremium")],
    ["12.69", "0.75"],
  );
  const { basis, payout } = await page.evaluate(
    () => document.querySelector("pension-scope").result.input,
  );
  const { table } = payout.life;
  assert.equal(basis, "planning");
  assert.deepEqual([table.fromAge, table.qx[0], table.qx.length], [55, 0.003, 51]);
});

test("a released link opens, a new one holds no file, and a phone needs no scrolling", async (t) => {
  const options = {
    viewport: { width: 320, height: 640 },
    permissions: ["clipboard-read", "clipboard-write"],
  };
  const page = await site.open(t, RELEASED_LINK, options);
  await shows(page, "Assumptions fitted to 1990–2019");
  await shows(page, "1952–1989 (outside your years), 2020–2024 (outside your years)");
  await page.getByLabel("Last year").fill("1980");
  await page.getByLabel("Last year").blur();
  await shows(page, "Enter a year from 1990 to 9999, or leave it empty.");
  await shows(page, "Check “Last year” above.");
  await page.getByLabel("Last year").fill("2010");
  await load(
    page,
    ...FRED_FILES,
    file(`${"long".repeat(20)}.csv`, `Year,${"name".repeat(30)}\n2020,1\n2021,2`),
  );
  await shows(page, "Yearly, 2020 to 2021.");
  await shows(page, "Assumptions fitted to 2000–2010");
  await assertNoSidewaysScroll(page);
  await assertAccessible(page);
  await press(page, "Copy link");
  const body = (await page.evaluate(() => navigator.clipboard.readText())).split(".").at(-2);
  assert.deepEqual(JSON.parse(Buffer.from(body, "base64url")), {
    example: false,
    from: 1990,
    to: 2010,
  });
});
