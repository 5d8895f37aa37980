//! One strategy's retirement, year by year, over all the scenarios.

use super::central::{Medians, explain};
use super::distribution::{Series, check_finite};
use super::headline;
use crate::calculator::household::{Lives, check_present};
use crate::calculator::plan::Plan;
use crate::calculator::retirement::{Lifetimes, Retiree, Start};
use crate::calculator::scenarios::{BLOCK, Block, ScenarioStore};
use crate::calculator::{Death, Input, Percentiles, Retirement};
use crate::input::count;
use crate::numeric::lanes::{LANES, Lanes, Real, flat};
use crate::pension::payout::OLDEST_AGE;
use crate::{InputError, Progress};

/// The most values that are held for exact percentiles.
const EXACT_VALUES: usize = 16 << 20;

#[derive(Clone, Copy)]
pub enum Coverage {
    AllScenarios,
    /// With the projection's medians, if they are known already.
    Central(Option<Medians>),
}

pub fn project_retirement(
    (input, plan): (&Input, &Plan),
    death: Option<Death>,
    coverage: Coverage,
    store: &mut ScenarioStore,
    progress: Progress,
) -> Result<Retirement, InputError> {
    let household = &plan.household;
    Lives::check_term(input)?;
    let death = death.map(|death| check_death(death, input, plan).map_err(|e| e.within("death")));
    let lifetimes = Lifetimes::new(plan, death.transpose()?);
    if lifetimes.lived.years.is_empty() {
        return Err(InputError::new("death.age", "leaves nobody alive to retire"));
    }
    let medians = match coverage {
        _ if household.is_certain() => None,
        Coverage::Central(Some(medians)) => Some(medians),
        _ => {
            let found = headline(plan, store, &mut |done| progress(0.1 * done))?;
            Some(Medians {
                net_income: found.net_income.figures.p50,
                balance: found.balance.figures.p50,
            })
        }
    };
    let mut retirement = explain(input, plan, &lifetimes, medians);
    let amounts = retirement.years.iter().map(|year| Lanes::of(year.income.p50 + year.balance.p50));
    check_finite(&amounts.chain([Lanes::of(retirement.final_balance.p50)]).collect::<Vec<_>>())?;
    let differs = if plan.spending.is_some() {
        !household.market.is_riskless()
    } else {
        !household.is_certain()
    };
    if matches!(coverage, Coverage::AllScenarios) && differs {
        add_fans(&mut retirement, plan, &lifetimes.tabulated(plan), store, progress)?;
    }
    Ok(retirement)
}

/// Gives who dies, and the first year from today without them.
fn check_death(death: Death, input: &Input, plan: &Plan) -> Result<(usize, usize), InputError> {
    check_present("of", death.of, input)?;
    if input.partner.is_none() {
        return Err(InputError::new("", "needs a partner, who survives").with_code("noPartner"));
    }
    let (household, dead) = (&plan.household, death.of as usize);
    count("age", death.age, household.age(dead, household.first_stop()), OLDEST_AGE)?;
    Ok((dead, (death.age - household.people[dead].age) as usize))
}

/// Shows `visit` each block with its rows on the day of retirement, and the fraction done after it.
pub fn for_each_retirement(
    (plan, lifetimes): (&Plan, &Lifetimes),
    store: &mut ScenarioStore,
    visit: &mut dyn FnMut(&Block, &[Start], f64),
) {
    let years = plan.household.years + plan.spending.map_or(0, |_| lifetimes.lived.years.len());
    store.for_each_block(&plan.scenarios, years, &mut |block, done| {
        let saved = &lifetimes.saving(plan).quick().run(block, &mut |_, _| {})[0];
        let starts: Vec<Start> =
            (0..block.rows).map(|row| Start::new(plan, block, saved, row)).collect();
        visit(block, &starts, done);
    });
}

fn add_fans(
    retirement: &mut Retirement,
    plan: &Plan,
    lifetimes: &Lifetimes,
    store: &mut ScenarioStore,
    progress: Progress,
) -> Result<(), InputError> {
    let (length, paths) = (retirement.years.len(), plan.scenarios.paths);
    let mut retiree = Retiree::tabulated(plan, lifetimes);
    let is_exact = 3 * length * paths <= EXACT_VALUES;
    // Income, net income and balance for each year; then the lowest two, and the final balance.
    let mut series = vec![<[Series; 3]>::default(); length + 1];
    let rows = if is_exact { paths.next_multiple_of(BLOCK) } else { BLOCK } / LANES;
    series.iter_mut().flatten().for_each(|series| series.values.reserve(rows));
    let (mut shortfalls, mut failure) = (Vec::new(), Ok(()));
    for_each_retirement((plan, lifetimes), store, &mut |block, starts, done| {
        for start in starts {
            let deflator = Lanes::ONE / plan.target.todays_money(start.state.indices.wages);
            let mut record = |k: usize, values: [Lanes; 3]| {
                for (series, value) in series[k].iter_mut().zip(values) {
                    series.values.push((value * deflator).abs());
                }
            };
            let ([mut lowest, mut lowest_net], mut shortfall) =
                ([Lanes::splat(f32::MAX); 2], start.missed);
            let last = retiree.live(start, plan.spending.as_ref(), &mut |k, year| {
                let (gross, net) = (year.ledger.net + year.ledger.tax, year.ledger.net);
                record(k, [gross, net, year.opening.total()]);
                (lowest, lowest_net) = (lowest.fast_min(gross), lowest_net.fast_min(net));
                shortfall = shortfall.fast_max(year.shortfall);
            });
            record(length, [lowest, lowest_net, last]);
            shortfalls.push(shortfall);
        }
        if !is_exact && failure.is_ok() {
            failure = series.iter_mut().flatten().try_for_each(|it| it.compress(block.paths));
        }
        progress(0.1 + 0.85 * done);
    });
    failure?;
    let fans = |k: usize| -> Result<[Percentiles; 3], InputError> {
        let [a, b, c] = series[k].each_ref().map(|series| series.percentiles(paths));
        Ok([a?, b?, c?])
    };
    for (k, year) in retirement.years.iter_mut().enumerate() {
        [year.income, year.net_income, year.balance] = fans(k)?;
    }
    [retirement.lowest_income, retirement.lowest_net_income, retirement.final_balance] =
        fans(length)?;
    let short = flat(&shortfalls)[..paths].iter().filter(|&&shortfall| shortfall > 0.0).count();
    retirement.chance_of_shortfall = short as f64 / paths as f64;
    Ok(())
}
