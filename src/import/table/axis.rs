//! Where a sheet's dates are: down a column or across a row, in one cell or in several.

use crate::InputError;
use crate::import::calendar::Date;
use crate::import::cell::label::Label;
use crate::import::cell::number::{DecimalMark, Reading};
use crate::import::cell::stamp::{Part, Stamp};
use crate::import::fault::{MAX_COLUMNS, NO_TABLE, quote, refuse, too_wide};
use crate::import::grid::{Grid, Origin, View};

/// Enough to get past a preamble with a line for each series.
const SAMPLE_ROWS: usize = MAX_COLUMNS + 500;
/// A column is given up after this many more values than dates.
const PATIENCE: usize = 40;

/// Columns that share their dates. Tables that stand side by side are a panel each.
pub struct Panel<'a> {
    pub view: View<'a>,
    pub axis: Axis,
}

#[derive(Clone, Debug)]
pub struct Axis {
    pub column: usize,
    notation: Notation,
    /// The column that gives the part of the year, and what a bare number there is.
    part: Option<(usize, fn(u8) -> Part)>,
    day: Option<usize>,
    /// Other columns that only repeat the date, or some of it.
    echoes: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Notation {
    Written,
    Serial,
    ShortYear,
}

impl Notation {
    fn read(self, view: &View, row: usize, column: usize) -> Option<Stamp> {
        let text = view.text(row, column);
        match self {
            Self::Written => Stamp::parse(text),
            Self::Serial => {
                let Reading::Number(figure) = Reading::of_text(text) else { return None };
                let values = [DecimalMark::Point, DecimalMark::Comma].map(|m| figure.value(m));
                let serial = values.into_iter().flatten().reduce(f64::max)?;
                let from_1904 = view.origin() == Origin::Workbook1904;
                let date = Date::from_serial(serial, from_1904).filter(|date| date.year < 2200);
                date.map(Stamp::of)
            }
            Self::ShortYear => {
                let year = small_number(text.trim_start_matches('\''))?;
                Some(Stamp { year: year.into(), is_short: true, part: Part::Whole })
            }
        }
    }
}

impl Axis {
    pub fn holds(&self, column: usize) -> bool {
        self.cells().any(|own| own == column) || self.echoes.contains(&column)
    }

    /// What a row has where its date should be.
    pub fn text(&self, view: &View, row: usize) -> String {
        let texts: Vec<_> = self.cells().map(|column| view.text(row, column)).collect();
        texts.join(" ").trim().to_owned()
    }

    fn cells(&self) -> impl Iterator<Item = usize> {
        [Some(self.column), self.part.map(|(column, _)| column), self.day].into_iter().flatten()
    }

    /// The row's date, and whether it took its year from `above`, the last date before it.
    pub fn stamp(&self, view: &View, row: usize, above: Option<Stamp>) -> Option<(Stamp, bool)> {
        let own = self.notation.read(view, row, self.column);
        let text = view.text(row, self.column);
        let Some((column, numbered)) = self.part else {
            let carried = || Some((Stamp { part: Part::parse(text)?, ..above? }, true));
            return own.map(|stamp| (stamp, false)).or_else(carried);
        };
        let named = view.text(row, column);
        if named.is_empty() {
            return own.map(|stamp| (stamp, false));
        }
        let year = own.or(above.filter(|_| text.is_empty()))?;
        let mut part = small_number(named).map(numbered).or_else(|| Part::parse(named))?;
        if let Some(day) = self.day {
            let (Part::Month(month) | Part::Numbered(month)) = part else { return None };
            part = Part::Day(month, small_number(view.text(row, day))?);
        }
        Some((Stamp { part, ..year }, own.is_none()))
    }
}

/// One or two digits, perhaps with the ".0" that a program's table of floats gives them.
fn small_number(text: &str) -> Option<u8> {
    let digits = text.strip_suffix(".0").unwrap_or(text);
    digits.parse().ok().filter(|_| digits.len() <= 2 && !digits.starts_with('+'))
}

/// A column that may hold dates.
struct Candidate {
    column: usize,
    notation: Notation,
    stamps: Vec<(usize, Stamp)>,
    /// How often a date is followed by a near one, as dates are and values seldom are.
    steps: usize,
    /// Whether its heading or its spelling shows it to be dates and not values.
    is_certain: bool,
    heading: String,
}

pub fn find_panels(grid: &Grid) -> Result<Vec<Panel<'_>>, InputError> {
    let (upright, turned) = (grid.upright(), grid.turned());
    let (down, across) = (candidates(&upright), candidates(&turned));
    let is_across = match (down.first(), across.first().filter(|row| row.steps > 0)) {
        (None, None) => return Err(no_dates(&upright)),
        (Some(column), Some(row)) => {
            let stands_before = column.steps > 0 && column.column < row.stamps[0].0;
            !stands_before && row.steps > column.steps
        }
        (column, _) => column.is_none(),
    };
    if is_across && turned.columns.len() > 2 * SAMPLE_ROWS {
        return Err(too_wide("series"));
    }
    Ok(if is_across { panels(&turned, across) } else { panels(&upright, down) })
}

fn no_dates(view: &View) -> InputError {
    if view.columns.len() < 2 {
        let advice = "It needs dates and values, parted by commas, semicolons or tabs";
        return refuse(NO_TABLE, format!("has only one column. {advice}"));
    }
    let mut cells = (0..view.height().min(SAMPLE_ROWS)).map(|row| view.text(row, 0));
    match cells.find(|text| is_financial_year(text)) {
        Some(text) => financial_years(text),
        None => {
            let examples = "such as 2024, 2024-Q3, 2024-07 or 31/07/2024";
            refuse(NO_TABLE, format!("has no column or row of dates, {examples}"))
        }
    }
}

/// "2019-20", "2019/2020" or "FY2020".
pub fn is_financial_year(text: &str) -> bool {
    let follows = |(first, second): (&str, &str)| {
        let (from, to) = (first.trim().parse::<u16>().ok()?, second.trim().parse::<u16>().ok()?);
        Some(first.len() >= 2 && second.len() >= 2 && (from % 100 + 1) % 100 == to % 100)
    };
    let after_fy = text.strip_prefix("FY").map(str::trim_start);
    after_fy.is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        || text.split_once(['-', '–', '/']).and_then(follows) == Some(true)
}

pub fn financial_years(example: &str) -> InputError {
    let advice = "Download monthly or quarterly figures, which can be made into calendar years";
    refuse("date", format!("has financial years, such as {}. {advice}", quote(example)))
}

/// From left to right, without those that a better one shows to be values or release dates.
fn candidates(view: &View) -> Vec<Candidate> {
    let columns = view.columns.clone().take(2 * SAMPLE_ROWS);
    let mut found: Vec<_> = columns.filter_map(|column| candidate(view, column)).collect();
    let rank = |candidate: &Candidate| (candidate.steps > 0, candidate.is_certain);
    let Some(best) = found.iter().rev().max_by_key(|candidate| rank(candidate)) else {
        return found;
    };
    let (best_rank, column, heading) = (rank(best), best.column, best.heading.clone());
    found.retain(|other| {
        let is_peer = other.is_certain || (other.heading == heading && other.stamps.len() > 2);
        other.column == column || (rank(other) == best_rank && is_peer && other.steps > 0)
    });
    found
}

fn candidate(view: &View, column: usize) -> Option<Candidate> {
    let rows = 0..view.height().min(SAMPLE_ROWS);
    let has_digit = |text: &str| text.bytes().any(|byte| byte.is_ascii_digit());
    let (mut headings, mut figures, mut misses) = (Vec::new(), Vec::new(), 0);
    for row in rows {
        let text = view.text(row, column);
        if has_digit(text) {
            let is_value = text.len() < 12 && text.contains('.') && Stamp::parse(text).is_none();
            misses += usize::from(is_value && !text.ends_with(".0"));
            figures.push(row);
        } else if !text.is_empty() && headings.len() < PATIENCE {
            headings.push((row, text));
        }
        if misses > PATIENCE && 2 * misses > figures.len() {
            return None;
        }
    }
    if figures.is_empty() {
        return None;
    }
    let labels: Vec<_> = headings.iter().map(|(_, text)| Label::new(text)).collect();
    let is_named = labels.iter().any(Label::is_date);
    let is_year = labels.iter().any(Label::is_year);
    [Notation::Written, Notation::Serial, Notation::ShortYear].into_iter().find_map(|notation| {
        let is_possible = match notation {
            Notation::Written => true,
            Notation::Serial => are_serials(view, column, &figures, is_named),
            Notation::ShortYear => is_year && are_short_years(view, column, &figures),
        };
        let stamps = is_possible.then(|| read_stamps(view, column, notation, &figures))??;
        let (steps, changes) = count_steps(&stamps);
        let heading = headings.iter().rfind(|(row, _)| *row < stamps[0].0).map_or("", |h| h.1);
        let is_spelled =
            |&(row, _): &(usize, Stamp)| !Reading::of(view.cell(row, column)).is_number();
        let is_certain =
            is_named || 2 * stamps.iter().filter(|s| is_spelled(s)).count() > stamps.len();
        let is_release = Label::new(heading).is_release() && !is_named;
        (is_certain || (steps > 0 && 2 * steps > changes)).then(|| Candidate {
            column,
            notation,
            steps: if is_release { 0 } else { steps },
            stamps,
            is_certain,
            heading: heading.to_owned(),
        })
    })
}

/// The dates among these rows, if they are at least half of those from the first date to the last.
fn read_stamps(
    view: &View,
    column: usize,
    notation: Notation,
    rows: &[usize],
) -> Option<Vec<(usize, Stamp)>> {
    let (mut stamps, mut misses) = (Vec::new(), 0);
    for &row in rows {
        match notation.read(view, row, column) {
            Some(stamp) => stamps.push((row, stamp)),
            None if Reading::of(view.cell(row, column)).is_number() => misses += 1,
            None => {}
        }
        if misses > PATIENCE + stamps.len() {
            return None;
        }
    }
    let span = stamps.first()?.0..=stamps.last()?.0;
    let inside = rows.iter().filter(|row| span.contains(row)).count();
    let is_lone = stamps.len() == 1 && rows.len() > 2;
    (2 * stamps.len() >= inside && stamps.len() >= misses && !is_lone).then_some(stamps)
}

/// How many changes of date are to a near one or by a steady stride, and how many there are.
fn count_steps(stamps: &[(usize, Stamp)]) -> (usize, usize) {
    let (mut steps, mut changes, mut stride) = (0, 0, 0);
    for pair in stamps.windows(2).filter(|pair| pair[0].1 != pair[1].1) {
        let years = (pair[1].1.year - pair[0].1.year).abs();
        let is_near = years <= 1 || (pair[0].1.is_short && years == 99);
        steps += usize::from(is_near || (years == stride && years <= 10));
        (changes, stride) = (changes + 1, years);
    }
    (steps, changes)
}

/// Five digits are a spreadsheet's day count only under a date's heading, or in a calendar's steps.
fn are_serials(view: &View, column: usize, rows: &[usize], is_named: bool) -> bool {
    let serial = |&row: &usize| {
        let digits = view.text(row, column).split(['.', ',']).next()?;
        digits.parse::<i32>().ok().filter(|_| digits.len() == 5)
    };
    let serials: Vec<_> = rows.iter().filter_map(serial).collect();
    let is_calendar_step = |pair: &&[i32]| matches!((pair[1] - pair[0]).abs(), 1..=4 | 7 | 28..=31 | 89..=92 | 181..=184 | 365 | 366);
    let in_step = serials.windows(2).filter(is_calendar_step).count();
    // 20241 to 20244 are a year's quarters.
    let are_quarters =
        serials.iter().all(|n| (19_000..21_000).contains(n) && (1..=4).contains(&(n % 10)));
    let is_first = view.is_turned || (0..column).all(|left| view.text(rows[0], left).is_empty());
    3 * serials.len() > rows.len()
        && !are_quarters
        && (is_named || (is_first && in_step > 0 && 10 * (in_step + 1) >= 9 * serials.len()))
}

/// A count of years from 1 or 0, as in a projection, is no date.
fn are_short_years(view: &View, column: usize, rows: &[usize]) -> bool {
    let mut years =
        rows.iter().filter_map(|&row| small_number(view.text(row, column)).map(|n| (row, n)));
    years.next().is_some_and(|(row, year)| year > 1 || view.text(row, column).len() == 2)
}

fn panels<'a>(view: &View<'a>, candidates: Vec<Candidate>) -> Vec<Panel<'a>> {
    // Each group is the best column of dates so far, where its panel starts, and its echoes.
    let mut groups: Vec<(Candidate, usize, Vec<usize>)> = Vec::new();
    for next in candidates {
        match groups.last_mut() {
            Some((best, _, echoes))
                if agree(best, &next) || !has_values(view, best, next.column) =>
            {
                let is_finer = next.steps > best.steps && next.is_certain;
                echoes.push(if is_finer {
                    std::mem::replace(best, next).column
                } else {
                    next.column
                });
            }
            last => {
                let start = if last.is_none() && !view.is_turned { 0 } else { next.column };
                groups.push((next, start, Vec::new()));
            }
        }
    }
    let ends: Vec<_> =
        groups.iter().skip(1).map(|group| group.1).chain([view.columns.end]).collect();
    let panel = |((dates, start, echoes), end): ((Candidate, usize, Vec<usize>), usize)| {
        let mut axis =
            Axis { column: dates.column, notation: dates.notation, part: None, day: None, echoes };
        let reach = view.narrowed(start.min(dates.column.saturating_sub(1))..end);
        if dates.stamps.iter().all(|(_, stamp)| stamp.part == Part::Whole) {
            add_parts(&reach, &dates, &mut axis);
        }
        Panel { view: view.narrowed(axis.cells().fold(start, usize::min)..end), axis }
    };
    groups.into_iter().zip(ends).map(panel).collect()
}

/// Whether two columns give the same dates, perhaps spelled differently or less finely.
fn agree(a: &Candidate, b: &Candidate) -> bool {
    let month = |part| match part {
        Part::Month(month) | Part::Day(month, _) => Some(month),
        _ => None,
    };
    b.stamps.iter().all(|(row, other)| {
        let Ok(index) = a.stamps.binary_search_by_key(row, |(row, _)| *row) else { return false };
        let own = a.stamps[index].1;
        let parts_agree = match (month(own.part), month(other.part)) {
            _ if own.part.is_like(other.part) => own.part == other.part,
            (Some(first), Some(second)) => first == second,
            _ => true,
        };
        own.year % 100 == other.year % 100 && parts_agree
    })
}

fn has_values(view: &View, dates: &Candidate, end: usize) -> bool {
    let is_number = |row, column| Reading::of(view.cell(row, column)).is_number();
    (dates.column + 1..end)
        .any(|column| dates.stamps.iter().any(|&(row, _)| is_number(row, column)))
}

/// Looks beside a column of years for one of months or quarters, and then for one of days.
fn add_parts(view: &View, years: &Candidate, axis: &mut Axis) {
    let first = years.stamps[0].0;
    let rows = first..view.height().min(first + 200);
    let heading = |column| {
        let mut above = (0..first).rev().map(|row| view.text(row, column));
        Label::new(above.find(|text| !text.is_empty()).unwrap_or(""))
    };
    let mostly = |column, test: &dyn Fn(&str) -> bool| {
        let texts = rows.clone().map(|row| view.text(row, column)).filter(|text| !text.is_empty());
        2 * texts.clone().filter(|text| test(text)).count() > texts.count()
    };
    let is_named = |text: &str| Part::parse(text).is_some_and(|part| part != Part::Whole);
    let is_counted = |text: &str| matches!(small_number(text), Some(1..=12));
    // Under any other heading, small numbers are months only if they count through each year.
    let counts_through_years = |column: usize| {
        let number = |row| small_number(view.text(row, column)).map(i32::from);
        let is_same_year = |row| {
            let year = view.text(row + 1, years.column);
            year.is_empty() || year == view.text(row, years.column)
        };
        let goes_on = |&row: &usize| {
            number(row).zip(number(row + 1)).is_some_and(|(a, b)| (a - b).abs() == 1)
                && is_same_year(row)
        };
        column.abs_diff(years.column) == 1
            && 5 * rows.clone().filter(goes_on).count() >= 2 * rows.len()
    };
    let mut nearby: Vec<_> =
        view.columns.clone().filter(|c| (1..=3).contains(&c.abs_diff(years.column))).collect();
    // Months are finer than quarters, where a file has both.
    nearby.sort_by_key(|&column| (!heading(column).is_month(), column.abs_diff(years.column)));
    axis.part = nearby.iter().find_map(|&column| {
        let label = heading(column);
        let numbered: fn(u8) -> Part = match () {
            () if label.is_month() => Part::Month,
            () if label.is_quarter() => Part::Quarter,
            () if label.is_half() => Part::Half,
            () => Part::Numbered,
        };
        let is_announced = label.is_date() || label.is_quarter() || counts_through_years(column);
        let is_part = mostly(column, &is_named) || (is_announced && mostly(column, &is_counted));
        (is_part && !label.is_day()).then_some((column, numbered))
    });
    if axis.part.is_some() {
        axis.day = nearby.into_iter().find(|&column| heading(column).is_day());
    }
}
