// A user's own market history: from a file's bytes to calendar years and fitted assumptions.
import type {
  AssumptionsFit,
  CalendarYears,
  CalendarYearsInput,
  FoundLifeTable,
  LifeTablesReport,
  MarketHistory,
  ReadLifeTablesOptions,
  ReadRecordsOptions,
  ReadTableOptions,
  Records,
  Table,
  TableReview,
} from "../generated/reader/types.js";
import { type RunOptions, reader } from "../worker/engine.js";
import { EngineError, InputError } from "../worker/errors.js";

export type * from "../generated/reader/types.js";

/** The largest file that is read: 20 MB. */
export const MAX_FILE_BYTES = 20 * 2 ** 20;
/** WebAssembly never gives memory back, so the reader is started afresh after a file this large. */
const LARGE_FILE_BYTES = 2 ** 19;

/** Reads CSV, TSV, pasted cells, .xlsx, .xls, .ods or zipped CSV. What is ambiguous is refused. */
export function readTable(
  bytes: Uint8Array,
  options?: ReadTableOptions & RunOptions,
): Promise<Table> {
  return callOnFile("readTable", bytes, options);
}

/** Like `readTable`, with how it was read, a guess at each series, and what the file leaves open. */
export function inspectTable(
  bytes: Uint8Array,
  options?: ReadTableOptions & RunOptions,
): Promise<TableReview> {
  return callOnFile("inspectTable", bytes, options);
}

/** The sheets of a workbook, or the text files in a zip. A text file has none. */
export function listSheets(bytes: Uint8Array, options?: RunOptions): Promise<string[]> {
  return callOnFile("listSheets", bytes, options);
}

/** Every usable life table in a file, each ready for the calculator's `payout.life.table`. */
export async function readLifeTables(
  bytes: Uint8Array,
  options?: ReadLifeTablesOptions & RunOptions,
): Promise<FoundLifeTable[]> {
  return (await inspectLifeTables(bytes, options)).tables;
}

/** Like `readLifeTables`, with a note that names each table which cannot be used, and why. */
export function inspectLifeTables(
  bytes: Uint8Array,
  options?: ReadLifeTablesOptions & RunOptions,
): Promise<LifeTablesReport> {
  return callOnFile("inspectLifeTables", bytes, options);
}

/** A list with a row for each record, such as a fund's members: each cell's text, and its number. */
export function readRecords(
  bytes: Uint8Array,
  options?: ReadRecordsOptions & RunOptions,
): Promise<Records> {
  return callOnFile("readRecords", bytes, options);
}

/** Converts series to calendar years and joins them. It fills no gap, and says what it drops. */
export function toCalendarYears(
  input: CalendarYearsInput,
  options?: RunOptions,
): Promise<CalendarYears> {
  return reader.call("toCalendarYears", input, options);
}

/** Fits the calculator's market assumptions to a yearly history, with standard errors. */
export function fitAssumptions(
  history: MarketHistory,
  options?: RunOptions,
): Promise<AssumptionsFit> {
  return reader.call("fitAssumptions", history, options);
}

async function callOnFile<Result>(
  name: string,
  bytes: Uint8Array,
  options: RunOptions | undefined,
): Promise<Result> {
  // Not instanceof, which fails for an array from another frame.
  if (Object.prototype.toString.call(bytes) !== "[object Uint8Array]") {
    throw new InputError({ field: "bytes", reason: "must be a Uint8Array of a file's content" });
  }
  if (options !== undefined && (typeof options !== "object" || Array.isArray(options))) {
    throw new InputError({ field: "options", reason: "must be an object" });
  }
  const { signal, onProgress, ...input } = options ?? {};
  // One byte past the limit is enough to be refused, so a huge file is never copied.
  const copy = new Uint8Array(bytes.subarray(0, MAX_FILE_BYTES + 1));
  const isLarge = copy.length > LARGE_FILE_BYTES;
  return reader
    .call<Uint8Array>(name, input, { signal, onProgress }, copy)
    .finally(() => isLarge && reader.release())
    .then(takeText, blameFile)
    .then(parseAnswer<Result>);
}

/** The bytes are sent to a closed port, which frees them now, and not after the text has been parsed. */
function takeText(answer: Uint8Array): string {
  const text = new TextDecoder().decode(answer);
  const { port1 } = new MessageChannel();
  port1.close();
  port1.postMessage(null, [answer.buffer]);
  return text;
}

/** A table's dates are cut out first, since JSON.parse takes much more memory for a million of them. */
function parseAnswer<Result>(json: string): Result {
  const opening = json.indexOf('"dates":["');
  if (opening < 0) return JSON.parse(json);
  const [start, end] = [json.indexOf("[", opening) + 1, json.indexOf("]", opening)];
  const after = (at: number): number => json.indexOf('"', at + 1) + 2;
  let [length, at] = [0, start];
  for (let next = start; next < end; next = after(next)) length++;
  const dates = Array.from({ length }, () => {
    const from = at;
    at = after(from);
    return json.slice(from + 1, at - 2);
  });
  const result = JSON.parse(json.slice(0, start) + json.slice(end));
  (result.table ?? result).dates = dates;
  return result;
}

/** A panic cannot be caught inside WebAssembly. While a file is read, that file is its cause. */
function blameFile(error: unknown): never {
  const isPanic =
    error instanceof EngineError && error.message.startsWith("The calculation stopped");
  const reason = "could not be read. Open it in a spreadsheet program, and save it as .xlsx or CSV";
  throw isPanic ? new InputError({ field: "bytes", reason, code: "damaged" }) : error;
}
