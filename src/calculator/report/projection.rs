//! From every path's accounts to each strategy's percentiles.

use super::distribution::Measured;
use super::holdings::holdings;
use super::record::{Record, record};
use super::tailored::describe_tailored;
use crate::calculator::plan::Plan;
use crate::calculator::scenarios::ScenarioStore;
use crate::calculator::strategy::CompiledStrategy;
use crate::calculator::{
    Index, Input, MODEL_VERSION, PathPoint, Percentiles, Projection, SamplingError, StrategyResult,
};
use crate::numeric::lanes::{Lanes, flat};
use crate::{InputError, Progress};

/// The part of the progress bar that the simulation takes, before the final figures.
const SIMULATION_SHARE: f64 = 0.95;

/// One strategy's figures at retirement.
pub struct Headline {
    pub income: Measured,
    pub rate: Measured,
    pub net_income: Measured,
    pub net_rate: Measured,
    pub balance: Measured,
    pub chance_of_target: f64,
}

pub fn project(
    input: &Input,
    plan: &Plan,
    store: &mut ScenarioStore,
    progress: Progress,
) -> Result<Projection, InputError> {
    let (records, wages) = record(plan, store, true, &mut |done| progress(SIMULATION_SHARE * done));
    let results =
        plan.strategies.iter().zip(records).map(|(it, record)| summarise(plan, it, record, &wages));
    let mut strategies = results.collect::<Result<_, _>>()?;
    describe_tailored(plan, &mut strategies);
    let household = &plan.household;
    Ok(Projection {
        model_version: MODEL_VERSION,
        input: input.with_defaults(),
        strategies,
        compound_equity_return: input.assumptions().compound_equity_return(),
        annuity_factor: plan.valuations.annuity_factor,
        expected_payments: plan.valuations.expected_payments,
        take_home_pay: household.take_home_today(),
        final_take_home_pay: plan.target.take_home,
        target_income: plan.target.in_todays_money(household, household.years)
            * plan.target.first_need,
        to_age: input.to_age(&input.member),
        rules_year: household.rules_year,
        warnings: plan.warnings(input),
        unavailable: plan.unavailable.clone(),
    })
}

/// The first strategy's, without the years before retirement.
pub fn headline(
    plan: &Plan,
    store: &mut ScenarioStore,
    progress: Progress,
) -> Result<Headline, InputError> {
    let (mut records, wages) = record(plan, store, false, progress);
    Headline::new(plan, &mut records[0], &wages)
}

impl Headline {
    fn new(plan: &Plan, record: &mut Record, wages: &[Lanes]) -> Result<Self, InputError> {
        let (target, paths) = (&plan.target, plan.scenarios.paths);
        // An income, and the same for each unit of the wage.
        let measured = |values: &mut Vec<Lanes>| -> Result<[Measured; 2], InputError> {
            let per_wage = Measured::of(values, paths)?;
            if target.deflator == Index::Wages {
                return Ok([per_wage; 2]);
            }
            values.iter_mut().zip(wages).for_each(|(value, &wage)| *value *= wage);
            Ok([Measured::of(values, paths)?, per_wage])
        };
        let gross = measured(&mut record.gross)?;
        let net = if plan.household.is_taxed { measured(&mut record.net)? } else { gross };
        let over =
            |income: Measured, pay: f64| income.map(|it| if pay > 0.0 { it / pay } else { 0.0 });
        Ok(Self {
            income: gross[0],
            rate: over(gross[1], target.pay),
            net_income: net[0],
            net_rate: over(net[1], target.take_home),
            balance: Measured::of(&record.balance, paths)?,
            chance_of_target: record.reaching_target as f64 / paths as f64,
        })
    }
}

#[inline(never)]
fn summarise(
    plan: &Plan,
    strategy: &CompiledStrategy,
    mut record: Record,
    wages: &[Lanes],
) -> Result<StrategyResult, InputError> {
    let (household, paths) = (&plan.household, plan.scenarios.paths);
    let Headline { income, rate, net_income, net_rate, balance, chance_of_target } =
        Headline::new(plan, &mut record, wages)?;
    // Today's balance is known, and needs no rounding to `f32`.
    let today = Percentiles::from_array([household.balance(); 5]);
    let last = if household.years == 0 { today } else { balance.figures };
    let between = record.fan.iter().map(|histogram| histogram.percentiles());
    let fan = (household.years > 0).then_some(today).into_iter().chain(between).chain([last]);
    let lanes = flat(&record.balance).len() as f64;
    let [equities, cash] =
        [0, 1].map(|asset| record.shares.iter().map(|it| it[asset] / lanes).collect());
    let funding = (!record.funding.is_empty()).then(|| Measured::of(&record.funding, paths));
    let ages = household.people[0].age..;
    Ok(StrategyResult {
        id: strategy.id.clone(),
        replacement_rate: rate.figures,
        income: income.figures,
        net_income: net_income.figures,
        net_replacement_rate: net_rate.figures,
        balance: last,
        chance_of_target,
        path: ages.zip(fan).map(|(age, balance)| PathPoint { age, balance }).collect(),
        holdings: holdings(plan, strategy, equities, cash),
        sampling_error: SamplingError {
            replacement_rate: rate.errors,
            income: income.errors,
            net_income: net_income.errors,
            net_replacement_rate: net_rate.errors,
            balance: balance.errors,
            chance_of_target: (chance_of_target * (1.0 - chance_of_target) / paths as f64).sqrt(),
        },
        floor_income: strategy.floor_income,
        chance_below_floor: strategy
            .floor_income
            .map(|_| (paths - record.reaching_floor) as f64 / paths as f64),
        plan_funding: funding.transpose()?.map(|funding| funding.figures),
        objective: strategy.protection.map(|_| chance_of_target - record.penalties / paths as f64),
        today: None,
        tailored: None,
    })
}
