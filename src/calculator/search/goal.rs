//! The least contribution rate or retirement age that reaches the target with a chosen chance.

use super::Edit;
use crate::calculator::household::check_present;
use crate::calculator::report::headline;
use crate::calculator::{Calculator, Input, Person, Who};
use crate::input::above;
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
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Goal {
    /// "met": nothing needs to change. "unreachable": no allowed value is enough.
    pub status: GoalStatus,
    /// The least value that is enough; null unless the status is "reachable".
    pub value: Option<f64>,
    /// The chance at that value; today's if met; the best to be had if unreachable.
    pub chance: f64,
    /// The edits that apply the value.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub set: Option<Vec<Edit>>,
    /// For a higher contribution rate: the fall in today's yearly take-home pay.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub take_home_cost: Option<f64>,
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
    /// 0.1%, out of the person's own pay, and ages to 75.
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
        let today = self.plan_for(input, &target.strategy, "goal.strategy")?;
        let wanted = above("goal.chance", target.chance, 0.0, 1.0)?;
        check_present("goal.of", target.of, input)?;
        let person = input.partner.as_ref().filter(|_| target.of == Who::Partner);
        let values = candidates(person.unwrap_or(&input.member), target.adjust);
        let without_value =
            |status, chance| Goal { status, value: None, chance, set: None, take_home_cost: None };
        let mut best = headline(&today, &mut self.scenarios, &mut |_| {})?.chance_of_target;
        if best >= wanted {
            return Ok(without_value(GoalStatus::Met, best));
        }
        // A value that the rest of the input does not allow, such as an age past the end, has no chance.
        let mut try_value = |value: f64| {
            let (input, set) = adjusted(input, target, value)?;
            let plan = self.plan_for(&input, &target.strategy, "goal.strategy").ok()?;
            let cost = today.household.take_home_today() - plan.household.take_home_today();
            Some(Goal {
                status: GoalStatus::Reachable,
                value: Some(value),
                chance: headline(&plan, &mut self.scenarios, &mut |_| {}).ok()?.chance_of_target,
                set: Some(set),
                take_home_cost: (target.adjust == Adjust::ContributionRate).then_some(cost),
            })
        };
        let stride = if target.adjust == Adjust::ContributionRate { STRIDE } else { 1 };
        let mut previous = best;
        for (i, stretch) in values.chunks(stride).enumerate() {
            progress((i * stride) as f64 / values.len() as f64);
            let (&last, before) = stretch.split_last().expect("a chunk is not empty");
            let at_end = try_value(last);
            let chance = at_end.as_ref().map_or(0.0, |goal| goal.chance);
            let before = if previous.max(chance) >= wanted - NEAR { before } else { &[] };
            for goal in before.iter().filter_map(|&value| try_value(value)).chain(at_end) {
                if goal.chance >= wanted {
                    return Ok(goal);
                }
                best = best.max(goal.chance);
            }
            previous = chance;
        }
        Ok(without_value(GoalStatus::Unreachable, best))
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

fn adjusted(input: &Input, target: &GoalTarget, value: f64) -> Option<(Input, Vec<Edit>)> {
    let mut input = input.clone();
    let person = input.person_mut(target.of)?;
    let edits = match target.adjust {
        Adjust::ContributionRate => person.contribute(target.of, value),
        Adjust::RetirementAge => {
            person.retirement_age = value as u32;
            vec![Edit::of(target.of, "retirementAge", value)]
        }
    };
    Some((input, edits))
}
