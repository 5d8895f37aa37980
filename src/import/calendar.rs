//! Days and periods of the Gregorian calendar.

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
        if dates.windows(2).any(is_daily) {
            return Self::Daily;
        }
        let fits = |frequency: &Self| {
            let offset = |date: &Date| date.month_number() - dates[0].month_number();
            dates.len() > 1 && dates.iter().all(|date| offset(date) % frequency.months() == 0)
        };
        [Self::Yearly, Self::HalfYearly, Self::Quarterly]
            .into_iter()
            .find(fits)
            .unwrap_or(Self::Monthly)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Date {
    pub year: i32,
    pub month: u8,
    pub day: u8,
}

impl Date {
    pub fn new(year: i32, month: u8, day: u8) -> Option<Self> {
        let exists = (1..=12).contains(&month) && (1..=days_in(year, month)).contains(&day);
        (exists && (1..=9999).contains(&year)).then_some(Self { year, month, day })
    }

    /// A spreadsheet's day count, from 1900 or from 1904.
    pub fn from_serial(serial: f64, from_1904: bool) -> Option<Self> {
        if !(0.0..2_900_000.0).contains(&serial) {
            return None;
        }
        // A time just short of midnight is a rounding error.
        let days = (serial + 1e-6) as i32;
        // Spreadsheets count a 29 February 1900, which there never was.
        let days = if from_1904 { days + 1461 } else { days - i32::from(days > 59) };
        let target = Self { year: 1899, month: 12, day: 31 }.day_number() + days;
        let start = |year, month| Self { year, month, day: 1 }.day_number();
        let year = (1899 + days / 366..).find(|&year| start(year + 1, 1) > target)?;
        let month = (1..=12).rfind(|&month| start(year, month) <= target)?;
        Self::new(year, month, (target - start(year, month) + 1) as u8)
    }

    /// The first day of the month that has this [`Date::month_number`].
    pub fn of_month(number: i32) -> Self {
        Self { year: number / 12, month: (number % 12) as u8 + 1, day: 1 }
    }

    pub fn month_number(self) -> i32 {
        self.year * 12 + i32::from(self.month) - 1
    }

    pub fn day_number(self) -> i32 {
        // Counted from March, a year has its leap day last.
        let months = self.month_number() - 2;
        let (year, month) = (months / 12, months % 12);
        365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + self.day as i32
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
            // Written out, because formatting is a tenth of the time of reading a long daily file.
            Frequency::Daily => {
                let digit = |value: i32, place: i32| b'0' + (value / place % 10) as u8;
                let [a, b, c, d] = [1000, 100, 10, 1].map(|place| digit(year, place));
                let [e, f] = [10, 1].map(|place| digit(month.into(), place));
                let [g, h] = [10, 1].map(|place| digit(day.into(), place));
                String::from_utf8(vec![a, b, c, d, b'-', e, f, b'-', g, h]).unwrap_or_default()
            }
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

fn days_in(year: i32, month: u8) -> u8 {
    match month {
        2 => 28 + u8::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}
