//! Cells from text whose columns are lined up with spaces. One space parts only numbers that fill
//! their columns, since it can stand inside a name, a date or a number.

use crate::import::cell::{RawDate, Reading};
use crate::import::errors::{MAX_COLUMNS, Result, check_count, refuse};
use crate::import::grid::{Grid, Stored};

/// Headings are sought this far above the first full row.
const HEADING_LINES: usize = 12;

pub fn cells(line: &str) -> impl Iterator<Item = &str> {
    let parts = line.split('\t').flat_map(|part| part.split("  "));
    let is_lined_up = line.contains("  ");
    let texts = parts.map(str::trim).filter(|text| !text.is_empty());
    texts.flat_map(move |text| {
        let most = if is_lined_up && are_crowded_numbers(text) { usize::MAX } else { 1 };
        text.splitn(most, ' ')
    })
}

/// "-10.44 -11.06", but not "1 234,5".
fn are_crowded_numbers(text: &str) -> bool {
    let is_number = |text: &str| Reading::of_text(text).is_number();
    text.contains(' ')
        && text.split(' ').all(is_number)
        && !is_number(text)
        && RawDate::parse(text).is_none()
}

pub fn split(text: &str) -> Result<Grid> {
    let (widest, width) = (1..)
        .zip(text.lines())
        .filter_map(|(number, line)| Some((number, data_width(cells(line))?)))
        .fold((0, 0), |best, next| if next.1 > best.1 { next } else { best });
    check_count("columns", width, MAX_COLUMNS)?;
    let full_row = text.lines().nth(widest.max(1) - 1).unwrap_or("");
    let columns: Vec<_> = middles(full_row).map(|(_, middle)| middle).collect();
    let mut grid = Grid::for_text(text, b' ');
    for (number, line) in (1..).zip(text.lines()) {
        let mut texts = cells(line).take(MAX_COLUMNS + 1).collect::<Vec<_>>();
        // Nothing shows which of a short row's cells is the empty one.
        if texts.len() < width && data_width(texts.iter().copied()).is_some() {
            let advice = "Mark each missing value with NA, or save the file as CSV";
            let reason =
                format!("has fewer cells in line {number} than in line {widest}. {advice}");
            return Err(refuse("ragged", reason));
        }
        // The first column may have no heading.
        if line.starts_with("  ") && texts.len() + 1 == width {
            texts.insert(0, "");
        }
        if (1..width).contains(&texts.len()) && number < widest && widest - number <= HEADING_LINES
        {
            texts = over_columns(line, &columns).unwrap_or(texts);
        }
        grid.push_row(number, texts.into_iter().map(|text| (text, Stored::Text)))?;
    }
    Ok(grid)
}

/// How many cells a line has, if it has several and one of them is a number.
fn data_width<'a>(cells: impl Iterator<Item = &'a str>) -> Option<usize> {
    let (count, has_number) = cells.fold((0, false), |(count, has_number), text| {
        (count + 1, has_number || Reading::of_text(text).is_number())
    });
    (has_number && count > 1).then_some(count)
}

/// Each cell, and where its middle is in the line. The places are doubled, to keep them whole.
fn middles(line: &str) -> impl Iterator<Item = (&str, usize)> {
    let (mut rest, mut place) = (line, 0);
    cells(line).map(move |text| {
        let (before, after) = rest.split_once(text).unwrap_or_default();
        let start = place + before.chars().count();
        (rest, place) = (after, start + text.chars().count());
        (text, start + place)
    })
}

/// Puts each heading over its nearest column. None if two would share one.
fn over_columns<'a>(line: &'a str, columns: &[usize]) -> Option<Vec<&'a str>> {
    let mut texts = Vec::new();
    for (text, middle) in middles(line) {
        let right = columns.partition_point(|&column| column < middle).min(columns.len() - 1);
        let sides = [right.saturating_sub(1), right];
        let nearest = sides.into_iter().min_by_key(|&side| columns[side].abs_diff(middle))?;
        if nearest < texts.len() {
            return None;
        }
        texts.resize(nearest, "");
        texts.push(text);
    }
    // A title stands at the margin, however far it reaches. A tab has no known width.
    let is_title = !line.starts_with(' ') && cells(line).count() == 1;
    (!is_title && !line.contains('\t')).then_some(texts)
}
