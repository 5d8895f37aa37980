//! One person, as the input describes them.

use super::StatePension;
use crate::pension::member::{CareerPeriod, DEFAULT_FEE_RATE, Index};
use crate::pension::payout::LifeAnnuity;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

const DEFAULT_LAST_RISE_AGE: u32 = 50;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Who {
    #[default]
    Member,
    Partner,
}

impl Who {
    pub(in crate::calculator) const BOTH: [Self; 2] = [Self::Member, Self::Partner];

    /// The person's key in the input.
    pub(in crate::calculator) fn field(self) -> &'static str {
        ["member", "partner"][self as usize]
    }
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Person {
    pub age: u32,
    /// Equal to `age` means retiring now, or already retired.
    pub retirement_age: u32,
    /// Yearly full-time pay. A household with no pay needs a `targetIncome`.
    pub salary: f64,
    pub balance: f64,
    /// The employer's and the person's together, as a share of salary.
    pub contribution_rate: f64,
    /// By default the country's, or 0 without one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub contribution_tax: Option<f64>,
    #[serde(default = "default_fee_rate")]
    #[tsify(optional)]
    pub fee_rate: f64,
    /// A yearly fee that rises with prices.
    #[serde(default)]
    pub fee_fixed: f64,
    /// A yearly income from the day of retirement. With a country, it is on top of the state pension.
    #[serde(default)]
    pub other_income: f64,
    /// What the other income rises with until retirement.
    #[serde(default)]
    pub other_income_index: Index,
    /// The member's only: the replacement rate aimed for, from all sources.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub target_rate: Option<f64>,
    /// The member's only: the yearly income aimed for, in place of `targetRate`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub target_income: Option<f64>,
    /// The member's only: whether the target is before or after tax.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub target_basis: Option<TargetBasis>,
    /// The part of `contributionRate` that comes out of the person's own pay.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub own_contribution_rate: Option<f64>,
    /// The person's own sum, paid in each working year. It rises with wages.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub contribution_amount: Option<f64>,
    /// The yearly pay on which no contribution is paid, such as the Dutch franchise.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub contribution_offset: Option<f64>,
    /// Money outside the pension account.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub savings: Option<Savings>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pay_rise: Option<PayRise>,
    /// Whether the account's tax-free part has been taken already.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tax_free_cash_taken: Option<bool>,
    /// With a country.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[tsify(type = "false | Claim")]
    pub state_pension: Option<StatePension>,
    /// Career breaks, part-time work and extra payments.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub periods: Vec<CareerPeriod>,
    /// The partner's only: their life table. By default `payout.life`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub life: Option<LifeAnnuity>,
}

fn default_fee_rate() -> f64 {
    DEFAULT_FEE_RATE
}

impl Person {
    /// The five numbers that a member types, with all else by default.
    pub fn new(
        age: u32,
        retirement_age: u32,
        salary: f64,
        balance: f64,
        contribution_rate: f64,
    ) -> Self {
        Self {
            age,
            retirement_age,
            salary,
            balance,
            contribution_rate,
            contribution_tax: None,
            fee_rate: DEFAULT_FEE_RATE,
            fee_fixed: 0.0,
            other_income: 0.0,
            other_income_index: Index::default(),
            target_rate: None,
            target_income: None,
            target_basis: None,
            own_contribution_rate: None,
            contribution_amount: None,
            contribution_offset: None,
            savings: None,
            pay_rise: None,
            tax_free_cash_taken: None,
            state_pension: None,
            periods: Vec::new(),
            life: None,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum TargetBasis {
    #[default]
    Gross,
    Net,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[non_exhaustive]
pub struct Savings {
    /// Such as a Roth IRA, an ISA or a TFSA.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tax_free: Option<TaxFreeSavings>,
    /// Such as a brokerage account.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub taxable: Option<TaxableSavings>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[non_exhaustive]
pub struct TaxFreeSavings {
    pub balance: f64,
    /// Yearly, from take-home pay. It rises with wages.
    #[serde(default)]
    pub contribution: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[non_exhaustive]
pub struct TaxableSavings {
    pub balance: f64,
    /// Yearly, from take-home pay. It rises with wages.
    #[serde(default)]
    pub contribution: f64,
    /// The part of the balance that is unrealised gain.
    #[serde(default)]
    pub gain_share: f64,
}

/// In each working year before `toAge`, pay rises by `rate` more than wages in general.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
#[non_exhaustive]
pub struct PayRise {
    pub rate: f64,
    #[serde(default = "default_last_rise_age")]
    #[tsify(optional)]
    pub to_age: u32,
}

fn default_last_rise_age() -> u32 {
    DEFAULT_LAST_RISE_AGE
}
