//! The exact law of the replacement ratio C_T.

use super::mixture::{Mismatch, Mixture};
use super::payoff::Payoff;
use super::preference::Family;
use crate::market::kernel::Normal;
use crate::numeric::normal::{cumulative, density, quantile};

#[derive(Clone, Debug)]
pub struct Outcome {
    payoff: Payoff,
    index: Normal,
    /// None where C_T is the payoff of one normal variable.
    mixture: Option<Mixture>,
}

impl Outcome {
    pub(super) fn new(payoff: Payoff, index: Normal, mismatch: Mismatch) -> Self {
        let h = mismatch.law;
        // A mismatch that does not vary is 0, because the aim has the benchmark's price.
        if h.deviation < f64::EPSILON {
            return Self { payoff, index, mixture: None };
        }
        if matches!(payoff.preference.0, Family::Crra { .. }) && !payoff.is_bounded() {
            // A product of lognormals is lognormal.
            let variance = index.deviation * index.deviation
                + 2.0 * mismatch.covariance
                + h.deviation * h.deviation;
            let deviation = variance.max(0.0).sqrt().max(f64::EPSILON * h.deviation);
            let index = Normal { mean: index.mean + h.mean, deviation };
            return Self { payoff, index, mixture: None };
        }
        Self { payoff, index, mixture: Some(Mixture::new(payoff, index, mismatch)) }
    }

    /// P(C_T ≥ `level`), and the density there. The density leaves out the chance of ending
    /// exactly on a bound.
    pub fn chance_and_density(&self, level: f64) -> (f64, f64) {
        if let Some(mixture) = &self.mixture {
            return mixture.chance_and_density(level);
        }
        let index = self.payoff.least_index(level);
        let z = self.score(index);
        if density(z) == 0.0 {
            return (cumulative(-z), 0.0);
        }
        let slope = self.payoff.preference.ratio_slope(index) * self.index.deviation;
        (cumulative(-z), density(z) / slope)
    }

    /// P(C_T < 0). No mismatch changes a sign.
    pub fn chance_below_zero(&self) -> f64 {
        cumulative(self.score(self.payoff.least_index(0.0)))
    }

    /// The least c with P(C_T ≤ c) ≥ `chance`, for a chance strictly between 0 and 1.
    pub fn quantile(&self, chance: f64) -> f64 {
        match &self.mixture {
            Some(mixture) => mixture.quantile(chance),
            None => self.landmark(quantile(chance)),
        }
    }

    /// The payoff at the normal score `z`. Evenly spaced scores crowd where the density peaks.
    pub fn landmark(&self, z: f64) -> f64 {
        self.payoff.at(self.index.at(z))
    }

    fn score(&self, index: f64) -> f64 {
        (index - self.index.mean) / self.index.deviation
    }
}
