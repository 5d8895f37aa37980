//! Life annuities, and the national laws against the tables that they were fitted to.

use super::*;
use pensionscope::calculator::CountryRules;
use pensionscope::internals::pension::life_tables::Sex;
use pensionscope::internals::pension::mortality::GompertzMakeham;

fn at_65(life: Value, real_return: f64) -> Projection {
    run(json!({
        "member": { "age": 65, "retirementAge": 65 }, "market": calm(real_return, 0.0, 0.0),
        "payout": { "life": life }, "simulation": { "paths": 1 }
    }))
}

/// Male, female and unisex q_x from age 0.
fn read_tables(file: &str) -> [Vec<f64>; 3] {
    let text = std::fs::read_to_string(format!("../shared/data/life-tables/{file}.csv")).unwrap();
    let column = |i| {
        text.lines().skip(1).map(|line| line.split(',').nth(i).unwrap().parse().unwrap()).collect()
    };
    let (male, female): (Vec<f64>, Vec<f64>) = (column(1), column(2));
    let alive = |qx: &[f64], age: usize| {
        let from_birth = |age: usize| qx[..age].iter().map(|q| 1.0 - q).product::<f64>();
        from_birth(age) / from_birth(65)
    };
    let both = |age| alive(&male, age) + alive(&female, age);
    let unisex = (0..male.len()).map(|age| 1.0 - both(age + 1) / both(age)).collect();
    [male, female, unisex]
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_national_laws_are_the_fits_and_match_their_tables() {
    let files =
        ["au-2020-22", "ca-2022-23", "de-2022-24", "fr-2024", "nl-2022", "uk-2021-23", "us-2023"];
    for (country, file) in files.map(|file| (&file[..2], file)) {
        let Some(national) = CountryRules::built_in(country).and_then(CountryRules::life_table)
        else {
            continue;
        };
        for (sex, qx) in [Sex::Male, Sex::Female, Sex::Unisex].into_iter().zip(read_tables(file)) {
            let what = format!("{country:?} {sex:?}");
            let (fitted, shipped) =
                (GompertzMakeham::fit(55, &qx[55..100]).unwrap(), national.law(sex));
            for age in [55, 80, 100] {
                assert_close(shipped.death_chance(age), fitted.death_chance(age), 5e-4, &what);
            }
            for real_return in [0.0, 0.02, 0.05] {
                let (mut alive, mut factor, mut payments) = (1.0, 1.0, 1.0);
                for (year, q) in (1..).zip(&qx[65..]) {
                    alive *= 1.0 - q;
                    payments += alive;
                    factor += alive / (1.0_f64 + real_return).powi(year);
                }
                let by_law = at_65(json!({ "country": country, "sex": sex }), real_return);
                // The bounds that docs/method.md gives.
                let is_rougher = matches!(country, "de" | "fr" | "nl");
                let (years, share) = if is_rougher { (0.1, 0.006) } else { (0.08, 0.0031) };
                assert_close(by_law.expected_payments, payments, years / payments, &what);
                assert_close(by_law.annuity_factor, factor, share, &what);
                let by_table = at_65(json!({ "table": { "qx": qx } }), real_return);
                assert_close(by_table.annuity_factor, factor, 1e-9, &what);
            }
        }
    }
}

#[test]
fn the_fit_recovers_a_known_law() {
    let law = GompertzMakeham { background: 0.0031, ageing: 0.052, growth: 0.098 };
    let qx: Vec<f64> = (50..100).map(|age| law.death_chance(age)).collect();
    let fitted = GompertzMakeham::fit(50, &qx).unwrap();
    assert_close(fitted.background, law.background, 1e-8, "background");
    assert_close(fitted.growth, law.growth, 1e-8, "growth");
}

#[test]
fn certain_death_at_one_age_is_a_fixed_term() {
    let qx: Vec<f64> = (60..=91).map(|age| f64::from(age == 91)).collect();
    let life = run(
        json!({ "payout": { "life": { "table": { "fromAge": 60, "qx": qx }, "improvement": 0.02 } } }),
    );
    assert_eq!(life.strategies, run(json!({})).strategies);
}

#[test]
fn improvement_runs_from_today() {
    let projection = run(json!({
        "member": { "age": 64, "retirementAge": 66 },
        "payout": { "life": { "table": { "fromAge": 66, "qx": [0.2, 0.3, 1] }, "improvement": 0.02 } }
    }));
    let (first, second) = (0.8_f64.powf(0.98_f64.powi(2)), 0.7_f64.powf(0.98_f64.powi(3)));
    assert_close(projection.expected_payments, 1.0 + first + first * second, 1e-12, "payments");
}
