//! Amounts that are known but for the real wage in a few years of a scenario.

use crate::country::growth::Growth;
use crate::country::rule::RisesWith;
use crate::numeric::lanes::Amount;
use std::ops::{Add, Mul, Sub};

/// How long an amount follows wages, before it follows prices.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum WageLink {
    /// Until this year from today. It is 0 or less, or not before the household's retirement.
    Until(i64),
    /// Until about the year at this position of `Jurisdiction::wage_years`. The factor is the expected
    /// growth between the two.
    Recorded(usize, f64),
}

impl WageLink {
    pub const PRICES: Self = Self::Until(0);
    pub const ALWAYS: Self = Self::Until(i64::MAX);

    pub fn new(index: RisesWith, growth: &Growth) -> Self {
        match index {
            RisesWith::Wages => Self::Until(growth.years),
            RisesWith::WagesAlways => Self::ALWAYS,
            RisesWith::Prices | RisesWith::Nothing => Self::PRICES,
        }
    }

    /// What an amount of today has become in a year.
    pub fn apply(self, amount: f64, growth: &Growth, year: i64) -> WageLinkedAmount {
        let mut weights = [0.0; 4];
        match self {
            Self::Until(last) if last <= 0 => weights[0] = amount,
            Self::Until(last) => weights[1] = amount * growth.wage_since_retirement(year.min(last)),
            Self::Recorded(position, factor) => weights[2 + position] = amount * factor,
        }
        WageLinkedAmount(weights)
    }
}

/// The weights on 1, on the scenario's wage, and on its wage in each of `Jurisdiction::wage_years`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct WageLinkedAmount([f64; 4]);

impl WageLinkedAmount {
    #[inline(always)]
    pub fn at<T: Amount>(&self, wage: T, recorded: &[T]) -> T {
        let mut sum = T::of(self.0[0]) + T::of(self.0[1]) * wage;
        for (weight, wage) in self.0[2..].iter().zip(recorded) {
            sum = sum + T::of(*weight) * *wage;
        }
        sum
    }

    pub fn can_be_positive(&self) -> bool {
        self.0.iter().any(|weight| *weight > 0.0)
    }
}

impl Add for WageLinkedAmount {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i] + other.0[i]))
    }
}

impl Sub for WageLinkedAmount {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i] - other.0[i]))
    }
}

impl Mul<f64> for WageLinkedAmount {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self(self.0.map(|weight| weight * factor))
    }
}
