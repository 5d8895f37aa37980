//! The Wonham filter of Lemma 2, for a stock that is seen every Δ years:
//!
//! ```text
//! dp = Q′p dt + diag(μ − μ̂) p dŴ₃ / σ_S
//! ```
//!
//! An Euler step of this leaves [0, 1] after a large return. So a step is split into parts that
//! each map probabilities to probabilities: half a step of the chain, Bayes' rule on the return,
//! and the other half. That converges to the same equation as Δ shrinks.

use super::chain::{Belief, Regimes, Transition};
use std::f64::consts::TAU;

/// The normal law of one period's log return in one regime.
#[derive(Clone, Copy, Debug)]
pub struct ReturnLaw {
    pub mean: f64,
    pub deviation: f64,
    log_peak: f64,
}

impl ReturnLaw {
    pub fn new(mean: f64, deviation: f64) -> Self {
        Self { mean, deviation, log_peak: -libm::log(deviation * TAU.sqrt()) }
    }

    #[inline]
    pub fn z_score(&self, log_return: f64) -> f64 {
        (log_return - self.mean) / self.deviation
    }

    #[inline]
    pub fn log_density(&self, log_return: f64) -> f64 {
        let z = self.z_score(log_return);
        self.log_peak - 0.5 * z * z
    }
}

/// The density that a return had before it was seen, as `scale` × e^`exponent`.
pub struct Evidence {
    scale: f64,
    exponent: f64,
}

impl Evidence {
    pub fn log_density(&self) -> f64 {
        self.exponent + libm::log(self.scale)
    }
}

/// Bayes' rule. Densities are taken relative to the likeliest regime that is possible at all, so
/// that no return, however extreme, makes every one of them underflow.
#[inline]
pub fn weigh(belief: &mut Belief, laws: &[ReturnLaw], log_return: f64) -> Evidence {
    let mut logs = Belief::default();
    let mut exponent = f64::NEG_INFINITY;
    for ((log, law), &p) in logs.iter_mut().zip(laws).zip(&*belief) {
        *log = if p > 0.0 { law.log_density(log_return) } else { f64::NEG_INFINITY };
        exponent = if *log > exponent { *log } else { exponent };
    }
    let belief = &mut belief[..laws.len()];
    for (p, log) in belief.iter_mut().zip(logs) {
        *p *= libm::exp(log - exponent);
    }
    let scale: f64 = belief.iter().sum();
    belief.iter_mut().for_each(|p| *p /= scale);
    Evidence { scale, exponent }
}

#[derive(Clone, Debug)]
pub struct Filter {
    half_step: Transition,
    laws: Vec<ReturnLaw>,
}

impl Filter {
    pub fn new(regimes: &Regimes, volatility: f64, years: f64) -> Self {
        let law = |drift: &f64| {
            let mean = (drift - 0.5 * volatility * volatility) * years;
            ReturnLaw::new(mean, volatility * years.sqrt())
        };
        Self {
            half_step: Transition::new(regimes.generator(), 0.5 * years),
            laws: regimes.drifts().iter().map(law).collect(),
        }
    }

    /// The belief at the end of a step, from that at its start and the stock's log return.
    #[inline]
    pub fn step(&self, belief: &Belief, log_return: f64) -> Belief {
        let mut middle = self.half_step.advance(belief);
        weigh(&mut middle, &self.laws, log_return);
        self.half_step.advance(&middle)
    }
}
