//! What a claim is worth: by the formula, or by what the person states.

use super::record::{FIRST_WORKING_AGE, Record, Work};
use super::terms::Terms;
use crate::country::prepared::applying;
use crate::country::rule::{RisesWith, RuleKind};
use crate::country::scope::Standing;

/// One pension, before any early or late factor.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Earned {
    /// The accruals: the part within a survivor's cap, and the part outside it.
    pub parts: [f64; 2],
    /// The share of the flat payments that is due.
    pub flat_share: f64,
}

/// One pension, claimed at one age.
pub(super) struct Claimed<'a> {
    pub terms: Terms<'a>,
    pub age: u32,
    pub standing: Standing,
    /// By the formula, on the career as it is planned.
    pub planned: Earned,
}

impl<'a> Claimed<'a> {
    pub fn new(terms: Terms<'a>, age: u32, standing: Standing) -> Self {
        let standing = Standing { years_counted: terms.record.years(terms.rules, age), ..standing };
        let claimed = Self { terms, age, standing, planned: Earned::default() };
        Self { planned: claimed.by_formula(Work::Planned, age), ..claimed }
    }

    pub fn by_formula(&self, work: Work, claim_age: u32) -> Earned {
        let (rules, record) = (self.terms.rules, Record { work, ..self.terms.record });
        if !record.qualifies(rules, claim_age) {
            return Earned::default();
        }
        Earned {
            parts: record.accrued(rules, claim_age),
            flat_share: record.share_of_full(rules, claim_age),
        }
    }

    fn sum_of(&self, kind: RuleKind) -> f64 {
        let rules = applying(&self.terms.scheme.rules, kind, &self.standing);
        rules.map(|rule| rule.fixed_amount(&self.standing)).sum()
    }

    fn total(&self, earned: Earned) -> f64 {
        earned.parts[0] + earned.parts[1] + earned.flat_share * self.sum_of(RuleKind::Payment)
    }

    /// The year from today after which the accruals follow prices, if there is one.
    pub fn fixed_year(&self) -> Option<i64> {
        let Terms { rules, record, .. } = &self.terms;
        let is_fixed = rules.rises_with.is_none_or(|index| index == RisesWith::Wages);
        let year = i64::from(rules.fixed_at_age.unwrap_or(self.age)) - i64::from(record.career.age);
        (is_fixed && !rules.accruals.is_empty()).then_some(year)
    }

    /// The expected real value, when it is first paid, of 1 of the formula.
    fn level_at_claim(&self) -> f64 {
        let Terms { rules, record, .. } = &self.terms;
        let follows_prices = rules.rises_with == Some(RisesWith::Prices);
        let year =
            if follows_prices { 0 } else { self.age.saturating_sub(record.career.age).into() };
        record.growth.real_wage(self.fixed_year().unwrap_or(year))
    }

    /// What brings a pension that has no cut up to the minimum, as far as the limit on both pensions
    /// allows. The minimum rises as the pension does.
    pub fn raise_to_minimum(&self, other: Option<&Self>) -> f64 {
        let mut minimums = applying(&self.terms.scheme.rules, RuleKind::Minimum, &self.standing);
        let Some(minimum) = minimums.next().filter(|_| self.terms.factor(self.age) >= 1.0) else {
            return 0.0;
        };
        let own = self.total(self.planned);
        let others = other.map_or(0.0, |it| {
            it.total(it.planned) * it.terms.factor(it.age) * it.level_at_claim()
                / self.level_at_claim()
        });
        let least = minimum.fixed_amount(&self.standing) * self.planned.flat_share;
        (least.min(minimum.max.map_or(least, |limit| limit - others)) - own).max(0.0)
    }

    /// The same proportions as `like`, worth `amount`.
    fn worth(&self, amount: f64, like: Earned) -> Earned {
        let (total, payments) = (self.total(like), self.sum_of(RuleKind::Payment));
        if total > 0.0 {
            let scale = amount / total;
            Earned {
                parts: like.parts.map(|part| part * scale),
                flat_share: like.flat_share * scale,
            }
        } else if payments > 0.0 {
            Earned { parts: [0.0; 2], flat_share: amount / payments }
        } else {
            Earned { parts: [amount, 0.0], flat_share: 0.0 }
        }
    }
}

/// What a person states, divided among the pensions that it covers as the formula would divide it.
/// There are none if they state nothing, and none for a flat pension that is claimed apart.
pub(super) fn stated_amounts(claims: &[Claimed], typical_pay: f64) -> Vec<Earned> {
    let main = &claims[0];
    let claim = main.terms.record.claim;
    let Some(stated) = claim.receiving.or(claim.amount) else { return Vec::new() };
    let second = claims.get(1).map(|it| it.terms.rules).filter(|it| !it.accruals.is_empty());
    let covered = &claims[..if second.is_some_and(|it| !it.supplement) { 2 } else { 1 }];
    let scale = if claim.receiving.is_some() { 1.0 } else { share_earned(covered) };
    let is_as_paid = claim.receiving.is_some() || main.terms.rules.forecast_at_claim;

    let mut models: Vec<Earned> = covered.iter().map(|it| it.planned).collect();
    if covered.iter().all(|it| it.total(it.planned) == 0.0) {
        let typical = Work::Steady { pay: typical_pay, from_age: FIRST_WORKING_AGE };
        models = covered.iter().map(|it| it.by_formula(typical, it.age)).collect();
    }
    let factor = |it: &Claimed| Some(it.terms.factor(it.age)).filter(|it| is_as_paid && *it > 0.0);
    let paid = |i: usize| covered[i].total(models[i]) * factor(&covered[i]).unwrap_or(1.0);
    let all: f64 = (0..covered.len()).map(paid).sum();
    let part = |i: usize| {
        let share = if all > 0.0 { paid(i) / all } else { f64::from(i == 0) };
        covered[i].worth(stated * scale * share / factor(&covered[i]).unwrap_or(1.0), models[i])
    };
    let mut amounts: Vec<Earned> = (0..covered.len()).map(part).collect();
    amounts.resize(1 + usize::from(second.is_some()), Earned::default());
    amounts
}

/// A forecast assumes that work goes on. This is the share of it that is left after stopping sooner.
fn share_earned(covered: &[Claimed]) -> f64 {
    let Claimed { terms, age, .. } = &covered[0];
    let until = if terms.rules.forecast_at_claim { *age } else { terms.full_age };
    let career = terms.record.career;
    if career.salary == 0.0 || career.retirement_age >= until {
        return 1.0;
    }
    let planned: f64 = covered.iter().map(|it| it.total(it.planned)).sum();
    let assumed: f64 =
        covered.iter().map(|it| it.total(it.by_formula(Work::Until(until), until))).sum();
    if planned < assumed { planned / assumed } else { 1.0 }
}
