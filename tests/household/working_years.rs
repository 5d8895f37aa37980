//! What happens before the household retires.

use super::support::*;

/// On 50,000, with nothing paid in.
fn working(age: u32, retirement_age: u32, balance: f64, changes: Value) -> Value {
    let member = json!({ "retirementAge": retirement_age, "salary": 50_000 });
    with(&retired(age, balance, json!({ "member": member })), changes)
}

fn opening_pots(plan: &Value) -> [f64; 3] {
    let pots = retirement(plan)["years"][0]["pots"].take();
    ["pension", "taxFree", "taxable"].map(|pot| number(&pots[pot]["opening"]))
}

#[test]
fn a_one_off_amount_counts_in_its_own_year_and_a_past_one_is_ignored() {
    let with_one_off = |age: u32, amount: f64| {
        let changes = json!({ "market": calm(0.05, 0.0, 0.0), "oneOffs": [{ "age": age, "amount": amount }] });
        working(35, 65, 1e5, changes)
    };
    let grown = |amount: f64, age: i32| amount * 1.05_f64.powi(65 - age);
    let pension = grown(1e5, 35);
    let cases = [
        (with_one_off(45, 4e4), [pension, 0.0, grown(4e4, 45)]),
        (with_one_off(37, -3e4), [pension - grown(3e4, 37), 0.0, 0.0]),
        (with_one_off(15, 4e4), [pension, 0.0, 0.0]),
    ];
    for (plan, pots) in &cases {
        assert_series(&opening_pots(plan), pots, 1e-5, plan);
    }
    let warning = json!([{ "field": "oneOffs[0].age", "code": "beforeToday" }]);
    assert_eq!(project(&cases[2].0)["warnings"], warning);
}

#[test]
fn a_pension_that_starts_before_retirement_is_taxed_and_saved_unless_it_is_paid_today() {
    let saved = |from_age: u32| {
        let incomes = json!([{ "amount": 10_000, "fromAge": from_age }]);
        opening_pots(&working(58, 65, 0.0, json!({ "flatTax": 0.2, "incomes": incomes })))[2]
    };
    assert_series(&[60, 58].map(saved), &[5.0 * 8_000.0, 0.0], 1e-5, "saved");
}

#[test]
fn someone_who_works_past_the_pension_age_claims_when_they_stop() {
    let late = json!({ "member": { "retirementAge": 70 }, "simulation": { "paths": 200 } });
    let plan = with(&example(Some("ca")), late);
    let typed = with(&plan, json!({ "member": { "statePension": { "fromAge": 70 } } }));
    assert_eq!(project(&plan)["strategies"], project(&typed)["strategies"]);
}

#[test]
fn working_longer_never_lowers_the_income_or_moves_the_target() {
    for country in COUNTRIES {
        let plan = with(&example(Some(country)), json!({ "simulation": { "paths": 400 } }));
        let at = |age| project(&with(&plan, json!({ "member": { "retirementAge": age } })));
        let projections: Vec<Value> = (58..=71).map(at).collect();
        let projections = Value::Array(projections);
        let incomes = column(&projections, "/strategies/0/netIncome/p50");
        assert!(incomes.is_sorted(), "{country}: {incomes:?}");
        let targets = column(&projections, "/targetIncome");
        assert_series(&targets, &[targets[0]; 14], 1e-12, country);
    }
}

#[test]
fn a_rise_in_pay_moves_contributions_and_the_final_salary_until_its_end() {
    let member = json!({
        "contributionRate": 0.1, "targetIncome": null, "targetRate": 0.5,
        "payRise": { "rate": 0.1, "toAge": 62 }
    });
    let plan = working(60, 64, 0.0, json!({ "member": member }));
    assert_within(opening_pots(&plan)[0], 5_500.0 + 3.0 * 6_050.0, 0.05, "saved");
    assert_within(number(&project(&plan)["targetIncome"]), 30_250.0, 0.01, "the target");
}

#[test]
fn contributions_over_a_cap_are_taxed_as_pay_and_saved() {
    let member = json!({
        "salary": 200_000, "contributionRate": 0.4, "ownContributionRate": 0.4,
        "savings": { "taxFree": { "balance": 0, "contribution": 25_000 } }
    });
    let plan = working(60, 61, 0.0, json!({ "country": "uk", "member": member }));
    // 5,000 is over the ISA's cap, and 20,000 over the pension's. That comes on top of 120,000.
    let tax = 0.6 * 5_140.0 + 0.45 * 14_860.0;
    assert_series(&opening_pots(&plan), &[60_000.0, 20_000.0, 25_000.0 - tax], 1e-5, "the pots");
    assert!(list(&project(&plan)["warnings"]).iter().any(|it| it["code"] == "overCap"));
}

#[test]
fn australias_transfer_cap_allows_for_returns() {
    let member = json!({ "salary": 200_000, "balance": 900_000 });
    let plan =
        with(&example(Some("au")), json!({ "member": member, "simulation": { "paths": 8 } }));
    assert!(list(&project(&plan)["warnings"]).iter().any(|it| it["code"] == "overTransferCap"));
}

fn one_stops_first(balance: f64) -> Value {
    let partner = with(&retiree(55, 0.0), json!({ "retirementAge": 60, "salary": 20_000 }));
    working(62, 62, balance, json!({ "partner": partner, "payout": { "toAge": 70 } }))
}

#[test]
fn between_two_retirements_the_pots_top_the_pay_up_to_the_target() {
    let result = retirement(&one_stops_first(400_000.0));
    assert_eq!(column(&result["between"], "/age"), [62.0, 63.0, 64.0, 65.0, 66.0]);
    assert_series(&column(&result["between"], "/account"), &[10_000.0; 5], 1e-5, "drawn");
    assert_series(&column(&result["between"], "/netIncome"), &[30_000.0; 5], 1e-5, "income");
    assert_close(number(&result["years"][0]["balance"]["p50"]), 350_000.0, 1e-5, "what is left");
}

#[test]
fn a_scenario_that_is_short_between_them_misses_the_target() {
    let pension = json!({ "incomes": [{ "amount": 40_000, "fromAge": 60, "owner": "partner" }] });
    let chance = |balance: f64| {
        let plan = with(&one_stops_first(balance), pension.clone());
        number(&project(&plan)["strategies"][0]["chanceOfTarget"])
    };
    assert_eq!([49_000.0, 51_000.0].map(chance), [0.0, 1.0]);
}

#[test]
fn a_death_may_fall_between_them() {
    let result = after_death(&one_stops_first(400_000.0), "member", 64);
    let expected = [30_000.0, 30_000.0, 21_000.0, 21_000.0, 21_000.0];
    assert_series(&column(&result["between"], "/netIncome"), &expected, 1e-5, "income");
}

#[test]
fn where_only_a_survivor_lives_to_retire_the_headline_and_the_target_are_theirs() {
    let partner = with(&retiree(30, 1e6), json!({ "retirementAge": 67, "salary": 50_000 }));
    let plan = retired(70, 0.0, json!({ "partner": partner }));
    let (projection, result) = (project(&plan), retirement(&plan));
    assert_close(net_income(&plan), 40_000.0, 1e-5, "the headline");
    assert_close(number(&result["firstYear"]["netIncome"]), 40_000.0, 1e-5, "the first year");
    assert_series(
        &[&projection["targetIncome"], &result["target"]].map(number),
        &[21_000.0; 2],
        1e-9,
        "the target",
    );
}

#[test]
fn someone_with_no_pay_takes_nothing_from_the_households() {
    let take_home = |amount: u32| {
        let partner = with(&retiree(66, 0.0), json!({ "contributionAmount": amount }));
        number(&project(&working(60, 65, 0.0, json!({ "partner": partner })))["finalTakeHomePay"])
    };
    assert_eq!([0, 2_000].map(take_home), [50_000.0; 2]);
}
