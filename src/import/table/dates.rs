//! From what each cell says of its date to real dates, using the whole column as evidence.

use super::{DataRow, DateOrder, Notes, Panel};
use crate::import::calendar::{Date, Frequency, is_uneven};
use crate::import::cell::{Part, RawDate};
use crate::import::errors::{InputError, Result, ask, refuse};

/// The latest two-digit year of a series is put in the hundred years that end here.
const LAST_SHORT_YEAR: i32 = 2039;

/// The frequency that the user asked for, if any.
type Chosen = Option<Frequency>;

/// "02-Jan" and then "03-Jan" are two days with no year, or the Januaries of two years.
pub fn check_years_are_given(panel: &Panel, rows: &[DataRow], chosen: Chosen) -> Result<()> {
    let can_be_day = |data: &DataRow| {
        let text = panel.view.text(data.row, panel.axis.column);
        data.date.is_short && matches!(Part::parse(text), Some(Part::Day(..)))
    };
    let steps = rows.windows(2).filter(|pair| pair[0].date != pair[1].date);
    let in_month = steps.clone().filter(|pair| pair[0].date.part == pair[1].date.part).count();
    let steps = steps.count();
    if in_month == 0 || 2 * in_month < steps || !rows.iter().all(can_be_day) {
        return Ok(());
    }
    let date = panel.cite(rows[0].row);
    // Spreadsheets write a month as "Jun-19", and a day as "19-Jun".
    let text = panel.view.text(rows[0].row, panel.axis.column);
    let is_like_month = text.starts_with(char::is_alphabetic) && text.contains('-');
    match (chosen, in_month == steps) {
        (None, true) if is_like_month => Ok(()),
        (Some(Frequency::Yearly), true) => Ok(()),
        (None, true) => {
            let cause = format!("{date} can be a month of a year, or a day with no year");
            Err(ask("frequency", cause, "\"yearly\", or add the year to each day"))
        }
        _ => Err(refuse("date", format!("gives no year for {date}. Add the year to each date"))),
    }
}

/// "202004" and then "202101" can be quarters, if no date has a number above 4.
pub fn settle_quarters(panel: &Panel, rows: &mut [DataRow], chosen: Chosen) -> Result<()> {
    let number = |data: &DataRow| match data.date.part {
        Part::Month(number @ ..=4) => {
            let text = panel.view.text(data.row, panel.axis.column);
            (text.len() > 4 && !text.contains(char::is_alphabetic)).then_some(number)
        }
        _ => None,
    };
    let Some(numbers) = rows.iter().map(number).collect::<Option<Vec<_>>>() else { return Ok(()) };
    let turns_year = |pair: &[DataRow]| pair[0].date.year.abs_diff(pair[1].date.year) == 1;
    if !((1..=4).all(|number| numbers.contains(&number)) && rows.windows(2).any(turns_year)) {
        return Ok(());
    }
    match chosen {
        None => {
            let cause = format!("{} can be a month or a quarter", panel.cite(rows[0].row));
            return Err(ask("frequency", cause, "\"monthly\" or \"quarterly\""));
        }
        Some(Frequency::Quarterly) => {
            rows.iter_mut().zip(numbers).for_each(|(data, n)| data.date.part = Part::Quarter(n));
        }
        Some(_) => {}
    }
    Ok(())
}

fn in_order(part: Part, order: DateOrder) -> Part {
    match (part, order) {
        (Part::Either(day, month), DateOrder::Dmy) => Part::Day(month, day),
        (Part::Either(month, day), DateOrder::Mdy) => Part::Day(month, day),
        _ => part,
    }
}

pub fn settle_day_order(
    panel: &Panel,
    rows: &mut [DataRow],
    chosen: Option<DateOrder>,
    notes: &mut Notes,
) -> Result<()> {
    let open = || rows.iter().filter(|data| matches!(data.date.part, Part::Either(..)));
    let against =
        |order| open().find(|data| matches!(in_order(data.date.part, order), Part::Day(13.., _)));
    let doubtful = open().find(|data| matches!(data.date.part, Part::Either(a, b) if a != b));
    let order = match (chosen, against(DateOrder::Dmy), against(DateOrder::Mdy), doubtful) {
        (Some(order), ..) => against(order).map_or(Ok(order), |data| {
            Err(InputError::new("dateOrder", format!("does not fit {}", panel.cite(data.row))))
        })?,
        (_, Some(month_first), Some(day_first), _) => {
            let (a, b) = (panel.cite(day_first.row), panel.cite(month_first.row));
            let reason = format!("has the day first in {a}, but the month first in {b}");
            return Err(refuse("date", reason));
        }
        (_, Some(_), None, _) => DateOrder::Mdy,
        (_, None, Some(_), _) | (.., None) => DateOrder::Dmy,
        (.., Some(data)) => {
            let is_regular = |order| is_unbroken(open().map(|data| data.date), order);
            match (is_regular(DateOrder::Dmy), is_regular(DateOrder::Mdy)) {
                // Either way, these are calendar years.
                (Some(Frequency::Yearly), Some(Frequency::Yearly))
                    if matches!(data.date.part, Part::Either(1 | 12, 1 | 12)) =>
                {
                    DateOrder::Dmy
                }
                (Some(_), None) => note_order(DateOrder::Dmy, "day", notes),
                (None, Some(_)) => note_order(DateOrder::Mdy, "month", notes),
                _ => {
                    let cause =
                        format!("{} can have the day or the month first", panel.cite(data.row));
                    return Err(ask("dateOrder", cause, "\"dmy\" or \"mdy\""));
                }
            }
        }
    };
    rows.iter_mut().for_each(|data| data.date.part = in_order(data.date.part, order));
    Ok(())
}

fn note_order(order: DateOrder, first: &str, notes: &mut Notes) -> DateOrder {
    notes.add(format!("Dates were read with the {first} first, as only that spaces them evenly."));
    order
}

/// The frequency at which these dates follow one another without a gap into another year.
/// The first of each month, read the wrong way, is twelve days of each January and then a gap.
fn is_unbroken(entries: impl Iterator<Item = RawDate>, order: DateOrder) -> Option<Frequency> {
    let date = |date: RawDate| {
        let year = if date.is_short { in_window(date.year) } else { date.year };
        Some((0, first_day(year, in_order(date.part, order))?))
    };
    let dates = distinct([&entries.map(date).collect::<Option<Vec<_>>>()?[..]].into_iter());
    let frequency = Frequency::of(&dates);
    // A series longer than a century wraps round the window, and leaves one gap there.
    let gaps = dates.windows(2).map(|pair| pair[1].month_number() - pair[0].month_number());
    let breaks = gaps.filter(|&gap| gap != frequency.months()).count();
    let span = dates.last()?.month_number() - dates[0].month_number();
    let is_regular = frequency == Frequency::Yearly || (breaks <= dates.len() / 24 && span >= 12);
    (frequency != Frequency::Daily && is_regular).then_some(frequency)
}

pub fn settle_numbered(panel: &Panel, rows: &mut [DataRow], chosen: Chosen) -> Result<()> {
    let has = |test: fn(Part) -> bool| rows.iter().any(|data| test(data.date.part));
    let pads_months = has(|part| matches!(part, Part::Month(..10)));
    let has_months = has(|part| matches!(part, Part::Month(_)));
    let number = |data: &DataRow| match data.date.part {
        Part::Tenth(1) if pads_months => Some(10),
        Part::Tenth(number) | Part::Numbered(number) => Some(number),
        _ => None,
    };
    let Some(example) = rows.iter().find(|data| number(data).is_some()) else { return Ok(()) };
    let is_fraction = |data: &&DataRow| matches!(data.date.part, Part::Tenth(2..));
    let is_always_half = rows.iter().filter_map(number).all(|number| number == 5);
    if let Some(data) = rows.iter().find(is_fraction).filter(|_| pads_months || is_always_half) {
        let reason =
            format!("has a fraction of a year, {}. Write dates like 2024-07", panel.cite(data.row));
        return Err(refuse("date", reason));
    }
    let highest = rows.iter().filter_map(number).max().unwrap_or(0);
    let spans_years = rows.iter().any(|data| data.date.year != example.date.year);
    let part: fn(u8) -> Part = match chosen {
        _ if highest > 4 || has_months || chosen == Some(Frequency::Monthly) => Part::Month,
        Some(Frequency::HalfYearly) if highest <= 2 => Part::Half,
        Some(Frequency::Quarterly) => Part::Quarter,
        _ if highest == 4 && spans_years => Part::Quarter,
        _ => {
            let cause = format!("{} can be a month, a quarter or a half", panel.cite(example.row));
            return Err(ask("frequency", cause, "\"monthly\", \"quarterly\" or \"half-yearly\""));
        }
    };
    rows.iter_mut().for_each(|data| data.date.part = number(data).map_or(data.date.part, part));
    Ok(())
}

fn in_window(short_year: i32) -> i32 {
    LAST_SHORT_YEAR - (LAST_SHORT_YEAR - short_year).rem_euclid(100)
}

/// Gives the two-digit years of one series their centuries. They must run one way, since a year,
/// month and day of two digits each can otherwise be taken for one another.
pub fn add_centuries(panel: &Panel, rows: &mut [DataRow], notes: &mut Notes) -> Result<()> {
    if !rows.iter().any(|data| data.date.is_short) {
        return Ok(());
    }
    let mut years = vec![rows[0].date.year];
    let mut direction = None;
    for pair in rows.windows(2) {
        let (above, below) = (pair[0].date, pair[1].date);
        let step = (below.year - above.year + 50).rem_euclid(100) - 50;
        let way = step.cmp(&0).then(below.part.cmp(&above.part));
        if way.is_ne() && *direction.get_or_insert(way) != way {
            let reason = format!("has two-digit years out of order at {}", panel.cite(pair[1].row));
            return Err(refuse("date", format!("{reason}. Write the years with four digits")));
        }
        years.push(years[years.len() - 1] + step);
    }
    let end = years[years.len() - 1];
    let (first, last) = (years[0].min(end), years[0].max(end));
    let written = rows.iter().zip(&years).find(|(data, _)| !data.date.is_short);
    let shift = written.map_or(in_window(last) - last, |(data, year)| data.date.year - year);
    for (data, year) in rows.iter_mut().zip(years).filter(|(data, _)| data.date.is_short) {
        data.date = RawDate { year: year + shift, is_short: false, ..data.date };
    }
    notes.add(format!("Two-digit years were read as {} to {}.", first + shift, last + shift));
    Ok(())
}

/// The first day of a part of a year that is settled. None if there is no such day.
pub fn first_day(year: i32, part: Part) -> Option<Date> {
    match part {
        Part::Whole => Date::new(year, 1, 1),
        Part::Half(half @ 1..=2) => Date::new(year, 6 * half - 5, 1),
        Part::Quarter(quarter @ 1..=4) => Date::new(year, 3 * quarter - 2, 1),
        Part::Month(month) => Date::new(year, month, 1),
        Part::Day(month, day) => Date::new(year, month, day),
        _ => None,
    }
}

pub fn date_of(panel: &Panel, data: &DataRow) -> Result<Date> {
    first_day(data.date.year, data.date.part).ok_or_else(|| {
        refuse("date", format!("has {}, a date that does not exist", panel.cite(data.row)))
    })
}

/// Dates written as months or days have whatever frequency their spacing shows.
pub fn frequency_of(part: Part, dates: &[Date], lists_changes: bool) -> Frequency {
    match part {
        Part::Whole => Frequency::Yearly,
        Part::Half(_) => Frequency::HalfYearly,
        Part::Quarter(_) => Frequency::Quarterly,
        Part::Day(..) if dates.len() == 1 => Frequency::Daily,
        Part::Day(..) if lists_changes && is_uneven(dates) => Frequency::Daily,
        _ => Frequency::of(dates),
    }
}

/// The dates of these rows, oldest first.
pub fn distinct<'a>(lists: impl Iterator<Item = &'a [(usize, Date)]> + Clone) -> Vec<Date> {
    let mut dates = Vec::with_capacity(lists.clone().map(<[_]>::len).sum());
    dates.extend(lists.flatten().map(|&(_, date)| date));
    dates.sort_unstable();
    dates.dedup();
    dates
}
