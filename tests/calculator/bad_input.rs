//! Every refusal names its field and its cause.

use super::*;
use pensionscope::InputError;

fn refusal(input: &Value) -> InputError {
    from_json(&input.to_string()).and_then(|input| project(&input)).expect_err("it is refused")
}

#[test]
fn a_bad_value_is_named_by_its_path() {
    let glide =
        |path: Value| json!({ "customStrategies": [{ "id": "custom-a", "glidePath": path }] });
    let table = |table: Value| json!({ "payout": { "life": { "table": table } } });
    let periods = |periods: Value| json!({ "member": { "periods": periods } });
    let cases = [
        (json!({ "member": { "salery": 1 } }), "member.salery", "not a known input"),
        (json!({ "markets": {} }), "markets", "not a known input"),
        (json!({ "member": { "age": 35.5 } }), "member.age", "whole number"),
        (json!({ "member": { "age": -1 } }), "member.age", "whole number"),
        (json!({ "member": { "age": 101 } }), "member.age", "from 0 to 100"),
        (json!({ "member": { "age": "35" } }), "member.age", "whole number"),
        (json!({ "member": { "age": 70 } }), "member.retirementAge", "below the age, 70"),
        (json!({ "member": { "age": 10, "retirementAge": 91 } }), "member.retirementAge", "to 90"),
        (json!({ "member": { "salary": 0 } }), "member.salary", "above 0"),
        (json!({ "member": { "salary": null } }), "member.salary", "a number"),
        (json!({ "member": { "balance": -1 } }), "member.balance", "from 0"),
        (json!({ "member": { "balance": 1e300 } }), "member.balance", "1e300"),
        (
            json!({ "member": { "contributionRate": 12 } }),
            "member.contributionRate",
            "from 0 to 1,",
        ),
        (json!({ "member": { "feeRate": 0.6 } }), "member.feeRate", "to 0.1"),
        (json!({ "member": { "targetRate": 40 } }), "member.targetRate", "to 3"),
        (json!({ "market": { "inflation": 2.5 } }), "market.inflation", "to 0.3"),
        (json!({ "market": { "equityVolatility": -0.1 } }), "market.equityVolatility", "from 0"),
        (json!({ "market": 3 }), "market", "an object"),
        (json!({ "deflator": "cpi" }), "deflator", "\"wages\" or \"prices\""),
        (json!({ "payout": { "toAge": 67 } }), "payout.toAge", "above the retirement age"),
        (json!({ "simulation": { "paths": 0 } }), "simulation.paths", "from 1"),
        (json!({ "simulation": { "paths": 1_000_001 } }), "simulation.paths", "to 1000000"),
        (json!({ "simulation": { "paths": 1e12 } }), "simulation.paths", "whole number"),
        (json!({ "simulation": { "seed": 1_u64 << 53 } }), "simulation.seed", "from 0"),
        (json!({ "strategies": ["cash", "gold"] }), "strategies[1]", "one of cash"),
        (json!({ "strategies": ["cash", "cash"] }), "strategies[1]", "twice"),
        (
            json!({ "strategySettings": { "floor": { "income": -5 } } }),
            "strategySettings.floor.income",
            "from 0",
        ),
        (
            json!({ "customStrategies": [{ "id": "mine", "equities": 1 }] }),
            "customStrategies[0].id",
            "custom-",
        ),
        (
            glide(json!([{ "yearsLeft": 5, "equities": 0.8, "cash": 0.3 }])),
            "customStrategies[0].glidePath[0].cash",
            "add up",
        ),
        (glide(json!([])), "customStrategies[0].glidePath", "at least one"),
        (json!({ "payout": { "life": {} } }), "payout.life.country", "missing"),
        (
            table(json!({ "fromAge": 67, "qx": [0.1, 1.5] })),
            "payout.life.table.qx[1]",
            "from 0 to 1",
        ),
        (table(json!({ "fromAge": 67, "qx": [0.1, 0.2] })), "payout.life.table.qx", "stops at 68"),
        (table(json!({ "fromAge": 70, "qx": [1] })), "payout.life.table.fromAge", "retirement age"),
        (periods(json!([{ "fromAge": 40, "toAge": 40 }])), "member.periods[0].toAge", "from 41"),
        (
            periods(
                json!([{ "fromAge": 40, "toAge": 45, "workShare": 0 }, { "fromAge": 44, "toAge": 50, "workShare": 0.5 }]),
            ),
            "member.periods[1].fromAge",
            "overlaps",
        ),
    ];
    for (changes, field, cause) in cases {
        let error = refusal(&json_with(changes));
        assert_eq!(error.field, field, "{error}");
        assert!(error.to_string().starts_with(field) && error.reason.contains(cause), "{error}");
    }
}

#[test]
fn a_missing_field_is_named() {
    assert_eq!(refusal(&json!({})).field, "member");
    let mut input = json_with(json!({}));
    input["member"].as_object_mut().unwrap().remove("balance");
    assert_eq!(refusal(&input).to_string(), "member.balance is missing.");
}

#[test]
fn a_native_caller_cannot_pass_nan() {
    let mut input = input_with(json!({}));
    input.market.term_premium = Some(f64::NAN);
    assert_eq!(project(&input).unwrap_err().field, "market.termPremium");
}
