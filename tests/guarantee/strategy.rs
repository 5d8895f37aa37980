//! Today's values and weights.

use super::*;
use pensionscope::study::guarantee::{GuaranteeWeights, RiskyHoldings};
use proptest::prelude::*;
use serde_json::json;

fn risky(weights: GuaranteeWeights) -> [f64; 3] {
    [weights.bond, weights.indexed_bond, weights.stock]
}

#[test]
fn the_printed_parts_are_those_of_equations_55_and_56() {
    let study = study(json!({ "formula": "printed", "riskAversion": 3 }));
    let (gamma, stock_price) = (-2.0, (0.3 * 0.15 + 0.7 * 0.07 - 0.05) / 0.4);
    let (f, g) = (study.contributions_value / 5.0, study.guarantee_value / 5.0);
    let parts = study.parts;
    assert_close(parts.speculative.indexed_bond, gamma / 3.0 * 0.02 / 0.16, 1e-12);
    assert_close(parts.contribution.indexed_bond, f * (0.02 / 3.0 - 0.13) / 0.16, 1e-12);
    assert_close(parts.guarantee.indexed_bond, -g * (0.02 / 3.0 - 0.16) / 0.16, 1e-12);
    assert_close(parts.speculative.stock, gamma / 3.0 * stock_price / 0.4, 1e-12);
    assert_close(parts.contribution.stock, f * stock_price / 3.0 / 0.4, 1e-12);
    assert_close(parts.guarantee.stock, -g * stock_price / 3.0 / 0.4, 1e-12);
}

#[test]
fn with_no_contributions_or_guarantee_the_corrected_formula_is_mertons() {
    let study = study(json!({
        "contribution": 0, "livingCost": 0, "riskAversion": 4, "regimes": { "returns": [0.11] },
    }));
    assert_close(study.weights.stock, (0.11 - 0.05) / (4.0 * 0.4 * 0.4), 1e-14);
    assert_eq!(study.parts.contribution, RiskyHoldings::default());
    assert_eq!(study.parts.guarantee, RiskyHoldings::default());
}

/// Section 5's findings, as the sign of each change from the first point to the last.
#[test]
fn the_sweeps_move_as_figures_2_to_4_do() {
    let findings = [
        ("livingCostGrowth", [Some(1.0), Some(1.0), Some(-1.0)]),
        ("payoutYears", [Some(1.0), Some(1.0), Some(-1.0)]),
        ("contributionGrowth", [Some(-1.0), Some(-1.0), Some(1.0)]),
        ("horizon", [Some(-1.0), Some(-1.0), Some(1.0)]),
        ("riskAversion", [Some(1.0), Some(-1.0), Some(-1.0)]),
        ("priceVolatility", [Some(-1.0), Some(1.0), None]),
    ];
    for (parameter, signs) in findings {
        let study = study(json!({ "formula": "printed", "sweeps": [{ "parameter": parameter }] }));
        let points = &study.sweeps[0].points;
        assert_eq!((points.len(), points[10].weights), (21, Some(study.weights)));
        let [first, last] = [0, 20].map(|i| risky(points[i].weights.unwrap()));
        for asset in 0..3 {
            let change = last[asset] - first[asset];
            assert_eq!(
                (change != 0.0).then(|| change.signum()),
                signs[asset],
                "{parameter} {asset}"
            );
        }
    }
}

#[test]
fn a_sweep_point_is_the_study_at_that_value() {
    let sweeps = json!([
        { "parameter": "horizon", "values": [35] },
        { "parameter": "rateVolatility", "values": [0.11] },
        { "parameter": "livingCostGrowth", "values": [0.08] },
    ]);
    let swept = study(json!({ "sweeps": sweeps })).sweeps;
    let later = study(json!({ "horizon": 35, "payoutYears": 15 }));
    assert_eq!(swept[0].points[0].weights, Some(later.weights));
    let volatile = study(json!({ "market": { "rateVolatility": 0.11 } }));
    assert_eq!(swept[1].points[0].weights, Some(volatile.weights));
    assert!(swept[2].points[0].weights.is_none() && swept[2].points[0].surplus < 0.0);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_parts_add_up_and_money_has_no_unit(
        balance in 10.0..100.0, contribution in 0.0..5.0, living_cost in 0.0..0.3,
        horizon in 1..60, risk_aversion in 0.1..20.0, is_printed: bool,
    ) {
        let scaled = |unit: f64| study(json!({
            "balance": balance * unit, "contribution": contribution * unit,
            "livingCost": living_cost * unit, "horizon": horizon, "riskAversion": risk_aversion,
            "formula": if is_printed { "printed" } else { "corrected" },
        }));
        let (study, large) = (scaled(1.0), scaled(1e6));
        let parts = [study.parts.speculative, study.parts.contribution, study.parts.guarantee];
        let parts = parts.map(|part| [part.bond, part.indexed_bond, part.stock]);
        for (i, weight) in risky(study.weights).into_iter().enumerate() {
            assert_close(parts.iter().map(|part| part[i]).sum(), weight, 1e-10);
            assert_close(risky(large.weights)[i], weight, 1e-10);
        }
    }
}
