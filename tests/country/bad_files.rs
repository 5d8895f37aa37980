//! A bad file is refused by the path of its value, and a file that passes gives sound figures.

use crate::properties::assert_sound;
use crate::support::*;
use pensionscope::internals::country::*;
use proptest::prelude::*;
use serde_json::{Value, json};

#[track_caller]
fn assert_refused(parts: Value, field: &str) {
    let mut file = parts;
    file["year"] = file.get("year").cloned().unwrap_or(json!(2026));
    let error = read(&file).expect_err(field);
    assert_eq!(error.field, field, "{error}");
}

#[test]
fn a_bad_rule_is_named() {
    for (rule, field) in [
        (json!({ "kind": "levy" }), "kind"),
        (json!({ "kind": "cap", "amount": 1 }), "kind"),
        (json!({ "kind": "tax" }), "bands"),
        (json!({ "kind": "tax", "bands": [[0, 20]] }), "bands[0][1]"),
        (json!({ "kind": "tax", "bands": [[0, -0.1]] }), "bands[0][1]"),
        (json!({ "kind": "tax", "bands": [[0, 0.1], [0, 0.2]] }), "bands[1][0]"),
        (json!({ "kind": "tax", "bands": [[0]] }), "bands[0]"),
        (json!({ "kind": "tax", "bands": [[0, 0.1, 5]] }), "bands[0]"),
        (json!({ "kind": "tax", "bands": [[0, "10%"]] }), "bands[0][1]"),
        (json!({ "kind": "tax", "amount": -1 }), "amount"),
        (json!({ "kind": "tax", "amount": 1, "rate": 0.1 }), "rate"),
        (json!({ "kind": "tax", "amount": 1, "table": [[0, 0.1]] }), "table"),
        (json!({ "kind": "tax", "amount": 1, "of": "accounts" }), "of"),
        (json!({ "kind": "tax", "amount": 1, "only": ["rich"] }), "only[0]"),
        (json!({ "kind": "tax", "amount": 1, "regions": ["north"] }), "regions"),
        (json!({ "kind": "tax", "amount": 1, "fromAge": 65, "untilAge": 65 }), "untilAge"),
        (json!({ "kind": "splitWithdrawals" }), "share"),
    ] {
        let rules = json!([{ "kind": "deduction", "amount": 1 }, rule]);
        assert_refused(json!({ "tax": { "rules": rules } }), &format!("tax.rules[1].{field}"));
    }
}

#[test]
fn a_bad_pension_is_named() {
    let frozen = json!([{ "kind": "payment", "amount": 1, "risesWith": "nothing" }]);
    for (key, value, field) in [
        ("fullAge", json!([]), "fullAge[0]"),
        ("fullAge", json!([[0, 66.5]]), "fullAge[0][1]"),
        ("earliestAge", json!(66), "earliestAge"),
        ("latestAge", json!(64), "latestAge"),
        ("fullYears", json!(0), "fullYears"),
        ("accruals", json!([{ "bands": [[0, 0.5]] }]), "accruals[0].bestYears"),
        ("accruals", json!([{ "floor": 2, "ceiling": 1 }]), "accruals[0].ceiling"),
        ("rules", frozen, "rules[0].risesWith"),
    ] {
        let mut pension = json!({ "fullAge": [[0, 65]] });
        pension[key] = value;
        assert_refused(json!({ "earnedPension": pension }), &format!("earnedPension.{field}"));
    }
}

#[test]
fn a_bad_whole_is_named() {
    assert_refused(json!({ "year": 26 }), "year");
    assert_refused(json!({ "meansTest": { "rules": [] } }), "meansTest");
    assert_refused(
        json!({ "tax": { "rules": vec![json!({ "kind": "jointReturn" }); 65] } }),
        "tax.rules",
    );
    // Each of a couple would lose half of each extra 1.
    let rules = json!([
        { "kind": "countedIncome", "of": "withdrawals", "bands": [[0, 1]] },
        { "kind": "incomeCut", "bands": [[0, 0.5]] }
    ]);
    let steep = json!({ "flatPension": { "fullAge": [[0, 65]] }, "meansTest": { "rules": rules } });
    assert_refused(steep, "meansTest.rules");
}

#[test]
fn a_bad_region_or_claim_is_named() {
    let field = |code, career, region| {
        let people = [career];
        let setting = Setting { region, ..still(&people) };
        Jurisdiction::new(CountryRules::built_in(code).unwrap(), &people, &setting)
            .unwrap_err()
            .field
    };
    assert_eq!(field("uk", retiree(67), Some("ontario")), "region");
    assert_eq!(field("au", retiree(67), Some("scotland")), "region");
    assert_eq!(field("us", claiming(retiree(60), 71, None), None), "member.statePension.fromAge");
    assert_eq!(
        field("us", claiming(retiree(60), 67, Some(f64::NAN)), None),
        "member.statePension.amount"
    );
    assert_eq!(field("uk", with_years(retiree(60), 61), None), "member.statePension.yearsSoFar");
}

fn numbers(value: &mut Value) -> Vec<&mut Value> {
    match value {
        Value::Number(_) => vec![value],
        Value::Array(list) => list.iter_mut().flat_map(numbers).collect(),
        Value::Object(fields) => fields.values_mut().flat_map(numbers).collect(),
        _ => Vec::new(),
    }
}

#[test]
fn any_one_extreme_number_is_refused_or_gives_sound_figures() {
    let people = [saving(worker(40, 66, 90_000.0), 0.2, 0.1), worker(58, 60, 30_000.0)];
    let (mut refused, mut passed) = (0, 0);
    for code in CountryRules::CODES {
        let mut original = file(code);
        original.as_object_mut().unwrap().remove("example");
        for place in 0..numbers(&mut original).len() {
            for extreme in
                [json!(0), json!(1), json!(100), json!(1e-300), json!(1e12), json!(u32::MAX)]
            {
                let mut file = original.clone();
                *numbers(&mut file)[place] = extreme;
                let Ok(rules) = read(&file) else {
                    refused += 1;
                    continue;
                };
                assert_sound(&rules, &people, &still(&people), 30, 60_000.0);
                passed += 1;
            }
        }
    }
    assert!(refused > 1_000 && passed > 500, "{refused} refused and {passed} passed");
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn any_mixture_of_the_countries_gives_sound_figures(
        parts in [0..5_usize, 0..5_usize, 0..5_usize, 0..5_usize],
        order in Just((0..80).collect::<Vec<usize>>()).prop_shuffle(),
        amount in 0.0..3e5,
    ) {
        let files = CountryRules::CODES.map(file);
        let steps: Vec<_> = files.iter().flat_map(|file| file["tax"]["rules"].as_array().unwrap()).collect();
        let shuffled: Vec<_> = order.iter().filter_map(|step| steps.get(*step)).take(30).collect();
        let rules = read(&json!({
            "year": 2026,
            "regions": ["ontario", "england", "scotland", "wales", "northern-ireland"],
            "earnedPension": files[parts[0]]["earnedPension"],
            "flatPension": files[parts[1] % 3]["flatPension"],
            "meansTest": files[parts[2]]["meansTest"],
            "account": files[parts[3]]["account"],
            "tax": { "rules": shuffled }
        })).unwrap();
        let people = [saving(worker(40, 66, amount), 0.2, 0.1), worker(58, 60, 30_000.0)];
        assert_sound(&rules, &people, &still(&people), 30, amount);
    }
}
