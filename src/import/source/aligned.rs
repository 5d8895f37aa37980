//! Cells from text whose columns are lined up with spaces. One space alone parts nothing, since it
//! can stand inside a date or a number.

use crate::InputError;
use crate::import::cell::number::Reading;
use crate::import::fault::refuse;
use crate::import::grid::{Cell, Grid, Origin};

pub fn cells(line: &str) -> impl Iterator<Item = &str> {
    let parts = line.split('\t').flat_map(|part| part.split("  "));
    parts.map(str::trim).filter(|text| !text.is_empty())
}

pub fn split(text: &str) -> Result<Grid, InputError> {
    let width_of = |line: &str| {
        let has_number = cells(line).any(|text| Reading::of_text(text).is_number());
        Some(cells(line).count()).filter(|&count| has_number && count > 1)
    };
    let (widest, width) = (1..)
        .zip(text.lines())
        .filter_map(|(number, line)| Some((number, width_of(line)?)))
        .fold((0, 0), |best, next| if next.1 > best.1 { next } else { best });
    let mut grid = Grid::new(Origin::Text { delimiter: b' ' });
    for (number, line) in (1..).zip(text.lines()) {
        // Nothing shows which of a short row's cells is the empty one.
        if width_of(line).is_some_and(|own| own < width) {
            let advice = "Mark each missing value with NA, or save the file as CSV";
            let reason =
                format!("has fewer cells in line {number} than in line {widest}. {advice}");
            return Err(refuse("ragged", reason));
        }
        // The first column may have no heading.
        let is_indented = line.starts_with("  ") && cells(line).count() + 1 == width;
        let texts = is_indented.then_some("").into_iter().chain(cells(line));
        grid.push_row(number, texts.map(|text| Cell { text, is_stored_number: false }))?;
    }
    Ok(grid)
}
