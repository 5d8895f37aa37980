//! All that a level income depends on, apart from the pots and the scenario.

use super::Timeline;
use crate::calculator::WithdrawalOrder;
use crate::calculator::household::Household;
use crate::calculator::scenarios::MarketState;
use crate::calculator::year::Charges;
use crate::numeric::lanes::{Lanes, Real};
use std::sync::Arc;

#[derive(PartialEq)]
pub struct LevelTerms {
    pub timeline: Arc<Timeline>,
    /// The first year of retirement that it pays.
    pub from: usize,
    /// For each year of retirement, and one more.
    pub bonds: Arc<[YearBonds]>,
    pub charges: Charges,
    /// About what the charges take each year.
    pub drag: f64,
    pub order: Option<WithdrawalOrder>,
}

/// The log prices, on the day of retirement and at average rates, of 1 paid in a later year.
#[derive(Clone, Copy, PartialEq)]
pub struct YearBonds {
    /// In today's prices.
    pub indexed: f64,
    pub rate_duration: f64,
    /// In money, less the same in today's prices.
    pub nominal_gap: f64,
    pub inflation_duration: f64,
}

impl YearBonds {
    /// The log of what 1 of the money of the day of retirement is worth by then.
    #[inline(always)]
    pub fn log_money(&self, state: &MarketState) -> Lanes {
        Lanes::of(self.nominal_gap) - Lanes::of(self.inflation_duration) * state.inflation_gap
    }
}

impl LevelTerms {
    /// On the bonds of the day of retirement.
    pub fn on_bonds(household: &Household, timeline: Arc<Timeline>, charges: Charges) -> Self {
        let model = &household.market.planning.model;
        let bonds = (0..=timeline.years.len()).map(|k| {
            let (indexed, nominal) = (model.indexed_bond(k as f64), model.nominal_bond(k as f64));
            YearBonds {
                indexed: indexed.log_price_at_means,
                rate_duration: indexed.rate_duration,
                nominal_gap: nominal.log_price_at_means - indexed.log_price_at_means,
                inflation_duration: nominal.inflation_duration,
            }
        });
        let drag = charges.drag(household.market.long_yield());
        Self { bonds: bonds.collect(), timeline, from: 0, charges, drag, order: household.order }
    }

    /// At a steady real return and with no charges, as the flexible rule looks ahead.
    pub fn at_return(household: &Household, timeline: Arc<Timeline>, rate: f64) -> Self {
        let inflation = household.market.planning.model.dynamics.inflation_mean;
        let bonds = (0..=timeline.years.len()).map(|k| YearBonds {
            indexed: -(k as f64) * libm::log1p(rate),
            rate_duration: 0.0,
            nominal_gap: -(k as f64) * inflation,
            inflation_duration: 0.0,
        });
        let (charges, order) = (Charges::none(household), household.order);
        Self { bonds: bonds.collect(), timeline, from: 0, charges, drag: 0.0, order }
    }

    pub fn starting_in(&self, from: usize) -> Self {
        let (timeline, bonds) = (self.timeline.clone(), self.bonds.clone());
        Self { timeline, bonds, from, charges: self.charges.clone(), ..*self }
    }

    /// The number of years of retirement.
    pub fn end(&self) -> usize {
        self.timeline.years.len()
    }
}
