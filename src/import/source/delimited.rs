//! Cells from text whose columns are parted by tabs, semicolons, bars or commas.

use super::aligned;
use crate::import::cell::{RawDate, Reading};
use crate::import::errors::{Result, check_count, refuse};
use crate::import::grid::{Grid, Stored};

/// The comma is last, because it also stands inside the numbers of the others' files.
const DELIMITERS: [u8; 4] = *b"\t;|,";
const SAMPLE_LINES: usize = 200;
/// A spreadsheet may save this many columns, most of them empty.
const SHEET_COLUMNS: usize = 16_384;

pub fn split(text: &str) -> Result<Grid> {
    let grid = split_at(text, choose_delimiter(text))?;
    let view = grid.upright();
    if view.columns.len() > 1 || !text.contains('"') {
        return Ok(grid);
    }
    // A spreadsheet that opened a file as one column saves each of its lines in quotes.
    let lines: Vec<_> = (0..view.height()).map(|row| view.text(row, 0)).collect();
    let inner = lines.join("\n");
    split_at(&inner, choose_delimiter(&inner))
}

/// The first delimiter that parts about as many lines into dates and numbers as any other does.
/// It is a space where the columns are lined up with those.
fn choose_delimiter(text: &str) -> u8 {
    let stride = text.lines().count().div_ceil(SAMPLE_LINES).max(1) | 1;
    let sample: Vec<_> = text.lines().step_by(stride).collect();
    let lines_with = |test: &dyn Fn(&str, char) -> bool| {
        DELIMITERS.map(|mark| sample.iter().filter(|line| test(line, mark.into())).count())
    };
    let mut scores = lines_with(&has_two_data);
    let lined_up = sample.iter().filter(|line| is_lined_up(line)).count();
    if lined_up > 1 && scores.iter().all(|&score| score <= lined_up) {
        return b' ';
    } else if scores == [0; 4] {
        scores = lines_with(&|line, mark| line.contains(mark));
    }
    let best = scores.into_iter().max().unwrap_or(0).max(1);
    (0..4).find(|&i| 2 * scores[i] >= best).map_or(b',', |i| DELIMITERS[i])
}

fn is_datum(text: &&str) -> bool {
    matches!(Reading::of_text(text), Reading::Number(_) | Reading::Missing)
        || RawDate::parse(text).is_some()
}

fn has_two_data(line: &str, delimiter: char) -> bool {
    let cells = line.split(delimiter).take(500).map(|cell| cell.trim().trim_matches('"'));
    cells.filter(|text| !text.contains(delimiter_like)).filter(is_datum).nth(1).is_some()
}

/// Not so a line whose spaces only pad its delimiters.
fn is_lined_up(line: &str) -> bool {
    let cells = || aligned::cells(line).take(500);
    !line.contains(delimiter_like)
        && cells().all(|text| text.trim_matches([',', '"']) == text)
        && cells().filter(is_datum).nth(1).is_some()
}

fn delimiter_like(c: char) -> bool {
    matches!(c, '\t' | ';' | '|')
}

fn split_at(text: &str, delimiter: u8) -> Result<Grid> {
    if delimiter == b' ' {
        return aligned::split(text);
    }
    let width = |line: &str| line.bytes().filter(|&byte| byte == delimiter).count();
    check_count("columns", text.lines().map(width).max().unwrap_or(0), SHEET_COLUMNS)?;
    let mut format = csv::ReaderBuilder::new();
    format.delimiter(delimiter).has_headers(false).flexible(true);
    let mut reader = format.from_reader(text.as_bytes());
    let mut grid = Grid::for_text(text, delimiter);
    let mut record = csv::StringRecord::new();
    let (mut offset, mut line) = (0, 1);
    let unreadable = |_| refuse("format", "cannot be read as text");
    while reader.read_record(&mut record).map_err(unreadable)? {
        // The reader passes over empty lines, which part one block of a file from the next.
        let gap = text.as_bytes()[offset..].iter().take_while(|&&byte| byte == b'\n').count();
        if gap > 0 {
            grid.push_gap();
        }
        if record.as_slice().contains('\n') && has_swallowed_rows(&record, delimiter) {
            let reason = format!("has a quotation mark on line {} that is not closed", line + gap);
            return Err(refuse("quote", reason));
        }
        grid.push_row(line + gap, record.iter().map(|text| (unwrap(text), Stored::Text)))?;
        (offset, line) = (reader.position().byte() as usize, reader.position().line() as usize);
    }
    Ok(grid)
}

/// An open quote takes in the lines after it, which would shorten the series unseen.
fn has_swallowed_rows(record: &csv::StringRecord, delimiter: u8) -> bool {
    let mut later_lines = record.iter().flat_map(|cell| cell.lines().skip(1));
    later_lines.any(|line| has_two_data(line, delimiter.into()))
}

/// Takes off what keeps a spreadsheet from converting a cell, and quotes that follow a space.
fn unwrap(text: &str) -> &str {
    let text = text.trim_ascii();
    let quoted = text.strip_prefix("=\"").or_else(|| text.strip_prefix('"'));
    match quoted.and_then(|rest| rest.strip_suffix('"')) {
        Some(inner) if !inner.contains('"') => inner,
        _ => text,
    }
}
