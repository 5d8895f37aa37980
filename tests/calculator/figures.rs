//! Cases whose right answer can be worked out by hand.

use super::*;

/// The price of `years` payments of 1, the first today.
fn annuity(real_return: f64, years: i32) -> f64 {
    (0..years).map(|year| real_return.powi(-year)).sum()
}

#[test]
fn inflation_comes_off_once_by_division() {
    let projection = run(json!({
        "member": { "age": 45, "retirementAge": 65, "balance": 50000, "contributionRate": 0, "feeRate": 0 },
        "market": calm(0.06, 0.02, 0.03), "deflator": "prices"
    }));
    for result in &projection.strategies {
        for figure in result.balance.to_array() {
            assert_close(figure, 107_916.0, 1e-5, &result.id);
        }
    }
}

#[test]
fn without_risk_every_year_is_compound_interest() {
    for (years, returns, inflation, wages) in [
        (0, 0.06, 0.02, 0.03),
        (1, 0.06, 0.02, 0.03),
        (2, 0.05, 0.0, 0.0),
        (32, 0.035, 0.025, 0.037),
        (80, 0.07, 0.03, 0.0),
    ] {
        let projection = run(json!({
            "member": {
                "age": 18, "retirementAge": 18 + years, "feeFixed": 100, "contributionTax": 0.15,
                "otherIncome": 5000, "otherIncomeIndex": "prices"
            },
            "market": calm(returns, inflation, wages), "payout": { "toAge": 43 + years }
        }));
        let (real, growth) =
            ((1.0 + returns) / (1.0 + inflation), (1.0 + wages) / (1.0 + inflation));
        for result in &projection.strategies {
            let (mut balance, mut wage) = (75_000.0, 1.0);
            assert_eq!(result.path.len(), years as usize + 1);
            for (year, point) in result.path.iter().enumerate() {
                if year > 0 {
                    wage *= growth;
                    balance = balance * real * 0.994 + 90_000.0 * wage * 0.12 * 0.85 - 100.0;
                }
                assert_eq!(point.age as usize, 18 + year);
                for figure in point.balance.to_array() {
                    assert_close(
                        figure,
                        balance / wage,
                        1e-5,
                        &format!("{} in year {year} of {years}", result.id),
                    );
                }
            }
            let rate = (balance / annuity(real, 25) + 5000.0) / (90_000.0 * wage);
            assert_close(result.replacement_rate.p50, rate, 1e-5, &result.id);
            assert_eq!(result.chance_of_target, f64::from(rate >= 0.4));
        }
    }
}

#[test]
fn the_rate_is_the_income_over_the_salary_and_the_fan_ends_on_the_balance() {
    for result in run(json!({ "member": { "otherIncome": 12000 } })).strategies {
        assert_eq!(result.replacement_rate, result.income.map(|income| income / 90_000.0));
        assert_eq!(result.path.last().unwrap().balance, result.balance);
        assert_eq!(result.path[0].balance.to_array(), [75_000.0; 5]);
    }
}

#[test]
fn the_deflator_changes_no_rate_or_chance() {
    let member = json!({ "otherIncome": 9000, "otherIncomeIndex": "prices", "feeFixed": 80 });
    let [wages, prices] =
        ["wages", "prices"].map(|by| run(json!({ "member": member, "deflator": by })));
    for (a, b) in wages.strategies.iter().zip(&prices.strategies) {
        assert_eq!(
            (a.replacement_rate, a.chance_of_target),
            (b.replacement_rate, b.chance_of_target)
        );
        assert_close(b.income.p50 / a.income.p50, (1.037_f64 / 1.025).powi(32), 0.03, &a.id);
    }
}

#[test]
fn high_volatility_lowers_the_median_and_loses_no_more_than_everything() {
    let (usual, wild) = (run(json!({})), run(json!({ "market": { "equityVolatility": 0.6 } })));
    assert!(
        wild.strategy("growth").unwrap().balance.p50
            < usual.strategy("growth").unwrap().balance.p50
    );
    assert!(
        wild.strategies.iter().flat_map(|result| &result.path).all(|point| point.balance.p5 >= 0.0)
    );
}

#[test]
fn a_balance_stops_at_zero() {
    let projection =
        run(json!({ "member": { "balance": 500, "contributionRate": 0, "feeFixed": 400 } }));
    for result in projection.strategies {
        assert_eq!(
            (result.balance.p95, result.income.p95, result.path[10].balance.p95),
            (0.0, 0.0, 0.0)
        );
    }
}

#[test]
fn a_rate_exactly_on_the_target_reaches_it() {
    let projection =
        run(json!({ "member": { "balance": 0, "contributionRate": 0, "otherIncome": 36000 } }));
    assert!(projection.strategies.iter().all(|result| result.chance_of_target == 1.0));
}

#[test]
fn the_matching_asset_locks_in_the_income() {
    for volatility in [0.01, 0.05] {
        let projection = run(json!({
            "member": { "contributionRate": 0 }, "market": { "rateVolatility": volatility }, "deflator": "prices"
        }));
        let income = projection.strategy("matching").unwrap().income;
        assert_close(income.p5, income.p95, 1e-5, "the range");
        let floor = projection.strategy("floor").unwrap().floor_income.unwrap();
        assert_close(floor, 0.8 * income.p50, 1e-5, "the default floor");
    }
}

#[test]
fn periods_change_the_payments_and_not_the_pay_that_the_rate_is_a_share_of() {
    let projection = run(json!({
        "member": { "age": 60, "retirementAge": 66, "balance": 0, "feeRate": 0, "contributionTax": 0.5, "periods": [
            { "fromAge": 55, "toAge": 61, "workShare": 0 },
            { "fromAge": 62, "toAge": 64, "workShare": 0.5 },
            { "fromAge": 63, "toAge": 70, "extraPayment": 1000 }
        ] },
        "market": calm(0.0, 0.0, 0.0)
    }));
    let paid = 5400.0 * (1.0 + 0.5 + 0.5 + 1.0 + 1.0) + 3000.0;
    for result in projection.strategies {
        assert_close(result.balance.p50, paid, 1e-6, &result.id);
        assert_close(result.replacement_rate.p50, paid / 26.0 / 90_000.0, 1e-6, &result.id);
    }
}

#[test]
fn riskless_equities_are_held_in_full_or_not_at_all() {
    for (equity_return, share) in [(0.08, 1.0), (0.02, 0.0)] {
        let mut market = calm(0.04, 0.02, 0.03);
        market["equityReturn"] = json!(equity_return);
        let projection =
            run(json!({ "market": market, "strategies": ["steady", "recovery", "floor"] }));
        for result in projection.strategies {
            assert_eq!(result.holdings.equities, vec![share; 32], "{}", result.id);
        }
    }
}

#[test]
fn recovery_takes_more_risk_when_behind_and_locks_in_near_its_aim() {
    let holdings = run(json!({ "strategies": ["recovery"] })).strategies.remove(0).holdings;
    let curve = holdings.by_funding.unwrap();
    let at = |funding| curve.equities[curve.funding.iter().position(|&x| x == funding).unwrap()];
    assert!(at(0.6) > 0.9 && at(1.2) < 0.12 && at(2.0) > 2.0 * at(1.2), "{curve:?}");
}

#[test]
fn a_floor_that_cannot_be_afforded_leaves_the_other_strategies() {
    let with_floor =
        |income: f64| run(json!({ "strategySettings": { "floor": { "income": income } } }));
    let projection = with_floor(60_000.0);
    assert_eq!((projection.strategies.len(), projection.unavailable[0].id.as_str()), (10, "floor"));
    let most = projection.unavailable[0].affordable_income;
    assert_close(
        with_floor(most).strategy("floor").unwrap().floor_income.unwrap(),
        most,
        1e-12,
        "floor",
    );
    assert!(with_floor(most + 1.0).strategy("floor").is_none());
}

#[test]
fn a_host_can_rebuild_a_built_in_strategy_with_its_own_fees() {
    let custom = run(json!({ "customStrategies": [
        { "id": "custom-mix", "equities": 0.7, "feeRate": 0.01, "feeFixed": 50 },
        { "id": "custom-glide", "feeRate": 0.01, "feeFixed": 50,
          "glidePath": [{ "yearsLeft": 25, "equities": 0.9 }, { "yearsLeft": 0, "equities": 0.4 }] }
    ] }));
    let built_in = run(json!({ "member": { "feeRate": 0.01, "feeFixed": 50 } }));
    for (own, id) in [("custom-mix", "balanced"), ("custom-glide", "lifecycle")] {
        assert_eq!(custom.strategy(own).unwrap().path, built_in.strategy(id).unwrap().path);
    }
}

#[test]
fn kept_scenarios_change_no_result_and_a_longer_horizon_extends_them() {
    let mut calculator = Calculator::default();
    let mut fans = Vec::new();
    for (retirement_age, seed) in
        [(50, 1), (67, 1), (60, 2), (45, 1), (60, 3), (60, 4), (60, 5), (70, 1)]
    {
        let input = input_with(json!({
            "member": { "retirementAge": retirement_age }, "simulation": { "paths": 1501, "seed": seed }
        }));
        let projection = calculator.project(&input, &mut |_| {}).unwrap();
        assert_eq!(projection, project(&input).unwrap());
        fans.push(projection.strategy("balanced").unwrap().path[..10].to_vec());
    }
    assert!(fans[0] == fans[1] && fans[0] != fans[2]);
}

#[test]
fn a_fan_passes_through_the_exact_figures_of_an_earlier_retirement() {
    let fan = run(json!({ "strategies": ["growth"] })).strategies.remove(0).path;
    for years in [1, 5, 31] {
        let exact =
            run(json!({ "member": { "retirementAge": 35 + years }, "strategies": ["growth"] }));
        for (binned, exact) in
            fan[years].balance.to_array().into_iter().zip(exact.strategies[0].balance.to_array())
        {
            assert_close(binned, exact, 0.004, "the fan");
        }
    }
}
