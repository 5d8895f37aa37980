//! One series and what its user says that it is: as it is given, and once it is checked.

use crate::import::calendar::{Date, Frequency};
use crate::import::errors::{InputError, Result};
use crate::input::between;
use serde::{Deserialize, Serialize};
use std::ops::Range;
use tsify::Tsify;

/// A column of a table, with its meaning.
#[derive(Clone, Debug, Deserialize, Tsify)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub struct SeriesInput {
    pub name: String,
    pub role: SeriesRole,
    pub kind: SeriesKind,
    /// A level has none. A return or a rate must say which it has.
    #[serde(default)]
    pub unit: Option<SeriesUnit>,
    /// Whether these are returns above those of cash, which are then added back.
    #[serde(default)]
    pub above_cash: bool,
    pub frequency: Frequency,
    /// As `readTable` gives them.
    pub dates: Vec<String>,
    #[tsify(type = "(number | null)[]")]
    pub values: Vec<Option<f64>>,
}

/// "other" is a further risky asset.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum SeriesRole {
    Equities,
    Bonds,
    Other,
    Cash,
    Inflation,
    Wages,
}

/// A "level" is an index or a price. A "return" is each period's own change. A "rate" is a yearly
/// rate quoted at each date: interest for cash, the ten-year yield for bonds, and otherwise the
/// change over the past twelve months.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum SeriesKind {
    Level,
    Return,
    Rate,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum SeriesUnit {
    Percent,
    Fraction,
}

impl SeriesRole {
    pub fn is_risky(self) -> bool {
        matches!(self, Self::Equities | Self::Bonds | Self::Other)
    }
}

#[derive(Clone, Debug)]
pub struct Series {
    pub role: SeriesRole,
    pub kind: SeriesKind,
    pub above_cash: bool,
    /// That of its dates.
    pub written: Frequency,
    /// That of its values, which in a table of several series may be coarser.
    pub frequency: Frequency,
    /// Oldest first. Returns and rates are fractions.
    pub points: Vec<(Date, f64)>,
    /// The dates with no value.
    pub holes: Vec<Date>,
}

impl Series {
    pub fn new(input: &SeriesInput) -> Result<Self> {
        if input.name.trim().is_empty() {
            return Err(InputError::new("name", "must not be empty"));
        }
        if input.values.len() != input.dates.len() {
            let (dates, values) = (input.dates.len(), input.values.len());
            let reason = format!("must number {dates}, as the dates do, not {values}");
            return Err(InputError::new("values", reason));
        }
        if input.above_cash && !(input.role.is_risky() && input.kind == SeriesKind::Return) {
            return Err(InputError::new("aboveCash", "is only for the returns of a risky asset"));
        }
        let divisor = match (input.kind, input.unit) {
            (SeriesKind::Level, _) | (_, Some(SeriesUnit::Fraction)) => 1.0,
            (_, Some(SeriesUnit::Percent)) => 100.0,
            (_, None) => return Err(InputError::new("unit", "is missing").with_code("missing")),
        };
        let (mut points, mut holes, mut previous) = (Vec::new(), Vec::new(), None);
        for (index, (label, value)) in input.dates.iter().zip(&input.values).enumerate() {
            let date =
                Date::from_label(label, input.frequency).filter(|date| previous < Some(*date));
            let Some(date) = date else {
                let example = Date { year: 2024, month: 7, day: 31 }.label(input.frequency);
                let reason =
                    format!("must be written like \"{example}\", and follow the one before");
                return Err(InputError::new(format!("dates[{index}]"), reason));
            };
            previous = Some(date);
            match *value {
                Some(value) => {
                    between("", value, -1e100, 1e100)
                        .map_err(|e| e.within(&format!("values[{index}]")))?;
                    points.push((date, value / divisor));
                }
                None => holes.push(date),
            }
        }
        let &SeriesInput { role, kind, above_cash, frequency: written, .. } = input;
        let frequency = own_frequency(written, points.iter().map(|&(date, _)| date).collect());
        Ok(Self { role, kind, above_cash, written, frequency, points, holes })
    }

    /// The years from its first value to its last.
    pub fn years(&self) -> Range<i32> {
        match (self.points.first(), self.points.last()) {
            (Some((first, _)), Some((last, _))) => first.year..last.year + 1,
            _ => 0..0,
        }
    }
}

/// The frequency of the dates that have values. A few of them can fall evenly by chance.
pub fn own_frequency(written: Frequency, mut dates: Vec<Date>) -> Frequency {
    if dates.len() < 6 {
        return written;
    }
    // A download of monthly prices often ends with a row for the day that it was made.
    if written == Frequency::Daily {
        dates.pop();
    }
    Frequency::of(&dates).max(written)
}
