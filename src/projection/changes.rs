//! What three small changes are each worth, on the same scenarios.

use super::plan::Plan;
use super::{Calculator, Percentiles, ProjectionInput, StrategyResult, summary};
use crate::{InputError, Progress};
use serde::Serialize;
use tsify::Tsify;

const MORE_CONTRIBUTIONS: f64 = 0.01;
const LESS_FEES: f64 = 0.005;

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct Changes {
    /// A change that this member cannot make, such as a cut in fees that are zero, is left out.
    pub changes: Vec<Change>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum ChangeKind {
    ContributionRate,
    RetirementAge,
    FeeRate,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Change {
    pub adjust: ChangeKind,
    pub from: f64,
    pub to: f64,
    /// The rise in each percentile of the yearly income.
    pub income_gain: Percentiles,
    pub replacement_rate_gain: Percentiles,
    /// The chance of the target after the change.
    pub chance_of_target: f64,
}

impl Calculator {
    /// One more point of contributions, one more year of work, and half a point less in fees.
    pub fn compare_changes(
        &mut self,
        input: &ProjectionInput,
        strategy: &str,
        progress: Progress,
    ) -> Result<Changes, InputError> {
        let before = self.project_one(input, strategy, &mut |done| progress(done / 4.0))?;
        let mut changes = Vec::new();
        let kinds = [ChangeKind::ContributionRate, ChangeKind::RetirementAge, ChangeKind::FeeRate];
        for (run, adjust) in (1..).zip(kinds) {
            let mut changed = input.clone();
            let (from, to) = apply(&mut changed, adjust, strategy);
            if from == to {
                continue;
            }
            let progress = &mut |done| progress((f64::from(run) + done) / 4.0);
            let Ok(after) = self.project_one(&changed, strategy, progress) else { continue };
            changes.push(Change {
                adjust,
                from,
                to,
                income_gain: gain(before.income, after.income),
                replacement_rate_gain: gain(before.replacement_rate, after.replacement_rate),
                chance_of_target: after.chance_of_target,
            });
        }
        Ok(Changes { changes })
    }

    fn project_one(
        &mut self,
        input: &ProjectionInput,
        id: &str,
        progress: Progress,
    ) -> Result<StrategyResult, InputError> {
        let plan = Plan::new(input, Some((id, "strategy")))?;
        match plan.unaffordable() {
            Some(error) => Err(error),
            None => Ok(summary::project(&plan, &mut self.scenarios, progress)?.remove(0)),
        }
    }
}

/// Makes the change, and gives the value before and after it.
fn apply(input: &mut ProjectionInput, kind: ChangeKind, strategy: &str) -> (f64, f64) {
    let member = &mut input.member;
    let (rate, step) = match kind {
        ChangeKind::RetirementAge => {
            member.retirement_age += 1;
            return (f64::from(member.retirement_age - 1), member.retirement_age.into());
        }
        ChangeKind::ContributionRate => (&mut member.contribution_rate, MORE_CONTRIBUTIONS),
        ChangeKind::FeeRate => {
            let custom = input.custom_strategies.iter_mut().find(|custom| custom.id == strategy);
            (
                custom.and_then(|custom| custom.fee_rate.as_mut()).unwrap_or(&mut member.fee_rate),
                -LESS_FEES,
            )
        }
    };
    let from = *rate;
    // Rounded, so that 0.12 and a point make 0.13 as it would be typed.
    *rate = ((from + step).max(0.0) * 1e12).round() / 1e12;
    (from, *rate)
}

fn gain(before: Percentiles, after: Percentiles) -> Percentiles {
    let (before, after) = (before.to_array(), after.to_array());
    Percentiles::from_array(std::array::from_fn(|i| after[i] - before[i]))
}
