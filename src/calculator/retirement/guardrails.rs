//! Guyton and Klinger (2006), without their rule on which asset to sell.

use crate::calculator::level::Outlook;
use crate::calculator::year::{Pots, Settlement, Year};
use crate::numeric::lanes::{Amount, Lanes, Real};

const BAND: f64 = 0.2;
const STEP: f64 = 0.1;
/// No cut is made with this few years left.
const LAST_YEARS: usize = 15;

#[derive(Clone, Copy, Default)]
pub struct Guardrails {
    /// The income last asked for.
    pub income: Lanes,
    /// w₀.
    first_rate: Lanes,
    /// Last year's return before fees, in money, and its rise in prices. Both are gross.
    pub last_return: Lanes,
    pub last_inflation: Lanes,
}

impl Guardrails {
    pub fn from_income(income: Lanes) -> Self {
        Self { income, ..Self::default() }
    }

    /// `other` is the average of the other income and one-off amounts over the years left.
    pub fn start(&mut self, other: Lanes, balance: Lanes) {
        let rate = (self.income - other) / balance;
        self.first_rate = balance.if_above(Lanes::ZERO, rate, Lanes::ZERO);
    }

    pub fn adjust(&mut self, other: Lanes, balance: Lanes, years_left: usize) {
        let before = self.income - other;
        let at_first_rate = self.first_rate * balance;
        let frozen = before.if_above(at_first_rate, before / self.last_inflation, before);
        let c = Lanes::ONE.if_above(self.last_return, frozen, before);
        let cut = if years_left > LAST_YEARS { 1.0 - STEP } else { 1.0 };
        let [upper, lower] = [1.0, -1.0].map(|side| at_first_rate * Lanes::of(1.0 + side * BAND));
        let raised = lower.if_above(c, c * Lanes::of(1.0 + STEP), c);
        let after = c.if_above(upper, c * Lanes::of(cut), raised);
        let applies = before.fast_min(self.first_rate);
        let change = applies.if_above(Lanes::ZERO, after - before, Lanes::ZERO);
        // With costs to come, c is more than the income, and so a cut can be too.
        self.income = (self.income + change).fast_max(Lanes::ZERO);
    }
}

/// The average over the years from `from` of all that comes in less costs. Any means test sees these
/// pots, and a couple's income of `level`. Today's money is worth `money` in the first of those years.
pub fn other_income(
    ahead: &Outlook,
    from: usize,
    (pots, settlement): (&Pots, &Settlement),
    level: Lanes,
    money: Lanes,
) -> Lanes {
    let years = &ahead.terms.timeline.years;
    let surprise = money / ahead.flows(from)[0].indices.money - Lanes::ONE;
    let (mut total, mut benefit) = (Lanes::ZERO, Lanes::ZERO);
    for (k, year) in years.iter().enumerate().skip(from) {
        let flows = &ahead.flows(k)[0];
        // A benefit that only rises with wages is not worked out again for each year.
        if k == from || year.is_new_stage {
            let gross = level * Lanes::of(year.need);
            benefit = if flows.has_benefit {
                Year::open(flows, pots, settlement).benefit_beside(gross)
            } else {
                Lanes::ZERO
            };
        }
        let unindexed = Lanes::of(year.income.money - year.costs.money) * flows.indices.money;
        let annuity = settlement.annuity_payment(0, flows.situation)
            + settlement.annuity_payment(1, flows.situation);
        total +=
            flows.total + flows.receipts - flows.costs + annuity + benefit + unindexed * surprise;
    }
    total / Lanes::of((years.len() - from) as f64)
}
