//! The US: the lifetime income illustration of 29 CFR 2520.105-3. It projects nothing, and turns
//! today's balance into an income.

use super::annuity::AnnuityBasis;
use super::input::{IllustratedMember, SchemeSettings};
use super::prescribed::{Prescribed, scheme_file};
use super::result::{IncomePeriod, Presentation, Rounding};
use super::{Illustration, IllustrationRow, SchemeAssumptions};
use crate::InputError;
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Values {
    starting_age: Prescribed<u32>,
    shown_to: Prescribed<f64>,
}

pub fn illustrate(
    member: &IllustratedMember,
    settings: &SchemeSettings,
) -> Result<Illustration, InputError> {
    let values = scheme_file!(Values, "dol");
    let from_age = member.age.max(values.starting_age.value);
    let single = AnnuityBasis::new(settings, from_age)?;
    let row = |id, basis: &AnnuityBasis| IllustrationRow {
        id,
        balance: member.balance,
        income: Some(member.balance / basis.price(basis.interest_rate, 0)),
    };
    let rows = vec![row("single", &single), row("joint", &single.last_survivor())];
    let interest_rates = Some(vec![single.interest_rate; rows.len()]);
    let rounding = Rounding::Nearest(values.shown_to.value);
    let shown = Presentation { balance: rounding, income: rounding, per: IncomePeriod::Month };
    Ok(shown.of(rows, SchemeAssumptions { from_age, interest_rates, ..Default::default() }))
}
