//! What incomes are measured against, and what counts as reaching the target.

use super::household::Household;
use super::{Index, Input};
use crate::input::{InputError, between};
use crate::numeric::lanes::{Lanes, Real};
use crate::pension::member::{MAX_TARGET_RATE, check_money};

/// Paths are `f32`, so an income that is exactly on a line may fall this far short of it.
const ROUNDING: f64 = 1e-5;

pub struct Target {
    pub deflator: Index,
    /// The final salaries together, and what is taken home of them, at today's wages.
    pub pay: f64,
    pub take_home: f64,
    /// The income aimed for: at today's wages if `follows_wages`, and else in today's prices.
    pub income: f64,
    pub follows_wages: bool,
    pub is_net: bool,
    /// The share of a couple's income that the first year of retirement needs. It is 1, unless only
    /// a survivor is left by then.
    pub first_need: f64,
    /// The household's.
    pub scale: f64,
}

impl Target {
    pub fn new(input: &Input, household: &Household) -> Result<Self, InputError> {
        let (member, is_net) = (&input.member, input.target_is_net());
        let (pay, take_home) = (household.final_pay(), household.final_take_home());
        let income = match member.target_income {
            Some(_) if member.target_rate.is_some() => {
                let error =
                    InputError::new("member.targetIncome", "cannot be given beside a targetRate");
                return Err(error.with_code("twoTargets"));
            }
            Some(income) => check_money("member.targetIncome", income)?,
            None => {
                let base = if is_net { take_home } else { pay };
                if base <= 0.0 {
                    let reason =
                        "cannot be a share of take-home pay, since contributions leave none";
                    return Err(
                        InputError::new("member.targetRate", reason).with_code("noTakeHome")
                    );
                }
                between("member.targetRate", input.target_rate(), 0.0, MAX_TARGET_RATE)? * base
            }
        };
        let follows_wages = member.target_income.is_none() || input.deflator == Index::Wages;
        let is_alone =
            household.lives.cases(household.years).next().is_some_and(|it| it.1.is_some());
        // Pay too small for the paths' `f32` counts as none: a rate over it would be infinite.
        let [pay, take_home] =
            [pay, take_home].map(|it| if it < f32::MIN_POSITIVE.into() { 0.0 } else { it });
        Ok(Self {
            first_need: if is_alone { household.survivor_share } else { 1.0 },
            deflator: input.deflator,
            pay,
            take_home,
            income,
            follows_wages,
            is_net,
            scale: household.scale(),
        })
    }

    /// What 1 of today's money is in today's prices, where the real wage is `wage`.
    #[inline(always)]
    pub fn todays_money(&self, wage: Lanes) -> Lanes {
        if self.deflator == Index::Wages { wage } else { Lanes::ONE }
    }

    /// The income aimed for, in today's prices.
    pub fn at(&self, wage: Lanes) -> Lanes {
        Lanes::of(self.income) * if self.follows_wages { wage } else { Lanes::ONE }
    }

    /// A judged income over the target. It is at least 1 if the target is reached.
    pub fn attainment(&self, judged: f32) -> f64 {
        let line = self.income * (1.0 - ROUNDING);
        if line > 0.0 { f64::from(judged.max(0.0)) / line } else { 1.0 }
    }

    /// The target in today's money after `years`, if wages grow as is typical.
    pub fn in_todays_money(&self, household: &Household, years: usize) -> f64 {
        let grows = self.follows_wages && self.deflator == Index::Prices;
        let drift = if grows { household.market.planning.wage_drift } else { 0.0 };
        self.income * libm::exp(drift * years as f64)
    }
}

/// How many of `values` are at least `line`.
pub fn count_reaching(values: &[f32], line: f64) -> usize {
    let line = (line * (1.0 - ROUNDING)) as f32;
    values.iter().map(|&value| u32::from(value >= line)).sum::<u32>() as usize
}
