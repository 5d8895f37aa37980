//! Rule files through the whole calculator.

use super::support::*;
use serde_json::{Value, json};

/// The manual's input, with its rule file as the country.
fn arcadia() -> Value {
    let manual = include_str!("../../docs/rule-files.md");
    let blocks = manual.split("```json").skip(1).map(|rest| rest.split("```").next().unwrap());
    let mut blocks = blocks.map(|block| serde_json::from_str::<Value>(block).unwrap());
    let (rules, mut input) = (blocks.next().unwrap(), blocks.next().unwrap());
    input["country"] = rules;
    input["simulation"] = json!({ "paths": 8 });
    input
}

#[test]
fn the_manuals_invented_country_gives_the_manuals_figures() {
    let projection = run(&arcadia()).unwrap();
    assert_money(projection.take_home_pay, 37_400.0);
    let result = projection.strategy("balanced").unwrap();
    assert_within(result.balance.p50, 200_000.0, 0.5);
    assert_within(result.income.p50, 23_000.0, 0.1);
    assert_within(result.net_income.p50, 20_800.0, 0.1);
}

#[test]
fn a_hosts_bad_value_is_named_from_the_top() {
    for threshold in [json!(5_000), json!("50,000")] {
        let mut input = arcadia();
        input["country"]["tax"]["rules"][2]["bands"][1][0] = threshold;
        assert_eq!(run(&input).unwrap_err().field, "country.tax.rules[2].bands[1][0]");
    }
}

#[test]
fn a_file_passed_by_a_host_gives_the_figures_of_its_code() {
    for code in pensionscope::internals::country::CountryRules::CODES {
        let figures = |country: Value| {
            let member = &file(code)["example"];
            let input = json!({
                "member": member, "partner": member, "country": country,
                "strategies": ["balanced"], "simulation": { "paths": 40 }
            });
            serde_json::to_value(run(&input).unwrap().strategies).unwrap()
        };
        assert_eq!(figures(file(code)), figures(json!(code)));
    }
}

/// With no growth, these files and today's differ only in rules that the example does not meet.
#[test]
fn a_file_that_a_host_wrote_in_the_first_format_still_gives_its_figures() {
    for code in ["au", "ca", "nz", "uk", "us"] {
        let path = format!("{}/tests/fixtures/rules-1/{code}.json", env!("CARGO_MANIFEST_DIR"));
        let stored: Value = serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap();
        let figures = |country: &Value| {
            let input = json!({
                "country": country, "member": stored["example"], "market": arcadia()["market"],
                "strategies": ["cash"], "simulation": { "paths": 8 }
            });
            let projection = run(&input).unwrap();
            [projection.take_home_pay, projection.strategies[0].net_income.p50]
        };
        for (then, now) in figures(&stored).into_iter().zip(figures(&json!(code))) {
            assert_within(then, now, 0.5);
        }
    }
}

#[test]
fn only_a_partner_with_an_account_is_warned_of_the_age_of_access() {
    for (balance, warned) in [(0, false), (1_000, true)] {
        let mut input = arcadia();
        input["partner"] = json!({
            "age": 30, "retirementAge": 30, "salary": 0, "balance": balance, "contributionRate": 0
        });
        let result = serde_json::to_value(run(&input).unwrap()).unwrap();
        assert_eq!(result["warnings"][0]["code"] == "beforeAccess", warned);
    }
}
