// A US couple with six pots: all our scenarios for one strategy, against Owl's one plan.
import { callOwl } from "../baseline/call.mjs";
import { afresh } from "../lib/edits.mjs";
import { RETIRED_COUPLE, withSixPots } from "../lib/households.mjs";
import { time } from "../lib/measure.mjs";

const NO_RISK = {
  inflation: 0.025,
  wageGrowth: 0.025,
  cashReturn: 0.045,
  equityReturn: 0.045,
  termPremium: 0,
  equityVolatility: 0,
  rateVolatility: 0,
  inflationVolatility: 0,
  wageVolatility: 0,
};

/**
 * @param {import("../lib/measure.mjs").Bench} bench
 * @returns {Promise<import("../lib/measure.mjs").Figure[]>}
 */
export default async function measure({ api }) {
  const certain = { ...RETIRED_COUPLE, market: NO_RISK };
  const owl = callOwl(certain);
  const { strategies } = await api.project(certain);
  const gap = 100 * Math.abs(strategies[0].netIncome.p50 / owl.netIncome - 1);

  // The retired couple's level income is the same in every scenario, so savers are timed too.
  const savers = { ...withSixPots(await api.example("us")), strategies: ["balanced"] };
  const retired = await time(() => api.project(afresh(RETIRED_COUPLE)));
  const saving = await time(() => api.project(afresh(savers)));
  return [
    { name: "Owl's plan for a retired US couple with six pots", value: owl.time, unit: "ms" },
    { name: "Our income with no risk, from Owl's", value: gap, unit: "%", atMost: 1 },
    {
      name: "Our projection of them, against Owl",
      value: owl.time / retired,
      unit: "×",
      atLeast: 5,
    },
    {
      name: "The same for a couple who still save",
      value: owl.time / saving,
      unit: "×",
      atLeast: 5,
    },
  ];
}
