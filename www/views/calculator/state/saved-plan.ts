// A plan as it stands in a file or a link. Every version of this format must open for good.
import { checkInput, type ProjectionInput, type StrategyId } from "../../../api/calculator.js";
import { clip } from "../../../ui/format.js";
import { isRecord, isSame, setAt } from "../../../ui/paths.js";
import { InputError } from "../../../worker/errors.js";
import { GOAL_CHANCE, MODEL_VERSION, PERIODS, type Period, type Plan } from "./plan.js";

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
  /** The paths in `input` that someone set. The others give way to another country's example. */
  edited?: string[];
  pinned?: Plan["pinned"];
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

/** Writes out what version 2 left unsaid, such as the market and the target of a plan that named none. */
function withOldDefaults(choice: Stored): Stored {
  const { input } = choice;
  if (!isRecord(input) || !isRecord(input.member)) return choice;
  const rate = input.member.targetIncome === undefined && { targetRate: 0.4 };
  const member = { ...rate, targetBasis: "gross", ...input.member };
  // With no country, the state pension was told by its name.
  const marked = (income: unknown): unknown =>
    isRecord(income) && income.name === "State pension" ? { ...income, kind: "state" } : income;
  const incomes = !input.country && Array.isArray(input.incomes) && input.incomes.map(marked);
  return { ...choice, input: { basis: "planning", ...input, member, ...(incomes && { incomes }) } };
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

/** `filled` is `given` with its defaults. One that follows other inputs stays out of a plan, to go on following. */
export function withFixedDefaults(
  filled: ProjectionInput,
  given: ProjectionInput,
): ProjectionInput {
  return setAt(filled, "payout.toAge", given.payout?.toAge);
}

export function savePlan(plan: Plan, rulesYear?: number, edited?: string[]): SavedPlan {
  const header = { format: FORMAT, version: VERSION, modelVersion: MODEL_VERSION, rulesYear };
  const entries = Object.entries({ ...header, ...plan, edited }).filter(
    ([, it]) => it !== undefined,
  );
  return Object.fromEntries(entries) as unknown as SavedPlan;
}

interface ReadPlan extends Pick<SavedPlan, "modelVersion" | "rulesYear" | "edited"> {
  plan: Plan;
  /** Whether defaults have filled gaps in it. */
  completed: boolean;
}

export async function readPlan(saved: unknown): Promise<ReadPlan> {
  if (!isRecord(saved) || saved.format !== FORMAT) throw new PlanError("damaged");
  const { format: _, version, modelVersion, rulesYear, ...rest } = migrate(saved);
  const { pinned, goalChance = GOAL_CHANCE, period, edited, ...choice } = rest;
  expect(isWhole(modelVersion), "modelVersion");
  expect(rulesYear === undefined || isWhole(rulesYear), "rulesYear");
  expect(typeof goalChance === "number" && goalChance > 0 && goalChance <= 1, "goalChance");
  expect(period === undefined || Object.keys(PERIODS).includes(period as string), "period");
  const isPaths = Array.isArray(edited) && edited.every((path) => typeof path === "string");
  expect(edited === undefined || isPaths, "edited");
  const plan: Plan = { ...(await readChoice(choice, "")), goalChance };
  if (period) plan.period = period as Period;
  if (pinned !== undefined) plan.pinned = await readChoice(pinned, "pinned.");
  const completed = saved.version === version && !isSame(plan.input, choice.input);
  return { plan, modelVersion, rulesYear, edited: edited as string[] | undefined, completed };
}

async function readChoice(saved: unknown, prefix: string): Promise<NonNullable<Plan["pinned"]>> {
  expect(isRecord(saved), "pinned");
  const { input, strategy, currency, ...unknown } = saved;
  for (const key of Object.keys(unknown)) expect(false, prefix + clip(key));
  expect(strategy === undefined || typeof strategy === "string", `${prefix}strategy`);
  const isCode = typeof currency === "string" && /^([A-Z]{3})?$/.test(currency);
  expect(currency === undefined || isCode, `${prefix}currency`);
  try {
    const given = input as ProjectionInput;
    return { ...saved, input: withFixedDefaults(await checkInput(given), given) };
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
