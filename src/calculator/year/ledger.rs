//! A year that is really lived: an income is asked for, and as much is paid as the pots allow.

use super::pots::CRUMBS;
use super::{Guess, Pots, Withdrawals, Year};
use crate::country::Income;
use crate::numeric::lane_roots::rising_root;
use crate::numeric::lanes::{Amount, Lanes, Real, share_of};

/// The tolerance at which a withdrawal matches the income that is asked for, as far as `f32` goes.
pub const EXACT: f64 = 2e-6;

#[derive(Clone, Copy)]
pub enum Ask {
    Net(Lanes),
    Gross(Lanes),
    /// An amount from the pots, with other income on top.
    Withdrawal(Lanes),
}

/// What a year came to.
#[derive(Clone, Copy)]
pub struct Ledger {
    pub drawn: Withdrawals,
    /// Before the year's return.
    pub closing: Pots,
    /// To live on.
    pub net: Lanes,
    /// The tax on that income.
    pub tax: Lanes,
    /// Where an income was asked for before tax: the further tax that costs, legal minimums and
    /// planned draws have caused. The pots pay it.
    pub extra_tax: Lanes,
    /// The costs that could not be met.
    pub unpaid: Lanes,
}

/// An ask, as an income after tax.
#[derive(Clone, Copy)]
pub struct Need {
    pub net: Lanes,
    /// The tax that the ask allows for.
    tax: Lanes,
    /// Benefits less tax, if finding `net` has shown them.
    from_state: Option<Lanes>,
}

impl Need {
    pub fn at_least(self, other: Self) -> Self {
        let tax = other.net.if_above(self.net, other.tax, self.tax);
        Self { net: self.net.fast_max(other.net), tax, ..self }
    }
}

impl<'a> Year<'a> {
    /// The same year with no costs and nothing set aside, so that all that is drawn is spent.
    fn plain(&self) -> Year<'a> {
        let available = [0, 1].map(|i| self.available[i] + self.set_aside[i]);
        let member_part = share_of(available[0], available[0] + available[1]);
        let (set_aside, costs, room) = Default::default();
        Year { available, member_part, set_aside, costs, room, ..*self }
    }

    /// The extra withdrawal that makes up `gross` before tax. The means test is left as it is there.
    fn fund_gross(&mut self, gross: Lanes) -> Lanes {
        let gap = gross - self.in_hand();
        if !self.flows.has_benefit {
            return gap;
        }
        let tolerance = (gross.abs() + self.certain) * Lanes::of(EXACT);
        let excess = &mut |extra| {
            self.test_means(&self.withdrawals(extra));
            extra + self.benefit - gap
        };
        rising_root(excess, gap, Lanes::ONE, tolerance).refined()
    }

    /// The means-tested benefit of a household that lives on `gross` before tax.
    pub fn benefit_beside(&self, gross: Lanes) -> Lanes {
        let mut plain = self.plain();
        plain.fund_gross(gross);
        plain.benefit
    }

    /// An income before tax is worth what it would leave in a plain year. So neither a cost nor a
    /// legal minimum lowers what there is to live on.
    #[inline(always)]
    pub fn need(&self, ask: Ask) -> Need {
        match ask {
            Ask::Net(net) => Need { net, tax: Lanes::splat(f32::MAX), from_state: None },
            Ask::Gross(gross) => self.need_in_plain_year(gross, true),
            Ask::Withdrawal(amount) => self.need_in_plain_year(amount, false),
        }
    }

    #[inline(never)]
    fn need_in_plain_year(&self, amount: Lanes, is_income: bool) -> Need {
        let mut plain = self.plain();
        let extra = if is_income { plain.fund_gross(amount) } else { amount };
        let net = plain.assess(extra);
        // Where tax takes more than was asked for, the pots pay the rest of it.
        let tax = (plain.tax + net.fast_min(Lanes::ZERO)).fast_max(Lanes::ZERO);
        Need { net: net.fast_max(Lanes::ZERO), tax, from_state: Some(plain.benefit - plain.tax) }
    }

    /// Pays the tax, then the costs, and then as much of the need as is left. `tolerance` is as in
    /// [`Year::fund`].
    #[inline(never)]
    pub fn live(&mut self, need: Need, guess: &mut Guess, tolerance: f64) -> Ledger {
        let zero = Lanes::ZERO;
        guess.from_state = need.from_state.unwrap_or(guess.from_state);
        let root = self.fund(need.net, guess, tolerance);
        let mut drawn = self.withdrawals(root.refined());
        let crumbs = need.net.abs() * Lanes::of(CRUMBS);
        drawn.lacking = drawn.lacking.if_above(crumbs, drawn.lacking, zero);
        let left = need.net + root.miss() - drawn.lacking;
        let short = (-left).fast_max(zero);
        let unpaid = short.fast_min(self.costs);
        let all_tax = (self.tax - (short - unpaid)).fast_max(zero);
        let tax = all_tax.fast_min(need.tax);
        let closing = self.closing(&drawn).without_crumbs(need.net);
        Ledger { drawn, closing, net: left.fast_max(zero), tax, extra_tax: all_tax - tax, unpaid }
    }

    /// Each person's income, as of the last assessment.
    pub fn incomes(&self) -> &[Income<Lanes>; 2] {
        &self.incomes
    }

    pub fn annuity_payment(&self) -> Lanes {
        self.annuity_payment
    }

    /// The extra tax that lump sums cause on top of the year's income, given their taxable parts.
    pub fn tax_on_lump_sums(
        &self,
        ledger: &Ledger,
        sums: [Lanes; 2],
        taxable: [Lanes; 2],
    ) -> Lanes {
        let mut incomes = self.incomes;
        for (i, account) in self.flows.situation.accounts.iter().enumerate() {
            incomes[account.holder].withdrawal += sums[i];
            incomes[account.holder].taxable_withdrawal += taxable[i];
        }
        let taken = [0, 1].map(|i| ledger.drawn.pensions[i] + sums[i]);
        (self.tax_on(&incomes, taken) - self.tax).fast_max(Lanes::ZERO).fast_min(sums[0] + sums[1])
    }
}
