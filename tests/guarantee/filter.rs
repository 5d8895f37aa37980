//! The chain, the filter and the mean estimate.

use super::*;
use pensionscope::internals::market::regime_switching::chain::RegimePath;
use pensionscope::internals::market::regime_switching::filter::Filter;
use pensionscope::internals::numeric::random::{normal, stream};
use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::json;

#[test]
fn the_mean_estimate_has_its_closed_form_for_two_regimes() {
    let regimes = two_regimes([0.15, 0.07], [0.3, 0.6], 0.3);
    for years in [0.0, 0.01, 1.0, 7.5, 100.0] {
        let exact = 2.0 / 3.0 + (0.3 - 2.0 / 3.0) * f64::exp(-0.9 * years);
        assert_close(regimes.mean_estimate(years)[0], exact, 1e-14);
    }
}

#[test]
fn sampled_chains_follow_the_mean_estimate() {
    let rates = [vec![0.0, 2.0, 0.5], vec![0.0, 0.0, 1.0], vec![0.3, 0.0, 0.0]];
    let regimes = Regimes::new(&[0.3, 0.0, -0.2], &rates, &[0.6, 0.4, 0.0]).unwrap();
    let (mut drifts, mut ends) = (Vec::new(), Vec::new());
    for path in 0..40_000 {
        let mut chain = RegimePath::new(&regimes, stream(1, path));
        drifts.push(chain.advance(&regimes, 0.4) + chain.advance(&regimes, 0.6));
        ends.push(chain.regime());
    }
    for k in 0..3 {
        let hits: Vec<f64> = ends.iter().map(|&end| f64::from(end == k)).collect();
        assert_mean(&hits, regimes.mean_estimate(1.0)[k], 0.003);
    }
    let drift_at = |i| regimes.expected_drift(&regimes.mean_estimate((f64::from(i) + 0.5) / 200.0));
    assert_mean(&drifts, (0..200).map(drift_at).sum::<f64>() / 200.0, 0.001);
}

/// Milstein steps of Lemma 2's equation, so short that they are accurate.
#[test]
fn the_filter_converges_to_wonhams_equation() {
    let (bull, bear, sigma, dt) = (0.25, -0.2, 0.2, 1e-4_f64);
    let regimes = two_regimes([bull, bear], [0.5, 1.5], 0.4);
    let filter = Filter::new(&regimes, sigma, dt);
    let (mut belief, mut p, mut draws) = (regimes.initial(), 0.4, stream(2, 0));
    let (mut lowest, mut highest) = (p, p);
    for step in 0..40_000 {
        let drift = if step < 20_000 { bull } else { bear };
        let gain = drift * dt + sigma * dt.sqrt() * normal(&mut draws);
        belief = filter.step(&belief, gain - 0.5 * sigma * sigma * dt);
        let innovation = (gain - (bear + (bull - bear) * p) * dt) / sigma;
        let signal = (bull - bear) / sigma;
        let loading = signal * p * (1.0 - p);
        p += (1.5 * (1.0 - p) - 0.5 * p) * dt
            + loading * (innovation + 0.5 * signal * (1.0 - 2.0 * p) * (innovation.powi(2) - dt));
        assert_close(belief[0], p, 1e-3);
        (lowest, highest) = (f64::min(lowest, p), f64::max(highest, p));
    }
    assert!(highest - lowest > 0.5);
}

#[test]
fn the_filter_is_calibrated_and_beats_the_mean_estimate() {
    let sharp = json!({
        "returns": [0.3, 0.05, -0.3],
        "transitionRates": [[0, 0.5, 0.2], [0.6, 0, 0.4], [1, 1, 0]],
        "probabilities": [0.2, 0.3, 0.5],
    });
    // The paper's stock says little about its regime, so there the gain is under 1%.
    for (regimes, volatility, gain) in [(json!({}), 0.4, 0.002), (sharp, 0.15, 0.1)] {
        let input = json!({
            "regimes": regimes, "market": { "stockVolatility": volatility }, "riskAversion": 20,
            "simulation": {},
        });
        let estimates = simulate(input).estimates;
        let (filter, mean) = (estimates.filter, estimates.mean_estimate);
        assert!(filter.brier_score < (1.0 - gain) * mean.brier_score, "{estimates:?}");
        assert!(filter.return_error < mean.return_error);
        let bins: Vec<_> = estimates.calibration.iter().filter(|bin| bin.count >= 500).collect();
        assert!(bins.len() >= 6);
        for bin in bins {
            // One year's regime resembles the last, which about doubles the variance.
            let error = (2.0 * bin.forecast * (1.0 - bin.forecast) / f64::from(bin.count)).sqrt();
            assert_close(bin.observed, bin.forecast, 3.5 * error);
        }
    }
}

fn any_regimes() -> impl Strategy<Value = Regimes> {
    let parts = (1..=8_usize).prop_flat_map(|count| {
        let rate = prop_oneof![Just(0.0), 0.0..1.0, 0.0..100.0];
        (vec(-4.0..4.0, count), vec(vec(rate, count), count), 0..count)
    });
    parts.prop_map(|(drifts, mut rates, first)| {
        rates.iter_mut().enumerate().for_each(|(k, row)| row[k] = 0.0);
        let initial: Vec<f64> = (0..drifts.len()).map(|k| f64::from(k == first)).collect();
        Regimes::new(&drifts, &rates, &initial).unwrap()
    })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_filter_stays_a_probability_at_any_step_size(
        regimes in any_regimes(), log_years in -14.0..7.0_f64, log_volatility in -9.0..0.7_f64,
        log_returns in vec(prop_oneof![-0.1..0.1, -50.0..50.0], 30),
    ) {
        let filter = Filter::new(&regimes, log_volatility.exp(), log_years.exp());
        let mut belief = regimes.initial();
        for log_return in log_returns {
            belief = filter.step(&belief, log_return);
            prop_assert!(belief.iter().all(|&p| p >= 0.0), "{belief:?}");
            assert_close(belief[..regimes.drifts().len()].iter().sum(), 1.0, 1e-14);
        }
    }
}
