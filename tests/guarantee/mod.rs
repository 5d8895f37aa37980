//! Luo and Peng: the market, the strategy, the filter and the study.

mod filter;
mod game;
mod history;
mod inputs;
mod market;
mod reference;
mod simulation;
mod strategy;

use pensionscope::InputError;
use pensionscope::input::from_json;
use pensionscope::internals::market::regime_switching::chain::Regimes;
use pensionscope::internals::market::regime_switching::cir::Cir;
use pensionscope::internals::market::regime_switching::{Index, Market};
use pensionscope::study::guarantee::{GuaranteeSimulation, GuaranteeStudy, study_guarantee};
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

const CONTRIBUTIONS: Index = Index { growth: 0.03, rate_loading: 0.05978, volatility: 0.13 };
const LIVING_COSTS: Index = Index { growth: 0.022, rate_loading: 0.058, volatility: 0.16 };

/// Table 1.
fn paper_market() -> Market {
    Market {
        rates: Cir { drift: 0.005, reversion: 0.07339, volatility: 0.0854 },
        rate_risk_price: 0.00854,
        inflation_risk_price: 0.02,
        prices: Index { growth: 0.02, rate_loading: 0.07686, volatility: 0.16 },
        stock_volatility: 0.4,
        regimes: two_regimes([0.15, 0.07], [0.3, 0.6], 0.3),
        bond_maturity: 20.0,
        indexed_bond_maturity: 20.0,
    }
}

fn two_regimes(drifts: [f64; 2], [q1, q2]: [f64; 2], first: f64) -> Regimes {
    Regimes::new(&drifts, &[vec![0.0, q1], vec![q2, 0.0]], &[first, 1.0 - first]).unwrap()
}

fn try_study(input: Value) -> Result<GuaranteeStudy, InputError> {
    study_guarantee(from_json(&input.to_string())?, &mut |_| {})
}

fn study(input: Value) -> GuaranteeStudy {
    try_study(input).unwrap()
}

fn simulate(input: Value) -> GuaranteeSimulation {
    study(input).simulation.unwrap()
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Config::default() }
}

#[track_caller]
fn assert_close(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not {expected} ± {tolerance}");
}

/// The sample's mean is within four standard errors, and those are small enough to mean something.
#[track_caller]
fn assert_mean(sample: &[f64], expected: f64, largest_error: f64) {
    let size = sample.len() as f64;
    let mean = sample.iter().sum::<f64>() / size;
    let error = sample.iter().map(|x| (x - mean).powi(2)).sum::<f64>().sqrt() / size;
    assert!(error <= largest_error, "the standard error is {error}");
    assert_close(mean, expected, 4.0 * error);
}

/// JSON would hide these as null.
#[track_caller]
fn assert_finite(result: &impl std::fmt::Debug) {
    let text = format!("{result:?}");
    let mut words = text.split(|c: char| !c.is_alphanumeric());
    assert!(!words.any(|word| word == "NaN" || word == "inf"), "{text:.2000}");
}
