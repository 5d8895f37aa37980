// Shares the rows among workers, and hands their results on in the rows' order.
import { availableParallelism } from "node:os";
import { Engine } from "../www/worker/engine.js";
import type { EngineName } from "../www/worker/protocol.js";

/** A worker first draws its scenarios, which fewer rows would not repay. */
const ROWS_PER_WORKER = 20;
/** While one row's result is on its way back, the next is already waiting. */
const ROWS_IN_FLIGHT = 2;

/** Each worker keeps its scenarios from one row to the next. */
export function startWorkers(module: EngineName, rows: number): Engine[] {
  const length = Math.min(availableParallelism(), Math.ceil(rows / ROWS_PER_WORKER));
  return Array.from({ length }, () => new Engine(module));
}

export async function runInOrder<Row, Result>(
  workers: Engine[],
  rows: Row[],
  work: (worker: Engine, row: Row) => Promise<Result>,
  write: (result: Result) => void,
): Promise<void> {
  const finished = new Map<number, Result>();
  let [started, written] = [0, 0];
  async function takeRows(worker: Engine): Promise<void> {
    while (started < rows.length) {
      const index = started++;
      finished.set(index, await work(worker, rows[index] as Row));
      for (; finished.has(written); finished.delete(written++)) {
        write(finished.get(written) as Result);
      }
    }
  }
  const lanes = workers.flatMap((worker) => Array<Engine>(ROWS_IN_FLIGHT).fill(worker));
  await Promise.all(lanes.map(takeRows));
}
