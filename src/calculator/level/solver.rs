//! The exact level income: a bracketed search for the highest level at which no year is left short.

use super::LevelTerms;
use crate::calculator::WithdrawalOrder;
use crate::calculator::scenarios::MarketState;
use crate::calculator::year::{Flows, Growth, Guess, Order, Pots, Settlement, Year};
use crate::numeric::lane_roots::rising_root;
use crate::numeric::lanes::{Amount, Lanes, Real, hoisted_exp, share_of};
use std::ops::Range;

/// About what 1 more of income takes from the pots, with its tax.
const USUAL_SLOPE: f64 = 1.15;

#[derive(Clone, Copy, PartialEq)]
pub enum Precision {
    /// As far as `f32` goes.
    Exact,
    /// To about 0.03%, in a third of the time.
    Quick,
    /// To about 0.1%, from a close guess and with the slope that a like search found. One try of a
    /// level is then usually enough.
    Near(Lanes),
}

impl Precision {
    /// The searches for a year's withdrawal, and for the level, take one last step from this near.
    fn tolerances(self) -> (f64, f64) {
        match self {
            Self::Exact => (1e-5, 1e-5),
            Self::Quick => (2e-3, 1.5e-3),
            Self::Near(_) => (3e-3, 4e-3),
        }
    }
}

/// A retirement as a row of paths sees it on its first day: each year's flows, prices and returns.
pub struct Outlook<'a> {
    pub terms: &'a LevelTerms,
    /// For each situation of each year.
    flows: Vec<Flows<'a>>,
    /// From `terms.from` on.
    years: Vec<OutlookYear>,
}

pub struct OutlookYear {
    flows: Range<usize>,
    /// With the fees.
    pub price: Lanes,
    /// The bonds' gross real return.
    pub real_return: Lanes,
    pub growth: Growth,
    /// Under `best`, for each person whose pension it may plan: the year's price, and their taxed
    /// income at that price.
    planned: [[Lanes; 2]; 2],
}

#[derive(Clone, Copy)]
pub struct Level {
    /// Negative where a cost cannot be paid.
    pub net: Lanes,
    /// The first year's.
    pub tax: Lanes,
    /// The year in which the open pots run out. The income can step up after it.
    pub last_year: Lanes,
}

/// What a level leaves in the open pots, spread over the years until then, in the judged year in
/// which that is least.
struct Room {
    least: Lanes,
    last_year: Lanes,
}

/// What a household has, and what it would have had to borrow.
#[derive(Clone, Copy)]
pub struct Purse {
    pub pots: Pots,
    pub debt: Lanes,
}

/// The search for one level.
pub struct Problem<'a> {
    /// The year in which the pots are given.
    pub from: usize,
    /// The years that must not be short. Before them the household may borrow.
    pub judged: Range<usize>,
    pub pots: &'a Pots,
    pub precision: Precision,
}

impl<'a> Outlook<'a> {
    pub fn new(terms: &'a LevelTerms, state: &MarketState) -> Self {
        let years = &terms.timeline.years[terms.from..];
        let flows = Vec::with_capacity(years.iter().map(|year| year.situations.len()).sum());
        let mut outlook = Self { terms, flows, years: Vec::with_capacity(years.len()) };
        outlook.move_to(state, terms.from);
        outlook
    }

    /// Moves to another row of paths. Years before `from` are left as they were.
    #[inline(never)]
    pub fn move_to(&mut self, state: &MarketState, from: usize) {
        let (terms, exp) = (self.terms, hoisted_exp());
        self.years.truncate(from - terms.from);
        self.flows.truncate(self.years.last().map_or(0, |year| year.flows.end));
        let mut money = state.indices.money * exp(terms.bonds[from].log_money(state));
        let mut price = Lanes::ONE;
        for (k, year) in terms.timeline.years.iter().enumerate().skip(from) {
            let (now, next) = (&terms.bonds[k], &terms.bonds[k + 1]);
            let real_return = exp(Lanes::of(now.indexed - next.indexed)
                + Lanes::of(next.rate_duration - now.rate_duration) * state.rate_gap);
            let erosion = exp(next.log_money(state) - now.log_money(state));
            let (first, state) = (self.flows.len(), state.with_money(money));
            self.flows.extend(year.situations.iter().map(|it| it.flows(&state)));
            let survivor = year.situations[0].survivor;
            let growth = Growth::new(&terms.charges, survivor, 0.0, [real_return; 2], erosion);
            let credit =
                terms.timeline.years.get(k + 1).map_or(1.0, |next| year.alive / next.alive);
            let flows = first..self.flows.len();
            self.years.push(OutlookYear {
                planned: planned(&self.flows[first..], price),
                flows,
                price,
                real_return,
                growth: growth.pooled(credit),
            });
            let last = year.situations[0].people - 1;
            price /= (growth.pensions[0] + growth.pensions[last]) * Lanes::HALF;
            money *= erosion;
        }
    }

    pub fn year(&self, k: usize) -> &OutlookYear {
        &self.years[k - self.terms.from]
    }

    /// For each situation of year `k`.
    pub fn flows(&self, k: usize) -> &[Flows<'a>] {
        &self.flows[self.year(k).flows.clone()]
    }

    /// Each person's own level income before tax, over the years in which their pension is open
    /// without penalty. `best` sets its ceilings by it.
    fn own_levels(&self, from: usize, pots: &Pots, settlement: &Settlement) -> [Lanes; 2] {
        [0, 1].map(|person| {
            let all = &self.terms.timeline.years[from..];
            let lump_sum: f64 =
                all.iter().map(|it| it.situations[0].accounts[person].lump_sum).sum();
            let taxable = pots.pensions[person] * settlement.taxable_shares[person];
            let mut wealth =
                taxable * self.year(from).price * Lanes::of(all[0].alive * (1.0 - lump_sum));
            let (mut years, mut least) = (Lanes::ZERO, Lanes::splat(f32::MAX));
            for year in &self.years[from - self.terms.from..] {
                years += year.planned[person][0];
                wealth += year.planned[person][1];
                least = years.if_above(Lanes::ZERO, least.fast_min(share_of(wealth, years)), least);
            }
            years.if_above(Lanes::ZERO, least, Lanes::ZERO)
        })
    }

    /// Completes a settlement for pots that are given in year `from`.
    pub fn settle(&self, from: usize, pots: &Pots, settlement: &mut Settlement) {
        if self.terms.order == Some(WithdrawalOrder::Best) {
            settlement.own_levels = self.own_levels(from, pots, settlement);
        }
    }

    /// Lives year `k` at a level. Gives the purse before the year's return, and the year's tax. Under
    /// a life table, both are averages over those who are alive.
    #[inline(never)]
    pub fn live(
        &self,
        k: usize,
        (purse, level): (&Purse, Lanes),
        settlement: &Settlement,
        (guesses, tolerance): (&mut [Guess; 3], f64),
    ) -> (Purse, Lanes) {
        let mut live = |flows: &Flows, case: usize| {
            let mut year = Year::open(flows, &purse.pots, settlement);
            let net = level * Lanes::of(flows.situation.need) + purse.debt;
            let extra = year.fund(net, &mut guesses[case], tolerance).refined();
            let drawn = year.withdrawals(extra);
            (Purse { pots: year.closing(&drawn), debt: drawn.lacking }, year.tax())
        };
        if let [only] = self.flows(k) {
            return live(only, 0);
        }
        let (mut mean, mut mean_tax) =
            (Purse { pots: Pots::default(), debt: Lanes::ZERO }, Lanes::ZERO);
        for flows in self.flows(k) {
            let (purse, tax) = live(flows, flows.situation.survivor.map_or(0, |it| it + 1));
            let weight = Lanes::of(flows.situation.chance / self.terms.timeline.years[k].alive);
            mean.pots = mean.pots.zip(&purse.pots, |sum, amount| sum + weight * amount);
            mean.debt += weight * purse.debt;
            mean_tax += weight * tax;
        }
        (mean, mean_tax)
    }

    /// Lives every year at `level`, and finds the room for more.
    #[inline(never)]
    fn try_level(
        &self,
        problem: &Problem,
        settlement: &Settlement,
        level: Lanes,
        size: Lanes,
        memory: &mut Memory,
    ) -> Room {
        let (tolerance, _) = problem.precision.tolerances();
        let mut purse = Purse { pots: *problem.pots, debt: Lanes::ZERO };
        let mut found = Room { least: Lanes::splat(f32::MAX), last_year: Lanes::ZERO };
        let (mut needs, mut guesses) = (Lanes::ZERO, [memory.first; 3]);
        let (near, mut drift) = (size * Lanes::of(1e-5), Lanes::ZERO);
        for k in problem.from..problem.judged.end {
            let (year, outlook) = (&self.terms.timeline.years[k], self.year(k));
            // Benefits and tax change from year to year much as they did at the last level tried.
            let last_time = memory.from_state.get(k - problem.from).copied();
            guesses[0].from_state = last_time.map_or(guesses[0].from_state, |it| it + drift);
            let slope = guesses[0].slope.fast_max(Lanes::HALF).fast_min(Lanes::ONE);
            let (lived, _) = &self.live(k, (&purse, level), settlement, (&mut guesses, tolerance));
            drift = last_time.map_or(Lanes::ZERO, |it| guesses[0].from_state - it);
            memory.note(k - problem.from, guesses[0]);
            needs += outlook.price * Lanes::of(year.need);
            if k >= problem.judged.start {
                let accounts = &year.situations[0].accounts;
                let open =
                    |i: usize| lived.pots.pensions[i] * Lanes::of(accounts[i].is_open.into());
                // A debt is set against pots that are still to be taxed.
                let left = open(0) + open(1) + lived.pots.tax_free + lived.pots.taxable
                    - lived.debt / slope;
                let room = left * outlook.price * Lanes::of(year.alive) / needs;
                found.last_year =
                    room.if_above(found.least + near, found.last_year, Lanes::of(k as f64));
                found.least = found.least.fast_min(room);
            }
            purse = lived.grow(&outlook.growth);
        }
        found
    }

    /// The level under the settlement's order, searched for from `guess`.
    pub fn solve(&self, problem: &Problem, settlement: &Settlement, guess: Lanes) -> Level {
        self.search(problem, settlement, guess, self.rough_level(problem).1).0
    }

    /// The same for yearly money of about `size`, with how fast the room falls as the level rises.
    pub fn search(
        &self,
        problem: &Problem,
        settlement: &Settlement,
        guess: Lanes,
        size: Lanes,
    ) -> (Level, Lanes) {
        let (size, (yearly, tolerance)) =
            (guess.abs().fast_max(size), problem.precision.tolerances());
        let (mut memory, mut last_year) = (Memory::default(), Lanes::ZERO);
        let excess = &mut |level| {
            let room = self.try_level(problem, settlement, level, size, &mut memory);
            last_year = room.last_year;
            -room.least
        };
        let slope = match problem.precision {
            Precision::Near(slope) => slope.fast_max(Lanes::HALF),
            _ => Lanes::of(USUAL_SLOPE),
        };
        let root = rising_root(excess, guess, slope, size * Lanes::of(tolerance));
        // What rounding leaves of a level of nothing must not be asked for.
        let net =
            root.refined().abs().if_above(size * Lanes::of(2e-6), root.refined(), Lanes::ZERO);
        let purse = Purse { pots: *problem.pots, debt: Lanes::ZERO };
        let guesses = (&mut [memory.first; 3], yearly.min(1e-3));
        let (_, tax) = self.live(problem.from, (&purse, net), settlement, guesses);
        (Level { net, tax, last_year }, root.slope)
    }

    /// The level of pots that are given in year `from`. It completes the settlement, and under
    /// `best` chooses its order.
    pub fn solve_best(
        &self,
        from: usize,
        pots: &Pots,
        settlement: &mut Settlement,
        precision: Precision,
    ) -> Level {
        let problem = &Problem { from, judged: from..self.terms.end(), pots, precision };
        settlement.order = Order::fixed(self.terms.order);
        self.settle(from, pots, settlement);
        let (guess, size) = self.rough_level(problem);
        let mut best = self.solve(problem, settlement, guess);
        if self.terms.order != Some(WithdrawalOrder::Best) {
            return best;
        }
        // A gain that is within the search's own error is no reason to leave a simpler order.
        let least_gain = size * Lanes::of(if precision == Precision::Exact { 1e-5 } else { 3e-4 });
        let mut memory = Memory::default();
        for order in Order::rivals() {
            let rival = &Settlement { order, ..*settlement };
            let room = self.try_level(problem, rival, best.net, size, &mut memory).least;
            if room.any_above(least_gain) {
                let found = self.solve(problem, rival, best.net + room / Lanes::of(USUAL_SLOPE));
                let gain = (found.net - best.net).fast_min(room - least_gain);
                settlement.order = order.where_positive(gain, &settlement.order);
                best = found.where_positive(gain, &best);
            }
        }
        best
    }

    /// A first guess at the level, and the size of the yearly money: its level with no tax or costs.
    pub fn rough_level(&self, problem: &Problem) -> (Lanes, Lanes) {
        let (first, years) = (problem.from, &self.terms.timeline.years);
        let mut wealth =
            problem.pots.total() * self.year(first).price * Lanes::of(years[first].alive);
        let (mut costs, mut needs) = (Lanes::ZERO, Lanes::ZERO);
        for (k, year) in (first..).zip(&years[first..problem.judged.end]) {
            let (price, indices) = (self.year(k).price, self.flows(k)[0].indices);
            wealth += price * year.income.at(indices);
            costs += price * year.costs.at(indices);
            needs += price * Lanes::of(year.need);
        }
        (share_of(wealth * Lanes::of(0.9) - costs, needs), share_of(wealth + costs, needs))
    }
}

/// See [`OutlookYear::planned`].
#[inline(always)]
fn planned(situations: &[Flows], price: Lanes) -> [[Lanes; 2]; 2] {
    let mut sums = [[Lanes::ZERO; 2]; 2];
    for flows in situations {
        let price = price * Lanes::of(flows.situation.chance);
        for person in (0..2).filter(|&it| flows.situation.accounts[it].may_be_planned) {
            sums[person][0] += price;
            sums[person][1] += price * flows.taxed_income(person);
        }
    }
    sums
}

impl Level {
    /// This level on the paths where `test` is above 0, and `other` on the rest.
    pub fn where_positive(&self, test: Lanes, other: &Self) -> Self {
        let pick = |own, other| test.if_above(Lanes::ZERO, own, other);
        Self {
            net: pick(self.net, other.net),
            tax: pick(self.tax, other.tax),
            last_year: pick(self.last_year, other.last_year),
        }
    }
}

impl Purse {
    #[inline(always)]
    pub fn grow(&self, growth: &Growth) -> Self {
        Self { pots: self.pots.grow(growth), debt: self.debt * growth.savings }
    }
}

/// What the last level that was tried showed of each year's benefits and tax.
#[derive(Default)]
struct Memory {
    first: Guess,
    from_state: Vec<Lanes>,
}

impl Memory {
    #[inline(always)]
    fn note(&mut self, year: usize, guess: Guess) {
        if year == 0 {
            self.first = guess;
        }
        match self.from_state.get_mut(year) {
            Some(known) => *known = guess.from_state,
            None => self.from_state.push(guess.from_state),
        }
    }
}
