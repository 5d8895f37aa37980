//! The level income: try an income, live the years out, and see whether the money lasts.

use super::highest;
use super::household::Household;
use super::pots::{Holding, Pots};
use super::year::{Policy, Settled, Year};
use pensionscope::calculator::WithdrawalOrder::{self, *};
use pensionscope::internals::country::Access;

const CEILINGS: [f64; 8] = [0.0, 0.6, 0.8, 1.0, 1.2, 1.5, 2.0, 3.0];
/// What a root finder may leave unpaid.
pub(super) const CRUMB: f64 = 0.01;

/// The years from `first` until nobody is left.
pub struct Retirement<'a> {
    pub(super) household: &'a Household<'a>,
    pub(super) first: usize,
    pub(super) years: Vec<Year>,
}

/// The pots, the share of each pension that is still to be taken as a lump sum, and its taxed part.
#[derive(Clone, Copy)]
pub(super) struct Purse {
    pub pots: Pots,
    lump_shares: [f64; 2],
    taxed_lump_shares: [f64; 2],
}

#[derive(Clone, Copy, Debug)]
pub struct YearLived {
    pub opening: Pots,
    pub net_income: f64,
    pub tax: f64,
    /// In hand.
    pub lump_sum: f64,
    pub is_short: bool,
}

/// A policy for each year.
pub(super) type Plan = Vec<Policy>;

impl Household<'_> {
    pub(super) fn order(&self) -> WithdrawalOrder {
        if self.has_savings() { self.input.payout.order.unwrap_or(Best) } else { Proportional }
    }

    pub fn retirement(&self) -> Retirement<'_> {
        self.retirement_from(self.retires)
    }

    pub(super) fn retirement_from(&self, first: usize) -> Retirement<'_> {
        Retirement {
            household: self,
            first,
            years: (first..self.end()).map(|t| self.year(t)).collect(),
        }
    }
}

impl Retirement<'_> {
    pub fn level_income(&self, pots: Pots) -> f64 {
        self.solve(self.purse(pots)).0
    }

    /// Each year of the level income, which steps up as soon as a higher one would last. A `death`
    /// of one person at one age is not foreseen.
    pub fn live(&self, pots: Pots, death: Option<(usize, u32)>) -> Vec<YearLived> {
        let (mut lived, purses) = self.live_from(self.purse(pots));
        if let Some((person, age)) = death {
            let bereaved = self.household.after_death(person, age);
            let year = (age - bereaved.people[person].age) as usize;
            lived.truncate(year - self.first);
            lived.extend(bereaved.retirement_from(year).live_from(purses[year - self.first]).0);
        }
        lived
    }

    pub(super) fn live_from(&self, mut purse: Purse) -> (Vec<YearLived>, Vec<Purse>) {
        let (mut level, plan) = self.solve(purse);
        let live = |k: usize| {
            let opening = purse;
            if self.lasts(k, purse, &plan, 1.001 * level + 1.0) {
                level = highest(level, |level| self.lasts(k, purse, &plan, level));
            }
            let wanted = level * self.years[k].need;
            (self.pass(k, &mut purse, plan[k], self.in_bonds(k), |_| wanted), opening)
        };
        (0..self.years.len()).map(live).unzip()
    }

    /// The highest income that any of the order's plans keeps up, and that plan.
    pub(super) fn solve(&self, purse: Purse) -> (f64, Plan) {
        let mut plans = self.plans(purse).into_iter();
        let first = plans.next().unwrap();
        let level_of = |plan: &Plan, low| highest(low, |level| self.lasts(0, purse, plan, level));
        let mut best = (level_of(&first, 0.0), first);
        for plan in plans {
            if self.lasts(0, purse, &plan, best.0 + 0.1) {
                best = (level_of(&plan, best.0), plan);
            }
        }
        best
    }

    fn lasts(&self, from: usize, mut purse: Purse, plan: &Plan, level: f64) -> bool {
        (from..self.years.len()).all(|k| {
            let wanted = level * self.years[k].need;
            !self.pass(k, &mut purse, plan[k], self.in_bonds(k), |_| wanted).is_short
        })
    }

    pub(super) fn in_bonds(&self, k: usize) -> Holding {
        Holding { equities: 0.0, returns: self.household.market.returns[self.first + k] }
    }

    /// One year, which spends what is `wanted` of the pots that any lump sum leaves.
    pub(super) fn pass(
        &self,
        k: usize,
        purse: &mut Purse,
        policy: Policy,
        holding: Holding,
        wanted: impl FnOnce(&Pots) -> f64,
    ) -> YearLived {
        let (year, opening) = (&self.years[k], purse.pots);
        let lump_sums = purse.take_lump_sums(year);
        let wanted = wanted(&purse.pots);
        let settled = year.spend(&purse.pots, policy, wanted, lump_sums);
        let lump_sum = in_hand(year, purse, &settled, lump_sums);
        purse.pots = settled.left;
        self.household.grow(&mut purse.pots, self.first + k, holding, [0.0; 2]);
        YearLived {
            opening,
            net_income: (wanted - settled.short).max(0.0),
            tax: settled.cash.tax,
            lump_sum,
            is_short: settled.short > CRUMB,
        }
    }

    /// On the day of retirement. A lump sum uses an account's tax-free part first.
    pub(super) fn purse(&self, mut pots: Pots) -> Purse {
        let untaxed = self.household.untaxed_shares(&pots, self.first);
        let share = self.household.input.payout.lump_sum.unwrap_or(0.0);
        pots.untaxed_shares = untaxed.map(|part| (part - share).max(0.0) / (1.0 - share).max(1e-9));
        let taxed_lump_shares = untaxed.map(|part| (1.0 - part / share.max(1e-9)).max(0.0));
        Purse { pots, lump_shares: [share; 2], taxed_lump_shares }
    }

    fn plans(&self, purse: Purse) -> Vec<Plan> {
        let fixed = |order| vec![Policy::fixed(order); self.years.len()];
        if self.household.order() != Best {
            return vec![fixed(self.household.order())];
        }
        let mut plans = Vec::from([Proportional, PensionLast, PensionFirst].map(fixed));
        let own = [0, 1].map(|person| self.own_level(person, purse));
        for (ceiling, shelters) in CEILINGS.into_iter().flat_map(|m| [(m, true), (m, false)]) {
            let policy = |year: &Year| {
                let planned = [0, 1].map(|i| match (own[i], taxed_income(year, i)) {
                    (Some((level, taxed_share)), Some(income)) => {
                        (ceiling * level - income) / taxed_share
                    }
                    _ => 0.0,
                });
                Policy { planned, shelters, ..Policy::fixed(PensionLast) }
            };
            plans.push(self.years.iter().map(policy).collect());
        }
        plans
    }

    /// The taxed income that one person's pension could keep level, with no tax and no borrowing,
    /// and the share of that pension which is taxed.
    fn own_level(&self, person: usize, mut purse: Purse) -> Option<(f64, f64)> {
        let opens = self.years.iter().find(|year| taxed_income(year, person).is_some())?;
        purse.take_lump_sums(opens);
        let taxed_share = 1.0 - purse.pots.untaxed_shares[person];
        let (mut means, mut cost) = (taxed_share * purse.pots.pensions[person], 0.0);
        let (mut price, mut level) = (1.0, f64::INFINITY);
        for (k, year) in self.years.iter().enumerate() {
            if let Some(income) = taxed_income(year, person) {
                (means, cost) = (means + price * income, cost + price);
                level = level.min(means / cost);
            }
            price /= self.household.pension_growth(person, self.first + k, self.in_bonds(k));
        }
        Some((level, taxed_share))
    }
}

impl Purse {
    /// Each account pays its lump sum in the first year in which it is open.
    fn take_lump_sums(&mut self, year: &Year) -> [f64; 2] {
        [0, 1].map(|i| {
            let share =
                if year.is_open(i) { std::mem::take(&mut self.lump_shares[i]) } else { 0.0 };
            let lump_sum = share * self.pots.pensions[i];
            self.pots.pensions[i] -= lump_sum;
            lump_sum
        })
    }
}

/// A person's state pension and taxable incomes, in a year when their own pension is open with no penalty.
fn taxed_income(year: &Year, person: usize) -> Option<f64> {
    let own = &year.incomes[person];
    (year.holders[person] == person && year.access[person] == Access::Open)
        .then(|| own.pension.total() + own.pay + own.other_pension + own.other_taxable)
}

/// Lump sums bear the tax that they add to their year.
fn in_hand(year: &Year, purse: &Purse, settled: &Settled, lump_sums: [f64; 2]) -> f64 {
    if lump_sums == [0.0; 2] {
        return 0.0;
    }
    let (mut incomes, assets) = (settled.cash.incomes, purse.pots.assets(year.holders));
    let mut cash = year.rules.tax(&incomes, &assets, year.indices);
    for (i, lump_sum) in lump_sums.into_iter().enumerate() {
        incomes[year.holders[i]].withdrawal += lump_sum;
        incomes[year.holders[i]].taxable_withdrawal += lump_sum * purse.taxed_lump_shares[i];
        cash += lump_sum * (1.0 - year.penalty(i));
    }
    cash - year.rules.tax(&incomes, &assets, year.indices)
}
