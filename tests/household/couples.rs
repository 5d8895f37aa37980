//! Two lives, the countries' rules for couples, and survivors.

use super::random::for_seeds;
use super::support::*;

#[test]
fn two_gompertz_lives_have_the_known_prices() {
    let (older, younger) = (gompertz(88.0, 10.0), gompertz(91.0, 9.0));
    let alone = |age, life: &Value| {
        retired(age, 1e6, json!({ "market": calm(0.02, 0.0, 0.0), "payout": { "life": life } }))
    };
    let together = |share: f64| {
        let partner = with(&retiree(62, 0.0), json!({ "life": younger }));
        with(
            &alone(65, &older),
            json!({ "partner": partner, "payout": { "survivorShare": share } }),
        )
    };
    let cases = [
        (alone(65, &older), 16.541434),
        (alone(62, &younger), 19.750037),
        (together(0.0), 14.418113),
        (together(1.0), 21.873358),
        (together(0.6), 18.891260),
    ];
    for (plan, price) in cases {
        assert_within(number(&project(&plan)["annuityFactor"]), price, 1e-6, "the price");
        assert_within(1e6 / level_income(&plan), price, 1e-5, "what the balance buys");
    }
}

fn state_pension_at(result: &Value, age: u32) -> f64 {
    number(&at_age(result, age)["sources"]["statePension"])
}

#[test]
fn australias_cut_falls_once_on_the_couple() {
    for (second_balance, pension) in [(200_000.0, 40_638.0), (210_000.0, 39_858.0)] {
        let changes = json!({ "country": "au", "partner": retiree(67, second_balance) });
        for drawdown in [Value::Null, json!({ "rule": "percent", "rate": 0.05 })] {
            let plan = with(
                &retired(67, 400_000.0, changes.clone()),
                json!({ "payout": { "drawdown": drawdown } }),
            );
            assert_within(state_pension_at(&retirement(&plan), 67), pension, 0.5, &plan);
        }
    }
}

fn american_couple(claims: [u32; 2]) -> Value {
    let claim = |amount, age| json!({ "statePension": { "amount": amount, "fromAge": age } });
    let changes = json!({
        "country": "us", "member": claim(36_000, claims[0]),
        "partner": with(&retiree(62, 0.0), claim(12_000, claims[1]))
    });
    retired(62, 500_000.0, changes)
}

#[test]
fn a_spouses_top_up_starts_once_both_have_claimed() {
    let cases = [
        ([67, 70], vec![(66, 0.0), (67, 36_000.0), (69, 36_000.0), (70, 54_000.0)]),
        ([70, 62], vec![(62, 8_400.0), (69, 8_400.0), (70, 59_040.0)]),
        ([64, 62], vec![(63, 8_400.0), (64, 41_700.0), (91, 41_700.0)]),
    ];
    for (claims, pensions) in cases {
        let result = retirement(&american_couple(claims));
        for (age, pension) in pensions {
            assert_within(
                state_pension_at(&result, age),
                pension,
                0.5,
                format_args!("{claims:?} at {age}"),
            );
        }
    }
}

#[test]
fn a_survivor_moves_to_the_countrys_single_rate_and_survivors_benefit() {
    let couple = |country: &str, amounts: [Option<u32>; 2]| {
        let [member, partner] =
            amounts.map(|amount| json!({ "statePension": amount.map(|a| json!({ "amount": a })) }));
        let changes = json!({
            "country": country, "member": member, "partner": with(&retiree(68, 0.0), partner)
        });
        retired(68, if country == "ca" { 2e6 } else { 0.0 }, changes)
    };
    let cases = [
        (couple("au", [None; 2]), 48_516.0, 32_180.20),
        (couple("nz", [None; 2]), 2.0 * 25_591.28, 33_663.24),
        (couple("uk", [None; 2]), 2.0 * 12_547.60, 12_547.60),
        // 60% of 10,000, less 40% of the survivor's own 5,000. They have too much for any GIS.
        (couple("ca", [Some(10_000), Some(5_000)]), 15_000.0 + 18_300.0, 9_000.0 + 9_150.0),
        (american_couple([70, 62]), 59_040.0, 1.24 * 36_000.0),
        (american_couple([62, 62]), 0.7 * 48_000.0 + 0.65 * 6_000.0, 0.825 * 36_000.0),
    ];
    for (plan, together, alone) in cases {
        let result = after_death(&plan, "member", 72);
        assert_within(state_pension_at(&result, 71), together, 0.5, &plan);
        assert_within(state_pension_at(&result, 72), alone, 0.5, &plan);
    }
}

#[test]
fn a_death_is_not_foreseen_and_the_survivors_income_is_worked_out_afresh() {
    let changes = json!({
        "partner": retiree(60, 200_000.0), "payout": { "toAge": 90, "survivorShare": 0.5 },
        "incomes": [{ "amount": 10_000, "fromAge": 70 }]
    });
    let plan = retired(70, 100_000.0, changes);
    // 300,000 and twenty payments of 10,000 cover 20 years together and 10 at half the income.
    let expected = [[20_000.0; 10], [20_000.0; 10], [10_000.0; 10]].concat();
    assert_series(&column(&retirement(&plan)["years"], "/income/p50"), &expected, 1e-5, "no death");
    // After five years 250,000 is left: for 25 years of the partner's, or 15 of the member's.
    for (of, age, income, years) in
        [("member", 75, 10_000.0, 25), ("partner", 65, 80_000.0 / 3.0, 15)]
    {
        let expected = [vec![20_000.0; 5], vec![income; years]].concat();
        let incomes = column(&after_death(&plan, of, age)["years"], "/income/p50");
        assert_series(&incomes, &expected, 1e-5, of);
    }
}

#[test]
fn in_drawdown_a_survivor_asks_for_their_share() {
    let drawdown = json!({ "rule": "level", "income": 30_000, "minimum": 25_000 });
    let changes = json!({ "partner": retiree(70, 400_000.0), "payout": { "drawdown": drawdown } });
    let result = after_death(&retired(70, 400_000.0, changes), "partner", 80);
    let expected = [vec![30_000.0; 10], vec![21_000.0; 12]].concat();
    assert_series(&column(&result["years"], "/income/p50"), &expected, 1e-5, "income");
    assert_eq!(result["chanceOfShortfall"], 0.0);
}

#[test]
fn each_accounts_legal_minimum_goes_by_its_owners_age_until_it_is_inherited() {
    let no_pension = json!({ "statePension": false });
    let changes = json!({
        "country": "au", "member": no_pension, "partner": with(&retiree(62, 100_000.0), no_pension.clone()),
        "payout": { "drawdown": { "rule": "level", "income": 1_000 } }
    });
    let years = &after_death(&retired(81, 300_000.0, changes), "member", 82)["years"];
    let first = 0.07 * 300_000.0 + 0.04 * 100_000.0;
    let expected = [first, 0.04 * (400_000.0 - first)];
    assert_series(&column(years, "/pots/pension/drawn")[..2], &expected, 1e-5, "withdrawals");
}

#[test]
fn each_of_a_british_couple_is_taxed_on_their_own_income() {
    let tax_with = |owner: &str| {
        let incomes = json!([{ "amount": 30_000, "fromAge": 68 }, { "amount": 30_000, "fromAge": 68, "owner": owner }]);
        let changes = json!({ "country": "uk", "partner": retiree(68, 0.0), "incomes": incomes });
        number(&at_age(&retirement(&retired(68, 0.0, changes)), 68)["sources"]["tax"])
    };
    let over_allowance = |income: f64| income + 12_547.60 - 12_570.0;
    assert_within(tax_with("partner"), 2.0 * 0.2 * over_allowance(30_000.0), 0.5, "one each");
    let higher_rate = 0.2 * 37_700.0 + 0.4 * (over_allowance(60_000.0) - 37_700.0);
    assert_within(tax_with("member"), higher_rate, 0.5, "both the member's");
}

/// The same household, with the other person as the member.
fn swapped(plan: &Value) -> Value {
    let mut other = with(plan, json!({ "member": null, "partner": null }));
    (other["member"], other["partner"]) = (plan["partner"].clone(), plan["member"].clone());
    for income in other["incomes"].as_array_mut().unwrap() {
        income["owner"] = json!(if income["owner"] == "member" { "partner" } else { "member" });
    }
    let gap = number(&plan["partner"]["age"]) - number(&plan["member"]["age"]);
    for one_off in other["oneOffs"].as_array_mut().unwrap() {
        one_off["age"] = json!((number(&one_off["age"]) + gap) as u32);
    }
    other
}

#[test]
fn swapping_the_two_people_changes_no_amount() {
    for_seeds(60, |dice| {
        let rule = dice.pick(&RULES);
        let changes = json!({
            "country": dice.maybe(0.8, |dice| dice.pick(&COUNTRIES)),
            "payout": {
                "life": dice.maybe(0.2, |_| json!({ "country": "uk" })),
                "drawdown": dice.maybe(0.6, |dice| dice.drawdown(rule))
            }
        });
        let plan = lawful(with(&dice.household(true), changes));
        let both = [plan.clone(), swapped(&plan)];
        let assert_same = |results: &[Value; 2], rows: &str, figure: &str| {
            let [first, second] = results.each_ref().map(|result| column(&result[rows], figure));
            assert_series(&second, &first, TABULATED, format_args!("{rows}{figure} of {plan}"));
        };
        let projections = both.each_ref().map(|plan| accepted(try_project(plan), plan));
        let retirements = both.each_ref().map(retirement);
        for figure in ["/income/p5", "/income/p50", "/balance/p75"] {
            assert_same(&projections, "strategies", figure);
            assert_same(&retirements, "years", figure);
        }
        assert_same(&retirements, "years", "/netIncome/p50");
        assert_same(
            &both.each_ref().map(|plan| replay(plan, json!({}))),
            "starts",
            "/lowestNetIncome",
        );
    });
}

#[test]
fn two_identical_people_have_twice_the_income_of_one() {
    for_seeds(60, |dice| {
        let one = with(&dice.household(false), json!({ "oneOffs": null }));
        let partners =
            list(&one["incomes"]).iter().map(|income| with(income, json!({ "owner": "partner" })));
        let incomes: Vec<_> = list(&one["incomes"]).iter().cloned().chain(partners).collect();
        let two = with(&one, json!({ "partner": one["member"], "incomes": incomes }));
        let [single, couple] = [&one, &two].map(|plan| project(plan)["strategies"][0].take());
        for level in PERCENTILES {
            let figure = |result: &Value, name: &str| number(&result[name][level]);
            assert_close(
                figure(&couple, "income"),
                2.0 * figure(&single, "income"),
                ROUNDING,
                &two,
            );
            let rate = figure(&single, "replacementRate");
            assert_within(figure(&couple, "replacementRate"), rate, ROUNDING * rate, &two);
        }
    });
}

#[test]
fn a_joint_return_and_a_split_pension_make_the_owner_of_the_money_immaterial() {
    for country in ["us", "ca"] {
        let tax_with = |balances: [f64; 2]| {
            let pension = json!({ "statePension": { "amount": 12_000 } });
            let partner = with(&retiree(67, balances[1]), pension.clone());
            let changes = json!({ "country": country, "member": pension, "partner": partner });
            let result = retirement(&retired(67, balances[0], changes));
            number(&at_age(&result, 67)["sources"]["tax"])
        };
        let shared = tax_with([1e6, 1e6]);
        assert!(shared > 5_000.0, "{country}: {shared}");
        assert_within(tax_with([2e6, 0.0]), shared, 0.5, country);
    }
}
