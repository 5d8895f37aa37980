//! What holds for any input.

use super::support::*;
use pensionscope::input::from_json;
use pensionscope::study::recovery::compare;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..Config::default() }
}

fn log_uniform(low: f64, high: f64) -> impl Strategy<Value = f64> {
    (low.ln()..high.ln()).prop_map(f64::exp)
}

fn preference(least_alpha: f64) -> impl Strategy<Value = Value> {
    let sahara = (log_uniform(least_alpha, 1e6), log_uniform(1e-9, 1e6), -2.0..3.0).prop_map(
        |(alpha, beta, w0)| json!({ "sahara": { "alpha": alpha, "beta": beta, "threshold": w0 } }),
    );
    prop_oneof![log_uniform(0.01, 1e6).prop_map(crra), sahara]
}

prop_compose! {
    fn plan(least_alpha: f64)(
        preference in preference(least_alpha),
        funded in log_uniform(0.001, 10.0),
        uses in any::<bool>(),
        bound in proptest::option::of(-0.5..0.999),
    ) -> Value {
        let bound = bound.map(|share: f64| share * funded);
        json!({ "preference": preference, "funded": funded, "useBenchmark": uses, "lowerBound": bound })
    }
}

prop_compose! {
    fn any_market()(
        kappa in [log_uniform(1e-6, 10.0), log_uniform(1e-6, 10.0)],
        sigma in [log_uniform(1e-4, 0.2), log_uniform(1e-4, 0.2)],
        rates in [-0.2..0.3, -0.2..0.3],
        omega in [-2.0..2.0, -2.0..2.0, -2.0..2.0],
        scale in log_uniform(1e-3, 1.0),
        rho in [-0.9..0.9, -0.9..0.9],
    ) -> Value {
        let omega = omega.map(|x: f64| x * scale);
        json!({
            "rateReversion": kappa[0], "inflationReversion": kappa[1],
            "rateVolatility": sigma[0], "inflationVolatility": sigma[1],
            "initialRate": rates[0], "rateMean": rates[1],
            "kernelLoading": { "stock": omega[0], "rate": omega[1], "inflation": omega[2] },
            "correlation": { "stockRate": rho[0], "rateInflation": rho[1] },
        })
    }
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn any_plan_has_a_proper_law_and_whole_weights(
        plan in plan(0.5),
        kappa in log_uniform(0.04, 10.0),
        horizon in 1..=100,
        payout_years in 1..=80,
    ) {
        let input = with(&plan, json!({
            "market": { "rateReversion": kappa }, "horizon": horizon, "payoutYears": payout_years,
            "levels": [-10, -0.5, 0, 0.01, 0.5, 1, 2, 10],
        }));
        let result = run(&input);
        prop_assert!(result.chances.iter().all(|chance| (0.0..=1.0).contains(chance)));
        prop_assert!(result.chances.windows(2).all(|pair| pair[0] >= pair[1] - 1e-9));
        prop_assert!(result.densities.iter().all(|&density| density >= 0.0));
        prop_assert!((result.chances[2] + result.chance_below_zero - 1.0).abs() < 1e-9);
        prop_assert!(result.percentiles.to_array().windows(2).all(|pair| pair[0] <= pair[1] + 1e-10));

        let weights = result.weights.to_array();
        let parts = [result.return_seeking, result.hedging].map(|part| part.to_array());
        let tolerance = 1e-12 * parts.concat().iter().map(|weight| weight.abs()).sum::<f64>();
        prop_assert!((weights.iter().sum::<f64>() - 1.0).abs() < tolerance);
        prop_assert!((0..4).all(|i| (parts[0][i] + parts[1][i] - weights[i]).abs() < tolerance));

        let funded = plan["funded"].as_f64().unwrap();
        let setting = setting(&input);
        let today = solve(&setting, &input).funding(0.0, 0.0, 0.01);
        prop_assert!((today - funded).abs() < 1e-7, "{today} today: {input}");

        let richer = run(&with(&input, json!({ "funded": (1.1 * funded).min(10.0) })));
        prop_assert!(richer.chances.iter().zip(&result.chances).all(|(a, b)| *a >= b - 1e-8));
        let unbounded = run(&with(&input, json!({ "lowerBound": null })));
        if plan["useBenchmark"] == true && plan["lowerBound"].as_f64() < Some(1.0) {
            prop_assert!(result.chances[5] <= unbounded.chances[5] + 1e-9);
        }
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn any_market_gives_finite_figures_or_says_why_not(
        plan in plan(0.01),
        market in any_market(),
        horizon in 1..=100,
        payout_years in 1..=80,
    ) {
        let mut plan = plan;
        let funded = plan.as_object_mut().unwrap().remove("funded");
        let input = json!({
            "market": market, "horizon": horizon, "payoutYears": payout_years,
            "funded": funded, "plans": [plan],
        });
        match compare(&from_json(&input.to_string()).unwrap()) {
            Ok(comparison) => {
                let text = format!("{comparison:?}");
                prop_assert!(!text.contains("NaN") && !text.contains("inf"), "{input}");
            }
            Err(error) => {
                let causes = ["singular", "correlation", "tooVolatile", "tooBold", "tooExtreme"];
                prop_assert!(causes.contains(&error.code), "{error} {input}");
            }
        }
    }
}
