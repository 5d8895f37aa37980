//! The pots, and what a year's returns and fees do to them.

use super::household::{Household, Returns};
use pensionscope::internals::country::{Assets, FundTax};

/// Or the assumed return on shares, if that is less.
const DIVIDEND_YIELD: f64 = 0.02;

#[derive(Clone, Copy, Debug, Default)]
pub struct Pots {
    /// By first owner.
    pub pensions: [f64; 2],
    /// The share of each withdrawal from them that is free of tax.
    pub untaxed_shares: [f64; 2],
    pub tax_free: f64,
    pub taxable: f64,
    /// What the taxable pot cost.
    pub cost: f64,
    /// Last year's, on which this year's tax falls.
    pub interest: f64,
    pub dividends: f64,
}

impl Pots {
    pub fn total(&self) -> f64 {
        self.pensions[0] + self.pensions[1] + self.tax_free + self.taxable
    }

    pub(super) fn save(&mut self, amount: f64) {
        self.taxable += amount;
        self.cost += amount;
    }

    pub(super) fn gain_share(&self) -> f64 {
        if self.taxable > self.cost { 1.0 - self.cost / self.taxable } else { 0.0 }
    }

    pub(super) fn assets(&self, holders: [usize; 2]) -> Assets<f64> {
        let mut pensions = [0.0; 2];
        (0..2).for_each(|i| pensions[holders[i]] += self.pensions[i]);
        Assets { pensions, tax_free: self.tax_free, taxable: self.taxable, ..Assets::default() }
    }
}

/// How the pots are invested for a year.
#[derive(Clone, Copy)]
pub(super) struct Holding {
    pub equities: f64,
    pub returns: Returns,
}

impl Holding {
    /// What 1 becomes in today's prices, before fees.
    fn growth(self, tax: FundTax) -> f64 {
        let Returns { equities, bonds, inflation } = self.returns;
        let mix = |on_shares: f64| self.equities * on_shares + (1.0 - self.equities) * bonds;
        let taxed = mix(tax.deemed_share_return.unwrap_or(equities));
        (1.0 + mix(equities) - tax.rate * taxed) / (1.0 + inflation)
    }
}

impl Household<'_> {
    pub(super) fn opening_pots(&self) -> Pots {
        let mut pots = Pots::default();
        for (i, person) in self.people.iter().enumerate() {
            let savings = person.savings.unwrap_or_default();
            let taxable = savings.taxable.unwrap_or_default();
            pots.pensions[i] = person.balance;
            pots.taxable += taxable.balance;
            pots.cost += taxable.balance * (1.0 - taxable.gain_share);
            let tax_free = savings.tax_free.map_or(0.0, |it| it.balance);
            if self.law.has_tax_free_pot() {
                pots.tax_free += tax_free
            } else {
                pots.save(tax_free)
            }
        }
        pots
    }

    /// The share of each pension account that the law leaves free of tax.
    pub(super) fn untaxed_shares(&self, pots: &Pots, year: usize) -> [f64; 2] {
        [0, 1].map(|i| {
            let balance = pots.pensions[i];
            self.law.tax_free_part(i, balance, self.indices(year)) / balance.max(1e-9)
        })
    }

    /// The rate and the fixed sum.
    fn fees(&self, person: usize, year: usize) -> (f64, f64) {
        match self.input.payout.fee_rate.filter(|_| year >= self.retires) {
            _ if !self.is_charged => (0.0, 0.0),
            Some(rate) => (rate, 0.0),
            None => (self.people[person].fee_rate, self.people[person].fee_fixed),
        }
    }

    fn growth(&self, person: usize, year: usize, holding: Holding, tax: FundTax) -> f64 {
        let tax = if self.is_charged { tax } else { FundTax::default() };
        holding.growth(tax) * (1.0 - self.fees(person, year).0)
    }

    /// What 1 in a person's pension account becomes, after its percentage fee.
    pub(super) fn pension_growth(&self, person: usize, year: usize, holding: Holding) -> f64 {
        self.growth(person, year, holding, self.law.fund_tax(person, year >= self.retires))
    }

    /// A year's returns and fees. `paid_in` reaches the pension accounts before the fixed fee leaves.
    pub(super) fn grow(&self, pots: &mut Pots, year: usize, holding: Holding, paid_in: [f64; 2]) {
        let holders = [0, 1].map(|i| if self.lives(i, year) { i } else { 1 - i });
        for i in 0..self.people.len() {
            let fixed = if holders[i] == i { self.fees(i, year).1 } else { 0.0 };
            let grown = pots.pensions[i] * self.pension_growth(holders[i], year, holding);
            pots.pensions[i] = (grown + paid_in[i] - fixed).max(0.0);
        }
        // Pooled savings pay each person's charges on what that person has put in.
        let [own, other] = holders.map(|i| {
            self.growth(i, year, holding, self.law.savings_fund_tax(i, year >= self.retires))
        });
        let [tax_free, taxable] =
            self.member_shares[year.min(self.retires)].map(|share| other + share * (own - other));
        let (held, prices) = (pots.taxable, 1.0 + holding.returns.inflation);
        pots.interest = held * (1.0 - holding.equities) * holding.returns.bonds.max(0.0) / prices;
        let dividend_yield = self.input.assumptions().equity_return.clamp(0.0, DIVIDEND_YIELD);
        pots.dividends = held * holding.equities * dividend_yield / prices;
        pots.cost = pots.cost / prices + pots.interest + pots.dividends;
        pots.tax_free *= tax_free;
        pots.taxable *= taxable;
    }
}
