//! From a grid to a table of dated series.
//!
//! `candidates` and `axis` find the dates, `rows` the data among titles and footers, `timeline`
//! what the dates mean, `header` and `keys` the names, and `series` and `sheaves` put those
//! together. Here the series of one frequency are read, and laid on one list of dates.

mod axis;
mod candidates;
mod financial;
mod header;
mod keys;
mod notation;
mod notes;
mod options;
mod preamble;
mod rows;
mod series;
mod sheaves;
mod timeline;

pub use header::{joined, tidy};
pub use options::{DateOrder, FinancialYears, ReadTableOptions};

use super::calendar::{Date, Frequency};
use super::cell::number::{MarkEvidence, Numbers, in_percent};
use super::fault::{MAX_COLUMNS, NO_TABLE, RECALCULATE, check_cells, quote, refuse, too_wide};
use super::grid::{Grid, Stored};
use crate::InputError;
use notes::Notes;
use preamble::Preamble;
use serde::Serialize;
use sheaves::Sheaf;
use std::collections::HashMap;
use tsify::Tsify;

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

pub struct Found {
    pub table: Table,
    /// For each column, what else the file says of it.
    pub topics: Vec<Vec<String>>,
    pub frequencies: Vec<Frequency>,
    pub notes: Vec<String>,
}

pub fn find(grid: &Grid, options: &ReadTableOptions) -> Result<Found, InputError> {
    find_table(grid, options).map_err(|error| match options.financial_years {
        Some(_) if error.field == financial::OPTION => {
            refuse("date", "has financial years among other dates. Keep only one kind")
        }
        _ => error,
    })
}

fn find_table(grid: &Grid, options: &ReadTableOptions) -> Result<Found, InputError> {
    let (mut sheaves, mut evidence, mut notes) =
        (Vec::new(), MarkEvidence::default(), Notes::default());
    let preamble = Preamble::of(grid);
    for panel in axis::find_panels(grid, options.financial_years.is_some())? {
        for section in rows::find_sections(&panel, options, &mut notes)? {
            let found = series::find_sheaves(&panel, &preamble, section, &mut evidence, &mut notes);
            sheaves.extend(found?);
        }
    }
    sheaves.retain(|sheaf| !sheaf.columns.is_empty());
    let mut frequencies: Vec<_> = sheaves.iter().map(|sheaf| sheaf.frequency).collect();
    frequencies.sort_unstable();
    frequencies.dedup();
    let frequency = choose_frequency(&sheaves, &frequencies, options.frequency)?;
    sheaves.retain(|sheaf| sheaf.frequency == frequency);
    let financial_sign = sheaves.iter().find_map(|sheaf| sheaf.financial_sign);
    if let Some(sign) = financial_sign.filter(|_| frequency == Frequency::Yearly) {
        options.financial_years.ok_or_else(|| financial::ask_financial_years(sign))?;
        notes.add(|| "These are financial years, but they are used as calendar years.".into());
    }

    let dates =
        timeline::distinct(sheaves.iter().flat_map(|sheaf| &sheaf.rows).map(|row| row.1).collect());
    let (mut columns, topics) = assemble(&sheaves, &dates, evidence.decide(options.decimal)?)?;
    if columns.iter().all(|column| column.values.iter().all(Option::is_none)) {
        return Err(no_numbers());
    }
    if let Some((row, column)) = grid.uncalculated().next() {
        let place = grid.upright().place(row, column);
        notes.add(|| {
            format!(
                "Formulas that were never calculated, as at {place}, were left out. {RECALCULATE}."
            )
        });
    }
    let is_zero = |column: &&Column| {
        let mut values = column.values.iter().flatten();
        values.clone().count() > 2 && values.all(|&value| value == 0.0)
    };
    if let Some(Column { name, .. }) = columns.iter().find(is_zero) {
        notes.add(|| {
            format!(
                "{} is 0 throughout. If it was made by formulas, recalculate them.",
                quote(name)
            )
        });
    }
    clear_placeholders(grid, &mut columns, &mut notes);
    let dates = dates.iter().map(|date| date.label(frequency)).collect();
    Ok(Found { table: Table { frequency, dates, columns }, topics, frequencies, notes: notes.0 })
}

fn no_numbers() -> InputError {
    refuse(NO_TABLE, "has dates, but no column of numbers beside them")
}

fn choose_frequency(
    sheaves: &[Sheaf],
    present: &[Frequency],
    chosen: Option<Frequency>,
) -> Result<Frequency, InputError> {
    let finest = *present.first().ok_or_else(no_numbers)?;
    match chosen {
        Some(frequency) if present.contains(&frequency) => Ok(frequency),
        Some(frequency) => {
            let names: Vec<_> = present.iter().map(|f| format!("\"{}\"", f.name())).collect();
            let reason = format!(
                "must be {} for this file, but is \"{}\"",
                names.join(" or "),
                frequency.name()
            );
            Err(InputError::new("frequency", reason))
        }
        // One row for the year so far does not make a yearly file monthly.
        None => {
            let series = sheaves.iter().filter(|sheaf| sheaf.rows.len() > 1);
            Ok(series.map(|sheaf| sheaf.frequency).min().unwrap_or(finest))
        }
    }
}

fn assemble(
    sheaves: &[Sheaf],
    dates: &[Date],
    numbers: Numbers,
) -> Result<(Vec<Column>, Vec<Vec<String>>), InputError> {
    let (mut columns, mut topics) = (Vec::<Column>::new(), Vec::new());
    // The latest column of each name, and the sheaf that last wrote to it.
    let mut latest = HashMap::new();
    for (sheaf_index, sheaf) in sheaves.iter().enumerate() {
        let slots = slots_of(sheaf, dates);
        for (source, heading) in &sheaf.columns {
            let (values, has_signs) = read_column(sheaf, *source, numbers)?;
            let unit = (has_signs || heading.is_percent).then_some(ColumnUnit::Percent);
            // A series that goes on after a break in the file is one series.
            let goes_on = |&(index, writer): &(usize, usize)| {
                let column: &Column = &columns[index];
                writer != sheaf_index
                    && slots.iter().all(|&slot| column.values[slot].is_none())
                    && (column.unit == unit || values.iter().all(Option::is_none))
            };
            let key = (&heading.name, &heading.code);
            let index =
                latest.get(&key).copied().filter(goes_on).map_or(columns.len(), |(index, _)| index);
            if index == columns.len() {
                if index >= MAX_COLUMNS {
                    return Err(too_wide("series"));
                }
                check_cells((index as u64 + 1) * dates.len() as u64)?;
                let (name, code) = (heading.name.clone(), heading.code.clone());
                columns.push(Column { name, code, unit, values: vec![None; dates.len()] });
                topics.push(heading.topics.clone());
            }
            latest.insert(key, (index, sheaf_index));
            for (i, value) in values.into_iter().enumerate().filter(|(_, value)| value.is_some()) {
                let held = &mut columns[index].values[slots[i]];
                if held.is_some() && *held != value {
                    return Err(repeated_date(sheaf, i));
                }
                *held = value;
            }
        }
    }
    Ok((columns, topics))
}

/// Where each of a sheaf's rows stands among `dates`. Most stand next to the row before.
fn slots_of(sheaf: &Sheaf, dates: &[Date]) -> Vec<usize> {
    let mut slot = 0usize;
    let find = |(_, date): &(usize, Date)| {
        let beside =
            [slot + 1, slot.wrapping_sub(1)].into_iter().find(|&i| dates.get(i) == Some(date));
        slot = beside.unwrap_or_else(|| dates.partition_point(|other| other < date));
        slot
    };
    sheaf.rows.iter().map(find).collect()
}

/// A column's values, and whether they have percent signs. Either all have one or none has, but
/// for a workbook's numbers, whose format may stop short of the last rows.
fn read_column(
    Sheaf { view, rows, .. }: &Sheaf,
    column: usize,
    numbers: Numbers,
) -> Result<(Vec<Option<f64>>, bool), InputError> {
    let read = rows.iter().map(|&(row, _)| numbers.read(view, row, column));
    let read = read.collect::<Result<Vec<_>, _>>()?;
    let signed = rows.iter().zip(&read).filter_map(|(&(row, _), read)| match read {
        Some((value, true)) => Some((row, value.abs())),
        _ => None,
    });
    let Some((example, _)) = signed.clone().next() else {
        return Ok((read.into_iter().map(|read| Some(read?.0)).collect(), false));
    };
    let largest = signed.map(|(_, size)| size).fold(0.0, f64::max);
    let stored = |row| view.cell(row, column).stored;
    let value = |(&(row, _), read): (&(usize, Date), Option<(f64, bool)>)| {
        let Some((value, false)) = read else { return Ok(read.map(|(value, _)| value)) };
        match (stored(example), stored(row)) {
            _ if value == 0.0 => Ok(Some(value)),
            (Stored::Number, Stored::Number) => Ok(Some(value)),
            // A much larger number was typed as a percentage, or is no part of the series.
            (Stored::Fraction, Stored::Number) if in_percent(value.abs()) <= 10.0 * largest => {
                Ok(Some(in_percent(value)))
            }
            _ => {
                let (with, without) = (view.place(example, column), view.row_name(row));
                let reason = format!("has a percent sign at {with}, but none in {without}");
                Err(refuse(
                    "value",
                    format!("{reason}. Give one to all of that series, or to none"),
                ))
            }
        }
    };
    Ok((rows.iter().zip(read).map(value).collect::<Result<_, _>>()?, true))
}

fn repeated_date(sheaf: &Sheaf, index: usize) -> InputError {
    let (row, date) = sheaf.rows[index];
    let first =
        sheaf.rows.iter().find(|(_, other)| *other == date).map_or(row, |&(first, _)| first);
    let (label, view) = (date.label(sheaf.frequency), &sheaf.view);
    let places = format!("{} and {}", view.row_name(first), view.row_name(row));
    refuse(
        "duplicate",
        format!("has the date {label} twice with different values, in {places}. Remove one"),
    )
}

/// Some publishers write a missing value as a run of nines. It is one if the file's opening text
/// says so, or if it lies far below the rest of its series.
fn clear_placeholders(grid: &Grid, columns: &mut [Column], notes: &mut Notes) {
    const PLACEHOLDERS: [f64; 7] = [-99.99, -999.0, -999.9, -999.99, -9999.0, -99999.0, -999999.0];
    let view = grid.upright();
    let opening = (0..view.height().min(40))
        .flat_map(|row| view.filled(row).take(4))
        .map(|(_, cell)| cell.text);
    let prose: Vec<_> = opening.filter(|text| text.to_lowercase().contains("missing")).collect();
    for column in columns {
        let values = || column.values.iter().flatten().copied();
        let lowest = values().filter(|value| !PLACEHOLDERS.contains(value)).fold(0.0, f64::min);
        let is_placeholder = |nines: &f64| {
            *nines < 2.0 * lowest || prose.iter().any(|text| text.contains(&nines.to_string()))
        };
        let found: Vec<_> = PLACEHOLDERS.into_iter().filter(is_placeholder).collect();
        for value in &mut column.values {
            if let Some(nines) = value.take_if(|value| found.contains(value)) {
                notes.add(|| format!("{nines} was read as a missing value."));
            }
        }
    }
}
