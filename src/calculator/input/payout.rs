//! How the pots are paid out.

use crate::pension::payout::LifeAnnuity;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Payout {
    /// The age to which each person lives. With `life`, it ends only the years shown and a drawdown.
    /// By default 92, or 7 years after their own retirement age if that is later.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to_age: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub life: Option<LifeAnnuity>,
    /// Yearly, after retirement. By default each person's own fees, or the strategy's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fee_rate: Option<f64>,
    /// The share of the pension accounts that is taken as cash, at retirement or once they open.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lump_sum: Option<f64>,
    /// The share of a couple's income that a survivor needs. By default 0.7.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub survivor_share: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub drawdown: Option<Drawdown>,
    /// It matters only with `savings`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub order: Option<WithdrawalOrder>,
}

/// Which pot pays first. docs/method.md defines each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum WithdrawalOrder {
    #[default]
    Best,
    PensionLast,
    PensionFirst,
    Proportional,
}

/// The balance stays invested, and a rule sets each year's income.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Drawdown {
    pub rule: DrawdownRule,
    /// For "level" and "guardrails": the total of all sources. By default the level income.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub income: Option<f64>,
    /// Whether `income` and `minimum` are after tax.
    #[serde(default)]
    pub after_tax: bool,
    /// For "percent", the share withdrawn; for "flexible", the real return assumed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rate: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub minimum: Option<f64>,
    /// The rest is in bonds.
    #[serde(default = "half")]
    #[tsify(optional)]
    pub equities: f64,
    /// The share of the pension accounts that buys a level income.
    #[serde(default)]
    pub annuity_share: f64,
}

fn half() -> f64 {
    0.5
}

impl Drawdown {
    pub fn new(rule: DrawdownRule) -> Self {
        let (income, after_tax, rate, minimum, annuity_share) = Default::default();
        Self { rule, income, after_tax, rate, minimum, equities: half(), annuity_share }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum DrawdownRule {
    Level,
    Percent,
    Flexible,
    Guardrails,
}
