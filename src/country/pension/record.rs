//! What a career earns of a state pension: its years, and its accruals on pay.

use super::rules::{Accrual, PensionRules};
use crate::country::formula::banded;
use crate::country::growth::Growth;
use crate::country::household::{Career, Claim};
use crate::country::rule::look_up;

/// The age at which a career starts, unless `yearsSoFar` says otherwise.
pub(super) const FIRST_WORKING_AGE: u32 = 22;
/// Stands for enough years of residence.
const A_LIFETIME: u32 = 130;

/// The career that a record is of.
#[derive(Clone, Copy)]
pub(super) enum Work {
    Planned,
    /// As planned, and then full time until this age.
    Until(u32),
    /// On this pay in every year from this age.
    Steady {
        pay: f64,
        from_age: u32,
    },
}

/// One person's pay, at today's wages. Work after the claim adds nothing.
#[derive(Clone, Copy)]
pub(super) struct Record<'a> {
    pub career: &'a Career,
    pub claim: &'a Claim,
    pub born: u32,
    pub growth: &'a Growth,
    pub work: Work,
    /// Whether `yearsSoFar` may stand for years of residence.
    pub is_main: bool,
}

impl Record<'_> {
    /// Years that a person has stated all count, so they end at a past claim.
    fn first_age(&self, claim_age: u32) -> u32 {
        match (self.work, self.claim.years_so_far) {
            (Work::Steady { from_age, .. }, _) => from_age,
            (_, Some(years)) => self.career.age.min(claim_age).saturating_sub(years),
            (_, None) => FIRST_WORKING_AGE.min(self.career.age),
        }
    }

    fn pay_at(&self, age: u32) -> f64 {
        match self.work {
            Work::Steady { pay, .. } => pay,
            Work::Until(last) if (self.career.retirement_age..last).contains(&age) => {
                self.career.full_time_pay_at(age).max(self.career.pay_at(age))
            }
            _ => self.career.pay_at(age),
        }
    }

    pub fn years(&self, rules: &PensionRules, claim_age: u32) -> u32 {
        if rules.counts_residence {
            let to_come = rules.full_age_for(self.born).saturating_sub(self.career.age);
            let so_far =
                self.claim.years_so_far.filter(|_| self.is_main && rules.full_years.is_some());
            let stated = self.claim.residence_years.or(so_far.map(|years| years + to_come));
            return stated.unwrap_or(A_LIFETIME);
        }
        let counts = |age: &u32| match rules.qualifying_pay {
            Some(_) if *age < self.career.age => true,
            least => self.pay_at(*age) > 0.0 && self.pay_at(*age) >= least.unwrap_or(0.0),
        };
        (self.first_age(claim_age)..claim_age).filter(counts).count() as u32
    }

    pub fn qualifies(&self, rules: &PensionRules, claim_age: u32) -> bool {
        let years = || f64::from(self.years(rules, claim_age));
        rules.least_years.as_ref().is_none_or(|least| years() >= least.for_birth(self.born))
    }

    /// The years, as a share of those that earn the whole pension.
    pub fn share_of_full(&self, rules: &PensionRules, claim_age: u32) -> f64 {
        let years = || f64::from(self.years(rules, claim_age));
        rules.full_years.as_ref().map_or(1.0, |full| (years() / full.for_birth(self.born)).min(1.0))
    }

    /// The yearly pension before any early or late factor, at the wages of the age when it is fixed:
    /// the part within a survivor's cap, and the part outside it.
    pub fn accrued(&self, rules: &PensionRules, claim_age: u32) -> [f64; 2] {
        let mut parts = [0.0; 2];
        for accrual in &rules.accruals {
            let earnings = self.earnings(rules, accrual, claim_age);
            let pension = if accrual.every_year {
                earnings.iter().map(|pay| banded(&accrual.bands, *pay).max(0.0)).sum()
            } else {
                let end = claim_age.min(rules.full_age_for(self.born));
                let span = f64::from(end.saturating_sub(accrual.from_age.unwrap_or(0)));
                let mut years =
                    accrual.best_years.map_or(span * accrual.best_share.unwrap_or(1.0), f64::from);
                let mut share = 1.0;
                if accrual.prorated {
                    years = years.min(earnings.len() as f64);
                    share = self.share_of_full(rules, claim_age);
                }
                share * banded(&accrual.bands, mean_of_first(&earnings, years.max(1.0))).max(0.0)
            };
            parts[usize::from(accrual.outside_survivor_cap)] +=
                pension * accrual.times.unwrap_or(1.0);
        }
        parts
    }

    /// The pay that counts in each year that has any, revalued, from the highest down.
    fn earnings(&self, rules: &PensionRules, accrual: &Accrual, claim_age: u32) -> Vec<f64> {
        let fixed_at = i64::from(rules.fixed_at_age.unwrap_or(claim_age));
        let mut earnings = Vec::new();
        for age in self.first_age(claim_age).max(accrual.from_age.unwrap_or(0))..claim_age {
            let mut value = self.counted(accrual, age);
            if value <= 0.0 {
                continue;
            }
            if accrual.revalued_by_prices {
                value *= self.growth.real_wage(i64::from(age) - fixed_at);
            } else if let Some(last) = rules.indexed_to_age {
                let years = i64::from(age.max(last)) - fixed_at;
                value *= self.growth.real_wage(years) * self.growth.price_level(years);
            }
            earnings.insert(earnings.partition_point(|other| *other >= value), value);
        }
        earnings
    }

    fn counted(&self, accrual: &Accrual, age: u32) -> f64 {
        let (career, mut pay) = (self.career, self.pay_at(age));
        if let Some(most) = accrual.less_own_contributions.filter(|_| age >= career.age) {
            pay -= career.own_contribution(career.pensionable(pay)).min(most);
        }
        if pay < accrual.least_pay.unwrap_or(0.0) {
            return 0.0;
        }
        let in_force = |table: &[[f64; 2]]| match table {
            [] => 1.0,
            _ => look_up(table, (self.born + age).into()).unwrap_or(0.0),
        };
        let floor = accrual.floor.unwrap_or(0.0);
        let width = (accrual.ceiling.unwrap_or(f64::MAX) - floor) * in_force(&accrual.widths);
        (pay - floor).min(width).max(0.0) * in_force(&accrual.weights)
    }
}

/// `count` need not be whole, and missing values are 0.
fn mean_of_first(values: &[f64], count: f64) -> f64 {
    let weighted = |(rank, value): (usize, &f64)| value * (count - rank as f64).clamp(0.0, 1.0);
    values.iter().enumerate().map(weighted).sum::<f64>() / count
}
