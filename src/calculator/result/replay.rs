//! The plan from each starting year of a history.

use super::Sources;
use crate::calculator::History;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Clone, Debug, Default, PartialEq, Deserialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[non_exhaustive]
pub struct ReplayRequest {
    #[tsify(type = "StrategyId")]
    pub strategy: String,
    #[serde(default)]
    #[tsify(type = "\"us\" | HistorySeries")]
    pub history: History,
    /// A starting year, whose retirement is then given year by year.
    #[serde(default)]
    pub detail: Option<i32>,
    /// Replays the retirement alone, from this balance on its first day.
    #[serde(default)]
    pub from_balance: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Replay {
    /// None, if the history is shorter than `yearsNeeded`.
    pub starts: Vec<ReplayStart>,
    pub years_needed: usize,
    /// The history's.
    pub first_year: i32,
    pub last_year: i32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub detail: Option<Vec<ReplayYear>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ReplayStart {
    /// The first year that is replayed.
    pub year: i32,
    pub balance_at_retirement: f64,
    pub lowest_income: f64,
    pub lowest_net_income: f64,
    /// The member's age at the first shortfall.
    #[tsify(type = "number | null")]
    pub shortfall_age: Option<u32>,
    pub final_balance: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ReplayYear {
    pub year: i32,
    pub age: u32,
    /// At the start of the year.
    pub balance: f64,
    pub income: f64,
    pub net_income: f64,
    pub sources: Sources,
    /// The portfolio's, before fees.
    pub real_return: f64,
    pub shortfall: bool,
}

impl ReplayRequest {
    /// On the history of the United States.
    pub fn new(strategy: &str) -> Self {
        Self { strategy: strategy.into(), ..Self::default() }
    }
}
