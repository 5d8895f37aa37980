//! The least contribution rate or retirement age that reaches the target with a chosen chance.

use super::account::{Retirement, count_reaching, live};
use super::plan::Plan;
use super::{Calculator, ProjectionInput};
use crate::input::above;
use crate::numeric::lanes::{Lanes, flat};
use crate::{InputError, Progress};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

const MAX_AGE: u32 = 75;
/// Contribution rates are searched in steps of 1 / `STEPS`, up to a half.
const STEPS: u32 = 1000;
/// The chance of a dynamic strategy need not rise with contributions, so bisection could miss the
/// least value. The search looks at every `STRIDE`-th step, and then at all steps between two that
/// come within `NEAR` of the goal.
const STRIDE: usize = 20;
const NEAR: f64 = 0.005;
/// Candidates that share one pass over the scenarios.
const BATCH: usize = 5;

#[derive(Clone, Debug, PartialEq, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct GoalTarget {
    pub adjust: Adjust,
    #[tsify(type = "StrategyId")]
    pub strategy: String,
    pub chance: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Adjust {
    ContributionRate,
    RetirementAge,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
pub struct Goal {
    /// "met": nothing needs to change. "unreachable": no allowed value is enough.
    pub status: GoalStatus,
    /// The least value that is enough; null unless the status is "reachable".
    pub value: Option<f64>,
    /// The chance at that value; today's if met; the best to be had if unreachable.
    pub chance: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum GoalStatus {
    Met,
    Reachable,
    Unreachable,
}

impl Calculator {
    /// Searches upward from today's value, on the same scenarios: contributions to 50% in steps of
    /// 0.1%, and ages to 75.
    ///
    /// ```
    /// use pensionscope::projection::*;
    ///
    /// let input = ProjectionInput::new(MemberInput::new(35, 67, 90_000.0, 75_000.0, 0.12));
    /// let target = GoalTarget { adjust: Adjust::RetirementAge, strategy: "growth".into(), chance: 0.6 };
    /// let goal = Calculator::default().solve_goal(&input, &target, &mut |_| {})?;
    /// assert_eq!(goal.status, GoalStatus::Reachable);
    /// assert!(goal.value > Some(67.0) && goal.chance >= 0.6);
    /// # Ok::<(), pensionscope::InputError>(())
    /// ```
    pub fn solve_goal(
        &mut self,
        input: &ProjectionInput,
        target: &GoalTarget,
        progress: Progress,
    ) -> Result<Goal, InputError> {
        let only = Some((target.strategy.as_str(), "goal.strategy"));
        let today = Plan::new(input, only)?;
        let wanted = above("goal.chance", target.chance, 0.0, 1.0)?;
        if let Some(error) = today.unaffordable() {
            return Err(error);
        }
        let mut best = self.chances(&[today])[0];
        if best >= wanted {
            return Ok(Goal { status: GoalStatus::Met, value: None, chance: best });
        }
        let mut try_values = |values: &[f64]| {
            // A value that the rest of the input does not allow, such as an age past the payout's end,
            // has no chance.
            let plans =
                values.iter().map(|&value| Plan::new(&adjusted(input, target.adjust, value), only));
            let plans: Vec<Plan> = plans.map_while(Result::ok).collect();
            let mut chances = self.chances(&plans);
            chances.resize(values.len(), 0.0);
            chances
        };
        let values = candidates(input, target.adjust);
        let stride = if target.adjust == Adjust::ContributionRate { STRIDE } else { BATCH };
        let mut previous = best;
        for (i, stretch) in values.chunks(stride).enumerate() {
            progress((i * stride) as f64 / values.len() as f64);
            let at_end = try_values(&stretch[stretch.len() - 1..])[0];
            best = best.max(at_end);
            if target.adjust == Adjust::RetirementAge || previous.max(at_end) >= wanted - NEAR {
                for batch in stretch.chunks(BATCH) {
                    for (&value, chance) in batch.iter().zip(try_values(batch)) {
                        if chance >= wanted {
                            return Ok(Goal {
                                status: GoalStatus::Reachable,
                                value: Some(value),
                                chance,
                            });
                        }
                        best = best.max(chance);
                    }
                }
            }
            previous = at_end;
        }
        Ok(Goal { status: GoalStatus::Unreachable, value: None, chance: best })
    }

    /// The chance of the target under each plan's one strategy. The plans share their scenarios.
    fn chances(&mut self, plans: &[Plan]) -> Vec<f64> {
        let Some(longest) = plans.iter().max_by_key(|plan| plan.member.years()) else {
            return Vec::new();
        };
        let mut reached = vec![0; plans.len()];
        self.scenarios.for_each_block(
            &longest.scenarios,
            longest.member.years(),
            &mut |block, _| {
                for (plan, reached) in plans.iter().zip(&mut reached) {
                    let (life, accounts) = live(plan, block, &mut |_, _, _| {});
                    let Some(account) = accounts.first() else { continue };
                    let retirement = Retirement::new(plan);
                    let rate = |i: usize| {
                        let pension = retirement.pension(account.balance[i], life.pension_price[i]);
                        retirement.replacement_rate(pension, life.wage[i])
                    };
                    let rates: Vec<Lanes> = (0..block.rows()).map(rate).collect();
                    *reached +=
                        count_reaching(&flat(&rates)[..block.paths], plan.member.target_rate);
                }
            },
        );
        reached.into_iter().map(|count| count as f64 / longest.scenarios.paths as f64).collect()
    }
}

fn candidates(input: &ProjectionInput, adjust: Adjust) -> Vec<f64> {
    match adjust {
        Adjust::ContributionRate => (1..=STEPS / 2)
            .map(|step| f64::from(step) / f64::from(STEPS))
            .filter(|&rate| rate > input.member.contribution_rate)
            .collect(),
        Adjust::RetirementAge => {
            (input.member.retirement_age + 1..=MAX_AGE).map(f64::from).collect()
        }
    }
}

fn adjusted(input: &ProjectionInput, adjust: Adjust, value: f64) -> ProjectionInput {
    let mut input = input.clone();
    match adjust {
        Adjust::ContributionRate => input.member.contribution_rate = value,
        Adjust::RetirementAge => input.member.retirement_age = value as u32,
    }
    input
}
