//! The values of each series, on the table's one list of dates.

use super::{Column, ColumnUnit, Notes, SeriesSet, Topics};
use crate::import::calendar::Date;
use crate::import::cell::{Numbers, in_percent};
use crate::import::errors::{InputError, MAX_COLUMNS, Result, check_cells, check_count, refuse};
use crate::import::grid::{Grid, Stored};
use std::collections::HashMap;

pub fn assemble(
    sets: &[SeriesSet],
    dates: &[Date],
    numbers: Numbers,
) -> Result<(Vec<Column>, Vec<Topics>)> {
    let (mut columns, mut topics) = (Vec::<Column>::new(), Vec::new());
    // The latest column of each name, and the set that last wrote to it.
    let mut latest = HashMap::new();
    for (set_index, set) in sets.iter().enumerate() {
        let slots: Vec<_> =
            set.rows.iter().map(|row| dates.partition_point(|&it| it < row.1)).collect();
        for (source, heading) in &set.columns {
            let (values, has_signs) = read_column(set, *source, numbers);
            let unit = (has_signs || heading.is_percent).then_some(ColumnUnit::Percent);
            // A series that goes on after a break in the file is one series.
            let goes_on = |&(index, writer): &(usize, usize)| {
                let column: &Column = &columns[index];
                writer != set_index
                    && slots.iter().all(|&slot| column.values[slot].is_none())
                    && (column.unit == unit || values.clone().all(|value| value == Ok(None)))
            };
            let key = (&heading.name, &heading.code);
            let index = latest.get(&key).copied().filter(goes_on).map_or(columns.len(), |it| it.0);
            if index == columns.len() {
                check_count("series", index + 1, MAX_COLUMNS)?;
                check_cells((index as u64 + 1) * dates.len() as u64)?;
                let (name, code) = (heading.name.clone(), heading.code.clone());
                columns.push(Column { name, code, unit, values: vec![None; dates.len()] });
                topics.push(heading.topics.clone());
            }
            latest.insert(key, (index, set_index));
            for (i, value) in values.enumerate() {
                let Some(value) = value? else { continue };
                if *columns[index].values[slots[i]].get_or_insert(value) != value {
                    return Err(repeated_date(set, set.rows[i]));
                }
            }
        }
    }
    Ok((columns, topics))
}

/// A column's values, and whether they have percent signs. Either all have one or none has, but
/// for a workbook's numbers, whose format may stop short of the last rows.
fn read_column(
    SeriesSet { view, rows, .. }: &SeriesSet,
    column: usize,
    numbers: Numbers,
) -> (impl Iterator<Item = Result<Option<f64>>> + Clone, bool) {
    let read = move |row| numbers.read(view, row, column);
    let marked = rows.iter().filter(|&&(row, _)| view.text(row, column).contains(['%', '％']));
    let signed = marked.filter_map(|&(row, _)| Some((row, read(row).ok()??.0.abs())));
    let signed = signed.reduce(|(first, largest), (_, size)| (first, largest.max(size)));
    let stored = move |row| view.cell(row, column).stored;
    let value = move |&(row, _): &(usize, Date)| {
        let Some((value, has_sign)) = read(row)? else { return Ok(None) };
        let Some((example, largest)) = signed.filter(|_| !has_sign && value != 0.0) else {
            return Ok(Some(value));
        };
        match (stored(example), stored(row), in_percent(value)) {
            (Stored::Number, Stored::Number, _) => Ok(Some(value)),
            // A much larger number was typed as a percentage, or is no part of the series.
            (Stored::Fraction, Stored::Number, it) if it.abs() <= 10.0 * largest => Ok(Some(it)),
            _ => {
                let (with, without) = (view.place(example, column), view.row_name(row));
                let reason = format!("has a percent sign at {with}, but none in {without}");
                let advice = "Give one to all of that series, or to none";
                Err(refuse("value", format!("{reason}. {advice}")))
            }
        }
    };
    (rows.iter().map(value), signed.is_some())
}

fn repeated_date(set: &SeriesSet, (row, date): (usize, Date)) -> InputError {
    let first = set.rows.iter().find(|other| other.1 == date).map_or(row, |other| other.0);
    let places = format!("{} and {}", set.view.row_name(first), set.view.row_name(row));
    let reason = format!("has the date {} twice with different values", date.label(set.frequency));
    refuse("duplicate", format!("{reason}, in {places}. Remove one"))
}

/// Some publishers write a missing value as a run of nines. It is one if the file's opening text
/// says so, or if it lies far below the rest of its series.
pub fn clear_placeholders(grid: &Grid, columns: &mut [Column], notes: &mut Notes) {
    const PLACEHOLDERS: [f64; 7] = [-99.99, -999.0, -999.9, -999.99, -9999.0, -99999.0, -999999.0];
    let view = grid.upright();
    let opening = (0..view.height().min(40)).flat_map(|row| view.filled(row).take(4));
    let opening = opening.map(|(_, cell)| cell.text);
    let prose: Vec<_> = opening.filter(|text| text.to_lowercase().contains("missing")).collect();
    for column in columns {
        let lowest = column.numbers().filter(|it| !PLACEHOLDERS.contains(it)).fold(0.0, f64::min);
        let is_placeholder = |nines: &f64| {
            *nines < 2.0 * lowest || prose.iter().any(|text| text.contains(&nines.to_string()))
        };
        let found: Vec<_> = PLACEHOLDERS.into_iter().filter(is_placeholder).collect();
        for value in &mut column.values {
            if let Some(nines) = value.take_if(|value| found.contains(value)) {
                notes.add(format!("{nines} was read as a missing value."));
            }
        }
    }
}
