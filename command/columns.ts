// What each of a file's columns sets, and how its cells are read.
import type { RecordCell, Records } from "../www/api/data.js";
import { shiftDecimal } from "../www/ui/format.js";
import { kindOfSetting, SCHEMES } from "../www/views/calculator/scheme/schemes.js";
import { ATTRIBUTES } from "../www/views/calculator/state/fields.js";
import { ageReader } from "./birth-dates.js";
import { quote, RowError, UsageError } from "./errors.js";
import type { Options } from "./options.js";

interface Field {
  path: string;
  kind: string;
}

export interface Column extends Field {
  heading: string;
  index: number;
  /** The value of a cell that is not empty. */
  read(cell: RecordCell): unknown;
}

export interface Columns {
  /** The index of the ids. */
  id?: number;
  inputs: Column[];
  /** The headings that were not understood. */
  ignored: string[];
}

const ID = "id";
const BIRTH_DATES: Record<string, Field> = {
  "birth-date": { path: "member.age", kind: "date" },
  "date-of-birth": { path: "member.age", kind: "date" },
  "partner-birth-date": { path: "partner.age", kind: "date" },
};
const YES = ["true", "yes", "y", "1"];
const NO = ["false", "no", "n", "0"];

/** Headings match in any case and spacing. */
const keyOf = (heading: string): string => heading.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

function fieldsFor({ scheme }: Options): [string, Field][] {
  const settings = (scheme ? SCHEMES[scheme].settings : []).map((name) => [
    name,
    { path: `settings.${name}`, kind: kindOfSetting(name) },
  ]);
  const all: Record<string, Field> = {
    ...ATTRIBUTES,
    ...BIRTH_DATES,
    country: { path: "country", kind: "word" },
    strategy: { path: "strategy", kind: "word" },
    // Last, so that a scheme's wage-growth or to-age replaces the calculator's.
    ...Object.fromEntries(settings),
  };
  return Object.entries(all);
}

/** The headings of the columns that the reader must not take for numbers. */
export function textColumns(options: Options): string[] {
  const texts = fieldsFor(options).filter(([, { kind }]) => /^(word|flag|date)$/.test(kind));
  return [ID, ...texts.map(([name]) => name)];
}

export function findColumns({ headings, rows }: Records, options: Options): Columns {
  const fields = new Map(fieldsFor(options).map(([name, field]) => [keyOf(name), field]));
  const keys = headings.map(keyOf);
  const twice = keys.findIndex(
    (key, i) => (key === ID || fields.has(key)) && keys.indexOf(key) < i,
  );
  if (twice >= 0)
    throw new UsageError(`The column ${quote(headings[twice] ?? "")} is there twice.`);

  const hasAge = (path: string): boolean =>
    keys.some((key) => fields.get(key)?.path === path && fields.get(key)?.kind === "age");
  const columns: Columns = { inputs: [], ignored: [] };
  for (const [index, heading] of headings.entries()) {
    const field = fields.get(keyOf(heading));
    const cells = rows.map((row) => row.cells[index]);
    if (keyOf(heading) === ID) columns.id = index;
    else if (field && field.kind !== "date") {
      columns.inputs.unshift({ ...field, heading, index, read: cellReader(heading, field, cells) });
    } else if (field && options.date) {
      // Last, so that a date of birth replaces an age.
      const read = ageReader(heading, cells, options.date);
      columns.inputs.push({ ...field, heading, index, read });
    } else if (field && !hasAge(field.path)) {
      throw new UsageError(
        `The column ${quote(heading)} needs --date, the day on which to take ages.`,
      );
    } else if (heading !== "" && !columns.ignored.includes(heading)) columns.ignored.push(heading);
  }
  return columns;
}

/** Where most of a column's rates are like 8 and 12, its 1 is surely not 100%. */
function lacksPercentSigns(column: (RecordCell | undefined)[]): boolean {
  const bare = column.flatMap((cell) => (cell?.number && !cell.isPercent ? cell.number : []));
  return bare.filter((rate) => rate > 1).length > bare.length / 2;
}

function cellReader(
  heading: string,
  { path, kind }: Field,
  column: (RecordCell | undefined)[],
): Column["read"] {
  const isRate = kind === "percent";
  const isUnclear = isRate && lacksPercentSigns(column);
  return ({ text, number, isPercent }) => {
    const refuse = (expected: string): never => {
      throw new RowError(`${heading} must be ${expected}, but is ${quote(text)}.`);
    };
    const word = text.toLowerCase().replace(/\s+/g, "-");
    if (path === "strategy") return word.startsWith("custom-") ? text : word;
    if (path === "country") return word === "none" ? undefined : word.replace(/^gb$/, "uk");
    if (kind === "word") return word;
    if (kind === "flag")
      return YES.includes(word) || (NO.includes(word) ? false : refuse("yes or no"));
    if (number === undefined || (isPercent && !isRate)) {
      return refuse(isRate ? "a rate such as 12% or 0.12" : "a number");
    }
    if (isRate && (isPercent || heading.includes("%"))) return shiftDecimal(number, -2);
    if (isUnclear && number !== 0) {
      throw new RowError(`${heading} ${quote(text)} needs a percent sign, here or in the heading.`);
    }
    return number;
  };
}
