//! A retirement as a row of paths sees it: the price P_k of each year, and what comes in then.
//!
//! The level income from year j is the least, over the years m at which a step may end, of
//!
//! ```text
//! (B P_j + Σ P_k I_k) / Σ P_k need_k,    k = j … m.
//! ```
//!
//! Under a means test I_k depends on the level itself, which is then where the two agree.

use super::budget::{Annuity, Budget, total_known};
use crate::calculator::household::{Household, Situation, Timeline};
use crate::calculator::scenarios::RetirementDay;
use crate::country::{Assets, Income, Indices};
use crate::numeric::lane_roots::rising_root;
use crate::numeric::lanes::{Amount, Lanes, Real, hoisted_exp};
use std::cell::RefCell;

/// A search for a means-tested level takes one last step once it is within this share of it.
const TOLERANCE: f64 = 2e-5;
/// The same, where the level is only one point of a coarse table.
pub const ROUGH: f64 = 1e-3;

#[derive(Clone, Copy, PartialEq)]
pub enum Pricing {
    /// On the bonds of the day of retirement, with fees.
    Bonds,
    /// At a steady real return, as the flexible rule does in every year.
    Assumed(f64),
}

pub struct Prospects<'a> {
    pub household: &'a Household,
    pub timeline: &'a Timeline,
    pub day: RetirementDay,
    /// P_k, for each year and one more.
    pub price: Vec<Lanes>,
    /// I_k, without what is means-tested.
    pub inflow: Vec<Lanes>,
    /// What 1 of today's money is worth in each year, as the bond market has it.
    money: Vec<Lanes>,
    /// For each year.
    runs: Vec<Run>,
    /// The return at which this row's years have been priced, if they have.
    assumed: Option<f64>,
    /// For each stage, the incomes that are not fixed in money, and their sum.
    stages: Vec<([Income<Lanes>; 2], Lanes)>,
    /// An annuity beside the account, with its price in today's money and its payment to a couple.
    pub annuity: Annuity,
    /// What the account cost in today's money, if it is itself an annuity.
    pub premium: Lanes,
    /// Whether later years' money is wanted for their tax, even if no income depends on it.
    pub follows_money: bool,
    pub tolerance: f64,
    scratch: RefCell<Budget<'a>>,
}

impl<'a> Prospects<'a> {
    pub fn new(household: &'a Household, timeline: &'a Timeline) -> Self {
        let years = || vec![Lanes::ZERO; timeline.bonds.len()];
        Self {
            household,
            timeline,
            day: RetirementDay::typical(&household.market, 0, &[]),
            price: years(),
            inflow: years(),
            money: years(),
            runs: vec![Run::default(); timeline.years.len()],
            assumed: None,
            stages: Vec::new(),
            annuity: Annuity::default(),
            premium: Lanes::ZERO,
            follows_money: true,
            tolerance: TOLERANCE,
            scratch: RefCell::new(Budget::blank(0.0)),
        }
    }

    /// Moves to another row of paths, and prices its years.
    #[inline(never)]
    pub fn move_to(&mut self, day: &RetirementDay, pricing: Pricing) {
        self.find_incomes(day);
        if let Pricing::Assumed(rate) = pricing {
            self.assume_return(0, rate, day.indices.money);
        } else {
            self.price_on_bonds(day);
        }
        self.sum_runs();
    }

    fn price_on_bonds(&mut self, day: &RetirementDay) {
        let (timeline, exp) = (self.timeline, hoisted_exp());
        for (price, bonds) in self.price.iter_mut().zip(&timeline.bonds) {
            *price = exp(Lanes::of(bonds.indexed) - Lanes::of(bonds.rate_duration) * day.rate_gap);
        }
        if timeline.uses_money || timeline.is_annuity || self.follows_money {
            for (money, bonds) in self.money.iter_mut().zip(&timeline.bonds) {
                let surprise = Lanes::of(bonds.inflation_duration) * day.inflation_gap;
                *money = day.indices.money * exp(Lanes::of(bonds.nominal_gap) - surprise);
            }
        } else {
            self.money.fill(day.indices.money);
        }
        self.sum_inflows(0);
    }

    /// Moves to another row of paths, without pricing its years.
    pub fn find_incomes(&mut self, day: &RetirementDay) {
        (self.day, self.assumed) = (*day, None);
        let indexed = Indices { money: Lanes::ZERO, ..day.indices };
        self.stages.clear();
        self.stages.extend(self.timeline.stages.iter().map(|stage| {
            let mut known = [Income::default(); 2];
            if let Some(rules) = &stage.rules {
                let wages = &day.earlier_wages[..self.household.wage_years().len()];
                [known[0].pension, known[1].pension] = rules.pensions(day.indices, wages);
            }
            for (known, own) in known.iter_mut().zip(&stage.incomes) {
                known.other_taxable = own.taxable.at(indexed);
                known.other_untaxed = own.untaxed.at(indexed);
            }
            (known, total_known(&known))
        }));
    }

    /// Prices the years from `from` at a steady real return, with no fees. `money` is that year's.
    pub fn assume_return(&mut self, from: usize, rate: f64, money: Lanes) {
        let needs_money = self.timeline.uses_money || self.annuity.price.any_above(Lanes::ZERO);
        if self.assumed.replace(rate) == Some(rate) && !needs_money {
            return;
        }
        let inflation = self.household.market.planning.model.dynamics.inflation_mean;
        let (discount, erosion) = (Lanes::of(1.0 / (1.0 + rate)), Lanes::of(libm::exp(-inflation)));
        (self.price[from], self.money[from]) = (Lanes::ONE, money);
        for k in from + 1..self.price.len() {
            (self.price[k], self.money[k]) =
                (self.price[k - 1] * discount, self.money[k - 1] * erosion);
        }
        self.sum_inflows(from);
    }

    fn sum_inflows(&mut self, from: usize) {
        for (k, year) in self.timeline.years.iter().enumerate().skip(from) {
            if year.repeats_inflow && k > from {
                self.inflow[k] = self.inflow[k - 1];
                continue;
            }
            let mut inflow =
                year.one_off.at(self.day.indices) + self.annuity.payment * Lanes::of(year.need);
            for situation in &year.situations {
                let mut known = self.stages[situation.stage].1;
                if self.timeline.uses_money {
                    let [a, b] = self.timeline.stages[situation.stage].incomes;
                    known += Lanes::of(a.total().money + b.total().money) * self.money[k];
                }
                inflow += known * Lanes::of(situation.chance);
            }
            self.inflow[k] = inflow;
        }
    }

    /// Sums each year's inflow and need with those that follow it, until a step may end.
    fn sum_runs(&mut self) {
        let mut run = Run::default();
        let years = self.timeline.years.iter().zip(self.price.iter().zip(&self.inflow));
        for (k, (sum, (year, (&price, &inflow)))) in
            self.runs.iter_mut().zip(years).enumerate().rev()
        {
            if year.may_end_step {
                run = Run { last: k, ..Run::default() };
            }
            run.inflow += price * inflow;
            run.cost += price * Lanes::of(year.need);
            *sum = run;
        }
    }

    /// Writes each year at which a step from year `first` may end, the latest first.
    pub fn horizons(&self, first: usize, horizons: &mut Vec<Horizon>) {
        let (mut inflow, mut cost, mut next) = (Lanes::ZERO, Lanes::ZERO, first);
        horizons.clear();
        while let Some(&Run { last, inflow: more, cost: dearer }) = self.runs.get(next) {
            (inflow, cost, next) = (inflow + more, cost + dearer, last + 1);
            let unit = self.price[first];
            horizons.push(Horizon { first, last, inflow: inflow / unit, per_cost: unit / cost });
        }
        horizons.reverse();
    }

    /// Spends `balance` on the account's own annuity, if that is what the payout is.
    pub fn pay_premium(&mut self, balance: Lanes) {
        if self.timeline.is_annuity {
            self.premium = balance.fast_max(Lanes::ZERO) / self.day.indices.money;
        }
    }

    /// What 1 of today's money is worth in year `k`, or in the last year that is priced.
    pub fn money_in(&self, k: usize) -> Lanes {
        self.money[k.min(self.money.len() - 1)]
    }

    /// The gross real return that the bonds earn over year `k`, after fees.
    pub fn growth_in(&self, k: usize) -> Lanes {
        self.price.get(k + 1).map_or(Lanes::ONE, |&next| self.price[k] / next)
    }

    /// Sets what a budget's means test sees of a balance that pays the level income.
    #[inline(always)]
    pub fn hold(&self, budget: &mut Budget, balance: Lanes) {
        if self.timeline.is_annuity {
            (budget.annuity.price, budget.draws_annuity) =
                (self.premium * budget.indices.money, true);
        } else {
            budget.assets = balance.fast_max(Lanes::ZERO);
        }
        budget.assess();
    }

    pub fn blank_budget(&self) -> Budget<'a> {
        Budget::blank(self.household.flat_tax.unwrap_or(0.0))
    }

    /// Turns a budget to a year in which today's money has come to be worth `money`. Its accounts
    /// and assets stay as they were.
    #[inline(always)]
    pub fn open(&self, budget: &mut Budget<'a>, situation: &'a Situation, money: Lanes) {
        let (known, total) = &self.stages[situation.stage];
        budget.known = *total;
        for (income, known) in budget.receipts.incomes.iter_mut().zip(known) {
            (income.pension, income.means_tested) = (known.pension, Lanes::ZERO);
            (income.other_taxable, income.other_untaxed) =
                (known.other_taxable, known.other_untaxed);
        }
        if self.timeline.uses_money {
            let listed = &self.timeline.stages[situation.stage].incomes;
            for (income, own) in budget.receipts.incomes.iter_mut().zip(listed) {
                income.other_taxable += Lanes::of(own.taxable.money) * money;
                income.other_untaxed += Lanes::of(own.untaxed.money) * money;
            }
            budget.known = total_known(&budget.receipts.incomes);
        }
        budget.rules = situation.rules.as_ref();
        budget.indices = Indices { money, ..self.day.indices };
        budget.annuity = Annuity {
            price: self.annuity.price * money,
            payment: self.annuity.payment * Lanes::of(situation.need),
            first_share: situation
                .survivor
                .map_or(self.annuity.first_share, |it| Lanes::of((1 - it) as f64)),
        };
    }

    /// The year's means-tested benefit, weighted by each situation's chance. `guesses` are kept up.
    #[inline(always)]
    pub fn benefit(&self, k: usize, state: Spending, guesses: &mut [Lanes; 3]) -> Lanes {
        let mut total = Lanes::ZERO;
        for (situation, guess) in self.timeline.years[k].situations.iter().zip(guesses) {
            let Some(rules) = situation.test() else { continue };
            let timeline = self.timeline;
            *guess = if timeline.tests_assets_alone && !timeline.uses_money {
                // Tables spend most of their time here, so it goes without a whole budget.
                let assets = Assets {
                    tax_free: state.balance.fast_max(Lanes::ZERO),
                    annuity_price: self.annuity.price * self.money[k],
                    annuity_payment: self.annuity.payment * Lanes::of(situation.need),
                    ..Assets::default()
                };
                let indices = Indices { money: self.money[k], ..self.day.indices };
                let [first, second] =
                    rules.means_tested(&self.stages[situation.stage].0, assets, indices);
                first + second
            } else {
                self.benefit_by_budget(k, situation, state, *guess)
            };
            total += *guess * Lanes::of(situation.chance);
        }
        total
    }

    #[inline(never)]
    fn benefit_by_budget(
        &self,
        k: usize,
        situation: &'a Situation,
        state: Spending,
        guess: Lanes,
    ) -> Lanes {
        let budget = &mut *self.scratch.borrow_mut();
        self.open(budget, situation, self.money[k]);
        budget.least_withdrawal = state.least_withdrawal;
        self.hold(budget, state.balance);
        budget.draw_for_gross(state.level * Lanes::of(situation.need), guess);
        budget.receipts.means_tested()
    }

    /// The plain average of all other income from year `from`, with any means test at this balance.
    /// `guesses` are kept up, for each stage.
    pub fn average_inflow(
        &self,
        from: usize,
        balance: Lanes,
        level: Lanes,
        guesses: &mut Vec<[Lanes; 3]>,
    ) -> Lanes {
        let state = Spending { balance, level, least_withdrawal: Lanes::ZERO };
        let years = &self.timeline.years[from..];
        guesses.resize(self.stages.len(), [Lanes::ZERO; 3]);
        let (mut total, mut benefit, mut last_stage) = (Lanes::ZERO, Lanes::ZERO, usize::MAX);
        for (k, (year, &inflow)) in years.iter().zip(&self.inflow[from..]).enumerate() {
            let stage = year.situations[0].stage;
            if stage != last_stage {
                (benefit, last_stage) = (self.benefit(from + k, state, &mut guesses[stage]), stage);
            }
            total += inflow + benefit;
        }
        total / Lanes::of(years.len() as f64)
    }

    /// The highest level that `balance` can keep up from year `from`. It may be negative.
    pub fn level(&self, from: usize, balance: Lanes, guess: Lanes) -> Lanes {
        let end = self.timeline.years.len();
        self.solve(
            from..end,
            Spending { balance, level: guess, least_withdrawal: Lanes::ZERO },
            false,
        )
    }

    /// The level that uses up the balance over a horizon, even if it borrows on the way.
    pub fn level_over(&self, horizon: &Horizon, start: Spending) -> Lanes {
        self.solve(horizon.first..horizon.last + 1, start, true)
    }

    #[inline(never)]
    fn solve(&self, years: std::ops::Range<usize>, start: Spending, may_borrow: bool) -> Lanes {
        let mut guesses = [Lanes::ZERO; 3];
        let mut affordable = |level: Lanes| {
            let (mut wealth, mut cost) = (start.balance * self.price[years.start], Lanes::ZERO);
            let (mut least, mut benefit) = (Lanes::splat(f32::MAX), Lanes::ZERO);
            for k in years.clone() {
                let (year, price) = (&self.timeline.years[k], self.price[k]);
                let mut inflow = self.inflow[k];
                if year.tested_by_now {
                    let balance = (wealth - level * cost) / price;
                    if k == years.start || !self.timeline.years[k].repeats_benefit {
                        benefit =
                            self.benefit(k, Spending { balance, level, ..start }, &mut guesses);
                    }
                    inflow += benefit;
                }
                wealth += price * inflow;
                cost += price * Lanes::of(year.need);
                if k + 1 == years.end || (year.may_end_step && !may_borrow) {
                    least = least.fast_min(wealth / cost);
                }
            }
            least
        };
        if !self.timeline.years[years.end - 1].tested_by_now {
            return affordable(start.level);
        }
        let scale = start.level.abs() + Lanes::of(0.5 * self.timeline.highest_benefit);
        let excess = &mut |level| level - affordable(level);
        rising_root(excess, start.level, Lanes::of(0.9), scale * Lanes::of(self.tolerance))
    }
}

/// A balance at the start of a year, and the level at which it is being spent.
#[derive(Clone, Copy)]
pub struct Spending {
    pub balance: Lanes,
    pub level: Lanes,
    /// See [`Budget::least_withdrawal`].
    pub least_withdrawal: Lanes,
}

/// Σ P_k I_k and Σ P_k need_k, from one year up to and including the first at which a step may end.
#[derive(Clone, Copy, Default)]
struct Run {
    last: usize,
    inflow: Lanes,
    cost: Lanes,
}

/// The years from `first` up to and including `last`.
#[derive(Clone, Copy)]
pub struct Horizon {
    pub first: usize,
    pub last: usize,
    /// Σ P_k I_k, and 1 / Σ P_k need_k, at the prices of the first year.
    pub inflow: Lanes,
    pub per_cost: Lanes,
}
