use super::support::*;
use pensionscope::internals::numeric::random;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

/// JSON writes NaN and infinity as null, so these are the only keys that may hold one.
fn stray_null(key: &str, value: &Value) -> Option<String> {
    const NULLABLE: [&str; 5] =
        ["shares", "leverage", "fundingRatio", "peakLeverage", "openingLeverage"];
    match value {
        Value::Null if !NULLABLE.contains(&key) => Some(key.into()),
        Value::Array(items) => items.iter().find_map(|item| stray_null("a list", item)),
        Value::Object(fields) => fields.iter().find_map(|(key, field)| stray_null(key, field)),
        _ => None,
    }
}

proptest! {
    #![proptest_config(config(48))]

    #[test]
    fn the_plan_is_the_same_in_any_unit_of_money(
        assets in 1..=20_usize, years in 1..=80_usize, seed in 0..1000_u64, power in -3..9_i32,
    ) {
        let market = random_market(assets, &mut random::stream(seed, 0));
        let solve = |unit: f64| plan(&json!({
            "market": market, "wage": unit, "fund": 50.0 * unit, "members": 40,
            "contributionRate": 0.1, "targetBenefits": vec![9.0 * unit; years],
            "targetFund": 200.0 * unit, "benefitWeight": 0, "fundWeight": 10, "discount": 0.95,
        })).unwrap();
        let unit = 10_f64.powi(power);
        let (plain, scaled) = (solve(1.0), solve(unit));
        prop_assert!(plain.value > 0.0);
        assert_relative(scaled.value, plain.value * unit * unit, 1e-9);
        assert_relative(scaled.today.invest[0], plain.today.invest[0] * unit, 1e-9);
        assert_relative(scaled.rules[0].benefit.at(unit, 50.0 * unit), plain.today.benefit * unit, 1e-9);
    }

    #[test]
    fn another_asset_never_raises_the_cost(assets in 2..=8_usize, years in 1..=80, seed in 0..1000_u64) {
        let all = random_market(assets, &mut random::stream(seed, 1));
        let mut fewer = all.clone();
        fewer.mean.remove(0);
        fewer.covariance = all.covariance[1..].iter().map(|row| row[1..].to_vec()).collect();
        let [all, fewer] = [all, fewer].map(|market| json!({ "market": market }));
        let plan = |market: &Value| plan(&with(reference_plan(years), market.clone())).unwrap().value;
        let account = |market: &Value| account(&with(reference_account(years), market.clone())).unwrap().value;
        prop_assert!(plan(&all) <= plan(&fewer) && account(&all) <= account(&fewer));
    }
}

proptest! {
    #![proptest_config(config(10))]

    #[test]
    fn every_figure_of_a_study_is_a_number(
        assets in 1..=6_usize, years in 13..=60_usize, seed in 0..1000_u64,
        hindsight: bool, limited: bool, growth in -0.5..0.5, rate in 0.01..3.0,
        multiple in prop_oneof![Just(0.0), 0.0..1000.0], career in 1..=60_u32,
    ) {
        let study = study(&quick(json!({
            "history": random_history(assets, years, seed),
            "mode": if hindsight { "hindsight" } else { "realTime" },
            "limits": limited.then(|| json!({ "borrowing": 3 })),
            "plan": {
                "targetFundGrowth": growth, "targetRate": rate, "initialFundMultiple": multiple,
                "retirementAge": 25 + career,
            },
        }))).unwrap();
        prop_assert_eq!(stray_null("", &json!(study)), None);
    }
}
