//! The one form in which the engine meets a market: blocks of paths, laid out by year. They are
//! either simulated, or each path is one starting year of a history.

mod historical;
mod row_group;
mod simulated;

pub use historical::{History, HistorySeries};
pub use row_group::{ROW_GROUP, RowGroup, each_row, update};
pub use simulated::{BLOCK, ScenarioKey, ScenarioStore};

use crate::country::Indices;
use crate::market::basis::Market;
use crate::market::planning::Gaussian;
use crate::numeric::lanes::{Lanes, Real, exp};

/// The most years at which a country's pensions can be tied to the wage.
pub const MAX_WAGE_YEARS: usize = 2;

/// One year of a block. Returns are gross and real, and the rest is as of the year's end.
pub struct MarketYear {
    pub equities: Vec<Lanes>,
    pub bonds: Vec<Lanes>,
    pub cash: Vec<Lanes>,
    /// r − r̄ and π − π̄.
    pub rate_gap: Vec<Lanes>,
    pub inflation_gap: Vec<Lanes>,
    /// The real wage, over today's.
    pub wage: Vec<Lanes>,
    /// The log of the price level, over today's.
    pub log_prices: Vec<Lanes>,
}

pub struct Block {
    /// The paths that count. The last rows may hold a few more.
    pub paths: usize,
    pub rows: usize,
    pub years: Vec<MarketYear>,
}

/// Where a row of paths stands at the start of a year. From retirement on, only `indices.money` moves.
#[derive(Clone, Copy)]
pub struct MarketState {
    pub indices: Indices<Lanes>,
    /// The real wage in each of the household's `wage_years`, or the latest for one still to come.
    pub earlier_wages: [Lanes; MAX_WAGE_YEARS],
    pub rate_gap: Lanes,
    pub inflation_gap: Lanes,
}

impl Block {
    #[inline(always)]
    pub fn state(&self, row: usize, year: usize, wage_years: &[usize]) -> MarketState {
        let mut state = MarketState::TODAY;
        let Some(last) = year.checked_sub(1).map(|year| &self.years[year]) else { return state };
        state.indices = Indices { wages: last.wage[row], money: exp(-last.log_prices[row]) };
        (state.rate_gap, state.inflation_gap) = (last.rate_gap[row], last.inflation_gap[row]);
        for (wage, &earlier) in state.earlier_wages.iter_mut().zip(wage_years) {
            *wage = self.years[earlier.clamp(1, year) - 1].wage[row];
        }
        state
    }

    /// The central scenario: wages, prices and rates at their medians. Each year's returns are those
    /// at which a mix with that year's share in `equities` grows at its median rate.
    pub fn central(market: &Market, equities: impl Iterator<Item = f64>) -> Self {
        let (planning, law) = (&market.planning, market.planning.typical_year());
        let rows = |value: f64| vec![Lanes::of(value); ROW_GROUP];
        // Rebalancing earns back the part of an asset's variance that the mix does not bear.
        let gross = |law: Gaussian, share: f64| {
            rows(libm::exp(law.mean + 0.5 * law.variance() * (1.0 - share)))
        };
        let year = |(end, equities): (u32, f64)| MarketYear {
            equities: gross(law.equities, equities),
            bonds: gross(law.bonds, 1.0 - equities),
            cash: gross(law.cash, 1.0),
            rate_gap: rows(0.0),
            inflation_gap: rows(0.0),
            wage: rows(libm::exp(planning.wage_drift * f64::from(end))),
            log_prices: rows(planning.model.dynamics.inflation_mean * f64::from(end)),
        };
        Self { paths: 1, rows: ROW_GROUP, years: (1..).zip(equities).map(year).collect() }
    }
}

impl MarketState {
    const TODAY: Self = Self {
        indices: Indices { wages: Lanes::ONE, money: Lanes::ONE },
        earlier_wages: [Lanes::ONE; MAX_WAGE_YEARS],
        rate_gap: Lanes::ZERO,
        inflation_gap: Lanes::ZERO,
    };

    /// After `years` of average rates, and of steady growth in wages to `exp(log_wage)`.
    pub fn steady(market: &Market, years: usize, wage_years: &[usize], log_wage: Lanes) -> Self {
        let inflation = market.planning.model.dynamics.inflation_mean;
        let money = Lanes::of(libm::exp(-inflation * years as f64));
        let mut state = Self { indices: Indices { wages: exp(log_wage), money }, ..Self::TODAY };
        for (wage, &year) in state.earlier_wages.iter_mut().zip(wage_years) {
            *wage = exp(log_wage * Lanes::of((year as f64 / years.max(1) as f64).min(1.0)));
        }
        state
    }

    /// Where the central scenario stands after `years`.
    pub fn central(market: &Market, years: usize, wage_years: &[usize]) -> Self {
        let log_wage = Lanes::of(market.planning.wage_drift * years as f64);
        Self::steady(market, years, wage_years, log_wage)
    }

    #[inline(always)]
    pub fn with_money(&self, money: Lanes) -> Self {
        Self { indices: Indices { money, ..self.indices }, ..*self }
    }
}

/// The standard deviation of the log of real wage growth over `years`.
pub fn wage_deviation(market: &Market, years: usize) -> f64 {
    let years = years as f64;
    libm::hypot(market.planning.wage_volatility * years.sqrt(), market.wage_trend_deviation * years)
}
