//! Where a sheet's dates are: down a column or across a row, in one cell or in several.

use super::date_columns::{DateColumn, SAMPLE_ROWS, captioned, date_columns};
use super::financial_years::{ask_financial_years, is_financial_year};
use super::notation::{Notation, small_number};
use crate::import::cell::{Label, Numbering, Part, RawDate, Reading};
use crate::import::errors::{InputError, NO_TABLE, Result, check_count, quote, refuse};
use crate::import::grid::{Grid, View};

/// Columns that share their dates. Tables that stand side by side are a panel each.
pub struct Panel<'a> {
    pub view: View<'a>,
    pub axis: Axis,
}

#[derive(Clone, Copy, Debug)]
pub struct DataRow {
    pub row: usize,
    pub date: RawDate,
    /// Rises each time that the dates start again under the same headings.
    pub block: usize,
    /// In a file with a row for each observation, its series, counted from 0.
    pub group: usize,
}

#[derive(Clone, Debug)]
pub struct Axis {
    pub column: usize,
    pub notation: Notation,
    /// The column that gives the part of the year, and what a bare number there is.
    pub part: Option<(usize, Numbering)>,
    day: Option<usize>,
    /// Other columns that only repeat the date, or some of it.
    duplicates: Vec<usize>,
}

impl Axis {
    pub fn holds(&self, column: usize) -> bool {
        self.cells().any(|own| own == column) || self.duplicates.contains(&column)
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
    pub fn date(&self, view: &View, row: usize, above: Option<RawDate>) -> Option<(RawDate, bool)> {
        let own = self.notation.read(view, row, self.column);
        let text = view.text(row, self.column);
        let Some((column, numbered)) = self.part else {
            let carried = || Some((RawDate { part: Part::parse(text)?, ..above? }, true));
            return own.map(|date| (date, false)).or_else(carried);
        };
        let named = view.text(row, column);
        if named.is_empty() {
            return own.map(|date| (date, false));
        }
        let year = own.or(above.filter(|_| text.is_empty()))?;
        let mut part = small_number(named).map(numbered).or_else(|| Part::parse(named))?;
        if let Some(day) = self.day {
            let (Part::Month(month) | Part::Numbered(month)) = part else { return None };
            part = Part::Day(month, small_number(view.text(row, day))?);
        }
        Some((RawDate { part, ..year }, own.is_none()))
    }
}

pub fn find_panels(grid: &Grid, takes_financial: bool) -> Result<Vec<Panel<'_>>> {
    let (upright, turned) = (grid.upright(), grid.turned());
    let [mut down, mut across] =
        [&upright, &turned].map(|view| date_columns(view, takes_financial));
    if down.iter().chain(&across).all(|dates| dates.steps == 0 && dates.entries.len() == 1)
        && let Some(row) = captioned(&turned)
        && down.iter().all(|dates| dates.entries[0].0 <= row.column)
    {
        (down, across) = (Vec::new(), vec![row]);
    }
    // One date above a row of them is the file's own.
    if let Some(row) = across.first().filter(|row| row.entries.len() > 1) {
        down.retain(|column| column.entries.len() > 1 || column.entries[0].0 >= row.column);
    }
    // Within one year, a row of years above a row of months takes no step.
    let is_usable = |row: &&DateColumn| row.steps > 0 || (down.is_empty() && row.entries.len() > 1);
    let is_across = match (down.first(), across.first().filter(is_usable)) {
        (None, None) => return Err(no_dates(&upright, &turned)),
        (Some(column), Some(row)) => {
            let stands_before = column.steps > 0 && column.column < row.entries[0].0;
            !stands_before && row.steps > column.steps
        }
        (column, _) => column.is_none(),
    };
    check_count("series", if is_across { turned.columns.len() } else { 0 }, 2 * SAMPLE_ROWS)?;
    Ok(if is_across { panels(&turned, across) } else { panels(&upright, down) })
}

fn no_dates(view: &View, turned: &View) -> InputError {
    if view.columns.len() < 2 {
        let advice = "It needs dates and values, parted by commas, semicolons or tabs";
        return refuse(NO_TABLE, format!("has only one column. {advice}"));
    }
    let down = (0..view.height().min(SAMPLE_ROWS)).map(|row| view.text(row, 0));
    let last = turned.height() - 1;
    let mut cells = down.chain(turned.filled(last).take(20).map(|(_, cell)| cell.text));
    match cells.find(|text| is_financial_year(text) || is_week(text)) {
        Some(text) if is_week(text) => {
            let advice = "Download daily or monthly figures, or give each week's date";
            refuse("date", format!("has numbered weeks, such as {}. {advice}", quote(text)))
        }
        Some(text) => ask_financial_years(text),
        None => {
            let examples = "such as 2024, 2024-Q3, 2024-07 or 31/07/2024";
            refuse(NO_TABLE, format!("has no column or row of dates, {examples}"))
        }
    }
}

/// "2024-W07" or "2024W07".
fn is_week(text: &str) -> bool {
    let is_year = |year: &str| RawDate::parse(year.trim_end_matches('-')).is_some();
    text.split_once('W').is_some_and(|(year, week)| is_year(year) && small_number(week).is_some())
}

fn panels<'a>(view: &View<'a>, candidates: Vec<DateColumn>) -> Vec<Panel<'a>> {
    // Each group is the best column of dates so far, where its panel starts, and its duplicates.
    let mut groups: Vec<(DateColumn, usize, Vec<usize>)> = Vec::new();
    for next in candidates {
        match groups.last_mut() {
            Some((best, _, duplicates))
                if agree(best, &next) || !has_values(view, best, next.column) =>
            {
                let is_finer = next.steps > best.steps && next.is_certain;
                let other = if is_finer { std::mem::replace(best, next) } else { next };
                duplicates.push(other.column);
            }
            last => {
                let start = if last.is_none() && !view.is_turned { 0 } else { next.column };
                groups.push((next, start, Vec::new()));
            }
        }
    }
    let ends: Vec<_> =
        groups.iter().skip(1).map(|group| group.1).chain([view.columns.end]).collect();
    let panel = |((dates, start, duplicates), end): ((DateColumn, usize, Vec<usize>), usize)| {
        let DateColumn { column, notation, .. } = dates;
        let mut axis = Axis { column, notation, part: None, day: None, duplicates };
        let reach = view.narrowed(start.min(column.saturating_sub(1))..end);
        let years = dates.entries.iter().filter(|(_, date)| date.part == Part::Whole);
        if notation != Notation::Financial && years.count() + 1 >= dates.entries.len().max(2) {
            add_parts(&reach, &dates, &mut axis);
        }
        Panel { view: view.narrowed(axis.cells().fold(start, usize::min)..end), axis }
    };
    groups.into_iter().zip(ends).map(panel).collect()
}

/// Whether two columns give the same dates, perhaps spelled differently or less finely.
fn agree(a: &DateColumn, b: &DateColumn) -> bool {
    let month = |part| match part {
        Part::Month(month) | Part::Day(month, _) => Some(month),
        _ => None,
    };
    b.entries.iter().all(|(row, other)| {
        let Ok(index) = a.entries.binary_search_by_key(row, |(row, _)| *row) else { return false };
        let own = a.entries[index].1;
        let parts_agree = match (month(own.part), month(other.part)) {
            _ if own.part.is_like(other.part) => own.part == other.part,
            (Some(first), Some(second)) => first == second,
            _ => true,
        };
        own.year % 100 == other.year % 100 && parts_agree
    })
}

fn has_values(view: &View, dates: &DateColumn, end: usize) -> bool {
    let is_number = |row, column| Reading::of(view.cell(row, column)).is_number();
    (dates.column + 1..end)
        .any(|column| dates.entries.iter().any(|&(row, _)| is_number(row, column)))
}

/// Looks beside a column of years for one of months or quarters, and then for one of days.
fn add_parts(view: &View, years: &DateColumn, axis: &mut Axis) {
    let is_year = |(_, date): &&(usize, RawDate)| date.part == Part::Whole;
    let first = years.entries.iter().find(is_year).map_or(0, |&(row, _)| row);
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
    // Further off, only a column that names a month in every row is part of the date.
    let names_months = |column| {
        let is_month = |row| matches!(Part::parse(view.text(row, column)), Some(Part::Month(_)));
        !view.is_turned && years.entries.iter().take(200).all(|&(row, _)| is_month(row))
    };
    let is_near = |&column: &usize| match column.abs_diff(years.column) {
        0 => false,
        1..=3 => !heading(column).has("week weeks wk woche semaine"),
        distance => distance <= 20 && names_months(column),
    };
    let mut nearby: Vec<_> = view.columns.clone().filter(is_near).collect();
    // Months are finer than quarters, where a file has both.
    let is_month = |column| heading(column).numbering().is_some_and(|it| it(1) == Part::Month(1));
    nearby.sort_by_key(|&column| (!is_month(column), column.abs_diff(years.column)));
    axis.part = nearby.iter().find_map(|&column| {
        let label = heading(column);
        let numbered = label.numbering().unwrap_or(Part::Numbered);
        let is_announced =
            label.is_date() || label.numbering().is_some() || counts_through_years(column);
        // A remark such as "March" beside one year of many does not make the table monthly.
        let named = rows.clone().filter(|&row| is_named(view.text(row, column))).count();
        let is_usual = 2 * named > years.entries.partition_point(|&(row, _)| row < rows.end);
        let is_part = ((is_announced || is_usual) && mostly(column, &is_named))
            || (is_announced && mostly(column, &is_counted));
        (is_part && !label.is_day()).then_some((column, numbered))
    });
    if axis.part.is_some() {
        axis.day = nearby.into_iter().find(|&column| heading(column).is_day());
    }
}
