//! The calculator's functions from JSON to JSON, plans to start from, and comparisons.

use pensionscope::InputError;
use pensionscope::calculator::{self, Input};
use pensionscope::input::from_json;
use serde::Serialize;
use serde::de::DeserializeOwned;
pub use serde_json::{Value, json};

pub const COUNTRIES: [&str; 8] = calculator::CountryRules::CODES;
pub const RULES: [&str; 4] = ["level", "percent", "flexible", "guardrails"];
pub const PERCENTILES: [&str; 5] = ["p5", "p25", "p50", "p75", "p95"];
/// Paths are single precision, and their rounding builds up over a retirement.
pub const ROUNDING: f64 = 1e-4;
/// What the table of level incomes may cost, as docs/method.md promises.
pub const TABULATED: f64 = 0.005;

pub type Answer = Result<Value, InputError>;

pub fn read<T: DeserializeOwned>(value: &Value) -> Result<T, InputError> {
    from_json(&value.to_string())
}

/// NaN and infinity become null.
pub fn written(result: impl Serialize) -> Value {
    serde_json::to_value(result).unwrap()
}

pub fn try_project(plan: &Value) -> Answer {
    calculator::project(&read::<Input>(plan)?).map(written)
}

/// `death` may be null.
pub fn try_retirement(plan: &Value, strategy: &str, death: &Value) -> Answer {
    calculator::project_retirement(&read::<Input>(plan)?, strategy, read(death)?).map(written)
}

/// The strategy is "balanced" unless the request names another.
pub fn try_replay(plan: &Value, request: &Value) -> Answer {
    let request = with(&json!({ "strategy": "balanced" }), request.clone());
    calculator::replay_history(&read::<Input>(plan)?, &read(&request)?).map(written)
}

pub fn try_solve_income(plan: &Value, chance: f64) -> Answer {
    calculator::solve_income(&read::<Input>(plan)?, "balanced", chance).map(written)
}

#[track_caller]
pub fn accepted(answer: Answer, plan: &Value) -> Value {
    match answer {
        Ok(result) => result,
        Err(error) => panic!("{error}\n{plan}"),
    }
}

/// The projection of the balanced mix alone.
#[track_caller]
pub fn project(plan: &Value) -> Value {
    accepted(try_project(&with(plan, json!({ "strategies": ["balanced"] }))), plan)
}

/// The balanced mix's median level income.
#[track_caller]
pub fn level_income(plan: &Value) -> f64 {
    number(&project(plan)["strategies"][0]["income"]["p50"])
}

/// The same after tax.
#[track_caller]
pub fn net_income(plan: &Value) -> f64 {
    number(&project(plan)["strategies"][0]["netIncome"]["p50"])
}

#[track_caller]
pub fn retirement(plan: &Value) -> Value {
    accepted(try_retirement(plan, "balanced", &Value::Null), plan)
}

#[track_caller]
pub fn after_death(plan: &Value, of: &str, age: u32) -> Value {
    accepted(try_retirement(plan, "balanced", &json!({ "of": of, "age": age })), plan)
}

#[track_caller]
pub fn replay(plan: &Value, request: Value) -> Value {
    accepted(try_replay(plan, &request), plan)
}

pub fn example(country: Option<&str>) -> Value {
    written(calculator::example(country).unwrap())
}

/// `base`, with `changes` laid over it. A null takes its key out.
pub fn with(base: &Value, changes: Value) -> Value {
    let Value::Object(changes) = changes else { return changes };
    let mut merged = base.as_object().cloned().unwrap_or_default();
    for (key, change) in changes {
        let old = merged.remove(&key).unwrap_or_default();
        if !change.is_null() {
            merged.insert(key, with(&old, change));
        }
    }
    Value::Object(merged)
}

/// The plan without a lump sum, if it is in the one country that allows next to none.
pub fn lawful(plan: Value) -> Value {
    if plan["country"] == "nl" {
        with(&plan, json!({ "payout": { "lumpSum": null } }))
    } else {
        plan
    }
}

/// A market with no risk, in which every asset earns `returns`.
pub fn calm(returns: f64, inflation: f64, wages: f64) -> Value {
    json!({
        "inflation": inflation, "wageGrowth": wages, "cashReturn": returns, "equityReturn": returns,
        "termPremium": 0, "equityVolatility": 0, "rateVolatility": 0, "inflationVolatility": 0,
        "wageVolatility": 0
    })
}

/// Someone who has retired, and pays no fee.
pub fn retiree(age: u32, balance: f64) -> Value {
    json!({
        "age": age, "retirementAge": age, "salary": 0, "balance": balance, "contributionRate": 0,
        "feeRate": 0
    })
}

/// A retiree in a market with no return, inflation or risk, with `changes` laid over the plan.
pub fn retired(age: u32, balance: f64, changes: Value) -> Value {
    let member = with(&retiree(age, balance), json!({ "targetIncome": 30_000 }));
    let market = calm(0.0, 0.0, 0.0);
    with(&json!({ "member": member, "market": market, "simulation": { "paths": 1 } }), changes)
}

#[track_caller]
pub fn number(value: &Value) -> f64 {
    value.as_f64().expect("a number")
}

/// Empty where the key is absent.
pub fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// One figure of each entry of a list, by its JSON pointer, such as "/income/p50".
#[track_caller]
pub fn column(rows: &Value, pointer: &str) -> Vec<f64> {
    assert!(!list(rows).is_empty(), "no rows");
    list(rows).iter().map(|row| number(row.pointer(pointer).expect(pointer))).collect()
}

/// The year of a retirement in which the member is `age`.
#[track_caller]
pub fn at_age(retirement: &Value, age: u32) -> &Value {
    list(&retirement["years"]).iter().find(|year| year["age"] == age).expect("the age is shown")
}

#[track_caller]
pub fn assert_within(actual: f64, expected: f64, allowed: f64, what: impl std::fmt::Display) {
    assert!((actual - expected).abs() <= allowed, "{actual} is not {expected} ± {allowed}: {what}");
}

/// Within a share of the expected amount, and a cent for amounts near zero.
#[track_caller]
pub fn assert_close(actual: f64, expected: f64, share: f64, what: impl std::fmt::Display) {
    assert_within(actual, expected, share * expected.abs() + 0.01, what);
}

/// Year by year, within a share of the largest expected amount.
#[track_caller]
pub fn assert_series(actual: &[f64], expected: &[f64], share: f64, what: impl std::fmt::Display) {
    assert_eq!(actual.len(), expected.len(), "the number of years: {what}");
    let allowed = share * expected.iter().fold(0.0, |most, x| x.abs().max(most)) + 0.01;
    for (year, (&actual, &expected)) in actual.iter().zip(expected).enumerate() {
        assert_within(actual, expected, allowed, format_args!("year {year} of {what}"));
    }
}

/// A life annuity on Gompertz's law, as a table from 50 to 129.
pub fn gompertz(mode: f64, scale: f64) -> Value {
    let hazard = |age: u32| ((f64::from(age) - mode) / scale).exp();
    let qx: Vec<f64> = (50..130).map(|age| 1.0 - (hazard(age) - hazard(age + 1)).exp()).collect();
    json!({ "table": { "fromAge": 50, "qx": qx } })
}
