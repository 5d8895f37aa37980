//! Whom a rule applies to, and when.

use super::rule::{Rule, RuleCondition, TableKey};
use std::ops::Range;

/// A set of `RuleCondition`s.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Conditions(u8);

impl Conditions {
    fn of(conditions: &[RuleCondition]) -> Self {
        conditions.iter().fold(Self(0), |set, condition| set.with(*condition, true))
    }

    pub fn of_household(couple: bool, homeowner: bool) -> Self {
        let status = if couple { RuleCondition::Couple } else { RuleCondition::Single };
        Self::of(&[status]).with(RuleCondition::Homeowner, homeowner)
    }

    pub fn with(self, condition: RuleCondition, holds: bool) -> Self {
        let bit = 1 << condition as u8;
        Self(if holds { self.0 | bit } else { self.0 & !bit })
    }

    pub fn has(self, condition: RuleCondition) -> bool {
        self.0 & 1 << condition as u8 != 0
    }
}

/// What decides whether a rule applies to a person in a year. Years are calendar years.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Standing {
    pub age: u32,
    pub born: u32,
    pub retirement_age: u32,
    /// While the partner lives.
    pub partner_age: Option<u32>,
    /// Since the household retired; negative before that.
    pub years_retired: i64,
    /// Since they claimed the main state pension; 0 before that.
    pub years_claimed: u32,
    /// The years of work or residence that count towards it.
    pub years_counted: u32,
    pub conditions: Conditions,
}

impl Standing {
    pub fn is(&self, condition: RuleCondition) -> bool {
        self.conditions.has(condition)
    }

    pub fn with(self, condition: RuleCondition, holds: bool) -> Self {
        Self { conditions: self.conditions.with(condition, holds), ..self }
    }

    pub fn year(&self) -> u32 {
        self.born + self.age
    }

    pub fn key(&self, key: TableKey) -> f64 {
        f64::from(match key {
            TableKey::Age => self.age,
            TableKey::Born => self.born,
            TableKey::Year => self.year(),
            TableKey::RetirementAge => self.retirement_age,
            TableKey::ClaimYear => self.year() - self.years_claimed,
            TableKey::Years => self.years_counted,
        })
    }
}

/// A rule's conditions, apart from its regions.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Scope {
    only: Conditions,
    unless: Conditions,
    pub ages: Range<u32>,
    at_least_years: Option<u32>,
    partner_ages: Range<u32>,
    years: Range<u32>,
    births: Range<u32>,
    except_retired_from: Option<u32>,
}

const ANY: Range<u32> = 0..u32::MAX;

impl Scope {
    pub fn new(rule: &Rule) -> Self {
        let span = |from: Option<u32>, to: Option<u32>| from.unwrap_or(0)..to.unwrap_or(u32::MAX);
        Self {
            only: Conditions::of(&rule.only),
            unless: Conditions::of(&rule.unless),
            ages: span(rule.from_age, rule.until_age),
            at_least_years: rule.at_least_years,
            partner_ages: span(rule.partner_from_age, rule.partner_until_age),
            years: span(rule.from_year, rule.until_year),
            births: span(rule.born_from, rule.born_before),
            except_retired_from: rule.except_retired_from,
        }
    }

    pub fn includes(&self, standing: &Standing) -> bool {
        let held = standing.conditions.0;
        let is_extended = self.at_least_years.is_some_and(|n| standing.years_retired < n.into());
        let is_excepted = self.except_retired_from.is_some_and(|age| {
            standing.is(RuleCondition::Retired) && standing.retirement_age >= age
        });
        held & self.only.0 == self.only.0
            && held & self.unless.0 == 0
            && standing.age >= self.ages.start
            && (is_extended || standing.age < self.ages.end)
            && (self.partner_ages == ANY
                || standing.partner_age.is_some_and(|age| self.partner_ages.contains(&age)))
            && self.years.contains(&standing.year())
            && self.births.contains(&standing.born)
            && !is_excepted
    }

    /// Whether it could hold for one of a couple and not for the other.
    pub fn is_personal(&self) -> bool {
        use RuleCondition::{Couple, Homeowner, Single, Survivor};
        let shared = Conditions::of(&[Single, Couple, Survivor, Homeowner]);
        (self.only.0 | self.unless.0) & !shared.0 != 0
            || [&self.ages, &self.partner_ages, &self.births] != [&ANY; 3]
            || self.except_retired_from.is_some()
    }

    pub fn is_everyone(&self) -> bool {
        !self.is_personal() && self.only.0 | self.unless.0 == 0 && self.years == ANY
    }
}
