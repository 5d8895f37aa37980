// The files of data/: each country's rules, and the publishers' figures, which a host may leave out.
// Each is downloaded when a call first needs it, and goes to the module with that call.
import { EngineError } from "./errors.js";
import { configuration, locate } from "./locations.js";
import { readBytes } from "./read-bytes.js";

/** Each file's text, by its path in data/. */
export type DataFiles = Record<string, string>;

/** They are spelt out, because that is the form in which bundlers find assets. */
const ADDRESSES: Record<string, () => URL> = {
  "rules/au.json": () => new URL("./rules/au.json", import.meta.url),
  "rules/ca.json": () => new URL("./rules/ca.json", import.meta.url),
  "rules/de.json": () => new URL("./rules/de.json", import.meta.url),
  "rules/fr.json": () => new URL("./rules/fr.json", import.meta.url),
  "rules/nl.json": () => new URL("./rules/nl.json", import.meta.url),
  "rules/nz.json": () => new URL("./rules/nz.json", import.meta.url),
  "rules/uk.json": () => new URL("./rules/uk.json", import.meta.url),
  "rules/us.json": () => new URL("./rules/us.json", import.meta.url),
  "us-history.json": () => new URL("./data/us-history.json", import.meta.url),
  "us-monthly-returns.csv": () => new URL("./data/us-monthly-returns.csv", import.meta.url),
  "us-sectors-yearly.csv": () => new URL("./data/us-sectors-yearly.csv", import.meta.url),
  "us-yearly.csv": () => new URL("./data/us-yearly.csv", import.meta.url),
};

const YEARLY = { default: "us-sectors-yearly.csv", us: "us-yearly.csv" };

/** For each export that takes a `history`, the file that it reads unless it is given a series. */
const HISTORIES: Record<string, { default: string; us?: string }> = {
  replayHistory: { default: "us-history.json" },
  fitRegimes: { default: "us-monthly-returns.csv" },
  estimateMarket: YEARLY,
  studyTargetBenefit: YEARLY,
};

/** The files that the export `name` reads, for an input in JSON. */
export async function loadFilesFor(name: string, json: string): Promise<DataFiles> {
  // A country is named for its rules or for its life table. The module refuses an unknown one.
  const countries = json.matchAll(/(?:^|"(?:country|lifeTable)":)"(\w+)"/g);
  const paths = [...countries].map(([, code]) => `rules/${code}.json`);
  const shipped = HISTORIES[name];
  if (shipped) {
    const input = JSON.parse(json);
    const history = (input?.question ?? input)?.history ?? "";
    if (typeof history === "string")
      paths.push((history === "us" && shipped.us) || shipped.default);
  }
  const known = paths.filter((path) => path in ADDRESSES);
  return Object.fromEntries(
    await Promise.all(known.map(async (path) => [path, await loadDataFile(path)])),
  );
}

const loaded = new Map<string, Promise<string>>();

export function loadDataFile(path: string): Promise<string> {
  const text = loaded.get(path) ?? download(path);
  loaded.set(path, text);
  text.catch(() => loaded.delete(path));
  return text;
}

/** Looks beside the modules, if the host has moved them, and then beside the script. */
async function download(path: string): Promise<string> {
  // The rules lie apart from data/, since a host may leave that folder out.
  const inDist = path.startsWith("rules/") ? path : `data/${path}`;
  const moved = configuration.wasmUrl && new URL(inDist, locate("calculator.wasm"));
  let fault: EngineError | undefined;
  for (const url of [moved, ADDRESSES[path]?.()]) {
    if (!url) continue;
    try {
      const text = new TextDecoder().decode(await readBytes(url));
      // Some servers answer every unknown address with their home page.
      if (!/^[\w{]/.test(text)) throw new Error("the answer is not the file");
      return text;
    } catch (error) {
      const message = `Could not load ${url}: ${(error as Error).message}.`;
      fault ??= new EngineError("download", message, url.href);
    }
  }
  throw fault ?? new EngineError("download", `The package has no file ${inDist}.`);
}
