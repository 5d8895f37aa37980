//! One rule, as a file has it.

use serde::{Deserialize, Serialize};
use std::ops::Not;
use tsify::Tsify;

/// Rows of a threshold and the value that holds from it, in rising order.
#[tsify::declare]
pub(super) type Table = Vec<[f64; 2]>;

/// Where the values beside it come from. A rule without one has its group's.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields)]
pub(super) struct RuleSource {
    /// From when they hold.
    pub date: String,
    pub text: String,
    /// What no public source was found for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unconfirmed: Option<String>,
}

/// Its value is `times` × (`amount` + `bands` applied to `of`), kept from 0 to `max`.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub(super) struct Rule {
    pub kind: RuleKind,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// What later sums call a `line`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    /// A sum of amounts, such as `pay - 0.5 * ownContributions`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub of: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub amount: Option<f64>,
    /// Marginal rates, each from its threshold to the next.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub bands: Table,
    /// The `table`, or else the rate of the `bands`, runs in a straight line from each row to the next.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub sloped: bool,
    /// A sum. The bands charge only that much of `of`, counted down from the top.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub top_slice: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub times: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max: Option<f64>,
    /// A sum that the value cannot pass.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub at_most: Option<String>,
    /// The rule is worth nothing on an income outside these two, which are themselves inside.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub income_from: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub income_to: Option<f64>,
    /// For kinds that look one value up. On any other it multiplies the value.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub table: Table,
    /// What the table's thresholds are.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub by: Option<TableKey>,
    /// For kinds that need a share of something.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub share: Option<f64>,
    /// On a joint return, a couple has twice its amounts and thresholds.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub split: bool,
    /// In a means test, it looks at each person's own amounts and conditions.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub each: bool,
    /// In a means test, a payment that the cuts do not touch. Its own bands taper it.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub separate: bool,
    /// What its amounts and thresholds rise with; by default `wages`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rises_with: Option<RisesWith>,
    /// They stay fixed in money up to and including this year.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub frozen_until: Option<u32>,
    /// A share of the state pension that stays fixed in money from the year of the claim.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub fixed_at_claim: bool,
    /// All of these must hold.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub only: Vec<RuleCondition>,
    /// None of these may hold.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unless: Vec<RuleCondition>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub regions: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub except_regions: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub from_age: Option<u32>,
    /// The first age at which it no longer applies.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub until_age: Option<u32>,
    /// It outlasts `untilAge` until this many years of retirement have passed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub at_least_years: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub partner_from_age: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub partner_until_age: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub from_year: Option<u32>,
    /// The first year in which it no longer applies.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub until_year: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub born_from: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub born_before: Option<u32>,
    /// It does not apply to someone who has retired at this age or later.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub except_retired_from: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<RuleSource>,
}

/// What a rule does with its value. docs/rule-files.md has a table for each group.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) enum RuleKind {
    // In `tax`.
    #[default]
    Tax,
    Surtax,
    Credit,
    SharedCredit,
    Deduction,
    CreditedContribution,
    DeductedContribution,
    Clawback,
    Line,
    PensionPhaseIn,
    SplitWithdrawals,
    JointReturn,
    // In a pension, and in `meansTest`.
    Payment,
    // In a pension.
    Minimum,
    EarningsTest,
    SpouseTopUp,
    SurvivorTakesLarger,
    SurvivorAddsShare,
    SurvivorTestedShare,
    // In `meansTest`.
    CountedIncome,
    CountedAssets,
    IncomeCut,
    AssetsCut,
    // In `account`.
    ContributionTax,
    TopSliceTax,
    EmployerTax,
    Refund,
    Subsidy,
    Cap,
    TransferCap,
    FundTax,
    SavingsFundTax,
    TaxFreePart,
    TaxFreeCap,
    Conversion,
    AccessAge,
    LumpSumCap,
    PaysForLife,
    MinimumShare,
    MinimumDivisor,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) enum RisesWith {
    /// Until the household retires, and then prices: the ruling where the law has no index.
    #[default]
    Wages,
    /// In retirement too.
    WagesAlways,
    Prices,
    Nothing,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) enum TableKey {
    Age,
    Born,
    Year,
    RetirementAge,
    /// Of the main state pension.
    ClaimYear,
    /// Those that count towards the main state pension.
    Years,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) enum RuleCondition {
    Single,
    Couple,
    Survivor,
    Homeowner,
    Retired,
    /// At or past the full age of the main state pension.
    PensionAge,
    /// Has claimed the last of the state pensions.
    Pensioner,
    PartnerIsPensioner,
}

impl Rule {
    pub fn holds_in(&self, region: Option<&str>) -> bool {
        holds_in(region, &self.regions, &self.except_regions)
    }
}

pub(super) fn holds_in(region: Option<&str>, only: &[String], except: &[String]) -> bool {
    let is_among = |names: &[String]| names.iter().any(|name| Some(name.as_str()) == region);
    (only.is_empty() || is_among(only)) && !is_among(except)
}

/// The value of the last row whose threshold `key` has reached.
pub(super) fn look_up(table: &[[f64; 2]], key: f64) -> Option<f64> {
    table.iter().rev().find(|row| row[0] <= key).map(|row| row[1])
}

/// The value on the straight line between the rows on either side, and level beyond the ends.
pub(super) fn interpolate(table: &[[f64; 2]], key: f64) -> Option<f64> {
    let next = table.partition_point(|row| row[0] <= key);
    let [from, start] = *table.get(next.saturating_sub(1))?;
    Some(match table.get(next) {
        Some([to, end]) if next > 0 => start + (end - start) * (key - from) / (to - from),
        _ => start,
    })
}
