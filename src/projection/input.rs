//! What a projection is asked for.

use super::strategy::{CustomStrategy, StrategySettings};
use super::{Assumptions, Index, MemberInput, Payout};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct ProjectionInput {
    pub member: MemberInput,
    #[serde(default)]
    pub market: Assumptions,
    #[serde(default)]
    pub payout: Payout,
    /// What "today's money" is measured against.
    #[serde(default)]
    pub deflator: Index,
    #[serde(default)]
    pub simulation: Simulation,
    /// The strategies to project, in order. By default, every built-in one and then the custom ones.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[tsify(type = "StrategyId[]")]
    pub strategies: Option<Vec<String>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub custom_strategies: Vec<CustomStrategy>,
    #[serde(default)]
    pub strategy_settings: StrategySettings,
}

impl ProjectionInput {
    /// This member, with all else by default.
    pub fn new(member: MemberInput) -> Self {
        Self {
            member,
            market: Assumptions::default(),
            payout: Payout::default(),
            deflator: Index::default(),
            simulation: Simulation::default(),
            strategies: None,
            custom_strategies: Vec::new(),
            strategy_settings: StrategySettings::default(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(default, deny_unknown_fields)]
pub struct Simulation {
    /// The number of scenarios.
    pub paths: u32,
    pub seed: u64,
}

impl Default for Simulation {
    fn default() -> Self {
        Self { paths: 10_000, seed: 1 }
    }
}
