//! Replays the plan from each starting year of a history.

use super::distribution::check_finite;
use super::reader::Reader;
use crate::InputError;
use crate::calculator::household::Lives;
use crate::calculator::plan::Plan;
use crate::calculator::retirement::{Lifetimes, Retiree, Start};
use crate::calculator::scenarios::{Block, MarketState};
use crate::calculator::{Input, Replay, ReplayRequest, ReplayStart, ReplayYear};
use crate::numeric::lanes::{LANES, Lanes, Real, flat, lane};
use crate::pension::member::check_money;

pub fn replay(input: &Input, plan: &Plan, request: &ReplayRequest) -> Result<Replay, InputError> {
    let household = &plan.household;
    if !plan.strategies.first().is_some_and(|strategy| strategy.needs_only_returns()) {
        let reason = "cannot be replayed, since it needs bond prices that a history does not have";
        return Err(InputError::new("strategy", reason).with_code("needsPrices"));
    }
    Lives::check_term(input)?;
    let history = request.history.series().map_err(|error| error.within("history"))?;
    let balance = request.from_balance.map(|it| check_money("fromBalance", it)).transpose()?;
    let lifetimes = Lifetimes::new(plan, None);
    let saving = if balance.is_some() { 0 } else { household.years };
    let years = saving + plan.spending.map_or(0, |_| lifetimes.lived.years.len());
    let first_year = history.first_year;
    let last_year = first_year + history.equities.len() as i32 - 1;
    let mut replay = Replay {
        starts: Vec::new(),
        years_needed: years.max(1),
        first_year,
        last_year,
        detail: None,
    };
    let Some(block) = history.block(years, &input.assumptions()) else { return Ok(replay) };
    // For each start, the age at which it was first short before retirement.
    let mut missed = vec![None; block.paths];
    let starts = match balance {
        Some(balance) => starts_from(plan, &block, balance),
        None => {
            let saved = &plan.saving().run(&block, &mut |year, states| {
                for (age, _) in
                    missed.iter_mut().zip(flat(&states[0].missed)).filter(|(_, it)| **it > 0.0)
                {
                    age.get_or_insert(household.age(0, year));
                }
            })[0];
            (0..block.rows).map(|row| Start::new(plan, &block, saved, row)).collect()
        }
    };
    let mut retiree = Retiree::exact(plan, &lifetimes);
    for start in &starts[..block.paths.div_ceil(LANES)] {
        let lanes = LANES.min(block.paths - start.row * LANES);
        let todays_money = plan.target.todays_money(start.state.indices.wages);
        let readers: Vec<Reader> = (0..lanes)
            .map(|i| Reader { household, lane: i, deflator: 1.0 / lane(todays_money, i) })
            .collect();
        let start_year = |lane: usize| first_year + (start.row * LANES + lane) as i32;
        let (mut lived, mut amounts) = (vec![Vec::new(); lanes], Vec::new());
        let last = retiree.live(start, plan.spending.as_ref(), &mut |k, it| {
            amounts.push(it.ledger.net + it.ledger.tax);
            for (years, reader) in lived.iter_mut().zip(&readers) {
                years.push(ReplayYear {
                    year: start_year(reader.lane) + (saving + k) as i32,
                    age: household.age(0, household.years + k),
                    balance: reader.money(it.opening.total()),
                    income: reader.money(it.ledger.net + it.ledger.tax),
                    net_income: reader.money(it.ledger.net),
                    sources: reader.sources(it.year, it.ledger, household.years + k, 0.0),
                    real_return: reader.plain(it.real_return) - 1.0,
                    shortfall: reader.plain(it.shortfall) > 0.0,
                });
            }
        });
        let balance = start.pots.total();
        amounts.extend([balance, last]);
        check_finite(&amounts).map_err(|error| InputError { field: "history".into(), ..error })?;
        for (years, reader) in lived.into_iter().zip(readers) {
            let year = start_year(reader.lane);
            let lowest = |of: fn(&ReplayYear) -> f64| years.iter().map(of).fold(f64::MAX, f64::min);
            replay.starts.push(ReplayStart {
                year,
                balance_at_retirement: reader.money(balance),
                lowest_income: lowest(|it| it.income),
                lowest_net_income: lowest(|it| it.net_income),
                shortfall_age: missed[start.row * LANES + reader.lane]
                    .or(years.iter().find(|it| it.shortfall).map(|it| it.age)),
                final_balance: reader.money(last),
            });
            if request.detail == Some(year) {
                replay.detail = Some(years);
            }
        }
    }
    Ok(replay)
}

/// Every row retires on the central scenario's day, with `balance` in today's money in the usual pots.
fn starts_from<'a>(plan: &Plan, block: &'a Block, balance: f64) -> Vec<Start<'a>> {
    let household = &plan.household;
    let state =
        MarketState::central(&household.market, household.years, household.rules.wage_years());
    let pots = plan
        .typical
        .ladder
        .pots_at(Lanes::of(balance) * plan.target.todays_money(state.indices.wages));
    let (missed, log_prices) = Default::default();
    (0..block.rows)
        .map(|row| Start { state, pots, missed, market: &block.years, log_prices, row })
        .collect()
}
