//! What is refused, and that all else works.

use super::*;
use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::json;

#[test]
fn a_guarantee_that_cannot_be_afforded_gives_the_shortfall_and_what_can_be() {
    let error = try_study(json!({ "livingCost": 15 })).unwrap_err();
    assert_eq!((error.field.as_str(), error.code), ("livingCost", "unaffordable"));
    // 10 × 9.603070 − 26.894806, and 1.5 × 26.894806 / 9.603070.
    assert!(error.reason.contains("a shortfall of 69.1359; at most 4.20097 "), "{error}");
    assert_close(study(json!({ "livingCost": error.max })).surplus, 0.0, 1e-9);
    assert_close(study(json!({})).affordable_living_cost.unwrap(), error.max.unwrap(), 1e-9);
}

#[test]
fn each_fault_names_its_field() {
    let regimes = |regimes: Value| json!({ "regimes": regimes });
    let sweep =
        |name: &str, values: Value| json!({ "sweeps": [{ "parameter": name, "values": values }] });
    let faults = [
        (json!({ "horizon": 0 }), "horizon"),
        (json!({ "horizon": 2.5 }), "horizon"),
        (json!({ "payoutYears": -1 }), "payoutYears"),
        (json!({ "balance": 0 }), "balance"),
        (json!({ "balance": 1e-320 }), "balance"),
        (json!({ "contribution": -1 }), "contribution"),
        (json!({ "riskAversion": 0 }), "riskAversion"),
        (json!({ "riskAversion": 1e-320 }), "riskAversion"),
        (json!({ "livingCostGrowth": 2.2 }), "livingCostGrowth"),
        (json!({ "formula": "other" }), "formula"),
        (json!({ "gamma": 0.5 }), "gamma"),
        (json!({ "market": { "rate": 5 } }), "market.rate"),
        (json!({ "market": { "priceVolatility": 0 } }), "market.priceVolatility"),
        (
            json!({ "market": { "rateRiskPrice": -2, "priceRateLoading": 0.6 } }),
            "market.priceRateLoading",
        ),
        (regimes(json!({ "returns": [] })), "regimes.returns"),
        (regimes(json!({ "returns": vec![0.1; 9] })), "regimes.returns"),
        (regimes(json!({ "returns": [15, 7] })), "regimes.returns[0]"),
        (regimes(json!({ "returns": [0.1, 0.1, 0.1] })), "regimes.transitionRates"),
        (
            regimes(json!({ "transitionRates": [[0, -0.3], [0.6, 0]] })),
            "regimes.transitionRates[0][1]",
        ),
        (
            regimes(json!({ "transitionRates": [[0.7, 0.3], [0.6, 0.4]] })),
            "regimes.transitionRates[0][0]",
        ),
        (regimes(json!({ "transitionRates": [[0, 0.3], [0.6]] })), "regimes.transitionRates[1]"),
        (regimes(json!({ "probabilities": [0.3, 0.6] })), "regimes.probabilities"),
        (regimes(json!({ "probabilities": [-0.2, 1.2] })), "regimes.probabilities[0]"),
        (json!({ "simulation": { "paths": 1e9 as u32 } }), "simulation.paths"),
        (json!({ "simulation": { "rebalancesPerYear": 0 } }), "simulation.rebalancesPerYear"),
        (json!({ "simulation": { "paths": 5, "samplePath": 6 } }), "simulation.samplePath"),
        (json!({ "riskAversion": 1e-9, "simulation": { "paths": 2 } }), "simulation"),
        (sweep("horizon", json!([30, 51])), "sweeps[0].values[1]"),
        (sweep("payoutYears", json!([1.5])), "sweeps[0].values[0]"),
        (sweep("rateVolatility", json!([8.5])), "sweeps[0].values[0]"),
    ];
    for (input, field) in faults {
        assert_eq!(try_study(input.clone()).unwrap_err().field, field, "{input}");
    }
}

#[test]
fn a_generator_is_read_like_its_rates_and_the_filled_in_input_gives_the_same_study() {
    let settings = json!({ "paths": 3 });
    let plain = study(json!({ "simulation": settings }));
    let generator = json!({ "transitionRates": [[-0.3, 0.3], [0.6, -0.6]] });
    let same = simulate(json!({ "regimes": generator, "simulation": settings }));
    assert_eq!(same.corrected.balance, simulate(json!(plain.input)).corrected.balance);
    assert_eq!(same.corrected.balance, plain.simulation.unwrap().corrected.balance);
}

#[test]
fn there_may_be_no_guarantee_and_any_positive_risk_aversion() {
    let study = study(json!({ "payoutYears": 0, "simulation": { "paths": 5 } }));
    assert_eq!((study.guarantee_value, study.affordable_living_cost), (0.0, None));
    assert!(study.simulation.unwrap().corrected.funding.is_none());
    for risk_aversion in [1e-100, 1.0, 1e300] {
        assert_finite(&super::study(json!({ "riskAversion": risk_aversion })));
    }
}

/// Every range, as (field, least, most).
const MEMBER: [(&str, f64, f64); 10] = [
    ("balance", 1e-6, 1e15),
    ("contribution", 0.0, 1e15),
    ("livingCost", 0.0, 1.0),
    ("riskAversion", 0.01, 100.0),
    ("contributionGrowth", -0.2, 0.5),
    ("contributionRateLoading", -1.0, 1.0),
    ("contributionVolatility", -1.0, 1.0),
    ("livingCostGrowth", -0.2, 0.5),
    ("livingCostRateLoading", -1.0, 1.0),
    ("livingCostVolatility", -1.0, 1.0),
];
const MARKET: [(&str, f64, f64); 12] = [
    ("rate", 0.0, 0.5),
    ("rateDrift", 0.0, 0.4),
    ("rateReversion", 0.001, 5.0),
    ("rateVolatility", 1e-4, 1.0),
    ("rateRiskPrice", -3.0, 3.0),
    ("inflation", -0.2, 0.5),
    ("priceRateLoading", -1.0, 1.0),
    ("priceVolatility", 1e-4, 1.0),
    ("inflationRiskPrice", -1.0, 1.0),
    ("stockVolatility", 1e-4, 2.0),
    ("bondMaturity", 0.25, 100.0),
    ("indexedBondMaturity", 0.25, 100.0),
];

/// Each field is left out, at one end of its range, or inside it.
fn anywhere(ranges: &'static [(&str, f64, f64)]) -> impl Strategy<Value = Value> {
    let place = prop::option::of(prop_oneof![Just(0.0), Just(1.0), 0.0..1.0]);
    vec(place, ranges.len()).prop_map(|places| {
        let fields = ranges.iter().zip(places).filter_map(|(&(name, least, most), place)| {
            place.map(|place| (name.to_owned(), json!(least * (1.0 - place) + most * place)))
        });
        Value::Object(fields.collect())
    })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_input_in_range_gives_finite_figures_or_says_why_not(
        mut input in anywhere(&MEMBER), market in anywhere(&MARKET),
        horizon in prop_oneof![8 => 1..4_u32, 1 => Just(100)], payout in prop_oneof![0..30, Just(100)],
    ) {
        input["market"] = market;
        (input["horizon"], input["payoutYears"]) = (json!(horizon), json!(payout));
        if horizon < 100 {
            input["simulation"] = json!({ "paths": 3 });
        }
        match try_study(input) {
            Ok(study) => assert_finite(&study),
            Err(error) => {
                assert_finite(&error);
                let is_expected = ["unaffordable", "overflow"].contains(&error.code)
                    || error.reason.starts_with("times the price of rate risk");
                prop_assert!(is_expected, "{error}");
            }
        }
    }
}
