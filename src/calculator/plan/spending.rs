//! The checked settings of a drawdown. docs/drawdown.md describes its rules.

use crate::calculator::year::Ask;
use crate::calculator::{Drawdown, DrawdownRule};
use crate::input::{InputError, between};
use crate::numeric::lanes::Lanes;
use crate::pension::member::check_money;

const DEFAULT_PERCENT: f64 = 0.04;
/// The real returns that the Bogleheads' variable percentage withdrawal assumes.
const ASSUMED_ON_SHARES: f64 = 0.05;
const ASSUMED_ON_BONDS: f64 = 0.019;

/// Its amounts are in today's money.
#[derive(Clone, Copy)]
pub struct SpendingPlan {
    pub rule: SpendingRule,
    pub minimum: Option<f64>,
    /// Whether the minimum, and an income that was given, are after tax.
    after_tax: bool,
    pub equities: f64,
    pub annuity_share: f64,
}

#[derive(Clone, Copy)]
pub enum SpendingRule {
    /// With no income, these two start from the level income.
    Level(Option<f64>),
    Guardrails(Option<f64>),
    Percent(f64),
    Flexible(f64),
}

impl SpendingPlan {
    pub fn new(input: &Drawdown) -> Result<Self, InputError> {
        let equities = between("equities", input.equities, 0.0, 1.0)?;
        let income = input.income.map(|income| check_money("income", income)).transpose()?;
        let rate =
            |default, least, most| between("rate", input.rate.unwrap_or(default), least, most);
        // A setting that this rule does not use is still checked, since it stays in the plan.
        rate(0.0, -0.1, 1.0)?;
        let assumed = ASSUMED_ON_SHARES * equities + ASSUMED_ON_BONDS * (1.0 - equities);
        Ok(Self {
            rule: match input.rule {
                DrawdownRule::Level => SpendingRule::Level(income),
                DrawdownRule::Guardrails => SpendingRule::Guardrails(income),
                DrawdownRule::Percent => SpendingRule::Percent(rate(DEFAULT_PERCENT, 0.0, 1.0)?),
                DrawdownRule::Flexible => SpendingRule::Flexible(rate(assumed, -0.1, 0.3)?),
            },
            minimum: input.minimum.map(|minimum| check_money("minimum", minimum)).transpose()?,
            after_tax: input.after_tax,
            equities,
            annuity_share: between("annuityShare", input.annuity_share, 0.0, 1.0)?,
        })
    }

    /// An amount that the member gave, on the side of tax that they chose.
    pub fn ask(&self, income: Lanes) -> Ask {
        if self.after_tax { Ask::Net(income) } else { Ask::Gross(income) }
    }
}
