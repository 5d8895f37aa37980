//! Prices, budgets and chances against simulated markets.

use super::support::*;
use pensionscope::internals::market::exact_step::Gaps;
use pensionscope::internals::market::kernel::Kernel;
use pensionscope::internals::numeric::quantile::LEVELS;
use pensionscope::internals::numeric::random::stream;
use serde_json::json;

fn worlds(kernel: &Kernel, years: f64, steps: u32, paths: u32) -> Vec<World> {
    let stepper = Stepper::new(kernel, years / f64::from(steps));
    let mut stream = stream(7, 0);
    let mut path = || (0..steps).fold(stepper.start(), |now, _| stepper.advance(&now, &mut stream));
    (0..paths).map(|_| path()).collect()
}

#[track_caller]
fn assert_share(sample: &[f64], event: impl Fn(f64) -> bool, chance: f64, context: &str) {
    let n = sample.len() as f64;
    let share = sample.iter().filter(|&&x| event(x)).count() as f64 / n;
    assert_near(share, chance, 4.0 * (chance * (1.0 - chance) / n).sqrt() + 1.0 / n, context);
}

#[test]
fn discount_factors_give_the_bond_and_stock_prices() {
    let loaded = json!({ "stock": 0.03, "rate": -0.04, "inflation": 0.05 });
    let markets = [
        json!({ "rateReversion": 0.6 }),
        json!({ "rateReversion": 0.1 }),
        json!({ "priceLoading": loaded, "correlation": { "rateInflation": 0.7 }, "rateReversion": 0.2 }),
    ];
    for market in markets {
        let kernel =
            setting(&with(&case(0.6, 0.6, &crra(5.0)), json!({ "market": market }))).kernel;
        let Gaps { rate, inflation } = Stepper::new(&kernel, 1.0).start().gaps;
        for (years, steps) in [(5.0, 1), (5.0, 5), (20.0, 2)] {
            let worlds = worlds(&kernel, years, steps, 200_000);
            let context = format!("{market}, {years} years");
            let discounted = |log_payoff: fn(&World) -> f64| {
                worlds.iter().map(move |w| (w.log_kernel - w.log_prices + log_payoff(w)).exp())
            };
            let nominal = kernel.market().nominal_bond(years).price(rate, inflation);
            let indexed = kernel.market().indexed_bond(years).price(rate, inflation);
            assert_mean(discounted(|_| 0.0), nominal, &context);
            assert_mean(discounted(|w| w.log_prices), indexed, &context);
            assert_mean(discounted(|w| w.log_stock), 1.0, &context);
            assert_mean(discounted(|w| w.log_bank), 1.0, &context);
        }
    }
}

#[test]
fn the_benchmark_has_the_annuitys_mean_and_variance() {
    let setting = setting(&case(0.1, 0.6, &crra(5.0)));
    let law = setting.kernel.rate_at(40.0);
    let log_variance = (setting.benchmark.n * law.deviation).powi(2);
    let mean = setting.benchmark.payoff(law.mean) * (0.5 * log_variance).exp();
    let worlds = worlds(&setting.kernel, 40.0, 2, 100_000);
    let prices: Vec<_> = worlds.iter().map(|w| setting.annuity.price(w.rate)).collect();
    assert_mean(prices.iter().copied(), mean, "mean");
    let variance = mean * mean * log_variance.exp_m1();
    assert_mean(prices.iter().map(|price| (price - mean).powi(2)), variance, "variance");
}

#[test]
fn terminal_wealth_keeps_the_budget_and_has_the_exact_law() {
    for kappa in [0.6, 0.1] {
        let setting = setting(&case(kappa, 0.6, &crra(5.0)));
        let worlds = worlds(&setting.kernel, 40.0, 1, 100_000);
        for input in every_plan(kappa) {
            let input = with(&input, json!({ "levels": [-0.1, 0.3, 0.55, 0.8, 1, 1.3, 2] }));
            let (optimum, exact) = (solve(&setting, &input), run(&input));
            let context = input.to_string();
            let wealth = |w: &World| optimum.real_wealth(40.0, w.log_kernel, w.rate);
            let ratios: Vec<_> =
                worlds.iter().map(|w| wealth(w) / setting.benchmark.payoff(w.rate)).collect();

            let costs = worlds.iter().zip(&ratios).map(|(w, ratio)| {
                w.log_kernel.exp() * setting.benchmark.payoff(w.rate) * ratio
                    / exact.benchmark.price
            });
            assert_budget(costs, &context);

            for (&level, &chance) in exact.levels.iter().zip(&exact.chances) {
                assert_share(&ratios, |ratio| ratio >= level, chance, &context);
            }
            assert_share(&ratios, |ratio| ratio < 0.0, exact.chance_below_zero, &context);
            for (quantile, chance) in exact.percentiles.to_array().into_iter().zip(LEVELS) {
                if quantile != 0.5 {
                    assert_share(&ratios, |ratio| ratio <= quantile, chance, &context);
                }
            }
            if let Some(bound) = exact.lower_bound {
                let funding = |w: &World| optimum.funding(40.0, w.log_kernel, w.rate);
                let fundings: Vec<_> = worlds.iter().map(funding).collect();
                assert!(fundings.iter().all(|&funding| funding >= 0.5), "{context}");
                assert_share(&fundings, |funding| funding == 0.5, bound.chance, &context);
            }
        }
    }
}

/// Over forty years the kernel's tail is long, so this is coarse. `closed_forms` has the fine check.
#[track_caller]
fn assert_budget(costs: impl Iterator<Item = f64>, context: &str) {
    let costs: Vec<_> = costs.collect();
    let n = costs.len() as f64;
    let mean = costs.iter().sum::<f64>() / n;
    let error = (costs.iter().map(|cost| (cost - mean).powi(2)).sum::<f64>()).sqrt() / n;
    assert!(error < 0.02, "the error is {error}: {context}");
    assert_near(mean, 0.6, 4.0 * error, context);
}

#[test]
fn wealth_on_the_way_keeps_the_budget_and_follows_the_path() {
    let setting = setting(&case(0.1, 0.6, &crra(5.0)));
    let worlds = worlds(&setting.kernel, 10.0, 1, 40_000);
    for input in every_plan(0.1) {
        let (optimum, exact) = (solve(&setting, &input), run(&input));
        let cost = |w: &World| w.log_kernel.exp() * optimum.real_wealth(10.0, w.log_kernel, w.rate);
        assert_mean(worlds.iter().map(cost), 0.6 * exact.benchmark.price, &input);

        let Some(path) = exact.path else { continue };
        assert_eq!(path[0].funded.to_array(), [0.6; 5]);
        for (last, end) in path[40].funded.to_array().into_iter().zip(exact.percentiles.to_array())
        {
            assert_near(last, end, 1e-14, &input);
        }
        let fundings: Vec<_> =
            worlds.iter().map(|w| optimum.funding(10.0, w.log_kernel, w.rate)).collect();
        for (quantile, chance) in path[10].funded.to_array().into_iter().zip(LEVELS) {
            assert_share(&fundings, |funding| funding <= quantile, chance, &input.to_string());
        }
    }
}
