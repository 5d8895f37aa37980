//! The optimal ratio max(K, g(y_T)), its value C_t before T, and the risk that replicates it.
//!
//! Without a bound these are (31), (32) and (43). The bound is the one that section 5.2 suggests:
//! the first-order condition holds wherever it does not bind, so it only cuts the payoff off.

use super::preference::{Family, Preference, half_exp, scaled_asinh, scaled_sinh};
use crate::control::risk_tolerance::{crra, sahara, sahara_scale};
use crate::numeric::{normal::cumulative, roots::newton};
use libm::{exp, log};

/// No f64 holds the chance of a normal variable being this many deviations out.
const NEVER: f64 = 40.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Payoff {
    pub preference: Preference,
    /// K, or −∞ if there is no bound that can bind.
    pub bound: f64,
    /// The index below which the bound binds.
    pub kink: f64,
}

/// Both are shares of the benchmark's value.
struct Position {
    funding: f64,
    /// C_t / α_t: what stands behind the return-seeking portfolio. It is (∂C_t / ∂y) / a.
    risk_tolerance: f64,
}

impl Payoff {
    pub fn new(preference: Preference, bound: Option<f64>) -> Self {
        let binding = bound.map(|k| (k, preference.index(k))).filter(|(_, kink)| kink.is_finite());
        let (bound, kink) = binding.unwrap_or((f64::NEG_INFINITY, f64::NEG_INFINITY));
        Self { preference, bound, kink }
    }

    pub fn is_bounded(&self) -> bool {
        self.kink.is_finite()
    }

    /// The ratio at T.
    pub fn at(&self, index: f64) -> f64 {
        self.preference.ratio(index).max(self.bound)
    }

    /// The least final index that pays `ratio` or more, or −∞ if all do.
    pub fn least_index(&self, ratio: f64) -> f64 {
        if ratio <= self.bound { f64::NEG_INFINITY } else { self.preference.index(ratio) }
    }

    /// s, the deviation of the index that is still to come.
    pub fn spread(&self, c2: f64) -> f64 {
        (2.0 * c2).sqrt() / self.preference.aversion()
    }

    /// C_t.
    pub fn funding(&self, index: f64, c2: f64) -> f64 {
        if self.may_yet_bind(c2) {
            return self.bounded(index, c2).funding;
        }
        self.unbounded_funding(index, c2).max(self.bound)
    }

    /// What g(y_T) alone is worth: (31) and (43).
    pub fn unbounded_funding(&self, index: f64, c2: f64) -> f64 {
        match self.preference.0 {
            Family::Crra { gamma } => exp(index + c2 / (gamma * gamma)),
            Family::Sahara { alpha, beta, threshold } => {
                threshold + scaled_sinh(sahara_scale(alpha, beta, c2), index)
            }
        }
    }

    /// The index at which C_t = `funding`, which is above the bound. Today it stands for v of (32).
    pub fn index_for(&self, funding: f64, c2: f64) -> f64 {
        let unbounded = match self.preference.0 {
            Family::Crra { gamma } => log(funding) - c2 / (gamma * gamma),
            Family::Sahara { alpha, beta, threshold } => {
                scaled_asinh(sahara_scale(alpha, beta, c2), funding - threshold)
            }
        };
        if !self.may_yet_bind(c2) {
            return unbounded;
        }
        let excess = |index| {
            let position = self.bounded(index, c2);
            (position.funding - funding, position.risk_tolerance * self.preference.aversion())
        };
        let s = self.spread(c2);
        let only_bound = self.kink - s * (s + NEVER);
        newton(excess, (only_bound, unbounded), unbounded, 1e-10 * s.min(1.0))
    }

    /// C_t / α_t where C_t = `funding`, which is above the bound: (27) and (33).
    pub fn risk_tolerance(&self, funding: f64, c2: f64) -> f64 {
        if self.may_yet_bind(c2) {
            return self.bounded(self.index_for(funding, c2), c2).risk_tolerance;
        }
        match self.preference.0 {
            Family::Crra { gamma } => crra(funding, gamma),
            Family::Sahara { alpha, beta, threshold } => {
                sahara(funding, threshold, sahara_scale(alpha, beta, c2), alpha)
            }
        }
    }

    fn may_yet_bind(&self, c2: f64) -> bool {
        self.is_bounded() && c2 > 0.0
    }

    /// Black and Scholes's formula, once for each exponential in g. The risk keeps the form of (27)
    /// and (33), with the threshold moved towards the bound and the scale shrunk.
    fn bounded(&self, index: f64, c2: f64) -> Position {
        let s = self.spread(c2);
        let d = (index - self.kink) / s;
        let reserve = self.bound * cumulative(-d);
        let log_rising = log(cumulative(d + s));
        match self.preference.0 {
            Family::Crra { gamma } => {
                let free = exp(index + 0.5 * s * s + log_rising);
                Position { funding: reserve + free, risk_tolerance: crra(free, gamma) }
            }
            Family::Sahara { alpha, beta, threshold } => {
                let log_falling = log(cumulative(d - s));
                let scale = sahara_scale(alpha, beta, c2);
                let gap =
                    half_exp(scale, log_rising + index) - half_exp(scale, log_falling - index);
                let shrunk = scale * exp(0.5 * (log_rising + log_falling));
                Position {
                    funding: reserve + threshold * cumulative(d) + gap,
                    risk_tolerance: sahara(gap, 0.0, shrunk, alpha),
                }
            }
        }
    }
}
