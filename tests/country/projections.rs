//! Rule files through the whole calculator.

use crate::support::*;
use pensionscope::InputError;
use pensionscope::calculator::{Projection, project};
use pensionscope::input::from_json;
use serde_json::{Value, json};

fn run(input: &Value) -> Result<Projection, InputError> {
    project(&from_json(&input.to_string())?)
}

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
    assert_money(projection.take_home_pay.unwrap(), 37_400.0);
    let result = projection.strategy("balanced").unwrap();
    assert_within(result.balance.p50, 200_000.0, 0.5);
    assert_within(result.income.p50, 23_000.0, 0.1);
    assert_within(result.net_income.unwrap().p50, 20_800.0, 0.1);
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

/// The gross and net replacement rates, in percent, under the assumptions of the OECD's Pensions at
/// a Glance 2025. `pay` is the average of 2024. `saved` is a year's whole contribution and its
/// own part, at 2026's wages.
fn oecd_rates(country: Value, pension_age: u32, pay: f64, saved: [f64; 2]) -> [f64; 2] {
    let nominal = |real: f64| (1.0 + real) * 1.02 - 1.0;
    let salary = pay * (1.0 + nominal(0.0125)).powi(2);
    let [total, own] = saved.map(|amount| amount / salary);
    let input = json!({
        "country": country,
        "member": {
            "age": 22, "retirementAge": pension_age, "salary": salary, "balance": 0, "feeRate": 0,
            // Nine tenths of the pot buys the annuity.
            "contributionRate": total, "ownContributionRate": own, "contributionTax": 0.1
        },
        "market": {
            "inflation": 0.02, "wageGrowth": nominal(0.0125), "termPremium": 0,
            "equityReturn": nominal(0.025), "cashReturn": nominal(0.015),
            "equityVolatility": 0, "rateVolatility": 0, "inflationVolatility": 0, "wageVolatility": 0
        },
        "payout": { "life": { "sex": "male", "improvement": 0.01 } },
        "customStrategies": [{ "id": "custom-saver", "equities": 1 }],
        "strategies": ["custom-saver"],
        "simulation": { "paths": 8 }
    });
    let result = &run(&input).unwrap().strategies[0];
    [result.replacement_rate.p50, result.net_replacement_rate.unwrap().p50].map(|rate| 100.0 * rate)
}

#[test]
fn the_oecds_replacement_rates_are_met_within_two_points() {
    let band = 50_270.0 - 6_240.0;
    let uk = oecd_rates(json!("uk"), 68, 51_000.0, [0.08 * band, 0.05 * band]);
    let nz = oecd_rates(json!("nz"), 65, 80_000.0, [0.0; 2]);
    let [us, _] = oecd_rates(json!("us"), 67, 70_627.0, [0.0; 2]);
    for (ours, theirs) in [(uk[0], 44.7), (uk[1], 54.2), (nz[0], 39.5), (nz[1], 43.8), (us, 39.7)] {
        assert_within(ours, theirs, 2.0);
    }
}

#[test]
fn canadas_gross_rate_is_met_if_oas_follows_wages() {
    assert_within(oecd_rates(canada_with_oas_on_wages(), 65, 88_000.0, [0.0; 2])[0], 37.1, 2.0);
}

fn canada_with_oas_on_wages() -> Value {
    let mut rules = file("ca");
    for payment in rules["flatPension"]["rules"].as_array_mut().unwrap() {
        payment["risesWith"] = json!("wages");
    }
    rules
}

/// These are our own figures, and not the OECD's.
#[test]
fn the_rates_that_differ_from_the_oecds_are_as_the_manual_says() {
    let manual = include_str!("../../docs/countries.md");
    for (country, age, pay) in [
        (json!("us"), 67, 70_627.0),
        (json!("ca"), 65, 88_000.0),
        (canada_with_oas_on_wages(), 65, 88_000.0),
    ] {
        let [gross, net] = oecd_rates(country, age, pay, [0.0; 2]);
        let cells = format!("| {gross:.1}, {net:.1} ");
        assert!(manual.contains(&cells), "{cells}");
    }
}
