// PLAN.json: what all members share.
import { readFile } from "node:fs/promises";
import type { ProjectionInput } from "../www/api/calculator.js";
import type { SchemeSettings } from "../www/api/illustration.js";
import { isRecord } from "../www/ui/paths.js";
import { PlanError, readPlan, readPlanFile } from "../www/views/calculator/state/saved-plan.js";
import { calculator } from "../www/worker/engine.js";
import { UsageError } from "./errors.js";

/** A projection's input, with what the command takes beside it. The model checks it. */
export type Request = ProjectionInput & { strategy?: string; settings?: SchemeSettings };

export async function readBytes(path: string): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return await readFile(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new UsageError(code === "ENOENT" ? `There is no file ${path}.` : `${path}: ${message}`);
  }
}

export async function readShared(path: string | undefined): Promise<Partial<Request>> {
  if (path === undefined) return {};
  try {
    const given = await readPlanFile(new Blob([await readBytes(path)]));
    if (!isRecord(given)) throw new UsageError(`${path} must hold a JSON object.`);
    if (!("format" in given)) return given;
    const { plan } = await readPlan(given);
    calculator.release();
    return { ...plan.input, strategy: plan.strategy };
  } catch (error) {
    if (!(error instanceof PlanError)) throw error;
    const cause = error.kind === "newer" ? "A later release saved it." : error.message;
    throw new UsageError(`${path} cannot be read. ${cause}`.trim());
  }
}
