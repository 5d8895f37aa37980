//! One strategy's retirement, year by year. What is not a set of percentiles is the central scenario's.

use super::Percentiles;
use crate::calculator::{Warning, Who, WithdrawalOrder};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// One of a couple dies at the start of the year in which they have this age.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Tsify)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Death {
    pub of: Who,
    pub age: u32,
}

impl Death {
    pub fn new(of: Who, age: u32) -> Self {
        Self { of, age }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Retirement {
    pub years: Vec<RetirementYearResult>,
    /// The share of scenarios with at least one, which includes a cost that cannot be paid.
    pub chance_of_shortfall: f64,
    pub lowest_income: Percentiles,
    pub lowest_net_income: Percentiles,
    /// After the last year's return.
    pub final_balance: Percentiles,
    /// The target as a yearly income, before or after tax as the input has it.
    pub target: f64,
    /// The level income, and each change in it. Empty with a drawdown.
    pub steps: Vec<Step>,
    pub first_year: FirstYear,
    /// When each person is first paid a state pension or a means-tested benefit.
    pub pension_starts: Vec<PensionStart>,
    /// The years from today until the household retires.
    pub working: Vec<WorkingYearResult>,
    /// For a couple, those of them in which only one has retired.
    pub between: Vec<BetweenYear>,
    pub lump_sums: Vec<LumpSum>,
    pub order: OrderInUse,
    /// The costs that cannot be paid, in all years together.
    pub unpaid: f64,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[tsify(optional)]
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RetirementYearResult {
    /// The member's.
    pub age: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub partner_age: Option<u32>,
    /// Who is left, once one of a couple has died.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub survivor: Option<Who>,
    /// To live on: from all sources, after costs and saving, before tax.
    pub income: Percentiles,
    pub net_income: Percentiles,
    /// At the start of the year.
    pub balance: Percentiles,
    pub sources: Sources,
    pub pots: PotsYear,
    /// The target, or a survivor's share of it.
    pub target: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct WorkingYearResult {
    /// The member's.
    pub age: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub partner_age: Option<u32>,
    /// Before tax, and what of it goes into the pension accounts.
    pub pay: f64,
    pub contributions: f64,
    pub sources: Sources,
    /// `pay` less `contributions`, plus the three sources, less `sources.tax`.
    pub net_income: f64,
    /// `drawn` leaves out contributions.
    pub pots: PotsYear,
    /// In a year in which the pots make the income up to it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<f64>,
}

/// A year's income before tax is the sum of the first three.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Sources {
    /// What all the pots and any annuity pay towards it, once the year's costs are met. It is
    /// negative when a surplus is saved, or when other income pays a cost.
    pub account: f64,
    pub state_pension: f64,
    /// `otherIncome` and `incomes`.
    pub other: f64,
    pub tax: f64,
    /// The `costs` and one-off costs that are paid.
    pub costs: f64,
    /// One-off receipts, which go into the taxable pot.
    pub receipts: f64,
    /// Where a drawdown asks for an income before tax: the further tax that costs, legal minimums
    /// and planned draws cause. The pots pay it.
    pub extra_tax: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PotsYear {
    pub pension: PotYear,
    pub tax_free: PotYear,
    pub taxable: PotYear,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct PotYear {
    pub opening: f64,
    /// All that leaves it at the start of the year, a lump sum too. It is negative when money goes in.
    pub drawn: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Step {
    /// The member's, from which it holds.
    pub age: u32,
    pub income: f64,
    pub net_income: f64,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct FirstYear {
    /// They add up to `income`.
    pub lines: Vec<IncomeLine>,
    pub income: f64,
    /// Without the tax on a lump sum.
    pub tax: f64,
    pub net_income: f64,
    /// The cash in hand, and the tax that it has borne.
    pub lump_sum: f64,
    pub lump_sum_tax: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct IncomeLine {
    pub kind: IncomeKind,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub owner: Option<Who>,
    /// Its place in `incomes`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub index: Option<usize>,
    pub amount: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum IncomeKind {
    Account,
    Annuity,
    StatePension,
    MeansTested,
    OtherIncome,
    Income,
    /// Its amount is negative.
    Cost,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PensionStart {
    pub owner: Who,
    /// The owner's.
    pub age: u32,
    pub member_age: i32,
}

/// A year in which one of a couple still works. Amounts are before tax.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct BetweenYear {
    pub age: u32,
    pub partner_age: u32,
    pub pay: f64,
    pub state_pension: f64,
    pub other: f64,
    /// What the pots add. It is negative when they are saved into.
    pub account: f64,
    pub net_income: f64,
}

/// It is taken at retirement, or in the first year in which its account is open.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct LumpSum {
    /// The member's.
    pub age: u32,
    /// After `tax`.
    pub cash: f64,
    pub tax: f64,
}

/// The order of withdrawals in the first year.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[non_exhaustive]
pub struct OrderInUse {
    /// "best" only where no simple order pays as much.
    pub name: WithdrawalOrder,
    /// Each pension fills its owner's taxed income to this multiple of their own level income.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ceiling: Option<f64>,
    /// Whether taxable savings are sold to fill the tax-free pot's room.
    pub shelters: bool,
}
