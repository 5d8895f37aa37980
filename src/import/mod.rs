//! A table of dated series from a file's bytes, as its publisher wrote it.
//!
//! `source` turns bytes into a grid of cells, `cell` reads one cell, and `table` finds the dates,
//! names and series in a grid. What could be read in two ways is refused, and the error's field is
//! the option that settles it. [`years`] makes calendar years of the series, and `life` reads life
//! tables from the same grids.

mod calendar;
mod cell;
mod fault;
mod grid;
mod life;
mod records;
mod source;
mod table;
pub mod years;

pub use crate::market::calibration::{
    AssumptionName, AssumptionsFit, MarketHistory, fit_assumptions,
};
pub use calendar::Frequency;
pub use cell::number::DecimalMark;
pub use fault::{MAX_BYTES, MAX_COLUMNS};
pub use life::{
    FoundLifeTable, LifeTablesReport, ReadLifeTablesOptions, inspect_life_tables, read_life_tables,
};
pub use records::{ReadRecordsOptions, RecordCell, RecordRow, Records, read_records};
pub use table::{Column, ColumnUnit, DateOrder, FinancialYears, ReadTableOptions, Table};

use crate::InputError;
use serde::Serialize;
use tsify::Tsify;

/// A table, with what else its file holds and how it was read.
#[derive(Clone, Debug, Serialize, Tsify)]
pub struct TableReport {
    pub table: Table,
    /// The sheet that was read, in a workbook or a zip file.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,
    /// Every frequency in that sheet, the finest first.
    pub frequencies: Vec<Frequency>,
    /// One for each column.
    pub guesses: Vec<years::SeriesGuess>,
    /// What was left out or inferred, as sentences.
    pub notes: Vec<String>,
}

/// A [`TableReport`], with what the user must still say of its columns.
#[derive(Clone, Debug, Serialize, Tsify)]
#[non_exhaustive]
pub struct TableReview {
    #[serde(flatten)]
    pub report: TableReport,
    pub questions: Vec<years::SeriesQuestion>,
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
pub fn read_table(bytes: &[u8], options: &ReadTableOptions) -> Result<Table, InputError> {
    read(bytes, options).map(|(found, _)| found.table)
}

pub fn inspect_table(bytes: &[u8], options: &ReadTableOptions) -> Result<TableReport, InputError> {
    review_table(bytes, options).map(|review| review.report)
}

pub fn review_table(bytes: &[u8], options: &ReadTableOptions) -> Result<TableReview, InputError> {
    let (table::Found { table, topics, frequencies, notes }, sheet) = read(bytes, options)?;
    let (guesses, questions) = years::guess_and_ask(&table, &topics);
    Ok(TableReview { report: TableReport { guesses, table, sheet, frequencies, notes }, questions })
}

/// The names that the `sheet` option can take. A text file has none.
pub fn list_sheets(bytes: &[u8]) -> Result<Vec<String>, InputError> {
    Ok(source::Source::open(bytes)?.sheet_names())
}

fn read(
    bytes: &[u8],
    options: &ReadTableOptions,
) -> Result<(table::Found, Option<String>), InputError> {
    // A contents page can hold dates too, but only one for each of its lines.
    let has_series = |found: &table::Found| {
        found.table.columns.iter().any(|column| column.values.iter().flatten().count() > 1)
    };
    let sheet = options.sheet.as_deref();
    source::Source::open(bytes)?.read(sheet, |grid| table::find(grid, options), has_series)
}
