//! The incomes, one-off amounts and costs that an input lists.

use super::Who;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[non_exhaustive]
pub struct DatedIncome {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    pub amount: f64,
    /// The owner's age at the first payment.
    pub from_age: u32,
    /// The last payment is a year before this age. By default it is for life.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub to_age: Option<u32>,
    #[serde(default)]
    pub index: IncomeIndex,
    #[serde(default = "yes")]
    #[tsify(optional)]
    pub taxable: bool,
    #[serde(default)]
    pub owner: Who,
    #[serde(default)]
    pub kind: DatedIncomeKind,
    /// What the partner keeps of it after its owner's death.
    #[serde(default)]
    pub survivor_share: f64,
}

fn yes() -> bool {
    true
}

impl DatedIncome {
    /// The member's, for life, taxable and rising with prices.
    pub fn new(amount: f64, from_age: u32) -> Self {
        let (name, to_age, index, owner, kind, survivor_share) = Default::default();
        Self { name, amount, from_age, to_age, index, taxable: true, owner, kind, survivor_share }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum DatedIncomeKind {
    #[default]
    Pension,
    /// It is taxed as pay.
    Work,
    /// A state pension that no rule file works out. It is taxed as a pension.
    State,
    Other,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum IncomeIndex {
    #[default]
    Prices,
    /// Wages until retirement, and prices after it.
    Wages,
    /// The amount is the sum that will be paid.
    None,
}

/// Money in, or a cost if negative, at the member's age. A receipt is not taxed.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct OneOff {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    pub age: u32,
    pub amount: f64,
}

impl OneOff {
    pub fn new(amount: f64, age: u32) -> Self {
        Self { name: None, age, amount }
    }
}

/// A yearly amount after tax, on top of everyday spending. It counts from retirement.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Cost {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    pub amount: f64,
    /// The member's age at the first payment.
    pub from_age: u32,
    /// The last payment is a year before this age. By default it is for life.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub to_age: Option<u32>,
    #[serde(default)]
    pub index: CostIndex,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum CostIndex {
    #[default]
    Prices,
    /// The amount is the sum that will be paid, as on a mortgage.
    None,
}
