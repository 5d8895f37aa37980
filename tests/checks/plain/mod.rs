//! A household's money, year by year in double precision, written from the model's definition and not
//! from the engine. It has no table and no closed form: it tries an income, and lives the years out.
//! Only a year's tax, state pensions, benefits and caps come from the product's `country` module.
//!
//! Amounts are in today's prices. Years count from today, and people are 0 and 1.

mod calendar;
mod drawdown;
mod for_life;
mod household;
mod level;
mod pots;
mod worked_cases;
mod working;
mod year;

pub use household::{Household, Market, Returns};
pub use level::YearLived;
pub use pots::Pots;

/// Where a rising function crosses 0, or the end at which it comes nearest. This is the Illinois method.
fn crossing(mut low: f64, mut high: f64, gap: impl Fn(f64) -> f64) -> f64 {
    let mut below = gap(low);
    if below >= 0.0 || low == high {
        return low;
    }
    let (mut above, mut last) = (gap(high), 0.0);
    while above > 0.0 {
        let middle = low + (high - low) * below / (below - above);
        let found = gap(middle);
        if found.abs() < 1e-4 || high - low < 1e-12 {
            return middle;
        }
        let damping = if found * last > 0.0 { 0.5 } else { 1.0 };
        if found < 0.0 {
            (low, below, above) = (middle, found, above * damping);
        } else {
            (high, above, below) = (middle, found, below * damping);
        }
        last = found;
    }
    high
}

/// The highest amount from `low` that `holds`, which must then hold for all below it.
fn highest(mut low: f64, holds: impl Fn(f64) -> bool) -> f64 {
    let mut step = if low > 0.0 { low / 64.0 } else { 32_768.0 };
    while holds(low + step) {
        (low, step) = (low + step, 2.0 * step);
    }
    while step > 0.02 {
        step /= 2.0;
        low += if holds(low + step) { step } else { 0.0 };
    }
    low
}
