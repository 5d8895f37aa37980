// The loaded files and what their series are used as. They last for as long as the page is open.
import {
  type CalendarYears,
  type CalendarYearsInput,
  inspectTable,
  listSheets,
  type ReadTableOptions,
  type SeriesGuess,
  type SeriesInput,
  type SeriesRole,
  type TableReview,
  toCalendarYears,
} from "../../api/data.js";
import { createStore } from "../../ui/store.js";
import { loadedHistory, loadedMarket, loadedReturns } from "../loaded-data.js";

/** A file with this few series shows them all, whether they are used or not. */
const FEW_SERIES = 5;

/** A file to read, with the answers given so far. */
export interface Upload {
  name: string;
  bytes: Uint8Array;
  options: ReadTableOptions;
  isExample?: boolean;
  /** Whether it is a loaded file, read again with another sheet or frequency. */
  isReread?: boolean;
}

/** A kind or a unit that the file leaves open is missing until the user gives it. */
export interface Mapping extends Partial<SeriesGuess> {
  isShown: boolean;
  /** Why it has no role, until the user chooses: the file names none, or another series has it. */
  unused?: "unnamed" | SeriesRole;
}

export interface LoadedFile extends Upload {
  report: TableReview;
  sheets: string[];
  /** One for each column. */
  mappings: Mapping[];
}

export const files = createStore<LoadedFile[]>([]);

/** Reads a file and adds it in place of the example. Whatever else was loaded or chosen stays. */
export async function loadFile(upload: Upload): Promise<void> {
  const report = await inspectTable(upload.bytes, upload.options);
  const sheets = report.sheet === undefined ? [] : await listSheets(upload.bytes);
  const loaded = files.get().filter(({ isExample }) => !isExample);
  const old = loaded.find(({ name }) => upload.isReread && name === upload.name);
  const others = loaded.filter((file) => file !== old);
  const taken = others.flatMap(({ mappings }) => mappings.map(({ role }) => role));
  let name = upload.name;
  for (let n = 2; others.some((file) => file.name === name); n++) name = `${upload.name} (${n})`;
  const file = { ...upload, name, report, sheets, mappings: firstMappings(report, taken) };
  files.set(old ? loaded.map((one) => (one === old ? file : one)) : [...loaded, file]);
}

function firstMappings(report: TableReview, taken: (SeriesRole | undefined)[]): Mapping[] {
  const questions = new Map(report.questions.map((question) => [question.column, question]));
  const mappings = report.guesses.map((guess, column): Mapping => {
    const question = questions.get(column);
    const role = guess.role ?? question?.role;
    const isTaken = role !== undefined && taken.includes(role);
    const unused = isTaken ? role : question?.asksRole ? "unnamed" : undefined;
    return {
      role: isTaken ? undefined : role,
      kind: question?.asksKind ? undefined : guess.kind,
      unit: question?.asksUnit ? undefined : guess.unit,
      aboveCash: guess.aboveCash,
      unused,
      isShown: Boolean(role ?? unused) || report.guesses.length <= FEW_SERIES,
    };
  });
  if (mappings[0] && !mappings.some(({ isShown }) => isShown)) mappings[0].isShown = true;
  return mappings;
}

export function removeFile(name: string): void {
  files.set(files.get().filter((file) => file.name !== name));
}

export function changeMapping(name: string, column: number, changes: Partial<Mapping>): void {
  const change =
    (file: LoadedFile) =>
    (mapping: Mapping, index: number): Mapping => {
      if (file.name === name && index === column) return { ...mapping, ...changes };
      // A role belongs to one series, so whichever had it gives it up.
      const isTaken = mapping.role !== "other" && mapping.role === changes.role;
      return isTaken ? { ...mapping, role: undefined } : mapping;
    };
  files.set(files.get().map((file) => ({ ...file, mappings: file.mappings.map(change(file)) })));
}

export function isRisky(role: SeriesRole | undefined): boolean {
  return role === "equities" || role === "bonds" || role === "other";
}

export function canBeAboveCash({ role, kind }: Mapping): boolean {
  return kind === "return" && isRisky(role);
}

/** What the user must still say of a series before it is used. */
export function openQuestion({ role, kind, unit }: Mapping): "kind" | "unit" | undefined {
  if (!role) return undefined;
  if (!kind) return "kind";
  return kind !== "level" && !unit ? "unit" : undefined;
}

export interface UsedSeries {
  file: string;
  column: number;
  input: SeriesInput;
}

export function usedSeries(all: LoadedFile[]): UsedSeries[] {
  return all.flatMap(({ name: file, report: { table }, mappings }) =>
    table.columns.flatMap(({ name, values }, column) => {
      const mapping = mappings[column];
      if (!mapping?.role || !mapping.kind || openQuestion(mapping)) return [];
      const { role, kind, unit } = mapping;
      const aboveCash = mapping.aboveCash && canBeAboveCash(mapping);
      const { frequency, dates } = table;
      const input = { name, role, kind, unit, aboveCash, frequency, dates, values };
      return { file, column, input };
    }),
  );
}

export interface Join extends Omit<CalendarYearsInput, "series"> {
  used: UsedSeries[];
}

/** Counts the joins and withdrawals, so that a slow join cannot undo a later one. */
let latest = 0;

/** Joins the series and offers them to the studies. It is not cancelled when its view closes. */
export async function joinAndShare({ used, from, to }: Join): Promise<CalendarYears> {
  const turn = ++latest;
  try {
    const joined = await toCalendarYears({ series: used.map(({ input }) => input), from, to });
    if (turn === latest) share(joined, used);
    return joined;
  } catch (error) {
    if (turn === latest) withdraw();
    throw error;
  }
}

function share({ history, market, returns }: CalendarYears, used: UsedSeries[]): void {
  const name = [...new Set(used.map(({ file }) => file))].join(", ");
  const equities = used.find(({ input }) => input.role === "equities");
  loadedHistory.set(history && { name, data: history });
  loadedMarket.set({ name, data: market });
  loadedReturns.set(returns && equities && { name: equities.file, data: returns });
}

/** The studies must not go on with data that the view no longer shows. */
function withdraw(): void {
  latest++;
  loadedHistory.set(undefined);
  loadedMarket.set(undefined);
  loadedReturns.set(undefined);
}

files.subscribe(() => {
  if (usedSeries(files.get()).length === 0) withdraw();
});
