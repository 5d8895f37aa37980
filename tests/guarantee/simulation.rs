//! The simulated strategy, and the guarantee that it does or does not keep.

use super::*;
use pensionscope::study::guarantee::GuaranteeOutcome;
use serde_json::json;

#[test]
fn only_the_corrected_formulas_misses_shrink_with_finer_rebalancing() {
    let [yearly, monthly, weekly] = [1, 12, 52].map(|rebalances| {
        simulate(json!({ "balance": 1, "simulation": { "rebalancesPerYear": rebalances } }))
    });
    let depth = |outcome: &GuaranteeOutcome| outcome.shortfall_share.unwrap().median;
    for (coarse, fine) in [(&yearly, &monthly), (&monthly, &weekly)] {
        assert!(fine.corrected.chance_of_miss < 0.6 * coarse.corrected.chance_of_miss);
        assert!(depth(&fine.corrected) < depth(&coarse.corrected));
    }
    assert!(weekly.printed.chance_of_miss > 0.8 * monthly.printed.chance_of_miss);
    assert!(depth(&weekly.printed) > 10.0 * depth(&weekly.corrected));

    // The figures below came from two programs that are not in this project. The first, in NumPy,
    // also drew 2,000 paths.
    for outcome in [&monthly.printed, &weekly.printed] {
        let error_of_difference = f64::sqrt(2.0 * 0.065 * (1.0 - 0.065) / 2000.0);
        assert_close(outcome.chance_of_miss, 0.065, 3.0 * error_of_difference);
    }
    // Its corrected formula misses in 1.35% and 0.45%. A second implementation misses about that
    // often with monthly Euler steps of (13), and in 0.53% of 15,000 paths if it holds the assets.
    assert!(monthly.corrected.chance_of_miss < 0.0135 && weekly.corrected.chance_of_miss < 0.0045);
    let error_of_difference = f64::sqrt(0.0053 / 2000.0 + 0.0053 / 15_000.0);
    assert_close(monthly.corrected.chance_of_miss, 0.0053, 2.0 * error_of_difference);
}

/// Stopping locks a deficit in. That helps where the formula goes on to bet much, as the printed one
/// does. It cannot undo the one large move that causes a deep miss under the corrected formula.
#[test]
fn an_account_that_stops_in_deficit_holds_no_stock_there_and_misses_more_often_by_less() {
    let [follows, stops] = [false, true].map(|stop| {
        simulate(json!({ "simulation": { "paths": 1000, "stopInDeficit": stop } })).printed
    });
    assert!(stops.chance_of_miss > follows.chance_of_miss);
    assert!(stops.shortfall_share.unwrap().median < 0.5 * follows.shortfall_share.unwrap().median);

    let mut months_in_deficit = 0;
    for seed in 0..10 {
        let settings = json!({ "paths": 1, "seed": seed, "stopInDeficit": true });
        for point in simulate(json!({ "riskAversion": 0.1, "simulation": settings })).sample_path {
            let Some(weights) = point.weights else { continue };
            assert_eq!(weights.stock == 0.0, point.corrected_surplus < 0.0);
            months_in_deficit += usize::from(point.corrected_surplus < 0.0);
        }
    }
    assert!(months_in_deficit > 0);
}

/// A member who takes no risk only hedges, so the surplus earns the rate of cash and nothing else.
#[test]
fn the_hedge_replicates_the_contributions_and_the_guarantee() {
    let mean_error = |rebalances: u32| {
        let errors = (1..=12).map(|seed| {
            let path = simulate(json!({
                "horizon": 5, "payoutYears": 10, "balance": 12, "riskAversion": 1e12,
                "contributionRateLoading": -0.4, "livingCostRateLoading": 0.3,
                "market": { "inflation": 0, "priceVolatility": 0.0001, "priceRateLoading": 0 },
                "contributionVolatility": 0, "livingCostVolatility": 0,
                "simulation": { "paths": 1, "seed": seed, "rebalancesPerYear": rebalances },
            }))
            .sample_path;
            let interest: f64 = path.windows(2).map(|p| (p[0].rate + p[1].rate) / 24.0).sum();
            (path[60].corrected_surplus - path[0].corrected_surplus * interest.exp()).abs()
        });
        errors.sum::<f64>() / 12.0
    };
    let (monthly, daily) = (mean_error(12), mean_error(360));
    assert!(daily < monthly / 2.0 && daily < 0.02, "{monthly} monthly, {daily} daily");
}

/// With steady rates and one regime, Z is a geometric Brownian motion and so are prices.
#[test]
fn the_corrected_surplus_has_the_lognormal_law_of_equation_16() {
    let study = study(json!({
        "horizon": 4, "payoutYears": 5, "riskAversion": 2, "regimes": { "returns": [0.13] },
        "market": {
            "rateDrift": 0.05, "rateReversion": 1, "rateVolatility": 0.001, "rateRiskPrice": 0,
            "priceRateLoading": 0, "inflationRiskPrice": 0.1,
        },
        "contributionRateLoading": 0, "livingCostRateLoading": 0,
        "simulation": { "paths": 4000, "rebalancesPerYear": 52 },
    }));
    let squared_prices = 0.1_f64.powi(2) + 0.2_f64.powi(2);
    let drift = 0.05 + squared_prices * (1.0 / 2.0 - 1.0 / 8.0) - (0.02 - 0.16 * 0.16 / 2.0);
    let deviation = f64::hypot(0.1 / 2.0 - 0.16, 0.2 / 2.0) * 2.0;
    let surplus = study.simulation.unwrap().corrected.surplus;
    for (value, z) in surplus.to_array().into_iter().zip([-1.645, -0.674, 0.0, 0.674, 1.645]) {
        assert_close((value / study.surplus).ln(), 4.0 * drift + z * deviation, 0.03);
    }
}

#[test]
fn one_paths_outcome_is_the_end_of_its_sample_path() {
    let mut misses = 0;
    for seed in 0..40 {
        let study = study(json!({
            "formula": "printed", "horizon": 5, "balance": 20, "riskAversion": 5,
            "livingCost": 1.45, "simulation": { "paths": 1, "seed": seed },
        }));
        let run = study.simulation.unwrap();
        let (first, last) = (&run.sample_path[0], &run.sample_path[60]);
        assert_close(first.weights.unwrap().bond, study.weights.bond, 1e-9);
        assert_eq!((last.time, last.contributions_value), (5.0, 0.0));
        assert_eq!(
            (run.printed.balance.p50, run.guarantee.p50),
            (last.balance, last.guarantee_value)
        );
        let gap = last.guarantee_value - last.balance;
        assert_eq!(run.printed.chance_of_miss, f64::from(gap > 0.0));
        assert_eq!(run.printed.shortfall.is_some(), gap > 0.0);
        if let Some(shortfall) = run.printed.shortfall {
            misses += 1;
            assert_close(shortfall.mean, gap, 1e-12);
            let share = run.printed.shortfall_share.unwrap().worst;
            assert_close(share, gap / last.guarantee_value, 1e-12);
        }
    }
    assert!((1..40).contains(&misses), "{misses}");
}

#[test]
fn the_missed_paths_are_the_sample_paths_that_end_in_deficit() {
    let run = |path: usize| {
        simulate(json!({
            "horizon": 5, "balance": 20, "riskAversion": 5, "livingCost": 1.45,
            "simulation": { "paths": 40, "samplePath": path },
        }))
    };
    let in_deficit: Vec<usize> =
        (1..=40).filter(|&path| run(path).sample_path[60].printed_surplus < 0.0).collect();
    assert!(!in_deficit.is_empty());
    assert_eq!(run(1).printed.missed_paths, in_deficit);
}

#[test]
fn a_path_depends_on_the_seed_but_not_on_the_other_paths_or_the_rebalancing() {
    let path = |settings: Value| {
        simulate(json!({ "horizon": 3, "balance": 30, "simulation": settings })).sample_path
    };
    let end = |settings: Value| path(settings).pop().unwrap();
    let base = end(json!({ "paths": 3, "samplePath": 3 }));
    assert_eq!(end(json!({ "paths": 50, "samplePath": 3 })).balance, base.balance);
    assert_ne!(end(json!({ "paths": 3, "samplePath": 3, "seed": 2 })).balance, base.balance);
    let yearly = end(json!({ "paths": 3, "samplePath": 3, "rebalancesPerYear": 1 }));
    assert_eq!((yearly.rate, yearly.filtered_return), (base.rate, base.filtered_return));
    assert_ne!(yearly.balance, base.balance);
    for rebalances in [5, 52, 365] {
        assert_eq!(path(json!({ "paths": 1, "rebalancesPerYear": rebalances })).len(), 37);
    }
}

#[test]
fn with_one_regime_there_is_nothing_to_filter() {
    let run = simulate(json!({ "regimes": { "returns": [0.1] }, "simulation": { "paths": 20 } }));
    assert_eq!(run.corrected.balance, run.mean_estimate.balance);
    assert_eq!(run.estimates.filter.brier_score, 0.0);
}

#[test]
fn the_strategy_works_where_the_rate_touches_zero() {
    let study = study(json!({
        "horizon": 10, "payoutYears": 10, "balance": 12, "riskAversion": 3,
        "market": { "rate": 0, "rateVolatility": 0.3 },
        "simulation": { "paths": 300, "rebalancesPerYear": 52 },
    }));
    assert!(!study.rate_stays_positive);
    assert_finite(&study);
    assert!(study.simulation.unwrap().corrected.chance_of_miss < 0.01);
}

#[test]
fn progress_rises_to_one() {
    let input = from_json(r#"{ "horizon": 29, "simulation": { "paths": 2 } }"#).unwrap();
    let mut reports = Vec::new();
    study_guarantee(input, &mut |done| reports.push(done)).unwrap();
    assert!(reports.len() > 50 && reports.is_sorted() && reports.last() == Some(&1.0));
}
