//! The rate's law and the closed-form prices, each against another route.

use super::*;
use pensionscope::internals::market::regime_switching::cir::CirStep;
use pensionscope::internals::market::regime_switching::claims::Claim;
use pensionscope::internals::market::regime_switching::scenario::{Scenario, Stepper};
use pensionscope::internals::numeric::random::{normal, stream};
use proptest::prelude::*;
use serde_json::json;

/// The Laplace transform fixes the whole law. One step of five years leaves no room for a scheme.
#[test]
fn the_rate_has_its_exact_law_with_or_without_the_feller_condition() {
    let (b, years) = (0.2, 5.0);
    // 4a/σ² is 2.7, 1.6, exactly 1, 0.08 and 0.
    let cases = [(0.005, 0.0854), (0.004, 0.1), (0.015625, 0.25), (0.005, 0.5), (0.0, 0.2)];
    for (a, sigma) in cases {
        let step = CirStep::new(Cir { drift: a, reversion: b, volatility: sigma }, years);
        for start in [0.05, 0.0].into_iter().filter(|start| start + a > 0.0) {
            let mut draws = stream(1, 0);
            let ends: Vec<f64> = (0..40_000).map(|_| step.sample(start, &mut draws).end).collect();
            assert!(ends.iter().all(|&end| end >= 0.0));
            let decay = f64::exp(-b * years);
            for u in [3.0, 30.0, 300.0] {
                let stretch = 1.0 + u * sigma * sigma * (1.0 - decay) / (2.0 * b);
                let exact = stretch.powf(-2.0 * a / (sigma * sigma))
                    * f64::exp(-u * start * decay / stretch);
                let sample: Vec<f64> = ends.iter().map(|end| f64::exp(-u * end)).collect();
                assert_mean(&sample, exact, 0.003);
            }
        }
    }
}

#[test]
fn the_rate_shock_has_no_drift_even_when_reversion_dwarfs_volatility() {
    let step = CirStep::new(Cir { drift: 0.1, reversion: 5.0, volatility: 0.001 }, 1.0 / 12.0);
    let mut draws = stream(2, 0);
    let shocks: Vec<f64> = (0..20_000).map(|_| step.sample(0.3, &mut draws).shock).collect();
    assert_mean(&shocks, 0.0, 0.002);
}

/// Large prices of risk and loadings, so that a wrong sign on any of them would show.
fn harsh_market() -> Market {
    Market {
        rates: Cir { drift: 0.01, reversion: 0.2, volatility: 0.25 },
        rate_risk_price: 0.5,
        inflation_risk_price: 0.15,
        prices: Index { growth: 0.02, rate_loading: 0.4, volatility: 0.1 },
        bond_maturity: 5.0,
        indexed_bond_maturity: 5.0,
        ..paper_market()
    }
}

/// Euler steps of the paper's equations under the pricing measure, sharing no code with the crate.
#[test]
fn an_euler_simulation_confirms_the_values_and_bond_prices() {
    let Market { rates, rate_risk_price, inflation_risk_price, prices, .. } = paper_market();
    let (dt, mut draws) = (0.125_f64, stream(3, 0));
    let mut samples: [Vec<f64>; 4] = Default::default();
    for _ in 0..12_000 {
        let (mut state, mut discount, mut levels) = (0.05_f64, 0.0, [0.0_f64; 3]);
        let (mut before, mut totals) = ([1.0; 3], [0.0; 4]);
        for step in 1..=400 {
            let r = state.max(0.0);
            let dw1 = (r * dt).sqrt() * normal(&mut draws) - rate_risk_price * r * dt;
            let dw2 = dt.sqrt() * normal(&mut draws) - inflation_risk_price * dt;
            state += (rates.drift - rates.reversion * r) * dt - rates.volatility * dw1;
            discount += 0.5 * (r + state.max(0.0)) * dt;
            for (level, x) in levels.iter_mut().zip([prices, CONTRIBUTIONS, LIVING_COSTS]) {
                let variance = x.rate_loading.powi(2) * r + x.volatility.powi(2);
                *level += (x.growth - 0.5 * variance) * dt + x.rate_loading * dw1;
                *level += x.volatility * dw2;
            }
            let now = levels.map(|level| f64::exp(level - discount));
            match step {
                ..=240 => totals[0] += 0.5 * dt * (before[1] + now[1]),
                _ => totals[1] += 1.5 * 0.5 * dt * (before[2] + now[2]),
            }
            if step == 160 {
                (totals[2], totals[3]) = (f64::exp(-discount), now[0]);
            }
            before = now;
        }
        samples.iter_mut().zip(totals).for_each(|(sample, total)| sample.push(total));
    }
    let study = study(json!({}));
    assert_mean(&samples[0], study.contributions_value, 0.15);
    assert_mean(&samples[1], study.guarantee_value, 0.2);
    assert_mean(&samples[2], study.bond_prices.bond, 0.002);
    assert_mean(&samples[3], study.bond_prices.indexed_bond, 0.007);
}

#[test]
fn the_kernel_prices_every_asset_on_the_exact_paths() {
    let market = harsh_market();
    assert!(!market.rates.stays_positive());
    let stepper = Stepper::new(&market, 1.0 / 12.0);
    let mut samples: [Vec<f64>; 6] = Default::default();
    for path in 0..20_000 {
        let mut scenario = Scenario::new(&market, 0.05, 4, path);
        let mut logs = [0.0; 5];
        for _ in 0..60 {
            let moved = stepper.step(&mut scenario);
            let kernel = moved
                .log_martingale(-market.rate_risk_price, -market.inflation_risk_price)
                - moved.rate.integral;
            let prices = moved.log_growth(market.prices);
            let payoffs = [0.0, prices, moved.rate.integral, moved.bond, moved.indexed_bond];
            logs.iter_mut().zip(payoffs).for_each(|(log, payoff)| *log += kernel + payoff);
        }
        samples.iter_mut().zip(logs).for_each(|(sample, log)| sample.push(log.exp()));
        let later = Claim::new(&market, market.prices).flow(0.0, 3.0).value(1.0, scenario.rate);
        samples[5].push(logs[1].exp() * later.amount);
    }
    let indexed = Claim::new(&market, market.prices);
    assert_mean(&samples[0], Claim::new(&market, Index::MONEY).price(5.0, 0.05), 0.003);
    assert_mean(&samples[1], indexed.price(5.0, 0.05), 0.002);
    samples[2..5].iter().for_each(|asset| assert_mean(asset, 1.0, 0.004));
    assert_mean(&samples[5], indexed.flow(5.0, 8.0).value(1.0, 0.05).amount, 0.01);
}

prop_compose! {
    fn any_claim()(
        drift in 0.0..0.1, reversion in 0.001..2.0, log_volatility in -9.0..0.0_f64,
        rate_risk_price in -3.0..3.0, rate_loading in -0.3..0.3, growth in -0.05..0.1,
    ) -> (Market, Index) {
        let rates = Cir { drift, reversion, volatility: log_volatility.exp() };
        let market = Market { rates, rate_risk_price, ..harsh_market() };
        (market, Index { growth, rate_loading, volatility: 0.2 })
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    /// Runge–Kutta on the Riccati equations, with the flow's integral as a third unknown.
    #[test]
    fn the_closed_forms_solve_their_equations((market, index) in any_claim(), rate in 0.0..0.5) {
        let Cir { drift: a, reversion: b, volatility: sigma } = market.rates;
        let k = b - sigma * market.rate_risk_price + sigma * index.rate_loading;
        let slope = |[f0, f1, _]: [f64; 3]| [
            index.growth - index.volatility * market.inflation_risk_price - a * f1,
            1.0 + market.rate_risk_price * index.rate_loading - k * f1 - 0.5 * (sigma * f1).powi(2),
            f64::exp(f0 - f1 * rate),
        ];
        let (dt, mut y) = (0.002, [0.0; 3]);
        let ahead = |y: [f64; 3], by: [f64; 3], dt: f64| [0, 1, 2].map(|i| y[i] + dt * by[i]);
        for _ in 0..10_000 {
            let k1 = slope(y);
            let k2 = slope(ahead(y, k1, dt / 2.0));
            let k3 = slope(ahead(y, k2, dt / 2.0));
            let k4 = slope(ahead(y, k3, dt));
            y = ahead(y, [0, 1, 2].map(|i| k1[i] + 2.0 * (k2[i] + k3[i]) + k4[i]), dt / 6.0);
        }
        let claim = Claim::new(&market, index);
        let (f0, f1) = claim.exponents(20.0);
        assert_close(f0, y[0], 1e-7);
        assert_close(f1, y[1], 1e-7);
        assert_close(claim.flow(0.0, 20.0).value(1.0, rate).amount / y[2], 1.0, 1e-7);
    }

    #[test]
    fn the_cached_series_is_the_full_sum((market, index) in any_claim(), log_rate in -8.0..3.0_f64) {
        let mut flow = Claim::new(&market, index).flow(2.0, 30.0);
        for rate in [0.0, log_rate.exp(), 1.001 * log_rate.exp()] {
            let (full, cached) = (flow.value(2.0, rate), flow.cached_value(2.0, rate));
            assert_close(cached.amount, full.amount, 1e-12 * full.amount);
            assert_close(cached.exposure.rate, full.exposure.rate, 1e-9 * full.amount);
        }
    }

    /// W₁ lowers R by σ_R √R and raises the index by σ₁ √R.
    #[test]
    fn a_flows_exposure_is_its_response_to_the_shock((market, index) in any_claim()) {
        let flow = Claim::new(&market, index).flow(5.0, 25.0);
        let shocked = |w: f64| {
            flow.value(1.0 + index.rate_loading * w, 0.05 - market.rates.volatility * w).amount
        };
        let value = flow.value(1.0, 0.05);
        let response = (shocked(1e-5) - shocked(-1e-5)) / 2e-5;
        assert_close(value.exposure.rate, response, 1e-6 * value.amount);
    }
}
