//! The maximum-likelihood fit, on real and on simulated returns.

use super::*;
use pensionscope::internals::numeric::random::{normal, stream};
use pensionscope::study::guarantee::{RegimeFit, ReturnSeries, fit_regimes};
use rand::Rng;
use serde_json::json;

fn try_fit(input: Value) -> Result<RegimeFit, InputError> {
    fit_regimes(from_json(&input.to_string())?, &mut |_| {})
}

fn yearly(returns: &[f64]) -> Value {
    let dates: Vec<String> = (1950..).take(returns.len()).map(|year| year.to_string()).collect();
    json!({ "frequency": "yearly", "dates": dates, "returns": returns })
}

fn noise(count: usize, seed: u64) -> Vec<f64> {
    let mut draws = stream(seed, 0);
    (0..count).map(|_| f64::exp_m1(0.06 + 0.17 * normal(&mut draws))).collect()
}

#[test]
fn history_is_bearish_in_september_1974_and_october_2008() {
    for volatility in ["shared", "byRegime"] {
        let fit = try_fit(json!({ "volatility": volatility })).unwrap();
        let bear = |date: &str| fit.periods.iter().find(|p| p.date == date).unwrap().bear_chance;
        assert!(bear("1974-09") > 0.95 && bear("2008-10") > 0.95);
        assert!(bear("1995-06") < 0.1 && bear("2013-10") < 0.2);
        assert!(fit.regimes[1].expected_return < 0.0 && fit.regimes[0].expected_return > 0.1);
        assert!(fit.converged && !fit.at_limit && fit.bic < fit.single_regime_bic);
    }
}

/// With five regimes the lowest holds only the very worst months, and September 1974 is not one.
#[test]
fn every_falling_regime_counts_as_a_bear() {
    let fit = try_fit(json!({ "regimes": 5 })).unwrap();
    assert!(fit.regimes.iter().all(|regime| regime.is_bear == (regime.expected_return < 0.0)));
    let month = fit.periods.iter().find(|period| period.date == "1974-09").unwrap();
    assert!(month.filtered[4] < 0.5 && month.bear_chance > 0.95);
    assert!(month.smoothed_bear_chance > 0.95);
}

/// From a separate implementation: SciPy's BFGS on Hamilton's filter, with numerical derivatives.
#[test]
fn the_fit_to_the_shipped_series_is_the_reference_one() {
    let fit = try_fit(json!({})).unwrap();
    assert_eq!((fit.periods.len(), fit.periods[818].date.as_str()), (819, "2017-03"));
    assert_close(fit.log_likelihood, 1461.876490, 1e-6);
    assert_close(fit.regimes[0].expected_return, 0.174805, 1e-5);
    assert_close(fit.regimes[1].expected_return, -1.04400, 1e-5);
    assert_close(fit.regimes[0].volatility, 0.125752, 1e-6);
    assert_close(fit.transition_rates[0][1], 0.59483, 2e-5);
    assert_close(fit.transition_rates[1][0], 11.585, 1e-3);
}

#[test]
fn a_fit_can_be_the_studys_market() {
    let fit = try_fit(json!({})).unwrap();
    let returns: Vec<f64> = fit.regimes.iter().map(|regime| regime.expected_return).collect();
    let run = simulate(json!({
        "regimes": {
            "returns": returns, "transitionRates": fit.transition_rates,
            "probabilities": fit.probabilities,
        },
        "market": { "stockVolatility": fit.regimes[0].volatility },
        "riskAversion": 5, "simulation": { "paths": 200 },
    }));
    assert!(run.estimates.filter.brier_score < run.estimates.mean_estimate.brier_score);
}

#[test]
fn one_regime_is_the_normal_fit_with_its_textbook_error() {
    let returns = noise(60, 1);
    let fit = try_fit(json!({ "history": yearly(&returns), "regimes": 1 })).unwrap();
    let mean = returns.iter().map(|r| r.ln_1p()).sum::<f64>() / 60.0;
    let variance = returns.iter().map(|r| (r.ln_1p() - mean).powi(2)).sum::<f64>() / 60.0;
    let regime = &fit.regimes[0];
    assert_close(regime.expected_return, mean + variance / 2.0, 1e-8);
    assert_close(regime.volatility, variance.sqrt(), 1e-8);
    let error = ((variance + variance * variance / 2.0) / 60.0).sqrt();
    assert_close(regime.standard_error.unwrap(), error, 1e-7);
    assert_eq!((fit.bic, regime.mean_years), (fit.single_regime_bic, None));
}

#[test]
fn the_fit_recovers_three_regimes_from_quarterly_returns() {
    let (drifts, sigma) = ([0.5, 0.1, -0.4], 0.1);
    let (mut draws, mut regime) = (stream(2, 0), 0);
    let (mut dates, mut returns, mut truth) = (Vec::new(), Vec::new(), Vec::new());
    for quarter in 0..1200 {
        if draws.random::<f64>() < 0.1 {
            regime = (regime + draws.random_range(1..3_u32) as usize) % 3;
        }
        let mean = (drifts[regime] - sigma * sigma / 2.0) / 4.0;
        returns.push(f64::exp_m1(mean + sigma / 2.0 * normal(&mut draws)));
        dates.push(format!("{}-Q{}", 1700 + quarter / 4, 1 + quarter % 4));
        truth.push(regime);
    }
    let history = json!({ "frequency": "quarterly", "dates": dates, "returns": returns });
    let fit = try_fit(json!({ "history": history, "regimes": 3 })).unwrap();
    for (regime, drift) in fit.regimes.iter().zip(drifts) {
        let error = regime.standard_error.unwrap();
        let error_if_seen = sigma / (300.0 * regime.long_run_share).sqrt();
        assert!(error > error_if_seen, "{error}");
        assert_close(regime.expected_return, drift, 3.0 * error);
        assert_close(regime.volatility, sigma, 0.006);
        assert_close(regime.mean_years.unwrap(), 2.3, 0.8);
    }
    let pairs = || fit.periods.iter().zip(&truth);
    let filtered = pairs().map(|(period, &k)| period.filtered[k]).sum::<f64>() / 1200.0;
    let smoothed = pairs().map(|(period, &k)| period.smoothed[k]).sum::<f64>() / 1200.0;
    assert!(filtered > 0.8 && smoothed > filtered, "{filtered} {smoothed}");
}

#[test]
fn the_standard_errors_are_the_spread_of_the_estimates() {
    let mut squared_scores = Vec::new();
    for seed in 0..60 {
        let (mut draws, mut drift) = (stream(seed, 1), 0.15);
        let returns = (0..300).map(|_| {
            drift *= if draws.random::<f64>() < 0.15 { -1.0 } else { 1.0 };
            f64::exp_m1(drift - 0.005 + 0.1 * normal(&mut draws))
        });
        let fit = try_fit(json!({ "history": yearly(&returns.collect::<Vec<_>>()) })).unwrap();
        for (regime, drift) in fit.regimes.iter().zip([0.15, -0.15]) {
            let score = (regime.expected_return - drift) / regime.standard_error.unwrap();
            squared_scores.push(score * score);
        }
    }
    assert_mean(&squared_scores, 1.0, 0.16);
}

#[test]
fn noise_and_awkward_series_give_finite_fits() {
    let alternating: Vec<f64> = (0..60).map(|t| [0.1, -0.1][t % 2]).collect();
    let one_jump: Vec<f64> = (0..60).map(|t| if t == 30 { 5.0 } else { 0.0 }).collect();
    for returns in [&alternating, &one_jump] {
        for volatility in ["shared", "byRegime"] {
            let fit = try_fit(json!({ "history": yearly(returns), "volatility": volatility }));
            assert_finite(&fit);
            assert!(fit.is_ok_and(|fit| fit.at_limit && fit.regimes[0].standard_error.is_none()));
        }
    }
    for seed in 0..10 {
        let fit = try_fit(json!({ "history": yearly(&noise(70, seed)) })).unwrap();
        assert_finite(&fit);
        assert!(fit.bic > fit.single_regime_bic);
    }
}

#[test]
fn a_bad_series_says_what_is_wrong() {
    let error = try_fit(json!({ "history": yearly(&noise(29, 1)) })).unwrap_err();
    let message = "history.returns must number at least 30 to fit 2 regimes, but number 29.";
    assert_eq!((error.to_string().as_str(), error.min), (message, Some(30.0)));

    let changed = |key: &str, t: usize, value: Value| {
        let mut history = yearly(&noise(40, 1));
        history[key][t] = value;
        json!({ "history": history })
    };
    let mut monthly = yearly(&noise(40, 1));
    monthly["frequency"] = json!("monthly");
    let mut short = yearly(&noise(40, 1));
    short["dates"] = json!(["1950"]);
    let faults = [
        (changed("returns", 3, json!(-1)), "history.returns[3]"),
        (changed("returns", 3, json!(12)), "history.returns[3]"),
        (changed("returns", 3, Value::Null), "history.returns[3]"),
        (changed("dates", 39, json!("1990")), "history.dates[39]"),
        (changed("dates", 1, json!("1950")), "history.dates[1]"),
        (json!({ "history": monthly }), "history.dates[0]"),
        (json!({ "history": short }), "history.dates"),
        (json!({ "history": yearly(&[0.05; 40]) }), "history.returns"),
        (json!({ "regimes": 9 }), "regimes"),
    ];
    for (input, field) in faults {
        assert_eq!(try_fit(input).unwrap_err().field, field);
    }
}

#[test]
#[ignore = "needs ../shared/data"]
fn the_shipped_series_agrees_with_a_later_edition_of_frenchs_file() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/data/history/us-monthly.csv");
    let file = std::fs::read_to_string(path).unwrap();
    let shipped = ReturnSeries::us_monthly();
    let rows: Vec<&str> = file.lines().skip_while(|row| !row.starts_with("1949-01")).collect();
    for (t, (date, value)) in shipped.dates.iter().zip(shipped.returns).enumerate() {
        let cells: Vec<&str> = rows[t].split(',').collect();
        assert_eq!(cells[0], date);
        // French revises past months slightly.
        assert_close(value, cells[1].parse().unwrap(), 0.002);
    }
}
