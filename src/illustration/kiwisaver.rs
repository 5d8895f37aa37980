//! New Zealand: the projection on a KiwiSaver statement, under Schedule 7A of the FMC Regulations.

use super::annuity::certain;
use super::input::{IllustratedMember, KiwiSaverFund, SchemeSettings, required};
use super::prescribed::{Prescribed, scheme_file};
use super::result::{IncomePeriod, Presentation, Rounding};
use super::saving::Saving;
use super::{Illustration, IllustrationRow, SchemeAssumptions};
use crate::input::{InputError, between, count};
use crate::pension::member::MAX_MONEY;
use serde::Deserialize;
use std::collections::BTreeMap;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Values {
    youngest_age: Prescribed<u32>,
    retirement_age: Prescribed<u32>,
    to_age: Prescribed<u32>,
    fund_returns: Prescribed<BTreeMap<KiwiSaverFund, f64>>,
    retirement_return: Prescribed<f64>,
    wage_growth: Prescribed<f64>,
    inflation: Prescribed<f64>,
    /// ESCT: each rate, after the least pay and employer's contribution to which it applies.
    employer_tax: Prescribed<Vec<(f64, f64)>>,
    balance_shown_to: Prescribed<f64>,
    income_shown_to: Prescribed<f64>,
}

pub fn illustrate(
    member: &IllustratedMember,
    settings: &SchemeSettings,
) -> Result<Illustration, InputError> {
    let values = scheme_file!(Values, "kiwisaver");
    let (from_age, to_age) = (values.retirement_age.value, values.to_age.value);
    let fund = required("settings.fund", settings.fund)?;
    let sum = |field, given: Option<f64>| between(field, given.unwrap_or_default(), 0.0, MAX_MONEY);
    let voluntary = sum("settings.voluntary", settings.voluntary)?;
    let government = sum("settings.government", settings.government)?;
    count("member.age", member.age, values.youngest_age.value, from_age - 1)
        .map_err(|error| error.with_code("outsideScheme"))?;

    let contribution = member.contribution()?;
    let (employer_rate, salary) =
        (settings.employer_rate.unwrap_or_default(), member.salary.unwrap_or_default());
    let most = member.contribution_rate.unwrap_or_default();
    between("settings.employerRate", employer_rate, 0.0, most)?;
    let from_employer = employer_rate * member.pensionable(salary);
    let band = values.employer_tax.value.iter().rfind(|(from, _)| *from <= salary + from_employer);
    let employer_tax = band.map_or(0.0, |(_, rate)| rate * from_employer);

    // The prescribed returns are after fees, so the member's own play no part.
    let saving = Saving {
        years: from_age - member.age,
        opening_balance: member.balance,
        contribution: contribution - employer_tax + voluntary,
        unindexed: government,
        yearly_return: values.fund_returns.value[&fund],
        wage_growth: values.wage_growth.value,
        inflation: values.inflation.value,
        ..Default::default()
    };
    let balance = saving.real_balance(saving.inflation);
    let per = IncomePeriod::Week;
    let v = 1.0 / (1.0 + values.retirement_return.value);
    let income = balance / certain(v, to_age - from_age, per as u32);

    let assumptions = SchemeAssumptions {
        from_age,
        to_age: Some(to_age),
        returns: Some(vec![saving.yearly_return]),
        retirement_return: Some(values.retirement_return.value),
        wage_growths: Some(vec![saving.wage_growth]),
        inflation: Some(saving.inflation),
        government: Some(government),
        ..Default::default()
    };
    let shown = Presentation {
        balance: Rounding::Nearest(values.balance_shown_to.value),
        income: Rounding::Nearest(values.income_shown_to.value),
        per,
    };
    let row = IllustrationRow { id: "estimate", balance, income: Some(income) };
    Ok(shown.of(vec![row], assumptions))
}
