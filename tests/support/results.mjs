// Ways to open the calculator on a known plan, and to read its results.
import { settled, unfold } from "./calculator.mjs";

/** No risk, growth or inflation, so that every figure can be worked out by hand. */
export const STILL = {
  inflation: 0,
  wageGrowth: 0,
  cashReturn: 0,
  equityReturn: 0,
  termPremium: 0,
  equityVolatility: 0,
  rateVolatility: 0,
  inflationVolatility: 0,
  wageVolatility: 0,
};

/** Leaves the country's example: `input` lies over the reference member. */
export async function setInput(page, input) {
  await page.locator("pension-scope").evaluate((element, input) => {
    element.removeAttribute("country");
    element.input = input;
  }, input);
  await settled(page);
}

export async function openWith(site, test, input, options) {
  const page = await site.open(test, "", options);
  await setInput(page, input);
  return page;
}

export const openReference = (site, test, options) => openWith(site, test, {}, options);

export const numbers = (text) =>
  text.match(/\d[\d,]*(\.\d+)?/g).map((digits) => Number(digits.replaceAll(",", "")));

/** Waits for the picture and the changes too, which follow the answer. */
export async function allSettled(page) {
  const projection = await settled(page);
  await page.locator(".cards[aria-busy=false]").waitFor();
  await page.waitForFunction(
    () => !document.querySelector("pension-scope").shadowRoot.querySelector("[aria-busy=true]"),
  );
  return projection;
}

export const part = (page, id) => page.locator(`:is(.card, .fold)[data-id="${id}"]`);

/** The large figure of the answer. */
export const headline = async (page) =>
  numbers(await page.locator(".income strong").innerText())[0];

/** The rows of the table behind a chart, its headings first. */
export async function chartTable(page, caption) {
  const rows = page.getByRole("table", { name: caption }).locator("tr");
  if (!(await rows.count())) await unfold(page, `Show as a table: ${caption}`);
  await rows.first().waitFor();
  return (await rows.allInnerTexts()).map((row) => row.split("\t"));
}

/** The text of "How this adds up". */
export async function explanation(page) {
  await allSettled(page);
  const fold = page.locator("[data-id=explanation]");
  if ((await fold.getAttribute("open")) === null) await fold.locator("summary").click();
  await fold.locator(".first-year").waitFor();
  return fold.innerText();
}

/** Lays `changes` over the plan, as a host does. */
export const edit = (page, changes) =>
  page.locator("pension-scope").evaluate((element, changes) => element.edit(changes), changes);
