//! The level income and its steps, with no country.

use super::random::for_seeds;
use super::support::*;

fn with_later_pension(balance: f64) -> Value {
    let incomes = [json!({ "amount": 20_000, "fromAge": 70 })];
    retired(60, balance, json!({ "incomes": incomes, "payout": { "toAge": 90 } }))
}

#[test]
fn a_large_balance_bridges_the_years_before_a_pension() {
    let plan = with_later_pension(500_000.0);
    assert_within(level_income(&plan), 30_000.0, 0.05, "the headline");
    let result = retirement(&plan);
    assert_series(&column(&result["years"], "/income/p50"), &[30_000.0; 30], 1e-5, "income");
    assert_eq!(column(&result["steps"], "/age"), [60.0]);
    let from_account = [[30_000.0; 10], [10_000.0; 10], [10_000.0; 10]].concat();
    assert_series(&column(&result["years"], "/sources/account"), &from_account, 1e-5, "account");
}

#[test]
fn a_small_balance_steps_up_and_the_target_is_judged_on_the_first_step() {
    let plan = with_later_pension(100_000.0);
    assert_within(level_income(&plan), 10_000.0, 0.05, "the headline");
    let result = retirement(&plan);
    let incomes = [[10_000.0; 10], [20_000.0; 10], [20_000.0; 10]].concat();
    assert_series(&column(&result["years"], "/income/p50"), &incomes, 1e-5, "income");
    assert_eq!(column(&result["steps"], "/age"), [60.0, 70.0]);
    assert_series(&column(&result["steps"], "/income"), &[10_000.0, 20_000.0], 1e-5, "steps");
    for (target, chance) in [(9_990, 1.0), (10_010, 0.0)] {
        let aimed = with(&plan, json!({ "member": { "targetIncome": target } }));
        assert_eq!(project(&aimed)["strategies"][0]["chanceOfTarget"], chance);
    }
}

#[test]
fn a_fee_in_retirement_lowers_the_income() {
    for (fee, income) in [(0.01, 55_295.0), (0.0, 61_954.0)] {
        let changes =
            json!({ "market": calm(0.05, 0.0, 0.0), "payout": { "toAge": 95, "feeRate": fee } });
        assert_within(level_income(&retired(65, 1e6, changes)), income, 0.5, fee);
    }
}

#[test]
fn an_unindexed_income_loses_its_worth() {
    let incomes = [json!({ "amount": 10_000, "fromAge": 65, "index": "none" })];
    let plan = retired(65, 1e5, json!({ "market": calm(0.0, 0.03, 0.0), "incomes": incomes }));
    assert_within(
        number(&at_age(&retirement(&plan), 89)["sources"]["other"]),
        4_919.0,
        0.5,
        "at 89",
    );
}

#[test]
fn a_cost_that_cannot_be_met_leaves_no_debt() {
    let changes = json!({
        "incomes": [{ "amount": 12_000, "fromAge": 65 }], "oneOffs": [{ "age": 66, "amount": -90_000 }],
        "payout": { "toAge": 70 }
    });
    let incomes = column(&retirement(&retired(65, 20_000.0, changes))["years"], "/income/p50");
    assert_series(&incomes, &[0.0, 0.0, 12_000.0, 12_000.0, 12_000.0], 1e-5, "income");
}

#[test]
fn a_lump_sum_leaves_the_plan_but_not_the_balance_shown() {
    let plan = retired(65, 400_000.0, json!({ "payout": { "toAge": 85, "lumpSum": 0.25 } }));
    assert_eq!(project(&plan)["strategies"][0]["balance"]["p50"], 400_000.0);
    assert_within(level_income(&plan), 15_000.0, 0.05, "income");
    assert_within(number(&retirement(&plan)["firstYear"]["lumpSum"]), 100_000.0, 0.05, "lump sum");
}

#[test]
fn a_flat_tax_spares_own_contributions_untaxed_incomes_and_one_off_amounts() {
    let changes = json!({
        "member": {
            "retirementAge": 65, "salary": 50_000, "contributionRate": 0.1,
            "ownContributionRate": 0.04, "contributionAmount": 1_000, "targetIncome": null
        },
        "flatTax": 0.2, "payout": { "toAge": 85 },
        "incomes": [
            { "amount": 5_000, "fromAge": 65, "taxable": false }, { "amount": 8_000, "fromAge": 65 }
        ]
    });
    let plan = retired(60, 170_000.0, changes);
    // 200,000 over 20 years, and the two incomes.
    let (take_home, net) = (0.8 * 47_000.0, 23_000.0 - 0.2 * 18_000.0);
    let projection = project(&plan);
    let result = &projection["strategies"][0];
    assert_within(number(&projection["takeHomePay"]), take_home, 0.01, "take-home pay");
    assert_within(number(&result["income"]["p50"]), 23_000.0, 0.05, "income");
    assert_within(number(&result["netIncome"]["p50"]), net, 0.05, "net income");
    assert_within(number(&result["netReplacementRate"]["p50"]), net / take_home, 1e-6, "net rate");

    for (basis, chance) in [("gross", 1.0), ("net", 0.0)] {
        let member = json!({ "targetIncome": 20_000, "targetBasis": basis });
        let aimed = project(&with(&plan, json!({ "member": member })));
        assert_eq!(aimed["strategies"][0]["chanceOfTarget"], chance, "{basis}");
    }
    let inherits = with(&plan, json!({ "oneOffs": [{ "age": 65, "amount": 40_000 }] }));
    let taxes = column(&retirement(&inherits)["years"], "/sources/tax");
    assert_series(&taxes, &[0.2 * 18_000.0; 20], 1e-5, "tax");
}

#[test]
fn a_household_with_no_pay_has_amounts_and_a_warning_but_no_rates() {
    let projection = project(&retired(72, 200_000.0, json!({})));
    assert_eq!(projection["warnings"][0]["code"], "noPay");
    assert_eq!(projection["strategies"][0]["replacementRate"]["p50"], 0.0);
    assert_within(number(&projection["strategies"][0]["income"]["p50"]), 10_000.0, 0.05, "income");
}

#[test]
fn more_balance_or_more_other_income_never_lowers_the_income() {
    for_seeds(100, |dice| {
        let is_couple = dice.chance(0.3);
        let plan = dice.household(is_couple);
        let balance = number(&plan["member"]["balance"]) + dice.amount(100_000.0);
        let extra = json!({
            "amount": dice.amount(10_000.0), "fromAge": dice.whole(55, 84),
            "index": dice.pick(&["prices", "wages", "none"])
        });
        let incomes = [list(&plan["incomes"]), &[extra]].concat();
        let before = project(&plan);
        for more in [json!({ "member": { "balance": balance } }), json!({ "incomes": incomes })] {
            let after = project(&with(&plan, more.clone()));
            for level in PERCENTILES {
                let [before, after] =
                    [&before, &after].map(|run| number(&run["strategies"][0]["income"][level]));
                assert!(after >= before * (1.0 - 1e-6), "{before} to {after}: {more} on {plan}");
            }
        }
    });
}

/// The plan, with every amount of money multiplied.
fn scaled(plan: &Value, factor: f64) -> Value {
    const MONEY: [&str; 7] = [
        "salary",
        "balance",
        "contributionAmount",
        "feeFixed",
        "otherIncome",
        "targetIncome",
        "amount",
    ];
    let scale = |(key, value): (&String, &Value)| match MONEY.contains(&key.as_str()) {
        true => (key.clone(), json!(number(value) * factor)),
        false => (key.clone(), scaled(value, factor)),
    };
    match plan {
        Value::Object(fields) => fields.iter().map(scale).collect(),
        Value::Array(items) => items.iter().map(|item| scaled(item, factor)).collect(),
        other => other.clone(),
    }
}

#[test]
fn scaling_every_amount_scales_every_strategy() {
    for_seeds(40, |dice| {
        let is_couple = dice.chance(0.3);
        let target = dice.maybe(0.5, |dice| dice.amount(150_000.0));
        let changes = json!({ "member": { "targetIncome": target }, "flatTax": 0.2 });
        let plan = with(&dice.household(is_couple), changes);
        let factor = dice.pick(&[0.01, 3.0, 150.0, 20_000.0]);
        let [small, large] =
            [plan.clone(), scaled(&plan, factor)].map(|plan| accepted(try_project(&plan), &plan));
        for figure in ["/income/p5", "/income/p50", "/netIncome/p95", "/balance/p25"] {
            let mut found = column(&large["strategies"], figure);
            found.iter_mut().for_each(|amount| *amount /= factor);
            assert_series(&found, &column(&small["strategies"], figure), ROUNDING, &plan);
        }
    });
}

/// With no risk in wages or rates, `target` takes risk only while it is short of its aim.
#[test]
fn the_optimal_strategies_aim_at_the_balance_whose_level_income_meets_the_target() {
    let changes = json!({
        "member": { "age": 59, "targetIncome": 25_000 },
        "market": { "equityReturn": 0.05, "equityVolatility": 0.2 },
        "strategies": ["target"], "strategySettings": { "target": { "aim": 1 } }
    });
    let plan = with(&with_later_pension(0.0), changes);
    // 25,000 for ten years, and 5,000 for twenty.
    for (balance, takes_risk) in [(349_000, true), (351_000, false)] {
        let plan = with(&plan, json!({ "member": { "balance": balance } }));
        let holdings = &accepted(try_project(&plan), &plan)["strategies"][0]["holdings"];
        assert_eq!(number(&holdings["equities"][0]) > 0.0, takes_risk, "{balance}");
    }
}

#[test]
fn an_amount_that_comes_after_the_end_gets_a_warning() {
    let plan = json!({
        "member": { "age": 60, "retirementAge": 65, "salary": 50_000, "balance": 1e5, "contributionRate": 0.1 },
        "incomes": [{ "amount": 900, "fromAge": 91 }, { "amount": 900, "fromAge": 92 }],
        "oneOffs": [{ "age": 92, "amount": -5000 }, { "age": 91, "amount": -5000 }],
        "simulation": { "paths": 4 },
    });
    let late = ["incomes[1].fromAge", "oneOffs[0].age"];
    let expected = late.map(|field| json!({ "field": field, "code": "afterEnd" }));
    assert_eq!(project(&plan)["warnings"], json!(expected));
}
