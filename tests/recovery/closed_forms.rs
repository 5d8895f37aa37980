//! The closed forms against quadrature, the paper's formulas as printed, and their limits.

use super::support::*;
use nalgebra::{Matrix3, Vector3};
use pensionscope::internals::control::benchmarked::Preference;
use pensionscope::internals::market::kernel::RateClaim;
use pensionscope::internals::numeric::normal::{cumulative, density};
use pensionscope::internals::numeric::{quadrature::integrate, roots::bisect};
use pensionscope::study::recovery::Setting;
use serde_json::{Value, json};

fn expectation(f: impl Fn(f64) -> f64) -> f64 {
    integrate(|z| density(z) * f(z), -12.0, 12.0, 3000)
}

#[test]
fn the_kernels_moments_price_an_indexed_bond() {
    for kappa in [0.0, 1e-9, 0.002, 0.1, 0.6, 10.0] {
        let kernel = setting(&case(kappa, 0.6, &crra(5.0))).kernel;
        let by_moments = kernel.log_price(&RateClaim { due: 40.0, m: 0.0, n: 0.0 }, 15.0, 0.05);
        let bond = kernel.market().indexed_bond(25.0).price(0.05 - 0.02, 0.0);
        assert_near(by_moments, bond.ln(), 1e-12, kappa);
    }
}

#[test]
fn c2_is_half_the_integrated_variance() {
    for kappa in [1e-9, 0.1, 0.6] {
        let Setting { kernel, benchmark, .. } = setting(&case(kappa, 0.6, &crra(5.0)));
        let variance = |time| {
            let rate = Vector3::new(0.0, 0.026 * kernel.rate_duration(&benchmark, time), 0.0);
            let loading = kernel.loading() - rate;
            loading.dot(&(kernel.market().dynamics.correlation.matrix() * loading))
        };
        assert_near(
            kernel.c2(&benchmark, 3.0),
            0.5 * integrate(variance, 3.0, 40.0, 200),
            1e-11,
            kappa,
        );
    }
}

/// I(y) of (20) and (35).
fn inverse_marginal_utility(preference: &Value, y: f64) -> f64 {
    if let Some(gamma) = preference["crra"]["gamma"].as_f64() {
        return y.powf(-1.0 / gamma);
    }
    let [alpha, beta] = ["alpha", "beta"].map(|key| preference["sahara"][key].as_f64().unwrap());
    0.5 * (y.powf(-1.0 / alpha) - beta * beta * y.powf(1.0 / alpha)) + 1.0
}

#[test]
fn a_bounded_plan_is_the_lagrangian_solution_found_by_brute_force() {
    for preference in preferences() {
        for bound in [0.0, 0.4, 0.59] {
            let changes = json!({ "lowerBound": bound, "probabilities": [cumulative(1.0)] });
            let input = with(&case(0.6, 0.6, &preference), changes);
            let Setting { kernel, benchmark, .. } = setting(&input);
            let c2 = kernel.c2(&benchmark, 0.0);
            let deflator = |z: f64| (-c2 - (2.0 * c2).sqrt() * z).exp();
            let free = |v: f64, z| inverse_marginal_utility(&preference, v * deflator(z));
            let cost = |v| expectation(|z| deflator(z) * free(v, z).max(bound));
            let v = bisect(|log_v| 0.6 - cost(log_v.exp()), -20.0, 20.0).exp();

            let result = run(&input);
            let put = expectation(|z| deflator(z) * (bound - free(v, z)).max(0.0));
            assert_near(result.lower_bound.unwrap().price, put, 2e-6, &input);
            assert_near(result.quantiles[0], free(v, 1.0).max(bound), 2e-6, &input);
            // The return-seeking share is the elasticity of the cost in the multiplier.
            let elasticity = (cost(v * 0.999) - cost(v * 1.001)) / 0.002 / 0.6;
            assert_near(result.return_seeking.to_array().iter().sum(), elasticity, 1e-4, &input);
        }
    }
}

#[test]
fn a_bound_costs_what_it_takes_from_the_funding() {
    for preference in preferences() {
        let bounded = run(&with(&case(0.6, 0.8, &preference), json!({ "lowerBound": 0.55 })));
        let price = bounded.lower_bound.unwrap().price;
        assert!(price > 0.01, "{preference}");
        let poorer = run(&case(0.6, 0.8 - price, &preference));
        for (with_bound, without) in bounded.chances.iter().zip(poorer.chances) {
            assert_near(*with_bound, without, 1e-12, &preference);
        }
    }
}

#[test]
fn the_weights_are_equation_27_as_printed() {
    let xi = Vector3::new(0.004, -0.003, 0.015);
    let market = json!({ "rateReversion": 0.1, "priceLoading": { "stock": xi[0], "rate": xi[1] } });
    let duration = |kappa: f64, tau: f64| (1.0 - (-kappa * tau).exp()) / kappa;
    let rho = Matrix3::new(1.0, -0.12, -0.024, -0.12, 1.0, -0.06, -0.024, -0.06, 1.0);
    let sigma = Matrix3::from_rows(&[
        [0.16, 0.0, 0.0].into(),
        [0.0, -0.026 * duration(0.1, 7.0), -0.014 * duration(0.03, 7.0)].into(),
        [xi[0], xi[1] - 0.026 * duration(0.1, 12.0), xi[2]].into(),
    ]);
    let inverse = (sigma * rho * sigma.transpose()).try_inverse().unwrap();
    let lambda = rho * (xi - Vector3::new(-0.2, 0.17, 0.12));
    for uses in [true, false] {
        let result = run(&json!({
            "market": market, "funded": 0.7, "preference": crra(4.0), "useBenchmark": uses,
            "assets": { "secondBond": "indexed", "firstMaturity": 7, "secondMaturity": 12 },
            "weightsAt": { "time": 31 },
        }));
        let n = if uses { result.benchmark.n } else { 0.0 };
        let exposure = xi - Vector3::y() * 0.026 * (duration(0.1, 9.0) + n * (-0.9f64).exp());
        let seeking = 0.25 * inverse * sigma * lambda;
        let hedging = 0.75 * inverse * sigma * rho * exposure;
        for i in 0..3 {
            assert_near(result.return_seeking.to_array()[i], seeking[i], 1e-11, i);
            assert_near(result.hedging.to_array()[i], hedging[i], 1e-11, i);
            assert_near(result.weights.to_array()[i], seeking[i] + hedging[i], 1e-11, i);
        }
    }
}

#[test]
fn sahara_tends_to_crra() {
    for (uses, bound) in [(true, None), (false, None), (true, Some(0.5)), (false, Some(0.5))] {
        let changes = json!({ "useBenchmark": uses, "lowerBound": bound });
        let power = with(&case(0.1, 0.6, &crra(5.0)), changes);
        let figures = |input: &Value| {
            let result = run(input);
            let percentiles = result.percentiles.to_array();
            [&result.chances[..], &result.densities, &percentiles, &result.weights.to_array()]
                .concat()
        };
        let distance = |beta: f64| {
            let near = json!({ "sahara": { "alpha": 5, "beta": beta, "threshold": 0 } });
            let near = figures(&with(&power, json!({ "preference": near })));
            near.iter().zip(figures(&power)).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max)
        };
        assert!(distance(0.1) > 1e-3 && distance(0.01) < 0.02 * distance(0.1), "{power}");
        assert!(distance(1e-6) < 1e-8 && distance(1e-300) < 1e-8, "{power}");
    }
}

#[test]
fn densities_integrate_to_the_chances_and_quantiles_invert_them() {
    let narrow = [sahara(2.0, 1e-4), sahara(300.0, 1.0), sahara(0.7, 0.1)]
        .map(|preference| with(&case(0.1, 0.9, &preference), json!({ "useBenchmark": false })));
    for input in [every_plan(0.6), every_plan(0.1), narrow.to_vec()].concat() {
        let setting = setting(&input);
        let outcome = solve(&setting, &input).outcome();
        let chance = |level| outcome.chance_and_density(level).0;
        // The first range ends on the bound, at which the chance and the density may jump.
        for (from, to) in [(-0.5, 0.0), (0.2, 0.5), (0.500_001, 1.5)] {
            let mass = integrate(|level| outcome.chance_and_density(level).1, from, to, 40);
            assert_near(mass, chance(from) - chance(to), 1e-7, format!("from {from}: {input}"));
        }
        assert_near(chance(0.0), 1.0 - outcome.chance_below_zero(), 1e-9, &input);
        for probability in [0.001, 0.3, 0.5, 0.99] {
            let quantile = outcome.quantile(probability);
            assert!(1.0 - chance(quantile - 1e-9) <= probability + 1e-9, "{input}");
            assert!(1.0 - chance(quantile + 1e-9) >= probability - 1e-9, "{input}");
        }
    }
}

/// P(C_T ≥ `level`) from the terminal wealth alone: given r_T, it falls as ln M_T rises.
fn chance_by_brute_force(input: &Value, level: f64) -> f64 {
    let setting = setting(input);
    let Setting { kernel, benchmark, .. } = &setting;
    let (optimum, rate) = (solve(&setting, input), kernel.rate_at(40.0));
    let unit = RateClaim { due: 40.0, m: 0.0, n: 0.0 };
    let tilt = kernel.rate_covariance(40.0) / rate.deviation;
    let own = (2.0 * kernel.c2(&unit, 0.0) - tilt * tilt).sqrt();
    let given = |w: f64| {
        let mean = kernel.c1(&unit, 0.0, kernel.initial_rate()) + tilt * w;
        let needed = level * benchmark.payoff(rate.at(w));
        let shortfall = |z: f64| needed - optimum.real_wealth(40.0, mean + own * z, rate.at(w));
        density(w) * cumulative(bisect(shortfall, -9.0, 9.0))
    };
    // The integrand jumps where the bound is worth the level.
    let bound = input["lowerBound"].as_f64().unwrap_or(0.0) * kernel.forward(benchmark).m.exp();
    let jump = bisect(|w| bound.abs() - level.abs() * benchmark.payoff(rate.at(w)), -9.0, 9.0);
    integrate(given, -9.0, jump, 150) + integrate(given, jump, 9.0, 150)
}

#[test]
fn the_law_without_the_benchmark_is_that_of_the_terminal_wealth() {
    let plans = [
        (case(0.1, 0.6, &sahara(5.0, 1.0)), None),
        (case(0.1, 0.6, &sahara(2.0, 0.1)), Some(0.5)),
        (case(0.1, 0.2, &sahara(2.0, 0.1)), Some(-0.2)),
        (case(0.6, 0.8, &sahara(2.0, 0.1)), None),
        // Nearly all of its levels are all but certain.
        (case(0.9, 1.37, &crra(50.0)), Some(0.84)),
    ];
    for (plan, bound) in plans {
        let levels = [-0.25, 0.45, 0.9, 1.05, 1.5];
        let changes = json!({ "useBenchmark": false, "lowerBound": bound, "levels": levels });
        let input = with(&plan, changes);
        for (level, chance) in levels.into_iter().zip(run(&input).chances) {
            let context = format!("at {level}: {input}");
            assert_near(chance, chance_by_brute_force(&input, level), 1e-8, context);
        }
    }
}

#[test]
fn utility_has_the_stated_risk_aversion() {
    let crra = [5.0, 1.0, 0.5].map(|gamma| Preference::crra(gamma).unwrap());
    let sahara = [(5.0, 1.0, 1.0), (1.0, 0.1, 0.8), (0.5, 0.3, 1.2)]
        .map(|(alpha, beta, threshold)| Preference::sahara(alpha, beta, threshold).unwrap());
    for preference in [crra, sahara].concat() {
        let (u, h, context) = (|x| preference.utility(x), 1e-4, format!("{preference:?}"));
        let slope = |x| (u(x + h) - u(x - h)) / (2.0 * h);
        assert_eq!(u(1.0), 0.0);
        assert_near(slope(1.0), 1.0, 1e-6, &context);
        for x in [0.4, 0.8, 1.0, 1.7] {
            let aversion = -(u(x + h) - 2.0 * u(x) + u(x - h)) / (h * h) / slope(x);
            assert_near(aversion, preference.absolute_risk_aversion(x), 1e-4, &context);
        }
    }
}

#[test]
fn the_price_levels_volatility_scales_its_loadings() {
    let input = |market| with(&case(0.6, 0.6, &crra(5.0)), json!({ "market": market }));
    let scaled = run(&input(json!({ "priceVolatility": 0.013 }))).weights;
    let direct = run(&input(json!({ "priceLoading": { "inflation": 0.013 } }))).weights;
    assert_near(scaled.second_bond, direct.second_bond, 1e-12, "σ_Π");
    assert!((scaled.second_bond - run(&input(json!({}))).weights.second_bond).abs() > 0.005);
}
