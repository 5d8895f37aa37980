//! The four drawdown rules, legal minimums and the reverse question.

use super::random::for_seeds;
use super::support::*;

fn drawing(plan: &Value, drawdown: Value) -> Value {
    with(plan, json!({ "payout": { "drawdown": drawdown } }))
}

fn level(income: f64) -> Value {
    json!({ "rule": "level", "income": income })
}

#[test]
fn the_fee_falls_on_what_is_left_after_the_withdrawal() {
    let own_fee = json!({ "member": { "feeRate": 0.01 } });
    let fixed_fee = json!({ "member": { "feeRate": 0.01, "feeFixed": 400 } });
    let replaced = with(&fixed_fee, json!({ "payout": { "feeRate": 0.02 } }));
    for (fees, opens_with) in [(own_fee, 752_400.0), (fixed_fee, 752_000.0), (replaced, 744_800.0)]
    {
        let plan = drawing(&retired(65, 800_000.0, fees), level(40_000.0));
        assert_within(
            number(&at_age(&retirement(&plan), 66)["balance"]["p50"]),
            opens_with,
            0.2,
            plan,
        );
    }
}

#[test]
fn a_legal_minimum_is_withdrawn_and_includes_what_is_spent() {
    let cases = [
        ("ca", 71, 10_000.0, [21_120.0, 20_459.52]),
        ("ca", 70, 10_000.0, [10_000.0, 0.0528 * 390_000.0]),
        ("ca", 71, 30_000.0, [30_000.0, 30_000.0]),
        ("au", 74, 10_000.0, [20_000.0, 0.06 * 380_000.0]),
        ("us", 72, 10_000.0, [10_000.0, 390_000.0 / 26.5]),
        ("uk", 80, 10_000.0, [10_000.0, 10_000.0]),
    ];
    for (country, age, income, withdrawn) in cases {
        let changes = json!({ "country": country, "member": { "statePension": false } });
        let plan = drawing(&retired(age, 400_000.0, changes), level(income));
        let years = &retirement(&plan)["years"];
        assert_series(&column(years, "/pots/pension/drawn")[..2], &withdrawn, 1e-6, &plan);
        assert_series(&column(years, "/income/p50")[..2], &[income; 2], 1e-6, &plan);
    }
}

#[test]
fn a_minimum_that_cannot_be_paid_is_a_shortfall_in_every_scenario() {
    let calm = retired(65, 100_000.0, json!({}));
    let risky = with(&calm, json!({ "market": null, "simulation": { "paths": 500 } }));
    for rule in RULES {
        for plan in [&calm, &risky] {
            let plan = drawing(plan, json!({ "rule": rule, "minimum": 40_000 }));
            assert_eq!(retirement(&plan)["chanceOfShortfall"], 1.0, "{plan}");
        }
    }
}

#[test]
fn a_shortfall_is_over_a_thousandth_below_and_an_empty_account_is_none() {
    let pension = json!({ "incomes": [{ "amount": 20_000, "fromAge": 65 }] });
    let plan = retired(65, 5_000.0, pension);
    let cases = [
        (level(20_015.0), 0.0),
        (level(21_000.0), 1.0),
        (json!({ "rule": "level", "income": 30_000, "minimum": 20_015 }), 0.0),
        (json!({ "rule": "level", "income": 30_000, "minimum": 20_025 }), 1.0),
    ];
    for (drawdown, chance) in cases {
        let plan = drawing(&plan, drawdown);
        assert_eq!(retirement(&plan)["chanceOfShortfall"], chance, "{plan}");
    }
}

#[test]
fn a_drawdown_leaves_the_headline_alone() {
    for_seeds(8, |dice| {
        let (plan, rule) = (dice.household(false), dice.pick(&RULES));
        let drawn = drawing(&plan, dice.drawdown(rule));
        assert_eq!(project(&drawn)["strategies"], project(&plan)["strategies"], "{drawn}");
    });
}

#[test]
fn the_level_rule_pays_the_level_income_and_uses_up_the_balance_in_each_country() {
    for country in COUNTRIES {
        // A return of 0 keeps New Zealand's tax on the fund's earnings out of it.
        let (returns, inflation) = if country == "nz" { (0.0, -0.01) } else { (0.04, 0.02) };
        for (age, to_age, balance) in
            [(60, 66, 150_000.0), (62, 71, 400_000.0), (67, 71, 900_000.0)]
        {
            let changes = json!({
                "country": country, "member": { "salary": 60_000 }, "payout": { "toAge": to_age },
                "market": calm(returns, inflation, inflation)
            });
            assert_level_rule_repeats_the_headline(&retired(age, balance, changes));
        }
    }
    // With no legal minimum, or one that the withdrawals stay above, it holds for a whole retirement.
    for (country, balance) in [
        ("uk", 300_000.0),
        ("nz", 300_000.0),
        ("au", 700_000.0),
        ("ca", 200_000.0),
        ("us", 500_000.0),
    ] {
        let changes = json!({
            "country": country, "member": { "salary": 60_000 }, "payout": { "toAge": 87 },
            "market": calm(0.04, 0.02, 0.02)
        });
        assert_level_rule_repeats_the_headline(&retired(67, balance, changes));
    }
}

fn assert_level_rule_repeats_the_headline(plan: &Value) {
    // In bonds alone, New Zealand taxes the fund as the level income assumes.
    let drawn = retirement(&drawing(plan, json!({ "rule": "level", "equities": 0 })));
    let incomes = column(&drawn["years"], "/income/p50");
    assert_close(incomes[0], level_income(plan), TABULATED, plan);
    assert_series(&incomes, &column(&retirement(plan)["years"], "/income/p50"), TABULATED, plan);
    let allowed = TABULATED * number(&plan["member"]["balance"]);
    assert_within(number(&drawn["finalBalance"]["p50"]), 0.0, allowed, plan);
    assert_eq!(drawn["chanceOfShortfall"], 0.0, "{plan}");
}

#[test]
fn an_income_after_tax_is_what_is_left_each_year() {
    let taxes = COUNTRIES.map(|country| json!({ "country": country }));
    for tax in taxes.into_iter().chain([json!({ "flatTax": 0.25 })]) {
        let changes = json!({
            "member": { "salary": 70_000 }, "market": calm(0.04, 0.02, 0.02), "payout": { "toAge": 73 },
            "incomes": [{ "amount": 55_000, "fromAge": 68 }]
        });
        let drawdown = json!({ "rule": "level", "income": 85_000, "afterTax": true });
        let plan = drawing(&retired(65, 1.2e6, with(&changes, tax)), drawdown);
        let years = &retirement(&plan)["years"];
        assert_series(&column(years, "/netIncome/p50"), &[85_000.0; 8], 0.001, &plan);
        assert!(number(&years[7]["income"]["p50"]) > 85_500.0, "{plan}");
    }
}

#[test]
fn the_highest_income_that_lasts_is_the_level_income_when_nothing_is_uncertain() {
    let changes = json!({ "market": calm(0.05, 0.0, 0.0), "payout": { "toAge": 95 } });
    let plan = drawing(&retired(65, 1e6, changes), json!({ "rule": "level" }));
    let solved = accepted(try_solve_income(&plan, 0.9), &plan);
    assert_close(number(&solved["income"]), 61_954.0, 0.002, "income");
    let out_of_reach = drawing(&plan, json!({ "minimum": 70_000 }));
    assert_eq!(accepted(try_solve_income(&out_of_reach, 0.9), &plan)["income"], Value::Null);
}

#[test]
fn the_solved_income_lasts_with_its_chance_and_a_higher_one_does_not() {
    for country in [None, Some("au"), Some("us")] {
        for (after_tax, chance) in [(false, 0.9), (true, 0.75)] {
            let changes = json!({ "simulation": { "paths": 1_000 } });
            let rule = json!({ "rule": "level", "afterTax": after_tax });
            let plan = drawing(&with(&example(country), changes), rule);
            let solved = accepted(try_solve_income(&plan, chance), &plan);
            let lasts = |factor: f64| {
                let asked = drawing(&plan, level(factor * number(&solved["income"])));
                1.0 - number(&retirement(&asked)["chanceOfShortfall"])
            };
            assert_within(lasts(1.0), number(&solved["chance"]), 1e-9, &plan);
            assert!(lasts(1.0) >= chance - 1e-9 && lasts(1.005) < chance, "{solved}: {plan}");
        }
    }
}

#[test]
fn an_income_that_is_solved_with_a_minimum_has_the_same_chance_when_it_is_fed_back() {
    let few = json!({ "simulation": { "paths": 500 } });
    let rule = json!({ "rule": "level", "minimum": 30_000, "afterTax": true });
    let plan = drawing(&with(&example(Some("us")), few), rule);
    let solved = accepted(try_solve_income(&plan, 0.8), &plan);
    let fed_back = retirement(&drawing(&plan, level(number(&solved["income"]))));
    assert_within(
        1.0 - number(&fed_back["chanceOfShortfall"]),
        number(&solved["chance"]),
        1e-9,
        solved,
    );
}
