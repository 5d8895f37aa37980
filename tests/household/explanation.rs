//! The central scenario adds up to the headline, and moves smoothly.

use super::support::*;
use pensionscope::calculator::Calculator;

fn explained(plan: &Value) -> Value {
    let answer = Calculator::default().answer(&read(plan).unwrap(), "balanced", &mut |_| {});
    accepted(answer.map(written), plan)
}

#[test]
fn the_first_years_lines_less_its_tax_are_the_headline() {
    for country in COUNTRIES.map(Some).into_iter().chain([None]) {
        let plan = with(&example(country), json!({ "simulation": { "paths": 1_000 } }));
        let (answer, result) = (explained(&plan), retirement(&plan));
        assert_eq!(answer["projection"]["strategies"], project(&plan)["strategies"]);
        assert_eq!(answer["retirement"]["firstYear"], result["firstYear"]);
        let headline = number(&answer["projection"]["strategies"][0]["netIncome"]["p50"]);
        let lines: f64 = column(&result["firstYear"]["lines"], "/amount").iter().sum();
        assert_close(lines - number(&result["firstYear"]["tax"]), headline, ROUNDING, &plan);
        assert_close(number(&result["steps"][0]["netIncome"]), headline, ROUNDING, &plan);
        assert_close(number(&result["years"][0]["netIncome"]["p50"]), headline, ROUNDING, &plan);
    }
}

#[test]
fn a_little_more_balance_moves_the_age_pension_and_the_lump_sum_a_little() {
    let plan = with(&example(Some("au")), json!({ "payout": { "lumpSum": 0.25 } }));
    let at = |step: u32| {
        let balance = number(&plan["member"]["balance"]) + f64::from(1_000 * step);
        explained(&with(&plan, json!({ "member": { "balance": balance } })))["retirement"].take()
    };
    let results = Value::Array((0..6).map(at).collect());
    for figure in ["/years/0/sources/statePension", "/firstYear/lumpSum"] {
        let amounts = column(&results, figure);
        assert_series(&amounts[1..], &amounts[..5], 0.012, figure);
    }
    let quarters: Vec<f64> =
        column(&results, "/years/0/balance/p50").iter().map(|it| it / 4.0).collect();
    assert_series(&column(&results, "/firstYear/lumpSum"), &quarters, ROUNDING, "a quarter");
}
