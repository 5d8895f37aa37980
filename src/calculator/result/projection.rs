//! What a projection gives.

use super::{Percentiles, Retirement};
use crate::calculator::{Input, Warning};
use serde::Serialize;
use tsify::Tsify;

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Projection {
    /// Rises whenever the same input would give different figures.
    pub model_version: u32,
    /// The input with every default filled in.
    pub input: Input,
    pub strategies: Vec<StrategyResult>,
    /// The strategies that were asked for, but that this member cannot follow.
    pub unavailable: Vec<Unavailable>,
    /// The rate at which equities typically compound.
    pub compound_equity_return: f64,
    /// The price on the day of retirement of a yearly income of 1, at average real interest rates.
    pub annuity_factor: f64,
    /// The number of yearly payments. For a life annuity, it is the life expectancy plus a half.
    pub expected_payments: f64,
    /// The household's, today.
    pub take_home_pay: f64,
    /// The same on each person's final salary, at today's wages. Net rates are measured against it.
    pub final_take_home_pay: f64,
    /// The age to which the member is taken to live.
    pub to_age: u32,
    /// The target as a yearly income.
    pub target_income: f64,
    /// The year of the country's rules.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rules_year: Option<u32>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[tsify(optional)]
    pub warnings: Vec<Warning>,
}

impl Projection {
    pub fn strategy(&self, id: &str) -> Option<&StrategyResult> {
        self.strategies.iter().find(|strategy| strategy.id == id)
    }
}

/// What a page shows first, for one strategy.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct Answer {
    pub projection: Projection,
    /// The central scenario's. There is none where `projectRetirement` would refuse the input.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub retirement: Option<Retirement>,
}

/// A floor that cannot be afforded.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Unavailable {
    #[tsify(type = "StrategyId")]
    pub id: String,
    /// The highest floor that can be, in today's prices.
    pub affordable_income: f64,
}

/// A projection of some of the strategies.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct HalfProjection {
    pub projection: Projection,
    /// Where each of its strategies stands in the whole projection.
    pub places: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct StrategyResult {
    #[tsify(type = "StrategyId")]
    pub id: String,
    pub replacement_rate: Percentiles,
    /// The level income with its first year's tax.
    pub income: Percentiles,
    /// The level income: yearly, from all sources, and after tax. Then that over take-home pay.
    pub net_income: Percentiles,
    pub net_replacement_rate: Percentiles,
    /// All the pots at retirement, before any lump sum.
    pub balance: Percentiles,
    pub chance_of_target: f64,
    /// One entry for each age from today to retirement.
    pub path: Vec<PathPoint>,
    pub holdings: Holdings,
    pub sampling_error: SamplingError,
    /// For "floor": the floor in today's prices.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub floor_income: Option<f64>,
    /// For "floor": the share of scenarios that end below it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub chance_below_floor: Option<f64>,
    /// For "collective": the plan's fund over its target when the member retires.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub plan_funding: Option<Percentiles>,
    /// For "tailored" and its `bestFixed`: the chance of the target, less the weight on shortfalls.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub objective: Option<f64>,
    /// For "tailored": what it holds this year. Left out for a household that retires today.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub today: Option<TailoredToday>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tailored: Option<Box<TailoredResult>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct TailoredToday {
    /// One of the settings' `funds`, or by default "equities-0" to "equities-100".
    pub fund: String,
    pub equities: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct TailoredResult {
    pub protection: f64,
    /// One entry for each working year.
    pub rule: Vec<TailoredYear>,
    /// The fund that is best by the same objective if it is held throughout. Its `id` is the fund's.
    pub best_fixed: StrategyResult,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct TailoredYear {
    /// The member's.
    pub age: u32,
    /// By rising balance, from 0.
    pub bands: Vec<TailoredBand>,
}

/// The fund to hold from one balance up to the next band's.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct TailoredBand {
    /// The household's balance at the start of the year.
    pub from: f64,
    pub fund: String,
    pub equities: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
pub struct PathPoint {
    pub age: u32,
    pub balance: Percentiles,
}

/// The average share of the balance in each asset, for each working year from today. An asset that
/// the strategy never uses is left out.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Holdings {
    pub equities: Vec<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bonds: Option<Vec<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cash: Option<Vec<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub matching: Option<Vec<f64>>,
    /// For a strategy that reacts to how far ahead or behind the member is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub by_funding: Option<HoldingsByFunding>,
}

/// The share in equities at one age, at average rates and pay.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct HoldingsByFunding {
    pub age: u32,
    /// The balance and the contributions to come, over the cost of the target, or of the floor.
    pub funding: Vec<f64>,
    pub equities: Vec<f64>,
}

/// Standard errors: about how far each figure would move with other scenarios.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SamplingError {
    pub replacement_rate: Percentiles,
    pub income: Percentiles,
    pub net_income: Percentiles,
    pub net_replacement_rate: Percentiles,
    pub balance: Percentiles,
    pub chance_of_target: f64,
}
