//! The tax that the taxable pot pays on its own yield in a working year, on top of the year's pay and gains.
//!
//! A whole tax return on every path, in every year and for every strategy, would take longer than all
//! the rest. So the rules are applied once, in the central scenario, at a few amounts of interest, of
//! dividends and of wealth. Paths read the straight lines between those, in proportion to their wage.

use crate::calculator::household::Household;
use crate::calculator::scenarios::{MarketState, ROW_GROUP, RowGroup, each_row};
use crate::calculator::year::Situation;
use crate::country::Assets;
use crate::numeric::lanes::{Amount, LANES, Lanes, Real, lane};

/// The amounts tried, as shares of the household's scale.
const KNOTS: [[f32; LANES]; 4] = [
    [0.0, 0.005, 0.01, 0.016],
    [0.025, 0.036, 0.052, 0.075],
    [0.11, 0.16, 0.24, 0.36],
    [0.55, 0.9, 1.6, 3.0],
];
/// A balance is about this many times its yield.
const BALANCE_PER_YIELD: f64 = 40.0;

pub struct YieldTax {
    /// For each base: where the rate changes, and by how much.
    bends: [Vec<[Lanes; 2]>; BASES],
    pub dividend_yield: f64,
}

/// Interest; dividends; the lesser of those two, which bears what taxing them together adds, as when
/// they share an allowance; and the opening balance.
const BASES: usize = 4;

impl YieldTax {
    pub fn new(household: &Household, situation: &Situation, year: usize) -> Self {
        let state = MarketState::central(&household.market, year, household.rules.wage_years());
        let (flows, wage, zero) = (situation.flows(&state), state.indices.wages, Lanes::ZERO);
        let tax = |interest: Lanes, gains: Lanes, taxable: Lanes| {
            let mut incomes = flows.incomes;
            for (income, share) in incomes.iter_mut().zip(situation.savings_shares) {
                let share = wage * Lanes::of(share);
                (income.interest, income.gains) = (interest * share, gains * share);
            }
            let assets = Assets { taxable: taxable * wage, ..Assets::default() };
            situation.rules.tax(&incomes, &assets, state.indices) / wage
        };
        let (scale, mut points) = (Lanes::of(household.scale()), [const { Vec::new() }; BASES]);
        for amounts in KNOTS.map(|knots| Lanes::from_array(knots) * scale) {
            let balances = amounts * Lanes::of(BALANCE_PER_YIELD);
            let (on_interest, on_dividends) = (tax(amounts, zero, zero), tax(zero, amounts, zero));
            let bases = [
                (amounts, on_interest),
                (amounts, on_dividends),
                (amounts, tax(amounts, amounts, zero) - on_interest - on_dividends),
                (balances, tax(zero, zero, balances)),
            ];
            for (points, (amounts, tax)) in points.iter_mut().zip(bases) {
                points.extend((0..LANES).map(|i| (lane(amounts, i), lane(tax, i))));
            }
        }
        let least = |base| if base == BASES - 1 { 1e-4 } else { 4e-3 };
        let bends = std::array::from_fn(|base| bends(&points[base], least(base)));
        Self { bends, dividend_yield: household.dividend_yield }
    }

    /// What is due on some rows' yield and opening balance, all at today's wages.
    #[inline(always)]
    pub fn due(&self, interest: RowGroup, dividends: RowGroup, balance: RowGroup) -> RowGroup {
        let mut tax = [Lanes::ZERO; ROW_GROUP];
        let lesser = each_row(|row| interest[row].fast_min(dividends[row]));
        let [on_interest, on_dividends, on_lesser, on_balance] = &self.bends;
        add(on_interest, interest, &mut tax);
        add(on_dividends, dividends, &mut tax);
        add(on_lesser, lesser, &mut tax);
        add(on_balance, balance, &mut tax);
        tax
    }

    /// The same for dividends or gains alone.
    #[inline(never)]
    pub fn on_gains(&self, gains: RowGroup) -> RowGroup {
        let mut tax = [Lanes::ZERO; ROW_GROUP];
        let [_, on_dividends, ..] = &self.bends;
        add(on_dividends, gains, &mut tax);
        tax
    }
}

#[inline(always)]
fn add(bends: &[[Lanes; 2]], amounts @ [a, b, c, d]: RowGroup, tax: &mut RowGroup) {
    if bends.is_empty() {
        return;
    }
    let most = a.fast_max(b).fast_max(c.fast_max(d));
    for &[from, change] in bends {
        if !most.any_above(from) {
            break;
        }
        *tax = each_row(|row| tax[row] + (amounts[row].fast_max(from) - from) * change);
    }
}

/// The changes of slope in the line through `points`, but for those under `least`.
fn bends(points: &[(f64, f64)], least: f64) -> Vec<[Lanes; 2]> {
    let (mut rate, mut bends) = (0.0, Vec::new());
    for pair in points.windows(2) {
        let change = (pair[1].1 - pair[0].1) / (pair[1].0 - pair[0].0) - rate;
        if change.abs() > least {
            bends.push([pair[0].0, change].map(Lanes::of));
            rate += change;
        }
    }
    bends
}
