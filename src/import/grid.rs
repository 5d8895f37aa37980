//! A sheet's cells as text, and a window on them that may be turned on its side.

use super::errors::{MAX_COLUMNS, Result, check_cells, check_count};
use std::ops::Range;

/// A cell's end in the text takes the low bits of its entry, and its `Stored` the rest.
const END_BITS: u32 = 30;
const END: u32 = (1 << END_BITS) - 1;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Origin {
    Text {
        delimiter: u8,
    },
    #[default]
    Workbook,
    /// One that counts no 29 February 1900, and so can hold earlier dates: LibreOffice's.
    Workbook1899,
    /// One that counts its days from 1904.
    Workbook1904,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Cell<'a> {
    /// With no space around it.
    pub text: &'a str,
    pub stored: Stored,
}

/// A workbook's own numbers have a decimal point, whatever the file's texts have.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Stored {
    #[default]
    Text,
    Number,
    /// A number that its format shows 100 times as large, with a percent sign.
    Fraction,
    /// A formula whose result was never worked out.
    Uncalculated,
}

/// All cells share one string, so that a large file costs few allocations. A run of empty rows is
/// kept as one.
#[derive(Debug, Default)]
pub struct Grid {
    pub origin: Origin,
    /// Whether it has formulas and they all give 0, which a script may write for no result.
    pub has_zero_formulas: bool,
    text: String,
    ends: Vec<u32>,
    /// Where each row's cells start in `ends`, and its line in the file.
    rows: Vec<(u32, u32)>,
    width: usize,
}

impl Grid {
    /// With room for all the cells of `text`, since growing would take twice the memory.
    pub fn for_text(text: &str, delimiter: u8) -> Self {
        let count = |mark: u8| text.bytes().filter(|&byte| byte == mark).count();
        let (lines, cells) = (count(b'\n'), count(b'\n') + count(delimiter));
        let text = String::with_capacity(text.len() - cells);
        let (ends, rows) = (Vec::with_capacity(cells), Vec::with_capacity(lines + 1));
        Self { origin: Origin::Text { delimiter }, text, ends, rows, ..Self::default() }
    }

    /// Adds the row that is line `line` of its file.
    pub fn push_row<'a>(
        &mut self,
        line: usize,
        cells: impl Iterator<Item = (&'a str, Stored)>,
    ) -> Result<()> {
        let (first, text_before) = (self.ends.len(), self.text.len());
        for (column, (text, stored)) in cells.enumerate() {
            let text = text.trim_matches(is_padding);
            if column < MAX_COLUMNS {
                if !text.is_ascii() && text.contains(|c| matches!(c, '０'..='９')) {
                    self.text.extend(text.chars().map(narrow));
                } else {
                    self.text.push_str(text);
                }
                self.ends.push(self.text.len() as u32 | (stored as u32) << END_BITS);
            } else if !text.is_empty() {
                check_count("columns", column + 1, MAX_COLUMNS)?;
            }
        }
        if self.text.len() == text_before {
            self.ends.truncate(first);
            self.push_gap();
        } else {
            check_cells((self.ends.len() / 2).max(self.text.len() / 6) as u64)?;
            self.width = self.width.max(self.ends.len() - first);
            self.rows.push((first as u32, line as u32));
        }
        Ok(())
    }

    pub fn push_gap(&mut self) {
        if self.rows.last().is_some_and(|&(first, _)| (first as usize) < self.ends.len()) {
            self.rows.push((self.ends.len() as u32, self.last_line() + 1));
        }
    }

    /// Keeps a part of each cell's text.
    pub fn shorten_cells(&mut self, keep: impl Fn(&str) -> &str) {
        let (old, mut start) = (std::mem::take(&mut self.text), 0);
        for end in &mut self.ends {
            let stop = (*end & END) as usize;
            self.text.push_str(keep(&old[start..stop]));
            (*end, start) = (self.text.len() as u32 | (*end & !END), stop);
        }
    }

    /// Where each formula with no result is, as a row and a column.
    pub fn uncalculated(&self) -> impl Iterator<Item = (usize, usize)> {
        let cells = |row: usize| (0..self.cells(row).len()).map(move |column| (row, column));
        let rows = if matches!(self.origin, Origin::Text { .. }) { 0 } else { self.rows.len() };
        let all = (0..rows).flat_map(cells);
        all.filter(|&(row, column)| self.cell(row, column).stored == Stored::Uncalculated)
    }

    /// Where a row is in its file, counted from 1.
    pub fn line(&self, row: usize) -> u32 {
        self.rows[row].1
    }

    pub fn last_line(&self) -> u32 {
        self.rows.last().map_or(0, |&(_, line)| line)
    }

    pub fn upright(&self) -> View<'_> {
        View { grid: self, is_turned: false, columns: 0..self.width }
    }

    /// For dates across the top: the file's columns are the view's rows.
    pub fn turned(&self) -> View<'_> {
        View { grid: self, is_turned: true, columns: 0..self.rows.len() }
    }

    fn cells(&self, row: usize) -> Range<usize> {
        let start = |row: usize| self.rows.get(row).map_or(self.ends.len(), |row| row.0 as usize);
        start(row)..start(row + 1)
    }

    fn cell(&self, row: usize, column: usize) -> Cell<'_> {
        let Some(index) = self.cells(row).nth(column) else { return Cell::default() };
        let start = if index == 0 { 0 } else { self.ends[index - 1] & END };
        let end = self.ends[index];
        let kinds = [Stored::Text, Stored::Number, Stored::Fraction, Stored::Uncalculated];
        let stored = kinds[(end >> END_BITS) as usize];
        Cell { text: &self.text[start as usize..(end & END) as usize], stored }
    }
}

/// The ASCII character that a full-width one stands for.
fn narrow(c: char) -> char {
    if ('！'..='～').contains(&c) { char::from((c as u32 - 0xfee0) as u8) } else { c }
}

fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{feff}')
}

#[derive(Clone, Debug)]
pub struct View<'a> {
    grid: &'a Grid,
    pub is_turned: bool,
    pub columns: Range<usize>,
}

impl<'a> View<'a> {
    pub fn origin(&self) -> Origin {
        self.grid.origin
    }

    pub fn height(&self) -> usize {
        if self.is_turned { self.grid.width } else { self.grid.rows.len() }
    }

    pub fn narrowed(&self, columns: Range<usize>) -> Self {
        Self { columns, ..*self }
    }

    pub fn cell(&self, row: usize, column: usize) -> Cell<'a> {
        if self.is_turned { self.grid.cell(column, row) } else { self.grid.cell(row, column) }
    }

    pub fn text(&self, row: usize, column: usize) -> &'a str {
        self.cell(row, column).text
    }

    /// The view's columns that this row reaches.
    pub fn reach(&self, row: usize) -> Range<usize> {
        let end = if self.is_turned { usize::MAX } else { self.grid.cells(row).len() };
        self.columns.start..self.columns.end.min(end)
    }

    /// The row's cells that are not empty, with their columns.
    pub fn filled(&self, row: usize) -> impl Iterator<Item = (usize, Cell<'a>)> {
        let cells = self.reach(row).map(move |column| (column, self.cell(row, column)));
        cells.filter(|(_, cell)| !cell.text.is_empty())
    }

    /// Up to three of a row's texts: enough to tell a note, or a key with its value, from data.
    pub fn first_texts(&self, row: usize) -> Vec<&'a str> {
        self.filled(row).take(3).map(|(_, cell)| cell.text).collect()
    }

    /// Where the user finds one of the view's rows: "line 7".
    pub fn row_name(&self, row: usize) -> String {
        if self.is_turned { column_name(row) } else { self.line_name(row) }
    }

    pub fn column_name(&self, column: usize) -> String {
        if self.is_turned { self.line_name(column) } else { column_name(column) }
    }

    pub fn place(&self, row: usize, column: usize) -> String {
        let (row, column) = if self.is_turned { (column, row) } else { (row, column) };
        format!("{}, {}", self.line_name(row), column_name(column))
    }

    fn line_name(&self, row: usize) -> String {
        let word = if matches!(self.origin(), Origin::Text { .. }) { "line" } else { "row" };
        format!("{word} {}", self.grid.line(row))
    }
}

/// As a spreadsheet letters them.
fn column_name(column: usize) -> String {
    let mut letters = String::new();
    let mut rest = column + 1;
    while rest > 0 {
        letters.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
        rest = (rest - 1) / 26;
    }
    format!("column {letters}")
}
