//! What the cells of a workbook mean, once rxls has read them.

use super::Source;
use crate::import::calendar::{Date, Frequency};
use crate::import::cell::in_percent;
use crate::import::errors::{Result, SAVE_AS, refuse, too_many_cells};
use crate::import::grid::{Grid, Origin, Stored};
use rxls::{Cell, DisplayCell, FormatScript, Sheet, Workbook};
use std::collections::{HashMap, HashSet};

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

pub fn read_whole<'a>(bytes: &[u8], hints: Hints) -> Result<Source<'a>> {
    let book = open(bytes)?;
    let (places, names) = visible_sheets(&book);
    Ok(Source::new(names, move |index| {
        let mut grid = Grid::default();
        append(&mut grid, &book, places[index], &hints).map(|()| grid)
    }))
}

/// Adds the rows of a sheet below those that `grid` has.
pub fn append(grid: &mut Grid, book: &Workbook, at: usize, hints: &Hints) -> Result<()> {
    let sheet = &book.sheets[at];
    if book.has_1904_epoch() {
        grid.origin = Origin::Workbook1904;
    } else if hints.is_from_1899 || sheet.cells().any(|it| matches!(it.2, Cell::Date(..0.0))) {
        grid.origin = Origin::Workbook1899;
    }
    let (mut with_numbers, mut with_results, mut are_zero) = (HashSet::new(), HashSet::new(), true);
    for (_, column, cell) in sheet.cells().filter(|(.., cell)| !is_empty(result_of(cell))) {
        if let Cell::Number(number) | Cell::Date(number) = result_of(cell) {
            with_numbers.insert(column);
            are_zero &= *number == 0.0 || !matches!(cell, Cell::Formula { .. });
        }
        with_results.extend(matches!(cell, Cell::Formula { .. }).then_some(column));
    }
    grid.has_zero_formulas |= are_zero && !with_results.is_empty();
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
    let (mut cells, last) = (sheet.display_cells().peekable(), grid.last_line());
    // Rows that do not give their numbers are counted anew in each piece of a sheet.
    let skipped = cells.peek().filter(|first| first.row < last).map_or(0, |_| last);
    while let Some(row) = cells.peek().map(|cell| cell.row) {
        let mut texts = Vec::new();
        while let Some(cell) = cells.next_if(|cell| cell.row == row) {
            texts.resize(cell.col.into(), Default::default());
            texts.push(match is_uncalculated(&cell) {
                true => ("=formula with no result".into(), Stored::Uncalculated),
                false => shown(sheet, &cell, grid.origin, hints),
            });
        }
        if skipped + row > grid.last_line() {
            grid.push_gap();
        }
        let texts = texts.iter().map(|(text, stored)| (text.as_str(), *stored));
        grid.push_row((skipped + row + 1) as usize, texts)?;
    }
    Ok(())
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
