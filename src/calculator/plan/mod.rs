//! A checked input, with everything that can be worked out before the scenarios are drawn.

mod checked;
mod outcome;
mod spending;
mod tailored;
mod target_pension;
mod warnings;

pub use checked::Checked;
pub use outcome::Outcome;
pub use spending::{SpendingPlan, SpendingRule};

use super::Unavailable;
use super::household::Household;
use super::level::{LevelIncome, LevelTerms, TableCache, Timeline};
use super::saving::{Saving, Typical};
use super::scenarios::ScenarioKey;
use super::strategy::{CompiledStrategy, Rule, TargetPension, Valuations};
use super::target::Target;
use super::working::WorkingYears;
use super::year::Charges;
use crate::InputError;
use crate::pension::member::Fees;
use std::sync::Arc;

pub struct Plan {
    pub household: Household,
    pub target: Target,
    pub spending: Option<SpendingPlan>,
    pub scenarios: ScenarioKey,
    pub working: WorkingYears,
    pub typical: Typical,
    pub valuations: Valuations,
    pub target_pension: TargetPension,
    pub strategies: Vec<CompiledStrategy>,
    pub unavailable: Vec<Unavailable>,
    /// One for each set of fees, the household's own first, and each strategy's place among them.
    pub levels: Vec<LevelIncome>,
    pub level_of: Vec<usize>,
}

/// What a strategy needs in order to look ahead to retirement.
#[derive(Clone, Copy)]
struct Foresight<'a> {
    household: &'a Household,
    target: &'a Target,
    working: &'a WorkingYears,
    typical: &'a Typical,
    level: &'a LevelIncome,
}

impl Plan {
    /// With `rival`, the best of a tailored strategy's funds is added as the last strategy.
    pub fn new(checked: Checked, rival: bool, cache: &mut TableCache) -> Self {
        let Checked { household, target, spending, scenarios, strategies: chosen } = checked;
        let working = WorkingYears::new(&household, &household.lives);
        let typical = Typical::new(&household, &target, &working, &household.fees());
        let timeline = Arc::new(Timeline::new(&household, &household.lives));
        let charges =
            |fees: &[Fees]| Charges::new(&household, fees, working.member_savings_share());
        let mut level = |fees: &[Fees], typical: &Typical| {
            let terms = LevelTerms::on_bonds(&household, timeline.clone(), charges(fees));
            LevelIncome::new(&household, terms, &typical.ladder, cache)
        };
        let own = level(&household.fees(), &typical);
        let valuations = Valuations::new(&household, &working, &own.terms, &typical.deposits);
        let ahead = Foresight {
            household: &household,
            target: &target,
            working: &working,
            typical: &typical,
            level: &own,
        };
        let (mut strategies, mut unavailable) = (Vec::new(), Vec::new());
        for strategy in chosen {
            match CompiledStrategy::new(strategy, (&household, &working), &valuations, &mut |it| {
                ahead.solve(it)
            }) {
                Ok(strategy) => strategies.push(strategy),
                Err(strategy) => unavailable.push(strategy),
            }
        }
        strategies.extend(strategies.iter().filter(|_| rival).find_map(CompiledStrategy::rival));
        let is_aimed =
            strategies.iter().flat_map(|it| &it.rules).any(|it| matches!(it, Rule::Optimal(_)));
        let target_pension =
            if is_aimed { ahead.target_pension(&valuations) } else { TargetPension::default() };
        let (mut levels, mut level_of) = (vec![own], Vec::new());
        for CompiledStrategy { fees, .. } in &strategies {
            let known = levels.iter().position(|it| it.terms.charges == charges(fees));
            level_of.push(known.unwrap_or(levels.len()));
            if known.is_none() {
                levels.push(level(fees, &Typical::new(&household, &target, &working, fees)));
            }
        }
        Self {
            household,
            target,
            spending,
            scenarios,
            working,
            typical,
            valuations,
            target_pension,
            strategies,
            unavailable,
            levels,
            level_of,
        }
    }

    pub fn saving(&self) -> Saving<'_> {
        let is_matched = self.strategies.iter().any(|strategy| strategy.holds_matching);
        let valuations = is_matched.then_some((&self.valuations, &self.target_pension));
        Saving::new((&self.household, &self.target, &self.working), &self.strategies, valuations)
    }

    /// The first strategy's.
    pub fn level(&self) -> &LevelIncome {
        &self.levels[self.level_of[0]]
    }

    /// The error for a caller who needs the one strategy that could not be run.
    pub fn unaffordable(&self) -> Option<InputError> {
        let most = self.unavailable.first()?.affordable_income.floor();
        let reason = format!("cannot be afforded: the most that can be is {most}");
        let error = InputError::new("strategySettings.floor.income", reason);
        Some(error.with_code("unaffordable").with_limits(None, Some(most)))
    }
}
