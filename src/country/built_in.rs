//! The files of data/rules. Each is read when it is first asked for, so a page downloads only its own.

use super::file::CountryRules;
use crate::input::{InputError, from_json};
use crate::pension::life_tables::NationalMortality;
use crate::pension::payout::LifeAnnuity;
use crate::shipped::shipped_text;
use std::sync::OnceLock;

macro_rules! countries {
    ($($code:literal),*) => {
        const COUNT: usize = [$($code),*].len();
        const FILES: [fn() -> String; COUNT] =
            [$(|| shipped_text!(concat!("rules/", $code, ".json"))),*];

        impl CountryRules {
            pub const CODES: [&str; COUNT] = [$($code),*];
            /// The same codes, for TypeScript.
            pub const CODE_TYPE: &str =
                concat!("export type CountryCode =", $(" | \"", $code, "\"",)* ";");
        }
    };
}

// The one list of countries.
countries!("au", "ca", "de", "fr", "nl", "nz", "uk", "us");

impl CountryRules {
    /// The rules of data/rules/CODE.json.
    pub fn built_in(code: &str) -> Option<&'static Self> {
        static PARSED: [OnceLock<CountryRules>; COUNT] = [const { OnceLock::new() }; COUNT];
        let index = Self::CODES.iter().position(|known| *known == code)?;
        // On the web a missing file abandons the call, which must not leave the cell locked.
        PARSED[index].get().or_else(|| {
            let rules = from_json(&FILES[index]()).ok()?;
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
    Ok(code.and_then(CountryRules::built_in).or(home).and_then(CountryRules::life_table))
}
