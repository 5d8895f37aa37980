//! What the cells of a workbook mean, once rxls has read them. It takes some hundred bytes for each
//! cell, so a long workbook is given to it in pieces.

use super::Source;
use crate::import::calendar::{Date, Frequency};
use crate::import::cell::in_percent;
use crate::import::errors::{NO_TABLE, Result, SAVE_AS, damaged, refuse, too_many_cells};
use crate::import::grid::{Grid, Origin, Stored};
use rxls::{Cell, DisplayCell, FormatScript, Sheet, Workbook};
use std::collections::{HashMap, HashSet};
use std::{mem, ops::Range};

/// What a workbook says of its cells, and rxls does not pass on.
#[derive(Default)]
pub struct Hints {
    /// Whether its days count from 30 December 1899, as LibreOffice's do.
    pub is_from_1899: bool,
    /// Whether it asks to be recalculated, as one does that a script wrote without any results.
    pub is_stale: bool,
    /// Texts that have raised footnote marks, each with what is left without them.
    pub footnoted: HashMap<String, String>,
}

pub fn open(bytes: &[u8]) -> Result<Workbook> {
    let Ok(Ok(book)) = std::panic::catch_unwind(|| Workbook::open(bytes)) else {
        let kinds = "a workbook with a password, a damaged one, or one from before Excel 5";
        return Err(refuse("format", format!("is {kinds}. {SAVE_AS}")));
    };
    if book.is_partial() { Err(too_many_cells()) } else { Ok(book) }
}

/// The place and the name of each worksheet that is not hidden.
pub fn visible_sheets(book: &Workbook) -> (Vec<usize>, Vec<String>) {
    let is_shown = |it: &Sheet| it.is_worksheet && !it.is_hidden() && !it.is_very_hidden();
    let shown = book.sheets.iter().enumerate().filter(|(_, sheet)| is_shown(sheet));
    shown.map(|(place, sheet)| (place, sheet.name.clone())).unzip()
}

/// Where the cells of each row are, in the bytes of a workbook or of one of its parts.
pub type Rows = Vec<Range<usize>>;

/// Copies of `whole`, each with only those of its `rows` that start in the next `size` bytes.
pub fn pieces(whole: &[u8], rows: &Rows, size: usize) -> impl Iterator<Item = Vec<u8>> {
    let [first, last] = [rows.first(), rows.last()].map(|it| it.map_or(0, |row| row.start / size));
    (first..=last).map(move |number| {
        let (mut piece, mut from) = (Vec::new(), 0);
        for row in rows.iter().filter(|row| row.start / size != number) {
            piece.extend(&whole[mem::replace(&mut from, row.end)..row.start]);
        }
        [&piece, &whole[from..]].concat()
    })
}

/// Reads every visible sheet at once, so that each piece is opened only once.
pub fn read_all<'a>(
    pieces: impl IntoIterator<Item = Result<Vec<u8>>>,
    hints: Hints,
) -> Result<Source<'a>> {
    let (mut names, mut sheets) = (Vec::new(), Vec::new());
    for piece in pieces {
        let book = open(&piece?)?;
        let places;
        (places, names) = visible_sheets(&book);
        sheets.resize_with(places.len(), || Ok(SoFar::default()));
        let read_on = |(read, at): (Result<_>, _)| append(read?, &book, at, &hints);
        sheets = sheets.into_iter().zip(places).map(read_on).collect();
    }
    if names.is_empty() {
        return Err(refuse(NO_TABLE, "has no visible sheet"));
    }
    Ok(Source::new(names, move |index| Ok(mem::replace(&mut sheets[index], Err(damaged()))?.0)))
}

/// A sheet's rows so far, its columns that have numbers, and those with formulas that have results.
pub type SoFar = (Grid, HashSet<u16>, HashSet<u16>);

/// Adds the rows that one piece has of a sheet.
pub fn append(read: SoFar, book: &Workbook, at: usize, hints: &Hints) -> Result<SoFar> {
    let ((mut grid, mut with_numbers, mut with_results), sheet) = (read, &book.sheets[at]);
    if book.has_1904_epoch() {
        grid.origin = Origin::Workbook1904;
    } else if hints.is_from_1899 || sheet.cells().any(|it| matches!(it.2, Cell::Date(..0.0))) {
        grid.origin = Origin::Workbook1899;
    }
    let mut are_zero = with_results.is_empty() || grid.has_zero_formulas;
    for (_, column, cell) in sheet.cells().filter(|(.., cell)| !is_empty(result_of(cell))) {
        if let Cell::Number(number) | Cell::Date(number) = result_of(cell) {
            with_numbers.insert(column);
            are_zero &= *number == 0.0 || !matches!(cell, Cell::Formula { .. });
        }
        with_results.extend(matches!(cell, Cell::Formula { .. }).then_some(column));
    }
    grid.has_zero_formulas = are_zero && !with_results.is_empty();
    let is_uncalculated = |cell: &DisplayCell| match cell.value {
        // A formula can also give an empty text, which shows in it or in the others of its column.
        Cell::Formula { formula, cached } if is_empty(cached) => {
            let columns = if formula.contains("\"\"") { &with_numbers } else { &with_results };
            !columns.contains(&cell.col)
        }
        Cell::Formula { cached, .. } => {
            hints.is_stale && are_zero && matches!(**cached, Cell::Number(_) | Cell::Date(_))
        }
        _ => false,
    };
    let mut cells = sheet.display_cells().peekable();
    while let Some(row) = cells.peek().map(|cell| cell.row) {
        let mut texts = Vec::new();
        while let Some(cell) = cells.next_if(|cell| cell.row == row) {
            texts.resize(cell.col.into(), Default::default());
            texts.push(match is_uncalculated(&cell) {
                true => ("=formula with no result".into(), Stored::Uncalculated),
                false => shown(sheet, &cell, grid.origin, hints),
            });
        }
        if row > grid.last_line() {
            grid.push_gap();
        }
        let texts = texts.iter().map(|(text, stored)| (text.as_str(), *stored));
        grid.push_row(row as usize + 1, texts)?;
    }
    Ok((grid, with_numbers, with_results))
}

fn result_of(cell: &Cell) -> &Cell {
    if let Cell::Formula { cached, .. } = cell { cached } else { cell }
}

fn is_empty(cell: &Cell) -> bool {
    matches!(cell, Cell::Text(text) if text.is_empty())
}

fn shown(sheet: &Sheet, cell: &DisplayCell, origin: Origin, hints: &Hints) -> (String, Stored) {
    let text = match (result_of(cell.value), cell.rich_text) {
        // Less than a day is a time.
        (&Cell::Date(serial), _) if !(0.0..1.0).contains(&serial) => {
            let date = Date::from_serial(serial, origin);
            date.map_or_else(|| format!("{serial:?}"), |date| date.label(Frequency::Daily))
        }
        (&Cell::Number(value) | &Cell::Date(value), _) => return number(sheet, cell, value),
        (_, Some(runs)) => {
            let level = runs.iter().filter(|run| run.font.script != FormatScript::Superscript);
            level.map(|run| run.text.as_str()).collect()
        }
        (Cell::Text(text), _) => hints.footnoted.get(text).unwrap_or(text).clone(),
        _ => cell.formatted.into(),
    };
    (text.replace("_x000D_", "").replace("_x000A_", "\n"), Stored::Text)
}

/// Every digit that is stored, in percent if the cell shows it so.
fn number(sheet: &Sheet, cell: &DisplayCell, value: f64) -> (String, Stored) {
    // The debug form gives 1e300 an exponent, but a whole number a point.
    let digits = |value: f64| format!("{value:?}").trim_end_matches(".0").to_owned();
    if !cell.formatted.contains('%') {
        return (digits(value), Stored::Number);
    }
    // In quotes, after a backslash or as a currency, the sign is only text and does not multiply.
    let multiplies = |code: String| {
        code.replace("\\%", "").replace("[$%", "").split('"').step_by(2).any(|it| it.contains('%'))
    };
    let code = sheet.resolved_cell_style(cell.row, cell.col).and_then(|style| style.num_fmt);
    match code.is_none_or(multiplies) {
        true => (digits(in_percent(value)) + "%", Stored::Fraction),
        false => (digits(value) + "%", Stored::Number),
    }
}
