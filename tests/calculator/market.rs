//! The market's closed forms, against simulation and brute force.

use super::*;
use pensionscope::internals::control::fixed_investment::benefit_gain;
use pensionscope::internals::market::basis::Basis;
use pensionscope::internals::market::brennan_xia::BrennanXia;
use pensionscope::internals::market::exact_step::{ExactStep, Gaps};
use pensionscope::internals::market::planning::{PlanningMarket, YearStep};
use pensionscope::internals::numeric::lanes::{Lanes, Real};
use pensionscope::internals::numeric::random::{normal, stream};
use pensionscope::internals::pension::cash_flows::IndexedCurve;
use pensionscope::internals::pension::collective::CollectivePlan;

#[track_caller]
fn assert_mean(sample: &[f64], expected: f64, what: &str) {
    let size = sample.len() as f64;
    let mean = sample.iter().sum::<f64>() / size;
    let error = (sample.iter().map(|x| (x - mean).powi(2)).sum::<f64>()).sqrt() / size;
    assert!(error < 0.005 * expected.abs(), "{what}: the sample is too noisy to tell, ± {error}");
    assert!((mean - expected).abs() < 4.0 * error, "{what}: {mean} ± {error} is not {expected}");
}

#[test]
fn simulated_discount_factors_give_the_prices_of_bonds_and_equities() {
    let assumptions = Assumptions {
        rate_volatility: 0.025,
        inflation_volatility: 0.03,
        equity_return: 0.06,
        term_premium: 0.02,
        ..Assumptions::default()
    };
    check_prices(PlanningMarket::new(&assumptions).unwrap().model, 100_000);
}

#[test]
fn they_do_on_the_calibrated_basis_too() {
    let market = Basis::Calibrated.market(&Basis::Calibrated.defaults()).unwrap();
    check_prices(market.planning.model, 250_000);
}

#[test]
fn the_calibrated_wage_has_its_expected_value_and_a_believable_range() {
    let market = Basis::Calibrated.market(&Basis::Calibrated.defaults()).unwrap();
    let (planning, mut random) = (&market.planning, stream(6, 0));
    let mut wage = |_| {
        let drift = planning.wage_drift + market.wage_trend_deviation * normal(&mut random);
        (0..32).map(|_| drift + planning.wage_volatility * normal(&mut random)).sum::<f64>().exp()
    };
    let mut wages: Vec<f64> = (0..50_000).map(&mut wage).collect();
    assert_mean(&wages, market.expected_wage(32), "the real wage");
    let range = Percentiles::of(&mut wages);
    assert!(0.8 < range.p5 && range.p95 < 2.6, "{range:?}");
}

fn check_prices(market: BrennanXia, paths: usize) {
    let omega = market.kernel_loading().unwrap();
    let variance = omega.dot(&(market.dynamics.correlation.matrix() * omega));
    let step = ExactStep::<f64>::new(&market, 1.0);
    let start = Gaps { rate: 0.01, inflation: -0.02 };
    let mut random = stream(3, 0);
    let mut paths = vec![(start, 0.0, 0.0, 0.0); paths];
    for year in 1..=15 {
        for (gaps, kernel, prices, equities) in &mut paths {
            let shocks = step.correlate(std::array::from_fn(|_| normal(&mut random)));
            let period = step.advance(*gaps, shocks);
            *gaps = period.end;
            *kernel += (0..3).map(|i| omega[i] * shocks[i]).sum::<f64>()
                - period.real_interest
                - variance / 2.0;
            *prices += period.log_price_growth;
            *equities += period.log_equity_return;
        }
        if [1, 10, 15].contains(&year) {
            let sample = |f: fn(f64, f64, f64) -> f64| {
                paths.iter().map(|p| f(p.1, p.2, p.3).exp()).collect::<Vec<_>>()
            };
            let [indexed, nominal] =
                [market.indexed_bond(year.into()), market.nominal_bond(year.into())]
                    .map(|bond| bond.price(start.rate, start.inflation));
            assert_mean(&sample(|kernel, _, _| kernel), indexed, "indexed bond");
            assert_mean(&sample(|kernel, prices, _| kernel - prices), nominal, "nominal bond");
            assert_mean(
                &sample(|kernel, prices, equities| kernel - prices + equities),
                1.0,
                "equities",
            );
        }
    }
}

#[test]
fn the_term_premium_is_earned_without_volatility() {
    let mut assumptions: Assumptions = serde_json::from_value(calm(0.04, 0.02, 0.02)).unwrap();
    assumptions.term_premium = 0.01;
    let year = PlanningMarket::new(&assumptions).unwrap().typical_year();
    // The forward rate for year j is above cash by the premium times the mean of 1 − e^(−κt) over that year.
    let forward = |j: f64| 0.01 * (1.0 - ((-0.15 * (j - 1.0)).exp() - (-0.15 * j).exp()) / 0.15);
    assert_close(year.bonds.mean - year.cash.mean, forward(10.0) - forward(1.0), 1e-9, "premium");
}

#[test]
fn the_polynomials_equal_the_sums_of_bonds() {
    for volatility in [0.0, 0.01, 0.03, 0.05] {
        let assumptions = Assumptions { rate_volatility: volatility, ..Assumptions::default() };
        let market = PlanningMarket::new(&assumptions).unwrap().model;
        for first in [0, 5, 60] {
            let polynomial = IndexedCurve::new(&market, 90).value(first, [1.0; 25]).for_paths(1.0);
            for (deviations, tolerance) in
                [(-6.0, 1e-4), (-3.0, 1e-5), (0.5, 1e-6), (3.0, 1e-5), (6.0, 3e-4)]
            {
                let gap = deviations * volatility / 0.3_f64.sqrt();
                let mut values = [Lanes::ZERO; 4];
                polynomial.evaluate(&[Lanes::of(gap); 4], &mut values);
                let exact = (first..first + 25)
                    .map(|j| market.indexed_bond(j as f64).price(gap, 0.0))
                    .sum();
                assert_close(
                    values[3].to_array()[0].into(),
                    exact,
                    tolerance,
                    &format!("{volatility}, {gap}"),
                );
            }
        }
    }
}

#[test]
fn the_collective_plan_has_its_simulated_moments_and_stands_still_on_target() {
    let market = PlanningMarket::new(&Assumptions::default()).unwrap();
    let plan = CollectivePlan::new(&market, 0.7, 0.006);
    let (step, mut random) = (YearStep::<f64>::new(&market), stream(4, 0));
    let returns: Vec<f64> = (0..400_000)
        .map(|_| {
            step.advance(
                Gaps::default(),
                step.correlate(std::array::from_fn(|_| normal(&mut random))),
            )
        })
        .map(|year| (0.7 * year.equities.exp() + 0.3 * year.bonds.exp()) * 0.994 / year.wage.exp())
        .collect();
    let (m1, m2) = (plan.mean_return, plan.mean_square_return);
    assert_mean(&returns, m1, "m1");
    assert_mean(
        &returns.iter().map(|r| (r - m1).powi(2)).collect::<Vec<_>>(),
        m2 - m1 * m1,
        "variance",
    );
    assert_close(
        plan.target_fund * m1 + 40.0 - plan.target_benefit,
        plan.target_fund,
        1e-12,
        "fund",
    );
    assert_close(benefit_gain(m1, m2, 10.0, 0.95, 54), 0.028, 0.02, "gain");
}

#[test]
fn the_benefit_gain_is_the_best_by_brute_force() {
    let (m1, m2, weight, discount) = (1.03, 1.08, 10.0, 0.95);
    // The expected cost of two years with gains g and h, from a gap of 1.
    let spread = |gain: f64| m2 - 2.0 * m1 * gain + gain * gain;
    let cost = |g: f64, h: f64| g * g + discount * spread(g) * (h * h + weight * spread(h));
    let grid = || (0..1500).map(|i| f64::from(i) / 1000.0);
    let least = |g| grid().map(|h| cost(g, h)).fold(f64::MAX, f64::min);
    let best = grid().map(|g| (least(g), g)).min_by(|a, b| a.0.total_cmp(&b.0)).unwrap().1;
    assert_close(benefit_gain(m1, m2, weight, discount, 2), best, 1e-3, "gain");
}
