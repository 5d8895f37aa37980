//! The amounts that most households go without. A rule that needs only absent ones is skipped, which
//! changes no figure.

use super::formula::Formula;
use super::household::{Assets, Income};
use super::sum::{Line, Sum};
use crate::numeric::lanes::Amount;
use std::ops::BitOr;

/// A set of kinds of amount.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Sources(u16);

impl Sources {
    pub const NONE: Self = Self(0);
    /// Stands for all that are not worth looking for.
    pub const ALWAYS: Self = Self(1);
    /// The member's and the partner's, and then anyone's.
    const PAYS: [Self; 2] = [Self(1 << 1), Self(1 << 8)];
    pub const PAY: Self = Self(Self::PAYS[0].0 | Self::PAYS[1].0);
    const INTEREST: Self = Self(1 << 2);
    const GAINS: Self = Self(1 << 3);
    const OTHER: Self = Self(1 << 4);
    const MEANS_TESTED: Self = Self(1 << 5);
    const SAVINGS: Self = Self(1 << 6);
    const ANNUITY: Self = Self(1 << 7);
    /// Marks a need that the other person's amounts can meet too.
    const SHARED: Self = Self(1 << 9);

    pub fn of_line(line: Line) -> Self {
        match line {
            Line::PAY | Line::OWN_CONTRIBUTIONS => Self::PAY,
            Line::INTEREST => Self::INTEREST,
            Line::GAINS => Self::GAINS,
            Line::OTHER_PENSION | Line::OTHER_INCOME | Line::OTHER_UNTAXED => Self::OTHER,
            Line::MEANS_TESTED => Self::MEANS_TESTED,
            Line::TAX_FREE_SAVINGS | Line::TAXABLE_SAVINGS => Self::SAVINGS,
            Line::ANNUITY_PRICE | Line::ANNUITY_PAYMENTS => Self::ANNUITY,
            _ => Self::ALWAYS,
        }
    }

    /// The formula is worth nothing without one of these.
    pub fn needed_by(formula: &Formula, of_line: impl Fn(Line) -> Self) -> Self {
        let of_sum = |sum: &Sum| {
            let added = sum.terms().filter(|(_, weight)| *weight > 0.0);
            let shared = if sum.reads_household() { Self::SHARED } else { Self::NONE };
            added.fold(shared, |all, (line, _)| all | of_line(line))
        };
        let mut needs = formula.needed_sums().map(of_sum);
        needs.find(|need| !need.meets(Self::ALWAYS)).unwrap_or(Self::ALWAYS)
    }

    /// The same need on one person's own return.
    pub fn of_person(self, person: usize) -> Self {
        if self.meets(Self::SHARED) { self } else { Self(self.0 & !Self::PAYS[1 - person].0) }
    }

    pub fn is_pay_alone(self) -> bool {
        self.0 & !Self::PAY.0 == 0
    }

    #[inline(always)]
    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// Those of this set that a household has on any path.
    #[inline(always)]
    pub fn present_in<T: Amount>(self, [a, b]: &[Income<T>; 2], assets: &Assets<T>) -> Self {
        let other = |it: &Income<T>| it.other_pension + it.other_taxable + it.other_untaxed;
        let has = |source: Self, amount: T| {
            if self.meets(source) && amount.any_above(T::of(0.0)) { source } else { Self::NONE }
        };
        Self::ALWAYS
            | has(Self::PAYS[0], a.pay + a.own_contributions)
            | has(Self::PAYS[1], b.pay + b.own_contributions)
            | has(Self::INTEREST, a.interest + b.interest)
            | has(Self::GAINS, a.gains + b.gains)
            | has(Self::OTHER, other(a) + other(b))
            | has(Self::MEANS_TESTED, a.means_tested + b.means_tested)
            | has(Self::SAVINGS, assets.tax_free + assets.taxable)
            | has(Self::ANNUITY, assets.annuity_price + assets.annuity_payment)
    }
}

impl BitOr for Sources {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
