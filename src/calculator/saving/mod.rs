//! Lives the years until the household retires, for every strategy and a block of paths at once.

mod account_flows;
mod central;
mod standing;

pub use central::{Typical, central_block};

use super::household::Household;
use super::scenarios::Block;
use super::strategy::{
    CompiledStrategy, Holding, SharedYear, StrategyState, TargetPension, Valuations,
};
use super::target::Target;
use super::working::{Pot, WorkingYears};
use crate::numeric::lanes::{Lanes, fetch, hoisted_exp};
use account_flows::AccountFlows;
use standing::PathState;

#[derive(Clone, Copy)]
pub struct Saving<'a> {
    pub household: &'a Household,
    pub target: &'a Target,
    pub working: &'a WorkingYears,
    pub strategies: &'a [CompiledStrategy],
    /// Where a strategy holds the matching asset.
    pub valuations: Option<(&'a Valuations, &'a TargetPension)>,
    /// Multiplies every year's return. It is 1, except on the paths of the central scenario.
    pub tilt: Lanes,
    /// Otherwise a working year's withdrawals are found to about 0.1% of its income.
    pub is_exact: bool,
}

/// The market at the start of a year.
#[derive(Clone, Copy)]
struct Opening<'a> {
    wage: &'a [Lanes],
    rate_gap: &'a [Lanes],
    log_prices: &'a [Lanes],
}

impl<'a> Saving<'a> {
    pub fn new(
        (household, target, working): (&'a Household, &'a Target, &'a WorkingYears),
        strategies: &'a [CompiledStrategy],
        valuations: Option<(&'a Valuations, &'a TargetPension)>,
    ) -> Self {
        Self {
            household,
            target,
            working,
            strategies,
            valuations,
            tilt: Lanes::ONE,
            is_exact: true,
        }
    }

    /// For many paths, unless they are all the same.
    pub fn quick(self) -> Self {
        Self { is_exact: self.household.is_certain(), ..self }
    }

    /// Gives each strategy's accounts on the day of retirement. `observe` sees the end of each year.
    pub fn run(
        &self,
        block: &Block,
        observe: &mut dyn FnMut(usize, &[StrategyState]),
    ) -> Vec<StrategyState> {
        let (working, rows) = (self.working, block.rows);
        let mut states: Vec<_> =
            self.strategies.iter().map(|it| it.open(self.household, working, rows)).collect();
        let (mut paths, mut holding) = (PathState::new(rows), Holding::default());
        let mut flows: Vec<_> = working.accounts.iter().map(|_| AccountFlows::new(rows)).collect();
        let (ones, zeros, mut erosion) =
            (vec![Lanes::ONE; rows], vec![Lanes::ZERO; rows], Vec::new());
        let mut opening = Opening { wage: &ones, rate_gap: &zeros, log_prices: &zeros };
        for (year, market) in block.years[..self.household.years].iter().enumerate() {
            let open =
                &working.accounts[..working.accounts.partition_point(|it| it.first_year <= year)];
            let has_other_flows = working.years[year].touches_pots();
            states.iter_mut().for_each(|state| state.realised.clear());
            if has_other_flows {
                self.pay_and_receive(block, year, &mut states);
                states.iter_mut().for_each(|state| state.add_up(open.len()));
            }
            if let Some((valuations, target_pension)) = self.valuations {
                fetch([&market.wage, &market.rate_gap, &market.equities]);
                paths.value(&valuations.years[year], target_pension, opening, market);
            } else {
                fetch([&market.wage, &market.bonds, &market.equities]);
            }
            let yield_tax =
                working.yield_taxes.get(year).filter(|_| open[open.len() - 1].pot == Pot::Taxable);
            if yield_tax.is_some() || open.iter().any(|it| it.fund_tax.rate > 0.0) {
                let (exp, prices) =
                    (hoisted_exp(), opening.log_prices.iter().zip(&market.log_prices));
                erosion.clear();
                erosion.extend(prices.map(|(&before, &after)| exp(before - after)));
            }
            let matching = self.valuations.map_or(&[][..], |_| &paths.matching_return);
            let accounts: Vec<_> = open
                .iter()
                .zip(&mut flows)
                .map(|(it, flows)| {
                    (
                        it,
                        flows.year(it, year, market, (opening.wage, &erosion, matching), self.tilt),
                    )
                })
                .collect();
            let shared = SharedYear {
                year,
                accounts: &accounts,
                standing: &paths.standing,
                yield_tax,
                has_other_flows,
            };
            for (strategy, state) in self.strategies.iter().zip(&mut states) {
                strategy.advance(state, &shared, &mut holding);
            }
            opening = Opening {
                wage: &market.wage,
                rate_gap: &market.rate_gap,
                log_prices: &market.log_prices,
            };
            observe(year, &states);
        }
        states
    }

    /// Lives the start of a year in which the pots pay or receive something other than contributions.
    #[inline(never)]
    fn pay_and_receive(&self, block: &Block, year: usize, states: &mut [StrategyState]) {
        let working = &self.working.years[year];
        for state in states.iter_mut() {
            state.last_searches.resize(block.rows, None);
            state.realised.resize(block.rows, Lanes::ZERO);
        }
        for row in 0..block.rows {
            let market = block.state(row, year, self.household.rules.wage_years());
            let flows = working.flows(self.household, self.target, &market);
            let deposit = flows.deposit();
            for state in states.iter_mut() {
                let mut pots = state.pots(row);
                if let Some(deposit) = deposit {
                    pots.taxable += deposit;
                    pots.cost_basis += deposit;
                } else {
                    let (missed, realised) =
                        flows.advance(&mut pots, &mut state.last_searches[row], self.is_exact);
                    state.missed[row] = state.missed[row].fast_max(missed);
                    state.realised[row] = realised;
                }
                state.set_pots(row, &pots);
            }
        }
    }
}
