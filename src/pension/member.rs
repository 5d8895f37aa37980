//! The member: what they have, what they pay in each year, and what they aim for.

use crate::input::{InputError, between, count};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

pub const MAX_AGE: u32 = 100;
pub const MAX_YEARS: u32 = 80;
pub const MAX_FEE_RATE: f64 = 0.1;
pub(crate) const MAX_MONEY: f64 = 1e15;
pub(crate) const DEFAULT_FEE_RATE: f64 = 0.006;
pub(crate) const DEFAULT_TARGET_RATE: f64 = 0.4;
pub(crate) const MAX_TARGET_RATE: f64 = 3.0;
/// No amount may be more than this many salaries, so that paths fit in `f32`.
const MAX_SALARIES: f64 = 1e8;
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

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fees {
    pub rate: f64,
    pub fixed: f64,
}

impl Fees {
    pub(crate) fn in_units(rate: f64, fixed: f64, unit: Unit) -> Result<Self, InputError> {
        Ok(Self {
            rate: between("feeRate", rate, 0.0, MAX_FEE_RATE)?,
            fixed: unit.check("feeFixed", fixed)?,
        })
    }
}

/// The money that 1 stands for in a calculation.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unit {
    pub money: f64,
    /// The most money that an input may be.
    pub limit: f64,
}

impl Unit {
    #[cfg(feature = "calculator")]
    pub const MONEY: Self = Self { money: 1.0, limit: MAX_MONEY };

    pub fn salary(salary: f64) -> Self {
        Self { money: salary, limit: MAX_MONEY.min(MAX_SALARIES * salary) }
    }

    /// Checks an amount of money, and gives it in units.
    pub fn check(self, field: &str, amount: f64) -> Result<f64, InputError> {
        // Adding zero turns −0 into 0.
        Ok(between(field, amount, 0.0, self.limit)? / self.money + 0.0)
    }
}

pub(crate) fn check_ages(age: u32, retirement_age: u32) -> Result<(), InputError> {
    count("age", age, 0, MAX_AGE)?;
    if retirement_age < age {
        let reason = format!("must not be below the age, {age}");
        let error = InputError::new("retirementAge", reason).with_code("belowAge");
        return Err(error.with_limits(Some(age.into()), None));
    }
    count("retirementAge", retirement_age, age, MAX_AGE.min(age + MAX_YEARS)).map(drop)
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct WorkingYear {
    pub work_share: f64,
    pub extra_payment: f64,
}

/// One entry for each age from 0 until retirement.
pub(crate) fn working_years(
    periods: &[CareerPeriod],
    retirement_age: u32,
    unit: Unit,
) -> Result<Vec<WorkingYear>, InputError> {
    if periods.len() > MAX_PERIODS {
        return Err(InputError::new("periods", format!("must list at most {MAX_PERIODS} periods")));
    }
    let full_time = WorkingYear { work_share: 1.0, extra_payment: 0.0 };
    let mut years = vec![full_time; retirement_age as usize];
    for (i, period) in periods.iter().enumerate() {
        let extra = check_period(period, &periods[..i], unit)
            .map_err(|error| error.within(&format!("periods[{i}]")))?;
        for year in years.iter_mut().take(period.to_age as usize).skip(period.from_age as usize) {
            year.work_share *= period.work_share;
            year.extra_payment += extra;
        }
    }
    Ok(years)
}

/// The period's extra payment, in units.
fn check_period(
    period: &CareerPeriod,
    earlier: &[CareerPeriod],
    unit: Unit,
) -> Result<f64, InputError> {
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
    unit.check("extraPayment", period.extra_payment)
}
