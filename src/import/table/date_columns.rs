//! Which columns hold dates, as against values that happen to look like them.

use super::financial_years::is_financial_year;
use super::notation::{Notation, is_quarter, small_number};
use crate::import::cell::{Label, Part, RawDate, Reading};
use crate::import::errors::MAX_COLUMNS;
use crate::import::grid::View;

/// Enough to get past a preamble with a line for each series.
pub const SAMPLE_ROWS: usize = MAX_COLUMNS + 500;
/// A column is given up after this many more values than dates.
const MOST_MISSES: usize = 40;

/// A column that may hold dates.
pub struct DateColumn {
    pub column: usize,
    pub notation: Notation,
    pub entries: Vec<(usize, RawDate)>,
    /// How often a date is followed by a near one, as dates are and values seldom are.
    pub steps: usize,
    /// Whether its heading or its spelling shows it to be dates and not values.
    pub is_certain: bool,
    heading: String,
}

/// From left to right, without those that a better one shows to be values or release dates.
pub fn date_columns(view: &View, takes_financial: bool) -> Vec<DateColumn> {
    let columns = view.columns.clone().take(2 * SAMPLE_ROWS);
    let mut found: Vec<_> =
        columns.filter_map(|column| date_column(view, column, takes_financial)).collect();
    // Beside a column of years, "Jan 31" is a day of that year, and not January 2031.
    let is_day_of = |dates: &DateColumn, years: &DateColumn| {
        let ((row, own), (first_row, year)) = (dates.entries[0], years.entries[0]);
        let is_plain_year = years.is_certain && !year.is_short && year.part == Part::Whole;
        is_plain_year
            && own.is_short
            && row == first_row
            && own.year != year.year % 100
            && matches!(Part::parse(view.text(row, dates.column)), Some(Part::Day(..)))
    };
    let is_day = |dates: &&DateColumn| {
        found.iter().any(|it| it.column.abs_diff(dates.column) == 1 && is_day_of(dates, it))
    };
    // A series' first and last dates, given above its values, do not make it a column of dates.
    let is_metadata = |own: &&DateColumn| {
        let (dates, last) = (&found[0], own.entries[own.entries.len() - 1].0);
        let (above, below) = dates.entries.split_at(dates.entries.partition_point(|s| s.0 <= last));
        above.iter().all(|&(row, _)| view.text(row, own.column).is_empty())
            && below.iter().any(|&(row, _)| Reading::of(view.cell(row, own.column)).is_number())
    };
    let others = found.iter().filter(|own| is_day(own) || is_metadata(own));
    let others: Vec<_> = others.map(|own| own.column).collect();
    found.retain(|candidate| !others.contains(&candidate.column));
    let rank = |candidate: &DateColumn| {
        (candidate.steps > 0, candidate.is_certain, candidate.entries.len() > 1)
    };
    let Some(best) = found.iter().rev().max_by_key(|candidate| rank(candidate)) else {
        return found;
    };
    let (best_rank, column, heading) = (rank(best), best.column, best.heading.clone());
    found.retain(|other| {
        let is_peer = other.is_certain || (other.heading == heading && other.entries.len() > 2);
        other.column == column || (rank(other) == best_rank && is_peer && other.steps > 0)
    });
    found
}

/// A row of headings that each end in a date.
pub fn captioned(view: &View) -> Option<DateColumn> {
    view.columns.clone().take(MOST_MISSES).find_map(|column| {
        let read = |row| Some((row, Notation::Captioned.read(view, row, column)?));
        let entries: Vec<_> = (0..view.height()).filter_map(read).collect();
        let (steps, _) = count_steps(&entries);
        let is_unbroken = entries.last()?.0 - entries[0].0 + 1 == entries.len();
        let (notation, heading) = (Notation::Captioned, String::new());
        let found = DateColumn { column, notation, entries, steps, is_certain: true, heading };
        (steps > 0 && is_unbroken).then_some(found)
    })
}

fn date_column(view: &View, column: usize, takes_financial: bool) -> Option<DateColumn> {
    let rows = 0..view.height().min(SAMPLE_ROWS);
    let has_digit = |text: &str| text.bytes().any(|byte| byte.is_ascii_digit());
    let (mut headings, mut figures, mut misses) = (Vec::new(), Vec::new(), 0);
    let mut fractions = None;
    for row in rows {
        let text = view.text(row, column);
        if has_digit(text) {
            let is_value =
                text.len() < 12 && text.contains(['.', ',']) && RawDate::parse(text).is_none();
            misses += usize::from(is_value && !text.ends_with('0'));
            figures.push(row);
        } else if !text.is_empty() && headings.len() < MOST_MISSES {
            headings.push((row, text));
        }
        if fractions.is_none() && misses > MOST_MISSES && 2 * misses > figures.len() {
            fractions = Some(Notation::of_fractions(view, column, &figures)?);
        }
    }
    let labels: Vec<_> = headings.iter().map(|(_, text)| Label::new(text)).collect();
    // A date above the column's own heading is the file's, such as the day of its release.
    if let Some(&(top, _)) = labels.iter().position(Label::is_date).map(|at| &headings[at])
        && 2 * figures.partition_point(|&row| row < top) <= figures.len()
    {
        figures.retain(|&row| row > top);
    }
    if figures.is_empty() {
        return None;
    }

    let is_named = labels.iter().any(Label::is_date);
    let is_year = labels.iter().any(Label::is_year);
    let fractions = fractions.or_else(|| Notation::of_fractions(view, column, &figures));
    use Notation::{Financial, Serial, ShortYear, Written, YearAndQuarter};
    let mut notations =
        fractions.into_iter().chain([Financial, Written, YearAndQuarter, Serial, ShortYear]);
    notations.find_map(|notation| {
        let is_possible = match notation {
            Written | Notation::Fraction(_) | Notation::Captioned => true,
            Financial => takes_financial && are_financial(view, column, &figures),
            YearAndQuarter => run_through_quarters(view, column, &figures),
            Serial => are_serials(view, column, &figures, is_named),
            ShortYear => is_year && are_short_years(view, column, &figures),
        };
        let entries = is_possible.then(|| read_dates(view, column, notation, &figures))??;
        let (steps, changes) = count_steps(&entries);
        let heading = headings.iter().rfind(|(row, _)| *row < entries[0].0).map_or("", |h| h.1);
        let is_spelled = |&(row, date): &(usize, RawDate)| {
            let beside = || Part::parse(view.text(row, column + 1));
            let names_month = || matches!(beside(), Some(Part::Month(_) | Part::Quarter(_)));
            !Reading::of(view.cell(row, column)).is_number()
                || (date.part == Part::Whole && names_month())
        };
        let is_certain =
            is_named || 2 * entries.iter().filter(|s| is_spelled(s)).count() > entries.len();
        let is_release = !is_named && are_releases(view, column, entries[0].0);
        let is_likely = is_certain || (steps > 0 && 2 * steps > changes);
        let (steps, heading) = (if is_release { 0 } else { steps }, heading.to_owned());
        is_likely.then_some(DateColumn { column, notation, entries, steps, is_certain, heading })
    })
}

/// Whether the dates from `first` on say when figures came out, or how far a series goes.
fn are_releases(view: &View, column: usize, first: usize) -> bool {
    let row = first.saturating_sub(1);
    let above = Label::new(view.text(row, column));
    // With a date beside it, "Last update" labels a line of metadata and not this column.
    let heads_column = RawDate::parse(view.text(row, column + 1)).is_none();
    let bounds = "start of, end of time series, series start, series end";
    (above.is_release() && (view.is_turned || heads_column))
        || (view.is_turned && above.mentions(bounds))
}

/// The dates among these rows, if they are at least half of those from the first date to the last.
fn read_dates(
    view: &View,
    column: usize,
    notation: Notation,
    rows: &[usize],
) -> Option<Vec<(usize, RawDate)>> {
    let (mut entries, mut misses) = (Vec::new(), 0);
    for &row in rows {
        match notation.read(view, row, column) {
            Some(date) => entries.push((row, date)),
            None if Reading::of(view.cell(row, column)).is_number() => misses += 1,
            None => {}
        }
        if misses > MOST_MISSES + entries.len() {
            return None;
        }
    }
    let span = entries.first()?.0..=entries.last()?.0;
    let inside = rows.iter().filter(|row| span.contains(row)).count();
    let is_lone = entries.len() == 1 && rows.len() > 2;
    (2 * entries.len() >= inside && entries.len() >= misses && !is_lone).then_some(entries)
}

/// How many changes of date are to a near one or by a steady stride, and how many there are.
fn count_steps(entries: &[(usize, RawDate)]) -> (usize, usize) {
    let (mut steps, mut changes, mut stride) = (0, 0, 0);
    for pair in entries.windows(2).filter(|pair| pair[0].1 != pair[1].1) {
        let years = (pair[1].1.year - pair[0].1.year).abs();
        let is_near = years <= 1 || (pair[0].1.is_short && years == 99);
        steps += usize::from(is_near || (years == stride && years <= 10));
        (changes, stride) = (changes + 1, years);
    }
    (steps, changes)
}

/// Among months, "2008-09" is September.
fn are_financial(view: &View, column: usize, rows: &[usize]) -> bool {
    let texts = rows.iter().map(|&row| view.text(row, column));
    let (financial, others): (Vec<_>, Vec<_>) = texts.partition(|text| is_financial_year(text));
    financial.len() > others.into_iter().filter_map(RawDate::parse).count()
}

/// Five digits are a spreadsheet's day count only under a date's heading, or in a calendar's steps.
fn are_serials(view: &View, column: usize, rows: &[usize], is_named: bool) -> bool {
    let serial = |&row: &usize| {
        let digits = view.text(row, column).split(['.', ',']).next()?;
        digits.parse::<i32>().ok().filter(|_| digits.len() == 5)
    };
    let serials: Vec<_> = rows.iter().filter_map(serial).collect();
    let is_calendar_step = |pair: &&[i32]| {
        let days = (pair[1] - pair[0]).abs();
        matches!(days, 1..=4 | 7 | 28..=31 | 89..=92 | 181..=184 | 365 | 366)
    };
    let in_step = serials.windows(2).filter(is_calendar_step).count();
    let are_quarters = serials.iter().all(|&serial| is_quarter(serial))
        && serials.windows(2).take(2).all(is_next_quarter);
    let is_first =
        view.is_turned || (0..column).all(|left| view.text(rows[rows.len() / 2], left).is_empty());
    3 * serials.len() > rows.len()
        && !are_quarters
        && (is_named || (is_first && in_step > 0 && 10 * (in_step + 1) >= 9 * serials.len()))
}

fn is_next_quarter(pair: &[i32]) -> bool {
    matches!(pair[0].abs_diff(pair[1]), 1 | 7)
}

/// Whether five digits step from quarter to quarter, and from a fourth to a first.
fn run_through_quarters(view: &View, column: usize, rows: &[usize]) -> bool {
    let numbers = rows.iter().filter_map(|&row| view.text(row, column).parse::<i32>().ok());
    let numbers: Vec<_> =
        numbers.map_while(|number| is_quarter(number).then_some(number)).collect();
    numbers.len() > 4 && numbers.windows(2).take(8).all(is_next_quarter)
}

/// A count of years from 1 or 0, as in a projection, is no date.
fn are_short_years(view: &View, column: usize, rows: &[usize]) -> bool {
    let mut years =
        rows.iter().filter_map(|&row| small_number(view.text(row, column)).map(|n| (row, n)));
    years.next().is_some_and(|(row, year)| year > 1 || view.text(row, column).len() == 2)
}
