//! How well the benchmark L_T stands in for the annuity a_T: Figures 1–2 and Tables 2–3.

use super::{curve, setting::Setting};
use crate::numeric::{normal::density, roots::newton};
use libm::log;
use serde::Serialize;
use tsify::Tsify;

/// The deviations of r_T that the curves cover on each side.
const REACH: f64 = 3.5;

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct RecoveryBenchmarkFit {
    /// Of r_T, the real rate at retirement.
    pub rate_mean: f64,
    pub rate_deviation: f64,
    /// Whole percents, which cover the likely values of r_T and those of the paper's tables.
    pub rates: Vec<f64>,
    /// a_T at each rate.
    pub annuity: Vec<Option<f64>>,
    /// L_T at each rate.
    pub benchmark: Vec<Option<f64>>,
    /// a_T − L_T at each rate.
    pub gap: Vec<Option<f64>>,
    /// The prices at which the densities are given. There are none if the rate is certain.
    pub prices: Vec<f64>,
    pub annuity_density: Vec<Option<f64>>,
    pub benchmark_density: Vec<Option<f64>>,
}

impl RecoveryBenchmarkFit {
    pub(super) fn new(Setting { kernel, annuity, benchmark, .. }: &Setting) -> Self {
        let law = kernel.rate_at(benchmark.due);
        let lowest = (100.0 * law.at(-REACH)).floor().min(-10.0) as i32;
        let highest = (100.0 * law.at(REACH)).ceil().max(15.0) as i32;
        let rates: Vec<_> = (lowest..=highest).map(|percent| f64::from(percent) / 100.0).collect();

        let mut prices: Vec<_> = (-35..=35)
            .map(|step| benchmark.payoff(law.at(-REACH * f64::from(step) / 35.0)))
            .filter(|price| price.is_normal() && law.deviation > 1e-9)
            .collect();
        prices.dedup();
        let rate_density = |rate: f64| density((rate - law.mean) / law.deviation) / law.deviation;
        let benchmark_rate = |price| (benchmark.m - log(price)) / benchmark.n;
        let annuity_density = |price: f64| {
            let excess = |rate| {
                let (value, slope) = annuity.price_and_slope(rate);
                (log(price / value), -slope / value)
            };
            let rate = newton(excess, (law.at(-40.0), law.at(40.0)), benchmark_rate(price), 1e-12);
            Some(rate_density(rate) / -annuity.price_and_slope(rate).1)
        };
        Self {
            rate_mean: law.mean,
            rate_deviation: law.deviation,
            annuity: curve(&rates, |rate| Some(annuity.price(rate))),
            benchmark: curve(&rates, |rate| Some(benchmark.payoff(rate))),
            gap: curve(&rates, |rate| Some(annuity.price(rate) - benchmark.payoff(rate))),
            annuity_density: curve(&prices, annuity_density),
            benchmark_density: curve(&prices, |price| {
                Some(rate_density(benchmark_rate(price)) / (benchmark.n * price))
            }),
            rates,
            prices,
        }
    }
}
