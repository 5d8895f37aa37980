//! What is kept of a projection's paths, in a form that threads can pass to each other.

use crate::calculator::engine::{Saved, save};
use crate::calculator::measure::count_reaching;
use crate::calculator::outcome::Appraiser;
use crate::calculator::plan::Plan;
use crate::calculator::scenarios::{BLOCK, Block, ScenarioStore};
use crate::calculator::strategy::StrategyState;
use crate::control::tailored::penalty;
use crate::numeric::histogram::Histogram;
use crate::numeric::lanes::{LANES, Lanes, flat};

/// One strategy on a run of blocks. Sums are kept for each block, since their last bits would
/// otherwise depend on where the runs end.
#[derive(Default)]
pub struct Record {
    /// The deflated balance at the end of each year but the last.
    pub fan: Vec<Histogram>,
    /// For each block and year, the sums of the shares in equities and in cash.
    pub shares: Vec<[f64; 2]>,
    pub scores: Vec<Score>,
    /// At retirement: the deflated balance, and the incomes over the wage.
    pub balance: Vec<Lanes>,
    pub gross: Vec<Lanes>,
    pub net: Vec<Lanes>,
    pub funding: Vec<Lanes>,
}

/// How one block's paths did.
#[derive(Clone, Copy, Default)]
pub struct Score {
    pub reaching_target: u32,
    pub reaching_floor: u32,
    /// What shortfalls take from the tailored objective.
    pub penalties: f64,
}

/// Each strategy's record, and the wages at retirement.
pub fn record(
    plan: &Plan,
    store: &mut ScenarioStore,
    progress: crate::Progress,
) -> (Vec<Record>, Vec<Lanes>) {
    let years = plan.household.years;
    let rows = || Vec::with_capacity(plan.scenarios.blocks() * BLOCK / LANES);
    let blank = |_| Record {
        fan: Vec::with_capacity(years),
        balance: rows(),
        gross: rows(),
        net: plan.measure.take_home.map_or(Vec::new(), |_| rows()),
        ..Record::default()
    };
    let mut records: Vec<Record> = plan.strategies.iter().map(blank).collect();
    let (mut wages, mut scratch) = (rows(), [Vec::new(), Vec::new()]);
    if records.is_empty() {
        return (records, wages);
    }
    store.for_each_block(&plan.scenarios, years, &mut |block, done| {
        let saved = save(plan, block, &mut |year, states| {
            for (record, state) in records.iter_mut().zip(states) {
                record.shares.push([state.equity_shares, state.cash_shares]);
            }
            record_fans(plan, (block, block.paths), year, states, &mut records, &mut scratch);
        });
        record_retirement(plan, block, &saved, &mut records, &mut wages);
        progress(done);
    });
    (records, wages)
}

/// Counts the balances of the block's first `paths`. The first block to come sets the bins.
#[inline(never)]
fn record_fans(
    plan: &Plan,
    (block, paths): (&Block, usize),
    year: usize,
    states: &[StrategyState],
    records: &mut [Record],
    [deflators, deflated]: &mut [Vec<Lanes>; 2],
) {
    if year + 1 == plan.household.years {
        return;
    }
    let wages = block.years[year].wage.iter();
    fill(deflators, wages.map(|&wage| Lanes::ONE / plan.measure.todays_money(wage)));
    for (record, state) in records.iter_mut().zip(states) {
        let [first, second] = &state.balances;
        if record.fan.len() == year {
            let totals = first.iter().zip(second).map(|(&first, &second)| first + second);
            fill(deflated, totals.zip(deflators.iter()).map(|(balance, &by)| balance * by));
            record.fan.push(Histogram::spanning(deflated));
        }
        let fan = &mut record.fan[year];
        if plan.household.is_couple() {
            fan.add_each([first, second, deflators], paths, |[a, b, by]| (a + b) * by);
        } else {
            fan.add_each([first, deflators], paths, |[balance, by]| balance * by);
        }
    }
}

#[inline(always)]
fn fill(buffer: &mut Vec<Lanes>, values: impl Iterator<Item = Lanes>) {
    buffer.clear();
    buffer.extend(values);
}

#[inline(never)]
fn record_retirement(
    plan: &Plan,
    block: &Block,
    saved: &Saved,
    records: &mut [Record],
    wages: &mut Vec<Lanes>,
) {
    let (household, measure) = (&plan.household, &plan.measure);
    let mut appraiser = Appraiser::new(plan);
    let mut outcomes = Vec::with_capacity(block.rows * records.len());
    for row in 0..block.rows {
        let day = block.day(row, household.years, household.wage_years());
        appraiser.move_to(&day, saved.pension_price[row]);
        wages.push(day.indices.wages);
        outcomes.extend(saved.strategies.iter().map(|it| appraiser.outcome(it.balances_in(row))));
    }
    let wages = &wages[wages.len() - block.rows..];
    let mut values: Vec<Lanes> =
        wages.iter().map(|&it| Lanes::ONE / measure.todays_money(it)).collect();
    for (record, state) in records.iter_mut().zip(&saved.strategies) {
        let totals = state.balances[0].iter().zip(&state.balances[1]);
        record.balance.extend(totals.zip(&values).map(|((&a, &b), &by)| (a + b) * by));
        record.funding.extend(state.funding());
    }
    for (i, (record, strategy)) in records.iter_mut().zip(&plan.strategies).enumerate() {
        let outcomes = || outcomes.chunks_exact(plan.strategies.len()).map(|row| &row[i]);
        record.gross.extend(outcomes().map(|outcome| outcome.gross.abs()));
        if measure.take_home.is_some() {
            record.net.extend(outcomes().map(|outcome| outcome.net));
        }
        let mut score = Score::default();
        if let Some(floor) = strategy.floor_income {
            fill(&mut values, outcomes().map(|outcome| outcome.pension));
            score.reaching_floor = count_reaching(&flat(&values)[..block.paths], floor) as u32;
        }
        fill(&mut values, outcomes().map(|outcome| outcome.judged));
        let judged = &flat(&values)[..block.paths];
        score.reaching_target = count_reaching(judged, measure.target) as u32;
        if let Some(protection) = strategy.protection {
            for &income in judged {
                score.penalties += penalty(measure.attainment(income), protection);
            }
        }
        record.scores.push(score);
    }
}
