//! The regulators' illustrations: worked cases, independent routes, and bad input.

mod bad_input;
mod properties;
mod worked;

use pensionscope::illustration::{Illustration, illustrate};
use pensionscope::{InputError, input::from_json};
use serde_json::{Value, json};

fn member_a() -> Value {
    json!({
        "age": 40, "retirementAge": 67, "salary": 50_000, "balance": 60_000,
        "contributionRate": 0.1, "feeRate": 0.005, "feeFixed": 50,
    })
}

fn member_a_with(changes: Value) -> Value {
    let mut member = member_a();
    for (key, value) in changes.as_object().unwrap() {
        member[key] = value.clone();
    }
    member
}

/// A made-up table for ages 50 to 120, whose death rates grow by a tenth a year.
fn gompertz() -> Value {
    let qx: Vec<f64> = (0..=70).map(|k| (0.002 * 1.1f64.powi(k)).min(1.0)).collect();
    json!({ "fromAge": 50, "qx": qx })
}

fn attempt(member: Value, scheme: &str, settings: Value) -> Result<Illustration, InputError> {
    let input = json!({ "member": member, "scheme": scheme, "settings": settings });
    illustrate(&from_json(&input.to_string())?)
}

fn run(member: Value, scheme: &str, settings: Value) -> Illustration {
    attempt(member, scheme, settings).unwrap()
}

#[track_caller]
fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not {expected}");
}
