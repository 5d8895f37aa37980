//! When one person may claim one pension, and what claiming early or late does to it.

use super::LATEST_CLAIM;
use super::record::Record;
use super::rules::{PensionRules, Scheme};
use crate::country::rule::look_up;
use crate::input::{InputError, count};

/// A claim in the past may have been made under an earlier law, from this age.
const EARLIEST_PAST_CLAIM: u32 = 50;
/// Where waiting always pays, claims are compared for this many years beyond the full age.
const YEARS_COMPARED: u32 = 5;

pub(super) struct Terms<'a> {
    pub rules: &'a PensionRules,
    pub scheme: &'a Scheme,
    pub record: Record<'a>,
    pub full_age: u32,
    /// The law's, for someone with enough years.
    earliest_age: u32,
    latest_age: u32,
}

impl<'a> Terms<'a> {
    pub fn new(rules: &'a PensionRules, scheme: &'a Scheme, record: Record<'a>) -> Self {
        Self {
            rules,
            scheme,
            record,
            full_age: rules.full_age_for(record.born),
            earliest_age: rules.earliest_age_for(record.born),
            latest_age: rules.latest_age.unwrap_or(LATEST_CLAIM),
        }
    }

    fn years(&self, claim_age: u32) -> f64 {
        self.record.years(self.rules, claim_age).into()
    }

    /// Negative for an early claim.
    pub fn years_late(&self, claim_age: u32) -> f64 {
        let by_age = f64::from(claim_age) - f64::from(self.full_age);
        if let Some(full) = self.rules.full_years.as_ref().filter(|_| self.rules.full_rate_by_years)
        {
            let years = self.years(claim_age);
            let extra = years - full.for_birth(self.record.born);
            let worked_on = (years - self.years(self.earliest_age)).max(0.0);
            return if extra < 0.0 { extra.max(by_age).min(0.0) } else { extra.min(worked_on) };
        }
        let uncut = || look_up(&self.rules.uncut_early, self.years(claim_age)).unwrap_or(0.0);
        let is_uncut = by_age < 0.0 && !self.rules.uncut_early.is_empty() && -by_age <= uncut();
        if is_uncut { 0.0 } else { by_age }
    }

    pub fn factor(&self, claim_age: u32) -> f64 {
        self.scheme.factor(self.years_late(claim_age))
    }

    pub fn waiting_pays(&self, claim_age: u32) -> bool {
        claim_age < self.latest_age && self.factor(claim_age + 1) > self.factor(claim_age)
    }

    /// The allowed age that is nearest to this one.
    pub fn nearest_allowed(&self, age: u32) -> u32 {
        let needed = f64::from(self.rules.early_needs_years.unwrap_or(0));
        let age = age.clamp(self.earliest_age, self.latest_age);
        let is_allowed = |age: &u32| needed == 0.0 || self.years(*age) >= needed;
        (age..self.full_age).find(is_allowed).unwrap_or(age.max(self.full_age))
    }

    /// Refuses an age that the law allows to nobody born in that year.
    pub fn check(&self, field: &str, age: u32) -> Result<u32, InputError> {
        let is_past = self.record.career.age >= self.earliest_age && age >= EARLIEST_PAST_CLAIM;
        let age = if is_past { age.max(self.earliest_age) } else { age };
        Ok(count(field, age, self.earliest_age, self.latest_age)? as u32)
    }

    /// The later of the first age at the full rate and their retirement, as far as waiting pays.
    /// Someone who is past that first age claimed at it.
    pub fn default_age(&self) -> u32 {
        let career = self.record.career;
        let sooner = (self.earliest_age..self.full_age).filter(|_| self.rules.full_rate_by_years);
        let first =
            sooner.into_iter().find(|age| self.years_late(*age) >= 0.0).unwrap_or(self.full_age);
        let has_stopped = career.age >= career.retirement_age;
        if career.age > self.full_age || (career.age > first && has_stopped) {
            return first;
        }
        let waits = |age: &u32| self.waiting_pays(*age);
        (first..career.retirement_age).take_while(waits).last().map_or(first, |age| age + 1)
    }

    /// The ages from today at which a claim pays more than a year sooner, or which are in force.
    pub fn open_ages(&self, claim_age: u32) -> Vec<u32> {
        let first = self.nearest_allowed(self.record.career.age);
        let last = self.latest_age.min(claim_age.max(self.full_age + YEARS_COMPARED));
        let is_open = |age: &u32| {
            [first, claim_age].contains(age)
                || *age == self.full_age && !self.rules.full_rate_by_years
                || self.waiting_pays(age - 1)
        };
        let ages: Vec<u32> = (first..=last).filter(is_open).collect();
        if ages.len() > 1 { ages } else { Vec::new() }
    }
}
