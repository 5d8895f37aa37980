//! What the two functions of this study are given.

use super::market::RecoveryMarket;
use crate::InputError;
use crate::control::benchmarked::{BondChoice, Plan, Preference};
use crate::input::{above, between};
use serde::Deserialize;
use tsify::Tsify;

/// One plan. What is left out takes the paper's value.
#[derive(Clone, Debug, PartialEq, Deserialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct RecoveryInput {
    #[serde(default)]
    pub market: RecoveryMarket,
    /// T, the years to retirement: 40.
    #[serde(default = "horizon")]
    pub horizon: u32,
    /// τ, the yearly payments after it: 20.
    #[serde(default = "payout_years")]
    pub payout_years: u32,
    /// φ: today's wealth over today's price of the benchmark.
    pub funded: f64,
    pub preference: RecoveryPreference,
    /// True unless given. If false, the plan aims at the fixed real sum that has the benchmark's
    /// price today. Its final ratio is still measured against the benchmark.
    #[serde(default = "yes")]
    pub use_benchmark: bool,
    /// The least that the plan may end with, as a share of what it aims at. Below `funded`.
    #[serde(default)]
    pub lower_bound: Option<f64>,
    #[serde(default)]
    pub assets: RecoveryAssets,
    /// The ratios whose chances are wanted: 1, 0.9, 0.8 and 0.6.
    #[serde(default = "levels")]
    pub levels: Vec<f64>,
    /// The probabilities whose quantiles are wanted: none.
    #[serde(default)]
    pub probabilities: Vec<f64>,
    /// When, and at what funding, the weights are wanted: today, at `funded`.
    #[serde(default)]
    pub weights_at: RecoveryState,
}

/// Several plans in one market. The fields that [`RecoveryInput`] also has mean the same.
#[derive(Clone, Debug, PartialEq, Deserialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct RecoveryComparisonInput {
    #[serde(default)]
    pub market: RecoveryMarket,
    #[serde(default = "horizon")]
    pub horizon: u32,
    #[serde(default = "payout_years")]
    pub payout_years: u32,
    pub funded: f64,
    pub plans: Vec<RecoveryPlan>,
    #[serde(default)]
    pub assets: RecoveryAssets,
    #[serde(default = "levels")]
    pub levels: Vec<f64>,
    /// The year of the weights by funding ratio: half of the horizon.
    #[serde(default)]
    pub time: Option<f64>,
    /// The axis of the curves by funding ratio: from 0.3 to 2. An empty one saves their work.
    #[serde(default = "ratios")]
    pub ratios: Vec<f64>,
    /// Likewise for the curves by year: each year from today to retirement.
    #[serde(default)]
    pub years: Option<Vec<f64>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct RecoveryPlan {
    pub preference: RecoveryPreference,
    #[serde(default = "yes")]
    pub use_benchmark: bool,
    #[serde(default)]
    pub lower_bound: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum RecoveryPreference {
    Crra(CrraPreference),
    Sahara(SaharaPreference),
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct CrraPreference {
    /// γ, the relative risk aversion.
    pub gamma: f64,
}

/// The absolute risk aversion at a ratio C is α / √(β² + (C − threshold)²).
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
pub struct SaharaPreference {
    pub alpha: f64,
    pub beta: f64,
    /// w₀: 1.
    #[serde(default = "threshold")]
    pub threshold: f64,
}

/// The two bonds that are held beside the stock and cash. The first is nominal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Tsify)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct RecoveryAssets {
    /// "nominal" unless given.
    pub second_bond: RecoveryBondKind,
    /// In years: 5.
    pub first_maturity: Option<f64>,
    /// In years: 30 if it is nominal, and 5 if it is indexed.
    pub second_maturity: Option<f64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum RecoveryBondKind {
    #[default]
    Nominal,
    Indexed,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Tsify)]
#[serde(default, deny_unknown_fields)]
pub struct RecoveryState {
    /// Years from today.
    pub time: f64,
    /// C_t: wealth over the price, at that time, of what the plan aims at.
    pub funded: Option<f64>,
}

fn horizon() -> u32 {
    40
}

fn payout_years() -> u32 {
    20
}

fn threshold() -> f64 {
    1.0
}

fn levels() -> Vec<f64> {
    vec![1.0, 0.9, 0.8, 0.6]
}

fn ratios() -> Vec<f64> {
    (12..=80).map(|step| f64::from(step) / 40.0).collect()
}

fn yes() -> bool {
    true
}

impl RecoveryPlan {
    pub(super) fn check(&self) -> Result<Plan, InputError> {
        let preference = match self.preference {
            RecoveryPreference::Crra(CrraPreference { gamma }) => Preference::crra(gamma),
            RecoveryPreference::Sahara(SaharaPreference { alpha, beta, threshold }) => {
                Preference::sahara(alpha, beta, threshold)
            }
        };
        Ok(Plan {
            preference: preference.map_err(|error| error.within("preference"))?,
            uses_benchmark: self.use_benchmark,
            lower_bound: self.lower_bound,
        })
    }
}

impl RecoveryAssets {
    pub(super) fn check(&self) -> Result<BondChoice, InputError> {
        let is_second_indexed = self.second_bond == RecoveryBondKind::Indexed;
        let second = self.second_maturity.unwrap_or(if is_second_indexed { 5.0 } else { 30.0 });
        Ok(BondChoice {
            first_maturity: above("firstMaturity", self.first_maturity.unwrap_or(5.0), 0.0, 100.0)?,
            second_maturity: above("secondMaturity", second, 0.0, 100.0)?,
            is_second_indexed,
        })
    }
}

pub(super) fn check_length(field: &str, length: usize, most: usize) -> Result<(), InputError> {
    if length <= most {
        return Ok(());
    }
    Err(InputError::new(field, format!("may list at most {most}, but lists {length}")))
}

pub(super) fn check_list(
    field: &str,
    values: &[f64],
    (min, max): (f64, f64),
) -> Result<(), InputError> {
    check_length(field, values.len(), 10_000)?;
    for (i, &value) in values.iter().enumerate() {
        between("", value, min, max).map_err(|error| error.within(&format!("{field}[{i}]")))?;
    }
    Ok(())
}

pub(super) fn check_levels(levels: &[f64]) -> Result<(), InputError> {
    check_list("levels", levels, (-10.0, 10.0))
}
