use super::*;
use pensionscope::illustration::IncomePeriod::{self, Month, Week, Year};

const HALF_A_CENT: f64 = 0.005;

/// The IRS's unisex table under section 417(e)(3). It does not ship.
fn irs(year: u32) -> Value {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/data/life-tables");
    let text = std::fs::read_to_string(format!("{folder}/irs-417e-{year}.csv")).unwrap();
    let rows: Vec<_> = text.lines().skip(1).filter_map(|line| line.split_once(',')).collect();
    let qx: Vec<f64> = rows.iter().map(|(_, q)| q.parse().unwrap()).collect();
    json!({ "fromAge": rows[0].0.parse::<u32>().unwrap(), "qx": qx })
}

/// Each row's id, yearly income and shown income.
#[track_caller]
fn assert_incomes(result: &Illustration, per: IncomePeriod, expected: &[(&str, f64, f64)]) {
    assert_eq!(result.rows.len(), expected.len());
    for ((row, shown), &(id, yearly, rounded)) in
        result.rows.iter().zip(&result.shown).zip(expected)
    {
        assert_near(row.income.unwrap(), yearly, HALF_A_CENT);
        assert_eq!((row.id, shown.id, shown.income, shown.per), (id, id, Some(rounded), Some(per)));
    }
}

#[track_caller]
fn assert_balances(result: &Illustration, expected: &[(f64, f64)]) {
    assert_eq!(result.rows.len(), expected.len());
    for ((row, shown), &(exact, rounded)) in result.rows.iter().zip(&result.shown).zip(expected) {
        assert_near(row.balance, exact, HALF_A_CENT);
        assert_eq!(shown.balance, rounded);
    }
}

#[test]
fn asic_at_six_and_a_half_percent() {
    let result = run(member_a(), "asic", json!({ "return": 0.065 }));
    assert_balances(&result, &[(260_199.97, 260_200.0)]);
    assert_incomes(&result, Year, &[("estimate", 15_040.87, 15_041.0)]);
}

#[test]
fn asic_retires_at_67_and_draws_to_92_or_for_five_years() {
    let ages = |member| {
        let assumptions = run(member, "asic", json!({ "return": 0.065 })).assumptions;
        (assumptions.from_age, assumptions.to_age.unwrap())
    };
    assert_eq!(ages(member_a_with(json!({ "retirementAge": null }))), (67, 92));
    assert_eq!(ages(member_a_with(json!({ "retirementAge": null, "age": 70 }))), (70, 92));
    assert_eq!(ages(member_a_with(json!({ "retirementAge": 90 }))), (90, 95));
}

#[test]
fn the_uk_schemes_give_balances_without_a_table() {
    let statutory = run(member_a(), "as-tm1", json!({ "volatilityGroup": 3 }));
    assert_balances(&statutory, &[(328_321.98, 328_000.0)]);
    let three = run(member_a(), "cobs", json!({}));
    let expected = [(169_213.91, 169_000.0), (339_533.41, 339_000.0), (673_218.25, 673_000.0)];
    assert_balances(&three, &expected);
    let mut shown = statutory.shown.iter().chain(&three.shown);
    assert!(shown.all(|row| row.income.is_none() && row.per.is_none()));
}

#[test]
fn the_fcas_rates_are_also_given_after_inflation() {
    let real = run(member_a(), "cobs", json!({})).assumptions.real_returns.unwrap();
    for (rate, expected) in real.into_iter().zip([0.0, 0.029_412, 0.058_824]) {
        assert_near(rate, expected, 1e-6);
    }
}

#[test]
fn nothing_is_paid_in_on_the_offset() {
    let balance = |changes| run(member_a_with(changes), "cobs", json!({})).rows[1].balance;
    for (offset, salary) in [(6_240, 43_760), (60_000, 0)] {
        let with_offset = balance(json!({ "contributionOffset": offset }));
        assert_eq!(with_offset, balance(json!({ "salary": salary })));
    }
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_uk_schemes_incomes() {
    let settings = json!({ "volatilityGroup": 3, "interestRate": 0.046, "table": irs(2026) });
    let statutory = run(member_a(), "as-tm1", settings);
    assert_incomes(&statutory, Year, &[("estimate", 25_303.84, 25_300.0)]);
    let three = run(member_a(), "cobs", json!({ "interestRate": 0.046, "table": irs(2026) }));
    let expected = [
        ("lower", 10_868.31, 10_800.0),
        ("intermediate", 26_167.91, 26_100.0),
        ("higher", 60_977.74, 60_900.0),
    ];
    assert_incomes(&three, Year, &expected);
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_department_of_labors_example() {
    let on_table = |year| {
        let settings = json!({ "interestRate": 0.0183, "table": irs(year) });
        run(json!({ "age": 40, "balance": 125_000 }), "dol", settings)
    };
    let expected = [("single", 7_741.33, 645.0), ("joint", 6_394.89, 533.0)];
    assert_incomes(&on_table(2019), Month, &expected);
    assert_balances(&on_table(2019), &[(125_000.0, 125_000.0); 2]);
    let later: Vec<_> = on_table(2020).shown.iter().map(|row| row.income).collect();
    assert_eq!(later, [Some(646.0), Some(533.0)]);
}

/// The recordkeeping firm ASC's FAQ 1130.
#[test]
#[ignore = "needs ../shared/data"]
fn a_recordkeepers_published_factors() {
    let settings = json!({ "interestRate": 0.0143, "table": irs(2021) });
    let result = run(json!({ "age": 50, "balance": 1 }), "dol", settings);
    assert_near(12.0 / result.rows[0].income.unwrap(), 201.578, 0.0005);
    assert_near(12.0 / result.rows[1].income.unwrap(), 245.353, 0.0005);
}

#[test]
fn the_fmas_shannon() {
    let member =
        json!({ "age": 23, "salary": 52_000, "balance": 6_500, "contributionRate": 0.05475 });
    let result = run(member, "kiwisaver", json!({ "fund": "growth", "government": 521.43 }));
    assert_balances(&result, &[(315_658.13, 316_000.0)]);
    assert_incomes(&result, Week, &[("estimate", 16_917.96, 330.0)]);
}

/// Her 5.475% is 3% of her own, and 3% from her employer less ESCT of 17.5%.
#[test]
fn shannons_figures_also_follow_from_her_rates_before_tax() {
    let member = json!({ "age": 23, "salary": 52_000, "balance": 6_500, "contributionRate": 0.06 });
    let settings = json!({ "fund": "growth", "government": 521.43, "employerRate": 0.03 });
    assert_balances(&run(member, "kiwisaver", settings), &[(315_658.13, 316_000.0)]);
}

#[test]
fn a_balance_that_only_keeps_up_with_prices_is_shown_whole() {
    for retirement_age in 41..=100 {
        let changes = json!({ "salary": 0, "balance": 100_000, "feeRate": 0, "feeFixed": 0, "retirementAge": retirement_age });
        let result = run(member_a_with(changes), "cobs", json!({ "return": 0.02 }));
        assert_eq!(result.shown[1].balance, 100_000.0, "at {retirement_age}");
    }
}

#[test]
fn halves_round_up_and_the_uk_rounds_down() {
    let shown = |scheme, settings, balance: f64| {
        run(member_a_with(json!({ "age": 67, "balance": balance })), scheme, settings).shown[0]
            .balance
    };
    assert_eq!(shown("asic", json!({ "return": 0.05 }), 1_234.5), 1_235.0);
    for (balance, down) in
        [(0.0, 0.0), (99.9, 99.0), (999.9, 999.0), (1e3, 1e3), (1_019.0, 1_010.0)]
    {
        assert_eq!(shown("cobs", json!({}), balance), down);
    }
}

#[test]
fn every_prescribed_value_has_a_dated_source() {
    for scheme in ["asic", "as-tm1", "cobs", "dol", "kiwisaver"] {
        let path = format!("{}/data/schemes/{scheme}.json", env!("CARGO_MANIFEST_DIR"));
        let file: Value = serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap();
        for (name, entry) in file.as_object().unwrap().iter().filter(|(name, _)| *name != "name") {
            let length = |key: &str| entry["source"][key].as_str().map_or(0, str::len);
            assert!(length("date") == 10 && length("text") > 0, "{scheme}: {name}");
        }
    }
}
