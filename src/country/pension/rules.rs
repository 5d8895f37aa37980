//! A state pension, as a file has it.

use crate::country::formula::banded;
use crate::country::prepared::PreparedRule;
use crate::country::rule::{RisesWith, Rule, RuleKind, RuleSource, Table, look_up};
use serde::de::value::SeqAccessDeserializer;
use serde::de::{Deserializer, Error, SeqAccess, Visitor};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::ops::Not;
use tsify::Tsify;

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub(in crate::country) struct PensionRules {
    /// What sums call it; by default `earnedPension` or `flatPension`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub id: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<RuleSource>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub regions: Vec<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub except_regions: Vec<String>,
    /// By year of birth.
    pub full_age: Table,
    /// By default the full age.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub earliest_age: Option<ByBirth>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub latest_age: Option<u32>,
    /// The share that each year of an early claim loses, in bands of years.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub early: Table,
    /// The share that each year of a late claim adds, in bands of years.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub late: Table,
    /// With fewer years than this, it cannot be claimed before the full age.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub early_needs_years: Option<u32>,
    /// By years of work: how many years early it can be claimed with no cut.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub uncut_early: Table,
    /// A claim is early by the years that are missing from `fullYears`, if those are fewer, and late by
    /// the years worked beyond both `fullYears` and the earliest age.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub full_rate_by_years: bool,
    /// Fewer years than this earn nothing.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub least_years: Option<ByBirth>,
    /// Flat amounts are paid in proportion to the years, up to this many.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub full_years: Option<ByBirth>,
    /// Its years are those of residence, and not of work.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub counts_residence: bool,
    /// The pay that makes a future year count; every year so far then counts. It follows wages.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub qualifying_pay: Option<f64>,
    /// Pay is raised with wages to this age, and later pay is not adjusted.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub indexed_to_age: Option<u32>,
    /// Accruals follow wages to this age, and then prices. By default it is the age of the claim.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fixed_at_age: Option<u32>,
    /// In place of that: accruals follow `prices` from today, or `wagesAlways`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rises_with: Option<RisesWith>,
    /// A forecast is of what is paid at the age of the claim, so no factor applies to it.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub forecast_at_claim: bool,
    /// A second earned pension that is no part of a forecast, and is not added to one.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub supplement: bool,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub accruals: Vec<Accrual>,
    /// Flat amounts, and what a spouse or survivor gets.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub rules: Vec<Rule>,
}

/// A part of a pension that is worked out from a career's pay. Its amounts follow wages.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub(in crate::country) struct Accrual {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// Each year's pay counts from `floor` to `ceiling`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub floor: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ceiling: Option<f64>,
    /// A year on less than this does not count.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least_pay: Option<f64>,
    /// From today, up to this much of a person's own contributions comes off their pay.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub less_own_contributions: Option<f64>,
    /// By calendar year, the share of the span from floor to ceiling that was in force.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub widths: Table,
    /// By calendar year, the weight of that year's pay.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub weights: Table,
    /// Earlier pay does not count.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from_age: Option<u32>,
    /// Past pay is raised with prices, and not with wages.
    #[serde(skip_serializing_if = "Not::not")]
    pub revalued_by_prices: bool,
    /// The average is over this many of the best years.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub best_years: Option<u32>,
    /// Or over this share of the years from `fromAge` to the claim, or to the full age if that is sooner.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub best_share: Option<f64>,
    /// Or there is no average: the bands apply to each year's pay, and the years add up.
    #[serde(skip_serializing_if = "Not::not")]
    pub every_year: bool,
    /// Years with no pay stay out of the average, which is then paid in proportion to `fullYears`.
    #[serde(skip_serializing_if = "Not::not")]
    pub prorated: bool,
    /// The yearly pension for each 1 of average pay.
    pub bands: Table,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub times: Option<f64>,
    /// The cap of `survivorAddsShare` neither counts this part nor limits it.
    #[serde(skip_serializing_if = "Not::not")]
    pub outside_survivor_cap: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<RuleSource>,
}

impl PensionRules {
    pub fn full_age_for(&self, born: u32) -> u32 {
        by_birth(&self.full_age, born) as u32
    }

    pub fn earliest_age_for(&self, born: u32) -> u32 {
        self.earliest_age.as_ref().map_or(self.full_age_for(born), |age| age.for_birth(born) as u32)
    }
}

/// One value for everyone, or a table by year of birth.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(untagged)]
pub(in crate::country) enum ByBirth {
    Everyone(f64),
    Table(Table),
}

impl ByBirth {
    pub fn for_birth(&self, born: u32) -> f64 {
        match self {
            Self::Everyone(value) => *value,
            Self::Table(table) => by_birth(table, born),
        }
    }
}

/// The first row also holds for earlier births.
fn by_birth(table: &[[f64; 2]], born: u32) -> f64 {
    look_up(table, born.into()).unwrap_or(table[0][1])
}

/// serde's untagged enums would lose the path of a bad row.
impl<'de> Deserialize<'de> for ByBirth {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct NumberOrTable;

        impl<'de> Visitor<'de> for NumberOrTable {
            type Value = ByBirth;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a number, or a table by year of birth")
            }

            fn visit_f64<E: Error>(self, value: f64) -> Result<ByBirth, E> {
                Ok(ByBirth::Everyone(value))
            }

            fn visit_u64<E: Error>(self, value: u64) -> Result<ByBirth, E> {
                self.visit_f64(value as f64)
            }

            fn visit_seq<A: SeqAccess<'de>>(self, rows: A) -> Result<ByBirth, A::Error> {
                Table::deserialize(SeqAccessDeserializer::new(rows)).map(ByBirth::Table)
            }
        }

        deserializer.deserialize_any(NumberOrTable)
    }
}

/// What is still needed of a pension's rules once the entitlements are known.
#[derive(Debug, PartialEq)]
pub(in crate::country) struct Scheme {
    pub(super) rules: Vec<PreparedRule>,
    early: Table,
    late: Table,
    rises_with: Option<RisesWith>,
}

impl Scheme {
    pub fn new(pension: &PensionRules, rules: Vec<PreparedRule>) -> Self {
        let (early, late) = (pension.early.clone(), pension.late.clone());
        Self { rules, early, late, rises_with: pension.rises_with }
    }

    /// What a claim pays for each 1 at the full rate. An early one is late by a negative number.
    pub(super) fn factor(&self, years_late: f64) -> f64 {
        (1.0 + banded(&self.late, years_late) - banded(&self.early, -years_late)).max(0.0)
    }

    pub(super) fn has(&self, kind: RuleKind) -> bool {
        self.rules.iter().any(|rule| rule.kind == kind)
    }

    pub fn follows_wages_in_payment(&self) -> bool {
        let payment = self.rules.iter().find(|rule| rule.kind == RuleKind::Payment);
        self.rises_with.or(payment.map(|rule| rule.indexation.rises_with))
            == Some(RisesWith::WagesAlways)
    }
}
