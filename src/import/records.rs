//! A list with a row of headings and a row for each record, such as a fund's members.

use super::cell::{DecimalMark, MarkEvidence, Part, RawDate, Reading};
use super::errors::{NO_TABLE, Result, check_cells, refuse};
use super::grid::Grid;
use super::source::Source;
use serde::{Deserialize, Serialize};
use tsify::Tsify;

/// The headings are sought among this many rows at the top.
const TITLE_ROWS: usize = 50;

#[derive(Clone, Debug, Default, Deserialize, Tsify)]
#[serde(default, deny_unknown_fields)]
pub struct ReadRecordsOptions {
    pub decimal: Option<DecimalMark>,
    pub sheet: Option<String>,
    /// Columns that hold no numbers, such as ids. Only a heading's letters and digits count.
    pub text: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct Records {
    pub headings: Vec<String>,
    /// The rows below the headings, but for empty ones and repeats of the headings.
    pub rows: Vec<RecordRow>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct RecordRow {
    /// Where it is in the file, counted from 1.
    pub line: u32,
    /// One for each heading, and more only if the row has text beyond the last heading.
    pub cells: Vec<RecordCell>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct RecordCell {
    pub text: String,
    /// As the file's decimal mark reads it. "4,5%" is 4.5, with `isPercent`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub number: Option<f64>,
    pub is_percent: bool,
    /// In a column of `text`, the day that the cell gives.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub day: Option<RecordDay>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct RecordDay {
    pub year: i32,
    pub month: u8,
    pub day: u8,
    pub is_short_year: bool,
    /// Whether `day` and `month` are just the first and the second number, as in "01/02/1980".
    pub may_be_swapped: bool,
}

pub fn read_records(bytes: impl AsRef<[u8]>, options: &ReadRecordsOptions) -> Result<Records> {
    let find = |grid: &Grid| find_records(grid, options);
    Ok(Source::open(bytes)?.read(options.sheet.as_deref(), find, |_| true)?.0)
}

fn day_of(text: &str) -> Option<RecordDay> {
    let RawDate { year, is_short, part } = RawDate::parse(text)?;
    let (Part::Day(month, day) | Part::Either(day, month)) = part else { return None };
    let may_be_swapped = matches!(part, Part::Either(..));
    Some(RecordDay { year, month, day, is_short_year: is_short, may_be_swapped })
}

fn find_records(grid: &Grid, options: &ReadRecordsOptions) -> Result<Records> {
    let view = &grid.upright();
    let end = |row| view.filled(row).last().map_or(0, |(column, _)| column + 1);
    let texts = |row| (0..end(row)).map(move |column| view.text(row, column));
    // A title fills fewer cells than the headings do, and a record has numbers in some.
    let words = |&row: &usize| texts(row).filter(|t| Reading::of_text(t) == Reading::Text).count();
    let top = (0..view.height().min(TITLE_ROWS)).rev().max_by_key(words).unwrap_or(0);
    let is_record = |&row: &usize| end(row) > 0 && !texts(row).eq(texts(top));
    let rows: Vec<_> = (top + 1..view.height()).filter(is_record).collect();
    if rows.is_empty() || words(&top) < 2 {
        return Err(refuse(NO_TABLE, "needs a row of headings, and at least one row below it"));
    }
    let width = end(top);
    // A cell with its text takes the memory of several bare values.
    check_cells(rows.iter().map(|&row| 5 * end(row).max(width) as u64).sum())?;
    let key = |text: &str| text.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
    let is_text = |heading| options.text.iter().any(|name| key(name) == key(heading));
    let numeric: Vec<_> = texts(top).map(|heading| !is_text(heading)).collect();
    let is_numeric = |column: &usize| numeric.get(*column) == Some(&true);
    let mut evidence = MarkEvidence::default();
    for &row in &rows {
        (0..width).filter(is_numeric).for_each(|column| _ = evidence.weigh(view, row, column));
    }
    let mark = evidence.decide(options.decimal)?.mark;
    let cell = |row, column| {
        let figure = Reading::of(view.cell(row, column)).figure().filter(|_| is_numeric(&column));
        let number = figure.and_then(|figure| figure.value(mark));
        let is_percent = figure.is_some_and(|figure| figure.is_percent);
        let text = view.text(row, column);
        let day = if is_numeric(&column) { None } else { day_of(text) };
        RecordCell { text: text.into(), number, is_percent, day }
    };
    let record = |row| RecordRow {
        line: grid.line(row),
        cells: (0..end(row).max(width)).map(|column| cell(row, column)).collect(),
    };
    let headings = texts(top).map(String::from).collect();
    Ok(Records { headings, rows: rows.into_iter().map(record).collect() })
}
