//! The series in a section: which columns hold values, and which rows belong together.

use super::header::{Heading, read_header};
use super::long_format::{count_clashes, group_rows};
use super::series::{Builder, SeriesSet};
use super::{DataRow, Notes, Panel, Preamble, Section};
use crate::import::cell::{Label, MarkEvidence, RawDate, Reading};
use crate::import::errors::{MAX_COLUMNS, Result, check_count, quote, refuse};
use crate::import::grid::{Origin, View};
use std::collections::BTreeMap;

#[derive(Clone, Default)]
struct CellCounts {
    numbers: usize,
    marks: usize,
    texts: usize,
    fractions: usize,
    first_number: usize,
    first_text: usize,
    evidence: MarkEvidence,
}

fn count_cells(panel: &Panel, rows: &[DataRow]) -> BTreeMap<usize, CellCounts> {
    let view = &panel.view;
    let mut all = vec![CellCounts::default(); view.columns.len()];
    for &DataRow { row, .. } in rows {
        for (column, _) in view.filled(row).filter(|&(column, _)| column != panel.axis.column) {
            let counts = &mut all[column - view.columns.start];
            match counts.evidence.weigh(view, row, column) {
                Reading::Number(figure) => {
                    counts.first_number =
                        if counts.numbers == 0 { row } else { counts.first_number };
                    counts.numbers += 1;
                    counts.fractions += usize::from(figure.whole().is_none());
                }
                Reading::Text => {
                    counts.first_text = if counts.texts == 0 { row } else { counts.first_text };
                    counts.texts += 1;
                }
                Reading::Missing | Reading::Blank => counts.marks += 1,
            }
        }
    }
    let is_used = |(column, counts): &(usize, CellCounts)| {
        counts.numbers + counts.marks + counts.texts > 0 && !panel.axis.holds(*column)
    };
    view.columns.clone().zip(all).filter(is_used).collect()
}

pub fn find_series<'a>(
    panel: &Panel<'a>,
    preamble: &Preamble,
    mut section: Section,
    evidence: &mut MarkEvidence,
    notes: &mut Notes,
) -> Result<Vec<SeriesSet<'a>>> {
    let view = &panel.view;
    drop_remarks(panel, &mut section.rows, notes);
    let counts = count_cells(panel, &section.rows);
    let (mut values, mut texts): (Vec<usize>, Vec<usize>) =
        counts.keys().partition(|column| counts[column].numbers >= counts[column].texts);
    let (name_row, _) = read_header(panel, &section.head, &values);
    let label = |column: usize| Label::new(name_row.map_or("", |row| view.text(row, column)));
    check_width(view, &section, name_row, &values, &counts)?;

    // Whole numbers can also be a part of the date, a count of the rows, or a series' id.
    let value_column = values.iter().copied().find(|&column| label(column).is_value());
    let keys_end =
        value_column.filter(|_| count_clashes(section.rows.iter().copied()) > 0).unwrap_or(0);
    let is_aside = |&column: &usize| {
        let (label, is_before) = (label(column), column < panel.axis.column);
        let is_count = is_before && label.is_empty() && counts_rows(view, &section.rows, column);
        let is_id = column < keys_end || (is_before && label.has("id code"));
        let is_duplicate =
            |data: &DataRow| RawDate::parse(view.text(data.row, column)) == Some(data.date);
        let is_date =
            || label.is_date() || (section.rows.len() > 1 && section.rows.iter().all(is_duplicate));
        counts[&column].fractions == 0 && (is_count || is_id || label.is_key() || is_date())
    };
    if values.iter().any(|column| !is_aside(column)) {
        texts.extend(values.extract_if(.., |column| is_aside(column)));
        texts.sort_unstable();
    }
    for (&column, counts) in texts.iter().map(|column| (column, &counts[column])) {
        if counts.texts > 0 && counts.numbers > 0 {
            let text = quote(view.text(counts.first_text, column));
            let most = format!("Most of {} is not numbers", view.column_name(column));
            notes.add(format!("{most}, such as {text}, so it was left out."));
        }
    }

    let texts: Vec<_> = texts.into_iter().map(|column| (column, label(column))).collect();
    let grouping = group_rows(panel, &mut section, &texts)?;
    // Beside a column called "value", numbers that never change within a series only describe it.
    if !texts.is_empty() && values.iter().any(|&column| label(column).is_value()) {
        values.retain(|&column| {
            let is_flag = counts[&column].numbers == 0;
            label(column).is_value()
                || !(is_flag || grouping.is_steady(view, &section.rows, column))
        });
    }
    for column in &values {
        evidence.add(&counts[column].evidence);
    }
    let (_, headings) = read_header(panel, &section.head, &values);
    // A footer's legend explains marks such as ":", and is no series.
    let is_series = |(column, heading): &(usize, Heading)| {
        counts[column].numbers > 0
            || heading.name.is_empty()
            || !Label::new(&heading.name).is_empty()
    };
    let columns: Vec<_> = values.into_iter().zip(headings).filter(is_series).collect();
    check_count("series", columns.len() * grouping.count, 5 * MAX_COLUMNS)?;
    let (financial_sign, rows) = (section.financial_sign(panel), std::mem::take(&mut section.rows));
    Builder { panel, preamble, section, grouping, texts, columns }.sets(rows, financial_sign, notes)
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
            notes.add(format!("{} in {place} is a remark, and was left out.", quote(text)));
        }
    }
}

/// A row that is longer than its header has been split where it should not have been.
fn check_width(
    view: &View,
    section: &Section,
    name_row: Option<usize>,
    values: &[usize],
    counts: &BTreeMap<usize, CellCounts>,
) -> Result<()> {
    let Some(name_row) = name_row.filter(|_| !view.is_turned) else { return Ok(()) };
    let Origin::Text { delimiter } = view.origin() else { return Ok(()) };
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
    let last = values.iter().rfind(|column| counts[column].numbers > 0);
    let is_beyond = |column: &&usize| {
        counts[*column].numbers > 0
            && (**column >= view.reach(name_row).end
                || (last == Some(column) && is_split(**column)))
    };
    let Some(column) = values.iter().find(is_beyond) else { return Ok(()) };
    let (data, header) = (view.row_name(counts[column].first_number), view.row_name(name_row));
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
