// The command line.
import { parseArgs } from "node:util";
import type { Scheme } from "../www/api/illustration.js";
import { type Day, parseDay } from "../www/element/age.js";
import { SCHEME_NAMES } from "../www/views/calculator/scheme/schemes.js";
import { quote, UsageError } from "./errors.js";

export const HELP = `Usage: pensionscope MEMBERS.csv [options] > RESULTS.csv

Projects each member's retirement income, and writes one row for each, in the same order.

  --input PLAN.json  what all members share: any part of an input, or a saved plan
  --strategy ID      the strategy to project; by default the plan's, or else balanced
  --scheme NAME      a regulator's illustration instead: ${SCHEME_NAMES.join(", ")}
                     Its settings are columns, or "settings" in PLAN.json.
  --date DAY         the day on which birth-date gives the age, such as 2026-12-31
  --decimal MARK     "." or ",", the file's decimal mark; by default worked out from its numbers
  --sheet NAME       the sheet to read, in a workbook that has several
  -h, --help         shows this text

Columns in:   id, age (or birth-date), retirement-age, salary, balance, contribution-rate, and
              any other of the element's attributes, such as country, fee-rate or target-income.
              Amounts are yearly. A rate is 12% or 0.12.
Columns out:  id, income, netIncome, poorNetIncome, chanceOfTarget, balance, warnings, error.
Exit status:  0, or 1 if any row has an error, or 2 if nothing could be run.

docs/command.md, in the package, has the details.
`;

export interface Options {
  file: string;
  input?: string;
  strategy?: string;
  scheme?: Scheme;
  date?: Day;
  decimal?: "." | ",";
  sheet?: string;
}

export function readOptions(args: string[]): Options | "help" {
  const { values, positionals } = parse(args);
  if (values.help) return "help";
  const [file, extra] = positionals;
  if (file === undefined || extra !== undefined) {
    throw new UsageError("Name one file of members. pensionscope --help says how.");
  }
  const date = values.date === undefined ? undefined : parseDay(values.date);
  if (values.date !== undefined && !date) {
    throw new UsageError(`--date must be a day such as 2026-12-31, but is ${quote(values.date)}.`);
  }
  const scheme = choice("scheme", values.scheme, SCHEME_NAMES);
  const decimal = choice("decimal", values.decimal, [".", ","] as const);
  return { ...values, file, date, scheme, decimal };
}

function choice<Word extends string>(
  option: string,
  given: string | undefined,
  words: readonly Word[],
): Word | undefined {
  const word = words.find((known) => known === given);
  if (given === undefined || word) return word;
  const expected = words.map(quote).join(", ");
  throw new UsageError(`--${option} must be one of ${expected}, but is ${quote(given)}.`);
}

function parse(args: string[]) {
  const text = { type: "string" } as const;
  const options = {
    ...{ input: text, strategy: text, scheme: text, date: text, decimal: text, sheet: text },
    help: { type: "boolean", short: "h" },
  } as const;
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    const [cause] = (error as Error).message.split(/\.\s/);
    throw new UsageError(`${cause}. pensionscope --help lists the options.`);
  }
}
