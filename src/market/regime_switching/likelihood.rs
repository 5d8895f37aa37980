//! The likelihood of a series of log returns under hidden regimes, with its exact gradient.
//!
//! One regime governs each period, the chain moves by e^Q between periods, and the first regime is
//! drawn from the chain's long-run law. Time is measured in periods.

use super::chain::{Belief, Transition, exponential};
use super::filter::{ReturnLaw, weigh};
use nalgebra::{DMatrix, DVector};

#[derive(Clone, Debug)]
pub struct Model {
    pub laws: Vec<ReturnLaw>,
    /// Every rate off the diagonal is above 0, so that there is one long-run law.
    pub generator: DMatrix<f64>,
}

pub struct Inference {
    pub log_likelihood: f64,
    pub long_run: Belief,
    /// Each period's regime, given the returns up to and including its own.
    pub filtered: Vec<Belief>,
    /// Each period's regime, given all of the returns.
    pub smoothed: Vec<Belief>,
    /// The derivative of the log likelihood by each entry of e^Q.
    by_transition: DMatrix<f64>,
}

/// Derivatives of the log likelihood.
pub struct Gradient {
    pub means: Vec<f64>,
    pub deviations: Vec<f64>,
    /// By each rate off the diagonal, with the diagonal following it.
    pub rates: DMatrix<f64>,
}

impl Model {
    /// The filter forwards, then the smoother backwards.
    pub fn infer(&self, series: &[f64]) -> Option<Inference> {
        let count = self.laws.len();
        let ones = DVector::from_element(count, 1.0);
        let law = self.anchored().transpose().lu().solve(&ones)?;
        let long_run: Belief = std::array::from_fn(|k| law.get(k).copied().unwrap_or(0.0));
        let transition = Transition::new(&self.generator, 1.0);

        let mut log_likelihood = 0.0;
        let mut filtered = Vec::with_capacity(series.len());
        let mut belief = long_run;
        for &log_return in series {
            log_likelihood += weigh(&mut belief, &self.laws, log_return).log_density();
            filtered.push(belief);
            belief = transition.advance(&belief);
        }

        let mut smoothed = filtered.clone();
        let mut by_transition = DMatrix::zeros(count, count);
        for t in (1..series.len()).rev() {
            let predicted = transition.advance(&filtered[t - 1]);
            let mut earlier = Belief::default();
            for k in 0..count {
                let surprise = smoothed[t][k] / predicted[k];
                for (j, row) in transition.rows().iter().enumerate() {
                    by_transition[(j, k)] += filtered[t - 1][j] * surprise;
                    earlier[j] += filtered[t - 1][j] * surprise * row[k];
                }
            }
            let total: f64 = earlier.iter().sum();
            smoothed[t - 1] = earlier.map(|p| p / total);
        }
        let inference = Inference { log_likelihood, long_run, filtered, smoothed, by_transition };
        log_likelihood.is_finite().then_some(inference)
    }

    /// The score is the smoothed mean of the score that known regimes would give.
    pub fn gradient(&self, series: &[f64], inference: &Inference) -> Option<Gradient> {
        let count = self.laws.len();
        let (mut means, mut deviations) = (vec![0.0; count], vec![0.0; count]);
        for (&log_return, belief) in series.iter().zip(&inference.smoothed) {
            for (k, law) in self.laws.iter().enumerate() {
                let z = law.z_score(log_return);
                means[k] += belief[k] * z / law.deviation;
                deviations[k] += belief[k] * (z * z - 1.0) / law.deviation;
            }
        }

        // The corner of e^[[Q′, W], [0, Q′]] carries W, a derivative by e^Q, back to Q.
        let block = DMatrix::from_fn(2 * count, 2 * count, |j, k| match (j / count, k / count) {
            (0, 1) => inference.by_transition[(j, k - count)],
            (1, 0) => 0.0,
            _ => self.generator[(k % count, j % count)],
        });
        let corner = exponential(&block);
        // The long-run law π moves by dπ′ = π′ dQ (11′ − Q)⁻¹.
        let pi = inference.long_run;
        let by_law = DVector::from_fn(count, |k, _| inference.smoothed[0][k] / pi[k]);
        let y = self.anchored().lu().solve(&by_law)?;
        let rates = DMatrix::from_fn(count, count, |j, k| {
            corner[(j, count + k)] - corner[(j, count + j)] + pi[j] * (y[k] - y[j])
        });
        Some(Gradient { means, deviations, rates })
    }

    /// 11′ − Q, which unlike Q has an inverse. The long-run law solves π′(11′ − Q) = 1′.
    fn anchored(&self) -> DMatrix<f64> {
        self.generator.map(|rate| 1.0 - rate)
    }
}
