//! What a file supports of each column's kind and unit. What it does not is left open.

use super::scale::{plausible_sizes, upper_quartile, yearly_size};
use super::series::{SeriesKind, SeriesRole, SeriesUnit};
use crate::import::calendar::Frequency;
use crate::import::cell::Label;

const CHANGES: &str = "change*, growth, yoy, y y, year on year, rch, anr, zg, veränderung*";

/// Whether positive values without a unit are levels. None if they could as well be changes.
pub fn are_levels(
    values: &[f64],
    role: Option<SeriesRole>,
    name: &Label,
    label: &Label,
) -> Option<bool> {
    let usual = usual_size(values);
    let is_large = values.iter().any(|&value| value > 30.0);
    // Levels seldom fall by a fifth, and rates and returns often do.
    let falls = values.windows(2).filter(|pair| pair[1] < 0.8 * pair[0]).count();
    let is_steady = 10 * falls < values.len();
    let is_index = name.mentions("index, level")
        || (name.mentions("close, nav") && matches!(role, None | Some(SeriesRole::Equities)));
    let is_near_base = usual >= 90.0 && (is_steady || role.is_none_or(SeriesRole::is_risky));
    let grows = matches!(role, Some(SeriesRole::Inflation | SeriesRole::Wages));
    match () {
        () if name.mentions(CHANGES) || (!is_index && !is_near_base && label.mentions(CHANGES)) => {
            Some(false)
        }
        () if is_index && (is_large || !name.mentions("inflation*")) => Some(true),
        () if is_near_base => Some(true),
        // 1.004 may be a growth factor, which is neither.
        () if values.len() >= 12
            && role.is_some_and(SeriesRole::is_risky)
            && values.iter().all(|value| (0.7..1.3).contains(value)) =>
        {
            None
        }
        () if label.mentions("return*") => Some(is_large && is_steady && usual > 50.0),
        // A price index from long before its base year may be headed so too.
        () if name.mentions("inflation*") || (!is_steady && label.mentions("inflation*")) => {
            (!(is_large && is_steady && values.len() >= 8)).then_some(false)
        }
        () if is_large => is_steady.then_some(true),
        // An hourly wage of 21.5 is no rise of 21.5%, and nor is an index long before its base year.
        () if grows && is_steady && values.iter().all(|&value| value > 5.0) => None,
        () if grows && values.len() >= 12 && values.is_sorted() && usual > 0.5 => None,
        () => Some(false),
    }
}

/// A column of returns or rates whose unit is not written.
pub struct Unmarked {
    role: Option<SeriesRole>,
    /// Its usual size in a year, and the range in which that lies if the values are fractions.
    size: f64,
    plausible: (f64, f64),
    is_risky: bool,
    is_interest: bool,
    /// Percentages seldom have more than two decimals, and fractions seldom have so few.
    is_coarse: bool,
}

impl Unmarked {
    pub fn new(
        values: &[f64],
        role: Option<SeriesRole>,
        kind: SeriesKind,
        frequency: Frequency,
    ) -> Self {
        let is_rate = kind == SeriesKind::Rate;
        let likely = role.unwrap_or(if is_rate { SeriesRole::Cash } else { SeriesRole::Other });
        Self {
            role,
            size: yearly_size(usual_size(values), likely, kind, frequency),
            plausible: plausible_sizes(likely, kind),
            is_risky: likely.is_risky() && !is_rate,
            is_interest: likely == SeriesRole::Cash || (likely == SeriesRole::Bonds && is_rate),
            is_coarse: values.iter().all(|value| (100.0 * value).round() / 100.0 == *value),
        }
    }

    /// Whether it is too large for fractions.
    pub fn is_percent(&self) -> bool {
        self.size > self.plausible.1
    }

    /// A table's series share a unit, so those in `percent` speak for this one where they can.
    pub fn unit(&self, percent: &[&Self]) -> Option<SeriesUnit> {
        let can_be_percent =
            self.size / 100.0 >= self.plausible.0 || (self.is_interest && self.is_coarse);
        let speaks =
            |other: &&Self| other.role == self.role || (other.role.is_some() && can_be_percent);
        let ordinary = if self.is_risky { 0.5 } else { 0.15 };
        if self.is_percent() || percent.iter().any(speaks) {
            return Some(SeriesUnit::Percent);
        }
        let is_open = self.size > ordinary && (self.is_coarse || self.size > 2.0 * ordinary);
        // Interest stayed at 0.05% or 0.1% for years, which as fractions are ordinary rates too.
        let is_near_zero = self.is_interest && (self.is_coarse || !percent.is_empty());
        (!is_open && !is_near_zero).then_some(SeriesUnit::Fraction)
    }
}

fn usual_size(values: &[f64]) -> f64 {
    let mut sizes: Vec<_> = values.iter().map(|value| value.abs()).collect();
    sizes.sort_unstable_by(f64::total_cmp);
    sizes.get(upper_quartile(sizes.len())).copied().unwrap_or(0.0)
}
