//! From every path's account to each strategy's percentiles.

use super::account::{Account, Life, Retirement, count_reaching, live};
use super::holdings::holdings;
use super::plan::{Course, Plan};
use super::scenarios::{BLOCK, ScenarioStore};
use super::{Index, PathPoint, Percentiles, SamplingError, StrategyResult};
use crate::numeric::histogram::Histogram;
use crate::numeric::lanes::{LANES, Lanes, flat};
use crate::{InputError, Progress};

/// The part of the progress bar that the simulation takes, before the final figures.
const SIMULATION_SHARE: f64 = 0.95;

/// What is kept of one strategy's paths.
struct Record {
    /// The deflated balance at the end of each year but the last.
    fan: Vec<Histogram>,
    equity_shares: Vec<f64>,
    balance: Vec<Lanes>,
    funding: Vec<Lanes>,
}

/// Every path on the day of retirement.
struct Ending {
    wage: Vec<Lanes>,
    pension_price: Vec<Lanes>,
}

pub fn project(
    plan: &Plan,
    store: &mut ScenarioStore,
    progress: Progress,
) -> Result<Vec<StrategyResult>, InputError> {
    if plan.courses.is_empty() {
        return Ok(Vec::new());
    }
    let years = plan.member.years();
    let rows = || Vec::with_capacity(plan.scenarios.paths.next_multiple_of(BLOCK) / LANES);
    let blank = |_| Record {
        fan: Vec::new(),
        equity_shares: vec![0.0; years],
        balance: rows(),
        funding: Vec::new(),
    };
    let mut records: Vec<Record> = plan.courses.iter().map(blank).collect();
    let mut ending = Ending { wage: rows(), pension_price: rows() };
    let mut scratch = [Vec::new(), Vec::new()];
    store.for_each_block(&plan.scenarios, years, &mut |block, done| {
        let (life, accounts) = live(plan, block, &mut |year, life, accounts| {
            record_year(plan, year, life, accounts, block.paths, &mut records, &mut scratch);
        });
        ending.wage.extend(life.wage);
        ending.pension_price.extend(life.pension_price);
        for (record, account) in records.iter_mut().zip(accounts) {
            record.balance.extend(account.balance);
            record.funding.extend(account.funding);
        }
        progress(SIMULATION_SHARE * done);
    });
    let results = plan.courses.iter().zip(records);
    results.map(|(course, record)| summarise(plan, course, record, &ending)).collect()
}

#[inline(never)]
fn record_year(
    plan: &Plan,
    year: usize,
    life: &Life,
    accounts: &[Account],
    paths: usize,
    records: &mut [Record],
    [deflators, deflated]: &mut [Vec<Lanes>; 2],
) {
    fill(deflators, life.wage.iter().map(|&wage| deflator(plan, wage)));
    for (record, account) in records.iter_mut().zip(accounts) {
        record.equity_shares[year] += account.equity_shares;
        if year + 1 == plan.member.years() {
            continue;
        }
        fill(
            deflated,
            account.balance.iter().zip(deflators.iter()).map(|(&balance, &by)| balance * by),
        );
        if record.fan.len() == year {
            record.fan.push(Histogram::spanning(deflated));
        }
        record.fan[year].add(deflated, paths);
    }
}

/// What turns an amount in today's prices into today's money.
#[inline(always)]
fn deflator(plan: &Plan, wage: Lanes) -> Lanes {
    if plan.deflator == Index::Wages { Lanes::ONE / wage } else { Lanes::ONE }
}

#[inline(always)]
fn fill(buffer: &mut Vec<Lanes>, values: impl Iterator<Item = Lanes>) {
    buffer.clear();
    buffer.extend(values);
}

#[inline(never)]
fn summarise(
    plan: &Plan,
    course: &Course,
    record: Record,
    ending: &Ending,
) -> Result<StrategyResult, InputError> {
    let (member, paths) = (&plan.member, plan.scenarios.paths);
    let in_money = |figures: Percentiles| figures.map(|amount| amount * member.salary);
    let chance =
        |values: &[Lanes], line| count_reaching(&flat(values)[..paths], line) as f64 / paths as f64;
    let retirement = Retirement::new(plan);
    let with_wage = |values: &mut [Lanes], f: &dyn Fn(Lanes, Lanes) -> Lanes| {
        values.iter_mut().zip(&ending.wage).for_each(|(value, &wage)| *value = f(*value, wage));
    };

    let prices = record.balance.iter().zip(&ending.pension_price);
    let mut values: Vec<Lanes> =
        prices.map(|(&balance, &price)| retirement.pension(balance, price)).collect();
    let chance_below_floor = course.floor_income.map(|floor| {
        (paths - count_reaching(&flat(&values)[..paths], floor)) as f64 / paths as f64
    });
    with_wage(&mut values, &|pension, wage| retirement.replacement_rate(pension, wage));
    let chance_of_target = chance(&values, member.target_rate);
    let rate = Measured::of(&values, paths)?;
    let income = if plan.deflator == Index::Wages {
        rate
    } else {
        with_wage(&mut values, &|rate, wage| rate * wage);
        Measured::of(&values, paths)?
    };
    values.copy_from_slice(&record.balance);
    with_wage(&mut values, &|balance, wage| balance * deflator(plan, wage));
    let balance = Measured::of(&values, paths)?;

    // Today's balance is known, and needs no rounding to `f32`.
    let today = Percentiles::from_array([member.opening_balance; 5]);
    let last = if member.years() == 0 { today } else { in_money(balance.figures) };
    let between = record.fan.iter().map(|histogram| in_money(histogram.percentiles()));
    let fan = (member.years() > 0).then_some(today).into_iter().chain(between).chain([last]);
    let lanes = flat(&record.balance).len() as f64;
    let equities = record.equity_shares.iter().map(|sum| sum / lanes).collect();
    let funding = course.collective.map(|_| Measured::of(&record.funding, paths)).transpose()?;
    Ok(StrategyResult {
        id: course.id.clone(),
        replacement_rate: rate.figures,
        income: in_money(income.figures),
        balance: last,
        chance_of_target,
        path: (member.age..).zip(fan).map(|(age, balance)| PathPoint { age, balance }).collect(),
        holdings: holdings(plan, course, equities),
        sampling_error: SamplingError {
            replacement_rate: rate.errors,
            income: in_money(income.errors),
            balance: in_money(balance.errors),
            chance_of_target: (chance_of_target * (1.0 - chance_of_target) / paths as f64).sqrt(),
        },
        floor_income: course.floor_income.map(|income| income * member.salary),
        chance_below_floor,
        plan_funding: funding.map(|funding| funding.figures),
    })
}

#[derive(Clone, Copy)]
struct Measured {
    figures: Percentiles,
    errors: Percentiles,
}

impl Measured {
    /// The exact percentiles of the first `paths` values, and their standard errors.
    fn of(values: &[Lanes], paths: usize) -> Result<Self, InputError> {
        if !values
            .iter()
            .fold(Lanes::ZERO, |all, &value| all + value * Lanes::ZERO)
            .is_finite()
            .all()
        {
            return Err(InputError::new(
                "market",
                "is so extreme that balances overflow over this many years",
            ));
        }
        let mut histogram = Histogram::spanning(values);
        histogram.add(values, paths);
        Ok(Self {
            figures: histogram.exact_percentiles(values),
            errors: histogram.standard_errors(),
        })
    }
}
