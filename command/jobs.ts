// What is worked out for each member: a projection, or a regulator's illustration.
import type { Projection, StrategyId } from "../www/api/calculator.js";
import type { Illustration, Scheme } from "../www/api/illustration.js";
import type { Cell } from "../www/ui/csv.js";
import { illustratedMember } from "../www/views/calculator/scheme/schemes.js";
import { chosenStrategy } from "../www/views/calculator/state/plan.js";
import type { Engine } from "../www/worker/engine.js";
import { InputError } from "../www/worker/errors.js";
import type { EngineName } from "../www/worker/protocol.js";
import { RowError } from "./errors.js";
import type { Request } from "./plan.js";

export interface Figures {
  /** By their columns' headings. */
  cells: Record<string, Cell>;
  warnings: string[];
}

export interface Job {
  module: EngineName;
  headings: string[];
  /** The member's inputs that a column or the plan must give. */
  needs: string[];
  /** Whether one of the command's own warnings bears on these figures. */
  heeds(warning: string): boolean;
  run(worker: Engine, request: Request): Promise<Figures>;
}

const SAVER = ["age", "salary", "balance", "contributionRate"];
/** These invest towards the target, so without one they have no figures. */
const TARGET_SEEKERS = ["target", "recovery", "tailored"];

export const projection: Job = {
  module: "calculator",
  headings: ["income", "netIncome", "poorNetIncome", "chanceOfTarget", "balance"],
  needs: [...SAVER, "retirementAge"],
  heeds: () => true,
  async run(worker, { strategy, settings: _, ...input }) {
    const id = (strategy ?? chosenStrategy(input.strategies ?? [], undefined)) as StrategyId;
    const { targetRate, ...member } = input.member;
    const hasTarget = member.targetIncome !== undefined || member.salary || input.partner?.salary;
    if (!hasTarget && TARGET_SEEKERS.includes(id)) {
      throw new RowError(`With no pay, the strategy "${id}" needs a target-income.`);
    }
    const result = await worker.call<Projection>("project", {
      ...input,
      member: hasTarget ? input.member : { ...member, targetIncome: 0 },
      strategies: [id],
    });
    const [figures] = result.strategies;
    if (!figures) throw new RowError(`This member cannot afford the floor of "${id}".`);
    const { income, netIncome = income, balance, chanceOfTarget } = figures;
    const warnings = (result.warnings ?? []).map(({ code, field }) =>
      field.startsWith("partner") ? `partner:${code}` : code,
    );
    return {
      cells: {
        income: income.p50,
        netIncome: netIncome.p50,
        poorNetIncome: netIncome.p5,
        chanceOfTarget: hasTarget ? chanceOfTarget : undefined,
        balance: balance.p50,
      },
      warnings: hasTarget ? warnings : ["noTarget", ...warnings],
    };
  },
};

const SCHEME_SHAPES: Record<Scheme, { rows: string[]; needs: string[] }> = {
  asic: { rows: ["estimate"], needs: SAVER },
  "as-tm1": { rows: ["estimate"], needs: projection.needs },
  cobs: { rows: ["lower", "intermediate", "higher"], needs: projection.needs },
  dol: { rows: ["single", "joint"], needs: ["age", "balance"] },
  kiwisaver: { rows: ["estimate"], needs: SAVER },
};

export function illustration(scheme: Scheme): Job {
  const { rows, needs } = SCHEME_SHAPES[scheme];
  const figures = ["Balance", "Income", "ShownBalance", "ShownIncome"];
  return {
    module: "studies",
    headings: [...rows.flatMap((row) => figures.map((figure) => row + figure)), "shownPer"],
    needs,
    heeds: (warning) =>
      warning === "noPay"
        ? needs.includes("salary")
        : warning === "pastRetirementAge" && scheme !== "dol" && scheme !== "kiwisaver",
    async run(worker, request) {
      const member = illustratedMember(request, request.strategy);
      const input = { member, scheme, settings: request.settings };
      try {
        return { cells: cellsOf(await worker.call("illustrate", input)), warnings: [] };
      } catch (error) {
        const isOutside = error instanceof InputError && error.code === "outsideScheme";
        if (isOutside) return { cells: {}, warnings: [error.code] };
        throw error;
      }
    },
  };
}

function cellsOf({ rows, shown }: Illustration): Record<string, Cell> {
  const cells: Record<string, Cell> = { shownPer: shown[0]?.per };
  for (const [kind, list] of Object.entries({ "": rows, Shown: shown })) {
    for (const { id, balance, income } of list) {
      cells[`${id}${kind}Balance`] = balance;
      cells[`${id}${kind}Income`] = income;
    }
  }
  return cells;
}
