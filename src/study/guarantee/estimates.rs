//! How well the filter and the mean estimate know the true regime.

use crate::market::regime_switching::chain::{Belief, Regimes};
use crate::market::regime_switching::scenario::Scenario;
use serde::Serialize;
use tsify::Tsify;

const BINS: usize = 20;

/// Measured at the end of every year of every path.
#[derive(Clone, Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct RegimeEstimates {
    pub filter: EstimateScore,
    pub mean_estimate: EstimateScore,
    /// The filter's chances of every regime, in bins five points wide. Empty bins are left out.
    pub calibration: Vec<CalibrationBin>,
}

/// Lower is better.
#[derive(Clone, Copy, Debug, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct EstimateScore {
    /// The mean squared distance between the chances and the true regime, from 0 to 2.
    pub brier_score: f64,
    /// The root mean square error of the stock's expected return.
    pub return_error: f64,
}

#[derive(Clone, Copy, Debug, Serialize, Tsify)]
pub struct CalibrationBin {
    /// The mean chance that the filter gave.
    pub forecast: f64,
    /// How often the regime was the true one.
    pub observed: f64,
    pub count: u32,
}

#[derive(Default)]
pub(super) struct Scorer {
    forecasts: u32,
    filter: SquaredErrors,
    mean_estimate: SquaredErrors,
    bins: [Bin; BINS],
}

#[derive(Clone, Copy, Default)]
struct Bin {
    chances: f64,
    hits: u32,
    count: u32,
}

#[derive(Default)]
struct SquaredErrors {
    chances: f64,
    drift: f64,
}

impl SquaredErrors {
    fn add(&mut self, regimes: &Regimes, belief: &Belief, truth: usize) {
        self.chances += belief.iter().map(|p| p * p).sum::<f64>() - 2.0 * belief[truth] + 1.0;
        let error = regimes.expected_drift(belief) - regimes.drifts()[truth];
        self.drift += error * error;
    }

    fn score(&self, forecasts: u32) -> EstimateScore {
        let count = f64::from(forecasts);
        EstimateScore {
            brier_score: self.chances / count,
            return_error: (self.drift / count).sqrt(),
        }
    }
}

impl Scorer {
    pub fn add(&mut self, regimes: &Regimes, scenario: &Scenario, mean_estimate: &Belief) {
        let truth = scenario.regime();
        self.forecasts += 1;
        self.filter.add(regimes, &scenario.belief, truth);
        self.mean_estimate.add(regimes, mean_estimate, truth);
        for (k, &p) in scenario.belief[..regimes.drifts().len()].iter().enumerate() {
            let bin = &mut self.bins[((p * BINS as f64) as usize).min(BINS - 1)];
            bin.chances += p;
            bin.hits += u32::from(k == truth);
            bin.count += 1;
        }
    }

    pub fn finish(&self) -> RegimeEstimates {
        let calibration = self.bins.iter().filter(|bin| bin.count > 0).map(|bin| CalibrationBin {
            forecast: bin.chances / f64::from(bin.count),
            observed: f64::from(bin.hits) / f64::from(bin.count),
            count: bin.count,
        });
        RegimeEstimates {
            filter: self.filter.score(self.forecasts),
            mean_estimate: self.mean_estimate.score(self.forecasts),
            calibration: calibration.collect(),
        }
    }
}
