//! Each scenario on the day of retirement, for the tests that work its income out by another route.

use super::level::{Outlook, Precision};
use super::year::Settlement;
use super::{Calculator, Input};
use crate::InputError;
use crate::numeric::lanes::{LANES, exp, lane};

/// Amounts are in today's prices.
#[derive(Clone, Debug)]
pub struct RetirementDay {
    pub pensions: [f64; 2],
    pub tax_free: f64,
    pub taxable: f64,
    pub cost_basis: f64,
    /// Whether it was short before retirement.
    pub missed: bool,
    /// The real wage, and the same in each of the rules' `wage_years`.
    pub wage: f64,
    pub earlier_wages: Vec<f64>,
    /// For each year of retirement and one more: the price of an indexed bond that pays 1 then, and
    /// what 1 of today's money is then worth.
    pub bond_prices: Vec<f64>,
    pub money: Vec<f64>,
    /// The level income and its first year's tax: as `project` has them, and by an exact search.
    pub tabulated: [f64; 2],
    pub exact: [f64; 2],
}

pub fn retirement_days(input: &Input, strategy: &str) -> Result<Vec<RetirementDay>, InputError> {
    let mut calculator = Calculator::default();
    let plan = calculator.plan_for(input, strategy, "strategy")?;
    let (household, terms, mut days) = (&plan.household, &plan.level().terms, Vec::new());
    let (wage_years, mut pricer) = (household.rules.wage_years(), plan.level().pricer(household));
    calculator.scenarios.for_each_block(&plan.scenarios, household.years, &mut |block, _| {
        let saved = &plan.saving().quick().run(block, &mut |_, _| {})[0];
        for row in 0..block.paths.div_ceil(LANES) {
            let (state, pots) = (block.state(row, household.years, wage_years), saved.pots(row));
            pricer.move_to(&state);
            let mut settlement =
                Settlement::new(household, &pots, state.indices, household.lump_sum);
            let exact =
                Outlook::new(terms, &state).solve_best(0, &pots, &mut settlement, Precision::Exact);
            let tabulated = pricer.price(&pots);
            days.extend((0..LANES.min(block.paths - row * LANES)).map(|i| {
                let (at, bonds) = (|amount| lane(amount, i), || terms.bonds.iter());
                RetirementDay {
                    pensions: pots.pensions.map(at),
                    tax_free: at(pots.tax_free),
                    taxable: at(pots.taxable),
                    cost_basis: at(pots.cost_basis),
                    missed: at(saved.missed[row]) > 0.0,
                    wage: at(state.indices.wages),
                    earlier_wages: state.earlier_wages[..wage_years.len()]
                        .iter()
                        .copied()
                        .map(at)
                        .collect(),
                    bond_prices: bonds()
                        .map(|it| libm::exp(it.indexed - it.rate_duration * at(state.rate_gap)))
                        .collect(),
                    money: bonds()
                        .map(|it| at(state.indices.money * exp(it.log_money(&state))))
                        .collect(),
                    tabulated: [tabulated.net, tabulated.tax].map(at),
                    exact: [exact.net, exact.tax].map(at),
                }
            }));
        }
    });
    Ok(days)
}
