//! The least contribution rate or retirement age that reaches the target with a chosen chance.

use super::Edit;
use crate::calculator::engine::save;
use crate::calculator::household::check_present;
use crate::calculator::measure::count_reaching;
use crate::calculator::outcome::Appraiser;
use crate::calculator::plan::Plan;
use crate::calculator::{Calculator, Input, Person, Who};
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
#[non_exhaustive]
pub struct GoalTarget {
    pub adjust: Adjust,
    #[tsify(type = "StrategyId")]
    pub strategy: String,
    pub chance: f64,
    /// Whose contribution rate or retirement age is moved.
    #[serde(default)]
    pub of: Who,
}

impl GoalTarget {
    /// For the member.
    pub fn new(adjust: Adjust, strategy: &str, chance: f64) -> Self {
        Self { adjust, strategy: strategy.into(), chance, of: Who::Member }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Adjust {
    ContributionRate,
    RetirementAge,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Goal {
    /// "met": nothing needs to change. "unreachable": no allowed value is enough.
    pub status: GoalStatus,
    /// The least value that is enough; null unless the status is "reachable".
    pub value: Option<f64>,
    /// The chance at that value; today's if met; the best to be had if unreachable.
    pub chance: f64,
    /// The input that takes the value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub set: Option<Vec<Edit>>,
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
    /// use pensionscope::calculator::*;
    ///
    /// let input = Input::new(Person::new(35, 67, 90_000.0, 75_000.0, 0.12));
    /// let target = GoalTarget::new(Adjust::RetirementAge, "growth", 0.6);
    /// let goal = Calculator::default().solve_goal(&input, &target, &mut |_| {})?;
    /// assert_eq!(goal.status, GoalStatus::Reachable);
    /// assert!(goal.value > Some(67.0) && goal.chance >= 0.6);
    /// # Ok::<(), pensionscope::InputError>(())
    /// ```
    pub fn solve_goal(
        &mut self,
        input: &Input,
        target: &GoalTarget,
        progress: Progress,
    ) -> Result<Goal, InputError> {
        let only = Some((target.strategy.as_str(), "goal.strategy"));
        let today = self.plan_for(input, &target.strategy, "goal.strategy")?;
        let wanted = above("goal.chance", target.chance, 0.0, 1.0)?;
        check_present("goal.of", target.of, input)?;
        let person = input.partner.as_ref().filter(|_| target.of == Who::Partner);
        let person = person.unwrap_or(&input.member);
        let mut best = self.chances(&[today])[0];
        if best >= wanted {
            return Ok(Goal { status: GoalStatus::Met, value: None, chance: best, set: None });
        }
        let mut try_values = |values: &[f64]| {
            // A value that the rest of the input does not allow, such as an age past the payout's end,
            // has no chance.
            let plans =
                values.iter().map(|&value| self.plan(&adjusted(input, target, value), only));
            let plans: Vec<Plan> = plans.map_while(Result::ok).collect();
            let mut chances = self.chances(&plans);
            chances.resize(values.len(), 0.0);
            chances
        };
        let values = candidates(person, target.adjust);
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
                            return Ok(reached(target, value, chance));
                        }
                        best = best.max(chance);
                    }
                }
            }
            previous = at_end;
        }
        Ok(Goal { status: GoalStatus::Unreachable, value: None, chance: best, set: None })
    }

    /// The chance of the target under each plan's one strategy. The plans share their scenarios.
    fn chances(&mut self, plans: &[Plan]) -> Vec<f64> {
        let Some(longest) = plans.iter().max_by_key(|plan| plan.household.years) else {
            return Vec::new();
        };
        let mut reached = vec![0; plans.len()];
        self.scenarios.for_each_block(
            &longest.scenarios,
            longest.household.years,
            &mut |block, _| {
                for (plan, reached) in plans.iter().zip(&mut reached) {
                    let (saved, household) = (save(plan, block, &mut |_, _| {}), &plan.household);
                    let Some(state) = saved.strategies.first() else { continue };
                    let mut appraiser = Appraiser::new(plan);
                    let judged = |row: usize| {
                        let day = block.day(row, household.years, household.wage_years());
                        appraiser.move_to(&day, saved.pension_price[row]);
                        appraiser.outcome(state.balances_in(row)).judged
                    };
                    let incomes: Vec<Lanes> = (0..block.rows).map(judged).collect();
                    *reached += count_reaching(&flat(&incomes)[..block.paths], plan.measure.target);
                }
            },
        );
        reached.into_iter().map(|count| count as f64 / longest.scenarios.paths as f64).collect()
    }
}

fn candidates(person: &Person, adjust: Adjust) -> Vec<f64> {
    match adjust {
        Adjust::ContributionRate => (1..=STEPS / 2)
            .map(|step| f64::from(step) / f64::from(STEPS))
            .filter(|&rate| rate > person.contribution_rate)
            .collect(),
        Adjust::RetirementAge => (person.retirement_age + 1..=MAX_AGE).map(f64::from).collect(),
    }
}

fn adjusted(input: &Input, target: &GoalTarget, value: f64) -> Input {
    let mut input = input.clone();
    if let Some(person) = input.person_mut(target.of) {
        match target.adjust {
            Adjust::ContributionRate => person.contribution_rate = value,
            Adjust::RetirementAge => person.retirement_age = value as u32,
        }
    }
    input
}

fn reached(target: &GoalTarget, value: f64, chance: f64) -> Goal {
    let name = match target.adjust {
        Adjust::ContributionRate => "contributionRate",
        Adjust::RetirementAge => "retirementAge",
    };
    let set = Some(vec![Edit::of(target.of, name, value)]);
    Goal { status: GoalStatus::Reachable, value: Some(value), chance, set }
}
