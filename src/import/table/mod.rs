//! From a grid to a table of dated series.
//!
//! `date_columns` and `axis` find the dates, `rows` the data among titles and footers, and `dates`
//! what the dates mean. `value_columns` finds the numbers, `header` and `long_format` their names,
//! and `series` puts those together. `values` reads them, and lays them on one list of dates.

mod axis;
mod date_columns;
mod dates;
mod financial_years;
mod header;
mod long_format;
mod notation;
mod preamble;
mod rows;
mod series;
mod value_columns;
mod values;

pub use header::{Heading, Topics, joined, tidy};

use super::calendar::{Date, Frequency};
use super::cell::{DecimalMark, MarkEvidence};
use super::errors::{InputError, NO_TABLE, RECALCULATE, Result, quote, refuse};
use super::grid::Grid;
use axis::{DataRow, Panel};
use serde::{Deserialize, Serialize};
use tsify::Tsify;
use {long_format::Grouping, preamble::Preamble, rows::Section, series::SeriesSet};

const MOST_NOTES: usize = 8;

/// Each settles something that a file may leave open.
#[derive(Clone, Debug, Default, Deserialize, Tsify)]
#[serde(default, deny_unknown_fields, rename_all = "camelCase")]
pub struct ReadTableOptions {
    /// Of a file that stacks several frequencies, the finest is read unless another is asked for.
    pub frequency: Option<Frequency>,
    pub date_order: Option<DateOrder>,
    pub decimal: Option<DecimalMark>,
    /// A workbook's sheet, or a file in a zip. Needed where more than one holds a table.
    pub sheet: Option<String>,
    /// Needed where the years are financial ones.
    pub financial_years: Option<FinancialYears>,
}

/// "asCalendar" takes each for the calendar year in which it ends, or that the file calls it by.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub enum FinancialYears {
    AsCalendar,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum DateOrder {
    Dmy,
    Mdy,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct Table {
    pub frequency: Frequency,
    /// Oldest first: "2024", "2024-Q3", "2024-07" (half-yearly too) or "2024-07-31", by frequency.
    pub dates: Vec<String>,
    pub columns: Vec<Column>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Tsify)]
pub struct Column {
    pub name: String,
    /// The publisher's series id, where the file gives one beside the title.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub code: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit: Option<ColumnUnit>,
    /// As the file gives them, so "4.5%" is 4.5 with unit "percent"; null where one is missing.
    #[tsify(type = "(number | null)[]")]
    pub values: Vec<Option<f64>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum ColumnUnit {
    Percent,
}

impl Column {
    pub(super) fn numbers(&self) -> impl Iterator<Item = f64> + Clone {
        self.values.iter().flatten().copied()
    }
}

pub struct Found {
    pub frequency: Frequency,
    pub dates: Vec<Date>,
    pub columns: Vec<Column>,
    /// One for each column.
    pub topics: Vec<Topics>,
    pub frequencies: Vec<Frequency>,
    pub notes: Notes,
}

/// What was left out or inferred: the first few sentences, each once.
#[derive(Default)]
pub struct Notes(pub Vec<String>);

impl Notes {
    pub fn add(&mut self, note: String) {
        if self.0.len() <= MOST_NOTES && !self.0.contains(&note) {
            let is_last = self.0.len() == MOST_NOTES;
            self.0.push(if is_last { "Further notes are not shown.".into() } else { note });
        }
    }
}

pub fn find(grid: &Grid, options: &ReadTableOptions) -> Result<Found> {
    find_table(grid, options).map_err(|error| match options.financial_years {
        Some(_) if error.field == financial_years::OPTION => {
            refuse("date", "has financial years among other dates. Keep only one kind")
        }
        _ => error,
    })
}

fn find_table(grid: &Grid, options: &ReadTableOptions) -> Result<Found> {
    let (mut sets, mut evidence, mut notes): (Vec<_>, MarkEvidence, Notes) = Default::default();
    let preamble = Preamble::of(grid);
    for panel in axis::find_panels(grid, options.financial_years.is_some())? {
        for section in rows::find_sections(&panel, options, &mut notes)? {
            let found =
                value_columns::find_series(&panel, &preamble, section, &mut evidence, &mut notes);
            sets.extend(found?);
        }
    }
    sets.retain(|set| !set.columns.is_empty());
    let mut frequencies: Vec<_> = sets.iter().map(|set| set.frequency).collect();
    frequencies.sort_unstable();
    frequencies.dedup();
    let finest = *frequencies.first().ok_or_else(no_numbers)?;
    // One row for the year so far does not make a yearly file monthly.
    let usual = sets.iter().filter(|set| set.rows.len() > 1).map(|set| set.frequency).min();
    let frequency = options.frequency.or(usual).unwrap_or(finest);
    if !frequencies.contains(&frequency) {
        let names: Vec<_> = frequencies.iter().map(|it| quote(it.name())).collect();
        let (names, chosen) = (names.join(" or "), quote(frequency.name()));
        let reason = format!("must be {names} for this file, but is {chosen}");
        return Err(InputError::new("frequency", reason));
    }
    sets.retain(|set| set.frequency == frequency);
    let financial_sign = sets.iter().find_map(|set| set.financial_sign);
    if let Some(sign) = financial_sign.filter(|_| frequency == Frequency::Yearly) {
        options.financial_years.ok_or_else(|| financial_years::ask_financial_years(sign))?;
        notes.add("These are financial years, but they are used as calendar years.".into());
    }

    let dates = dates::distinct(sets.iter().map(|set| &set.rows[..]));
    let (mut columns, topics) = values::assemble(&sets, &dates, evidence.decide(options.decimal)?)?;
    if columns.iter().all(|column| column.numbers().next().is_none()) {
        return Err(no_numbers());
    }
    if let Some((row, column)) = grid.uncalculated().next() {
        let (place, what) =
            (grid.upright().place(row, column), "Formulas that were never calculated");
        notes.add(format!("{what}, as at {place}, were left out. {RECALCULATE}."));
    }
    let is_zero = |it: &&Column| it.numbers().count() > 2 && it.numbers().all(|value| value == 0.0);
    if let Some(Column { name, .. }) =
        columns.iter().filter(|_| grid.has_zero_formulas).find(is_zero)
    {
        notes.add(format!("{} is 0 throughout, as every formula is. {RECALCULATE}.", quote(name)));
    }
    values::clear_placeholders(grid, &mut columns, &mut notes);
    Ok(Found { frequency, dates, columns, topics, frequencies, notes })
}

fn no_numbers() -> InputError {
    refuse(NO_TABLE, "has dates, but no column of numbers beside them")
}
