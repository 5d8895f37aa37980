//! What every built-in file must hold.

use crate::support::*;
use pensionscope::internals::country::*;
use serde_json::Value;

const GROUPS: [&str; 5] = ["earnedPension", "flatPension", "meansTest", "tax", "account"];

fn rules_in(file: &Value) -> impl Iterator<Item = &Value> {
    GROUPS.iter().filter_map(|group| file[group]["rules"].as_array()).flatten()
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
fn the_built_in_rules_are_the_files_without_their_words() {
    fn strip(value: &mut Value) {
        if let Value::Object(fields) = value {
            fields.retain(|key, _| !["about", "source", "name"].contains(&key.as_str()));
            fields.values_mut().for_each(strip);
        } else if let Value::Array(list) = value {
            list.iter_mut().for_each(strip);
        }
    }
    for code in CountryRules::CODES {
        let mut file = file(code);
        strip(&mut file);
        assert_eq!(CountryRules::built_in(code), Some(&read(&file).unwrap()));
    }
    assert!(CountryRules::built_in("xx").is_none());
}

#[test]
fn every_value_has_a_date_a_source_and_an_index() {
    for code in CountryRules::CODES {
        let file = file(code);
        for group in GROUPS.iter().filter_map(|group| file.get(group)) {
            assert!(
                group["source"]["date"].is_string() && group["source"]["text"].is_string(),
                "{code}"
            );
        }
        for rule in rules_in(&file).filter(|rule| rule["kind"] != "spouseTopUp") {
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
        let parts = GROUPS.iter().map(|group| &file[group]).chain(rules_in(&file));
        for doubt in parts.filter_map(|part| part["source"].get("unconfirmed")) {
            assert!(told.contains(doubt), "{code}: {doubt}");
        }
    }
}
