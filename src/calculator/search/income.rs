//! The reverse question: the highest income that lasts, with a chosen chance.

use crate::calculator::household::Lives;
use crate::calculator::plan::{Plan, SpendingPlan, SpendingRule};
use crate::calculator::report::for_each_retirement;
use crate::calculator::retirement::{Lifetimes, Retiree};
use crate::calculator::scenarios::ScenarioStore;
use crate::calculator::{Calculator, Drawdown, DrawdownRule, Input};
use crate::input::above;
use crate::numeric::lanes::{LANES, Lanes};
use crate::pension::member::MAX_MONEY;
use crate::{InputError, Progress};
use serde::Serialize;
use tsify::Tsify;

/// The search ends when it has the income to within this share.
const PRECISION: f64 = 0.0005;
/// About how many incomes are tried, for the progress bar, and the most that are.
const USUAL_TRIES: f64 = 14.0;
const MAX_TRIES: u32 = 120;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct LastingIncome {
    /// A value for `payout.drawdown.income`. Null if not even the minimum, or nothing, lasts.
    #[tsify(type = "number | null")]
    pub income: Option<f64>,
    /// The share of scenarios with no shortfall, at that income or at the least.
    pub chance: f64,
}

impl Calculator {
    /// The highest starting income that the guardrails can pay in `chance` of the scenarios, if they
    /// are the input's rule, and otherwise the highest level one.
    pub fn solve_income(
        &mut self,
        input: &Input,
        strategy: &str,
        chance: f64,
        progress: Progress,
    ) -> Result<LastingIncome, InputError> {
        let mut input = input.clone();
        let drawdown = input.payout.drawdown.get_or_insert(Drawdown::new(DrawdownRule::Level));
        if drawdown.rule != DrawdownRule::Guardrails {
            drawdown.rule = DrawdownRule::Level;
        }
        let plan = &self.plan_for(&input, strategy, "strategy")?;
        let wanted = above("chance", chance, 0.0, 1.0)?;
        Lives::check_term(&input)?;
        let given = plan.spending.expect("there is a drawdown");
        let lifetimes = &Lifetimes::new(plan, None);
        let mut retiree = Retiree::tabulated(plan, lifetimes);
        let mut tries = 0;
        let mut chance_at = |money: f64| {
            tries += 1;
            progress((f64::from(tries) / USUAL_TRIES).min(0.95));
            let rule = match given.rule {
                SpendingRule::Guardrails(_) => SpendingRule::Guardrails(Some(money)),
                _ => SpendingRule::Level(Some(money)),
            };
            let mut spending = given;
            spending.rule = rule;
            chances((plan, lifetimes), &mut retiree, &spending, &mut self.scenarios)
        };
        let mut low = given.minimum.unwrap_or(0.0);
        let [mut best, _] = chance_at(low);
        if best < wanted {
            return Ok(LastingIncome { income: None, chance: best });
        }
        let mut high = None;
        let mut next = plan.target.income.max(2.0 * low).max(1.0);
        for _ in 0..MAX_TRIES {
            // Whole amounts can be typed back in as they are.
            let income = if next > 1000.0 { next.floor() } else { next }.min(MAX_MONEY);
            if income <= low
                || high.is_some_and(|high: f64| high - low <= PRECISION * high.max(1.0))
            {
                break;
            }
            match chance_at(income) {
                // Where pensions cover the minimum no income is short of it, so it must also be paid at first.
                [chance, at_first] if chance.min(at_first) >= wanted => {
                    (low, best) = (income, chance)
                }
                _ => high = Some(income),
            }
            next = high.map_or(2.0 * low, |high| 0.5 * (low + high));
        }
        Ok(LastingIncome { income: Some(low), chance: best })
    }
}

/// The shares of scenarios that have no shortfall, and that pay their first year in full.
fn chances(
    (plan, lifetimes): (&Plan, &Lifetimes),
    retiree: &mut Retiree,
    spending: &SpendingPlan,
    store: &mut ScenarioStore,
) -> [f64; 2] {
    let mut counts = [0; 2];
    for_each_retirement((plan, lifetimes), store, &mut |block, starts, _| {
        for start in starts {
            let mut failures = [start.missed, Lanes::ZERO];
            retiree.live(start, Some(spending), &mut |k, year| {
                failures = [
                    failures[0] + year.shortfall,
                    if k == 0 { year.paid_less } else { failures[1] },
                ];
            });
            let counted = block.paths.saturating_sub(start.row * LANES).min(LANES);
            for (count, failures) in counts.iter_mut().zip(failures) {
                *count += failures.to_array()[..counted].iter().filter(|&&it| it == 0.0).count();
            }
        }
    });
    counts.map(|count| count as f64 / plan.scenarios.paths as f64)
}
