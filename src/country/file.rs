//! The shape of a rule file.

use super::about::About;
use super::pension::PensionRules;
use super::rule::{Rule, RuleKind, RuleSource, holds_in};
use crate::pension::life_tables::NationalMortality;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// One country's rules, as they stand in one tax year. docs/rule-files.md describes each field.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct CountryRules {
    /// The calendar year in which the tax year starts.
    pub(super) year: u32,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) about: Option<About>,
    /// The first is the default.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) regions: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) mortality: Option<Mortality>,
    /// A built-in country whose `mortality` stands in for this one's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) life_table: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) example: Option<ExampleMember>,
    /// A state pension that is earned by work.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) earned_pension: Option<PensionRules>,
    /// Further pensions, or a region's own.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) pensions: Vec<PensionRules>,
    /// A state pension for every resident.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) flat_pension: Option<PensionRules>,
    /// A benefit for those who have claimed the last of the pensions.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) means_test: Option<RuleGroup>,
    /// The steps of a tax return, in order.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) tax: Option<RuleGroup>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) account: Option<RuleGroup>,
}

/// Gompertz–Makeham laws fitted to a national life table, each as `[background, ageing, growth]`.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields)]
pub(super) struct Mortality {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<RuleSource>,
    pub male: [f64; 3],
    pub female: [f64; 3],
    pub unisex: [f64; 3],
}

/// A typical member, for a page to open with.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct ExampleMember {
    pub age: u32,
    pub retirement_age: u32,
    pub salary: f64,
    pub balance: f64,
    pub contribution_rate: f64,
    pub own_contribution_rate: f64,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields)]
pub(super) struct RuleGroup {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<RuleSource>,
    pub rules: Vec<Rule>,
}

/// The part of a file that a rule stands in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Group {
    Pension,
    MeansTest,
    Tax,
    Account,
}

impl CountryRules {
    pub fn year(&self) -> u32 {
        self.year
    }

    pub fn life_table(&self) -> Option<NationalMortality> {
        let lender = || Self::built_in(self.life_table.as_deref()?)?.mortality.as_ref();
        let Mortality { male, female, unisex, .. } = self.mortality.as_ref().or_else(lender)?;
        Some(NationalMortality::new([*male, *female, *unisex]))
    }

    pub fn example(&self) -> Option<ExampleMember> {
        self.example
    }

    /// Whether the account is normally paid as an income for life.
    pub fn pays_for_life(&self) -> bool {
        rules_of(&self.account).iter().any(|rule| rule.kind == RuleKind::PaysForLife)
    }

    /// Every pension, with the name that sums know it by. The first is the main one.
    pub(super) fn all_pensions(&self) -> impl Iterator<Item = (&str, &PensionRules)> {
        let earned = self.earned_pension.iter().map(|pension| ("earnedPension", pension));
        let listed = self.pensions.iter().map(|pension| {
            (if pension.accruals.is_empty() { "flatPension" } else { "earnedPension" }, pension)
        });
        let flat = self.flat_pension.iter().map(|pension| ("flatPension", pension));
        let all = earned.chain(listed).chain(flat);
        all.map(|(usual, pension)| (pension.id.as_deref().unwrap_or(usual), pension))
    }

    pub(super) fn pensions_in(&self, region: Option<&str>) -> Vec<(&str, &PensionRules)> {
        let holds = |it: &PensionRules| holds_in(region, &it.regions, &it.except_regions);
        self.all_pensions().filter(|(_, pension)| holds(pension)).collect()
    }
}

pub(super) fn rules_of(group: &Option<RuleGroup>) -> &[Rule] {
    group.as_ref().map_or(&[], |group| &group.rules)
}
