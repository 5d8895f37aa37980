// Reads and changes nested settings by an input's path, such as "member.periods[0].fromAge".

const keysOf = (path: string): string[] => path.split(/[.[\]]+/).filter(Boolean);

export function getAt(tree: unknown, path: string): unknown {
  return keysOf(path).reduce(
    (node, key) => (node as Record<string, unknown> | undefined)?.[key],
    tree,
  );
}

/** A copy of `tree` with the value at `path` changed, or removed if it is undefined. */
export function setAt<Tree>(tree: Tree, path: string, value: unknown): Tree {
  const set = (node: unknown, [key, ...rest]: string[]): unknown => {
    if (key === undefined) return value;
    if (Array.isArray(node)) return Object.assign([...node], { [key]: set(node[+key], rest) });
    const { [key]: old, ...others } = (node ?? {}) as Record<string, unknown>;
    const child = set(old, rest);
    return child === undefined ? others : { ...(node as object), [key]: child };
  };
  return set(tree, keysOf(path)) as Tree;
}

/** A copy of `tree` without the values at `paths`, nor the objects that this leaves empty. */
export function without<Tree>(tree: Tree, ...paths: string[]): Tree {
  return paths.reduce((all, path) => {
    if (getAt(all, path) === undefined) return all;
    const [rest, parent] = [setAt(all, path, undefined), path.replace(/\.?\w+$/, "")];
    return parent && isSame(getAt(rest, parent), {}) ? without(rest, parent) : rest;
  }, tree);
}

/** Whether `path` is `part`, or lies under it. */
export function isWithin(path: string, part: string): boolean {
  return path === part || path.startsWith(`${part}.`) || path.startsWith(`${part}[`);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** `changes` laid over `base`. Objects are merged, and all else is replaced. */
export function overlay<Tree>(base: Tree, changes: unknown): Tree {
  if (!isRecord(base) || !isRecord(changes))
    return (changes === undefined ? base : changes) as Tree;
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const changed = given.map(([key, value]) => [
    key,
    overlay(Object.hasOwn(base, key) ? base[key] : undefined, value),
  ]);
  return { ...base, ...Object.fromEntries(changed) };
}

/** Whether a field in `tree` holds text that is not yet a number. */
export function hasUnreadable(tree: unknown): boolean {
  if (typeof tree === "number") return !Number.isFinite(tree);
  return typeof tree === "object" && tree !== null && Object.values(tree).some(hasUnreadable);
}

/** Whether two trees have the same content, in whatever order their keys stand. */
export function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return Object.is(a, b);
  const [left, right] = [a, b] as [Record<string, unknown>, Record<string, unknown>];
  return Object.keys({ ...left, ...right }).every((key) => isSame(left[key], right[key]));
}
