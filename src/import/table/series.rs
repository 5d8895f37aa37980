//! The series in a section: which columns hold values, and which rows belong together.

use super::axis::{DataRow, Panel};
use super::header::{Heading, read_header};
use super::keys::{count_clashes, group_rows};
use super::notes::Notes;
use super::preamble::Preamble;
use super::rows::Section;
use super::sheaves::{Builder, Sheaf};
use crate::InputError;
use crate::import::cell::label::Label;
use crate::import::cell::number::{MarkEvidence, Reading};
use crate::import::cell::stamp::Stamp;
use crate::import::fault::{MAX_COLUMNS, quote, refuse, too_wide};
use crate::import::grid::{Origin, View};
use std::collections::BTreeMap;

#[derive(Clone, Default)]
struct Census {
    numbers: usize,
    marks: usize,
    texts: usize,
    fractions: usize,
    first_number: usize,
    first_text: usize,
    evidence: MarkEvidence,
}

fn take_census(panel: &Panel, rows: &[DataRow]) -> BTreeMap<usize, Census> {
    let view = &panel.view;
    let mut all = vec![Census::default(); view.columns.len()];
    for &DataRow { row, .. } in rows {
        for (column, _) in view.filled(row).filter(|&(column, _)| column != panel.axis.column) {
            let census = &mut all[column - view.columns.start];
            match census.evidence.weigh(view, row, column) {
                Reading::Number(figure) => {
                    census.first_number =
                        if census.numbers == 0 { row } else { census.first_number };
                    census.numbers += 1;
                    census.fractions += usize::from(figure.whole().is_none());
                }
                Reading::Text => {
                    census.first_text = if census.texts == 0 { row } else { census.first_text };
                    census.texts += 1;
                }
                Reading::Missing | Reading::Blank => census.marks += 1,
            }
        }
    }
    let is_used = |(column, census): &(usize, Census)| {
        census.numbers + census.marks + census.texts > 0 && !panel.axis.holds(*column)
    };
    view.columns.clone().zip(all).filter(is_used).collect()
}

pub fn find_sheaves<'a>(
    panel: &Panel<'a>,
    preamble: &Preamble,
    mut section: Section,
    evidence: &mut MarkEvidence,
    notes: &mut Notes,
) -> Result<Vec<Sheaf<'a>>, InputError> {
    let view = &panel.view;
    drop_remarks(panel, &mut section.rows, notes);
    let census = take_census(panel, &section.rows);
    let (mut values, mut texts): (Vec<usize>, Vec<usize>) =
        census.keys().partition(|column| census[column].numbers >= census[column].texts);
    let name_row = read_header(panel, &section.head, &values).row;
    let label = |column: usize| Label::new(name_row.map_or("", |row| view.text(row, column)));
    check_width(view, &section, name_row, &values, &census)?;

    // Whole numbers can also be a part of the date, a count of the rows, or a series' id.
    let value_column = values.iter().copied().find(|&column| label(column).is_value());
    let keys_end = value_column
        .filter(|_| count_clashes(&section.rows, &vec![0; section.rows.len()]) > 0)
        .unwrap_or(0);
    let is_aside = |&column: &usize| {
        let (label, is_before) = (label(column), column < panel.axis.column);
        let is_count = is_before && label.is_empty() && counts_rows(view, &section.rows, column);
        let is_id = column < keys_end || (is_before && label.has("id code"));
        let is_echo =
            |data: &DataRow| Stamp::parse(view.text(data.row, column)) == Some(data.stamp);
        let is_date =
            || label.is_date() || (section.rows.len() > 1 && section.rows.iter().all(is_echo));
        census[&column].fractions == 0 && (is_count || is_id || label.is_key() || is_date())
    };
    if values.iter().any(|column| !is_aside(column)) {
        texts.extend(values.extract_if(.., |column| is_aside(column)));
        texts.sort_unstable();
    }
    for column in
        texts.iter().filter(|column| census[column].texts > 0 && census[column].numbers > 0)
    {
        let (text, place) =
            (quote(view.text(census[column].first_text, *column)), view.column_name(*column));
        notes
            .add(|| format!("Most of {place} is not numbers, such as {text}, so it was left out."));
    }

    let texts: Vec<_> = texts.into_iter().map(|column| (column, label(column))).collect();
    let grouping = group_rows(panel, &section, &texts)?;
    // Beside a column called "value", numbers that never change within a series only describe it.
    if !texts.is_empty() && values.iter().any(|&column| label(column).is_value()) {
        values.retain(|&column| {
            let is_flag = census[&column].numbers == 0;
            label(column).is_value()
                || !(is_flag || grouping.is_steady(view, &section.rows, column))
        });
    }
    for column in &values {
        evidence.add(&census[column].evidence);
    }
    let headings = read_header(panel, &section.head, &values).headings;
    // A footer's legend explains marks such as ":", and is no series.
    let is_series = |(column, heading): &(usize, Heading)| {
        census[column].numbers > 0
            || heading.name.is_empty()
            || !Label::new(&heading.name).is_empty()
    };
    let columns: Vec<_> = values.into_iter().zip(headings).filter(is_series).collect();
    if columns.len() * grouping.count > 5 * MAX_COLUMNS {
        return Err(too_wide("series"));
    }
    let (section, grouping, texts) = (&section, &grouping, &texts[..]);
    Builder { panel, preamble, section, grouping, texts, columns }.sheaves(notes)
}

/// Among full rows, one that ends after its date and a remark, such as "0.5 Dividend", has no values.
fn drop_remarks(panel: &Panel, rows: &mut Vec<DataRow>, notes: &mut Notes) {
    let (view, column) = (&panel.view, panel.axis.column + 1);
    let is_remark = |data: &DataRow| {
        let text = || view.text(data.row, column);
        let word = || text().rsplit(' ').next().unwrap_or("");
        view.reach(data.row).end == column + 1
            && view.columns.end > column + 2
            && word().len() > 3
            && word().chars().all(char::is_alphabetic)
            && Reading::of_text(text()) == Reading::Text
    };
    if 2 * rows.iter().filter(|data| is_remark(data)).count() <= rows.len() {
        for DataRow { row, .. } in rows.extract_if(.., |data| is_remark(data)) {
            let (text, place) = (view.text(row, column), view.row_name(row));
            notes.add(|| format!("{} in {place} is a remark, and was left out.", quote(text)));
        }
    }
}

/// A row that is longer than its header has been split where it should not have been.
fn check_width(
    view: &View,
    section: &Section,
    name_row: Option<usize>,
    values: &[usize],
    census: &BTreeMap<usize, Census>,
) -> Result<(), InputError> {
    let (Some(name_row), Origin::Text { delimiter }, false) =
        (name_row, view.origin(), view.is_turned)
    else {
        return Ok(());
    };
    let last_name = view.filled(name_row).last().map_or(0, |(column, _)| column);
    // A header that ends in a comma has room for the second half of a number.
    let is_split = |column: usize| {
        let is_reached = |data: &&DataRow| Reading::of(view.cell(data.row, column)).is_number();
        delimiter == b','
            && column > last_name
            && section.head.clone().rev().take(20).all(|row| view.text(row, column).is_empty())
            && section.rows.iter().filter(is_reached).all(|data| {
                values.windows(2).any(|pair| could_be_one(view, data.row, pair[0], pair[1]))
            })
    };
    let last = values.iter().rfind(|column| census[column].numbers > 0);
    let is_beyond = |column: &&usize| {
        census[*column].numbers > 0
            && (**column >= view.reach(name_row).end
                || (last == Some(column) && is_split(**column)))
    };
    let Some(column) = values.iter().find(is_beyond) else { return Ok(()) };
    let (data, header) = (view.row_name(census[column].first_number), view.row_name(name_row));
    let advice = "Name every column, and put quotes around numbers that hold a comma";
    Err(refuse("ragged", format!("has more cells in {data} than names in {header}. {advice}")))
}

/// Whether two cells are a number once a comma joins them.
fn could_be_one(view: &View, row: usize, left: usize, right: usize) -> bool {
    let (before, after) = (view.text(row, left), view.text(row, right));
    right == left + 1
        && !before.is_empty()
        && Reading::of_text(&format!("{before},{after}")).is_number()
}

fn counts_rows(view: &View, rows: &[DataRow], column: usize) -> bool {
    let numbers: Option<Vec<u32>> =
        rows.iter().map(|data| view.text(data.row, column).parse().ok()).collect();
    numbers.is_some_and(|numbers| numbers.windows(2).all(|pair| pair[0].abs_diff(pair[1]) == 1))
}
