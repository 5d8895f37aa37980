//! The member's calculator: scenarios → strategies → percentiles. docs/method.md defines the model.
//!
//! ```
//! use pensionscope::projection::{MemberInput, ProjectionInput, project};
//!
//! let input = ProjectionInput::new(MemberInput::new(35, 67, 90_000.0, 75_000.0, 0.12));
//! let projection = project(&input)?;
//! let balanced = projection.strategy("balanced").unwrap();
//! assert!((balanced.replacement_rate.p50 - 0.326).abs() < 0.005);
//! # Ok::<(), pensionscope::InputError>(())
//! ```
//!
//! A [`Calculator`] keeps its scenarios between calls, reports progress, and solves goals.
//!
//! Inside this module, amounts are in today's prices and in units of today's salary.

mod account;
mod changes;
mod goal;
mod holdings;
mod input;
mod outlook;
mod plan;
mod result;
mod rule;
mod scenarios;
mod strategy;
mod summary;

pub use crate::market::planning::Assumptions;
pub use crate::pension::member::{CareerPeriod, Index, MemberInput};
pub use crate::pension::payout::{LifeAnnuity, MortalityTable, Payout};
pub use changes::{Change, ChangeKind, Changes};
pub use goal::{Adjust, Goal, GoalStatus, GoalTarget};
pub use input::{ProjectionInput, Simulation};
pub use result::*;
pub use strategy::{CustomStrategy, GlidePoint, StrategySettings};

use crate::{InputError, Progress};
use plan::{Course, Plan};
use scenarios::ScenarioStore;

/// Rises whenever the same input would give different figures.
pub const MODEL_VERSION: u32 = 1;

/// Projects every strategy on the same scenarios.
pub fn project(input: &ProjectionInput) -> Result<Projection, InputError> {
    Calculator::default().project(input, &mut |_| {})
}

/// Refuses what [`project`] would, without simulating.
pub fn check(input: &ProjectionInput) -> Result<(), InputError> {
    Plan::new(input, None).map(drop)
}

/// Two groups of strategies that share little work beyond the scenarios.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Half {
    /// The fixed mixes, the glide paths and the collective plan.
    Mixes,
    /// Those that hold the matching asset, and so need its price every year.
    Matched,
}

/// Keeps the latest scenarios, so that a changed member is quick to project. A result never
/// depends on what was kept.
#[derive(Default)]
pub struct Calculator {
    scenarios: ScenarioStore,
}

impl Calculator {
    pub fn project(
        &mut self,
        input: &ProjectionInput,
        progress: Progress,
    ) -> Result<Projection, InputError> {
        self.run(input, Plan::new(input, None)?, progress)
    }

    /// About half the work of [`Self::project`], with the same figures, so that two threads can share it.
    pub fn project_half(
        &mut self,
        input: &ProjectionInput,
        half: Half,
        progress: Progress,
    ) -> Result<HalfProjection, InputError> {
        let mut plan = Plan::new(input, None)?;
        let belongs = |course: &Course| course.holds_matching == (half == Half::Matched);
        let places = (0..plan.courses.len()).filter(|&i| belongs(&plan.courses[i])).collect();
        plan.courses.retain(belongs);
        Ok(HalfProjection { projection: self.run(input, plan, progress)?, places })
    }

    fn run(
        &mut self,
        input: &ProjectionInput,
        plan: Plan,
        progress: Progress,
    ) -> Result<Projection, InputError> {
        Ok(Projection {
            model_version: MODEL_VERSION,
            input: input.clone(),
            strategies: summary::project(&plan, &mut self.scenarios, progress)?,
            unavailable: plan.unavailable,
            compound_equity_return: input.market.compound_equity_return(),
            annuity_factor: plan.outlook.annuity_factor(0),
            expected_payments: plan.outlook.expected_payments,
        })
    }
}

/// Whether a small projection gives its known answer. Some browsers get SIMD wrong.
pub fn self_check() -> bool {
    const KNOWN_ANSWER: f64 = 5_139_903.366_245_111;
    let mut input = ProjectionInput::new(MemberInput::new(57, 60, 50_000.0, 400_000.0, 0.1));
    input.simulation.paths = 30;
    project(&input).is_ok_and(|projection| {
        let figures = projection.strategies.iter().flat_map(|strategy| {
            [strategy.income.p5, strategy.path[2].balance.p75, strategy.chance_of_target]
        });
        (figures.sum::<f64>() / KNOWN_ANSWER - 1.0).abs() < 1e-9
    })
}
