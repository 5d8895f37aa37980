mod bad_input;
mod figures;
mod goals;
mod life;
mod market;
mod numerics;
mod pinned;
mod plain_model;
mod properties;
mod reference;

use pensionscope::calculator::*;
use pensionscope::input::from_json;
use serde_json::{Value, json};

/// The reference member on the planning basis, with no fee in retirement, and `changes` laid over that.
fn json_with(changes: Value) -> Value {
    fn overlay(base: &mut Value, changes: Value) {
        match changes {
            Value::Object(map) if base.is_object() => {
                map.into_iter().for_each(|(key, value)| overlay(&mut base[key], value))
            }
            other => *base = other,
        }
    }
    let mut input = json!({ "member": {
        "age": 35, "retirementAge": 67, "salary": 90000, "balance": 75000, "contributionRate": 0.12
    }, "basis": "planning", "payout": { "feeRate": 0 } });
    overlay(&mut input, changes);
    input
}

fn input_with(changes: Value) -> Input {
    from_json(&json_with(changes).to_string()).unwrap()
}

fn run(changes: Value) -> Projection {
    project(&input_with(changes)).unwrap()
}

/// A market with no risk, in which every asset earns `returns`.
fn calm(returns: f64, inflation: f64, wages: f64) -> Value {
    json!({
        "inflation": inflation, "wageGrowth": wages, "cashReturn": returns, "equityReturn": returns,
        "termPremium": 0, "equityVolatility": 0, "rateVolatility": 0, "inflationVolatility": 0,
        "wageVolatility": 0
    })
}

#[track_caller]
fn assert_close(actual: f64, expected: f64, relative: f64, what: &str) {
    let allowed = relative * expected.abs();
    assert!((actual - expected).abs() <= allowed, "{what}: {actual} is not {expected} ± {allowed}");
}

fn config(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(7);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}
