//! Days and periods of the Gregorian calendar.

use super::grid::Origin;
use chrono::{Datelike, NaiveDate};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// From the finest to the coarsest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize, Tsify)]
#[serde(rename_all = "kebab-case")]
pub enum Frequency {
    Daily,
    Monthly,
    Quarterly,
    HalfYearly,
    Yearly,
}

impl Frequency {
    pub fn name(self) -> &'static str {
        ["daily", "monthly", "quarterly", "half-yearly", "yearly"][self as usize]
    }

    /// The months from one period to the next. Days are taken month by month.
    pub fn months(self) -> i32 {
        [1, 1, 3, 6, 12][self as usize]
    }

    /// The periods in a year. Days count as months here too.
    pub fn per_year(self) -> i32 {
        12 / self.months()
    }

    /// The coarsest frequency on which all of these dates, oldest first, fall.
    pub fn of(dates: &[Date]) -> Self {
        let is_daily = |pair: &[Date]| {
            pair[0].month_number() == pair[1].month_number()
                || pair[1].day_number() - pair[0].day_number() < 20
        };
        // Periods are dated alike: by one day of the month, or by its first or last working day.
        let days = dates.iter().rev().skip(1).map(|date| date.day.min(28));
        let are_alike =
            days.clone().max().zip(days.min()).is_none_or(|(last, first)| last - first < 4);
        if dates.windows(2).any(is_daily) || (!are_alike && is_uneven(dates)) {
            return Self::Daily;
        }
        let fits = |frequency: &Self| {
            let offset = |date: &Date| date.month_number() - dates[0].month_number();
            dates.len() > 1 && dates.iter().all(|date| offset(date) % frequency.months() == 0)
        };
        let coarse = [Self::Yearly, Self::HalfYearly, Self::Quarterly];
        coarse.into_iter().find(fits).unwrap_or(Self::Monthly)
    }
}

/// Whether the months from each of these dates to the next differ in number.
pub fn is_uneven(dates: &[Date]) -> bool {
    let step = |pair: &[Date]| pair[1].month_number() - pair[0].month_number();
    dates.windows(3).any(|three| step(&three[..2]) != step(&three[1..]))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Date {
    pub year: i32,
    pub month: u8,
    pub day: u8,
}

impl Date {
    pub fn new(year: i32, month: u8, day: u8) -> Option<Self> {
        NaiveDate::from_ymd_opt(year, month.into(), day.into())?;
        (1..=9999).contains(&year).then_some(Self { year, month, day })
    }

    /// A spreadsheet's day count, from 30 December 1899 unless `origin` says otherwise.
    pub fn from_serial(serial: f64, origin: Origin) -> Option<Self> {
        // A time just short of midnight is a rounding error.
        let days = Some(serial + 1e-6).filter(|days| days.abs() < 3e6)?.floor() as i32;
        let days = match (origin, days) {
            (Origin::Workbook1904, _) => days + 1462,
            // Excel counts a 29 February 1900, which there never was.
            (Origin::Workbook, 0..60) => days + 1,
            _ => days,
        };
        let start = Self { year: 1899, month: 12, day: 30 }.day_number();
        let date = NaiveDate::from_num_days_from_ce_opt(start + days)?;
        Self::new(date.year(), date.month() as u8, date.day() as u8)
    }

    /// The first day of the month that has this [`Date::month_number`].
    pub fn of_month(number: i32) -> Self {
        Self { year: number / 12, month: (number % 12) as u8 + 1, day: 1 }
    }

    pub fn month_number(self) -> i32 {
        self.year * 12 + i32::from(self.month) - 1
    }

    pub fn day_number(self) -> i32 {
        let date = NaiveDate::from_ymd_opt(self.year, self.month.into(), self.day.into());
        date.map_or(0, |date| date.num_days_from_ce())
    }

    /// The one date that stands for this date's period.
    pub fn period(self, frequency: Frequency) -> Self {
        match frequency {
            Frequency::Daily => self,
            Frequency::Monthly | Frequency::HalfYearly => Self { day: 1, ..self },
            Frequency::Quarterly => Self { month: (self.month - 1) / 3 * 3 + 1, day: 1, ..self },
            Frequency::Yearly => Self { month: 1, day: 1, ..self },
        }
    }

    pub fn label(self, frequency: Frequency) -> String {
        let Self { year, month, day } = self;
        match frequency {
            Frequency::Daily => format!("{year:04}-{month:02}-{day:02}"),
            Frequency::Monthly | Frequency::HalfYearly => format!("{year:04}-{month:02}"),
            Frequency::Quarterly => format!("{year:04}-Q{}", month.div_ceil(3)),
            Frequency::Yearly => format!("{year:04}"),
        }
    }

    /// The inverse of [`Date::label`].
    pub fn from_label(label: &str, frequency: Frequency) -> Option<Self> {
        let part = |start: usize, end: usize| label.get(start..end)?.parse::<u8>().ok();
        let (month, day) = match frequency {
            Frequency::Daily => (part(5, 7)?, part(8, 10)?),
            Frequency::Monthly | Frequency::HalfYearly => (part(5, 7)?, 1),
            Frequency::Quarterly => ((part(6, 7)? * 3).checked_sub(2)?, 1),
            Frequency::Yearly => (1, 1),
        };
        Self::new(label.get(..4)?.parse().ok()?, month, day)
            .filter(|date| date.label(frequency) == label)
    }
}
