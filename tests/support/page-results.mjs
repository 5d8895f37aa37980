// Ways to open the calculator with no browser, and to read its results.
import { openElement } from "./page.mjs";
import { numbers } from "./results.mjs";

/** The element as the site sets it up, on the example of the locale's country. */
export const openExample = (locale) => openElement({ country: "auto", language: "auto" }, locale);

/** With no country's example: `input` lies over the reference member. */
export async function openWith(input = {}, locale) {
  const page = openElement({ input: JSON.stringify(input) }, locale);
  await page.settled();
  return page;
}

export const part = (page, id) => page.in(`[data-id="${id}"]`);
export const answer = (page) => page.in("[part=answer]").text();
export const measures = async (page) => numbers(await page.in(".measures").text());
export const yearly = (page) => page.in(".answer").labelled("Yearly").check();

/** The large figure of the answer. */
export const headline = async (page) => numbers(await page.in(".income strong").text())[0];

/** The rows of the table behind a chart, its headings first. */
export async function chartTable(page, caption) {
  const fold = page.in("details.behind", `Show as a table: ${caption}`);
  if (!(await fold.first()).open) await fold.in("summary").click();
  return fold.rows();
}

/** The text of "How this adds up". */
export async function explanation(page) {
  await page.allSettled();
  const fold = part(page, "explanation");
  if (!(await fold.first()).open) await fold.in("summary").click();
  await fold.in(".first-year").first();
  return fold.text();
}

export const openFile = (page, content) =>
  page.attached("input[type=file][accept*=json]").upload(new File([content], "plan.json"));
