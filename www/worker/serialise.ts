import { InputError } from "./errors.js";

const MAX_DEPTH = 16;

/** An input as JSON. It refuses what JSON would silently change, such as NaN into null. */
export function serialise(input: unknown): string {
  check(input, "", 0);
  return JSON.stringify(input, (_key, value) => (isTypedArray(value) ? Array.from(value) : value));
}

function check(value: unknown, field: string, depth: number): void {
  const refuse = (reason: string, code = "invalid"): never => {
    throw new InputError({ field, reason, code });
  };
  if (depth > MAX_DEPTH) refuse("is nested too deeply");
  if (typeof value === "number") {
    if (!Number.isFinite(value)) refuse(`must be a finite number, but is ${value}`, "number");
  } else if (Array.isArray(value) || isTypedArray(value)) {
    for (let i = 0; i < value.length; i++) check(value[i], `${field}[${i}]`, depth + 1);
  } else if (Object.prototype.toString.call(value) === "[object Object]") {
    for (const [key, child] of Object.entries(value as object)) {
      if (child !== undefined) check(child, field ? `${field}.${key}` : key, depth + 1);
    }
  } else if (value === undefined) {
    refuse("is missing", "missing");
  } else if (value !== null && typeof value !== "string" && typeof value !== "boolean") {
    refuse("must be plain data: numbers, text, lists and objects");
  }
}

function isTypedArray(value: unknown): value is Float64Array {
  return ArrayBuffer.isView(value) && "length" in value;
}
