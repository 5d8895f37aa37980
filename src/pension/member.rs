//! A member's career and fees, and the limits on them.

use crate::input::{InputError, between, count};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

pub const MAX_AGE: u32 = 100;
pub const MAX_YEARS: u32 = 80;
pub const MAX_FEE_RATE: f64 = 0.1;
pub const MAX_MONEY: f64 = 1e15;
pub const DEFAULT_FEE_RATE: f64 = 0.006;
pub const MAX_TARGET_RATE: f64 = 3.0;
const MAX_PERIODS: usize = 80;

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum Index {
    #[default]
    Wages,
    Prices,
}

/// The years from the birthday `fromAge` until the birthday `toAge`. Only working years count.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct CareerPeriod {
    pub from_age: u32,
    pub to_age: u32,
    /// The share of full time that is worked: 0 for a break. By default 1.
    #[serde(default = "full_time")]
    #[tsify(optional)]
    pub work_share: f64,
    /// Paid in at the end of each of these years, free of contribution tax. It rises with wages.
    #[serde(default)]
    pub extra_payment: f64,
}

fn full_time() -> f64 {
    1.0
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Fees {
    pub rate: f64,
    pub fixed: f64,
}

impl Fees {
    pub fn new(rate: f64, fixed: f64) -> Result<Self, InputError> {
        let rate = between("feeRate", rate, 0.0, MAX_FEE_RATE)?;
        Ok(Self { rate, fixed: check_money("feeFixed", fixed)? })
    }
}

pub fn check_money(field: &str, amount: f64) -> Result<f64, InputError> {
    // Adding zero turns −0 into 0.
    Ok(between(field, amount, 0.0, MAX_MONEY)? + 0.0)
}

pub fn check_ages(age: u32, retirement_age: u32) -> Result<(), InputError> {
    count("age", age, 0, MAX_AGE)?;
    if retirement_age < age {
        let reason = format!("must not be below the age, {age}");
        let error = InputError::new("retirementAge", reason).with_code("belowAge");
        return Err(error.with_limits(Some(age.into()), None));
    }
    count("retirementAge", retirement_age, age, MAX_AGE.min(age + MAX_YEARS)).map(drop)
}

#[derive(Clone, Copy, Debug)]
pub struct CareerYear {
    pub work_share: f64,
    pub extra_payment: f64,
}

/// One entry for each age from 0 until retirement.
pub fn career_years(
    periods: &[CareerPeriod],
    retirement_age: u32,
) -> Result<Vec<CareerYear>, InputError> {
    if periods.len() > MAX_PERIODS {
        return Err(InputError::new("periods", format!("must list at most {MAX_PERIODS} periods")));
    }
    let full_time = CareerYear { work_share: 1.0, extra_payment: 0.0 };
    let mut years = vec![full_time; retirement_age as usize];
    for (i, period) in periods.iter().enumerate() {
        let extra = check_period(period, &periods[..i])
            .map_err(|error| error.within(&format!("periods[{i}]")))?;
        for year in years.iter_mut().take(period.to_age as usize).skip(period.from_age as usize) {
            year.work_share *= period.work_share;
            year.extra_payment += extra;
        }
    }
    Ok(years)
}

/// The period's extra payment.
fn check_period(period: &CareerPeriod, earlier: &[CareerPeriod]) -> Result<f64, InputError> {
    count("fromAge", period.from_age, 0, MAX_AGE - 1)?;
    count("toAge", period.to_age, period.from_age + 1, MAX_AGE)?;
    between("workShare", period.work_share, 0.0, 1.0)?;
    let clashes = |other: &CareerPeriod| {
        other.work_share < 1.0 && other.from_age < period.to_age && period.from_age < other.to_age
    };
    if period.work_share < 1.0 && earlier.iter().any(clashes) {
        let reason = "overlaps an earlier break or period of part-time work";
        return Err(InputError::new("fromAge", reason).with_code("overlap"));
    }
    check_money("extraPayment", period.extra_payment)
}
