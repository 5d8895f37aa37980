// A user's strict program, written from the manual.
import {
  compareClaims,
  type Frequency,
  type Goal,
  InputError,
  illustrate,
  type Moments,
  type Percentiles,
  type Projection,
  type ProjectionInput,
  project,
  type RunOptions,
  readTable,
  type StrategyId,
  type StrategyResult,
  solveGoal,
  solveTargetBenefit,
  solveTargetDc,
  studyGuarantee,
  studyRecovery,
  type Table,
} from "pensionscope";

const input: ProjectionInput = {
  member: { age: 35, retirementAge: 67, salary: 9e4, balance: 0, contributionRate: 0.12 },
  market: { inflation: 0.02 },
  payout: { toAge: 90 },
  deflator: "prices",
  simulation: { seed: 2 },
};
const options: RunOptions = { signal: AbortSignal.timeout(1000), onProgress: (done) => done * 100 };
const projection: Projection = await project(input, options);
const results: StrategyResult[] = projection.strategies;
const names: Partial<Record<StrategyId, string>> = { balanced: "Ours" };
const strategy: StrategyId = results[0].id;
const spread: Percentiles = results[0].planFunding ?? results[0].path[0].balance;
const goal: Goal = await solveGoal({
  ...projection.input,
  goal: { adjust: "retirementAge", strategy, chance: 0.6 },
});
const { claims } = await compareClaims({
  country: "de",
  member: { ...input.member, savings: { taxable: { balance: 1 } }, payRise: { rate: 0.01 } },
  costs: [{ amount: 1, fromAge: 67 }],
  payout: { order: "pensionLast" },
  strategy,
});

const market: Moments = { riskFree: 0.04, mean: [0.09, 0.03], covariance: [[1], [1]] };
const plan = await solveTargetBenefit({
  ...{ market, wage: 1, fund: 100, members: 40, contributionRate: 0.1 },
  ...{ targetBenefits: [9], targetFund: 110, benefitWeight: 0, fundWeight: 10, discount: 0.95 },
});
const account = await solveTargetDc({
  ...{ market: [market], horizon: 1, salary: 1, balance: 1 },
  ...{ contributionRate: 0.1, targetBalance: 2 },
});
const recovery = await studyRecovery({ funded: 0.8, preference: { crra: { gamma: 5 } } });
const guarantee = await studyGuarantee({ horizon: 20, riskAversion: 2 });
const { shown } = await illustrate({
  member: input.member,
  scheme: "cobs",
  settings: { return: 0.04 },
});
const table: Table = await readTable(new Uint8Array(), { frequency: "yearly", decimal: "," });

export const frequency: Frequency = table.frequency;
export const name: string | undefined = names[strategy];
export const figures: (number | null)[] = [
  ...[
    shown[0].balance,
    claims[0].netIncome.p50,
    spread.p50,
    goal.value,
    plan.today.benefit,
    ...account.today.invest,
    ...recovery.chances,
  ],
  ...[recovery.weights.firstBond, guarantee.weights.indexedBond, ...table.columns[0].values],
];
export const fieldOf = (error: unknown): string => (error instanceof InputError ? error.field : "");

// @ts-expect-error A member has a salary.
project({ member: { age: 35, retirementAge: 67, balance: 0, contributionRate: 0.1 } });
// @ts-expect-error There is no such strategy.
solveGoal({ ...input, goal: { adjust: "retirementAge", strategy: "gold", chance: 0.6 } });
