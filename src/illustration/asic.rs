//! Australia: ASIC's Instrument 2022/603, for calculators.

use super::annuity::certain;
use super::input::{IllustratedMember, SchemeSettings, rate, required};
use super::prescribed::{Prescribed, scheme_file};
use super::result::{IncomePeriod, Presentation, Rounding};
use super::saving::{Saving, growth};
use super::{Illustration, IllustrationRow, SchemeAssumptions};
use crate::input::{InputError, between, count};
use crate::pension::member::MAX_AGE;
use crate::pension::payout::OLDEST_AGE;
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Values {
    wage_growth: Prescribed<f64>,
    inflation: Prescribed<f64>,
    retirement_age: Prescribed<u32>,
    preservation_age: Prescribed<u32>,
    to_age: Prescribed<u32>,
    least_years_drawn: Prescribed<u32>,
    contribution_tax: Prescribed<f64>,
    shown_to: Prescribed<f64>,
}

pub fn illustrate(
    member: &IllustratedMember,
    settings: &SchemeSettings,
) -> Result<Illustration, InputError> {
    let values = scheme_file!(Values, "asic");
    let rate_or = |field, given: Option<f64>, default| rate(field, given.unwrap_or(default));
    let saving_return = required("settings.return", settings.saving_return)?;
    let saving_return = rate("settings.return", saving_return)?;
    let retirement_return =
        rate_or("settings.retirementReturn", settings.retirement_return, saving_return)?;
    let wage_growth =
        rate_or("settings.wageGrowth", settings.wage_growth, values.wage_growth.value)?;
    let inflation = rate_or("settings.inflation", settings.inflation, values.inflation.value)?;
    let tax = settings.contribution_tax.unwrap_or(values.contribution_tax.value);
    between("settings.contributionTax", tax, 0.0, 1.0)?;
    let from_age = member.retires_at(Some(values.retirement_age.value))?;
    count("member.retirementAge", from_age, values.preservation_age.value, MAX_AGE)?;
    let default_to_age = values.to_age.value.max(from_age + values.least_years_drawn.value);
    let to_age = settings.to_age.unwrap_or(default_to_age);
    count("settings.toAge", to_age, from_age + 1, OLDEST_AGE)?;

    let years = from_age - member.age;
    let saving = Saving {
        years,
        opening_balance: member.balance,
        contribution: member.contribution()? * (1.0 - tax),
        unindexed: 0.0,
        yearly_return: saving_return,
        wage_growth,
        inflation,
        fee_rate: member.fee_rate,
        fee_fixed: member.fee_fixed,
    };
    let balance = saving.real_balance(wage_growth);
    // The income follows prices, and is drawn at the start of each year, with the fixed fee.
    let v = (1.0 + inflation) / ((1.0 + retirement_return) * (1.0 - member.fee_rate));
    let fixed_fee = member.fee_fixed * growth(inflation, years) / growth(wage_growth, years);
    let income = (balance / certain(v, to_age - from_age, 1) - fixed_fee).max(0.0);

    let assumptions = SchemeAssumptions {
        from_age,
        to_age: Some(to_age),
        returns: Some(vec![saving_return]),
        retirement_return: Some(retirement_return),
        wage_growths: Some(vec![wage_growth]),
        inflation: Some(inflation),
        contribution_tax: Some(tax),
        fee_rate: Some(member.fee_rate),
        fee_fixed: Some(member.fee_fixed),
        ..Default::default()
    };
    let rounding = Rounding::Nearest(values.shown_to.value);
    let shown = Presentation { balance: rounding, income: rounding, per: IncomePeriod::Year };
    let row = IllustrationRow { id: "estimate", balance, income: Some(income) };
    Ok(shown.of(vec![row], assumptions))
}
