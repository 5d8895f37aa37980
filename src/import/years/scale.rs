//! Values that look 100 times too large or too small, as percentages taken for fractions do.

use super::series::{Series, SeriesKind, SeriesRole};
use crate::import::calendar::Frequency;
use serde::Serialize;
use tsify::Tsify;

/// A value stands out if it is this many times the usual size, and a change of 30% or more.
const OUTLIER: (f64, f64) = (12.0, 0.3);
/// Markets have moved by more than that in a month: US shares rose by half in August 1932.
const LARGEST_MARKET_MOVE: f64 = 0.75;

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct ScaleWarning {
    pub fault: ScaleFault,
    /// The date of an example, and its return, rate or change of level, as a fraction.
    pub date: String,
    pub value: f64,
}

/// The first two are of the whole series, and "outlier" of one value.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum ScaleFault {
    TooLarge,
    TooSmall,
    Outlier,
}

pub fn check(series: &Series) -> Option<ScaleWarning> {
    let is_level = series.kind == SeriesKind::Level;
    let mut changes = series.points.clone();
    if is_level {
        changes.retain(|&(_, level)| level > 0.0);
        let change = |pair: &[(_, f64)]| (pair[1].0, (pair[1].1 / pair[0].1 - 1.0).min(1e100));
        changes = changes.windows(2).map(change).collect();
    }
    // A level that falls to a hundredth is as far out as one that rises a hundredfold.
    let size =
        |value: f64| if is_level && value < 0.0 { 1.0 / (1.0 + value) - 1.0 } else { value.abs() };
    changes.retain(|&(_, value)| value != 0.0);
    changes.sort_by(|a, b| size(a.1).total_cmp(&size(b.1)));
    let (usual, largest) = (*changes.get(upper_quartile(changes.len()))?, *changes.last()?);
    let yearly = yearly_size(size(usual.1), series.role, series.kind, series.frequency);
    let (least, most) = plausible_sizes(series.role, series.kind);
    let is_market = series.role.is_risky() && series.kind != SeriesKind::Rate;
    let is_long = is_market && series.frequency != Frequency::Daily;
    let believable = if is_long { LARGEST_MARKET_MOVE } else { OUTLIER.1 };
    let (fault, (date, value)) = if yearly > most {
        (ScaleFault::TooLarge, usual)
    } else if yearly < least && !is_level {
        (ScaleFault::TooSmall, usual)
    } else if size(largest.1) > believable.max(OUTLIER.0 * size(usual.1)) {
        (ScaleFault::Outlier, largest)
    } else {
        return None;
    };
    Some(ScaleWarning { fault, date: date.label(series.written), value })
}

/// The index, in a sorted list, of a size that is usual even if rates were long near zero.
pub fn upper_quartile(count: usize) -> usize {
    count.saturating_sub(1) * 3 / 4
}

/// What a change of `size` in each period amounts to in a year. Risky returns partly cancel.
pub fn yearly_size(size: f64, role: SeriesRole, kind: SeriesKind, frequency: Frequency) -> f64 {
    let periods = match (kind, frequency) {
        (SeriesKind::Rate, _) => 1.0,
        (_, Frequency::Daily) => 252.0,
        _ => f64::from(frequency.per_year()),
    };
    size * if role.is_risky() { periods.sqrt() } else { periods }
}

/// Wide enough for real markets, yet narrow enough that a factor of 100 falls outside.
pub fn plausible_sizes(role: SeriesRole, kind: SeriesKind) -> (f64, f64) {
    match (role, kind) {
        (SeriesRole::Equities | SeriesRole::Other, _) => (0.008, 1.5),
        (SeriesRole::Bonds, SeriesKind::Return | SeriesKind::Level) => (0.004, 1.0),
        _ => (0.002, 0.5),
    }
}
