import type { Engine, RunOptions } from "../worker/engine.js";
import { InputError } from "../worker/errors.js";

/** Rust takes the projection's input, and beside it the `keys` that the question adds. */
export async function ask<Result>(
  engine: Engine,
  name: string,
  keys: string[],
  request: object,
  options?: RunOptions,
): Promise<Result> {
  const entries = Object.entries(request ?? {});
  const input = Object.fromEntries(entries.filter(([key]) => !keys.includes(key)));
  const question = Object.fromEntries(entries.filter(([key]) => keys.includes(key)));
  try {
    return await engine.call(name, { input, question }, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError({ ...error, field: error.field.replace(/^(input|question)(\.|$)/, "") });
  }
}
