// For the page alone. The first worker previews the chosen strategy after every edit, and leaves
// all else to the second, so that the answer never waits behind a search.
import { calculator, searches } from "../worker/engine.js";
import { ask } from "./ask.js";
import type * as api from "./calculator.js";

export const preview: Pick<typeof api, "project" | "projectRetirement"> = {
  project: (input, options) => calculator.call("project", input, options),
  projectRetirement: (input, options) =>
    ask(calculator, "projectRetirement", ["strategy", "central"], input, options),
};

export const projectAside: typeof api.project = (input, options) =>
  searches.call("project", input, options);

/** Whether a long search leaves the page free to answer. */
export const hasWorkers = (): boolean => calculator.hasWorker;
