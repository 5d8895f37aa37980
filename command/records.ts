// Reads the file of members. Where its numbers do not show their decimal mark, their columns do.
import { type DecimalMark, type Records, readRecords } from "../www/api/data.js";
import { reader } from "../www/worker/engine.js";
import { InputError } from "../www/worker/errors.js";
import { findColumns, textColumns } from "./columns.js";
import { UsageError } from "./errors.js";
import type { Options } from "./options.js";
import { readBytes } from "./plan.js";

export async function readMembers(options: Options, say: (text: string) => void): Promise<Records> {
  const { file, sheet } = options;
  const bytes = await readBytes(file);
  const read = (decimal?: DecimalMark): Promise<Records> =>
    readRecords(bytes, { decimal, sheet, text: textColumns(options) });
  try {
    return await read(options.decimal).catch(async (error) => {
      if (options.decimal || error.field !== "decimal") throw error;
      const [point, comma] = [await read("."), await read(",")];
      const [forPoint, forComma] = [wins(point, comma, options), wins(comma, point, options)];
      if (forPoint > 0 && forPoint === forComma) throw error;
      const isComma = forComma > forPoint;
      say(`The decimal mark is taken to be "${isComma ? "," : "."}". --decimal sets it.`);
      return isComma ? comma : point;
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new UsageError(`${error.field === "bytes" ? file : `--${error.field}`} ${error.reason}.`);
  } finally {
    reader.release();
  }
}

/** In how many cells `one` reading makes more sense: a salary of 39,000 is not 39, nor is 8.125% 8,125%. */
function wins(one: Records, other: Records, options: Options): number {
  let count = 0;
  for (const { index, kind } of findColumns(one, options).inputs) {
    const isAmount = kind === "money" || kind === "yearly";
    for (const [i, { cells }] of one.rows.entries()) {
      const [ours = 0, theirs = 0] = [cells[index]?.number, other.rows[i]?.cells[index]?.number];
      const gap = Math.abs(ours) - Math.abs(theirs);
      if (isAmount ? gap > 0 : gap < 0) count++;
    }
  }
  return count;
}
