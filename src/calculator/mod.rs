//! The member's calculator: a household, scenarios and strategies, and the income that comes of them.
//! docs/method.md defines the model.
//!
//! ```
//! use pensionscope::calculator::{example, project, project_retirement};
//!
//! let input = example(Some("uk"))?;
//! let projection = project(&input)?;
//! let balanced = projection.strategy("balanced").unwrap();
//! assert!(balanced.net_income.p50 < balanced.income.p50);
//!
//! let retirement = project_retirement(&input, "balanced", None)?;
//! assert_eq!(retirement.years[0].age, 68);
//! # Ok::<(), pensionscope::InputError>(())
//! ```
//!
//! A [`Calculator`] keeps its scenarios between calls, reports progress, and solves goals.
//!
//! Inside this module, amounts are in today's prices.

mod example;
mod household;
mod input;
mod level;
mod plan;
mod report;
mod result;
mod retirement;
mod saving;
mod scenarios;
mod search;
mod strategy;
mod target;
mod working;
mod year;

pub use crate::country::{Claim, CountryRules, LocalTax, Warning};
pub use crate::market::basis::Basis;
pub use crate::market::planning::Assumptions;
pub use crate::pension::member::{CareerPeriod, Index};
pub use crate::pension::payout::{LifeAnnuity, MortalityTable};
pub use example::example;
pub use input::*;
pub use result::*;
pub use scenarios::{History, HistorySeries};
pub use search::*;

pub(crate) mod inspect;

use crate::{InputError, Progress};
use level::TableCache;
use plan::{Checked, Plan};
use report::{Coverage, Medians};
use scenarios::ScenarioStore;

/// Rises whenever the same input would give different figures.
pub const MODEL_VERSION: u32 = 2;

/// Projects every strategy on the same scenarios.
pub fn project(input: &Input) -> Result<Projection, InputError> {
    Calculator::default().project(input, &mut |_| {})
}

/// One strategy's retirement, year by year.
pub fn project_retirement(
    input: &Input,
    strategy: &str,
    death: Option<Death>,
) -> Result<Retirement, InputError> {
    Calculator::default().project_retirement(input, strategy, death, &mut |_| {})
}

/// See [`Calculator::solve_income`].
pub fn solve_income(
    input: &Input,
    strategy: &str,
    chance: f64,
) -> Result<LastingIncome, InputError> {
    Calculator::default().solve_income(input, strategy, chance, &mut |_| {})
}

/// The plan from each starting year that has room for it: the saving years, and any drawdown.
pub fn replay_history(input: &Input, request: &ReplayRequest) -> Result<Replay, InputError> {
    let checked = Checked::new(input, Some((&request.strategy, "strategy")))?;
    report::replay(input, &Plan::new(checked, false, &mut TableCache::default()), request)
}

/// Refuses what [`project`] would, without simulating.
pub fn check(input: &Input) -> Result<(), InputError> {
    Checked::new(input, None).map(drop)
}

/// Two groups of strategies that share little work beyond the scenarios.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Half {
    /// The fixed mixes, the glide paths and the collective plan.
    Mixes,
    /// Those that hold the matching asset, and so need its price every year.
    Matched,
}

/// Keeps the latest scenarios and tables, so that a changed household is quick to project. A result never
/// depends on what was kept.
#[derive(Default)]
pub struct Calculator {
    scenarios: ScenarioStore,
    tables: TableCache,
}

impl Calculator {
    pub fn project(&mut self, input: &Input, progress: Progress) -> Result<Projection, InputError> {
        let plan = Plan::new(Checked::new(input, None)?, true, &mut self.tables);
        report::project(input, &plan, &mut self.scenarios, progress)
    }

    /// About half the work of [`Self::project`], with the same figures, so that two threads can share it.
    pub fn project_half(
        &mut self,
        input: &Input,
        half: Half,
        progress: Progress,
    ) -> Result<HalfProjection, InputError> {
        let mut checked = Checked::new(input, None)?;
        let all: Vec<String> = checked.strategies.iter().map(|it| it.id.clone()).collect();
        checked.strategies.retain(|it| it.holds_matching() == (half == Half::Matched));
        let plan = Plan::new(checked, true, &mut self.tables);
        let projection = report::project(input, &plan, &mut self.scenarios, progress)?;
        let place = |result: &StrategyResult| all.iter().position(|id| *id == result.id);
        Ok(HalfProjection {
            places: projection.strategies.iter().filter_map(place).collect(),
            projection,
        })
    }

    pub fn project_retirement(
        &mut self,
        input: &Input,
        strategy: &str,
        death: Option<Death>,
        progress: Progress,
    ) -> Result<Retirement, InputError> {
        let plan = self.plan_for(input, strategy, "strategy")?;
        report::project_retirement(
            (input, &plan),
            death,
            Coverage::AllScenarios,
            &mut self.scenarios,
            progress,
        )
    }

    /// The same for the central scenario alone, which is much quicker. Every percentile is that scenario's.
    pub fn explain_retirement(
        &mut self,
        input: &Input,
        strategy: &str,
        death: Option<Death>,
        progress: Progress,
    ) -> Result<Retirement, InputError> {
        let plan = self.plan_for(input, strategy, "strategy")?;
        report::project_retirement(
            (input, &plan),
            death,
            Coverage::Central(None),
            &mut self.scenarios,
            progress,
        )
    }

    /// [`Self::project`] for one strategy and [`Self::explain_retirement`], in about half the time of both.
    pub fn answer(
        &mut self,
        input: &Input,
        strategy: &str,
        progress: Progress,
    ) -> Result<Answer, InputError> {
        let plan =
            Plan::new(Checked::new(input, Some((strategy, "strategy")))?, true, &mut self.tables);
        let projection = report::project(input, &plan, &mut self.scenarios, progress)?;
        let explain = |it: &StrategyResult| {
            let medians = Medians { net_income: it.net_income.p50, balance: it.balance.p50 };
            let coverage = Coverage::Central(Some(medians));
            report::project_retirement(
                (input, &plan),
                None,
                coverage,
                &mut self.scenarios,
                &mut |_| {},
            )
            .ok()
        };
        Ok(Answer { retirement: projection.strategies.first().and_then(explain), projection })
    }

    /// The plan for one strategy, which must be one that can be followed. `field` holds its id.
    fn plan_for(&mut self, input: &Input, id: &str, field: &str) -> Result<Plan, InputError> {
        let plan = Plan::new(Checked::new(input, Some((id, field)))?, false, &mut self.tables);
        plan.unaffordable().map_or(Ok(plan), Err)
    }
}

/// Whether a small projection gives its known answer. Some browsers get SIMD wrong.
pub fn self_check() -> bool {
    const KNOWN_ANSWER: f64 = 6_575_933.285_156_25;
    let mut input = Input::new(Person::new(57, 60, 50_000.0, 400_000.0, 0.1));
    // With tax and savings, so that the exact year and its table are checked too.
    input.flat_tax = Some(0.2);
    input.member.savings = Some(Savings {
        taxable: Some(TaxableSavings { balance: 50_000.0, contribution: 0.0, gain_share: 0.3 }),
        tax_free: None,
    });
    (input.payout.to_age, input.simulation.paths) = (Some(64), 30);
    project(&input).is_ok_and(|projection| {
        let figures = projection.strategies.iter().flat_map(|strategy| {
            [strategy.income.p5, strategy.path[2].balance.p75, strategy.chance_of_target]
        });
        (figures.sum::<f64>() / KNOWN_ANSWER - 1.0).abs() < 1e-9
    })
}
