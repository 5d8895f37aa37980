//! Each model as WebAssembly, in a browser. `npm test` runs this in Chromium and in Firefox, and
//! `wasm-pack test --headless --chrome` in Chrome.
#![cfg(any(target_arch = "wasm32", clippy))]

use js_sys::{Function, Reflect};
use pensionscope::calculator::self_check;
use pensionscope::wasm::calculator;
use serde_json::{Value, json};
use wasm_bindgen::JsValue;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};

wasm_bindgen_test_configure!(run_in_browser);

// The studies' reference values are the native tests' own files.
#[path = "../guarantee"]
mod guarantee {
    mod reference;

    #[track_caller]
    fn assert_close(actual: f64, expected: f64, tolerance: f64) {
        assert!((actual - expected).abs() <= tolerance, "{actual} is not {expected}");
    }
}

#[path = "../recovery"]
mod recovery {
    mod published;
    #[expect(dead_code, reason = "it also serves the native tests")]
    mod support;
}

#[path = "../target_benefit"]
mod target_benefit {
    mod solvers;
    #[expect(dead_code, reason = "it also serves the native tests")]
    mod support;
}

/// The native tests and Node are held to the same file.
const PINNED: &str = include_str!("../fixtures/pinned-figures.json");

fn call(json: &str) -> Result<JsValue, JsValue> {
    calculator::project(json, &Function::new_no_args(""), &[])
}

/// Each strategy's result, after it has crossed to JavaScript as a plain object.
fn strategies(input: &Value) -> Vec<Value> {
    let result: Value = serde_wasm_bindgen::from_value(call(&input.to_string()).unwrap()).unwrap();
    result["strategies"].as_array().unwrap().clone()
}

/// The cases have every country, and a couple. One strategy for each keeps this unoptimised build quick.
#[wasm_bindgen_test]
fn every_browser_gives_the_pinned_figures_to_the_last_bit() {
    let cases: Vec<Value> = serde_json::from_str(PINNED).unwrap();
    assert!(cases.iter().any(|case| case["input"]["country"].is_string()));
    for mut case in cases {
        if case["input"]["country"].is_string() {
            case["input"]["strategies"] = json!(["balanced"]);
        }
        for result in strategies(&case["input"]) {
            let fan = ["p5", "p25", "p50", "p75", "p95"].map(|level| &result["income"][level]);
            let figures = fan.into_iter().chain([&result["chanceOfTarget"]]).map(Value::as_f64);
            let pinned = case["figures"][result["id"].as_str().unwrap()].as_array().unwrap();
            assert!(figures.eq(pinned.iter().map(Value::as_f64)), "{}: {result}", case["name"]);
        }
    }
}

/// With no returns, a draw of w gives 0.85 w + 2,514 after tax for 7 years, and 0.85 w + 12,114 for 25.
#[wasm_bindgen_test]
fn a_briton_has_the_income_after_tax_that_arithmetic_gives() {
    let input = json!({
        "country": "uk",
        "member": {
            "age": 60, "retirementAge": 60, "salary": 0, "balance": 400_000, "contributionRate": 0,
            "feeRate": 0, "targetIncome": 20_000, "statePension": { "amount": 12_000 },
        },
        "market": {
            "inflation": 0, "wageGrowth": 0, "cashReturn": 0, "equityReturn": 0, "termPremium": 0,
            "equityVolatility": 0, "rateVolatility": 0, "inflationVolatility": 0, "wageVolatility": 0,
        },
        "strategies": ["balanced"], "simulation": { "paths": 4 },
    });
    let expected = (0.85 * 400_000.0 + 7.0 * 2_514.0 + 25.0 * 12_114.0) / 32.0;
    let found = strategies(&input)[0]["netIncome"]["p50"].as_f64().unwrap();
    assert!((found / expected - 1.0).abs() < 1e-3, "{found} is not {expected}");
}

#[wasm_bindgen_test]
fn the_known_answer_check_passes() {
    assert!(self_check());
}

#[wasm_bindgen_test]
fn a_bad_input_is_thrown_with_its_field() {
    let member =
        json!({ "age": 70, "retirementAge": 67, "salary": 1, "balance": 0, "contributionRate": 0 });
    let error = call(&json!({ "member": member }).to_string()).unwrap_err();
    assert_eq!(Reflect::get(&error, &"field".into()).unwrap(), "member.retirementAge");
}

#[wasm_bindgen_test]
fn new_seeds_differ() {
    let seed = || calculator::new_seed().ok();
    assert!([seed(), seed()] != [seed(), seed()]);
}
