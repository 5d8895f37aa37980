use super::support::*;
use pensionscope::InputError;
use serde_json::{Value, json};

#[track_caller]
fn assert_fault<T>(result: Result<T, InputError>, field: &str, words: &str) {
    let error = result.err().unwrap_or_else(|| panic!("{field} was accepted"));
    assert_eq!(error.field, field, "{error}");
    assert!(error.reason.contains(words), "{error}");
}

fn market(changes: Value) -> Value {
    with(reference_market(), changes)
}

#[test]
fn both_solvers_name_a_bad_market() {
    let covariance = |rows: Value| market(json!({ "covariance": rows }));
    let second = |year: Value| json!([reference_market(), year]);
    let twins = json!({
        "mean": [0.09, 0.09, 0.03],
        "covariance": [[0.03, 0.03, 0], [0.03, 0.03, 0], [0, 0, 0.0004]],
    });
    for (market, field, words) in [
        (covariance(json!([[0.03, 0.001], [0.002, 0.01]])), "market.covariance", "symmetric"),
        (covariance(json!([[0.03, 0.02], [0.02, 0.01]])), "market.covariance", "definite"),
        (covariance(json!([[0.03, 0], [0, 0]])), "market.covariance", "definite"),
        (covariance(json!([[-0.03, 0], [0, 0.01]])), "market.covariance", "definite"),
        (market(twins.clone()), "market.covariance", "definite"),
        (covariance(json!([[0.03, 0]])), "market.covariance", "2 entries"),
        (covariance(json!([[0.03, 0], [0]])), "market.covariance[1]", "2 entries"),
        (covariance(json!([[324, 0], [0, 4]])), "market.covariance[0][0]", "324"),
        (market(json!({ "mean": [9, 0.03] })), "market.mean[0]", "at most 1"),
        (market(json!({ "mean": [0.09] })), "market.mean", "then wage growth"),
        (market(json!({ "mean": vec![0.05; 22] })), "market.mean", "20"),
        (market(json!({ "riskFree": 1.04 })), "market.riskFree", "at most 1"),
        (market(json!({ "riskfree": 0.04 })), "market.riskfree", "not a known input"),
        (second(market(json!({ "mean": [0.09, null] }))), "market[1].mean[1]", "number"),
        (second(market(twins)), "market[1].mean", "first year"),
        (second(json!({ "mean": [], "covariance": [] })), "market[1].riskFree", "missing"),
        (json!([reference_market()]), "market", "2 entries"),
        (json!(0.04), "market", "object"),
        (json!("us"), "market", "one value for all years"),
    ] {
        assert_fault(plan(&with(reference_plan(2), json!({ "market": market }))), field, words);
        assert_fault(
            account(&with(reference_account(2), json!({ "market": market }))),
            field,
            words,
        );
    }
}

#[test]
fn the_solvers_name_bad_terms() {
    for (changes, field) in [
        (json!({ "wage": -1 }), "wage"),
        (json!({ "fund": 1e300 }), "fund"),
        (json!({ "members": [40, -1] }), "members[1]"),
        (json!({ "members": [40] }), "members"),
        (json!({ "contributionRate": 10 }), "contributionRate"),
        (json!({ "contributionRate": [0.1, "0.1"] }), "contributionRate[1]"),
        (json!({ "targetBenefits": [] }), "targetBenefits"),
        (json!({ "targetBenefits": vec![1; 81] }), "targetBenefits"),
        (json!({ "targetBenefits": [1, -1] }), "targetBenefits[1]"),
        (json!({ "benefitWeight": -1 }), "benefitWeight"),
        (json!({ "fundWeight": 0 }), "fundWeight"),
        (json!({ "discount": 0 }), "discount"),
        (json!({ "discount": 95 }), "discount"),
    ] {
        assert_fault(plan(&with(reference_plan(2), changes)), field, "must");
    }
    for horizon in [json!(0), json!(81), json!(2.5), json!(4_000_000_000_u32)] {
        let input = with(reference_account(2), json!({ "horizon": horizon }));
        assert_fault(account(&input), "horizon", "must");
    }
}

#[test]
fn a_bad_history_is_named() {
    let good = json!(random_history(2, 30, 1));
    let changed = |pointer: &str, value: Value| {
        let mut history = good.clone();
        *history.pointer_mut(pointer).unwrap() = value;
        history
    };
    for (history, field, words) in [
        (json!("au"), "history", "us-sectors"),
        (json!(3), "history", "yearly history"),
        (changed("/years/5", json!(1906)), "history.years[5]", "1905"),
        (changed("/assets", json!([])), "history.assets", "from 1 to 20"),
        (changed("/assets/1/name", json!(" ")), "history.assets[1].name", "characters"),
        (changed("/assets/1/returns/3", json!(12)), "history.assets[1].returns[3]", "in 1903"),
        (changed("/assets/0/returns/3", json!(null)), "history.assets[0].returns[3]", "number"),
        (changed("/assets/0/returns", json!(vec![0.05; 30])), "history.assets[0].returns", "vary"),
        (changed("/riskFree", json!([0.01])), "history.riskFree", "30 entries"),
        (changed("/wageGrowth/0", json!(3.5)), "history.wageGrowth[0]", "at most 1"),
    ] {
        assert_fault(estimate(&json!({ "history": history })), field, words);
        assert_fault(study(&json!({ "history": history })), field, words);
    }
}

#[test]
fn too_few_years_say_how_many_are_needed_and_that_many_are_enough() {
    for (assets, mode, needed) in [(1, "hindsight", 10), (1, "realTime", 12), (8, "realTime", 15)] {
        let run = |years| {
            study(&quick(json!({ "history": random_history(assets, years, 2), "mode": mode })))
        };
        for years in [0, needed - 1] {
            assert_fault(run(years), "history.years", &format!("at least {needed} years"));
        }
        assert!(run(needed).is_ok());
    }
    let short = json!({ "history": random_history(1, 9, 2) });
    assert_fault(estimate(&short), "history.years", "at least 10 years");
}

#[test]
fn the_study_names_bad_terms() {
    for (input, field, words) in [
        (json!({ "mode": "paper" }), "mode", "hindsight"),
        (json!({ "horizon": 56 }), "horizon", "need 66 years"),
        (json!({ "horizon": 1 }), "horizon", "from 2"),
        (json!({ "lastYear": 2017 }), "lastYear", "to 2016"),
        (json!({ "lastYear": 1962 }), "lastYear", "from 1963"),
        (json!({ "plan": { "targetRate": 80 } }), "plan.targetRate", "80"),
        (json!({ "plan": { "targetFundGrowth": 1.05 } }), "plan.targetFundGrowth", "1.05"),
        (json!({ "plan": { "retirementAge": 25 } }), "plan.retirementAge", "from 26"),
        (json!({ "plan": { "lambda": 1 } }), "plan.lambda", "not a known"),
        (json!({ "limits": { "borrowing": -1 } }), "limits.borrowing", "from 0"),
        (json!({ "sweeps": { "fundWeight": [1, 0] } }), "sweeps.fundWeight[1]", "above 0"),
        (json!({ "sweeps": { "targetRate": vec![0.5; 13] } }), "sweeps.targetRate", "at most 12"),
        (json!({ "sweeps": { "mapYears": [1962] } }), "sweeps.mapYears[0]", "from 1963"),
        (json!({ "forward": { "horizon": 19 } }), "forward.horizon", "from 20"),
        (json!({ "forward": { "paths": 2_000_000_000 } }), "forward.paths", "to 1000000"),
        (json!({ "sampler": { "draws": 1 } }), "sampler.draws", "from 10"),
        (json!({ "sampler": { "priorDeviation": 0 } }), "sampler.priorDeviation", "above 0"),
    ] {
        assert_fault(study(&input), field, words);
    }
}
