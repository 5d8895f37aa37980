//! From every path's accounts to each strategy's percentiles, on one thread or on several.

use super::distribution::Measured;
use super::holdings::holdings;
use super::record::{Record, Score, record};
use crate::calculator::plan::Plan;
use crate::calculator::scenarios::ScenarioStore;
use crate::calculator::strategy::CompiledStrategy;
use crate::calculator::{Index, PathPoint, Percentiles, SamplingError, StrategyResult};
use crate::numeric::lanes::{Lanes, flat};
use crate::{InputError, Progress};

/// The part of the progress bar that the simulation takes, before the final figures.
const SIMULATION_SHARE: f64 = 0.95;

pub fn project_strategies(
    plan: &Plan,
    store: &mut ScenarioStore,
    progress: Progress,
) -> Result<Vec<StrategyResult>, InputError> {
    let (records, wages) = record(plan, store, &mut |done| progress(SIMULATION_SHARE * done));
    let strategies = plan.strategies.iter().zip(records);
    strategies.map(|(strategy, record)| summarise(plan, strategy, record, &wages)).collect()
}

#[inline(never)]
fn summarise(
    plan: &Plan,
    strategy: &CompiledStrategy,
    record: Record,
    wages: &[Lanes],
) -> Result<StrategyResult, InputError> {
    let (household, measure, paths) = (&plan.household, &plan.measure, plan.scenarios.paths);
    let in_money = |amount: f64| amount * household.unit.money;
    // An income, and its share of `pay`.
    let measured = |mut values: Vec<Lanes>, pay: f64| -> Result<[Measured; 2], InputError> {
        let per_wage = Measured::of(&values, paths)?;
        let mut income = per_wage;
        if measure.deflator == Index::Prices {
            values.iter_mut().zip(wages).for_each(|(value, &wage)| *value *= wage);
            income = Measured::of(&values, paths)?;
        }
        Ok([income.map(in_money), per_wage.map(|it| if pay > 0.0 { it / pay } else { 0.0 })])
    };
    let [income, rate] = measured(record.gross, measure.pay)?;
    let net = measure.take_home.map(|take_home| measured(record.net, take_home)).transpose()?;
    let balance = Measured::of(&record.balance, paths)?.map(in_money);

    // Today's balance is known, and needs no rounding to `f32`.
    let today =
        Percentiles::from_array([household.people.iter().map(|it| it.opening_balance).sum(); 5]);
    let last = if household.years == 0 { today } else { balance.figures };
    let between = record.fan.iter().map(|histogram| histogram.percentiles().map(in_money));
    let fan = (household.years > 0).then_some(today).into_iter().chain(between).chain([last]);
    let lanes = flat(&record.balance).len() as f64;
    let [equities, cash] = [0, 1].map(|asset| {
        let blocks = |year| record.shares[year..].iter().step_by(household.years);
        let sum = |year| blocks(year).fold(0.0, |sum, shares| sum + shares[asset]);
        (0..household.years).map(|year| sum(year) / lanes).collect()
    });
    let mean = |of: fn(&Score) -> f64| record.scores.iter().map(of).sum::<f64>() / paths as f64;
    let reaching_floor = record.scores.iter().map(|it| it.reaching_floor as usize).sum::<usize>();
    let funding = (!record.funding.is_empty()).then(|| Measured::of(&record.funding, paths));
    let chance_of_target = mean(|score| score.reaching_target.into());
    let ages = household.people[0].age..;
    Ok(StrategyResult {
        id: strategy.id.clone(),
        replacement_rate: rate.figures,
        income: income.figures,
        net_income: net.map(|[income, _]| income.figures),
        net_replacement_rate: net.map(|[_, rate]| rate.figures),
        balance: last,
        chance_of_target,
        path: ages.zip(fan).map(|(age, balance)| PathPoint { age, balance }).collect(),
        holdings: holdings(plan, strategy, equities, cash),
        sampling_error: SamplingError {
            replacement_rate: rate.errors,
            income: income.errors,
            net_income: net.map(|[income, _]| income.errors),
            net_replacement_rate: net.map(|[_, rate]| rate.errors),
            balance: balance.errors,
            chance_of_target: (chance_of_target * (1.0 - chance_of_target) / paths as f64).sqrt(),
        },
        floor_income: strategy.floor_income.map(in_money),
        chance_below_floor: strategy
            .floor_income
            .map(|_| (paths - reaching_floor) as f64 / paths as f64),
        plan_funding: funding.transpose()?.map(|funding| funding.figures),
        objective: strategy.protection.map(|_| chance_of_target - mean(|it| it.penalties)),
        today: None,
        tailored: None,
    })
}
