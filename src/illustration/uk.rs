//! The UK: the statutory illustration of AS TM1, and the three rates of the FCA's COBS 13 Annex 2.

use super::annuity::AnnuityBasis;
use super::input::{IllustratedMember, RATES, SchemeSettings, rate, required};
use super::prescribed::{Prescribed, scheme_file};
use super::result::{IncomePeriod, Presentation, Rounding};
use super::saving::Saving;
use super::{Illustration, IllustrationRow, SchemeAssumptions};
use crate::input::{InputError, between, count};
use serde::Deserialize;

/// What both schemes prescribe.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Common {
    inflation: Prescribed<f64>,
    years_certain: Prescribed<u32>,
    expenses: Prescribed<f64>,
    significant_figures: Prescribed<u32>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct AsTm1 {
    group_returns: Prescribed<Vec<f64>>,
    wage_growth: Prescribed<f64>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Cobs {
    highest_return: Prescribed<f64>,
    return_spread: Prescribed<f64>,
    wage_growths: Prescribed<[f64; 3]>,
    interest_spread: Prescribed<f64>,
}

/// The rates of one row.
struct Case {
    id: &'static str,
    yearly_return: f64,
    wage_growth: f64,
    /// Added to the host's interest rate.
    interest_shift: f64,
}

pub fn statutory(
    member: &IllustratedMember,
    settings: &SchemeSettings,
) -> Result<Illustration, InputError> {
    let values = scheme_file!(AsTm1, "as-tm1");
    let (field, returns) = ("settings.volatilityGroup", &values.group_returns.value);
    let group = count(field, required(field, settings.volatility_group)?, 1, returns.len() as u32)?;
    let case = Case {
        id: "estimate",
        yearly_return: returns[group - 1],
        wage_growth: values.wage_growth.value,
        interest_shift: 0.0,
    };
    illustrate(member, settings, scheme_file!(Common, "as-tm1"), &[case])
}

pub fn three_rates(
    member: &IllustratedMember,
    settings: &SchemeSettings,
) -> Result<Illustration, InputError> {
    let values = scheme_file!(Cobs, "cobs");
    let highest = values.highest_return.value;
    let middle =
        between("settings.return", settings.saving_return.unwrap_or(highest), RATES.0, highest)?;
    let wage_growths = settings.wage_growths.unwrap_or(values.wage_growths.value);
    let mut cases = Vec::new();
    for (i, id) in ["lower", "intermediate", "higher"].into_iter().enumerate() {
        let side = i as f64 - 1.0;
        cases.push(Case {
            id,
            yearly_return: middle + side * values.return_spread.value,
            wage_growth: rate(&format!("settings.wageGrowths[{i}]"), wage_growths[i])?,
            interest_shift: side * values.interest_spread.value,
        });
    }
    let common = scheme_file!(Common, "cobs");
    let real = |case: &Case| (1.0 + case.yearly_return) / (1.0 + common.inflation.value) - 1.0;
    let mut result = illustrate(member, settings, common, &cases)?;
    result.assumptions.real_returns = Some(cases.iter().map(real).collect());
    Ok(result)
}

fn illustrate(
    member: &IllustratedMember,
    settings: &SchemeSettings,
    values: &Common,
    cases: &[Case],
) -> Result<Illustration, InputError> {
    let from_age = member.retires_at(None)?;
    let contribution = member.contribution()?;
    let basis = AnnuityBasis::if_given(settings, from_age)?;
    let basis = basis.as_ref();
    let inflation = values.inflation.value;
    let (years_certain, expenses) = (values.years_certain.value, values.expenses.value);
    let row = |case: &Case| {
        let saving = Saving {
            years: from_age - member.age,
            opening_balance: member.balance,
            contribution,
            unindexed: 0.0,
            yearly_return: case.yearly_return,
            wage_growth: case.wage_growth,
            inflation,
            fee_rate: member.fee_rate,
            fee_fixed: member.fee_fixed,
        };
        let balance = saving.real_balance(inflation);
        let price = basis.map(|it| it.price(it.interest_rate + case.interest_shift, years_certain));
        let income = price.map(|price| balance / ((1.0 + expenses) * price));
        IllustrationRow { id: case.id, balance, income }
    };
    let assumptions = SchemeAssumptions {
        from_age,
        returns: Some(cases.iter().map(|case| case.yearly_return).collect()),
        wage_growths: Some(cases.iter().map(|case| case.wage_growth).collect()),
        inflation: Some(inflation),
        fee_rate: Some(member.fee_rate),
        fee_fixed: Some(member.fee_fixed),
        interest_rates: basis
            .map(|it| cases.iter().map(|case| it.interest_rate + case.interest_shift).collect()),
        years_certain: basis.map(|_| years_certain),
        expenses: basis.map(|_| expenses),
        ..Default::default()
    };
    let rounding = Rounding::Down(values.significant_figures.value);
    let shown = Presentation { balance: rounding, income: rounding, per: IncomePeriod::Year };
    Ok(shown.of(cases.iter().map(row).collect(), assumptions))
}
