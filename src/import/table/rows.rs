//! Which rows are data, which are headings, and which are neither.

use super::financial_years::*;
use super::notation::{Notation, split_caption};
use super::{DataRow, Notes, Panel, ReadTableOptions, dates};
use crate::import::cell::{Label, Part, RawDate, Reading, gives_base};
use crate::import::errors::{InputError, MAX_COLUMNS, Result, check_count, quote, refuse};
use std::collections::HashMap;
use std::ops::Range;

/// The data under one set of headings.
pub struct Section {
    /// The rows that stand above the data.
    pub head: Range<usize>,
    pub rows: Vec<DataRow>,
    /// The title of each block, which may be empty.
    pub titles: Vec<String>,
    /// Whether blocks are different series even where their dates differ.
    pub is_parted: bool,
}

pub fn find_sections(
    panel: &Panel,
    options: &ReadTableOptions,
    notes: &mut Notes,
) -> Result<Vec<Section>> {
    let mut rows = panel.dated_rows()?;
    let Some(first) = rows.first().map(|data| data.row) else { return Ok(Vec::new()) };
    let last = rows[rows.len() - 1].row;
    if panel.axis.notation != Notation::Financial
        && rows.len() > 1
        && rows.iter().all(|r| is_financial_year(panel.view.text(r.row, panel.axis.column)))
    {
        return Err(ask_financial_years(&panel.axis.text(&panel.view, first)));
    }
    let mut holds_numbers = vec![false; panel.view.columns.end];
    for data in rows.iter().step_by(rows.len() / 200 + 1) {
        for (column, reading) in panel.readings(data.row) {
            holds_numbers[column] |= reading.is_number();
        }
    }
    let layout = Layout { panel, holds_numbers };
    layout.check_outside(0..first, None)?;
    layout.check_under_heading(first, notes)?;
    layout.check_outside(last + 1..panel.view.height(), Some(notes))?;
    let mut above = (0..first).rev().map(|row| panel.view.text(row, panel.axis.column));
    if let Some(heading) = above.find(|text| !text.is_empty())
        && panel.axis.part.is_some()
        && heads_financial_years(heading)
        && rows.iter().all(|data| data.date.part != Part::Whole)
    {
        return Err(parts_of_financial_years(heading));
    }
    // These leave only whole years, halves, quarters, months and days.
    dates::check_years_are_given(panel, &rows, options.frequency)?;
    dates::settle_day_order(panel, &mut rows, options.date_order, notes)?;
    dates::settle_quarters(panel, &mut rows, options.frequency)?;
    dates::settle_numbered(panel, &mut rows, options.frequency)?;
    match panel.axis.notation {
        Notation::Captioned => return Ok(vec![section_by_captions(panel, rows)]),
        Notation::Fraction(_) => notes
            .add("A fraction of a year was read as the start or the middle of its period.".into()),
        _ => {}
    }

    // Each section, and where its rows start among all.
    let mut sections = vec![(0, layout.section_under(0..first))];
    let mut block_start = 0;
    for index in 1..rows.len() {
        let between = rows[index - 1].row + 1..rows[index].row;
        let heading = between.clone().rfind(|&row| layout.is_heading(row, between.start));
        if heading.is_some() {
            layout.check_outside(between.clone(), None)?;
        } else {
            layout.check_inside(between.clone(), notes)?;
        }
        let latest = sections.len() - 1;
        let section = &mut sections[latest].1;
        if heading.is_some_and(|row| !layout.repeats(row, &section.head)) {
            sections.push((index, layout.section_under(between)));
            block_start = index;
        } else if !between.is_empty()
            && (starts_again(&rows[block_start..index], rows[index].date)
                || gives_base(&layout.title(between.clone())))
        {
            let title = layout.title(between);
            // An index that goes on from another base is another series.
            section.is_parted |= gives_base(&title) && title != section.titles[0];
            section.titles.push(title);
            block_start = index;
        }
        check_count("series", latest, MAX_COLUMNS)?;
        rows[index].block = sections[sections.len() - 1].1.titles.len() - 1;
    }
    for (start, section) in sections.iter_mut().rev() {
        section.rows = if *start == 0 { std::mem::take(&mut rows) } else { rows.split_off(*start) };
    }
    Ok(sections.into_iter().map(|(_, section)| section).collect())
}

/// The dates that have the same words before them are a block.
fn section_by_captions(panel: &Panel, mut rows: Vec<DataRow>) -> Section {
    let (mut titles, mut blocks) = (Vec::new(), HashMap::new());
    for data in &mut rows {
        let heading = panel.view.text(data.row, panel.axis.column);
        let caption = split_caption(heading).map_or("", |(caption, _)| caption);
        data.block = *blocks.entry(caption).or_insert_with(|| {
            titles.push(caption.to_owned());
            titles.len() - 1
        });
    }
    Section { head: 0..rows[0].row, rows, is_parted: titles.len() > 1, titles }
}

impl Section {
    /// The date or the heading which shows that its years are financial ones.
    pub fn financial_sign<'a>(&self, panel: &Panel<'a>) -> Option<&'a str> {
        let Panel { view, axis } = panel;
        let year = self.rows.iter().find(|data| data.date.part == Part::Whole)?;
        if axis.notation == Notation::Financial {
            return Some(view.text(year.row, axis.column));
        }
        // Where the dates run across, the titles stand above their row.
        let start = if view.is_turned { axis.column.saturating_sub(20) } else { axis.column };
        let cells = |row| (start..=axis.column).map(move |column| view.text(row, column));
        self.head.clone().rev().take(20).flat_map(cells).find(|text| heads_financial_years(text))
    }
}

/// Whether `next` goes against the run of a block's dates.
fn starts_again(block: &[DataRow], next: RawDate) -> bool {
    let [.., before, last] = block else {
        return block.iter().any(|only| !next.part.is_like(only.date.part));
    };
    // Two-digit years pass from 99 to 00.
    let way = |from: RawDate, to: RawDate| match to.is_short && (to.year - from.year).abs() == 99 {
        true => from.cmp(&to),
        false => to.cmp(&from),
    };
    !next.part.is_like(last.date.part) || way(last.date, next) != way(before.date, last.date)
}

/// Whether two dates are near, and on the same day of their months or both at their ends.
fn could_be_next(a: RawDate, b: RawDate) -> bool {
    let same_day = |x: u8, y: u8| x == y || x.min(y) >= 28;
    let is_alike = match (a.part, b.part) {
        (Part::Day(_, x), Part::Day(_, y)) => same_day(x, y),
        (Part::Either(v, x), Part::Either(w, y)) => same_day(v, w) || same_day(x, y),
        (own, other) => own.is_like(other),
    };
    is_alike && matches!((a.year - b.year).abs(), 0 | 1 | 99)
}

impl Panel<'_> {
    /// A row's date and its place, for a message.
    pub fn cite(&self, row: usize) -> String {
        format!("{} in {}", quote(&self.axis.text(&self.view, row)), self.view.row_name(row))
    }

    /// The row's cells other than its date.
    fn readings(&self, row: usize) -> impl Iterator<Item = (usize, Reading)> {
        let cells = self.view.filled(row).filter(|&(column, _)| !self.axis.holds(column));
        cells.map(|(column, cell)| (column, Reading::of(cell)))
    }

    /// The rows that have a date, without titles and footnotes that happen to be one.
    fn dated_rows(&self) -> Result<Vec<DataRow>> {
        let mut rows: Vec<DataRow> = Vec::with_capacity(self.view.height());
        let mut direction = None;
        for row in 0..self.view.height() {
            let above = rows.last().map(|data| data.date);
            let Some((date, is_carried)) = self.axis.date(&self.view, row, above) else {
                continue;
            };
            // A year that is written once holds only for as long as its months run one way.
            if let Some(above) = above.filter(|a| is_carried && a.part.is_like(date.part)) {
                let step = date.cmp(&above);
                if step.is_ne() && *direction.get_or_insert(step) != step {
                    return Err(refuse("date", format!("gives no year for {}", self.cite(row))));
                }
            }
            rows.push(DataRow { row, date, block: 0, group: 0 });
        }
        let has_values =
            |data: &DataRow| self.readings(data.row).any(|(_, reading)| reading != Reading::Text);
        let Some(mut start) = rows.iter().position(has_values) else { return Ok(Vec::new()) };
        let mut end = rows.iter().rposition(has_values).unwrap_or(start);
        // A date with no values belongs to the data if it touches it, or goes on after an empty row.
        let adjoin = |inner: &DataRow, outer: &DataRow| match inner.row.abs_diff(outer.row) {
            1 => inner.date.part.is_like(outer.date.part),
            2 => {
                self.view.filled(inner.row.midpoint(outer.row)).next().is_none()
                    && self.readings(outer.row).next().is_none()
                    && could_be_next(inner.date, outer.date)
            }
            _ => false,
        };
        while start > 0 && adjoin(&rows[start], &rows[start - 1]) {
            start -= 1;
        }
        while end + 1 < rows.len() && adjoin(&rows[end], &rows[end + 1]) {
            end += 1;
        }
        rows.truncate(end + 1);
        rows.drain(..start);
        // Among months or quarters, a year with no values is a heading.
        if rows.iter().any(|data| data.date.part != Part::Whole) {
            rows.retain(|data| data.date.part != Part::Whole || has_values(data));
        }
        Ok(rows)
    }
}

struct Layout<'a> {
    panel: &'a Panel<'a>,
    holds_numbers: Vec<bool>,
}

impl Layout<'_> {
    fn label(&self, row: usize) -> String {
        self.panel.axis.text(&self.panel.view, row)
    }

    fn section_under(&self, head: Range<usize>) -> Section {
        Section { titles: vec![self.title(head.clone())], head, rows: Vec::new(), is_parted: false }
    }

    /// What the row has in the columns of numbers.
    fn values(&self, row: usize) -> impl Iterator<Item = Reading> {
        self.panel.readings(row).filter(|&(column, _)| self.holds_numbers[column]).map(|(_, r)| r)
    }

    /// Whether a row in the midst of the data names the columns anew.
    fn is_heading(&self, row: usize, gap_start: usize) -> bool {
        let view = &self.panel.view;
        if view.is_turned || !self.values(row).any(|reading| reading == Reading::Text) {
            return false;
        }
        let label = Label::new(&self.label(row));
        let is_set_apart = row > gap_start && !label.is_about_series();
        label.is_date()
            || ((label.is_empty() || is_set_apart) && !self.values(row).any(Reading::is_number))
    }

    /// Whether a heading is one of those above, printed again.
    fn repeats(&self, row: usize, head: &Range<usize>) -> bool {
        let view = &self.panel.view;
        let names = |row| {
            let cells = view.filled(row).filter(|&(column, _)| !self.panel.axis.holds(column));
            cells.map(|(column, cell)| (column, cell.text))
        };
        head.clone().rev().take(50).any(|above| names(above).eq(names(row)))
    }

    /// The last line among these that is a single piece of text.
    fn title(&self, rows: Range<usize>) -> String {
        let only_text = |row| {
            let mut cells = self.panel.view.filled(row);
            let (column, cell) = cells.next()?;
            (cells.next().is_none() && !self.holds_numbers[column]).then_some(cell.text)
        };
        rows.rev().find_map(only_text).unwrap_or("").to_owned()
    }

    /// Among the data, a row of numbers must have a date or be a summary.
    fn check_inside(&self, rows: Range<usize>, notes: &mut Notes) -> Result<()> {
        for row in rows.filter(|&row| self.panel.readings(row).any(|(_, r)| r.is_number())) {
            if !Label::new(&self.label(row)).is_summary() {
                return Err(self.undated(row));
            }
            self.note_left_out(row, notes);
        }
        Ok(())
    }

    /// Above and below it, numbers are metadata, unless they have what was meant as a date.
    fn check_outside(&self, rows: Range<usize>, mut notes: Option<&mut Notes>) -> Result<()> {
        for row in rows.filter(|&row| self.values(row).any(Reading::is_number)) {
            let label = self.label(row);
            let is_fraction =
                |reading| matches!(reading, Reading::Number(f) if f.whole().is_none());
            let has_name_above =
                || (0..row).rev().take(3).any(|r| self.values(r).any(|v| v == Reading::Text));
            let lost_its_date = label.is_empty()
                && notes.is_none()
                && self.values(row).any(is_fraction)
                && has_name_above();
            if looks_like_date(&label) || lost_its_date {
                return Err(self.undated(row));
            }
            if let Some(notes) = notes.as_deref_mut() {
                self.note_left_out(row, notes);
            }
        }
        Ok(())
    }

    /// Numbers between the heading of the dates and the first date may be data that lost theirs.
    fn check_under_heading(&self, first: usize, notes: &mut Notes) -> Result<()> {
        let has_numbers = |row: &usize| self.values(*row).any(Reading::is_number);
        let Some(heading) = (0..first).rfind(|row| !has_numbers(row)) else { return Ok(()) };
        if self.panel.view.is_turned || !Label::new(&self.label(heading)).is_date() {
            return Ok(());
        }
        for row in heading + 1..first {
            let label = self.label(row);
            // A spreadsheet shows "#####" or "#VALUE!" in place of a date.
            if label.starts_with('#') {
                return Err(self.undated(row));
            } else if !Label::new(&label).is_about_series() {
                self.note_left_out(row, notes);
            }
        }
        Ok(())
    }

    fn note_left_out(&self, row: usize, notes: &mut Notes) {
        let place = self.panel.view.row_name(row);
        notes.add(format!("The numbers in {place} have no date, and were left out."));
    }

    fn undated(&self, row: usize) -> InputError {
        let (label, place) = (self.label(row), self.panel.view.row_name(row));
        if is_financial_year(&label) {
            return ask_financial_years(&label);
        }
        let fault = match label.as_str() {
            "" => format!("has numbers but no date in {place}"),
            _ => format!("has {}, which cannot be read as a date", self.panel.cite(row)),
        };
        refuse("date", format!("{fault}. Correct the date, or remove those numbers"))
    }
}

/// Whether text was meant as one date. "1928-2023" and "Average 2015" head summaries.
fn looks_like_date(text: &str) -> bool {
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    let years = text.split(|c: char| !c.is_ascii_digit()).filter(|run| run.len() == 4).count();
    let is_span = years > 1 && !is_financial_year(text);
    let starts_as_one = digits >= 2 && text.starts_with(|c: char| c.is_ascii_digit());
    let label = Label::new(text);
    let is_dated = Part::parse(text).is_some_and(|part| part != Part::Whole)
        || ((starts_as_one || years == 1) && 3 * digits >= text.len());
    is_dated && !is_span && !label.is_summary()
}
