//! What the rules need to know of a household.

use crate::numeric::lanes::Amount;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The name of each person in an input's paths.
pub(super) const PEOPLE: [&str; 2] = ["member", "partner"];

/// A person whose inputs have been checked, apart from `state_pension`. Amounts are at today's wages.
#[derive(Clone, Debug, Default)]
pub struct Career {
    pub age: u32,
    pub retirement_age: u32,
    /// Full-time, today; may be 0.
    pub salary: f64,
    /// The share of full time that is worked at each age from 0 to `retirement_age` − 1.
    pub work_shares: Vec<f64>,
    /// Full-time pay over `salary`, at each age from 0 to `retirement_age`.
    pub pay_levels: Vec<f64>,
    /// Pay from other work, at each age from 0 for as long as there is any.
    pub other_pay: Vec<f64>,
    pub contribution_rate: f64,
    pub own_contribution_rate: f64,
    /// The part of full-time pay that bears no contribution.
    pub contribution_offset: f64,
    /// Their own. Like the next two, it is paid in each working year whatever the work share.
    pub contribution_amount: f64,
    pub tax_free_contribution: f64,
    pub taxable_contribution: f64,
    /// Untaxed extra payments, for each working year from today.
    pub extra_payments: Vec<f64>,
    /// In place of the country's tax on contributions.
    pub contribution_tax: Option<f64>,
    pub tax_free_cash_taken: bool,
    /// None: switched off.
    pub state_pension: Option<Claim>,
}

impl Career {
    pub(super) fn full_time_pay_at(&self, age: u32) -> f64 {
        let level = self.pay_levels.get(age as usize).or(self.pay_levels.last());
        self.salary * level.copied().unwrap_or(1.0)
    }

    pub(super) fn work_share_at(&self, age: u32) -> f64 {
        let share = self.work_shares.get(age as usize).copied().unwrap_or(1.0);
        if age < self.retirement_age { share } else { 0.0 }
    }

    /// From all work, in the year that starts at this age.
    pub(super) fn pay_at(&self, age: u32) -> f64 {
        let other = self.other_pay.get(age as usize).copied().unwrap_or(0.0);
        self.work_share_at(age) * self.full_time_pay_at(age) + other
    }

    pub(super) fn pensionable(&self, full_time_pay: f64) -> f64 {
        (full_time_pay - self.contribution_offset).max(0.0)
    }

    pub(super) fn own_contribution(&self, pensionable_pay: f64) -> f64 {
        self.own_contribution_rate * pensionable_pay + self.contribution_amount
    }
}

/// What a person says of their state pension.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Claim {
    /// The age at which it is claimed. By default it is the later of the full age and their own
    /// retirement, as far as waiting pays.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from_age: Option<u32>,
    /// The government's forecast, which assumes work until the full age, in place of the formula.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub amount: Option<f64>,
    /// Years of work until today; by default those since 22.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub years_so_far: Option<u32>,
    /// What is being paid now, in place of `amount` and `fromAge`. In Canada, CPP alone.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub receiving: Option<f64>,
    /// Where a flat pension is claimed apart from the earned one, as OAS is. By default it starts
    /// with the earned one, or as near to it as it can.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub flat_from_age: Option<u32>,
    /// Years of residence by the pension age, where the law counts them. By default enough.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub residence_years: Option<u32>,
    /// The share of the pension that they expect to be paid; by default 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub payable_share: Option<f64>,
}

/// A further flat tax, such as a US state's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(default, deny_unknown_fields)]
pub struct LocalTax {
    /// On pay, less own contributions.
    pub pay: f64,
    /// On other taxable income, but not on the state pension.
    pub retirement: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Setting<'a> {
    pub region: Option<&'a str>,
    pub homeowner: bool,
    /// Yearly. By default someone who is not a homeowner pays enough for the most help.
    pub rent: Option<f64>,
    pub local_tax: LocalTax,
    /// Nominal.
    pub wage_growth: f64,
    pub inflation: f64,
    /// Until the household's retirement.
    pub years: usize,
}

/// What 1 of today's money has become, in today's prices. What follows prices stays 1.
#[derive(Clone, Copy, Debug)]
pub struct Indices<T> {
    /// The real wage, frozen at the household's retirement.
    pub wages: T,
    /// 1 over the price level.
    pub money: T,
}

impl Indices<f64> {
    pub const TODAY: Self = Self { wages: 1.0, money: 1.0 };
}

/// Something that a member should know beside the answer.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct Warning {
    /// The path of the input, such as `member.retirementAge`.
    pub field: String,
    pub code: &'static str,
    /// The cap, or the first age allowed.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(optional)]
    pub limit: Option<f64>,
}

/// Who is left of a couple, and the first year without the other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Survivor {
    pub person: usize,
    pub since: usize,
}

/// One person's income in a year. No amount is negative, and a dead or absent person's are all zero.
#[derive(Clone, Copy, Debug, Default)]
pub struct Income<T> {
    /// Gross, from all work.
    pub pay: T,
    /// To the pension account, before any cap.
    pub own_contributions: T,
    pub pension: Pension<T>,
    /// Their means-tested benefit; zero while that is being worked out.
    pub means_tested: T,
    /// From the pension account, annuity payments included.
    pub withdrawal: T,
    /// `withdrawal`, less any of the account's tax-free part.
    pub taxable_withdrawal: T,
    /// A taxable workplace pension.
    pub other_pension: T,
    pub other_taxable: T,
    pub other_untaxed: T,
    pub interest: T,
    /// Dividends and realised gains.
    pub gains: T,
}

/// One person's state pensions with no means test, before tax and before any clawback, in the order
/// of the rule file.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pension<T>(pub [T; 2]);

impl<T: Amount> Pension<T> {
    #[inline(always)]
    pub fn total(&self) -> T {
        self.0[0] + self.0[1]
    }
}

/// The household's opening balances.
#[derive(Clone, Copy, Debug, Default)]
pub struct Assets<T> {
    /// By holder.
    pub pensions: [T; 2],
    pub tax_free: T,
    pub taxable: T,
    /// What a lifetime annuity cost, in today's prices; or 0.
    pub annuity_price: T,
    pub annuity_payment: T,
}
