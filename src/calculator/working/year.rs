//! A year before the household retires. It spends its pay and the incomes that it has today. Any
//! other income is saved, a one-off cost comes out of the pots, and once one of a couple has stopped
//! work, the pots make the income up to the target.

use crate::calculator::household::{Household, Lives, OwnIncomes};
use crate::calculator::scenarios::MarketState;
use crate::calculator::year::{AccountTerms, Situation, pay};

/// Where the law lets a pension be drawn at any age, someone younger has not retired on it.
const LEAST_DRAWING_AGE: u32 = 55;

pub struct WorkingYear {
    pub situation: Situation,
    /// The incomes that are being spent.
    pub(super) spent: [OwnIncomes; 2],
    /// Whether a means-tested benefit is among them.
    pub(super) spends_benefit: bool,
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
            may_save: has_new_income || !situation.receipts.is_zero() || situation.has_minimum(),
            spends_benefit,
            spent,
            situation,
        }
    }

    /// Whether the pots may pay or receive anything at its start.
    pub fn touches_pots(&self) -> bool {
        self.may_save || self.tops_up || !self.situation.costs.is_zero()
    }
}
