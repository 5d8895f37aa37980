//! From one series' values to its return or growth in each period and each calendar year.

use super::series::{Series, SeriesKind, SeriesRole};
use crate::import::calendar::{Date, Frequency, is_uneven};
use crate::import::errors::{InputError, Result};
use crate::market::planning::BOND_MATURITY;
use serde::Serialize;
use std::collections::BTreeMap;
use std::ops::Range;
use tsify::Tsify;

/// Markets close for days at a time. A longer stretch without a value is a gap.
const LONGEST_CLOSURE: i32 = 11;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum DropReason {
    /// A value that the year needs is missing.
    Incomplete,
    /// A level or a yield has no value at the end of the year before.
    NoStart,
    /// A level is not above zero, or a return loses everything.
    Impossible,
    /// Another series lacks the year.
    Unmatched,
    /// A gap cuts the year off from a longer run.
    Detached,
    /// It lies outside `from` and `to`.
    Excluded,
}

#[derive(Clone, Debug, Serialize, Tsify)]
pub struct PeriodReturns {
    #[tsify(type = r#""monthly" | "quarterly" | "yearly""#)]
    pub frequency: Frequency,
    pub dates: Vec<String>,
    pub returns: Vec<f64>,
}

type Change = std::result::Result<f64, DropReason>;

pub struct Converted {
    rule: Rule,
    frequency: Frequency,
    per_year: i32,
    /// By the period's number, counted from the year 0.
    periods: BTreeMap<i32, f64>,
}

#[derive(Clone, Copy, PartialEq)]
enum Rule {
    /// The last level of a year over that of the year before.
    Ratio,
    /// The product of the periods' returns.
    Compound,
    /// A year's interest at the quoted rates, compounded each period.
    Interest,
    /// What a par bond earns from one year-end yield to the next.
    ParBond,
    /// The change over twelve months, as it is quoted at the year's end.
    YearEnded,
}

impl Converted {
    pub fn new(series: &Series, cash: Option<&Series>) -> Result<Self> {
        let rule = match (series.kind, series.role) {
            (SeriesKind::Level, _) => Rule::Ratio,
            (SeriesKind::Return, _) => Rule::Compound,
            (SeriesKind::Rate, SeriesRole::Cash) => Rule::Interest,
            (SeriesKind::Rate, SeriesRole::Bonds) => Rule::ParBond,
            (SeriesKind::Rate, _) => Rule::YearEnded,
        };
        let is_held = rule == Rule::Interest && lists_changes(series);
        let frequency =
            if is_held { Frequency::Monthly } else { series.frequency.max(Frequency::Monthly) };
        let periods = match series.frequency {
            _ if is_held => months_of_changes(&series.points),
            Frequency::Daily => months_of_days(series, rule),
            _ => {
                // Newest first, so that an extra row in the last period gives way to the regular one.
                let points = series.points.iter().rev();
                points.map(|&(date, it)| (date.month_number() / frequency.months(), it)).collect()
            }
        };
        let mut converted = Self { rule, frequency, per_year: frequency.per_year(), periods };
        if series.above_cash {
            converted.add_cash(cash)?;
        }
        Ok(converted)
    }

    fn add_cash(&mut self, cash: Option<&Series>) -> Result<()> {
        let cash = cash.map(|cash| Self::new(cash, None)).transpose()?;
        let Some(cash) = cash.filter(|cash| cash.per_year % self.per_year == 0) else {
            let reason =
                format!("needs a series for cash that is {} or finer", self.frequency.name());
            return Err(InputError::new("aboveCash", reason).with_code("needsCash"));
        };
        let count = cash.per_year / self.per_year;
        self.periods.retain(|&period, value| {
            cash.change(period * count..(period + 1) * count).map(|earned| *value += earned).is_ok()
        });
        Ok(())
    }

    pub fn year(&self, year: i32) -> Change {
        self.change(year * self.per_year..(year + 1) * self.per_year)
    }

    /// The return over these periods. The rules for yields and year-ended rates need a whole year.
    fn change(&self, periods: Range<i32>) -> Change {
        let at = |period| self.periods.get(&period).copied().ok_or(DropReason::Incomplete);
        let end = at(periods.end - 1)?;
        let start = || at(periods.start - 1).or(Err(DropReason::NoStart));
        let above = |floor: f64, value: f64| {
            if value > floor && value.is_finite() { Ok(value) } else { Err(DropReason::Impossible) }
        };
        let compound = |share: f64| {
            periods.clone().try_fold(0.0, |total, period| {
                let earned = above(-1.0, share * at(period)?)?;
                Ok(total + earned + total * earned)
            })
        };
        let change = match self.rule {
            Rule::Ratio => above(0.0, end)? / above(0.0, start()?)? - 1.0,
            Rule::Compound => compound(1.0)?,
            Rule::Interest => compound(1.0 / f64::from(self.per_year))?,
            Rule::ParBond => par_bond_return(above(-1.0, start()?)?, above(-1.0, end)?),
            Rule::YearEnded => end,
        };
        above(-1.0, change)
    }

    pub fn period_returns(&self, years: &Range<i32>) -> Option<PeriodReturns> {
        let is_yearly = self.rule == Rule::YearEnded || self.frequency == Frequency::HalfYearly;
        let frequency = if is_yearly { Frequency::Yearly } else { self.frequency };
        let (months, count) = (frequency.months(), frequency.months() / self.frequency.months());
        let change = |number: i32| self.change(number * count..(number + 1) * count).ok();
        let (first, last) = (self.periods.first_key_value()?.0, self.periods.last_key_value()?.0);
        let is_usable =
            |number: &i32| years.contains(&(number * months / 12)) && change(*number).is_some();
        let run = longest_run((first / count..=last / count).filter(is_usable));
        let label = |number: i32| Date::of_month(number * months).label(frequency);
        (!run.is_empty()).then(|| PeriodReturns {
            frequency,
            dates: run.clone().map(label).collect(),
            returns: run.filter_map(change).collect(),
        })
    }
}

/// Of runs that are equally long, the latest.
pub fn longest_run(rising: impl Iterator<Item = i32>) -> Range<i32> {
    let (mut best, mut run) = (0..0, 0..0);
    for number in rising {
        run = if number == run.end && !run.is_empty() { run.start } else { number }..number + 1;
        if run.len() >= best.len() {
            best = run.clone();
        }
    }
    best
}

/// Whether these are the days on which a rate changed, as against days or months with gaps.
fn lists_changes(series: &Series) -> bool {
    let dates: Vec<_> = series.points.iter().map(|&(date, _)| date).collect();
    let is_far = |pair: &&[Date]| pair[1].day_number() - pair[0].day_number() > LONGEST_CLOSURE;
    let is_irregular = series.frequency == Frequency::Daily || series.holes.is_empty();
    series.written == Frequency::Daily
        && is_irregular
        && is_uneven(&dates)
        && 2 * dates.windows(2).filter(is_far).count() >= dates.len()
}

/// The mean rate of each whole month up to the last change. Each rate holds until the next.
fn months_of_changes(changes: &[(Date, f64)]) -> BTreeMap<i32, f64> {
    let start = |month| Date::of_month(month).day_number();
    let rate_on = |day| {
        let made = changes.partition_point(|(date, _)| date.day_number() <= day);
        Some(changes[made.checked_sub(1)?].1)
    };
    let mean = |month| {
        let days = start(month)..start(month + 1);
        Some((month, days.clone().map(rate_on).sum::<Option<f64>>()? / days.len() as f64))
    };
    let months = changes[0].0.month_number()..changes[changes.len() - 1].0.month_number();
    months.filter_map(mean).collect()
}

/// Each month's last level, mean interest rate or compounded return, where its days allow.
fn months_of_days(series: &Series, rule: Rule) -> BTreeMap<i32, f64> {
    let month = |days: &[(Date, f64)]| {
        let number = days[0].0.month_number();
        let (before, after) =
            (Date::of_month(number).day_number() - 1, Date::of_month(number + 1).day_number());
        let mut marks = vec![before];
        marks.extend(days.iter().map(|(date, _)| date.day_number()).chain([after]));
        let ends_in_time = after - marks[days.len()] <= 7;
        let is_covered =
            ends_in_time && marks.windows(2).all(|pair| pair[1] - pair[0] <= LONGEST_CLOSURE);
        let has_hole =
            series.holes.binary_search_by_key(&number, |date| date.month_number()).is_ok();
        let values = days.iter().map(|&(_, value)| value);
        let value = match rule {
            Rule::Compound if is_covered && !has_hole => {
                values.map(|value| (1.0 + value).max(0.0)).product::<f64>() - 1.0
            }
            Rule::Interest if is_covered => values.sum::<f64>() / days.len() as f64,
            Rule::Ratio | Rule::ParBond | Rule::YearEnded if ends_in_time => days[days.len() - 1].1,
            _ => return None,
        };
        Some((number, value))
    };
    let months = series.points.chunk_by(|a, b| a.0.month_number() == b.0.month_number());
    months.filter_map(month).collect()
}

/// A ten-year bond with yearly coupons is bought at par, and sold a year later at the new yield.
fn par_bond_return(bought_at: f64, sold_at: f64) -> f64 {
    let price =
        (1..BOND_MATURITY as usize).fold(1.0, |later, _| (later + bought_at) / (1.0 + sold_at));
    price + bought_at - 1.0
}
