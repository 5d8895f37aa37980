//! Which pot pays first, and what else is settled on the day of retirement.

use super::{Flows, Pots, Situation};
use crate::calculator::WithdrawalOrder;
use crate::calculator::household::Household;
use crate::country::Indices;
use crate::numeric::lanes::{Amount, Lanes, Real, share_of};

/// The multiples of a person's own level income to which `best` tries filling their taxed income,
/// the likeliest first.
const MULTIPLES: [f64; 7] = [1.0, 0.8, 1.2, 0.6, 1.5, 2.0, 3.0];

/// An order of withdrawals. It is made of numbers, so that each path of a row can have its own.
/// With all of them 0, the taxable pot pays first, then the tax-free one, and the pensions last.
#[derive(Clone, Copy, Default)]
pub struct Order {
    /// 1 or 0.
    pub pension_first: Lanes,
    pub proportional: Lanes,
    /// 1 if taxable savings are sold to fill the tax-free pot's room, and else 0.
    pub shelters: Lanes,
    /// Each pension fills its owner's taxed income to this multiple of their own level income.
    pub multiple: Lanes,
}

impl Order {
    /// For `best`, it is the first that is tried.
    pub fn fixed(order: Option<WithdrawalOrder>) -> Self {
        match order {
            Some(WithdrawalOrder::Best | WithdrawalOrder::PensionLast) => Self::default(),
            Some(WithdrawalOrder::PensionFirst) => {
                Self { pension_first: Lanes::ONE, ..Self::default() }
            }
            Some(WithdrawalOrder::Proportional) | None => {
                Self { proportional: Lanes::ONE, ..Self::default() }
            }
        }
    }

    /// The other orders that `best` tries. Of two that pay the same, the earlier is kept.
    pub fn rivals() -> impl Iterator<Item = Self> {
        let simple = [WithdrawalOrder::Proportional, WithdrawalOrder::PensionFirst];
        let filling = |multiple, shelters| Self {
            multiple: Lanes::of(multiple),
            shelters,
            ..Self::default()
        };
        let both_ways = move |multiple| [Lanes::ZERO, Lanes::ONE].map(|it| filling(multiple, it));
        let simple = simple.into_iter().map(|order| Self::fixed(Some(order)));
        simple.chain([filling(0.0, Lanes::ONE)]).chain(MULTIPLES.into_iter().flat_map(both_ways))
    }

    /// Builds an order from the same part of several.
    pub fn from_parts(part: impl Fn(fn(&Self) -> Lanes) -> Lanes) -> Self {
        Self {
            pension_first: part(|it| it.pension_first),
            proportional: part(|it| it.proportional),
            shelters: part(|it| it.shelters),
            multiple: part(|it| it.multiple),
        }
    }

    /// This order on the paths where `test` is above 0, and `other` on the rest.
    pub fn where_positive(&self, test: Lanes, other: &Self) -> Self {
        Self::from_parts(|part| test.if_above(Lanes::ZERO, part(self), part(other)))
    }
}

#[derive(Clone, Copy, Default)]
pub struct Settlement {
    pub order: Order,
    /// Each person's own level income before tax, of which the order's ceiling is a multiple.
    pub own_levels: [Lanes; 2],
    /// The taxable share of each pension's withdrawals, and of its lump sum.
    pub taxable_shares: [Lanes; 2],
    pub taxable_lump_shares: [Lanes; 2],
    /// What the pots cost in today's money, if they are themselves an income for life.
    pub premium: Lanes,
    /// An annuity beside the pots: its price in today's money, and what each pension's part pays a couple.
    pub annuity_price: Lanes,
    pub annuity_payments: [Lanes; 2],
    /// What it took of each pension.
    pub annuitised: [Lanes; 2],
}

impl Settlement {
    /// For pots of which a share `lump_sum` of each pension will be taken as cash. That uses up the
    /// tax-free part first.
    pub fn new(household: &Household, pots: &Pots, indices: Indices<Lanes>, lump_sum: f64) -> Self {
        let mut settlement = Self { order: Order::fixed(household.order), ..Self::default() };
        let mut invested = pots.tax_free + pots.taxable;
        for person in 0..household.people.len() {
            let balance = pots.pensions[person];
            let cash = balance * Lanes::of(lump_sum);
            let free = household.rules.tax_free_part(person, balance, indices);
            let taxable = |free: Lanes, of| {
                Lanes::ONE - share_of(free.fast_max(Lanes::ZERO), of).fast_min(Lanes::ONE)
            };
            settlement.taxable_shares[person] = taxable(free - cash, balance - cash);
            settlement.taxable_lump_shares[person] = taxable(free, cash);
            invested += balance - cash;
        }
        Self { premium: invested / indices.money, ..settlement }
    }

    /// What a pension with this opening balance pays as a lump sum in a year.
    #[inline(always)]
    pub fn lump_sum(&self, account: usize, opening: &Pots, situation: &Situation) -> Lanes {
        let (balance, share) = (opening.pensions[account], situation.accounts[account].lump_sum);
        ((balance + self.annuitised[account]) * Lanes::of(share)).fast_min(balance)
    }

    /// The withdrawal that fills a person's taxed income to their ceiling. It may be negative.
    #[inline(always)]
    pub(super) fn planned_draw(&self, person: usize, flows: &Flows) -> Lanes {
        if !flows.situation.accounts[person].may_be_planned {
            return Lanes::ZERO;
        }
        let room = self.order.multiple * self.own_levels[person] - flows.taxed_income(person);
        share_of(room, self.taxable_shares[person]) - self.annuity_payments[person]
    }

    #[inline(always)]
    pub fn annuity_payment(&self, account: usize, situation: &Situation) -> Lanes {
        let share = if situation.accounts[account].is_open { situation.need } else { 0.0 };
        self.annuity_payments[account] * Lanes::of(share)
    }
}
