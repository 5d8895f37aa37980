//! What a year starts from, before anything that is needed has been drawn.

use super::{Flows, Pots, Settlement};
use crate::country::Income;
use crate::numeric::lanes::{Lanes, Real};

/// One pension account, once any lump sum has left.
pub struct OpenPension {
    pub balance: Lanes,
    /// What it pays whatever is needed, and the part of that beyond the legal minimum.
    pub set_aside: Lanes,
    pub converted: Lanes,
    /// What else it could pay.
    pub available: Lanes,
    pub annuity_payment: Lanes,
}

impl OpenPension {
    #[inline(always)]
    pub fn new(account: usize, flows: &Flows, opening: &Pots, settlement: &Settlement) -> Self {
        let (situation, zero) = (flows.situation, Lanes::ZERO);
        let lump_sum = settlement.lump_sum(account, opening, situation);
        let (terms, balance) = (&situation.accounts[account], opening.pensions[account] - lump_sum);
        if !terms.is_open {
            let [set_aside, converted, available, annuity_payment] = [zero; 4];
            return Self { balance, set_aside, converted, available, annuity_payment };
        }
        let minimum =
            (opening.pensions[account] * Lanes::of(terms.minimum) - lump_sum).fast_max(zero);
        let set_aside = minimum.fast_max(settlement.planned_draw(account, flows).fast_min(balance));
        Self {
            balance,
            set_aside,
            converted: set_aside - minimum,
            available: balance - set_aside,
            annuity_payment: settlement.annuity_payment(account, situation),
        }
    }
}

/// A person's `certain` incomes, with the interest on their part of the savings.
#[inline(always)]
pub fn before_withdrawals(certain: &Income<Lanes>, interest: Lanes) -> Income<Lanes> {
    Income {
        pay: certain.pay,
        own_contributions: certain.own_contributions,
        pension: certain.pension,
        other_pension: certain.other_pension,
        other_taxable: certain.other_taxable,
        other_untaxed: certain.other_untaxed,
        interest,
        ..Income::default()
    }
}
