//! Bad input names its field, and edge cases that are valid work.

use super::support::*;
use serde_json::json;

#[test]
fn each_fault_names_its_field() {
    let impossible = json!({ "stockRate": 0.9, "rateInflation": 0.9, "stockInflation": -0.9 });
    let indexed = json!({ "secondBond": "indexed" });
    let faults = [
        (json!({ "preference": crra(0.0) }), "preference.crra.gamma"),
        (json!({ "preference": crra(-2.0) }), "preference.crra.gamma"),
        (json!({ "preference": sahara(0.0, 1.0) }), "preference.sahara.alpha"),
        (json!({ "preference": sahara(0.02, 1.0) }), "preference.sahara.alpha"),
        (json!({ "preference": sahara(2.0, 0.0) }), "preference.sahara.beta"),
        (json!({ "preference": { "crra": { "gamma": 5, "beta": 1 } } }), "preference.crra.beta"),
        (json!({ "preference": { "crra": {} } }), "preference.crra.gamma"),
        (json!({ "preference": {} }), "preference"),
        (json!({ "preference": { "power": { "gamma": 5 } } }), "preference"),
        (json!({ "preference": { "crra": { "gamma": 5 }, "sahara": {} } }), "preference"),
        (json!({ "funded": 0 }), "funded"),
        (json!({ "funded": 80 }), "funded"),
        (json!({ "horizon": 0 }), "horizon"),
        (json!({ "horizon": 2.5 }), "horizon"),
        (json!({ "payoutYears": 4_000_000_000u32 }), "payoutYears"),
        (json!({ "levels": [1, 90] }), "levels[1]"),
        (json!({ "probabilities": [1] }), "probabilities[0]"),
        (json!({ "lowerBound": 0.8 }), "lowerBound"),
        (json!({ "lowerBound": 0.9 }), "lowerBound"),
        (json!({ "lowerBound": 0.5, "weightsAt": { "funded": 0.5 } }), "weightsAt.funded"),
        (json!({ "weightsAt": { "time": 41 } }), "weightsAt.time"),
        (json!({ "market": { "correlation": impossible } }), "market.correlation"),
        (
            json!({ "market": { "correlation": { "stockRate": 12 } } }),
            "market.correlation.stockRate",
        ),
        (json!({ "market": { "kernelLoading": { "rate": 17 } } }), "market.kernelLoading.rate"),
        (json!({ "market": { "rateReversion": -0.1 } }), "market.rateReversion"),
        (json!({ "market": { "kappa": 0.1 } }), "market.kappa"),
        (json!({ "market": { "rateReversion": 0.03 } }), "market.rateReversion"),
        (json!({ "market": { "equityVolatility": 0 } }), "market.equityVolatility"),
        (json!({ "market": { "rateVolatility": 0 } }), "market.rateVolatility"),
        (json!({ "market": { "inflationVolatility": 0 } }), "market.inflationVolatility"),
        (
            json!({ "market": { "rateVolatility": 0.2, "rateReversion": 0 } }),
            "market.rateVolatility",
        ),
        (json!({ "assets": { "secondMaturity": 5 } }), "assets.secondMaturity"),
        (json!({ "assets": { "secondBond": "real" } }), "assets.secondBond"),
        (
            json!({ "assets": indexed, "market": { "inflationVolatility": 0, "priceVolatility": 0 } }),
            "assets",
        ),
        (
            json!({ "market": { "priceLoading": { "inflation": 0 }, "priceVolatility": 0.013 } }),
            "market.priceVolatility",
        ),
    ];
    for (changes, field) in faults {
        let input = with(&case(0.6, 0.8, &crra(5.0)), changes);
        let error = attempt(&input).err().unwrap_or_else(|| panic!("accepted {input}"));
        assert_eq!(error.field, field, "{error} {input}");
    }
}

#[test]
fn valid_edges_lie_next_to_their_neighbours() {
    let pairs = [
        (case(0.6, 0.8, &crra(1.0)), case(0.6, 0.8, &crra(1.0 + 1e-9))),
        (case(0.6, 0.8, &sahara(1.0, 0.5)), case(0.6, 0.8, &sahara(1.0 + 1e-9, 0.5))),
        (case(0.0, 0.8, &crra(5.0)), case(1e-11, 0.8, &crra(5.0))),
        (case(1e-300, 0.8, &sahara(5.0, 1.0)), case(1e-11, 0.8, &sahara(5.0, 1.0))),
        (case(0.6, 1.0, &sahara(2.0, 0.1)), case(0.6, 1.0 + 1e-9, &sahara(2.0, 0.1))),
    ];
    for (edge, neighbour) in pairs {
        let [a, b] = [&edge, &neighbour]
            .map(run)
            .map(|result| [result.chances, result.weights.to_array().to_vec()].concat());
        for (a, b) in a.into_iter().zip(b) {
            assert_near(a, b, 1e-6, &edge);
        }
    }
}

#[test]
fn a_surplus_can_be_locked_in() {
    let input = with(&case(0.6, 1.3, &sahara(2.0, 0.1)), json!({ "lowerBound": 1 }));
    assert_eq!(run(&input).chances, [1.0; 4]);
}

#[test]
fn a_market_that_pays_nothing_for_risk_leaves_the_funding_as_it_is() {
    let market = json!({
        "rateVolatility": 0,
        "priceLoading": { "rate": 0.01 },
        "kernelLoading": { "stock": 0, "rate": 0, "inflation": 0 },
    });
    for plan in every_plan(0.6) {
        let changes = json!({ "market": market, "assets": { "secondBond": "indexed" }, "levels": [0.59, 0.61] });
        let result = run(&with(&plan, changes));
        assert_eq!(result.chances, [1.0, 0.0], "{plan}");
        assert_near(result.percentiles.p5, 0.6, 1e-9, &plan);
    }
}
