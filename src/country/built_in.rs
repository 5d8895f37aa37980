//! The files of data/rules. Each is read when it is first asked for, so a page downloads only its own.

use super::file::CountryRules;
use crate::input::{InputError, from_json};
use crate::pension::life_tables::NationalMortality;
use crate::pension::payout::LifeAnnuity;
use crate::shipped::shipped_text;
use std::sync::OnceLock;

type BuiltIn = (&'static str, fn() -> String);

/// The one list of countries.
const BUILT_IN: &[BuiltIn] = &[
    ("au", || shipped_text!("rules/au.json")),
    ("ca", || shipped_text!("rules/ca.json")),
    ("de", || shipped_text!("rules/de.json")),
    ("fr", || shipped_text!("rules/fr.json")),
    ("nl", || shipped_text!("rules/nl.json")),
    ("nz", || shipped_text!("rules/nz.json")),
    ("uk", || shipped_text!("rules/uk.json")),
    ("us", || shipped_text!("rules/us.json")),
];
const COUNT: usize = BUILT_IN.len();

impl CountryRules {
    pub const CODES: [&str; COUNT] = {
        let (mut codes, mut index) = ([""; COUNT], 0);
        while index < COUNT {
            codes[index] = BUILT_IN[index].0;
            index += 1;
        }
        codes
    };

    /// The rules of data/rules/CODE.json.
    pub fn built_in(code: &str) -> Option<&'static Self> {
        static PARSED: [OnceLock<CountryRules>; COUNT] = [const { OnceLock::new() }; COUNT];
        let index = Self::CODES.iter().position(|known| *known == code)?;
        // On the web a missing file abandons the call, which must not leave the cell locked.
        PARSED[index].get().or_else(|| {
            let rules = from_json(&BUILT_IN[index].1()).ok()?;
            Some(PARSED[index].get_or_init(|| rules))
        })
    }
}

pub(super) fn check_code(field: &str, code: &str) -> Result<(), InputError> {
    if CountryRules::CODES.contains(&code) {
        return Ok(());
    }
    Err(InputError::new(
        field,
        format!("must be one of \"{}\"", CountryRules::CODES.join("\", \"")),
    ))
}

/// The table of the country that an annuity names, or else of the household's own. None where the
/// annuity brings its own. Errors have paths within the annuity.
pub fn life_table_for(
    life: &LifeAnnuity,
    home: Option<&CountryRules>,
) -> Result<Option<NationalMortality>, InputError> {
    let code = life.country.as_deref();
    code.map_or(Ok(()), |code| check_code("country", code))?;
    if life.table.is_some() {
        return Ok(None);
    }
    Ok(code.map_or(home, |code| CountryRules::built_in(code)).and_then(CountryRules::life_table))
}
