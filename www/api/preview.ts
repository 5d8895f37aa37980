// For the page alone. The first worker previews the chosen strategy after every edit, and leaves
// all else to the second, so that the answer never waits behind a search.
import { calculator, type RunOptions, searches } from "../worker/engine.js";
import { ask } from "./ask.js";
import type * as api from "./calculator.js";

/** One strategy's projection and its central scenario, in one call. */
export const preview = (
  input: api.ProjectionInput & { strategy: api.StrategyId },
  options?: RunOptions,
): Promise<api.Answer> => ask(calculator, "answer", ["strategy"], input, options);

export const projectAside: typeof api.project = (input, options) =>
  searches.call("project", input, options);

/** Whether a long search leaves the page free to answer. */
export const hasWorkers = (): boolean => calculator.hasWorker;
