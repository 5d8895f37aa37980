//! A table of dated series from a file's bytes, as its publisher wrote it.
//!
//! `source` turns bytes into a grid of cells, `cell` reads one cell, and `table` finds the dates,
//! names and series in a grid. What could be read in two ways is refused, and the error's field is
//! the option that settles it. `years` makes calendar years of the series, and `life` reads life
//! tables from the same grids.

mod calendar;
mod cell;
mod errors;
mod grid;
mod life;
mod records;
mod source;
mod table;
mod years;

pub use crate::market::calibration::{
    AssumptionName, AssumptionsFit, MarketHistory, fit_assumptions,
};
pub use calendar::Frequency;
pub use cell::DecimalMark;
pub use errors::MAX_BYTES;
pub use life::{FoundLifeTable, LifeTablesReport, ReadLifeTablesOptions, inspect_life_tables};
pub use records::{ReadRecordsOptions, RecordCell, RecordDay, RecordRow, Records, read_records};
pub use table::{Column, ColumnUnit, DateOrder, FinancialYears, ReadTableOptions, Table};
pub use years::*;

use errors::Result;
use serde::Serialize;
use tsify::Tsify;
use {source::Source, table::Found};

/// A table, with what else its file holds and how it was read.
#[derive(Clone, Debug, Serialize, Tsify)]
pub struct TableReview {
    pub table: Table,
    /// The sheet that was read, in a workbook or a zip file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,
    /// Every frequency in that sheet, the finest first.
    pub frequencies: Vec<Frequency>,
    /// One for each column.
    pub guesses: Vec<SeriesGuess>,
    /// What the user must still say of some columns.
    pub questions: Vec<SeriesQuestion>,
    /// What was left out or inferred, as sentences.
    pub notes: Vec<String>,
}

/// Reads CSV, TSV, pasted cells, an .xlsx, .xls or .ods workbook, or a zip file of CSV files.
///
/// ```
/// use pensionscope::import::{Frequency, read_table};
///
/// let table = read_table(b"Jahr;Zins\n2024;3,5%\n2023;(0,25%)\n", &Default::default())?;
/// assert_eq!(table.frequency, Frequency::Yearly);
/// assert_eq!(table.dates, ["2023", "2024"]);
/// assert_eq!(table.columns[0].values, [Some(-0.25), Some(3.5)]);
/// # Ok::<(), pensionscope::InputError>(())
/// ```
pub fn read_table(bytes: impl AsRef<[u8]>, options: &ReadTableOptions) -> Result<Table> {
    review_table(bytes, options).map(|review| review.table)
}

pub fn review_table(bytes: impl AsRef<[u8]>, options: &ReadTableOptions) -> Result<TableReview> {
    // A contents page can hold dates too, but only one for each of its lines.
    let has_series = |found: &Found| found.columns.iter().any(|it| it.numbers().count() > 1);
    let (source, sheet) = (Source::open(bytes)?, options.sheet.as_deref());
    let (mut found, sheet) = source.read(sheet, |grid| table::find(grid, options), has_series)?;
    let (guesses, questions) = guess_and_ask(&mut found);
    let Found { frequency, dates, columns, frequencies, notes, .. } = found;
    let dates = dates.iter().map(|date| date.label(frequency)).collect();
    let table = Table { frequency, dates, columns };
    Ok(TableReview { table, sheet, frequencies, guesses, questions, notes: notes.0 })
}

/// The names that the `sheet` option can take. A text file has none.
pub fn list_sheets(bytes: impl AsRef<[u8]>) -> Result<Vec<String>> {
    Ok(Source::open(bytes)?.sheet_names)
}
