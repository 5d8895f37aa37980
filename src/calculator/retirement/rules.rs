//! What each of the four drawdown rules asks for in a year.

use super::guardrails::{Guardrails, other_income};
use super::retiree::Retiree;
use crate::calculator::level::LevelPayout;
use crate::calculator::plan::{SpendingPlan, SpendingRule};
use crate::calculator::scenarios::MarketState;
use crate::calculator::year::{Ask, Pots, Settlement};
use crate::numeric::lanes::{Lanes, Real, exp};

/// What a drawdown carries from one year to the next.
#[derive(Clone)]
pub struct Drawing {
    pub pots: Pots,
    pub settlement: Settlement,
    /// A couple's income in each year, as the member gave it or as the level income has it. The last
    /// one holds from then on.
    pub schedule: Vec<Lanes>,
    /// For each of those years, since the level income settles its order afresh at each step.
    pub settlements: Vec<Settlement>,
    pub guardrails: Guardrails,
}

impl Retiree<'_> {
    pub(super) fn ask(
        &mut self,
        drawing: &mut Drawing,
        spending: &SpendingPlan,
        k: usize,
        state: &MarketState,
    ) -> Ask {
        let lived = &self.lifetimes.lived.years;
        let (need, situation) = (Lanes::of(lived[k].need), &lived[k].situations[0]);
        let lump_sum = |i: usize| drawing.settlement.lump_sum(i, &drawing.pots, situation);
        let balance = drawing.pots.total() - lump_sum(0) - lump_sum(1);
        // The level income is after tax.
        let as_given =
            |given: Option<f64>, income| given.map_or(Ask::Net(income), |_| spending.ask(income));
        match spending.rule {
            SpendingRule::Level(given) => {
                as_given(given, drawing.schedule[k.min(drawing.schedule.len() - 1)] * need)
            }
            SpendingRule::Percent(rate) => Ask::Withdrawal(balance * Lanes::of(rate)),
            SpendingRule::Flexible(_) => {
                Ask::Net(self.flexible_level(drawing, k, state).fast_max(Lanes::ZERO) * need)
            }
            SpendingRule::Guardrails(given) => {
                let (guardrails, ahead) =
                    (&mut drawing.guardrails, &self.ahead[self.lifetimes.ahead_index(k)]);
                let before = k.checked_sub(1).map_or(1.0, |last| lived[last].need);
                guardrails.income *= need / Lanes::of(before);
                let held = (&drawing.pots, &drawing.settlement);
                let other =
                    other_income(ahead, k, held, guardrails.income / need, state.indices.money);
                match k {
                    0 => guardrails.start(other, balance),
                    _ => guardrails.adjust(other, balance, ahead.terms.end() - k),
                }
                as_given(given, guardrails.income)
            }
        }
    }

    /// The level income of the pots as they are in year `k`, at the rule's assumed return. It plans
    /// the order of withdrawals afresh too.
    fn flexible_level(&mut self, drawing: &mut Drawing, k: usize, state: &MarketState) -> Lanes {
        let ahead = &mut self.ahead[self.lifetimes.ahead_index(k)];
        // Where prices would have started, to come to this year's at the rate that the rule assumes.
        let state =
            state.with_money(state.indices.money * exp(-ahead.terms.bonds[k].log_money(state)));
        // The table's error would be left in the pots after the last year.
        let is_last = k + 1 == self.lifetimes.lived.years.len();
        if let Some(pricer) = self.flexible.get_mut(k).filter(|_| !is_last) {
            pricer.move_to(&state);
            drawing.settlement.order = pricer.order(&drawing.pots);
            ahead.settle(k, &drawing.pots, &mut drawing.settlement);
            drawing.schedule[0] = pricer.estimate(&drawing.pots).net;
        } else {
            ahead.move_to(&state, k);
            let is_quick = self.is_tabulated && k > 0 && !is_last;
            let payout = LevelPayout::new(
                ahead,
                k,
                drawing.pots,
                drawing.settlement,
                is_quick.then(|| drawing.schedule[0]),
            );
            (drawing.schedule[0], drawing.settlement) = (payout.level.net, payout.settlement);
        }
        drawing.schedule[0]
    }
}
