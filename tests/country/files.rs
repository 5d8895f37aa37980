//! What every built-in file must hold.

use super::support::*;
use pensionscope::internals::country::*;
use serde_json::Value;

fn groups_in(file: &Value) -> impl Iterator<Item = &Value> {
    let named = ["earnedPension", "flatPension", "meansTest", "tax", "account", "mortality"];
    let listed = file["pensions"].as_array().into_iter().flatten();
    named.into_iter().filter_map(|group| file.get(group)).chain(listed)
}

fn rules_in(file: &Value) -> impl Iterator<Item = &Value> {
    groups_in(file).filter_map(|group| group["rules"].as_array()).flatten()
}

#[test]
fn each_is_valid_and_survives_a_round_trip() {
    for code in CountryRules::CODES {
        let rules = read(&file(code)).unwrap();
        assert_eq!(read(&serde_json::to_value(&rules).unwrap()).unwrap(), rules);
        assert!(rules.example().is_some() && rules.life_table().is_some(), "{code}");
    }
}

#[test]
fn the_built_in_rules_are_the_files() {
    for code in CountryRules::CODES {
        assert_eq!(CountryRules::built_in(code), Some(&read(&file(code)).unwrap()));
    }
    assert!(CountryRules::built_in("xx").is_none());
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/data/rules")).unwrap();
    assert_eq!(folder.count(), CountryRules::CODES.len());
}

#[test]
fn a_page_is_told_to_ask_for_what_the_rules_read() {
    for code in CountryRules::CODES {
        let file = file(code);
        let asks = |input: &str| file["about"]["asks"].as_array().unwrap().contains(&input.into());
        let has_kind = |kind: &str| rules_in(&file).any(|rule| rule["kind"] == kind);
        let reads_rent = |rule: &Value| rule["of"] == "rent" || rule["atMost"] == "rent";
        assert_eq!(asks("region"), file.get("regions").is_some(), "{code}");
        assert_eq!(asks("rent"), rules_in(&file).any(reads_rent), "{code}");
        assert_eq!(asks("taxFreeCashTaken"), has_kind("taxFreePart"), "{code}");
        assert_eq!(file["about"]["taxFreeSavings"].is_string(), has_kind("taxFreeCap"), "{code}");
        for omission in file["about"]["omissions"].as_array().into_iter().flatten() {
            assert!(
                omission["id"].as_str().unwrap().starts_with(&format!("{code}-")),
                "{omission}"
            );
        }
    }
}

#[test]
fn every_value_has_a_date_a_source_and_an_index() {
    for code in CountryRules::CODES {
        let file = file(code);
        for group in groups_in(&file) {
            assert!(
                group["source"]["date"].is_string() && group["source"]["text"].is_string(),
                "{code}"
            );
        }
        // These bands are of years, and a minimum rises as its pension does.
        let has_no_index = |rule: &Value| {
            ["spouseTopUp", "survivorTakesLarger", "minimum"]
                .iter()
                .any(|kind| rule["kind"] == *kind)
        };
        for rule in rules_in(&file).filter(|rule| !has_no_index(rule)) {
            let has_threshold =
                rule["bands"].as_array().is_some_and(|bands| bands.iter().any(|band| band[0] != 0));
            let has_money = has_threshold || rule.get("amount").or(rule.get("max")).is_some();
            assert!(!has_money || rule["risesWith"].is_string(), "{code}: {rule}");
        }
    }
}

#[test]
fn whatever_is_unconfirmed_is_told_to_members() {
    for code in CountryRules::CODES {
        let file = file(code);
        let told = file["about"]["unconfirmed"].as_array().cloned().unwrap_or_default();
        let parts = groups_in(&file).chain(rules_in(&file));
        for doubt in parts.filter_map(|part| part["source"].get("unconfirmed")) {
            assert!(told.contains(doubt), "{code}: {doubt}");
        }
    }
}
