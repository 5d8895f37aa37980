//! The three kinds of pot, and what a year's return and fees do to them.

use crate::calculator::household::Household;
use crate::country::FundTax;
use crate::numeric::lanes::{Amount, Lanes, Real};
use crate::pension::member::Fees;

/// Less than this share of a year's income is rounding error.
pub const CRUMBS: f64 = 2e-5;

/// A household's money on a row of paths, in today's prices. A couple pools each kind of savings.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Pots {
    /// By the person who saved it.
    pub pensions: [Lanes; 2],
    pub tax_free: Lanes,
    pub taxable: Lanes,
    /// The part of `taxable` that has been taxed already. It does not rise with prices.
    pub cost_basis: Lanes,
    /// Last year's yield of `taxable`, which is taxed with this year's income.
    pub interest: Lanes,
    pub dividends: Lanes,
}

impl Pots {
    #[inline(always)]
    pub fn total(&self) -> Lanes {
        self.pensions[0] + self.pensions[1] + self.tax_free + self.taxable
    }

    /// Combines each amount with the same one of `other`.
    #[inline(always)]
    pub fn zip(&self, other: &Self, f: impl Fn(Lanes, Lanes) -> Lanes) -> Self {
        Self {
            pensions: [0, 1].map(|i| f(self.pensions[i], other.pensions[i])),
            tax_free: f(self.tax_free, other.tax_free),
            taxable: f(self.taxable, other.taxable),
            cost_basis: f(self.cost_basis, other.cost_basis),
            interest: f(self.interest, other.interest),
            dividends: f(self.dividends, other.dividends),
        }
    }

    #[inline(always)]
    pub fn map(&self, f: impl Fn(Lanes) -> Lanes) -> Self {
        self.zip(self, |amount, _| f(amount))
    }

    /// Treats a tiny balance as zero, so that rounding cannot decide which pot pays next.
    #[inline(always)]
    pub fn without_crumbs(&self, income: Lanes) -> Self {
        let crumbs = income.abs() * Lanes::of(CRUMBS);
        self.map(|amount| amount.if_above(crumbs, amount, Lanes::ZERO))
    }

    /// The pots a year later. The taxable pot's yield is put back, and so adds to its cost.
    #[inline(always)]
    pub fn grow(&self, growth: &Growth) -> Self {
        let pension = |i: usize| self.pensions[i] * growth.pensions[i] - growth.fixed_fees[i];
        let (interest, dividends) =
            (self.taxable * growth.interest, self.taxable * growth.dividends);
        Self {
            pensions: [0, 1].map(|i| pension(i).fast_max(Lanes::ZERO)),
            tax_free: self.tax_free * growth.savings,
            taxable: self.taxable * growth.savings,
            cost_basis: self.cost_basis * growth.erosion + interest + dividends,
            interest,
            dividends,
        }
    }
}

/// The fees and the tax on a fund's earnings in retirement.
#[derive(Clone, PartialEq)]
pub struct Charges {
    people: Vec<OwnCharges>,
    dividend_yield: f64,
}

#[derive(Clone, Copy, Default, PartialEq)]
struct OwnCharges {
    fees: Fees,
    pension_tax: FundTax,
    savings_tax: FundTax,
    /// Their part of the pooled savings.
    savings_share: f64,
}

impl Charges {
    /// `fees` are each person's until retirement, and `member_share` is of the pooled savings.
    pub fn new(household: &Household, fees: &[Fees], member_share: f64) -> Self {
        let mut all: Vec<OwnCharges> = (0..)
            .zip(fees)
            .map(|(person, &fees)| OwnCharges {
                fees: household.payout_fee.map_or(fees, |rate| Fees { rate, fixed: 0.0 }),
                pension_tax: household.rules.fund_tax(person, true),
                savings_tax: household.rules.savings_fund_tax(person, true),
                savings_share: 0.0,
            })
            .collect();
        let (first, last) = (all[0], all[all.len() - 1]);
        let are_alike = (first.fees.rate, first.savings_tax) == (last.fees.rate, last.savings_tax);
        let member_share = if are_alike { 1.0 } else { member_share };
        for (own, share) in all.iter_mut().zip([member_share, 1.0 - member_share]) {
            own.savings_share = share;
        }
        Self { people: all, dividend_yield: household.dividend_yield }
    }

    pub fn none(household: &Household) -> Self {
        let mut all = vec![OwnCharges::default(); household.people.len()];
        all[0].savings_share = 1.0;
        Self { people: all, dividend_yield: household.dividend_yield }
    }

    /// About what a pension loses in a year, where bonds yield `bond_yield`.
    pub fn drag(&self, bond_yield: f64) -> f64 {
        let own = |it: &OwnCharges| it.fees.rate + it.pension_tax.rate * bond_yield;
        self.people.iter().map(own).sum::<f64>() / self.people.len() as f64
    }

    /// Whether `drag` is the whole story for every pot.
    pub fn are_one_rate(&self) -> bool {
        let fees = Fees { fixed: 0.0, ..self.people[0].fees };
        !self.tax_earnings() && self.people.iter().all(|it| it.fees == fees)
    }

    pub fn tax_earnings(&self) -> bool {
        self.people.iter().any(|it| it.pension_tax.rate + it.savings_tax.rate > 0.0)
    }
}

/// What one year multiplies each pot by, after fees and tax on the fund's earnings.
#[derive(Clone, Copy, Default)]
pub struct Growth {
    pub pensions: [Lanes; 2],
    fixed_fees: [Lanes; 2],
    pub savings: Lanes,
    /// What 1 of the year's opening money is worth at its end.
    erosion: Lanes,
    interest: Lanes,
    dividends: Lanes,
}

impl Growth {
    /// For a share `equities` in shares and the rest in bonds, whose gross real `returns` are given
    /// in that order. A survivor pays their own fees on all that they hold.
    #[inline(always)]
    pub fn new(
        charges: &Charges,
        survivor: Option<usize>,
        equities: f64,
        [shares, bonds]: [Lanes; 2],
        erosion: Lanes,
    ) -> Self {
        let after = |tax: FundTax, fees: Fees| {
            let bonds = after_fund_tax(tax, bonds, erosion);
            let shares = shares_after_fund_tax(tax, shares, erosion);
            (bonds + Lanes::of(equities) * (shares - bonds)) * Lanes::of(1.0 - fees.rate)
        };
        let mut growth = Self {
            erosion,
            interest: (bonds - erosion).fast_max(Lanes::ZERO) * Lanes::of(1.0 - equities),
            dividends: erosion * Lanes::of(equities * charges.dividend_yield),
            ..Self::default()
        };
        for (person, own) in charges.people.iter().enumerate() {
            let holder = survivor.unwrap_or(person);
            let OwnCharges { fees, pension_tax, savings_tax, .. } = charges.people[holder];
            growth.pensions[person] = after(pension_tax, fees);
            growth.fixed_fees[person] = Lanes::of(if holder == person { fees.fixed } else { 0.0 });
            growth.savings += after(savings_tax, fees) * Lanes::of(own.savings_share);
        }
        growth
    }

    /// The same year for an income for life, where what the dead leave is shared among the living.
    pub fn pooled(self, credit: f64) -> Self {
        let by = Lanes::of(credit);
        Self {
            pensions: self.pensions.map(|growth| growth * by),
            savings: self.savings * by,
            erosion: self.erosion * by,
            ..self
        }
    }
}

/// Tax on a fund's earnings is linear in each asset's return, so it is taken off the returns.
/// `gross` is a real return, and `erosion` is what 1 of the year's opening money is worth at its end.
#[inline(always)]
pub fn after_fund_tax(tax: FundTax, gross: Lanes, erosion: Lanes) -> Lanes {
    gross - Lanes::of(tax.rate) * (gross - erosion)
}

#[inline(always)]
pub fn shares_after_fund_tax(tax: FundTax, gross: Lanes, erosion: Lanes) -> Lanes {
    match tax.deemed_share_return {
        Some(deemed) => (gross - Lanes::of(tax.rate * deemed) * erosion).fast_max(Lanes::ZERO),
        None => after_fund_tax(tax, gross, erosion),
    }
}
