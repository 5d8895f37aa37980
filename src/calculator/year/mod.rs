//! One year of a household's money, exactly. The level income, the drawdown rules, the replay and
//! the explanation all live this same year, and so does any working year that touches the pots.
//!
//! | stage | what happens |
//! |---|---|
//! | [`Year::open`] | a lump sum leaves, receipts are saved, and each pension pays its legal minimum or planned draw |
//! | `withdrawals` | what else is needed comes from the pots in order, or a surplus is saved |
//! | `assess` | the means test and the tax see those withdrawals |
//! | [`Year::fund`] | the last two are repeated until costs and the income after tax are met |
//! | [`Year::closing`] | the pots lose what was drawn |
//! | [`Pots::grow`] | they earn the year's return, and pay their fees |
//!
//! In each year, what comes in and what is drawn equal what is spent, paid in costs and taxed.
//!
//! Structs are built field by field here, and never copied whole: for a copy of more than 64 bytes,
//! a browser calls out of WebAssembly.

mod ledger;
mod opening;
mod order;
mod pots;
mod situation;

pub use ledger::{Ask, EXACT, Ledger, Need};
pub use order::{Order, Settlement};
pub use pots::{CRUMBS, Charges, Growth, Pots, after_fund_tax, shares_after_fund_tax};
pub use situation::{AccountTerms, Flows, Situation, pay};

use crate::country::{Assets, Income};
use crate::numeric::lane_roots::{Root, rising_root};
use crate::numeric::lanes::{Amount, Lanes, Real, share_of};
use opening::{OpenPension, before_withdrawals};

static NO_ASSETS: Assets<Lanes> = Assets {
    pensions: [Lanes::ZERO; 2],
    tax_free: Lanes::ZERO,
    taxable: Lanes::ZERO,
    annuity_price: Lanes::ZERO,
    annuity_payment: Lanes::ZERO,
};

pub struct Year<'a> {
    pub flows: &'a Flows<'a>,
    settlement: &'a Settlement,
    /// After any lump sum and receipts.
    pots: Pots,
    /// What each pension pays whatever is needed, and what it could pay beyond that.
    set_aside: [Lanes; 2],
    available: [Lanes; 2],
    /// The pensions' part of all that is drawn, the member's part of theirs, and the tax-free pot's
    /// part of the rest, as long as each has enough.
    pension_part: Lanes,
    member_part: Lanes,
    tax_free_part: Lanes,
    /// The most that may go into the tax-free pot.
    room: Lanes,
    gain_share: Lanes,
    costs: Lanes,
    /// All that comes in whatever is drawn, before any means-tested benefit.
    certain: Lanes,
    /// From an annuity beside the pots.
    annuity_payment: Lanes,
    /// As of the last assessment.
    assets: Assets<Lanes>,
    incomes: [Income<Lanes>; 2],
    benefit: Lanes,
    tax: Lanes,
}

/// What leaves each pot. It is negative when money goes in.
#[derive(Clone, Copy)]
pub struct Withdrawals {
    pub pensions: [Lanes; 2],
    pub tax_free: Lanes,
    /// What is sold of the taxable pot, and what is saved in it.
    pub sold: Lanes,
    pub saved: Lanes,
    /// What is needed beyond all that the open pots hold.
    pub lacking: Lanes,
}

/// What one search for a withdrawal has learnt, which shortens the next.
#[derive(Clone, Copy)]
pub struct Guess {
    /// Benefits less tax.
    pub from_state: Lanes,
    /// What is left after tax of 1 more that is drawn.
    pub slope: Lanes,
}

impl Default for Guess {
    fn default() -> Self {
        Self { from_state: Lanes::ZERO, slope: Lanes::of(0.8) }
    }
}

impl Guess {
    /// With tax at the usual rate on what the pensions pay, and benefits less tax otherwise known.
    pub fn after_tax_on(from_pensions: Lanes, otherwise: Lanes) -> Self {
        let usual = Self::default().slope;
        Self {
            from_state: otherwise + from_pensions - from_pensions / usual,
            slope: from_pensions.if_above(Lanes::ZERO, usual, Lanes::of(0.95)),
        }
    }
}

impl<'a> Year<'a> {
    #[inline(always)]
    pub fn open(flows: &'a Flows<'a>, opening: &Pots, settlement: &'a Settlement) -> Self {
        let (situation, zero) = (flows.situation, Lanes::ZERO);
        let first = OpenPension::new(0, flows, opening, settlement);
        let second = OpenPension::new(1, flows, opening, settlement);
        let set_aside = [first.set_aside, second.set_aside];
        let available = [first.available, second.available];
        let pots = Pots {
            pensions: [first.balance, second.balance],
            tax_free: opening.tax_free,
            taxable: opening.taxable + flows.receipts,
            cost_basis: opening.cost_basis + flows.receipts,
            interest: opening.interest,
            dividends: opening.dividends,
        };
        let annuity_payment = first.annuity_payment + second.annuity_payment;
        let annuity_price = settlement.annuity_price * flows.indices.money;
        let premium = settlement.premium * flows.indices.money;
        // Pots that have bought an income for life count as its price.
        let held = Lanes::of(f64::from(!situation.is_annuity));
        let held_by = |person: usize| {
            let part = |i: usize| if situation.accounts[i].holder == person { held } else { zero };
            first.balance * part(0) + second.balance * part(1)
        };
        let assets = Assets {
            pensions: [held_by(0), held_by(1)],
            tax_free: opening.tax_free * held,
            taxable: opening.taxable * held,
            annuity_price: annuity_price + premium * (Lanes::ONE - held),
            annuity_payment,
        };
        let interest = |person| opening.interest * Lanes::of(situation.savings_shares[person]);
        let converted = first.converted + second.converted;
        let pensions = set_aside[0] + set_aside[1] + available[0] + available[1];
        let member_part =
            match situation.accounts.map(|it| situation.is_working && it.penalty > 0.0) {
                [true, false] => zero,
                [false, true] => Lanes::ONE,
                _ => share_of(available[0], available[0] + available[1]),
            };
        let (order, savings) = (&settlement.order, pots.tax_free + pots.taxable);
        Self {
            flows,
            settlement,
            set_aside,
            available,
            pension_part: order.pension_first
                + order.proportional * share_of(pensions, pensions + savings),
            member_part,
            tax_free_part: order.proportional * share_of(pots.tax_free, savings),
            room: if situation.converts { converted } else { flows.tax_free_cap },
            gain_share: share_of(pots.taxable - pots.cost_basis, pots.taxable).fast_max(zero),
            costs: flows.costs,
            pots,
            certain: flows.total + annuity_payment,
            annuity_payment,
            assets,
            incomes: [
                before_withdrawals(&flows.incomes[0], interest(0)),
                before_withdrawals(&flows.incomes[1], interest(1)),
            ],
            benefit: zero,
            tax: zero,
        }
    }

    /// Where `extra` comes from, on top of what the pensions have set aside. If negative, it is saved.
    #[inline(always)]
    pub fn withdrawals(&self, extra: Lanes) -> Withdrawals {
        let zero = Lanes::ZERO;
        let (needed, surplus) = (extra.fast_max(zero), (-extra).fast_max(zero));
        let to_tax_free = surplus.fast_min(self.room);
        let sheltered =
            self.settlement.order.shelters * self.pots.taxable.fast_min(self.room - to_tax_free);
        let (tax_free, taxable) = (self.pots.tax_free + sheltered, self.pots.taxable - sheltered);
        let set_aside = self.set_aside[0] + self.set_aside[1];
        let in_order = self.pension_part * (set_aside + needed) - set_aside;
        let beyond_savings = (needed - tax_free - taxable).fast_max(zero);
        let from_pensions =
            in_order.fast_max(beyond_savings).fast_min(self.available[0] + self.available[1]);
        let rest = needed - from_pensions;
        let from_tax_free = (self.tax_free_part * rest).fast_max(rest - taxable).fast_min(tax_free);
        let from_taxable = (rest - from_tax_free).fast_min(taxable);
        let from_member = (from_pensions * self.member_part)
            .fast_max(from_pensions - self.available[1])
            .fast_min(self.available[0]);
        Withdrawals {
            pensions: [
                self.set_aside[0] + from_member,
                self.set_aside[1] + from_pensions - from_member,
            ],
            tax_free: from_tax_free - sheltered - to_tax_free,
            sold: from_taxable + sheltered,
            saved: surplus - to_tax_free,
            lacking: rest - from_tax_free - from_taxable,
        }
    }

    /// Puts the withdrawals on each person's return, and applies the means test.
    #[inline(always)]
    fn test_means(&mut self, drawn: &Withdrawals) {
        let (situation, zero) = (self.flows.situation, Lanes::ZERO);
        let gains = self.pots.dividends + self.realised(drawn);
        for (income, share) in self.incomes.iter_mut().zip(situation.savings_shares) {
            (income.withdrawal, income.taxable_withdrawal) = (zero, zero);
            (income.gains, income.means_tested) = (gains * Lanes::of(share), zero);
        }
        for (i, account) in situation.accounts.iter().enumerate().take(situation.people) {
            let paid = drawn.pensions[i] + self.settlement.annuity_payment(i, situation);
            let income = &mut self.incomes[account.holder];
            income.withdrawal += paid;
            income.taxable_withdrawal += paid * self.settlement.taxable_shares[i];
        }
        if self.flows.has_benefit {
            if situation.is_annuity {
                self.assets.annuity_payment = self.annuity_payment + drawn.total().fast_max(zero);
            }
            let benefits =
                situation.rules.means_tested(&self.incomes, &self.assets, self.flows.indices);
            [self.incomes[0].means_tested, self.incomes[1].means_tested] = benefits;
            self.benefit = benefits[0] + benefits[1];
        }
    }

    /// The tax on `incomes`, with the penalty on what is taken early of each pension.
    #[inline(always)]
    fn tax_on(&self, incomes: &[Income<Lanes>; 2], taken: [Lanes; 2]) -> Lanes {
        let situation = self.flows.situation;
        // Until retirement the taxable pot pays any tax on wealth itself.
        let assets = if situation.is_working { &NO_ASSETS } else { &self.assets };
        let [first, second] = situation.accounts.each_ref().map(|it| Lanes::of(it.penalty));
        situation.rules.tax(incomes, assets, self.flows.indices)
            + taken[0] * first
            + taken[1] * second
    }

    /// What is left to live on, after costs and tax, if `extra` is drawn.
    #[inline(never)]
    pub fn assess(&mut self, extra: Lanes) -> Lanes {
        let drawn = self.withdrawals(extra);
        self.test_means(&drawn);
        self.tax = self.tax_on(&self.incomes, drawn.pensions);
        self.in_hand() + extra + self.benefit - self.tax
    }

    /// What there is before anything more is drawn, and before benefits and tax.
    #[inline(always)]
    pub fn in_hand(&self) -> Lanes {
        self.certain + self.set_aside[0] + self.set_aside[1] - self.costs
    }

    /// Searches for the extra withdrawal that leaves `net` to live on, which may be more than the
    /// pots hold. It takes one last step from within a share `tolerance` of the year's money.
    #[inline(always)]
    pub fn fund(&mut self, net: Lanes, guess: &mut Guess, tolerance: f64) -> Root {
        let gap = net - self.in_hand();
        let size = net.abs() + self.certain + self.costs + self.set_aside[0] + self.set_aside[1];
        let tolerance = size * Lanes::of(tolerance);
        let slope = guess.slope.fast_max(Lanes::of(0.2)).fast_min(Lanes::ONE);
        let excess = &mut |extra| self.assess(extra) - net;
        let root = rising_root(excess, gap - guess.from_state, slope, tolerance);
        *guess = Guess { from_state: gap - root.refined(), slope: root.slope };
        root
    }

    /// The gain in what is sold of the taxable pot.
    #[inline(always)]
    pub fn realised(&self, drawn: &Withdrawals) -> Lanes {
        drawn.sold * self.gain_share
    }

    /// The part of some withdrawals that a tax return shows.
    #[inline(always)]
    pub fn declared(&self, drawn: &Withdrawals) -> Lanes {
        drawn.pensions[0] + drawn.pensions[1] + self.realised(drawn)
    }

    /// The tax of the last assessment.
    pub fn tax(&self) -> Lanes {
        self.tax
    }

    /// The pots once the withdrawals are made, before the year's return.
    #[inline(always)]
    pub fn closing(&self, drawn: &Withdrawals) -> Pots {
        let (pots, zero) = (&self.pots, Lanes::ZERO);
        let unsold = (pots.taxable - drawn.sold).fast_max(zero);
        Pots {
            pensions: [0, 1].map(|i| (pots.pensions[i] - drawn.pensions[i]).fast_max(zero)),
            tax_free: (pots.tax_free - drawn.tax_free).fast_max(zero),
            taxable: unsold + drawn.saved,
            cost_basis: pots.cost_basis * share_of(unsold, pots.taxable) + drawn.saved,
            interest: zero,
            dividends: zero,
        }
    }
}

impl Withdrawals {
    #[inline(always)]
    pub fn total(&self) -> Lanes {
        self.pensions[0] + self.pensions[1] + self.tax_free + self.sold - self.saved
    }
}
