import { InputError } from "./errors.js";

const MAX_DEPTH = 16;

/** The keys that lead to a value. They are joined only for an error, as an input may be long. */
type Path = (string | number)[];

/** An input as JSON. It refuses what JSON would silently change, such as NaN into null. */
export function serialise(input: unknown): string {
  return JSON.stringify(plainCopy(input, []));
}

function plainCopy(value: unknown, path: Path): unknown {
  if (path.length > MAX_DEPTH) refuse(path, "is nested too deeply");
  if (typeof value === "number") {
    if (!Number.isFinite(value)) refuse(path, `must be a finite number, but is ${value}`, "number");
  } else if (Array.isArray(value) || isTypedArray(value)) {
    const list = [];
    for (let i = 0; i < value.length; i++) list.push(childCopy(value[i], path, i));
    return list;
  } else if (Object.prototype.toString.call(value) === "[object Object]") {
    const given = Object.entries(value as object).filter(([, child]) => child !== undefined);
    return Object.fromEntries(given.map(([key, child]) => [key, childCopy(child, path, key)]));
  } else if (value === undefined) {
    refuse(path, "is missing", "missing");
  } else if (value !== null && typeof value !== "string" && typeof value !== "boolean") {
    refuse(path, "must be plain data: numbers, text, lists and objects");
  }
  return value;
}

function childCopy(child: unknown, path: Path, key: string | number): unknown {
  path.push(key);
  const copy = plainCopy(child, path);
  path.pop();
  return copy;
}

function refuse(path: Path, reason: string, code = "invalid"): never {
  const steps = path.map((key, i) => (typeof key === "number" ? `[${key}]` : i ? `.${key}` : key));
  throw new InputError({ field: steps.join(""), reason, code });
}

function isTypedArray(value: unknown): value is Float64Array {
  return ArrayBuffer.isView(value) && "length" in value;
}
