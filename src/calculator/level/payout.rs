//! The level income as it is paid out, year by year, from pots that earn the bonds' rates.

use super::solver::{Problem, Purse};
use super::{Level, Outlook, Precision};
use crate::calculator::year::{Ask, EXACT, Flows, Guess, Ledger, Pots, Settlement, Year};
use crate::numeric::lanes::{Amount, Lanes, Real};

/// Pots that hold less than this share of a year's income have run out.
const RUN_OUT: f64 = 0.02;

#[derive(Clone)]
pub struct LevelPayout {
    /// The step that is being paid. Its `net` is a couple's, or a single person's.
    pub level: Level,
    pub settlement: Settlement,
    purse: Purse,
    precision: Precision,
    guesses: [Guess; 3],
    /// For each year, the level that other income pays by itself. Empty until a step needs it.
    without_pots: Vec<Lanes>,
}

impl LevelPayout {
    /// With a `guess`, it keeps the settlement's order and is quick. With none, it is exact.
    pub fn new(
        outlook: &Outlook,
        k: usize,
        pots: Pots,
        mut settlement: Settlement,
        guess: Option<Lanes>,
    ) -> Self {
        let precision = if guess.is_some() { Precision::Quick } else { Precision::Exact };
        let level = match guess {
            Some(guess) => {
                outlook.settle(k, &pots, &mut settlement);
                let problem =
                    Problem { from: k, judged: k..outlook.terms.end(), pots: &pots, precision };
                outlook.solve(&problem, &settlement, guess)
            }
            None => outlook.solve_best(k, &pots, &mut settlement, precision),
        };
        let (purse, guesses) = (Purse { pots, debt: Lanes::ZERO }, Default::default());
        Self { level, settlement, purse, precision, guesses, without_pots: Vec::new() }
    }

    /// Works the level out afresh from year `k`, as a survivor does.
    pub fn restarted(&self, outlook: &Outlook, k: usize) -> Self {
        let guess = (self.precision == Precision::Quick).then_some(self.level.net);
        Self::new(outlook, k, self.purse.pots, self.settlement, guess)
    }

    /// At the start of the year. Under a life table, they are what stands behind those still alive.
    pub fn pots(&self) -> &Pots {
        &self.purse.pots
    }

    pub fn net(&self) -> Lanes {
        self.level.net.fast_max(Lanes::ZERO)
    }

    /// Whether any path has a step that ends before the last year.
    pub fn has_steps(&self, outlook: &Outlook) -> bool {
        Lanes::of(outlook.terms.end() as f64 - 1.0).any_above(self.level.last_year)
    }

    /// Steps the level up on the paths whose pots ran out last year.
    pub fn open_year(&mut self, outlook: &Outlook, k: usize) {
        let is_due = Lanes::of(k as f64) - self.level.last_year;
        if !is_due.any_above(Lanes::ZERO) {
            return;
        }
        self.purse.debt = is_due.if_above(Lanes::ZERO, Lanes::ZERO, self.purse.debt);
        // A pension that rises each year would otherwise need a search in each of them.
        let alone = self.without_pots(outlook, k);
        let (now, later) =
            (alone[0], alone[1..].iter().fold(alone[0], |least, &it| least.fast_min(it)));
        let has_pots =
            self.purse.pots.total() + outlook.flows(k)[0].receipts - now.abs() * Lanes::of(RUN_OUT);
        let needs_search =
            is_due.fast_min(has_pots.fast_max(now - later - now.abs() * Lanes::of(1e-5)));
        let mut next = Level { net: now, last_year: Lanes::of(k as f64), ..self.level };
        if needs_search.any_above(Lanes::ZERO) {
            let found = self.restarted(outlook, k);
            next = found.level.where_positive(needs_search, &next);
            let (old, new) = (&mut self.settlement, found.settlement);
            old.order = new.order.where_positive(needs_search, &old.order);
            old.own_levels = [0, 1]
                .map(|i| needs_search.if_above(Lanes::ZERO, new.own_levels[i], old.own_levels[i]));
        }
        self.level = next.where_positive(is_due, &self.level);
    }

    /// From year `k` on.
    fn without_pots(&mut self, outlook: &Outlook, k: usize) -> &[Lanes] {
        let (empty, settlement, end) = (Pots::default(), &self.settlement, outlook.terms.end());
        if self.without_pots.is_empty() {
            let net = |flows: &Flows| {
                Year::open(flows, &empty, settlement).assess(Lanes::ZERO)
                    * Lanes::of(flows.situation.chance)
            };
            let level = |k: usize| {
                let total =
                    outlook.flows(k).iter().map(net).fold(Lanes::ZERO, |sum, net| sum + net);
                total / Lanes::of(outlook.terms.timeline.years[k].need)
            };
            self.without_pots = (k..end).map(level).collect();
        }
        &self.without_pots[self.without_pots.len() - (end - k)..]
    }

    /// Lives year `k`, in which the household really has these `flows`, and shows it to `observe`.
    pub fn pay(
        &mut self,
        outlook: &Outlook,
        k: usize,
        flows: &Flows,
        observe: &mut dyn FnMut(&Year, &Ledger),
    ) {
        let (level, situation) = (self.net(), flows.situation);
        let mut year = Year::open(flows, &self.purse.pots, &self.settlement);
        let wanted = level * Lanes::of(situation.need);
        let mut ledger = year.live(year.need(Ask::Net(wanted)), &mut self.guesses[0], EXACT);
        // What is lacking is then the search's own error, or is paid by those who die sooner.
        let can_pay = self.level.net + Lanes::splat(f32::MIN_POSITIVE);
        ledger.net = can_pay.if_above(Lanes::ZERO, wanted, ledger.net);
        ledger.unpaid = can_pay.if_above(Lanes::ZERO, Lanes::ZERO, ledger.unpaid);
        observe(&year, &ledger);
        let closing = if situation.is_annuity {
            outlook.live(k, (&self.purse, level), &self.settlement, (&mut self.guesses, 1e-5)).0
        } else {
            Purse { pots: ledger.closing, debt: Lanes::ZERO }
        };
        self.purse = closing.grow(&outlook.year(k).growth);
    }
}
