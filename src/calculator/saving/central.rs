//! The saving years of the central scenario, with poor, usual and good returns.

use super::Saving;
use crate::calculator::household::Household;
use crate::calculator::level::Ladder;
use crate::calculator::scenarios::Block;
use crate::calculator::strategy::{BALANCED_EQUITIES, CompiledStrategy};
use crate::calculator::target::Target;
use crate::calculator::working::WorkingYears;
use crate::calculator::year::Pots;
use crate::numeric::lanes::{Lanes, Real, exp, lane};
use crate::pension::member::Fees;
use std::iter::repeat_n;

/// How far returns are from the median, in standard deviations of their average over the years.
const RUNGS: [[f32; 4]; 2] = [[-3.5, -2.2, -1.4, -0.7], [0.0, 0.8, 1.8, 3.0]];
/// About the yearly standard deviation of a usual mix.
const DEVIATION: f64 = 0.15;

/// What the balanced mix comes to. It lays out tables, and stands in where a rule needs to look ahead.
pub struct Typical {
    /// At retirement, by rising returns.
    pub rungs: [Pots; 2],
    pub ladder: Ladder,
    /// With median returns: what reaches the pots at the start of each year, at today's wages. It is
    /// negative where they pay.
    pub deposits: Vec<f64>,
}

impl Typical {
    pub fn new(
        household: &Household,
        target: &Target,
        working: &WorkingYears,
        fees: &[Fees],
    ) -> Self {
        let mixes = vec![(BALANCED_EQUITIES, 0.0); household.years];
        let strategies = &[CompiledStrategy::of_mixes(String::new(), fees.to_vec(), &mixes)];
        let block = central_block(household, 0, 0.0);
        let spread = Lanes::of(DEVIATION / (household.years.max(1) as f64).sqrt());
        let mut openings = Vec::new();
        let rungs = RUNGS.map(|rungs| {
            let tilt = exp(Lanes::from_array(rungs) * spread);
            let saving = Saving::new((household, target, working), strategies, None);
            openings = Saving { tilt, ..saving }.openings(&block);
            openings[household.years]
        });
        let deposit = |(year, opening): (usize, &Pots)| {
            let state = block.state(0, year, household.rules.wage_years());
            let working = Some(&working.years[year]).filter(|it| it.touches_pots())?;
            let ledger = working.flows(household, target, &state).live(opening, &mut |_, _| {});
            Some(lane((ledger.closing.total() - opening.total()) / state.indices.wages, 0))
        };
        let deposits =
            openings[..household.years].iter().enumerate().map(|it| deposit(it).unwrap_or(0.0));
        Self { ladder: Ladder::new(&rungs, None), deposits: deposits.collect(), rungs }
    }

    /// A person's pension at retirement with median returns, in today's prices.
    pub fn pension(&self, person: usize) -> f64 {
        lane(self.rungs[1].pensions[person], 0)
    }
}

/// With `years_after` of retirement, in which a share `equities` is held.
pub fn central_block(household: &Household, years_after: usize, equities: f64) -> Block {
    let shares =
        repeat_n(BALANCED_EQUITIES, household.years).chain(repeat_n(equities, years_after));
    Block::central(&household.market, shares)
}

impl Saving<'_> {
    /// The first strategy's pots in the block's first row: today, and at the end of each year.
    pub fn openings(&self, block: &Block) -> Vec<Pots> {
        let mut pots =
            vec![self.strategies[0].open(self.household, self.working, block.rows).pots(0)];
        self.run(block, &mut |_, states| pots.push(states[0].pots(0)));
        pots
    }
}
