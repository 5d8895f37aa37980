//! The member's calculator: a household, scenarios and strategies, and the income that comes of them.
//! docs/method.md defines the model.
//!
//! ```
//! use pensionscope::calculator::{example, project, project_retirement};
//!
//! let input = example(Some("uk"))?;
//! let projection = project(&input)?;
//! let balanced = projection.strategy("balanced").unwrap();
//! assert!(balanced.net_income.unwrap().p50 < balanced.income.p50);
//!
//! let retirement = project_retirement(&input, "balanced", None)?;
//! assert_eq!(retirement.years[0].age, 68);
//! # Ok::<(), pensionscope::InputError>(())
//! ```
//!
//! A [`Calculator`] keeps its scenarios between calls, reports progress, and solves goals.
//!
//! Inside this module, amounts are in today's prices and in the household's unit of money.

mod engine;
mod example;
mod household;
mod income;
mod input;
mod measure;
mod outcome;
mod plan;
mod report;
mod result;
mod scenarios;
mod search;
mod settings;
mod strategy;
mod unions;

pub use crate::country::{Claim, CountryRules, Warning};
pub use crate::market::basis::Basis;
pub use crate::market::planning::Assumptions;
pub use crate::pension::member::{CareerPeriod, Index};
pub use crate::pension::payout::{LifeAnnuity, MortalityTable};
pub use example::example;
pub use input::*;
pub use report::{
    BetweenYear, Death, FirstYear, IncomeKind, IncomeLine, PensionStart, Replay, ReplayRequest,
    ReplayStart, ReplayYear, Retirement, RetirementYearResult, Sources, Step,
};
pub use result::*;
pub use scenarios::{History, HistorySeries};
pub use search::*;
pub use settings::*;
pub use unions::{Country, StatePension};

use crate::{InputError, Progress};
use income::{KeptTables, LevelIncome};
use plan::Plan;
use scenarios::ScenarioStore;
use strategy::CompiledStrategy;

/// Rises whenever the same input would give different figures.
pub const MODEL_VERSION: u32 = 1;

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
    report::replay(input, request)
}

/// Refuses what [`project`] would, without simulating.
pub fn check(input: &Input) -> Result<(), InputError> {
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

/// Keeps the latest scenarios, so that a changed household is quick to project. A result never
/// depends on what was kept.
#[derive(Default)]
pub struct Calculator {
    scenarios: ScenarioStore,
    tables: KeptTables,
}

impl Calculator {
    pub fn project(&mut self, input: &Input, progress: Progress) -> Result<Projection, InputError> {
        let plan = self.plan(input, None)?;
        self.project_plan(input, plan, progress)
    }

    /// About half the work of [`Self::project`], with the same figures, so that two threads can share it.
    pub fn project_half(
        &mut self,
        input: &Input,
        half: Half,
        progress: Progress,
    ) -> Result<HalfProjection, InputError> {
        let mut plan = self.plan(input, None)?;
        let belongs = |it: &CompiledStrategy| it.holds_matching == (half == Half::Matched);
        let places = (0..plan.strategies.len()).filter(|&i| belongs(&plan.strategies[i])).collect();
        plan.strategies.retain(belongs);
        Ok(HalfProjection { projection: self.project_plan(input, plan, progress)?, places })
    }

    fn project_plan(
        &mut self,
        input: &Input,
        mut plan: Plan,
        progress: Progress,
    ) -> Result<Projection, InputError> {
        engine::solve_tailored(&plan);
        let rival = plan.strategies.iter().find_map(CompiledStrategy::rival);
        plan.strategies.extend(rival);
        let mut strategies = report::project_strategies(&plan, &mut self.scenarios, progress)?;
        report::describe_tailored(&plan, &mut strategies);
        let (household, measure) = (&plan.household, &plan.measure);
        Ok(Projection {
            model_version: MODEL_VERSION,
            input: input.with_defaults(),
            strategies,
            compound_equity_return: input.assumptions().compound_equity_return(),
            annuity_factor: plan.valuations.annuity_factor,
            expected_payments: plan.valuations.expected_payments,
            take_home_pay: measure
                .take_home
                .map(|_| household.take_home_today() * household.unit.money),
            target_income: measure.target_income(household),
            rules_year: household.rules_year,
            warnings: plan.warnings(input),
            unavailable: plan.unavailable,
        })
    }

    pub fn project_retirement(
        &mut self,
        input: &Input,
        strategy: &str,
        death: Option<Death>,
        progress: Progress,
    ) -> Result<Retirement, InputError> {
        let mut plan = self.plan_for(input, strategy, "strategy")?;
        let assumed = plan.spending.and_then(|spending| spending.tabulated_return());
        plan.flexible = assumed.and_then(|rate| LevelIncome::at_return(&plan.household, rate));
        if let Some(flexible) = &mut plan.flexible {
            self.tables.share(input, &plan.household, flexible);
        }
        report::project_retirement(input, &plan, death, &mut self.scenarios, progress)
    }

    /// `only` narrows it to one strategy, given as its id and the field that holds the id.
    fn plan(&mut self, input: &Input, only: Option<(&str, &str)>) -> Result<Plan, InputError> {
        let mut plan = Plan::new(input, only)?;
        self.tables.share(input, &plan.household, &mut plan.level);
        Ok(plan)
    }

    /// The plan for one strategy, which must be one that can be followed.
    fn plan_for(&mut self, input: &Input, id: &str, field: &str) -> Result<Plan, InputError> {
        let plan = self.plan(input, Some((id, field)))?;
        plan.unaffordable().map_or(Ok(plan), Err)
    }
}

/// Whether a small projection gives its known answer. Some browsers get SIMD wrong.
pub fn self_check() -> bool {
    const KNOWN_ANSWER: f64 = 5_139_903.366_245_111;
    let mut input = Input::new(Person::new(57, 60, 50_000.0, 400_000.0, 0.1));
    input.simulation.paths = 30;
    project(&input).is_ok_and(|projection| {
        let figures = projection.strategies.iter().flat_map(|strategy| {
            [strategy.income.p5, strategy.path[2].balance.p75, strategy.chance_of_target]
        });
        (figures.sum::<f64>() / KNOWN_ANSWER - 1.0).abs() < 1e-9
    })
}
