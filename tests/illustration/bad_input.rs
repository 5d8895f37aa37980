use super::*;

#[test]
fn a_missing_foreign_or_impossible_setting_is_named() {
    let late_table = json!({ "fromAge": 70, "qx": [0.5, 1] });
    let cases = [
        ("asic", json!({}), "return", "missing"),
        ("asic", json!({ "return": 6.5 }), "return", "range"),
        ("asic", json!({ "return": 0.06, "fund": "growth" }), "fund", "unknown"),
        ("asic", json!({ "return": 0.06, "toAge": 67 }), "toAge", "range"),
        ("asic", json!({ "return": 0.06, "retrun": 0.06 }), "retrun", "unknown"),
        ("as-tm1", json!({}), "volatilityGroup", "missing"),
        ("as-tm1", json!({ "volatilityGroup": 0 }), "volatilityGroup", "range"),
        ("as-tm1", json!({ "volatilityGroup": 5 }), "volatilityGroup", "range"),
        ("as-tm1", json!({ "volatilityGroup": 1, "return": 0.03 }), "return", "unknown"),
        ("as-tm1", json!({ "volatilityGroup": 1, "interestRate": 0.04 }), "table", "missing"),
        ("cobs", json!({ "table": gompertz() }), "interestRate", "missing"),
        ("cobs", json!({ "return": 0.051 }), "return", "range"),
        ("cobs", json!({ "wageGrowths": [0.01, 3.5, 0.05] }), "wageGrowths[1]", "range"),
        ("dol", json!({}), "interestRate", "missing"),
        ("dol", json!({ "interestRate": 0.02, "table": late_table }), "table.fromAge", "invalid"),
        ("kiwisaver", json!({}), "fund", "missing"),
        ("kiwisaver", json!({ "fund": "growth", "government": -1 }), "government", "range"),
    ];
    for (scheme, settings, field, code) in cases {
        let error = attempt(member_a(), scheme, settings).unwrap_err();
        assert_eq!((error.field, error.code), (format!("settings.{field}"), code), "{scheme}");
    }
}

#[test]
fn a_member_whom_the_scheme_cannot_take_is_refused() {
    let (asic, fund) = (json!({ "return": 0.06 }), json!({ "fund": "growth" }));
    let cases = [
        ("asic", &asic, json!({ "retirementAge": 59 }), "retirementAge"),
        ("asic", &asic, json!({ "age": 68 }), "retirementAge"),
        ("asic", &asic, json!({ "salary": null }), "salary"),
        ("asic", &asic, json!({ "contributionRate": 10 }), "contributionRate"),
        ("cobs", &json!({}), json!({ "retirementAge": null }), "retirementAge"),
        ("kiwisaver", &fund, json!({ "age": 17 }), "age"),
        ("kiwisaver", &fund, json!({ "age": 65 }), "age"),
    ];
    for (scheme, settings, changes, field) in cases {
        let error = attempt(member_a_with(changes), scheme, settings.clone()).unwrap_err();
        assert_eq!(error.field, format!("member.{field}"), "{scheme}");
    }
}

#[test]
fn the_pan_european_scheme_is_not_offered() {
    assert_eq!(attempt(member_a(), "pepp", json!({})).unwrap_err().field, "scheme");
}
