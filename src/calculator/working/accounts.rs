//! The accounts that are invested until retirement, and what is paid into each.

use super::WorkingYear;
use crate::calculator::household::{Household, Saver};
use crate::country::{FundTax, PaidIn};
use crate::pension::member::Fees;

#[derive(Clone, Copy, PartialEq)]
pub enum Pot {
    /// One person's.
    Pension(usize),
    TaxFree,
    Taxable,
}

pub struct Account {
    pub pot: Pot,
    pub opening: f64,
    /// For each year, what reaches it at the end, after tax and at today's wages.
    pub payments: Vec<f64>,
    /// For each year, if any has one.
    pub subsidies: Vec<Subsidy>,
    pub fund_tax: FundTax,
    /// The first year in which it can hold anything.
    pub first_year: usize,
    /// At the start of each year and at the end, the part of it that pays the member's fees.
    member_shares: Vec<f64>,
}

/// A government's contribution, which follows wages up to a cap that is fixed in money.
#[derive(Clone, Copy)]
pub struct Subsidy {
    pub amount: f64,
    pub cap: f64,
}

impl Account {
    /// The balance and the payments to come, before any return.
    pub fn saved(&self) -> f64 {
        self.opening + self.payments.iter().sum::<f64>()
    }

    pub fn member_share(&self, year: usize) -> f64 {
        self.member_shares[year]
    }

    /// Its fees in a year, given each person's. A fixed fee falls on a person's own pension alone.
    pub fn fees(&self, by_person: &[Fees], year: usize) -> Fees {
        let (share, [first, last]) =
            (self.member_shares[year], [0, by_person.len() - 1].map(|i| by_person[i]));
        let rate =
            if share == 1.0 { first.rate } else { last.rate + share * (first.rate - last.rate) };
        match self.pot {
            Pot::Pension(owner) if share == f64::from(owner == 0) => {
                Fees { rate, ..by_person[owner] }
            }
            _ => Fees { rate, fixed: 0.0 },
        }
    }
}

pub fn all(household: &Household, years: &[WorkingYear]) -> Vec<Account> {
    let survivor = |year: usize| years.get(year.min(years.len().max(1) - 1))?.situation.survivor;
    let paid_in = |person: usize| -> Vec<PaidIn> {
        let is_alive = |year| survivor(year).is_none_or(|it| it == person);
        let paid = |year| {
            if is_alive(year) { household.rules.paid_in(person, year) } else { PaidIn::default() }
        };
        (0..years.len()).map(paid).collect()
    };
    let paid: Vec<Vec<PaidIn>> = (0..household.people.len()).map(paid_in).collect();
    let pension = |(person, paid): (usize, &Vec<PaidIn>)| {
        let subsidy = |it: &PaidIn| Subsidy { amount: it.subsidy, cap: it.subsidy_cap };
        let is_subsidised = paid.iter().any(|it| it.subsidy > 0.0);
        Account {
            pot: Pot::Pension(person),
            opening: household.people[person].pension,
            payments: paid.iter().map(|it| it.with_wages).collect(),
            subsidies: paid.iter().filter(|_| is_subsidised).map(subsidy).collect(),
            fund_tax: household.rules.fund_tax(person, false),
            first_year: 0,
            member_shares: (0..=years.len())
                .map(|it| f64::from(survivor(it).unwrap_or(person) == 0))
                .collect(),
        }
    };
    let mut accounts: Vec<Account> = paid.iter().enumerate().map(pension).collect();
    // Where there is no tax-free pot, such savings are taxable.
    let sheltered = f64::from(household.rules.has_tax_free_pot());
    let tax_free =
        pooled(household, &paid, Pot::TaxFree, &|it| sheltered * it.tax_free, |it| it.tax_free);
    let opening = |it: &Saver| it.taxable + (1.0 - sheltered) * it.tax_free;
    let mut taxable = pooled(household, &paid, Pot::Taxable, &opening, |it| it.taxable);
    let first_deposit = years.iter().position(|year| year.may_save);
    if taxable.saved() == 0.0 {
        taxable.first_year = first_deposit.unwrap_or(0);
    }
    let has_taxable = taxable.saved() > 0.0 || first_deposit.is_some();
    accounts.extend((tax_free.saved() > 0.0).then_some(tax_free));
    accounts.extend(has_taxable.then_some(taxable));
    accounts
}

/// One account for a kind of savings. It pays each person's fees on what they have put in so far.
fn pooled(
    household: &Household,
    paid: &[Vec<PaidIn>],
    pot: Pot,
    opening: &dyn Fn(&Saver) -> f64,
    payment: fn(&PaidIn) -> f64,
) -> Account {
    let mut put_in: Vec<f64> = household.people.iter().map(opening).collect();
    let opening = put_in.iter().sum();
    let share = |put_in: &[f64]| {
        let all: f64 = put_in.iter().sum();
        if all > 0.0 { put_in[0] / all } else { 1.0 / put_in.len() as f64 }
    };
    let (mut payments, mut member_shares) = (Vec::new(), vec![share(&put_in)]);
    for year in 0..household.years {
        put_in.iter_mut().zip(paid).for_each(|(sum, paid)| *sum += payment(&paid[year]));
        payments.push(paid.iter().map(|paid| payment(&paid[year])).sum());
        member_shares.push(share(&put_in));
    }
    let [first, last] =
        [0, paid.len() - 1].map(|person| household.rules.savings_fund_tax(person, false));
    let rate = last.rate + share(&put_in) * (first.rate - last.rate);
    Account {
        pot,
        opening,
        payments,
        subsidies: Vec::new(),
        fund_tax: FundTax { rate, ..first },
        first_year: 0,
        member_shares,
    }
}
