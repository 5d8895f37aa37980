use nalgebra::{DMatrix, DVector};
use pensionscope::internals::control::lq::{self, TargetBenefitSolution, TargetDcSolution};
use pensionscope::internals::market::var::{
    self, MarketEstimate, Moments, RiskySeries, YearlyHistory,
};
use pensionscope::internals::numeric::random::{self, Stream};
use pensionscope::study::target_benefit::{TargetBenefitStudy, study_target_benefit};
use pensionscope::{InputError, input::from_json};
use rand::Rng;
use serde_json::{Value, json};

pub fn plan(input: &Value) -> Result<TargetBenefitSolution, InputError> {
    lq::solve_target_benefit(&from_json(&input.to_string())?)
}

pub fn account(input: &Value) -> Result<TargetDcSolution, InputError> {
    lq::solve_target_dc(&from_json(&input.to_string())?)
}

pub fn estimate(input: &Value) -> Result<MarketEstimate, InputError> {
    var::estimate_market(&from_json(&input.to_string())?, &mut |_| {})
}

pub fn study(input: &Value) -> Result<TargetBenefitStudy, InputError> {
    study_target_benefit(&from_json(&input.to_string())?, &mut |_| {})
}

/// A study with few draws and few paths, for tests that depend on neither.
pub fn quick(changes: Value) -> Value {
    with(json!({ "sampler": { "draws": 30, "burnIn": 5 }, "forward": { "paths": 100 } }), changes)
}

/// `input` with the top-level keys of `changes` replaced.
pub fn with(mut input: Value, changes: Value) -> Value {
    for (key, value) in changes.as_object().unwrap() {
        input[key] = value.clone();
    }
    input
}

pub fn reference_market() -> Value {
    let covariance = 0.1 * 0.18 * 0.02;
    json!({
        "riskFree": 0.04,
        "mean": [0.09, 0.035],
        "covariance": [[0.18 * 0.18, covariance], [covariance, 0.02 * 0.02]],
    })
}

pub fn reference_plan(years: i32) -> Value {
    let targets: Vec<_> = (1..=years).map(|k| 8.96 * 1.035_f64.powi(k)).collect();
    json!({
        "market": reference_market(), "wage": 1, "fund": 100, "members": 40,
        "contributionRate": 0.1, "targetBenefits": targets,
        "targetFund": 100.0 * 1.04_f64.powi(years),
        "benefitWeight": 0.01, "fundWeight": 10, "discount": 0.95,
    })
}

pub fn reference_account(years: i32) -> Value {
    json!({
        "market": reference_market(), "horizon": years, "salary": 1, "balance": 1,
        "contributionRate": 0.1, "targetBalance": 3.0 * 1.035_f64.powi(years),
    })
}

pub fn random_market(assets: usize, stream: &mut Stream) -> Moments {
    let size = assets + 1;
    let deviation = |i| if i < assets { 0.12 } else { 0.015 };
    let spread = (size as f64).sqrt();
    let root = DMatrix::from_fn(size, size, |i, j| {
        deviation(i) * (f64::from(i == j) * 1.5 + stream.random_range(-0.5..0.5) / spread)
    });
    let covariance = &root * root.transpose();
    Moments {
        risk_free: stream.random_range(0.0..0.06),
        mean: (0..size).map(|_| stream.random_range(0.01..0.09)).collect(),
        covariance: covariance.row_iter().map(|row| row.iter().copied().collect()).collect(),
    }
}

pub fn matrix(rows: &[Vec<f64>]) -> DMatrix<f64> {
    DMatrix::from_fn(rows.len(), rows[0].len(), |i, j| rows[i][j])
}

pub fn normals(size: usize, stream: &mut Stream) -> DVector<f64> {
    DVector::from_fn(size, |_, _| random::normal(stream))
}

/// Independent years, which are enough wherever only the shape of a history matters.
pub fn random_history(assets: usize, years: usize, seed: u64) -> YearlyHistory {
    let mut stream = random::stream(seed, 0);
    let mut series = |low, high| (0..years).map(|_| stream.random_range(low..high)).collect();
    YearlyHistory {
        years: (1900..).take(years).collect(),
        assets: (0..assets)
            .map(|i| RiskySeries { name: format!("Asset {i}"), returns: series(-0.25, 0.4) })
            .collect(),
        risk_free: series(0.0, 0.06),
        wage_growth: series(0.0, 0.07),
    }
}

/// The mean of a sample, and its standard error.
pub fn mean_and_error(sample: &[f64]) -> (f64, f64) {
    let n = sample.len() as f64;
    let mean = sample.iter().sum::<f64>() / n;
    (mean, (sample.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / (n * (n - 1.0))).sqrt())
}

#[track_caller]
pub fn assert_near(actual: f64, expected: f64, allowed: f64) {
    assert!((actual - expected).abs() <= allowed, "{actual} is not within {allowed} of {expected}");
}

#[track_caller]
pub fn assert_relative(actual: f64, expected: f64, share: f64) {
    assert_near(actual, expected, share * expected.abs());
}
