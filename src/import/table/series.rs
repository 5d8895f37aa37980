//! The series in a section: which columns hold values, and which rows belong together.

use super::Notes;
use super::axis::Panel;
use super::header::{Heading, joined, read_header, tidy};
use super::keys::{Grouping, count_clashes, group_rows};
use super::rows::{DataRow, Section};
use super::timeline::{add_centuries, date_of, first_day, frequency_of};
use crate::InputError;
use crate::import::calendar::{Date, Frequency};
use crate::import::cell::label::{Label, is_percent_unit};
use crate::import::cell::number::{MarkEvidence, Reading};
use crate::import::cell::stamp::Part;
use crate::import::fault::{MAX_COLUMNS, quote, refuse, too_wide};
use crate::import::grid::{Origin, View};
use std::collections::{BTreeMap, BTreeSet};

/// Series that share their rows.
pub struct Sheaf<'a> {
    pub view: View<'a>,
    pub frequency: Frequency,
    pub rows: Vec<(usize, Date)>,
    pub columns: Vec<(usize, Heading)>,
}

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
        for (column, cell) in view.filled(row).filter(|&(column, _)| column != panel.axis.column) {
            let census = &mut all[column - view.columns.start];
            match Reading::of(cell) {
                Reading::Number(figure) => {
                    census.first_number =
                        if census.numbers == 0 { row } else { census.first_number };
                    census.numbers += 1;
                    census.fractions += usize::from(figure.whole().is_none());
                    census.evidence.weigh(figure, view, row, column);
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
    section: Section,
    evidence: &mut MarkEvidence,
    notes: &mut Notes,
) -> Result<Vec<Sheaf<'a>>, InputError> {
    let view = &panel.view;
    let census = take_census(panel, &section.rows);
    let (mut values, mut texts): (Vec<usize>, Vec<usize>) =
        census.keys().partition(|column| census[column].numbers >= census[column].texts);
    let name_row = read_header(panel, &section.head, &values).row;
    let label = |column: usize| Label::new(name_row.map_or("", |row| view.text(row, column)));
    check_width(view, name_row, &values, &census)?;

    // Whole numbers can also be a part of the date, a count of the rows, or a series' id.
    let value_column = values.iter().copied().find(|&column| label(column).is_value());
    let keys_end = value_column
        .filter(|_| count_clashes(&section.rows, &vec![0; section.rows.len()]) > 0)
        .unwrap_or(0);
    let is_aside = |&column: &usize| {
        let (label, is_before) = (label(column), column < panel.axis.column);
        let is_count = is_before && label.is_empty() && counts_rows(view, &section.rows, column);
        let is_id = column < keys_end || (is_before && label.has("id code"));
        census[&column].fractions == 0 && (is_count || is_id || label.is_date() || label.is_key())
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
    let grouping = group_rows(view, &section, &texts)?;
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
    let builder = Builder { panel, section: &section, grouping: &grouping, texts: &texts, columns };
    builder.sheaves(notes)
}

/// A row that is longer than its header has been split where it should not have been.
fn check_width(
    view: &View,
    name_row: Option<usize>,
    values: &[usize],
    census: &BTreeMap<usize, Census>,
) -> Result<(), InputError> {
    let (Some(name_row), Origin::Text { .. }, false) = (name_row, view.origin(), view.is_turned)
    else {
        return Ok(());
    };
    let is_beyond =
        |column: &&usize| **column >= view.reach(name_row).end && census[*column].numbers > 0;
    let Some(column) = values.iter().find(is_beyond) else { return Ok(()) };
    let (data, header) = (view.row_name(census[column].first_number), view.row_name(name_row));
    let advice = "Name every column, and put quotes around numbers that hold a comma";
    Err(refuse("ragged", format!("has more cells in {data} than names in {header}. {advice}")))
}

fn counts_rows(view: &View, rows: &[DataRow], column: usize) -> bool {
    let numbers: Option<Vec<u32>> =
        rows.iter().map(|data| view.text(data.row, column).parse().ok()).collect();
    numbers.is_some_and(|numbers| numbers.windows(2).all(|pair| pair[0].abs_diff(pair[1]) == 1))
}

struct Builder<'s, 'a> {
    panel: &'s Panel<'a>,
    section: &'s Section,
    grouping: &'s Grouping,
    texts: &'s [(usize, Label)],
    columns: Vec<(usize, Heading)>,
}

impl<'a> Builder<'_, 'a> {
    fn sheaves(&self, notes: &mut Notes) -> Result<Vec<Sheaf<'a>>, InputError> {
        // A block's rows with one kind of date share a frequency, whichever series they are of.
        let mut runs: BTreeMap<(usize, Part), BTreeMap<usize, Vec<DataRow>>> = BTreeMap::new();
        let days_are_months = days_are_months(&self.section.rows);
        for (&data, &group) in self.section.rows.iter().zip(&self.grouping.of_row) {
            let kind = match data.stamp.part {
                Part::Half(_) => Part::Half(1),
                Part::Quarter(_) => Part::Quarter(1),
                Part::Day(..) if !days_are_months => Part::Day(1, 1),
                Part::Whole => Part::Whole,
                _ => Part::Month(1),
            };
            runs.entry((data.block, kind)).or_default().entry(group).or_default().push(data);
        }
        let mut sheaves = Vec::new();
        for ((_, kind), groups) in runs {
            let mut dated = Vec::new();
            for mut rows in groups.into_values() {
                add_centuries(self.panel, &mut rows, notes)?;
                let dates = rows.iter().map(|data| Ok((data.row, date_of(self.panel, data)?)));
                dated.push((rows[0], dates.collect::<Result<Vec<_>, InputError>>()?));
            }
            let all = dated.iter().flat_map(|(_, rows)| rows.iter().map(|&(_, date)| date));
            let frequency = frequency_of(kind, all.collect(), notes);
            for (first, mut rows) in dated {
                for (_, date) in &mut rows {
                    *date = date.period(frequency);
                }
                let columns = self
                    .columns
                    .iter()
                    .map(|(column, heading)| (*column, self.name(*column, heading, first)));
                let sheaf = Sheaf {
                    view: self.panel.view.clone(),
                    frequency,
                    rows,
                    columns: columns.collect(),
                };
                sheaves.extend(self.unfold(sheaf, first));
            }
            if sheaves.iter().map(|sheaf| sheaf.columns.len()).sum::<usize>() > 12 * MAX_COLUMNS {
                return Err(too_wide("series"));
            }
        }
        Ok(sheaves)
    }

    /// The heading of a column, for the group of rows that `first` is in.
    fn name(&self, column: usize, heading: &Heading, first: DataRow) -> Heading {
        let view = &self.panel.view;
        let Grouping { names, codes, by_block, .. } = self.grouping;
        let text = |column: usize| tidy(view.text(first.row, column));
        let is_generic = Label::new(&heading.name).is_value();
        let descriptions = |test: fn(&Label) -> bool| {
            let found = self.texts.iter().filter(move |(column, label)| {
                is_generic && test(label) && self.grouping.steady_texts.contains(column)
            });
            found.map(|&(column, _)| text(column))
        };
        let described = |test| descriptions(test).next();
        let mut parts: Vec<_> = names.iter().map(|&column| text(column)).collect();
        if parts.is_empty() {
            parts.push(
                described(|label| label.has("title")).unwrap_or_else(|| heading.name.clone()),
            );
        } else if self.columns.len() > 1 || parts.iter().all(String::is_empty) {
            parts.push(heading.name.clone());
        }
        if parts.iter().all(String::is_empty) {
            let place = view.column_name(column);
            parts.push(place[..1].to_uppercase() + &place[1..]);
        }
        if *by_block {
            parts.push(self.block_title(first.block));
        }
        let id = || described(|label| label.is_code() && label.has("series key vector"));
        Heading {
            name: joined(parts.iter().map(String::as_str)),
            code: heading
                .code
                .clone()
                .or_else(|| codes.iter().map(|&column| text(column)).reduce(|a, b| a + "." + &b))
                .or_else(id)
                .filter(|code| !code.is_empty()),
            is_percent: heading.is_percent
                || descriptions(Label::is_unit).any(|unit| is_percent_unit(&unit)),
        }
    }

    fn block_title(&self, block: usize) -> String {
        match self.section.titles[block].as_str() {
            "" => format!("block {}", block + 1),
            title => tidy(title),
        }
    }

    /// A table with a row for each year and a column for each month or quarter is one series.
    fn unfold(&self, mut sheaf: Sheaf<'a>, first: DataRow) -> Vec<Sheaf<'a>> {
        let part_of = |column: usize| {
            let (_, heading) = self.columns.iter().find(|(own, _)| *own == column)?;
            Part::parse(&heading.name)
        };
        if sheaf.frequency != Frequency::Yearly || self.columns.len() > 40 {
            return vec![sheaf];
        }
        let mut sheaves = Vec::new();
        for (kind, frequency) in
            [(Part::Month(1), Frequency::Monthly), (Part::Quarter(1), Frequency::Quarterly)]
        {
            // Quarters may be headed by their last months.
            let is_of_kind = |column: usize| match (part_of(column)?, kind) {
                (Part::Month(month), Part::Quarter(_)) => Some(Part::Quarter(month.div_ceil(3))),
                (part, _) => part.is_like(kind).then_some(part),
            };
            let parts: Vec<_> =
                sheaf.columns.iter().filter_map(|(column, _)| is_of_kind(*column)).collect();
            let needed = 12 / frequency.months() as usize;
            if parts.len() != needed || BTreeSet::from_iter(&parts).len() != needed {
                continue;
            }
            let title = Some(tidy(&self.section.titles[0]))
                .filter(|title| !title.is_empty() && !self.grouping.by_block);
            let whole =
                Heading { name: title.unwrap_or_else(|| "Value".into()), ..Heading::default() };
            let taken = sheaf.columns.extract_if(.., |(column, _)| is_of_kind(*column).is_some());
            for ((column, _), part) in taken.zip(parts) {
                let rows = sheaf
                    .rows
                    .iter()
                    .filter_map(|&(row, date)| Some((row, first_day(date.year, part)?)));
                let columns = vec![(column, self.name(column, &whole, first))];
                sheaves.push(Sheaf {
                    view: sheaf.view.clone(),
                    frequency,
                    rows: rows.collect(),
                    columns,
                });
            }
        }
        sheaves.push(sheaf);
        sheaves
    }
}

/// A spreadsheet may have turned some of a column's months into their first days.
fn days_are_months(rows: &[DataRow]) -> bool {
    if !rows.iter().any(|data| matches!(data.stamp.part, Part::Month(_))) {
        return false;
    }
    let mut months: BTreeMap<(i32, u8), Part> = BTreeMap::new();
    rows.iter().all(|data| match data.stamp.part {
        part @ (Part::Month(month) | Part::Day(month, _)) => {
            *months.entry((data.stamp.year, month)).or_insert(part) == part
        }
        _ => true,
    })
}
