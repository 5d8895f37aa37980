// Several simulations as one calculation.
import {
  type GuaranteeSimulation,
  type GuaranteeStudy,
  type RunOptions,
  studyGuarantee,
} from "../../api/index.js";
import type { Model } from "./settings.js";

/** A finished simulation, with what it was run on. */
export interface Run {
  model: Model;
  study: GuaranteeStudy;
  simulation: GuaranteeSimulation;
}

export async function simulate(model: Model, options: RunOptions): Promise<Run> {
  const study = await studyGuarantee(model, options);
  return { model, study, simulation: study.simulation as GuaranteeSimulation };
}

export async function simulateEach(models: Model[], options: RunOptions): Promise<Run[]> {
  const runs: Run[] = [];
  for (const model of models) {
    const onProgress = (done: number): void =>
      options.onProgress?.((runs.length + done) / models.length);
    runs.push(await simulate(model, { signal: options.signal, onProgress }));
  }
  return runs;
}

/** The size below which a chart of money is linear: a power of ten that suits the member's means. */
export function moneyScale({ model, study }: Run): number {
  return 10 ** Math.floor(Math.log10(model.balance + study.contributionsValue) - 1);
}
