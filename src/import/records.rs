//! A list with a row of headings and a row for each record, such as a fund's members.

use super::cell::number::{DecimalMark, MarkEvidence, Reading};
use super::fault::{NO_TABLE, check_cells, refuse};
use super::grid::Grid;
use super::source::Source;
use crate::InputError;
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
}

pub fn read_records(bytes: &[u8], options: &ReadRecordsOptions) -> Result<Records, InputError> {
    let find = |grid: &Grid| find_records(grid, options);
    Ok(Source::open(bytes)?.read(options.sheet.as_deref(), find, |_| true)?.0)
}

fn find_records(grid: &Grid, options: &ReadRecordsOptions) -> Result<Records, InputError> {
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
        RecordCell { text: view.text(row, column).into(), number, is_percent }
    };
    let record = |row| RecordRow {
        line: grid.line(row),
        cells: (0..end(row).max(width)).map(|column| cell(row, column)).collect(),
    };
    let headings = texts(top).map(String::from).collect();
    Ok(Records { headings, rows: rows.into_iter().map(record).collect() })
}
