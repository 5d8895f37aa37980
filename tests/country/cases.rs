//! Whole households whose figures come from the law, an official example or another implementation.

use pensionscope::calculator::{project, project_retirement};
use pensionscope::input::from_json;
use serde_json::Value;

fn result_of(case: &Value) -> Value {
    let mut input = case["input"].clone();
    let [strategy, death] =
        ["strategy", "death"].map(|key| input.as_object_mut().unwrap().remove(key));
    let input = from_json(&input.to_string()).unwrap();
    let Some(strategy) = strategy else {
        return serde_json::to_value(project(&input).unwrap()).unwrap();
    };
    let death = death.map(|death| from_json(&death.to_string()).unwrap());
    serde_json::to_value(project_retirement(&input, strategy.as_str().unwrap(), death).unwrap())
        .unwrap()
}

#[test]
#[ignore = "needs ../shared/data"]
fn every_case_of_the_law_is_met() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/data/cases.json");
    let cases: Vec<Value> = serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap();
    let (mut checked, mut missed) = (0, Vec::new());
    for case in cases.iter().filter(|case| case["group"] != "money") {
        let result = result_of(case);
        for expected in case["expect"].as_array().unwrap() {
            let pointer = format!("/{}", expected["path"].as_str().unwrap().replace('.', "/"));
            let figure = result.pointer(&pointer).and_then(Value::as_f64).unwrap_or(f64::INFINITY);
            let [value, tolerance] =
                ["value", "tolerance"].map(|key| expected[key].as_f64().unwrap());
            if (figure - value).abs() > tolerance * value {
                missed.push(format!("{}: {pointer} is {figure}, and not {value}", case["name"]));
            }
            checked += 1;
        }
    }
    assert!(checked >= 27 && missed.is_empty(), "{missed:#?}");
}
