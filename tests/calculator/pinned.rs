//! Figures that must not move unless `MODEL_VERSION` does. Node and the browsers are held to the same file.

use pensionscope::calculator::{Input, Percentiles, project, project_retirement, self_check};
use pensionscope::input::from_json;
use serde_json::{Value, json};

const PINNED: &str = include_str!("../fixtures/pinned-figures.json");

/// The case, with the figures that its input gives today.
fn recalculated(case: &Value) -> Value {
    let input: Input = from_json(&case["input"].to_string()).unwrap();
    let row =
        |fan: Percentiles, chance: f64| json!([fan.to_array().as_slice(), &[chance]].concat());
    let mut today = json!({ "name": case["name"], "input": case["input"] });
    for result in project(&input).unwrap().strategies {
        today["figures"][&result.id] = row(result.income, result.chance_of_target);
    }
    if input.payout.drawdown.is_some() {
        let retirement = project_retirement(&input, "balanced", None).unwrap();
        today["drawdown"] = row(retirement.lowest_net_income, retirement.chance_of_shortfall);
    }
    today
}

#[test]
fn the_pinned_figures_hold_to_the_last_bit() {
    let cases: Vec<Value> = serde_json::from_str(PINNED).unwrap();
    let today: Vec<Value> = cases.iter().map(recalculated).collect();
    #[cfg(not(target_arch = "wasm32"))]
    if std::env::var_os("PIN_FIGURES").is_some() {
        let lines: Vec<String> = today.iter().map(Value::to_string).collect();
        let text = format!("[\n{}\n]\n", lines.join(",\n"));
        return std::fs::write("tests/fixtures/pinned-figures.json", text).unwrap();
    }
    // As numbers, since JSON does not tell 1 from 1.0.
    let numbers = |row: &Value| serde_json::from_value::<Option<Vec<f64>>>(row.clone()).unwrap();
    for (case, today) in cases.iter().zip(&today) {
        for (id, pinned) in case["figures"].as_object().unwrap() {
            assert_eq!(numbers(&today["figures"][id]), numbers(pinned), "{}, {id}", case["name"]);
        }
        assert_eq!(numbers(&today["drawdown"]), numbers(&case["drawdown"]));
    }
}

/// If this fails because the model changed, raise `MODEL_VERSION` with the known answer.
#[test]
fn the_known_answer_check_passes() {
    assert!(self_check());
}
