//! The gap in inflation that usually comes with a scenario's interest rate and price level.
//!
//! A table adds up the effects of its axes. Where two axes move together, what they do in combination
//! would be missed on most paths, and in the same direction. So each node has its usual inflation, and
//! inflation's own axis measures only the rest.

use crate::market::brennan_xia::{Dynamics, INFLATION, RATE};
use crate::numeric::decay::duration;
use crate::numeric::lanes::{Lanes, Real, lane};

/// The regression of the gap in inflation on the rate's gap and the log of money's worth.
#[derive(PartialEq)]
pub struct UsualInflation {
    per_rate: f32,
    per_log_money: f32,
    central_log_money: f32,
    /// The standard deviation of the rest.
    pub deviation: f64,
}

/// What 1 of today's money will be worth, some time after the day of retirement.
pub struct Money {
    pub central: f64,
    /// The variance of its log, apart from what that day's gap in inflation adds.
    pub variance: f64,
    /// How far that gap lowers its log.
    pub inflation_duration: f64,
}

impl UsualInflation {
    /// For the gaps that have opened in `years`.
    pub fn new(dynamics: &Dynamics, years: f64, money: Option<Money>) -> Self {
        const TINY: f64 = 1e-14;
        let (on_rate, on_inflation) = (dynamics.rate_reversion, dynamics.inflation_reversion);
        let shocks = |a: usize, b: usize| {
            dynamics.volatility[a] * dynamics.volatility[b] * dynamics.correlation.matrix()[(a, b)]
        };
        // Each name is a covariance: of the rate's gap, inflation's, the log price level or log money.
        let rate = shocks(RATE, RATE) * duration(2.0 * on_rate, years) + TINY;
        let inflation = shocks(INFLATION, INFLATION) * duration(2.0 * on_inflation, years);
        let rate_inflation = shocks(RATE, INFLATION) * duration(on_rate + on_inflation, years);
        let prices_inflation =
            shocks(INFLATION, INFLATION) * duration(on_inflation, years).powi(2) / 2.0;
        let prices_rate =
            (shocks(RATE, INFLATION) * duration(on_rate, years) - rate_inflation) / on_inflation;
        let (central, [money, money_inflation, money_rate]) =
            money.map_or((1.0, [1.0, 0.0, 0.0]), |it| {
                let later = it.inflation_duration;
                let variance =
                    it.variance + later * (2.0 * prices_inflation + later * inflation) + TINY;
                (
                    it.central,
                    [
                        variance,
                        -prices_inflation - later * inflation,
                        -prices_rate - later * rate_inflation,
                    ],
                )
            });
        let determinant = rate * money - money_rate * money_rate;
        let per_rate = (rate_inflation * money - money_inflation * money_rate) / determinant;
        let per_log_money = (money_inflation * rate - rate_inflation * money_rate) / determinant;
        let rest = inflation - per_rate * rate_inflation - per_log_money * money_inflation;
        Self {
            per_rate: per_rate as f32,
            per_log_money: per_log_money as f32,
            central_log_money: lane(rough_log(Lanes::of(central)), 0) as f32,
            deviation: rest.max(0.0).sqrt(),
        }
    }

    #[inline(always)]
    pub fn at(&self, rate_gap: Lanes, money: Lanes) -> Lanes {
        let log_money = rough_log(money) - Lanes::splat(self.central_log_money);
        Lanes::splat(self.per_rate) * rate_gap + Lanes::splat(self.per_log_money) * log_money
    }
}

/// The log to within 0.06, plus a constant. That will do, since nodes and paths use the same one.
#[inline(always)]
fn rough_log(amounts: Lanes) -> Lanes {
    let bits = bytemuck::cast::<_, wide::i32x4>(amounts).round_float();
    bits * Lanes::of(std::f64::consts::LN_2 / f64::from(1 << 23))
}
