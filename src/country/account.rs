//! A person's pension account and savings in one year: when they open, and what must leave them.

use super::growth::Growth;
use super::household::Career;
use super::prepared::{PreparedRule, applying};
use super::rule::{RuleCondition, RuleKind};
use super::scope::Standing;

/// Each year's tax is `rate` × the nominal return. Where `deemed_share_return` is given, shares are
/// taxed on that return, whatever they earn.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct FundTax {
    pub rate: f64,
    pub deemed_share_return: Option<f64>,
}

/// Whether a pension account can be drawn on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Access {
    Locked,
    /// This share of each withdrawal is charged, on top of its tax.
    Penalty(f64),
    Open,
}

/// The account's rules for one person in one year.
pub(super) struct Account<'a> {
    pub rules: &'a [PreparedRule],
    pub career: &'a Career,
    pub standing: Standing,
    pub growth: &'a Growth,
    pub year: i64,
}

impl Account<'_> {
    pub fn of_kind(&self, kind: RuleKind) -> impl Iterator<Item = &PreparedRule> {
        applying(self.rules, kind, &self.standing)
    }

    pub fn fund_tax(&self, kind: RuleKind) -> FundTax {
        self.of_kind(kind).next().map_or(FundTax::default(), |rule| FundTax {
            rate: rule.look_up(&self.standing, self.career.salary).unwrap_or(0.0),
            deemed_share_return: rule.share,
        })
    }

    /// The rule that this person is still too young for, and its age. A later rise in the age does
    /// not close an account that has opened.
    pub fn access_limit(&self) -> Option<(&PreparedRule, f64)> {
        self.of_kind(RuleKind::AccessAge).find_map(|rule| {
            let needed_at = |age| {
                let then = Standing { age, ..self.standing };
                rule.look_up(&then, then.year().into()).filter(|needed| f64::from(age) < *needed)
            };
            let needed = needed_at(self.standing.age)?;
            let earlier = self.career.age..self.standing.age;
            earlier.rev().all(|age| needed_at(age).is_some()).then_some((rule, needed))
        })
    }

    pub fn access(&self) -> Access {
        match self.access_limit().map(|(rule, _)| rule.share) {
            Some(None) => Access::Locked,
            Some(Some(penalty)) if penalty > 0.0 => Access::Penalty(penalty),
            _ => Access::Open,
        }
    }

    /// Nothing must be drawn by someone who is still at work.
    pub fn minimum_withdrawal(&self) -> f64 {
        if !self.standing.is(RuleCondition::Retired) {
            return 0.0;
        }
        let at_age = |rule: &PreparedRule| rule.look_up(&self.standing, self.standing.age.into());
        let share = self.of_kind(RuleKind::MinimumShare).find_map(at_age);
        let divisor = || self.of_kind(RuleKind::MinimumDivisor).find_map(at_age);
        share.or_else(|| divisor().map(f64::recip)).unwrap_or(0.0)
    }

    /// The largest share of the account that may be taken as a lump sum.
    pub fn lump_sum_cap(&self) -> f64 {
        let in_year =
            |rule: &PreparedRule| rule.look_up(&self.standing, self.standing.year().into());
        self.of_kind(RuleKind::LumpSumCap).find_map(in_year).unwrap_or(1.0)
    }
}
