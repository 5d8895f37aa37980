//! What a strategy came to over all paths. Money is in today's prices.

use super::plan::GuaranteeWeights;
use crate::InputError;
use crate::numeric::quantile::Percentiles;
use serde::Serialize;
use tsify::Tsify;

#[derive(Clone, Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct GuaranteeOutcome {
    /// The share of paths with V(T) < G(T).
    pub chance_of_miss: f64,
    /// The sampling error of that share.
    pub standard_error: f64,
    /// Which paths missed, counted from 1 as `simulation.samplePath` is.
    pub missed_paths: Vec<usize>,
    /// G(T) − V(T) on the paths that missed; null if none did.
    pub shortfall: Option<GuaranteeShortfall>,
    /// The same as a share of G(T); null also if there is no guarantee.
    pub shortfall_share: Option<GuaranteeShortfall>,
    /// V(T).
    pub balance: Percentiles,
    /// V(T) − G(T).
    pub surplus: Percentiles,
    /// V(T) / G(T); null if there is no guarantee.
    pub funding: Option<Percentiles>,
    /// One entry for each year from today to retirement.
    pub years: Vec<GuaranteeYear>,
}

#[derive(Clone, Copy, Debug, Serialize, Tsify)]
pub struct GuaranteeShortfall {
    pub median: f64,
    pub mean: f64,
    pub worst: f64,
}

#[derive(Clone, Copy, Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct GuaranteeYear {
    pub year: usize,
    pub balance: Percentiles,
    pub surplus: Percentiles,
    /// The share of paths with Z < 0, on which the guarantee can no longer be afforded.
    pub chance_of_deficit: f64,
    /// The share of paths with V ≤ 0, which have borrowed against contributions to come.
    pub chance_of_debt: f64,
    /// Over the other paths; null if there are none.
    pub weights: Option<GuaranteeWeightRanges>,
}

/// Each asset's percentiles are its own, so they need not sum to one.
#[derive(Clone, Copy, Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct GuaranteeWeightRanges {
    pub bond: Percentiles,
    pub indexed_bond: Percentiles,
    pub stock: Percentiles,
    pub cash: Percentiles,
}

/// One strategy on one path at one date.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub balance: f64,
    pub guarantee: f64,
    pub surplus: f64,
    pub weights: Option<GuaranteeWeights>,
}

pub(super) fn overflow() -> InputError {
    let reason = "reaches amounts too large to compute; raise the risk aversion, shorten the \
                  horizon or calm the market";
    InputError::new("simulation", reason).with_code("overflow")
}

fn finite(values: &mut dyn Iterator<Item = f64>) -> Result<Vec<f64>, InputError> {
    let values: Vec<f64> = values.collect();
    if values.iter().all(|value| value.is_finite()) { Ok(values) } else { Err(overflow()) }
}

pub(super) fn percentiles(
    values: &mut dyn Iterator<Item = f64>,
) -> Result<Percentiles, InputError> {
    Ok(Percentiles::of(&mut finite(values)?))
}

impl GuaranteeYear {
    pub(super) fn of(year: usize, readings: &[Reading]) -> Result<Self, InputError> {
        let share = |holds: fn(&&Reading) -> bool| {
            readings.iter().filter(holds).count() as f64 / readings.len() as f64
        };
        let range = |asset: fn(GuaranteeWeights) -> f64| {
            percentiles(&mut readings.iter().filter_map(|reading| reading.weights).map(asset))
        };
        let weights = if readings.iter().any(|reading| reading.weights.is_some()) {
            Some(GuaranteeWeightRanges {
                bond: range(|weights| weights.bond)?,
                indexed_bond: range(|weights| weights.indexed_bond)?,
                stock: range(|weights| weights.stock)?,
                cash: range(|weights| weights.cash)?,
            })
        } else {
            None
        };
        Ok(Self {
            year,
            balance: percentiles(&mut readings.iter().map(|reading| reading.balance))?,
            surplus: percentiles(&mut readings.iter().map(|reading| reading.surplus))?,
            chance_of_deficit: share(|reading| reading.surplus < 0.0),
            chance_of_debt: share(|reading| reading.balance <= 0.0),
            weights,
        })
    }
}

impl GuaranteeOutcome {
    /// `readings` are those of the last of the `years`.
    pub(super) fn of(years: Vec<GuaranteeYear>, readings: &[Reading]) -> Result<Self, InputError> {
        let last = years[years.len() - 1];
        let chance = last.chance_of_deficit;
        let misses = readings.iter().filter(|reading| reading.surplus < 0.0);
        let (mut shortfall_share, mut funding) = (None, None);
        if readings.iter().all(|reading| reading.guarantee > 0.0) {
            shortfall_share = shortfall(&mut misses.clone().map(|r| -r.surplus / r.guarantee))?;
            funding = Some(percentiles(&mut readings.iter().map(|r| r.balance / r.guarantee))?);
        }
        Ok(Self {
            chance_of_miss: chance,
            standard_error: (chance * (1.0 - chance) / readings.len() as f64).sqrt(),
            missed_paths: (1..=readings.len()).filter(|k| readings[k - 1].surplus < 0.0).collect(),
            shortfall: shortfall(&mut misses.map(|reading| -reading.surplus))?,
            shortfall_share,
            balance: last.balance,
            surplus: last.surplus,
            funding,
            years,
        })
    }
}

fn shortfall(
    gaps: &mut dyn Iterator<Item = f64>,
) -> Result<Option<GuaranteeShortfall>, InputError> {
    let mut gaps = finite(gaps)?;
    let count = gaps.len() as f64;
    Ok(gaps.iter().copied().reduce(f64::max).map(|worst| GuaranteeShortfall {
        mean: gaps.iter().map(|gap| gap / count).sum(),
        median: Percentiles::of(&mut gaps).p50,
        worst,
    }))
}
