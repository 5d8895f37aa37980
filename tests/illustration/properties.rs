//! Each closed form against a second route, on seeded random members.

use super::*;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

fn random_members() -> impl Iterator<Item = Value> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(7);
    (0..100).map(move |_| {
        json!({
            "age": random.random_range(18..=64),
            "retirementAge": random.random_range(64..=80),
            "salary": random.random_range(10_000.0..200_000.0),
            "balance": random.random_range(0.0..900_000.0),
            "contributionRate": random.random_range(0.05..0.3),
            "contributionAmount": random.random_range(0.0..5_000.0),
            "feeRate": random.random_range(0.0..0.02),
            "feeFixed": random.random_range(0.0..200.0),
        })
    })
}

fn number(member: &Value, key: &str) -> f64 {
    member[key].as_f64().unwrap()
}

#[test]
fn the_balance_is_a_sum_of_geometric_series() {
    for member in random_members() {
        let of = |key| number(&member, key);
        let (n, g) = (of("retirementAge") - of("age"), 1.07 * (1.0 - of("feeRate")));
        let paid_in = of("contributionRate") * of("salary") + of("contributionAmount");
        let series = 1.025 * (g.powf(n) - 1.025f64.powf(n)) / (g - 1.025);
        let nominal = of("balance") * g.powf(n) + (paid_in - of("feeFixed")) * series;
        let result = run(member.clone(), "as-tm1", json!({ "volatilityGroup": 4 }));
        assert_near(result.rows[0].balance, nominal / 1.025f64.powf(n), 1e-5);
    }
}

#[test]
fn drawing_asics_income_empties_the_account_at_the_last_age() {
    let settings = json!({ "return": 0.07, "retirementReturn": 0.05, "wageGrowth": 0.03, "inflation": 0.02, "toAge": 95 });
    for member in random_members() {
        let of = |key| number(&member, key);
        let row = run(member.clone(), "asic", settings.clone()).rows[0];
        let n = of("retirementAge") - of("age");
        let mut balance = row.balance * 1.03f64.powf(n);
        let mut drawn = row.income.unwrap() * 1.03f64.powf(n) + of("feeFixed") * 1.02f64.powf(n);
        for _ in of("retirementAge") as u32..95 {
            balance = (balance - drawn) * 1.05 * (1.0 - of("feeRate"));
            drawn *= 1.02;
        }
        assert_near(balance, 0.0, 1e-4);
    }
}

#[test]
fn kiwisavers_weekly_sum_empties_the_account_at_90_whatever_the_fees() {
    for member in random_members() {
        let settings = json!({ "fund": "balanced", "voluntary": 800 });
        let result = run(member.clone(), "kiwisaver", settings.clone());
        let week = |balance: f64, _| {
            (balance - result.rows[0].income.unwrap() / 52.0) * 1.025f64.powf(1.0 / 52.0)
        };
        assert_near((0..25 * 52).fold(result.rows[0].balance, week), 0.0, 1e-4);
        let mut other = member;
        (other["feeRate"], other["retirementAge"]) = (json!(0.05), json!(10));
        assert_eq!(run(other, "kiwisaver", settings), result);
    }
}

/// Month by month, with deaths spread evenly over each year.
fn monthly_price(from_age: usize, rate: f64, years_certain: usize, lives: i32) -> f64 {
    let (mut price, mut alive) = (0.0, 1.0);
    for (k, q) in gompertz()["qx"].as_array().unwrap()[from_age - 50..].iter().enumerate() {
        let q = q.as_f64().unwrap();
        for part in (0..12).map(|month| f64::from(month) / 12.0) {
            let any_alive = 1.0 - (1.0 - alive * (1.0 - part * q)).powi(lives);
            let paid = if k < years_certain { 1.0 } else { any_alive };
            price += paid * (1.0 + rate).powf(-(k as f64) - part) / 12.0;
        }
        alive *= 1.0 - q;
    }
    price
}

#[test]
fn annuities_agree_with_their_monthly_payments() {
    // Woolhouse's third term, which the schemes leave out, is about (interest + mortality) / 12.
    let tolerance = 0.008;
    let price =
        |result: &Illustration, i: usize| result.rows[i].balance / result.rows[i].income.unwrap();
    for (age, rate) in [(60, 0.0), (67, 0.046), (75, 0.02)] {
        let member = member_a_with(json!({ "age": age, "retirementAge": age }));
        let settings = json!({ "interestRate": rate, "table": gompertz() });
        let us = run(member.clone(), "dol", settings.clone());
        assert_near(price(&us, 0), monthly_price(age.max(67), rate, 0, 1), tolerance);
        assert_near(price(&us, 1), monthly_price(age.max(67), rate, 0, 2), tolerance);
        let uk = run(member, "cobs", settings);
        for (i, shift) in [-0.02, 0.0, 0.02].into_iter().enumerate() {
            assert_near(price(&uk, i) / 1.04, monthly_price(age, rate + shift, 5, 1), tolerance);
        }
    }
}

#[test]
fn a_table_that_ends_within_the_years_certain_leaves_only_those() {
    let table = json!({ "fromAge": 67, "qx": [0.5, 1] });
    let row = run(member_a(), "cobs", json!({ "interestRate": 0, "table": table })).rows[1];
    assert_near(row.balance / row.income.unwrap(), 1.04 * 5.0, 1e-9);
}

#[test]
fn fees_never_take_an_account_below_zero() {
    let member = member_a_with(json!({ "salary": 0, "balance": 300 }));
    let row = run(member, "asic", json!({ "return": 0.065 })).rows[0];
    assert_eq!((row.balance, row.income), (0.0, Some(0.0)));
}
