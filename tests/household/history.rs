//! The plan replayed on history, against cFIREsim and against the projection.

use super::random::for_seeds;
use super::support::*;

/// A history from a file with one row for each year.
fn history_from(csv: &str) -> Value {
    let rows: Vec<Vec<&str>> = csv.lines().map(|line| line.split(',').collect()).collect();
    let series = |name: &str| -> Vec<f64> {
        let place = rows[0].iter().position(|&heading| heading == name).unwrap();
        rows[1..].iter().map(|row| row[place].parse().unwrap()).collect()
    };
    json!({
        "firstYear": series("year")[0] as u32, "equities": series("equity_return"),
        "bonds": series("bond_return"), "inflation": series("inflation")
    })
}

/// A million, drawn for 30 years from 65 with no fee, on the default market's assumptions.
fn thirty_years(history: &Value, drawdown: Value) -> Value {
    let changes = json!({ "market": null, "payout": { "toAge": 95, "drawdown": drawdown } });
    replay(&retired(65, 1e6, changes), json!({ "history": history }))["starts"].take()
}

fn short_starts(starts: &Value) -> Vec<f64> {
    let short = list(starts).iter().filter(|start| !start["shortfallAge"].is_null());
    short.map(|start| number(&start["year"])).collect()
}

/// The expected figures are those of cFIREsim's own engine, on its own market table.
#[test]
#[ignore = "needs ../shared/data"]
fn the_same_starts_fall_short_as_in_cfiresim() {
    let csv = std::fs::read_to_string("../shared/data/history/cfiresim-yearly.csv").unwrap();
    let history = history_from(&csv);
    let cases = [
        (0.75, vec![1965.0, 1966.0, 1968.0, 1969.0], 1990),
        (0.5, vec![1964.0, 1965.0, 1966.0, 1967.0, 1968.0, 1969.0], 1989),
    ];
    for (shares, short, first_short_year) in cases {
        let level = json!({ "rule": "level", "income": 40_000, "equities": shares });
        let starts = thirty_years(&history, level);
        assert_eq!(list(&starts).len(), 114);
        assert_eq!(short_starts(&starts), short);
        assert_eq!(starts[1966 - 1871]["shortfallAge"], 65 + first_short_year - 1966);
    }
    let starts = thirty_years(&history, json!({ "rule": "percent", "equities": 0.75 }));
    assert!(short_starts(&starts).is_empty());
    let lowest = column(&starts, "/lowestIncome").into_iter().fold(f64::INFINITY, f64::min);
    assert_within(lowest, 15_523.0, 0.5, "the lowest income");
}

#[test]
fn the_highest_rates_that_always_lasted_since_1952() {
    let history = history_from(include_str!("../../data/us-yearly.csv"));
    for (shares, highest) in [(0.5, 36_666.0), (0.75, 38_039.0)] {
        for (change, lasts) in [(-1.0, true), (2.0, false)] {
            let level = json!({ "rule": "level", "income": highest + change, "equities": shares });
            assert_eq!(short_starts(&thirty_years(&history, level)).is_empty(), lasts, "{shares}");
        }
    }
}

#[test]
fn the_built_in_history_is_the_default_and_runs_from_1928() {
    let shipped: Value = serde_json::from_str(include_str!("../../data/us-history.json")).unwrap();
    let plan =
        with(&example(Some("us")), json!({ "payout": { "drawdown": { "rule": "flexible" } } }));
    let result = replay(&plan, json!({}));
    assert_eq!(result, replay(&plan, json!({ "history": "us" })));
    assert_eq!(result, replay(&plan, json!({ "history": shipped })));
    // From 35 to 92.
    let last_start = 1928 + list(&shipped["equities"]).len() as u32 - 57;
    assert_eq!(result["yearsNeeded"], 57);
    assert_eq!(
        column(&result["starts"], "/year"),
        Vec::from_iter((1928..=last_start).map(f64::from))
    );
}

fn constant_history(market: &Value, years: usize) -> Value {
    let series = |rate: &str| vec![&market[rate]; years];
    json!({
        "firstYear": 2000, "equities": series("equityReturn"), "bonds": series("cashReturn"),
        "inflation": series("inflation"), "cash": series("cashReturn"), "wages": series("wageGrowth")
    })
}

#[test]
fn a_history_of_the_markets_own_rates_equals_the_projection_with_no_volatility() {
    for_seeds(120, |dice| {
        let (is_couple, rule) = (dice.chance(0.4), dice.pick(&RULES));
        let changes = json!({
            "country": dice.maybe(0.6, |dice| dice.pick(&COUNTRIES)),
            "market": { "equityReturn": dice.rate(0.0, 0.09) },
            "payout": { "drawdown": dice.maybe(0.8, |dice| dice.drawdown(rule)) }
        });
        let plan = lawful(with(&dice.calm_household(is_couple), changes));
        let strategy = dice.pick(&["cash", "conservative", "growth", "lifecycle"]);
        // A series that is left out takes the market's assumption.
        let left_out =
            if dice.chance(0.5) { json!({ "cash": null, "wages": null }) } else { json!({}) };
        let history = with(&constant_history(&plan["market"], 85), left_out);
        let replayed = replay(&plan, json!({ "strategy": strategy, "history": history }));

        let one = with(&plan, json!({ "strategies": [strategy] }));
        let balance = number(&accepted(try_project(&one), &one)["strategies"][0]["balance"]["p50"]);
        let projected = accepted(try_retirement(&plan, strategy, &Value::Null), &plan);
        let [lowest, left] = ["lowestIncome", "finalBalance"].map(|f| number(&projected[f]["p50"]));
        let what = format!("{strategy} {plan}");
        for start in [&replayed["starts"][0], list(&replayed["starts"]).last().unwrap()] {
            assert_close(number(&start["balanceAtRetirement"]), balance, ROUNDING, &what);
            assert_close(number(&start["lowestIncome"]), lowest, 10.0 * ROUNDING, &what);
            let allowed = 10.0 * ROUNDING * (balance + left + lowest);
            assert_within(number(&start["finalBalance"]), left, allowed, &what);
            assert_eq!(
                start["shortfallAge"].is_null(),
                projected["chanceOfShortfall"] == 0.0,
                "{what}"
            );
        }
    });
}

#[test]
fn the_saving_years_follow_the_historys_own_returns_and_wages() {
    let history = json!({
        "firstYear": 1990, "equities": [0.2, -0.3, 0.1], "bonds": [0.05, 0.1, 0.0],
        "inflation": [0.1, 0.0, 0.04], "wages": [0.12, 0.02, 0.03]
    });
    let member =
        json!({ "retirementAge": 62, "salary": 50_000, "contributionRate": 0.1, "feeRate": 0.01 });
    let plan = retired(60, 100_000.0, json!({ "member": member, "payout": { "feeRate": 0 } }));
    // In the money of the day, from 1990 and from 1991, with 70% in shares.
    let first = (100_000.0 * 1.155 * 0.99 + 5_000.0 * 1.12) * 0.82 * 0.99 + 5_000.0 * 1.12 * 1.02;
    let second = (100_000.0 * 0.82 * 0.99 + 5_000.0 * 1.02) * 1.07 * 0.99 + 5_000.0 * 1.02 * 1.03;
    for (deflator, indices) in [("wages", [1.12 * 1.02, 1.02 * 1.03]), ("prices", [1.1, 1.04])] {
        let plan = with(&plan, json!({ "deflator": deflator }));
        let starts = &replay(&plan, json!({ "history": history }))["starts"];
        let expected = [first / indices[0], second / indices[1]];
        assert_series(&column(starts, "/balanceAtRetirement"), &expected, 1e-5, deflator);
        assert_series(
            &column(starts, "/lowestIncome"),
            &expected.map(|b| b / 30.0),
            1e-5,
            deflator,
        );
    }
}

#[test]
fn the_drawdown_alone_starts_from_the_given_balance() {
    let drawdown = json!({ "payout": { "drawdown": { "rule": "guardrails", "income": 30_000 } } });
    let at_retirement = with(&retired(67, 600_000.0, drawdown), json!({ "market": null }));
    let member = json!({ "age": 30, "balance": 5_000, "salary": 60_000, "contributionRate": 0.1 });
    let young = with(&at_retirement, json!({ "member": member }));
    let (alone, expected) =
        (replay(&young, json!({ "fromBalance": 600_000 })), replay(&at_retirement, json!({})));
    for figure in ["/year", "/balanceAtRetirement", "/lowestIncome", "/finalBalance"] {
        let [found, expected] = [&alone, &expected].map(|run| column(&run["starts"], figure));
        assert_series(&found, &expected, ROUNDING, figure);
    }
}

#[test]
fn a_plan_that_is_longer_than_the_history_has_no_starts() {
    let plan =
        retired(65, 1e5, json!({ "payout": { "toAge": 95, "drawdown": { "rule": "percent" } } }));
    for (years, starts) in [(29, 0), (30, 1), (33, 4)] {
        let result = replay(&plan, json!({ "history": constant_history(&plan["market"], years) }));
        assert_eq!(result["starts"].as_array().unwrap().len(), starts);
        assert_eq!(result["yearsNeeded"], 30);
    }
}
