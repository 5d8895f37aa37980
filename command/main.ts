// The package's command: a CSV of members in, and a CSV of results out. docs/command.md describes it.
import type { RecordRow } from "../www/api/data.js";
import { type Cell, toCsv } from "../www/ui/csv.js";
import { getAt, overlay } from "../www/ui/paths.js";
import { hasTax } from "../www/views/calculator/state/plan.js";
import type { Engine } from "../www/worker/engine.js";
import { EngineError, InputError } from "../www/worker/errors.js";
import { type Column, findColumns } from "./columns.js";
import { quote, RowError, UsageError } from "./errors.js";
import { illustration, type Job, projection } from "./jobs.js";
import { readMember } from "./members.js";
import { HELP, type Options, readOptions } from "./options.js";
import { type Request, readShared } from "./plan.js";
import { runInOrder, startWorkers } from "./pool.js";
import { startProgress } from "./progress.js";
import { readMembers } from "./records.js";

const { stdout, stderr } = process;
const say = (text: string): void => void stderr.write(`pensionscope: ${text}\n`);
const writeRow = (cells: Cell[]): void => void stdout.write(toCsv([cells]).replace(/\r\n$/, "\n"));

/** Gives the exit status. */
async function run(options: Options): Promise<number> {
  const job = options.scheme ? illustration(options.scheme) : projection;
  const shared = overlay(await readShared(options.input), { strategy: options.strategy });
  const records = await readMembers(options, say);
  const { rows } = records;
  const { id, inputs, ignored } = findColumns(records, options);
  if (ignored.length > 0) say(`These columns are ignored: ${ignored.map(quote).join(", ")}.`);
  requireColumns(job, inputs, shared);
  const workers = startWorkers(job.module, rows.length);
  await checkShared(job, workers[0] as Engine, inputs, shared);
  if (id === undefined)
    say("There is no column id, so each row has its line in the file as its id.");
  const isTaxed = hasTax(shared) || inputs.some(({ path }) => /^(country|flatTax)$/.test(path));
  if (!options.scheme && !isTaxed) {
    say("No country is given, so the figures leave out tax and any state pension.");
  }

  let failures = 0;
  async function resultOf(worker: Engine, row: RecordRow): Promise<Cell[]> {
    const name = id === undefined ? row.line : row.cells[id]?.text;
    try {
      const member = readMember(row, records.headings.length, inputs, shared);
      const { cells, warnings } = await job.run(worker, member.request);
      const decided = member.warnings.filter((code) => job.heeds(code));
      const codes = [...new Set([...decided, ...warnings])].join(" ");
      return [name, ...job.headings.map((heading) => cells[heading]), codes, ""];
    } catch (error) {
      failures++;
      return [name, ...job.headings.map(() => ""), "", reasonFor(error, inputs)];
    }
  }

  // Rows that are printed on the same terminal show the progress by themselves.
  const progress = stdout.isTTY ? undefined : startProgress(stderr, rows.length);
  writeRow(["id", ...job.headings, "warnings", "error"]);
  await runInOrder(workers, rows, resultOf, (cells) => {
    writeRow(cells);
    progress?.advance();
  }).finally(progress?.end);
  if (failures > 0) say(`${failures} of ${rows.length} rows had an error. See the column error.`);
  return failures > 0 ? 1 : 0;
}

/** "member.retirementAge" has the column retirement-age. */
function headingFor(path: string): string {
  const name = path.replace(/^(member|settings)\./, "");
  return name.replace(/\.|(?=[A-Z])/g, "-").toLowerCase();
}

function requireColumns(job: Job, columns: Column[], shared: Partial<Request>): void {
  const missing = job.needs
    .map((name) => `member.${name}`)
    .filter((path) => getAt(shared, path) === undefined && !columns.some((it) => it.path === path));
  if (missing.length === 0) return;
  const names = missing.map(headingFor).join(", ");
  throw new UsageError(`These must be columns, or be given in --input: ${names}.`);
}

/** A mistake in the plan or the options is said once, and not in every row. */
async function checkShared(
  job: Job,
  worker: Engine,
  columns: Column[],
  shared: Partial<Request>,
): Promise<void> {
  const member = { age: 40, retirementAge: 67, salary: 50_000, balance: 0, contributionRate: 0.1 };
  try {
    await job.run(worker, overlay({ member }, shared));
  } catch (error) {
    if (error instanceof RowError) return;
    if (!(error instanceof InputError)) throw error;
    const { field, code, reason, message } = error;
    if (columns.some(({ path }) => path === field)) return;
    if (field.startsWith("strategies")) throw new UsageError(`The strategy ${reason}.`);
    if (code === "missing" && field.startsWith("settings")) {
      throw new UsageError(`${message} Give it in --input.`);
    }
    // Other faults may come of the made-up member, or be mended by a column.
    const isForAll =
      /^(market|simulation|basis|country|customStrategies|settings\.(?!toAge|table|employer))/;
    if (code === "unknown" || isForAll.test(field)) throw new UsageError(`In --input, ${message}`);
  }
}

/** In the words of the file's own heading. It throws what is no fault of one row. */
function reasonFor(error: unknown, columns: Column[]): string {
  const hasCrashed = error instanceof EngineError && error.code === "crashed";
  if (error instanceof RowError || hasCrashed) return error.message;
  if (!(error instanceof InputError)) throw error;
  const field = error.field.replace(/^strategies\b.*/, "strategy");
  const column = columns.findLast(({ path }) => path === field);
  if (!column) return error.message;
  const isPercentage = column.kind === "percent" && error.code === "range";
  return `${column.heading} ${error.reason}.${isPercentage ? " Write a rate as 12% or 0.12." : ""}`;
}

// A reader such as `head` may stop listening.
stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") say(`The results could not be written: ${error.message}`);
  process.exit(error.code === "EPIPE" ? 0 : 2);
});

try {
  const options = readOptions(process.argv.slice(2));
  if (options === "help") stdout.write(HELP);
  else process.exitCode = await run(options);
} catch (error) {
  if (!(error instanceof UsageError || error instanceof EngineError)) throw error;
  say(error.message);
  process.exitCode = 2;
}
