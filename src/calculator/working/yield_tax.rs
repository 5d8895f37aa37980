//! The tax that the taxable pot pays on its own yield in a working year, on top of the year's pay.
//!
//! A whole tax return on every path, in every year and for every strategy, would take longer than all
//! the rest. So the rules are applied once, in the central scenario, at a few amounts of interest, of
//! dividends and of wealth. Paths read the straight lines between those, in proportion to their wage.

use crate::calculator::household::Household;
use crate::calculator::scenarios::MarketState;
use crate::calculator::year::Situation;
use crate::country::Assets;
use crate::numeric::lanes::{Lanes, Real, lane};

/// The amounts tried, as shares of the household's scale.
const KNOTS: [[f32; 4]; 2] = [[0.0, 0.006, 0.015, 0.035], [0.08, 0.2, 0.6, 2.0]];
/// A balance is about this many times its yield.
const BALANCE_PER_YIELD: f64 = 40.0;

/// For interest, dividends and the opening balance: where the rate changes, and by how much.
pub struct YieldTax([Vec<[f32; 2]>; 3]);

impl YieldTax {
    pub fn new(household: &Household, situation: &Situation, year: usize, scale: f64) -> Self {
        let state = MarketState::central(&household.market, year, household.rules.wage_years());
        let (flows, wage) = (situation.flows(&state), state.indices.wages);
        Self([0, 1, 2].map(|base| {
            let unit = Lanes::of(scale * if base == 2 { BALANCE_PER_YIELD } else { 1.0 });
            let points = KNOTS.into_iter().flat_map(|knots| {
                let amounts = Lanes::from_array(knots) * unit;
                let [interest, gains, taxable] =
                    [0, 1, 2].map(|it| if it == base { amounts * wage } else { Lanes::ZERO });
                let mut incomes = flows.incomes;
                for (income, share) in
                    incomes.iter_mut().zip(situation.savings_shares.map(Lanes::of))
                {
                    (income.interest, income.gains) = (interest * share, gains * share);
                }
                let tax = situation.rules.tax(
                    &incomes,
                    Assets { taxable, ..Assets::default() },
                    state.indices,
                ) / wage;
                (0..4).map(move |i| (lane(amounts, i), lane(tax, i)))
            });
            bends(&points.collect::<Vec<_>>(), if base == 2 { 1e-4 } else { 4e-3 })
        }))
    }

    /// Amounts and the tax are at today's wages.
    #[inline(always)]
    pub fn on(&self, amounts: [Lanes; 3]) -> Lanes {
        let mut tax = Lanes::ZERO;
        for (bends, amount) in self.0.iter().zip(amounts) {
            for &[from, change] in bends {
                tax += (amount - Lanes::splat(from)).fast_max(Lanes::ZERO) * Lanes::splat(change);
            }
        }
        tax
    }
}

/// The changes of slope in the line through `points`, but for those under `least`.
fn bends(points: &[(f64, f64)], least: f64) -> Vec<[f32; 2]> {
    let (mut rate, mut bends) = (0.0, Vec::new());
    for pair in points.windows(2) {
        let change = (pair[1].1 - pair[0].1) / (pair[1].0 - pair[0].0) - rate;
        if change.abs() > least {
            bends.push([pair[0].0 as f32, change as f32]);
            rate += change;
        }
    }
    bends
}
