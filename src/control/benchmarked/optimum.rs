//! One plan's optimal wealth and weights, from today to retirement.

use super::assets::{Allocation, Assets};
use super::mixture::Mismatch;
use super::outcome::Outcome;
use super::payoff::Payoff;
use super::preference::{Family, Preference};
use crate::InputError;
use crate::input::between;
use crate::market::kernel::{Kernel, Normal, RateClaim};
use crate::numeric::normal::cumulative;
use libm::exp;

/// The largest c₂ / α². The weights hold its exponential, squared, and an f64 ends at e^709.
const MAX_LOG_SCALE: f64 = 300.0;
/// Where risk earns nothing, C_T is certain. A spread that no result shows keeps its law regular.
const MIN_C2: f64 = 1e-24;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plan {
    pub preference: Preference,
    /// If not, the plan aims at the fixed real sum that has the benchmark's price today. That is
    /// n = 0 in the paper's formulas, with an m that keeps φ, w₀, β and K on the scale of a ratio.
    pub uses_benchmark: bool,
    /// K, as a share of what the plan aims at.
    pub lower_bound: Option<f64>,
}

/// The solution of (22). Its funding ratios are measured against what the plan aims at; only
/// [`Optimum::outcome`] is always measured against the benchmark.
#[derive(Clone, Debug)]
pub struct Optimum<'a> {
    kernel: &'a Kernel,
    benchmark: RateClaim,
    aim: RateClaim,
    payoff: Payoff,
    funded: f64,
    /// y_0.
    start: f64,
    /// c₂(0, T).
    c2: f64,
}

impl<'a> Optimum<'a> {
    /// φ, checked.
    pub fn check_funded(funded: f64) -> Result<f64, InputError> {
        between("funded", funded, 0.001, 10.0)
    }

    pub fn new(
        kernel: &'a Kernel,
        benchmark: RateClaim,
        funded: f64,
        plan: Plan,
    ) -> Result<Self, InputError> {
        Self::check_funded(funded)?;
        if let Some(bound) = plan.lower_bound
            && between("lowerBound", bound, -10.0, 10.0)? >= funded
        {
            let reason = format!("cannot be afforded: it must be below the funding of {funded}");
            let error = InputError::new("lowerBound", reason).with_code("unaffordable");
            return Err(error.with_limits(None, Some(funded)));
        }
        let aim = if plan.uses_benchmark { benchmark } else { kernel.forward(&benchmark) };
        let c2 = kernel.c2(&aim, 0.0).max(MIN_C2);
        let least_alpha = (100.0 * (c2 / MAX_LOG_SCALE).sqrt()).ceil() / 100.0;
        if matches!(plan.preference.0, Family::Sahara { alpha, .. } if alpha < least_alpha) {
            let reason = format!(
                "must be at least {least_alpha} in this market, or the weights are too large to hold"
            );
            let error = InputError::new("preference.sahara.alpha", reason).with_code("tooBold");
            return Err(error.with_limits(Some(least_alpha), None));
        }
        let payoff = Payoff::new(plan.preference, plan.lower_bound);
        Ok(Self { kernel, benchmark, aim, payoff, funded, start: payoff.index_for(funded, c2), c2 })
    }

    /// C_t of (31), where ln M_t = `log_kernel` and r_t = `rate`.
    pub fn funding(&self, time: f64, log_kernel: f64, rate: f64) -> f64 {
        let c2 = self.kernel.c2(&self.aim, time);
        let growth = log_kernel + self.kernel.log_price(&self.aim, time, rate)
            - self.kernel.log_price_today(&self.aim);
        let index = self.start + (self.c2 - c2 - growth) / self.payoff.preference.aversion();
        self.payoff.funding(index, c2)
    }

    /// X_t / Π_t of (30) and (43). At T it is the terminal wealth, (24) or (29).
    pub fn real_wealth(&self, time: f64, log_kernel: f64, rate: f64) -> f64 {
        self.funding(time, log_kernel, rate) * exp(self.kernel.log_price(&self.aim, time, rate))
    }

    /// The quantile of C_t, seen from today, that goes with the normal score `z`.
    pub fn funding_quantile(&self, time: f64, z: f64) -> f64 {
        if time == 0.0 {
            return self.funded;
        }
        let c2 = self.kernel.c2(&self.aim, time);
        self.payoff.funding(self.index_law(c2).at(z), c2)
    }

    /// The weights where C_t = `funding`. None at a funding of 0, of which nothing is a share, or
    /// at one that the plan never has.
    pub fn allocation(&self, assets: &Assets, time: f64, funding: f64) -> Option<Allocation> {
        (funding != 0.0 && self.payoff.least_index(funding).is_finite()).then(|| {
            let tolerance = self.payoff.risk_tolerance(funding, self.kernel.c2(&self.aim, time));
            assets.allocate(tolerance / funding, self.kernel.rate_duration(&self.aim, time))
        })
    }

    /// What the put that enforces the bound costs, as a share of the benchmark's value today. The
    /// rest of the funding buys the unbounded optimum that the put is written on.
    pub fn bound_price(&self) -> f64 {
        if !self.payoff.is_bounded() {
            return 0.0;
        }
        (self.funded - self.payoff.unbounded_funding(self.start, self.c2)).max(0.0)
    }

    /// The chance of ending on the bound.
    pub fn chance_at_bound(&self) -> f64 {
        let index = self.index_law(0.0);
        cumulative((self.payoff.kink - index.mean) / index.deviation)
    }

    /// The law of C_T = X_T / (Π_T L_T).
    pub fn outcome(&self) -> Outcome {
        let (due, n) = (self.benchmark.due, self.benchmark.n - self.aim.n);
        let rate = self.kernel.rate_at(due);
        let mismatch = Mismatch {
            law: Normal {
                mean: self.aim.m - self.benchmark.m + n * rate.mean,
                deviation: n * rate.deviation,
            },
            covariance: -n * self.kernel.rate_covariance(due) / self.payoff.preference.aversion(),
        };
        Outcome::new(self.payoff, self.index_law(0.0), mismatch)
    }

    /// The real-world law of the index, at the time when `c2` is left.
    fn index_law(&self, c2: f64) -> Normal {
        let spent = (self.c2 - c2).max(0.0);
        Normal {
            mean: self.start + 2.0 * spent / self.payoff.preference.aversion(),
            deviation: self.payoff.spread(spent),
        }
    }
}
