//! Simulated scenarios, which are cached between edits.
//!
//! Each year of each block has its own random stream. So blocks can be drawn in any order, and a
//! longer horizon, or a larger number of paths, extends the same scenarios.

use super::{Block, MarketYear, ROW_GROUP};
use crate::market::basis::Market;
use crate::market::exact_step::Gaps;
use crate::market::planning::YearStep;
use crate::numeric::lanes::{LANES, Lanes, Real, hoisted_exp};
use crate::numeric::random::{Stream, normal, stream};
use std::array::from_fn;

/// Paths in a block.
pub const BLOCK: usize = 1024;
/// In place of a year, this names a block's stream for long-run wage growth.
const TREND_STREAM: u64 = 1 << 31;
/// The fields of a [`MarketYear`].
const SERIES: usize = 7;
const CACHE_BYTES: usize = 64 << 20;
/// Enough for a pinned plan beside the current one, or a few elements on a page.
const CACHED_SETS: usize = 3;

/// All that the scenarios depend on.
#[derive(Clone, Debug, PartialEq)]
pub struct ScenarioKey {
    pub market: Market,
    pub paths: usize,
    pub seed: u64,
}

impl ScenarioKey {
    pub fn blocks(&self) -> usize {
        self.paths.div_ceil(BLOCK)
    }
}

/// A block, and where each of its rows stands after the last year drawn.
struct Drawing {
    index: usize,
    block: Block,
    rows: Vec<RowState>,
}

#[derive(Clone, Copy, Default)]
struct RowState {
    gaps: Gaps<Lanes>,
    log_wage: Lanes,
    log_prices: Lanes,
    /// How much faster than the assumption this path's wages grow each year.
    wage_trend: Lanes,
}

impl Drawing {
    fn new(index: usize, key: &ScenarioKey) -> Self {
        let paths = BLOCK.min(key.paths - index * BLOCK);
        let count = paths.div_ceil(LANES).next_multiple_of(ROW_GROUP);
        let mut rows = vec![RowState::default(); count];
        if key.market.wage_trend_deviation > 0.0 {
            let mut draws = vec![Lanes::ZERO; count / 2];
            fill_with_normals(&mut draws, stream(key.seed, (index as u64) << 32 | TREND_STREAM));
            for ([row, mirror], draws) in rows.as_chunks_mut().0.iter_mut().zip(draws) {
                row.wage_trend = draws * Lanes::of(key.market.wage_trend_deviation);
                mirror.wage_trend = -row.wage_trend;
            }
        }
        Self { index, block: Block { paths, rows: count, years: Vec::new() }, rows }
    }

    #[inline(never)]
    fn draw_year(&mut self, step: &YearStep<Lanes>, seed: u64) {
        let random = stream(seed, (self.index as u64) << 32 | self.block.years.len() as u64);
        let rows = self.rows.len();
        let mut series: [_; SERIES] = from_fn(|_| vec![Lanes::ZERO; rows]);
        let [equities, bonds, cash, rate_gap, inflation_gap, wage, log_prices] =
            series.each_mut().map(|series| &mut series[..rows]);
        let mut draws = vec![[Lanes::ZERO; _]; rows / 2];
        fill_with_normals(draws.as_flattened_mut(), random);
        for (pair, &draws) in draws.iter().enumerate() {
            let (market, pay) = step.correlate(draws);
            for (row, shocks) in
                [(2 * pair, (market, pay)), (2 * pair + 1, (market.map(|x| -x), -pay))]
            {
                let state = &mut self.rows[row];
                let (year, price_growth) = step.advance_with_prices(state.gaps, shocks);
                state.gaps = year.end;
                state.log_wage = state.log_wage + year.wage + state.wage_trend;
                state.log_prices += price_growth;
                (equities[row], bonds[row], cash[row]) = (year.equities, year.bonds, year.cash);
                (rate_gap[row], inflation_gap[row]) = (year.end.rate, year.end.inflation);
                (wage[row], log_prices[row]) = (state.log_wage, state.log_prices);
            }
        }
        [equities, bonds, cash, wage].into_iter().for_each(exponentiate);
        let [equities, bonds, cash, rate_gap, inflation_gap, wage, log_prices] = series;
        let year = MarketYear { equities, bonds, cash, rate_gap, inflation_gap, wage, log_prices };
        self.block.years.push(year);
    }

    fn extended(&mut self, years: usize, step: &YearStep<Lanes>, seed: u64) -> &Block {
        while self.block.years.len() < years {
            self.draw_year(step, seed);
        }
        &self.block
    }
}

/// Apart from its callers, so that the stream stays in the processor's registers.
#[inline(never)]
fn fill_with_normals(rows: &mut [Lanes], mut random: Stream) {
    for draw in bytemuck::cast_slice_mut::<_, f32>(rows) {
        *draw = normal(&mut random) as f32;
    }
}

#[inline(never)]
fn exponentiate(rows: &mut [Lanes]) {
    let exp = hoisted_exp();
    // Two at once, since each step of one row must wait for the last.
    for [first, second] in rows.as_chunks_mut().0 {
        (*first, *second) = (exp(*first), exp(*second));
    }
}

/// The most recently used sets of scenarios, oldest first.
#[derive(Default)]
pub struct ScenarioStore(Vec<(ScenarioKey, Vec<Drawing>)>);

impl ScenarioStore {
    /// Shows `visit` each block in turn, with at least `years` years, and the fraction done after it.
    pub fn for_each_block(
        &mut self,
        key: &ScenarioKey,
        years: usize,
        visit: &mut dyn FnMut(&Block, f64),
    ) {
        let step = YearStep::new(&key.market.planning);
        let mut show = |drawing: &mut Drawing| {
            let done = (drawing.index + 1) as f64 / key.blocks() as f64;
            visit(drawing.extended(years, &step, key.seed), done);
        };
        let fresh = |index| Drawing::new(index, key);
        if bytes(key, years) > CACHE_BYTES {
            return (0..key.blocks()).for_each(|index| show(&mut fresh(index)));
        }
        let cached = self.0.iter().position(|(other, _)| other == key).map(|i| self.0.remove(i).1);
        let mut blocks = cached.unwrap_or_else(|| (0..key.blocks()).map(fresh).collect());
        let room = CACHE_BYTES - bytes(key, years.max(longest(&blocks)));
        while self.0.len() >= CACHED_SETS || self.bytes() > room {
            self.0.remove(0);
        }
        blocks.iter_mut().for_each(show);
        self.0.push((key.clone(), blocks));
    }

    fn bytes(&self) -> usize {
        self.0.iter().map(|(key, blocks)| bytes(key, longest(blocks))).sum()
    }
}

fn longest(blocks: &[Drawing]) -> usize {
    blocks.iter().map(|it| it.block.years.len()).max().unwrap_or(0)
}

fn bytes(key: &ScenarioKey, years: usize) -> usize {
    key.paths * (SERIES * years * size_of::<f32>() + size_of::<RowState>() / LANES)
}
