//! A working year on a row of paths, for any pots.

use super::WorkingYear;
use crate::calculator::household::Household;
use crate::calculator::scenarios::MarketState;
use crate::calculator::target::Target;
use crate::calculator::year::{
    Ask, CRUMBS, EXACT, Flows, Guess, Ledger, Need, Order, Pots, Settlement, Year,
};
use crate::numeric::lanes::{Amount, Lanes, Real, share_of};
use std::cell::OnceCell;

/// A year that lacks more than this share of its needs misses the target.
const SHORTFALL: f64 = 0.001;
/// From this near, a search's last step misses by less than 0.1% of the year's money.
const QUICK: f64 = 0.002;
/// Years with no top-up seldom need a search, so theirs can be closer.
const CLOSER: f64 = 0.001;

pub struct WorkingFlows<'a> {
    household: &'a Household,
    year: &'a WorkingYear,
    flows: Flows<'a>,
    spent: Flows<'a>,
    target: Option<Ask>,
    /// What the incomes that are being spent leave after tax, if the pots do not change it.
    spending: Option<Lanes>,
    /// Benefits less tax, if the pots pay nothing.
    untouched: OnceCell<Lanes>,
    /// If it is the same for any pots, as it is where no part of a pension is free of tax.
    settlement: Option<Settlement>,
}

/// What a row's last search for a withdrawal found, from which the next one starts.
#[derive(Clone, Copy)]
pub struct LastSearch {
    /// The tax and the loss of benefits that the withdrawals caused: in all, and for each 1 that they declared.
    tax: Lanes,
    rate: Lanes,
    slope: Lanes,
}

impl WorkingYear {
    pub fn flows<'a>(
        &'a self,
        household: &'a Household,
        target: &Target,
        state: &MarketState,
    ) -> WorkingFlows<'a> {
        let aim = target.at(state.indices.wages) * Lanes::of(self.situation.need);
        let aim = if target.is_net { Ask::Net(aim) } else { Ask::Gross(aim) };
        let mut flows = WorkingFlows {
            household,
            year: self,
            flows: self.situation.flows(state),
            spent: self.situation.flows_paid_today(state, &self.spent),
            target: self.tops_up.then_some(aim),
            spending: None,
            untouched: OnceCell::new(),
            settlement: None,
        };
        if !household.rules.has_tax_free_part() {
            flows.settlement = Some(flows.settlement(&Pots::default()));
        }
        flows.spent.has_benefit &= self.spends_benefit;
        if !flows.tests_pots() {
            flows.spending = Some(flows.spending(&Pots::default(), &Settlement::default()));
        }
        flows
    }
}

impl WorkingFlows<'_> {
    fn tests_pots(&self) -> bool {
        self.flows.has_benefit && self.flows.situation.rules.tests_assets()
    }

    fn spending(&self, pots: &Pots, settlement: &Settlement) -> Lanes {
        Year::open(&self.spent, pots, settlement).need(Ask::Withdrawal(Lanes::ZERO)).net
    }

    /// Only where the pots are not tested.
    fn untouched(&self) -> Lanes {
        *self.untouched.get_or_init(|| {
            if let Some(spending) = self.spending.filter(|_| !self.year.may_save) {
                return spending - self.spent.total;
            }
            let settlement = Settlement::default();
            let mut year = Year::open(&self.flows, &Pots::default(), &settlement);
            year.assess(Lanes::ZERO) - year.in_hand()
        })
    }

    /// What is saved, if that is all that happens and it is the same whatever the pots hold.
    pub fn deposit(&self) -> Option<Lanes> {
        let spending = self.spending.filter(|_| !self.flows.situation.has_minimum())?;
        let need = match self.target {
            None => spending,
            Some(Ask::Net(aim)) => aim.fast_max(spending),
            Some(aim) => {
                let settlement = Settlement::default();
                Year::open(&self.flows, &Pots::default(), &settlement)
                    .need(aim)
                    .net
                    .fast_max(spending)
            }
        };
        let coming = self.flows.total + self.flows.receipts;
        if need.any_above(spending + (coming - self.spent.total)) {
            return None;
        }
        let (left, crumbs) =
            (coming - self.flows.costs + self.untouched() - need, need * Lanes::of(CRUMBS));
        (!(-left).any_above(crumbs)).then(|| left.if_above(crumbs, left, Lanes::ZERO))
    }

    #[inline(always)]
    fn settlement(&self, pots: &Pots) -> Settlement {
        let mut settlement = Settlement::new(self.household, pots, self.flows.indices, 0.0);
        // `payout.order` starts at retirement, so that every order starts from the same pots. And
        // nobody pays a penalty while they have other savings.
        let has_penalty = self.flows.situation.accounts.iter().any(|it| it.penalty > 0.0);
        if self.household.order.is_some() || has_penalty {
            settlement.order = Order::default();
        }
        settlement
    }

    /// What is lived on with no top-up, and with it.
    #[inline(always)]
    fn needs(&self, year: &Year, pots: &Pots, settlement: &Settlement) -> (Lanes, Need) {
        let spending = self.spending.unwrap_or_else(|| self.spending(pots, settlement));
        let need = year.need(Ask::Net(spending));
        (spending, self.target.map_or(need, |target| year.need(target).at_least(need)))
    }

    /// Lives the year exactly.
    #[inline(never)]
    pub fn live(&self, pots: &Pots, observe: &mut dyn FnMut(&Year, &Ledger)) -> Ledger {
        let settlement = &self.settlement(pots);
        let mut year = Year::open(&self.flows, pots, settlement);
        let (spending, need) = self.needs(&year, pots, settlement);
        let guess = &mut Guess { from_state: spending - self.spent.total, ..Guess::default() };
        let mut ledger = year.live(need, guess, EXACT);
        // Pay is not there to meet a cost, so what is lacking falls on the top-up and then on the cost.
        let beyond_top_up = ledger.drawn.lacking - (need.net - spending);
        let unpaid = beyond_top_up.fast_max(Lanes::ZERO).fast_min(self.flows.costs);
        (ledger.net, ledger.unpaid) = (ledger.net + unpaid - ledger.unpaid, unpaid);
        observe(&year, &ledger);
        ledger
    }

    /// Moves the pots through the year. Gives 1 where it has missed the target, and the gains realised.
    #[inline(never)]
    pub fn advance(
        &self,
        pots: &mut Pots,
        last: &mut Option<LastSearch>,
        is_exact: bool,
    ) -> (Lanes, Lanes) {
        let own;
        let settlement = match &self.settlement {
            Some(shared) => shared,
            None => {
                own = self.settlement(pots);
                &own
            }
        };
        let mut year = Year::open(&self.flows, pots, settlement);
        let (spending, Need { net, .. }) = self.needs(&year, pots, settlement);
        let (gap, without_top_up) = (net - year.in_hand(), spending - self.spent.total);
        let untouched = if self.tests_pots() { without_top_up } else { self.untouched() };
        let mut drawn =
            year.withdrawals(gap - untouched + last.as_ref().map_or(Lanes::ZERO, |it| it.tax));
        let declared = year.declared(&drawn);
        let mut guess = match last {
            Some(it) => Guess { from_state: untouched - it.rate * declared, slope: it.slope },
            None => Guess::after_tax_on(drawn.pensions[0] + drawn.pensions[1], untouched),
        };
        // With nothing to top up, the search starts at its answer, and so cannot find a false lack.
        guess.from_state = net.if_above(spending, guess.from_state, without_top_up);
        let extra = if self.tests_pots() || declared.any_above(Lanes::ZERO) {
            let tolerance = if self.year.tops_up { QUICK } else { CLOSER };
            year.fund(net, &mut guess, if is_exact { EXACT } else { tolerance }).refined()
        } else {
            gap - untouched
        };
        drawn = year.withdrawals(extra);
        let tax = (extra - gap + untouched).fast_max(Lanes::ZERO);
        let rate = share_of(tax, year.declared(&drawn)).fast_min(Lanes::ONE);
        *last = Some(LastSearch { tax, rate, slope: guess.slope });
        *pots = year.closing(&drawn).without_crumbs(net);
        let allowed = (net + self.flows.costs) * Lanes::of(SHORTFALL);
        (drawn.lacking.if_above(allowed, Lanes::ONE, Lanes::ZERO), year.realised(&drawn))
    }
}
