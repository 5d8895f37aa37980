//! Theorems 2 and 3 against reference values, simulation and their limit without risk.

use super::support::*;
use pensionscope::internals::control::lq::{LinearRule, TargetBenefitRule};
use pensionscope::internals::numeric::random::{self, Stream};
use serde_json::json;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

/// The values came with the specification, from a NumPy program that is not in this project.
#[test]
fn the_reference_values_hold() {
    let plan = plan(&reference_plan(10)).unwrap();
    assert_relative(plan.value, 191.609532449, 1e-8);
    assert_relative(plan.today.invest[0], 66.117553734, 1e-8);
    assert_relative(plan.today.benefit, 5.294127323, 1e-8);
    let account = account(&reference_account(10)).unwrap();
    assert_relative(account.value, 0.822989296, 1e-8);
    assert_relative(account.today.invest[0], 1.311895782, 1e-8);
}

#[test]
fn a_list_of_equal_years_is_the_same_as_one_value() {
    let lists = json!({
        "market": vec![reference_market(); 10], "members": vec![40; 10],
        "contributionRate": vec![0.1; 10],
    });
    assert_eq!(plan(&with(reference_plan(10), lists)), plan(&reference_plan(10)));
}

const YEARS: i32 = 4;
const PATHS: u64 = 100_000;

/// θ and p of the reference market.
fn draw(stream: &mut Stream) -> (f64, f64) {
    let (z, other) = (random::normal(stream), random::normal(stream));
    (0.05 + 0.18 * z, 1.035 + 0.02 * (0.1 * z + 0.99_f64.sqrt() * other))
}

fn plan_costs(rules: &[TargetBenefitRule]) -> Vec<f64> {
    let mut stream = random::stream(3, 0);
    let cost = |_| {
        let (mut wage, mut fund, mut cost, mut discount, mut target) = (1.0, 100.0, 0.0, 1.0, 8.96);
        for rule in rules {
            let (invest, benefit) = (rule.invest[0].at(wage, fund), rule.benefit.at(wage, fund));
            let (theta, p) = draw(&mut stream);
            (wage, discount, target) = (wage * p, discount * 0.95, target * 1.035);
            fund = 1.04 * fund + theta * invest - benefit + 4.0 * wage;
            cost += discount * ((benefit - target).powi(2) - 0.02 * (benefit - target));
        }
        cost + discount * 10.0 * (fund - 100.0 * 1.04_f64.powi(YEARS)).powi(2)
    };
    (0..PATHS).map(cost).collect()
}

fn account_costs(rules: &[LinearRule]) -> Vec<f64> {
    let mut stream = random::stream(4, 0);
    let cost = |_| {
        let (mut salary, mut balance) = (1.0, 1.0);
        for rule in rules {
            let (invest, (theta, p)) = (rule.at(salary, balance), draw(&mut stream));
            salary *= p;
            balance = 1.04 * balance + theta * invest + 0.1 * salary;
        }
        (balance - 3.0 * 1.035_f64.powi(YEARS)).powi(2)
    };
    (0..PATHS).map(cost).collect()
}

#[track_caller]
fn assert_mean(costs: &[f64], value: f64) {
    let (mean, error) = mean_and_error(costs);
    assert!(error < 0.01 * value, "an error of {error} proves little");
    assert_near(mean, value, 3.5 * error);
}

/// Both samples are of the same paths.
#[track_caller]
fn assert_costlier(changed: &[f64], optimal: &[f64]) {
    let rises: Vec<_> = changed.iter().zip(optimal).map(|(a, b)| a - b).collect();
    let (rise, error) = mean_and_error(&rises);
    assert!(rise > 3.0 * error, "the cost rose by {rise} ± {error}");
}

#[test]
fn the_plan_costs_its_value_and_any_change_costs_more() {
    let solution = plan(&reference_plan(YEARS)).unwrap();
    let optimal = plan_costs(&solution.rules);
    assert_mean(&optimal, solution.value);
    for (year, sign) in [(0, 1.0), (0, -1.0), (2, 1.0), (2, -1.0)] {
        let (mut invests, mut pays) = (solution.rules.clone(), solution.rules.clone());
        invests[year].invest[0].constant += 15.0 * sign;
        pays[year].benefit.constant += 2.0 * sign;
        assert_costlier(&plan_costs(&invests), &optimal);
        assert_costlier(&plan_costs(&pays), &optimal);
    }
}

#[test]
fn the_account_costs_its_value_and_any_change_costs_more() {
    let solution = account(&reference_account(YEARS)).unwrap();
    let rules: Vec<_> = solution.rules.iter().map(|rule| rule.invest[0]).collect();
    let optimal = account_costs(&rules);
    assert_mean(&optimal, solution.value);
    for (year, change) in [(0, 0.5), (0, -0.5), (3, 0.5), (3, -0.5)] {
        let mut changed = rules.clone();
        changed[year].constant += change;
        assert_costlier(&account_costs(&changed), &optimal);
    }
}

/// The case after Theorem 2: B = B* + λ₁, and the investment makes up exactly what is missing.
#[test]
fn the_deterministic_case_is_approached_as_the_variance_vanishes() {
    let benefit = 8.96 * 1.035 + 0.01;
    // The fund is already at its target, so it needs nothing more.
    let invest = (benefit - 4.0 * 1.035) / 0.05;
    let misses = [1e-2, 1e-4, 1e-6, 1e-8, 1e-14].map(|scale| {
        let covariance = [[0.0324 * scale, 0.00036 * scale], [0.00036 * scale, 0.0004 * scale]];
        let market = with(reference_market(), json!({ "covariance": covariance }));
        let today = plan(&with(reference_plan(1), json!({ "market": market }))).unwrap().today;
        (today.invest[0] - invest).abs() + (today.benefit - benefit).abs()
    });
    assert!(misses.windows(2).all(|pair| pair[1] < pair[0] / 20.0), "{misses:?}");
    assert!(misses[4] < 1e-8, "{misses:?}");
}
