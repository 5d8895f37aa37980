//! The plans that the site opens with.

use super::household::built_in_rules;
use super::input::NET_TARGET_RATE;
use super::{Country, DatedIncome, DatedIncomeKind, IncomeIndex, Input, Person, TargetBasis};
use crate::InputError;

/// A typical member of a built-in country, or one with a flat tax and a state pension of their own.
pub fn example(country: Option<&str>) -> Result<Input, InputError> {
    let mut input = match country {
        Some(code) => in_country(code)?,
        None => anywhere(),
    };
    input.member.target_rate = Some(NET_TARGET_RATE);
    input.member.target_basis = Some(TargetBasis::Net);
    // The end age stays out, so that it follows a retirement age that is changed later.
    Ok(Input { payout: input.payout.clone(), ..input.with_defaults() })
}

fn in_country(code: &str) -> Result<Input, InputError> {
    let rules = built_in_rules(code)?;
    let typical = rules.example().ok_or_else(|| InputError::new("country", "has no example"))?;
    let (salary, balance, rate) = (typical.salary, typical.balance, typical.contribution_rate);
    let mut member = Person::new(typical.age, typical.retirement_age, salary, balance, rate);
    member.own_contribution_rate = Some(typical.own_contribution_rate);
    let mut input = Input { country: Some(Country::Code(code.into())), ..Input::new(member) };
    input.payout.life = rules.pays_for_life().then(Default::default);
    Ok(input)
}

fn anywhere() -> Input {
    let mut member = Person::new(35, 67, 60_000.0, 40_000.0, 0.1);
    member.own_contribution_rate = Some(0.04);
    let (kind, index) = (DatedIncomeKind::State, IncomeIndex::Wages);
    let state_pension = DatedIncome { kind, index, ..DatedIncome::new(18_000.0, 67) };
    Input { flat_tax: Some(0.2), incomes: vec![state_pension], ..Input::new(member) }
}
