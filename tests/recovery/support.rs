use nalgebra::Vector3;
use pensionscope::InputError;
use pensionscope::input::from_json;
use pensionscope::internals::control::benchmarked::Optimum;
use pensionscope::internals::market::exact_step::{ExactStep, Gaps, Shocks};
use pensionscope::internals::market::kernel::Kernel;
use pensionscope::internals::numeric::random::{Stream, normal};
use pensionscope::study::recovery::*;
use serde_json::{Value, json};

pub fn crra(gamma: f64) -> Value {
    json!({ "crra": { "gamma": gamma } })
}

pub fn sahara(alpha: f64, beta: f64) -> Value {
    json!({ "sahara": { "alpha": alpha, "beta": beta, "threshold": 1 } })
}

/// The paper's three preferences.
pub fn preferences() -> [Value; 3] {
    [crra(5.0), sahara(5.0, 1.0), sahara(2.0, 0.1)]
}

pub fn case(rate_reversion: f64, funded: f64, preference: &Value) -> Value {
    json!({ "market": { "rateReversion": rate_reversion }, "funded": funded, "preference": preference })
}

/// The input with some of its top-level fields replaced.
pub fn with(input: &Value, changes: Value) -> Value {
    let mut changed = input.clone();
    for (key, value) in changes.as_object().unwrap() {
        changed[key] = value.clone();
    }
    changed
}

/// Each preference, with and without the benchmark and a bound.
pub fn every_plan(rate_reversion: f64) -> Vec<Value> {
    let variants = [(true, None), (false, None), (true, Some(0.5)), (false, Some(0.5))];
    let vary = |preference: Value| {
        let input = case(rate_reversion, 0.6, &preference);
        variants.map(|(uses, k)| with(&input, json!({ "useBenchmark": uses, "lowerBound": k })))
    };
    preferences().into_iter().flat_map(vary).collect()
}

pub fn attempt(input: &Value) -> Result<RecoveryResult, InputError> {
    study(&from_json(&input.to_string())?)
}

#[track_caller]
pub fn run(input: &Value) -> RecoveryResult {
    attempt(input).unwrap_or_else(|error| panic!("{error} {input}"))
}

pub fn setting(input: &Value) -> Setting {
    let input: RecoveryInput = from_json(&input.to_string()).unwrap();
    Setting::new(&input.market, input.horizon, input.payout_years, &input.assets).unwrap()
}

pub fn solve<'a>(setting: &'a Setting, input: &Value) -> Optimum<'a> {
    let RecoveryInput { funded, preference, use_benchmark, lower_bound, .. } =
        from_json(&input.to_string()).unwrap();
    setting.solve(funded, &RecoveryPlan { preference, use_benchmark, lower_bound }).unwrap()
}

#[track_caller]
pub fn assert_near(actual: f64, expected: f64, tolerance: f64, context: impl std::fmt::Display) {
    assert!(
        (actual - expected).abs() <= tolerance,
        "{actual} is not within {tolerance} of {expected}: {context}"
    );
}

/// The sample's mean is within four standard errors, and they are small enough to mean something.
#[track_caller]
pub fn assert_mean(
    sample: impl Iterator<Item = f64>,
    expected: f64,
    context: impl std::fmt::Display,
) {
    let (n, sum, squares) =
        sample.fold((0.0, 0.0, 0.0), |(n, a, b), x| (n + 1.0, a + x, b + x * x));
    let mean = sum / n;
    let error = ((squares / n - mean * mean) / n).sqrt();
    assert!(error < 0.01 * expected.abs(), "the error {error} hides {expected}: {context}");
    assert_near(mean, expected, 4.0 * error, context);
}

/// One path of the market, with the kernel built up from (7).
#[derive(Clone, Copy)]
pub struct World {
    pub time: f64,
    pub gaps: Gaps<f64>,
    pub rate: f64,
    pub log_kernel: f64,
    pub log_prices: f64,
    pub log_stock: f64,
    pub log_bank: f64,
}

pub struct Stepper<'a> {
    kernel: &'a Kernel,
    step: ExactStep<f64>,
    length: f64,
}

impl<'a> Stepper<'a> {
    pub fn new(kernel: &'a Kernel, length: f64) -> Self {
        Self { kernel, step: ExactStep::new(kernel.market(), length), length }
    }

    pub fn start(&self) -> World {
        let rate = self.kernel.initial_rate();
        let gaps = Gaps { rate: rate - self.kernel.market().dynamics.rate_mean, inflation: 0.005 };
        World {
            time: 0.0,
            gaps,
            rate,
            log_kernel: 0.0,
            log_prices: 0.0,
            log_stock: 0.0,
            log_bank: 0.0,
        }
    }

    pub fn advance(&self, world: &World, stream: &mut Stream) -> World {
        let shocks: Shocks<f64> = self.step.correlate(std::array::from_fn(|_| normal(stream)));
        let period = self.step.advance(world.gaps, shocks);
        let (dynamics, omega) = (&self.kernel.market().dynamics, self.kernel.loading());
        let variance = omega.dot(&(dynamics.correlation.matrix() * omega)) * self.length;
        let surprise = omega.dot(&Vector3::new(shocks[0], shocks[1], shocks[2]));
        World {
            time: world.time + self.length,
            gaps: period.end,
            rate: dynamics.rate_mean + period.end.rate,
            log_kernel: world.log_kernel - period.real_interest - 0.5 * variance + surprise,
            log_prices: world.log_prices + period.log_price_growth,
            log_stock: world.log_stock + period.log_equity_return,
            log_bank: world.log_bank + period.nominal_interest,
        }
    }
}
