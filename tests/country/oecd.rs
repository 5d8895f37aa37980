//! The replacement rates of the OECD's Pensions at a Glance 2025, through the whole calculator.

use super::support::*;
use serde_json::{Value, json};

/// The pay on which the UK's automatic enrolment falls.
const BAND: f64 = 50_270.0 - 6_240.0;

struct Case {
    code: &'static str,
    pension_age: u32,
    /// The average of 2024.
    pay: f64,
    /// A year's whole contribution and its own part, at 2026's wages.
    saved: [f64; 2],
    /// Gross and net, in percent.
    published: [f64; 2],
}

const fn case(code: &'static str, pension_age: u32, pay: f64, published: [f64; 2]) -> Case {
    Case { code, pension_age, pay, saved: [0.0; 2], published }
}

const CASES: [Case; 6] = [
    case("ca", 65, 88_000.0, [37.1, 45.1]),
    case("de", 67, 63_000.0, [42.1, 53.3]),
    case("fr", 65, 45_000.0, [56.6, 70.0]),
    case("nz", 65, 80_000.0, [39.5, 43.8]),
    Case { saved: [0.08 * BAND, 0.05 * BAND], ..case("uk", 68, 51_000.0, [44.7, 54.2]) },
    case("us", 67, 70_627.0, [39.7, 51.3]),
];

/// The OECD gives the first year's income, and raises tax thresholds and flat pensions with wages
/// until then.
fn indexed_as_the_oecd_does(code: &str) -> Value {
    let mut rules = file(code);
    for group in ["earnedPension", "flatPension", "tax"] {
        let listed = rules.pointer_mut(&format!("/{group}/rules")).and_then(Value::as_array_mut);
        for rule in listed.into_iter().flatten() {
            if group == "tax" || rule["kind"] == "payment" {
                rule["risesWith"] = json!("wages");
                rule["frozenUntil"] = Value::Null;
            }
        }
    }
    // Pension Credit would overtake a pension that no longer rises.
    if code == "uk" {
        rules["meansTest"] = Value::Null;
    }
    rules
}

fn rates(case: &Case, country: Value) -> [f64; 2] {
    let nominal = |real: f64| (1.0 + real) * 1.02 - 1.0;
    let salary = case.pay * (1.0 + nominal(0.0125)).powi(2);
    let [total, own] = case.saved.map(|amount| amount / salary);
    let input = json!({
        "country": country,
        "member": {
            "age": 22, "retirementAge": case.pension_age, "salary": salary, "balance": 0, "feeRate": 0,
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
    [result.replacement_rate.p50, result.net_replacement_rate.p50].map(|rate| 100.0 * rate)
}

#[test]
fn on_the_oecds_own_indices_its_rates_are_met() {
    for case in &CASES {
        let ours = rates(case, indexed_as_the_oecd_does(case.code));
        // The manual explains the wider gaps.
        let allowed = match case.code {
            "de" | "fr" => [3.0, 3.0],
            "ca" | "us" => [2.0, 3.0],
            _ => [2.0, 2.0],
        };
        for i in 0..2 {
            assert_within(ours[i], case.published[i], allowed[i]);
        }
    }
}

#[test]
fn the_manual_has_todays_rates() {
    let manual = include_str!("../../docs/countries.md").split_whitespace().collect::<Vec<_>>();
    let manual = manual.join(" ");
    for case in &CASES {
        let ours =
            [indexed_as_the_oecd_does(case.code), json!(case.code)].map(|it| rates(case, it));
        let cells =
            [case.published, ours[0], ours[1]].map(|[gross, net]| format!("{gross:.1}, {net:.1}"));
        assert!(manual.contains(&cells.join(" | ")), "{cells:?}");
    }
}
