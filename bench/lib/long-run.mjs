// What a long call costs in time and memory, and how well it reports progress and stops.
import { TIMED_PLAN } from "../baseline/plans.mjs";

const LONG_RUN = { ...TIMED_PLAN, simulation: { paths: 1_000_000 } };

/**
 * Cancels a long run, which ends its workers, and then makes the call on new ones, so that the
 * memory counts from nothing. WebAssembly's memory never shrinks, so its end is also its peak.
 * @param {any} api
 * @param {(options: object) => Promise<unknown>} call
 */
export async function onNewWorker(api, call) {
  const controller = new AbortController();
  let cancelled = 0;
  const cancel = () => {
    cancelled = performance.now();
    controller.abort();
  };
  const options = { signal: controller.signal, onProgress: cancel };
  await api.project(LONG_RUN, options).catch(() => {});
  if (cancelled === 0) throw new Error("The long call failed, or reported no progress.");
  // The call rejects at once. It has truly stopped when the next one has its answer.
  await api.checkInput(TIMED_PLAN);
  const stopping = performance.now() - cancelled;
  // The ended worker's memory goes back a little later, and would hide the new one's.
  await new Promise((resolve) => setTimeout(resolve, 1000));

  const before = process.memoryUsage.rss();
  let [peak, last, longestSilence] = [before, performance.now(), 0];
  const start = last;
  const onProgress = () => {
    peak = Math.max(peak, process.memoryUsage.rss());
    longestSilence = Math.max(longestSilence, performance.now() - last);
    last = performance.now();
  };
  await call({ onProgress });
  const seconds = (performance.now() - start) / 1000;
  const megabytes = (Math.max(peak, process.memoryUsage.rss()) - before) / 1e6;
  return { seconds, megabytes, longestSilence, stopping };
}
