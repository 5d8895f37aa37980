// A plan as it stands in a file or a link. Every version of this format must open for good.
import { checkInput, type ProjectionInput, type StrategyId } from "../../../api/calculator.js";
import { isRecord, isSame } from "../../../ui/paths.js";
import { InputError } from "../../../worker/errors.js";
import { type Choice, FIRST_PLAN, MODEL_VERSION, PERIODS, type Period, type Plan } from "./plan.js";

const FORMAT = "pensionscope-plan";
const VERSION = 3;
const MAX_BYTES = 1_000_000;

export interface SavedPlan {
  format: typeof FORMAT;
  version: number;
  /** The version of the model that gave the figures which the member saw. */
  modelVersion: number;
  /** With a country: the year of the rules that gave them. */
  rulesYear?: number;
  input: ProjectionInput;
  strategy?: StrategyId;
  pinned?: { input: ProjectionInput; strategy?: StrategyId };
  goalChance?: number;
  currency?: string;
  /** What recurring amounts are typed by. By default, the year. */
  period?: Period;
}

type Stored = Record<string, unknown>;

/** From each version to the next. A step refuses what its version could not have held. */
const MIGRATIONS: Record<number, (saved: Stored) => Stored> = {
  1(saved) {
    for (const key of ["rulesYear", "period"]) expect(!(key in saved), key);
    return { ...saved, version: 2 };
  },
  2(saved) {
    const { pinned } = saved;
    return {
      ...withOldDefaults(saved),
      ...(isRecord(pinned) && { pinned: withOldDefaults(pinned) }),
      version: 3,
    };
  },
};

/** Writes out the market and the target that a plan had in version 2 if it named none. */
function withOldDefaults(choice: Stored): Stored {
  const { input } = choice;
  if (!isRecord(input) || !isRecord(input.member)) return choice;
  const rate = input.member.targetIncome === undefined && { targetRate: 0.4 };
  const member = { ...rate, targetBasis: "gross", ...input.member };
  return { ...choice, input: { basis: "planning", ...input, member } };
}

function migrate(saved: Stored): Stored {
  const { version } = saved;
  expect(isWhole(version), "version");
  if (version > VERSION) throw new PlanError("newer");
  if (version === VERSION) return saved;
  const step = MIGRATIONS[version];
  expect(step !== undefined, "version");
  return migrate(step(saved));
}

/** A link or file that cannot be opened. Its message names the fault, where there is one. */
export class PlanError extends Error {
  override readonly name = "PlanError";

  constructor(
    readonly kind: "damaged" | "newer",
    message = "",
  ) {
    super(message);
  }
}

export function savePlan(plan: Plan, rulesYear?: number): SavedPlan {
  const saved = {
    format: FORMAT,
    version: VERSION,
    modelVersion: MODEL_VERSION,
    rulesYear,
    ...plan,
  };
  const entries = Object.entries(saved).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries) as unknown as SavedPlan;
}

export async function readPlan(
  saved: unknown,
): Promise<{ plan: Plan; modelVersion: number; rulesYear?: number; completed: boolean }> {
  if (!isRecord(saved) || saved.format !== FORMAT) throw new PlanError("damaged");
  const { format: _, version: __, modelVersion, rulesYear, ...rest } = migrate(saved);
  const { pinned, goalChance, currency, period, ...choice } = rest;
  expect(rulesYear === undefined || isWhole(rulesYear), "rulesYear");
  const isPeriod = typeof period === "string" && Object.hasOwn(PERIODS, period);
  expect(period === undefined || isPeriod, "period");
  expect(isWhole(modelVersion), "modelVersion");
  const chance = goalChance ?? FIRST_PLAN.goalChance;
  expect(typeof chance === "number" && chance > 0 && chance <= 1, "goalChance");
  const isCode = typeof currency === "string" && /^([A-Z]{3})?$/.test(currency);
  expect(currency === undefined || isCode, "currency");
  const plan: Plan = { ...(await readChoice(choice, "")), goalChance: chance };
  if (isCode) plan.currency = currency;
  if (isPeriod) plan.period = period as Period;
  if (pinned !== undefined) plan.pinned = await readChoice(pinned, "pinned.");
  return { plan, modelVersion, rulesYear, completed: !isSame(plan.input, choice.input) };
}

async function readChoice(saved: unknown, prefix: string): Promise<Choice> {
  expect(isRecord(saved), "pinned");
  const { input, strategy, ...unknown } = saved;
  for (const key of Object.keys(unknown)) expect(false, prefix + key);
  expect(strategy === undefined || typeof strategy === "string", `${prefix}strategy`);
  try {
    const checked = await checkInput(input as ProjectionInput);
    return strategy ? { input: checked, strategy: strategy as StrategyId } : { input: checked };
  } catch (error) {
    throw error instanceof InputError ? new PlanError("damaged", error.message) : error;
  }
}

/** An editor may have saved the file again with a byte-order mark, or as UTF-16. */
export async function readPlanFile(file: Blob): Promise<unknown> {
  if (file.size > MAX_BYTES) throw new PlanError("damaged", "It is larger than 1 MB.");
  try {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const encoding = { 255: "utf-16le", 254: "utf-16be" }[bytes[0] ?? 0] ?? "utf-8";
    return JSON.parse(new TextDecoder(encoding).decode(bytes));
  } catch (error) {
    throw new PlanError("damaged", `${(error as Error).message}.`);
  }
}

function isWhole(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0;
}

function expect(isRight: boolean, field: string): asserts isRight {
  if (!isRight) throw new PlanError("damaged", `${field} is missing, unknown or not valid.`);
}
