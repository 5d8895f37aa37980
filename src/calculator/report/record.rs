//! What is kept of a projection's paths.

use crate::Progress;
use crate::calculator::level::Pricer;
use crate::calculator::plan::{Outcome, Plan};
use crate::calculator::scenarios::{BLOCK, Block, ScenarioStore};
use crate::calculator::strategy::StrategyState;
use crate::calculator::target::count_reaching;
use crate::control::tailored::penalty;
use crate::numeric::histogram::Histogram;
use crate::numeric::lanes::{LANES, Lanes, flat};

/// One strategy's paths.
#[derive(Default)]
pub struct Record {
    /// The deflated balance at the end of each year but the last.
    pub fan: Vec<Histogram>,
    /// For each year, the sums of the shares in equities and in cash.
    pub shares: Vec<[f64; 2]>,
    pub reaching_target: usize,
    pub reaching_floor: usize,
    /// What shortfalls take from the tailored objective.
    pub penalties: f64,
    /// At retirement: the deflated balance, and the incomes over the wage.
    pub balance: Vec<Lanes>,
    pub gross: Vec<Lanes>,
    pub net: Vec<Lanes>,
    pub funding: Vec<Lanes>,
}

/// Each strategy's record, and the wages at retirement. The years before it are left out unless `yearly`.
pub fn record(
    plan: &Plan,
    store: &mut ScenarioStore,
    yearly: bool,
    progress: Progress,
) -> (Vec<Record>, Vec<Lanes>) {
    let years = plan.household.years;
    let rows = || Vec::with_capacity(plan.scenarios.blocks() * BLOCK / LANES);
    let blank = |_| Record {
        shares: vec![[0.0; 2]; years],
        balance: rows(),
        gross: rows(),
        net: rows(),
        ..Record::default()
    };
    let mut records: Vec<Record> = plan.strategies.iter().map(blank).collect();
    let (mut wages, mut scratch) = (rows(), [Vec::new(), Vec::new()]);
    if records.is_empty() {
        return (records, wages);
    }
    let mut pricers: Vec<_> =
        plan.levels.iter().map(|level| level.pricer(&plan.household)).collect();
    store.for_each_block(&plan.scenarios, years, &mut |block, done| {
        let saved = plan.saving().quick().run(block, &mut |year, states| {
            if yearly {
                record_year(plan, block, year, states, &mut records, &mut scratch);
            }
        });
        record_retirement(plan, block, &saved, &mut pricers, &mut records, &mut wages);
        progress(done);
    });
    (records, wages)
}

/// Counts the balances at the end of a year. The first block sets the bins.
#[inline(never)]
fn record_year(
    plan: &Plan,
    block: &Block,
    year: usize,
    states: &[StrategyState],
    records: &mut [Record],
    [deflators, deflated]: &mut [Vec<Lanes>; 2],
) {
    fill(
        deflators,
        block.years[year].wage.iter().map(|&wage| Lanes::ONE / plan.target.todays_money(wage)),
    );
    for (record, state) in records.iter_mut().zip(states) {
        let [equities, cash] = record.shares[year];
        record.shares[year] = [equities + state.equity_shares, cash + state.cash_shares];
        if year + 1 == plan.household.years {
            continue;
        }
        if record.fan.len() == year {
            fill(
                deflated,
                state.total().iter().zip(deflators.iter()).map(|(&balance, &by)| balance * by),
            );
            record.fan.push(Histogram::spanning(deflated));
        }
        record.fan[year]
            .add_each([state.total(), deflators], block.paths, |[balance, by]| balance * by);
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
    saved: &[StrategyState],
    pricers: &mut [Pricer],
    records: &mut [Record],
    wages: &mut Vec<Lanes>,
) {
    let (household, target) = (&plan.household, &plan.target);
    // For each strategy, what is judged against the target, and against its floor.
    let blank = |_| [0; 2].map(|_| Vec::with_capacity(block.rows));
    let mut judged: Vec<_> = saved.iter().map(blank).collect();
    // Only the household's own fees, which come first, can be those of no strategy.
    let first_used = usize::from(!plan.level_of.contains(&0));
    for row in 0..block.rows {
        let state = block.state(row, household.years, household.rules.wage_years());
        pricers[first_used..].iter_mut().for_each(|pricer| pricer.move_to(&state));
        let wage = state.indices.wages;
        let deflator = Lanes::ONE / target.todays_money(wage);
        wages.push(wage);
        for (i, (record, saved)) in records.iter_mut().zip(saved).enumerate() {
            let (pricer, pots) = (&mut pricers[plan.level_of[i]], saved.pots(row));
            let outcome = Outcome::new(target, pricer.price(&pots), wage, saved.missed[row]);
            record.balance.push(pots.total() * deflator);
            record.gross.push(outcome.gross);
            record.net.push(outcome.net);
            judged[i][0].push(outcome.judged);
            judged[i][1].extend(plan.strategies[i].floor_income.map(|_| pricer.pension(&pots)));
        }
    }
    for (i, (record, strategy)) in records.iter_mut().zip(&plan.strategies).enumerate() {
        record.funding.extend(saved[i].funding());
        if let Some(floor) = strategy.floor_income {
            record.reaching_floor += count_reaching(&flat(&judged[i][1])[..block.paths], floor);
        }
        let incomes = &flat(&judged[i][0])[..block.paths];
        record.reaching_target += count_reaching(incomes, target.income);
        if let Some(protection) = strategy.protection {
            record.penalties +=
                incomes.iter().map(|&it| penalty(target.attainment(it), protection)).sum::<f64>();
        }
    }
}
