//! One working year's payments: what the caps let in, and what is left of it after tax.
//! Amounts are at today's wages.

use super::account::Account;
use super::prepared::PreparedRule;
use super::rule::{RisesWith, RuleKind};
use super::sum::{Amounts, Line};

/// In a year the pension account gets `with_wages` × wage + min(`subsidy` × wage, `subsidy_cap` ×
/// money index), and the other pots get `tax_free` and `taxable` × wage.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PaidIn {
    pub with_wages: f64,
    pub subsidy: f64,
    pub subsidy_cap: f64,
    pub tax_free: f64,
    pub taxable: f64,
}

/// To the pension account, before tax.
#[derive(Clone, Copy, Default)]
pub(super) struct Payments {
    pub pay: f64,
    pub employer: f64,
    pub own: f64,
    pub extra: f64,
}

impl Amounts<f64> for Payments {
    fn read(&self, line: Line, _: bool) -> f64 {
        match line {
            Line::OWN_CONTRIBUTIONS => self.own,
            Line::CONTRIBUTIONS => self.employer + self.own,
            Line::EXTRA_PAYMENTS => self.extra,
            Line::ALL_PAYMENTS => self.employer + self.own + self.extra,
            _ => self.pay,
        }
    }
}

/// What a cap can be on, in the order in which they are applied.
const CAPPED: [Line; 4] =
    [Line::OWN_CONTRIBUTIONS, Line::CONTRIBUTIONS, Line::EXTRA_PAYMENTS, Line::ALL_PAYMENTS];
/// A rate that is meant to meet a cap exactly may pass it by rounding, and deserves no warning.
const ROUNDING: f64 = 0.5;

impl Account<'_> {
    pub fn is_at_work(&self) -> bool {
        self.standing.age < self.career.retirement_age
    }

    /// They are made at the year's end, on the pay of that day.
    pub fn payments(&self) -> Payments {
        if !self.is_at_work() {
            return Payments::default();
        }
        let (career, age) = (self.career, self.standing.age);
        let (share, full_time) = (career.work_share_at(age), career.full_time_pay_at(age + 1));
        let pensionable = share * career.pensionable(full_time);
        Payments {
            pay: share * full_time,
            employer: (career.contribution_rate - career.own_contribution_rate).max(0.0)
                * pensionable,
            own: career.own_contribution(pensionable),
            extra: career.extra_payments.get(self.year as usize).copied().unwrap_or(0.0),
        }
    }

    /// What 1 of a rule's money is expected to be worth in this year, at today's wages.
    pub fn index(&self, rule: &PreparedRule) -> f64 {
        self.growth.expected(rule.indexation, self.year) / self.growth.real_wage(self.year)
    }

    fn value(&self, rule: &PreparedRule, amounts: &impl Amounts<f64>) -> f64 {
        rule.formula.value(amounts, self.index(rule)) * rule.multiplier(&self.standing)
    }

    /// Caps on one thing add up, and their bands apply to pay.
    fn cap_on(&self, line: Line, pay: f64) -> Option<f64> {
        let caps =
            self.of_kind(RuleKind::Cap).filter(|it| it.formula.base.only_line() == Some(line));
        caps.map(|rule| self.value(rule, &pay)).reduce(|sum, cap| sum + cap)
    }

    /// What the caps let in. The person's own payments give way first.
    pub fn within_caps(&self, mut paid: Payments) -> Payments {
        for line in CAPPED {
            let Some(cap) = self.cap_on(line, paid.pay) else { continue };
            let mut over = (paid.read(line, false) - cap).max(0.0);
            for (part, is_capped) in [
                (&mut paid.extra, matches!(line, Line::EXTRA_PAYMENTS | Line::ALL_PAYMENTS)),
                (&mut paid.own, line != Line::EXTRA_PAYMENTS),
                (&mut paid.employer, matches!(line, Line::CONTRIBUTIONS | Line::ALL_PAYMENTS)),
            ] {
                let cut = if is_capped { over.min(*part) } else { 0.0 };
                (*part, over) = (*part - cut, over - cut);
            }
        }
        paid
    }

    /// With `of`, a rule adds what is unused of the pension account's cap on that.
    fn tax_free_cap(&self, paid: &Payments) -> f64 {
        let room = |rule: &PreparedRule| {
            let shared = rule.formula.base.only_line().and_then(|line| {
                Some((self.cap_on(line, paid.pay)? - paid.read(line, false)).max(0.0))
            });
            self.value(rule, &0.0) + shared.unwrap_or(0.0)
        };
        self.of_kind(RuleKind::TaxFreeCap).map(room).sum()
    }

    /// What reaches each pot from payments that are within the caps, and from the person's savings.
    pub fn paid_in(&self, paid: &Payments) -> PaidIn {
        let Payments { pay, employer, own, extra } = *paid;
        let (mut paid_in, mut tax) = (PaidIn::default(), 0.0);
        for rule in self.rules.iter().filter(|rule| rule.applies(&self.standing)) {
            let is_fixed_in_money = rule.indexation.rises_with == RisesWith::Nothing;
            match (rule.kind, rule.max) {
                (RuleKind::ContributionTax, _) => tax += self.value(rule, paid),
                (RuleKind::Refund, _) => tax -= self.value(rule, paid),
                (RuleKind::TopSliceTax, _) => {
                    tax += self.value(rule, &(pay + employer)) - self.value(rule, &(pay - own));
                }
                (RuleKind::EmployerTax, _) => {
                    let key = (pay + employer) / self.index(rule);
                    tax += employer * rule.look_up(&self.standing, key).unwrap_or(0.0);
                }
                // Only its cap is fixed in money, and each scenario has its own prices.
                (RuleKind::Subsidy, Some(cap)) if is_fixed_in_money => {
                    let is_due = rule.formula.value(paid, 1.0) > 0.0;
                    let times = if is_due { rule.multiplier(&self.standing) } else { 0.0 };
                    let uncapped = rule.formula.banded(rule.formula.base.total(paid), 1.0);
                    paid_in.subsidy += times * uncapped;
                    paid_in.subsidy_cap += times * cap;
                }
                (RuleKind::Subsidy, _) => paid_in.with_wages += self.value(rule, paid),
                _ => {}
            }
        }
        let total = employer + own;
        let tax = self.career.contribution_tax.map_or(tax, |rate| rate * total);
        paid_in.with_wages += total - tax.max(0.0).min(total) + extra;
        let wanted = self.career.tax_free_contribution;
        paid_in.tax_free = if wanted > 0.0 { wanted.min(self.tax_free_cap(paid)) } else { 0.0 };
        paid_in.taxable = self.career.taxable_contribution + (wanted - paid_in.tax_free);
        paid_in
    }

    /// The input that takes this year's payments to the pension account over a cap, and the cap.
    pub fn over_cap(&self) -> Option<(&'static str, f64)> {
        let all = self.payments();
        let regular = Payments { extra: 0.0, ..all };
        let by_rate = Payments { own: all.own - self.career.contribution_amount, ..regular };
        CAPPED.into_iter().find_map(|line| {
            let cap = self.cap_on(line, all.pay)?;
            let is_own = line == Line::OWN_CONTRIBUTIONS;
            let rate = if is_own { "ownContributionRate" } else { "contributionRate" };
            let causes = [(by_rate, rate), (regular, "contributionAmount"), (all, "extraPayments")];
            let cause = causes.iter().find(|(paid, _)| paid.read(line, false) > cap + ROUNDING)?;
            Some((cause.1, cap))
        })
    }

    /// The cap on tax-free savings, if there are such savings and this year's would pass it.
    pub fn over_tax_free_cap(&self) -> Option<f64> {
        let wanted = self.career.tax_free_contribution;
        self.of_kind(RuleKind::TaxFreeCap).next().filter(|_| wanted > 0.0)?;
        let cap = self.tax_free_cap(&self.within_caps(self.payments()));
        (wanted > cap + ROUNDING).then_some(cap)
    }
}
