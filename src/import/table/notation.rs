//! The ways in which a whole column writes its dates. Most cannot be told from one cell.

use super::financial_years::{financial_year, is_financial_year};
use crate::import::calendar::{Date, Frequency};
use crate::import::cell::{DecimalMark, Part, RawDate, Reading};
use crate::import::grid::View;

/// How far a fraction of a year may be from its mark, in periods. Two decimals are within it.
const ROUNDING: f64 = 0.1;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Notation {
    Written,
    Serial,
    ShortYear,
    /// "20243" is the third quarter of 2024.
    YearAndQuarter,
    /// "2024.25" starts the second quarter, and "2024.375" is its middle.
    Fraction(Frequency),
    /// "2023-24" is 2024.
    Financial,
    /// A heading that ends in its date: "Consumer prices 2024M07".
    Captioned,
}

impl Notation {
    pub fn read(self, view: &View, row: usize, column: usize) -> Option<RawDate> {
        let text = view.text(row, column);
        match self {
            Self::Written => RawDate::parse(text),
            Self::Serial => {
                let Reading::Number(figure) = Reading::of_text(text) else { return None };
                let values = [DecimalMark::Point, DecimalMark::Comma].map(|m| figure.value(m));
                let serial = values.into_iter().flatten().reduce(f64::max)?;
                let Date { year, month, day } = Date::from_serial(serial, view.origin())?;
                let date = RawDate { year, is_short: false, part: Part::Day(month, day) };
                (1900..2200).contains(&year).then_some(date)
            }
            Self::ShortYear => {
                let year = small_number(text.trim_start_matches('\''))?;
                Some(RawDate { year: year.into(), is_short: true, part: Part::Whole })
            }
            Self::YearAndQuarter => {
                let number: i32 = text.parse().ok().filter(|&number| is_quarter(number))?;
                let part = Part::Quarter((number % 10) as u8);
                Some(RawDate { year: number / 10, is_short: false, part })
            }
            Self::Fraction(frequency) => period_at(decimal_year(text)?, frequency),
            Self::Financial => financial_year(text),
            Self::Captioned => split_caption(text).map(|(_, date)| date),
        }
    }

    /// Years with fractions, if these rows step from one month, quarter or half to the next.
    pub fn of_fractions(view: &View, column: usize, rows: &[usize]) -> Option<Self> {
        let years = rows.iter().take(60).filter_map(|&row| decimal_year(view.text(row, column)));
        let mut years: Vec<_> = years.collect();
        years.dedup();
        let fits = |&frequency: &Frequency| {
            let is_step = |pair: &&[f64]| {
                ((pair[1] - pair[0]).abs() * f64::from(frequency.per_year()) - 1.0).abs() < ROUNDING
            };
            years.len() > 2
                && 5 * years.windows(2).filter(is_step).count() >= 4 * (years.len() - 1)
                && years.iter().all(|&year| period_at(year, frequency).is_some())
        };
        let frequencies = [Frequency::Monthly, Frequency::Quarterly, Frequency::HalfYearly];
        frequencies.into_iter().find(fits).map(Self::Fraction)
    }
}

fn decimal_year(text: &str) -> Option<f64> {
    let is_year = text.find(['.', ',']).unwrap_or(text.len()) == 4;
    let year = is_year.then(|| text.replace(',', ".").parse().ok())??;
    (1500.0..2200.0).contains(&year).then_some(year)
}

/// The period that starts at this time, or has its middle there.
fn period_at(time: f64, frequency: Frequency) -> Option<RawDate> {
    let halves = 2.0 * time * f64::from(frequency.per_year());
    let start = Date::of_month(halves.round() as i32 / 2 * frequency.months());
    let part = match frequency {
        Frequency::HalfYearly => Part::Half(start.month.div_ceil(6)),
        Frequency::Quarterly => Part::Quarter(start.month.div_ceil(3)),
        _ => Part::Month(start.month),
    };
    let is_on_mark = (halves - halves.round()).abs() < 2.0 * ROUNDING;
    is_on_mark.then_some(RawDate { year: start.year, is_short: false, part })
}

/// A heading's words, and the longest date of up to three words that ends it.
pub fn split_caption(text: &str) -> Option<(&str, RawDate)> {
    let splits = text.rmatch_indices(' ').take(3).map(|(at, _)| (&text[..at], &text[at + 1..]));
    let dated = splits.filter_map(|(caption, date)| {
        // The 12 of "Table 12 2024" is no month.
        let is_date = !date.contains(' ') || date.contains(char::is_alphabetic);
        let is_financial = is_financial_year(date);
        let date = RawDate::parse(date).filter(|_| is_date)?;
        let is_sure =
            matches!(date.part, Part::Whole | Part::Half(_) | Part::Quarter(_)) || !is_financial;
        (is_sure && !date.is_short).then_some((caption.trim_end_matches([' ', ',']), date))
    });
    dated.last()
}

/// One or two digits, perhaps with the ".0" that a program's table of floats gives them.
pub fn small_number(text: &str) -> Option<u8> {
    let digits = text.strip_suffix(".0").unwrap_or(text);
    digits.parse().ok().filter(|_| digits.len() <= 2 && !digits.starts_with('+'))
}

pub fn is_quarter(number: i32) -> bool {
    (17_000..21_000).contains(&number) && (1..=4).contains(&(number % 10))
}
