//! A bad file is refused by the path of its value, and a file that passes gives sound figures.

use super::properties::assert_sound;
use super::support::*;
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
        (json!({ "kind": "splitWithdrawals", "share": 0.5, "of": "pay + gains" }), "of"),
        (json!({ "kind": "tax", "amount": 1, "of": "pay-gains" }), "of"),
        (json!({ "kind": "tax", "amount": 1, "of": "pay +" }), "of"),
        (json!({ "kind": "tax", "amount": 1, "of": "1e9 * pay" }), "of"),
        (json!({ "kind": "tax", "amount": 1, "atMost": "nothing" }), "atMost"),
        (json!({ "kind": "tax", "amount": 1, "each": true }), "each"),
        (json!({ "kind": "tax", "amount": 1, "by": "age" }), "table"),
        (json!({ "kind": "tax", "bands": [[0, 0.1]], "sloped": true }), "bands[1]"),
        (json!({ "kind": "tax", "amount": 1, "fromYear": 2030, "untilYear": 2030 }), "untilYear"),
        (json!({ "kind": "line", "of": "pay" }), "id"),
        (json!({ "kind": "line", "of": "pay", "id": "income" }), "id"),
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
        ("fullYears", json!("all"), "fullYears"),
        ("fullYears", json!([[0, 40], [1970, "43"]]), "fullYears[1][1]"),
        ("earliestAge", json!([[0, 60], [1970, 66]]), "earliestAge"),
        ("fullRateByYears", json!(true), "fullYears"),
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
    assert_refused(json!({ "pensions": vec![json!({ "fullAge": [[0, 65]] }); 3] }), "pensions");
    assert_refused(json!({ "lifeTable": "xx" }), "lifeTable");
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
    assert_eq!(field("uk", receiving(retiree(70), -1.0), None), "member.statePension.receiving");
    assert_eq!(field("nz", resident(retiree(60), 101), None), "member.statePension.residenceYears");
    let hopeful = Claim { payable_share: Some(1.1), ..Claim::default() };
    assert_eq!(
        field("us", stating(retiree(60), hopeful), None),
        "member.statePension.payableShare"
    );
}

#[test]
fn a_bad_rent_or_local_tax_is_named() {
    let people = [retiree(67)];
    let (rent, local_tax) = (Some(-1.0), LocalTax { pay: 0.05, retirement: 5.0 });
    for (setting, field) in [
        (Setting { rent, ..still(&people) }, "rent"),
        (Setting { local_tax, ..still(&people) }, "localTax.retirement"),
    ] {
        let error = Jurisdiction::new(CountryRules::built_in("us").unwrap(), &people, &setting);
        assert_eq!(error.unwrap_err().field, field);
    }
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
        original
            .as_object_mut()
            .unwrap()
            .retain(|key, _| !["example", "about"].contains(&key.as_str()));
        let count = numbers(&mut original).len();
        // A long file takes one of the extremes at each place, in turn, to keep the test quick.
        let step = if count > 400 { 6 } else { 1 };
        for place in 0..count {
            let extremes =
                [json!(0), json!(1), json!(100), json!(1e-300), json!(1e12), json!(u32::MAX)];
            for extreme in extremes.into_iter().skip(place % step).step_by(step) {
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
    fn a_countrys_steps_in_any_order_give_sound_figures(
        code in prop::sample::select(&CountryRules::CODES[..]),
        account in prop::sample::select(&["au", "nz", "uk", "us"][..]),
        order in Just((0..512).collect::<Vec<usize>>()).prop_shuffle(),
        amount in 0.0..3e5,
    ) {
        let mut mixed = file(code);
        let steps = mixed["tax"]["rules"].take();
        mixed["tax"]["rules"] = order.iter().filter_map(|step| steps.get(*step).cloned()).collect();
        mixed["account"] = file(account)["account"].take();
        let people = [saving(worker(40, 66, amount), 0.2, 0.1), worker(58, 60, 30_000.0)];
        assert_sound(&read(&mixed).unwrap(), &people, &still(&people), 30, amount);
    }
}
