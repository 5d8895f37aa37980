//! The scenarios: drawn in blocks, laid out by year, and kept between edits.
//!
//! Each year of each block has its own random stream. So blocks can be drawn in any order, and a
//! longer horizon, or a larger number of paths, extends the same scenarios.

use crate::market::exact_step::Gaps;
use crate::market::planning::{PlanningMarket, YearStep};
use crate::numeric::lanes::{LANES, Lanes, exp};
use crate::numeric::random::{normal, stream};
use std::array::from_fn;

/// Paths in a block.
pub const BLOCK: usize = 1024;
/// Rows come in fours, which suits both the antithetic pairs and the polynomials.
const ROW_GROUP: usize = 4;
const KEPT_BYTES: usize = 48 << 20;
/// Enough for a pinned plan beside the current one, or a few elements on a page.
const KEPT_SETS: usize = 3;

/// All that the scenarios depend on.
#[derive(Clone, Debug, PartialEq)]
pub struct ScenarioKey {
    pub market: PlanningMarket,
    pub paths: usize,
    pub seed: u64,
}

/// One year of a block. Returns are gross and real.
pub struct MarketYear {
    pub equities: Vec<Lanes>,
    pub bonds: Vec<Lanes>,
    pub cash: Vec<Lanes>,
    /// r − r̄ at the year's end.
    pub rate_gap: Vec<Lanes>,
    /// The real wage at the year's end, over today's.
    pub wage: Vec<Lanes>,
}

pub struct Block {
    index: usize,
    /// The paths that count. The last rows may hold a few more.
    pub paths: usize,
    pub years: Vec<MarketYear>,
    /// Where each row stands after the last year drawn: its gaps and its log wage.
    state: Vec<(Gaps<Lanes>, Lanes)>,
}

impl Block {
    fn new(index: usize, all_paths: usize) -> Self {
        let paths = BLOCK.min(all_paths - index * BLOCK);
        let rows = paths.div_ceil(LANES).next_multiple_of(ROW_GROUP);
        Self { index, paths, years: Vec::new(), state: vec![Default::default(); rows] }
    }

    pub fn rows(&self) -> usize {
        self.state.len()
    }

    #[inline(never)]
    fn draw_year(&mut self, step: &YearStep<Lanes>, seed: u64) {
        let mut random = stream(seed, (self.index as u64) << 32 | self.years.len() as u64);
        let [mut equities, mut bonds, mut cash, mut rate_gap, mut wage] =
            from_fn(|_| vec![Lanes::ZERO; self.rows()]);
        let mut draws = vec![[Lanes::ZERO; _]; self.rows() / 2];
        for draw in bytemuck::cast_slice_mut::<_, f32>(draws.as_flattened_mut()) {
            *draw = normal(&mut random) as f32;
        }
        for (pair, &draws) in draws.iter().enumerate() {
            let (market, pay) = step.correlate(draws);
            for (row, shocks) in
                [(2 * pair, (market, pay)), (2 * pair + 1, (market.map(|x| -x), -pay))]
            {
                let (gaps, log_wage) = &mut self.state[row];
                let year = step.advance(*gaps, shocks);
                (*gaps, *log_wage) = (year.end, *log_wage + year.wage);
                equities[row] = exp(year.equities);
                bonds[row] = exp(year.bonds);
                cash[row] = exp(year.cash);
                rate_gap[row] = year.end.rate;
                wage[row] = exp(*log_wage);
            }
        }
        self.years.push(MarketYear { equities, bonds, cash, rate_gap, wage });
    }
}

/// The most recently used sets of scenarios, oldest first.
#[derive(Default)]
pub struct ScenarioStore(Vec<(ScenarioKey, Vec<Block>)>);

impl ScenarioStore {
    /// Shows `visit` each block in turn, with at least `years` years, and the fraction done after it.
    pub fn for_each_block(
        &mut self,
        key: &ScenarioKey,
        years: usize,
        visit: &mut dyn FnMut(&Block, f64),
    ) {
        let step = YearStep::new(&key.market);
        let count = key.paths.div_ceil(BLOCK);
        let mut show = |block: &mut Block| {
            while block.years.len() < years {
                block.draw_year(&step, key.seed);
            }
            visit(block, (block.index + 1) as f64 / count as f64);
        };
        let fresh = (0..count).map(|index| Block::new(index, key.paths));
        if bytes(key, years) > KEPT_BYTES {
            return fresh.for_each(|mut block| show(&mut block));
        }
        let kept = self.0.iter().position(|(other, _)| other == key).map(|i| self.0.remove(i).1);
        let mut blocks = kept.unwrap_or_else(|| fresh.collect());
        let room = KEPT_BYTES - bytes(key, years.max(blocks[0].years.len()));
        while self.0.len() >= KEPT_SETS || self.bytes() > room {
            self.0.remove(0);
        }
        blocks.iter_mut().for_each(show);
        self.0.push((key.clone(), blocks));
    }

    fn bytes(&self) -> usize {
        self.0.iter().map(|(key, blocks)| bytes(key, blocks[0].years.len())).sum()
    }
}

/// Five series a year, and the state.
fn bytes(key: &ScenarioKey, years: usize) -> usize {
    key.paths * (5 * years + 3) * size_of::<f32>()
}
