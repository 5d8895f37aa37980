//! Questions that take several projections, all on the same scenarios.

mod changes;
mod claims;
mod goal;
mod income;

pub use changes::{Change, ChangeKind, Changes};
pub use claims::{ClaimAges, ClaimOption, Claims};
pub use goal::{Adjust, Goal, GoalStatus, GoalTarget};
pub use income::LastingIncome;

use super::{Claim, Person, StatePension, Who};
use serde::Serialize;
use tsify::Tsify;

/// A value for one input.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Edit {
    /// Such as "partner.retirementAge".
    pub field: String,
    pub value: f64,
}

impl Edit {
    fn of(who: Who, name: &str, value: f64) -> Self {
        Self { field: format!("{}.{name}", who.field()), value }
    }
}

/// Moves a rate, and rounds it, so that 0.12 and a point make 0.13 as it would be typed.
fn moved(rate: f64, by: f64) -> f64 {
    ((rate + by).max(0.0) * 1e12).round() / 1e12
}

impl Person {
    /// Raises the contribution rate out of their own pay, and gives the edits that do so.
    fn contribute(&mut self, who: Who, rate: f64) -> Vec<Edit> {
        let own = moved(self.own_contribution_rate.unwrap_or(0.0), rate - self.contribution_rate);
        (self.contribution_rate, self.own_contribution_rate) = (rate, Some(own));
        vec![Edit::of(who, "contributionRate", rate), Edit::of(who, "ownContributionRate", own)]
    }

    fn claim_at(&mut self, who: Who, age: u32) -> Edit {
        let claim = Claim { from_age: Some(age), ..self.claim().unwrap_or_default() };
        self.state_pension = Some(StatePension::Claimed(claim));
        Edit::of(who, "statePension.fromAge", age.into())
    }
}
