//! Every amount arrives in its year, is taxed once, and sits in the right pot.

use super::support::*;

fn american(age: u32, balance: f64, changes: Value) -> Value {
    let no_benefit = json!({ "country": "us", "member": { "statePension": false } });
    with(&retired(age, balance, no_benefit), changes)
}

/// A single filer's federal tax under 65, as far as the 24% band.
fn federal_tax(income: f64) -> f64 {
    let rises = [(0.0, 0.1), (12_400.0, 0.02), (50_400.0, 0.1), (105_700.0, 0.02)];
    rises.iter().map(|(from, rate)| rate * (income - 16_100.0 - from).max(0.0)).sum()
}

#[test]
fn an_inheritance_is_spent_with_no_tax_and_cuts_no_supplement() {
    let inherits = json!({ "oneOffs": [{ "age": 66, "amount": 260_000 }] });
    let result = retirement(&american(66, 0.0, inherits.clone()));
    assert_series(&column(&result["years"], "/netIncome/p50"), &[10_000.0; 26], 1e-5, "income");
    assert_eq!(column(&result["years"], "/sources/tax"), [0.0; 26]);

    let canadian = retired(66, 0.0, json!({ "country": "ca" }));
    let from_state = |plan: &Value| column(&retirement(plan)["years"], "/sources/statePension");
    assert_eq!(from_state(&with(&canadian, inherits)), from_state(&canadian));
}

#[test]
fn a_lump_sum_bears_the_tax_that_it_adds_to_its_year() {
    let result = retirement(&american(60, 5e5, json!({ "payout": { "lumpSum": 0.2 } })));
    let first = &result["firstYear"];
    let income = number(&first["income"]);
    let tax = federal_tax(income + 1e5) - federal_tax(income);
    assert_within(number(&first["lumpSumTax"]), tax, 1.0, "its tax");
    assert_within(number(&first["lumpSum"]), 1e5 - tax, 1.0, "in hand");
    assert_within(number(&first["tax"]), federal_tax(income), 1.0, "the income's own tax");
}

#[test]
fn a_cost_that_a_pension_pays_is_a_taxed_withdrawal() {
    let drawdown = json!({ "rule": "level", "income": 30_000, "afterTax": true });
    let changes = json!({ "oneOffs": [{ "age": 61, "amount": -50_000 }], "payout": { "drawdown": drawdown } });
    let result = retirement(&american(60, 2e6, changes));
    let drawn = number(&at_age(&result, 61)["pots"]["pension"]["drawn"]);
    assert_within(drawn - federal_tax(drawn), 80_000.0, 1.0, "what is left of it");
}

#[test]
fn what_cannot_be_paid_of_a_cost_is_said_and_misses_the_target() {
    let changes = json!({
        "member": { "targetIncome": 0 }, "incomes": [{ "amount": 9_000, "fromAge": 67 }],
        "oneOffs": [{ "age": 67, "amount": -60_000 }]
    });
    let plan = retired(67, 20_000.0, changes);
    assert_within(number(&retirement(&plan)["unpaid"]), 31_000.0, 0.5, "unpaid");
    assert_eq!(project(&plan)["strategies"][0]["chanceOfTarget"], 0.0);
}

#[test]
fn yearly_costs_come_before_the_income_until_the_year_before_their_end() {
    let costs = json!([{ "name": "Mortgage", "amount": 12_000, "fromAge": 40, "toAge": 70 }]);
    let result = retirement(&retired(65, 330_000.0, json!({ "costs": costs })));
    assert_series(&column(&result["years"], "/netIncome/p50"), &[10_000.0; 27], 1e-5, "income");
    let paid = [vec![12_000.0; 5], vec![0.0; 22]].concat();
    assert_series(&column(&result["years"], "/sources/costs"), &paid, 1e-5, "costs");
}

#[test]
fn a_receipt_raises_the_income_in_its_own_year() {
    let changes = json!({
        "incomes": [{ "amount": 10_000, "fromAge": 60 }], "oneOffs": [{ "age": 82, "amount": 50_000 }]
    });
    let incomes = column(&retirement(&retired(80, 0.0, changes))["years"], "/netIncome/p50");
    assert_series(&incomes, &[vec![10_000.0; 2], vec![15_000.0; 10]].concat(), 1e-5, "income");
}

#[test]
fn what_a_legal_minimum_forces_out_is_saved_and_is_no_income() {
    let drawdown = json!({ "rule": "level", "income": 40_000 });
    let changes = json!({
        "country": "au", "member": { "statePension": false },
        "payout": { "toAge": 100, "drawdown": drawdown }
    });
    let result = retirement(&retired(67, 1.5e6, changes));
    assert_series(&column(&result["years"], "/income/p50"), &[40_000.0; 33], 1e-5, "income");
    assert_within(number(&result["years"][0]["pots"]["taxable"]["drawn"]), -35_000.0, 0.5, "saved");
    assert_close(number(&result["finalBalance"]["p50"]), 180_000.0, ROUNDING, "what is left");
}

#[test]
fn a_small_legal_minimum_does_not_stop_a_surplus_being_saved() {
    let changes = json!({
        "incomes": [{ "amount": 30_000, "fromAge": 75, "toAge": 80, "taxable": false }],
        "payout": { "toAge": 85, "drawdown": { "rule": "level", "income": 15_000 } }
    });
    assert_eq!(retirement(&american(75, 5_000.0, changes))["chanceOfShortfall"], 0.0);
}

#[test]
fn a_locked_pension_pays_nothing_and_both_functions_warn() {
    for (country, age, opens) in [("uk", 50, 57), ("nz", 58, 65), ("au", 56, 60)] {
        let plan = retired(age, 5e5, json!({ "country": country }));
        let (projection, result) = (project(&plan), retirement(&plan));
        assert_eq!(projection["strategies"][0]["netIncome"]["p50"], 0.0, "{country}");
        let incomes = column(&result["years"], "/netIncome/p50");
        assert_eq!(incomes.iter().position(|it| *it > 0.0), Some((opens - age) as usize));
        let warning = json!({ "field": "member.retirementAge", "code": "beforeAccess", "limit": f64::from(opens) });
        assert!(list(&result["warnings"]).contains(&warning), "{}", result["warnings"]);
        assert_eq!(result["warnings"], projection["warnings"]);
    }
}

#[test]
fn a_custom_strategys_fee_counts_in_retirement() {
    let with_fee = |fee: f64| {
        let own = json!([{ "id": "custom-own", "equities": 0, "feeRate": fee }]);
        let drawdown = json!({ "rule": "level", "income": 20_000 });
        let plan = retired(
            65,
            520_000.0,
            json!({ "customStrategies": own, "payout": { "drawdown": drawdown } }),
        );
        let result = accepted(try_retirement(&plan, "custom-own", &Value::Null), &plan);
        number(&at_age(&result, 66)["balance"]["p50"])
    };
    assert_series(&[0.0, 0.03].map(with_fee), &[500_000.0, 485_000.0], 1e-6, "a year later");
}

#[test]
fn with_no_risk_the_level_rule_pays_the_headline_despite_a_fixed_fee_or_an_annuity() {
    let level = json!({ "rule": "level", "equities": 0 });
    let fixed_fee = json!({ "member": { "feeFixed": 100 }, "payout": { "drawdown": level } });
    let annuity = json!({ "country": "au", "payout": { "drawdown": with(&level, json!({ "annuityShare": 1 })) } });
    for changes in [fixed_fee, annuity] {
        let plan = with(&retired(67, 4e5, changes), json!({ "market": calm(0.04, 0.02, 0.02) }));
        assert_eq!(retirement(&plan)["chanceOfShortfall"], 0.0, "{plan}");
    }
}

#[test]
fn the_very_old_and_a_much_younger_partner_get_an_answer() {
    let years = |plan: &Value| list(&retirement(plan)["years"]).len();
    assert_eq!(years(&retired(93, 70_000.0, json!({}))), 7);
    let partner = with(&retiree(30, 0.0), json!({ "retirementAge": 67, "salary": 50_000 }));
    assert_eq!(years(&retired(70, 3e5, json!({ "country": "uk", "partner": partner }))), 25);
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_outside_cases_of_money_are_met() {
    let cases = std::fs::read_to_string("../shared/data/cases.json").unwrap();
    let cases: Vec<Value> = serde_json::from_str(&cases).unwrap();
    let cases: Vec<_> = cases.iter().filter(|case| case["group"] == "money").collect();
    assert!(!cases.is_empty());
    for case in cases {
        let plan = with(&case["input"], json!({ "strategy": null, "death": null }));
        let result = match case["input"]["strategy"].as_str() {
            Some(strategy) => try_retirement(&plan, strategy, &case["input"]["death"]),
            None => try_project(&plan),
        };
        let result = accepted(result, &plan);
        for expected in list(&case["expect"]) {
            let pointer = format!("/{}", expected["path"].as_str().unwrap().replace('.', "/"));
            let [value, tolerance] = ["value", "tolerance"].map(|key| number(&expected[key]));
            assert_close(
                number(result.pointer(&pointer).unwrap()),
                value,
                tolerance,
                &case["name"],
            );
        }
    }
}

#[test]
fn a_strategys_own_fees_give_what_the_same_fees_give_on_the_member() {
    let fees = json!({ "feeRate": 0.012, "feeFixed": 80 });
    let plan = with(&example(Some("uk")), json!({ "simulation": { "paths": 200 } }));
    let own = json!([with(&fees, json!({ "id": "custom-own", "equities": 0.7 }))]);
    let hosted = with(&plan, json!({ "customStrategies": own, "strategies": ["custom-own"] }));
    let hosted = accepted(try_project(&hosted), &hosted);
    let dearer = project(&with(&plan, json!({ "member": fees })));
    assert_eq!(hosted["strategies"][0]["netIncome"], dearer["strategies"][0]["netIncome"]);
}

#[test]
fn a_strategy_can_be_followed_whether_or_not_it_is_listed() {
    let plan = with(&example(None), json!({ "simulation": { "paths": 40 } }));
    let listing = with(&plan, json!({ "strategies": ["cash"] }));
    for id in ["growth", "tailored"] {
        let follow = |plan| accepted(try_retirement(plan, id, &Value::Null), plan);
        assert_eq!(follow(&listing), follow(&plan), "{id}");
    }
}
