//! A year before the household retires. It spends its pay and the incomes that it has today. Any
//! other income is saved, a one-off cost comes out of the pots, and once one of a couple has stopped
//! work, the pots make the income up to the target.

use crate::calculator::household::{Household, Lives, OwnIncomes};
use crate::calculator::scenarios::MarketState;
use crate::calculator::target::Target;
use crate::calculator::year::{
    AccountTerms, Ask, EXACT, Flows, Guess, Ledger, Order, Pots, Settlement, Situation, Year, pay,
};
use crate::numeric::lanes::{Amount, Lanes, Real};

/// Where the law lets a pension be drawn at any age, someone younger has not retired on it.
const LEAST_DRAWING_AGE: u32 = 55;
/// A year that lacks more than this share of its needs misses the target.
const SHORTFALL: f64 = 0.001;

pub struct WorkingYear {
    pub situation: Situation,
    /// The incomes that are being spent.
    spent: [OwnIncomes; 2],
    /// Whether a means-tested benefit is among them.
    spends_benefit: bool,
    /// Whether the pots make the income up to the target.
    pub tops_up: bool,
    /// Whether money may reach the taxable pot, apart from contributions.
    pub may_save: bool,
}

impl WorkingYear {
    pub fn new(household: &Household, lives: &Lives, year: usize) -> Self {
        let case = lives.cases(year).next().unwrap_or((1.0, None));
        let situation = Situation::new(household, year, case, false);
        let mut spent = pay(household, year, situation.survivor);
        for (stream, person, amount) in household.flows.incomes(year, situation.survivor) {
            if stream.is_paid_today() {
                spent[person].add(stream, amount);
            }
        }
        let has_retired = |(person, account): (usize, &AccountTerms)| {
            let may_draw = account.is_open
                && account.penalty == 0.0
                && household.age(person, year) >= LEAST_DRAWING_AGE;
            let saver = &household.people[person];
            year >= saver.years_of_work() && (saver.salary > 0.0 || may_draw)
        };
        let people = household.people.len();
        let accounts = &situation.accounts[..people];
        let spends_benefit = (0..people).any(|person| household.rules.is_pensioner_today(person));
        let state = MarketState::central(&household.market, year, household.rules.wage_years());
        let has_new_income = situation.flows(&state).total
            != situation.flows_paid_today(&state, &spent).total
            || (situation.rules.has_means_test() && !spends_benefit);
        Self {
            tops_up: accounts.iter().enumerate().any(has_retired),
            may_save: has_new_income
                || !situation.receipts.is_zero()
                || accounts.iter().any(|it| it.minimum > 0.0),
            spends_benefit,
            spent,
            situation,
        }
    }

    /// Whether the pots may pay or receive anything at its start.
    pub fn touches_pots(&self) -> bool {
        self.may_save || self.tops_up || !self.situation.costs.is_zero()
    }

    pub fn flows<'a>(
        &'a self,
        household: &'a Household,
        target: &Target,
        state: &MarketState,
    ) -> WorkingFlows<'a> {
        let spent = self.situation.flows_paid_today(state, &self.spent);
        let aim = target.at(state.indices.wages) * Lanes::of(self.situation.need);
        let mut flows = WorkingFlows {
            household,
            flows: self.situation.flows(state),
            spent: Flows { has_benefit: spent.has_benefit && self.spends_benefit, ..spent },
            target: self.tops_up.then_some(if target.is_net {
                Ask::Net(aim)
            } else {
                Ask::Gross(aim)
            }),
            spending: None,
            may_save: self.may_save,
        };
        if !flows.tests_pots() {
            flows.spending = Some(flows.spending(&Pots::default(), &Settlement::default()));
        }
        flows
    }
}

/// A working year on a row of paths, for any pots.
pub struct WorkingFlows<'a> {
    household: &'a Household,
    pub flows: Flows<'a>,
    spent: Flows<'a>,
    target: Option<Ask>,
    /// What the incomes that are being spent leave after tax, if the pots do not change it.
    spending: Option<Lanes>,
    may_save: bool,
}

impl WorkingFlows<'_> {
    fn tests_pots(&self) -> bool {
        self.flows.has_benefit && self.flows.situation.rules.tests_assets()
    }

    fn spending(&self, pots: &Pots, settlement: &Settlement) -> Lanes {
        Year::open(&self.spent, pots, settlement).need(Ask::Withdrawal(Lanes::ZERO)).net
    }

    /// Where the search for a first top-up starts: with tax at the usual rate on all of it.
    pub fn first_guess(&self) -> Guess {
        let (guess, spending) = (Guess::default(), self.spending.unwrap_or(self.spent.total));
        let Some(Ask::Net(aim) | Ask::Gross(aim)) = self.target else { return guess };
        let top_up = (aim - spending).fast_max(Lanes::ZERO);
        let tax = top_up / guess.slope - top_up;
        Guess { from_state: spending - self.spent.total - tax, ..guess }
    }

    /// What is saved, if that is all that happens and it is the same whatever the pots hold.
    pub fn deposit(&self) -> Option<Lanes> {
        let has_minimum = self.flows.situation.accounts.iter().any(|it| it.minimum > 0.0);
        let must_draw = match (self.target, self.spending) {
            (Some(Ask::Net(aim)), Some(spending)) if !self.may_save => aim.any_above(spending),
            _ => false,
        };
        if has_minimum || must_draw || self.tests_pots() {
            return None;
        }
        let ledger = self.live_exactly(&Pots::default(), &mut |_, _| {});
        (!ledger.drawn.lacking.any_above(Lanes::ZERO)).then_some(ledger.closing.taxable)
    }

    pub fn live_exactly(&self, pots: &Pots, observe: &mut dyn FnMut(&Year, &Ledger)) -> Ledger {
        self.live(pots, (&mut self.first_guess(), EXACT), observe).0
    }

    /// Lives the year, and gives its ledger with 1 where it has missed the target.
    #[inline(never)]
    pub fn live(
        &self,
        pots: &Pots,
        (guess, tolerance): (&mut Guess, f64),
        observe: &mut dyn FnMut(&Year, &Ledger),
    ) -> (Ledger, Lanes) {
        let mut settlement = Settlement::new(self.household, pots, self.flows.indices, 0.0);
        // `payout.order` starts at retirement, so that every order starts from the same pots. And
        // nobody pays a penalty while they have other savings.
        let has_penalty = self.flows.situation.accounts.iter().any(|it| it.penalty > 0.0);
        if self.household.order.is_some() || has_penalty {
            settlement.order = Order::default();
        }
        let spending = self.spending.unwrap_or_else(|| self.spending(pots, &settlement));
        let mut year = Year::open(&self.flows, pots, &settlement);
        let mut need = year.need(Ask::Net(spending));
        if let Some(target) = self.target {
            need = year.need(target).at_least(need);
        }
        // With nothing to top up, the search starts at its answer, and so cannot find a false lack.
        guess.from_state =
            need.net.if_above(spending, guess.from_state, spending - self.spent.total);
        let mut ledger = year.live(need, guess, tolerance);
        // Pay is not there to meet a cost, so what is lacking falls on the top-up and then on the cost.
        let lacking = ledger.drawn.lacking;
        let unpaid =
            (lacking - (need.net - spending)).fast_max(Lanes::ZERO).fast_min(self.flows.costs);
        (ledger.net, ledger.unpaid) = (ledger.net + unpaid - ledger.unpaid, unpaid);
        observe(&year, &ledger);
        let allowed = (need.net + self.flows.costs) * Lanes::of(SHORTFALL);
        (ledger, lacking.if_above(allowed, Lanes::ONE, Lanes::ZERO))
    }
}
