//! An input that has passed every check.

use super::SpendingPlan;
use crate::calculator::Input;
use crate::calculator::household::Household;
use crate::calculator::scenarios::ScenarioKey;
use crate::calculator::strategy::{self, Strategy};
use crate::calculator::target::Target;
use crate::input::{InputError, count, seed};

const MAX_PATHS: u32 = 1_000_000;

pub struct Checked {
    pub household: Household,
    pub target: Target,
    pub spending: Option<SpendingPlan>,
    pub scenarios: ScenarioKey,
    pub strategies: Vec<Strategy>,
}

impl Checked {
    /// `only` narrows it to one strategy, given as its id and the field that holds the id.
    pub fn new(input: &Input, only: Option<(&str, &str)>) -> Result<Self, InputError> {
        let household = Household::new(input)?;
        let target = Target::new(input, &household)?;
        let spending = input.payout.drawdown.as_ref().map(SpendingPlan::new);
        let spending = spending.transpose().map_err(|error| error.within("payout.drawdown"))?;
        let paths = count("simulation.paths", input.simulation.paths, 1, MAX_PATHS)?;
        let seed = seed("simulation.seed", input.simulation.seed)?;
        let strategies = strategy::chosen(input, &household, only)?;
        let scenarios = ScenarioKey { market: household.market.clone(), paths, seed };
        Ok(Self { household, target, spending, scenarios, strategies })
    }
}
