//! What follows what.
//!
//! A scenario supplies the price level in every year, and the real wage until the household retires.
//! Whatever else an index needs (wages after that day, or what a freeze has cost) is a factor that is
//! the same in every scenario, at the expected growth of wages and prices.

use super::household::{Indices, Setting};
use super::rule::RisesWith;
use crate::numeric::lanes::Amount;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Growth {
    /// Yearly factors: the real wage's, and the price level's.
    wages: f64,
    prices: f64,
    /// Until the household's retirement.
    pub years: i64,
    /// The calendar year that is today.
    pub first_year: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Indexation {
    pub rises_with: RisesWith,
    pub frozen_until: Option<u32>,
}

impl Growth {
    pub const NONE: Self = Self { wages: 1.0, prices: 1.0, years: 0, first_year: 0 };

    pub fn new(setting: &Setting, first_year: u32) -> Self {
        let prices = 1.0 + setting.inflation;
        let wages = (1.0 + setting.wage_growth) / prices;
        Self { wages, prices, years: setting.years as i64, first_year }
    }

    pub fn real_wage(&self, year: i64) -> f64 {
        libm::pow(self.wages, year as f64)
    }

    pub fn price_level(&self, year: i64) -> f64 {
        libm::pow(self.prices, year as f64)
    }

    /// The real wage's growth from the household's retirement to this year.
    pub fn wage_since_retirement(&self, year: i64) -> f64 {
        if year > self.years { self.real_wage(year - self.years) } else { 1.0 }
    }

    pub fn expected_indices(&self, year: i64) -> Indices<f64> {
        Indices { wages: self.real_wage(year.min(self.years)), money: self.price_level(-year) }
    }

    /// The expected real value of 1 that follows an index from today, with no freeze.
    fn level(&self, index: RisesWith, year: i64) -> f64 {
        match index {
            RisesWith::Wages => self.real_wage(year.min(self.years)),
            RisesWith::WagesAlways => self.real_wage(year),
            RisesWith::Prices => 1.0,
            RisesWith::Nothing => self.price_level(-year),
        }
    }

    /// The share of a value that is left after the rises that it has missed.
    fn after_freeze(&self, indexation: Indexation, year: i64) -> f64 {
        let Some(last) = indexation.frozen_until else { return 1.0 };
        let missed = i64::from(last.saturating_sub(self.first_year)).min(year);
        self.price_level(-missed) / self.level(indexation.rises_with, missed)
    }

    /// What multiplies a scenario's own level of the index in this year.
    pub fn factor(&self, indexation: Indexation, year: i64) -> f64 {
        let goes_on = indexation.rises_with == RisesWith::WagesAlways;
        let later = if goes_on { self.wage_since_retirement(year) } else { 1.0 };
        later * self.after_freeze(indexation, year)
    }

    /// The expected real value in this year of 1 of a file's money.
    pub fn expected(&self, indexation: Indexation, year: i64) -> f64 {
        self.level(indexation.rises_with, year) * self.after_freeze(indexation, year)
    }
}

/// A scenario's level of each index, in the order of `RisesWith`.
#[derive(Clone, Copy)]
pub(super) struct IndexLevels<T>([T; 4]);

impl<T: Amount> IndexLevels<T> {
    #[inline(always)]
    pub fn new(indices: Indices<T>) -> Self {
        Self([indices.wages, indices.wages, T::of(1.0), indices.money])
    }

    #[inline(always)]
    pub fn of(&self, index: RisesWith) -> T {
        self.0[index as usize]
    }
}
