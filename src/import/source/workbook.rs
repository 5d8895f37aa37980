//! The cells of an .xlsx workbook. A cell's format says whether it is a date or a percentage.

use super::archive::Archive;
use super::xml::{Node, Tag, walk};
use crate::InputError;
use crate::import::calendar::{Date, Frequency};
use crate::import::fault::{MAX_BYTES, MAX_COLUMNS, damaged, too_large, too_wide};
use crate::import::grid::{Cell, Grid, Origin};
use std::collections::HashMap;

pub const CONTENTS: &str = "xl/workbook.xml";
const LINKS: &str = "xl/_rels/workbook.xml.rels";

pub struct Workbook<'a> {
    archive: Archive<'a>,
    origin: Origin,
    /// The name and the part of each sheet that is not hidden.
    sheets: Vec<(String, String)>,
    strings: Vec<String>,
    styles: Vec<Style>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Style {
    #[default]
    Plain,
    Percent,
    Date,
}

impl<'a> Workbook<'a> {
    pub fn open(archive: Archive<'a>) -> Result<Self, InputError> {
        let mut worksheets = HashMap::new();
        let mut strings_part = "xl/sharedStrings.xml".to_owned();
        let mut styles_part = "xl/styles.xml".to_owned();
        walk(&archive, LINKS, |node| {
            if let Node::Open("Relationship", tag) = node {
                let [id, kind, target] = ["Id", "Type", "Target"].map(|name| text_of(&tag, name));
                let part = target.strip_prefix('/').map_or(format!("xl/{target}"), String::from);
                match kind.rsplit('/').next() {
                    Some("sharedStrings") => strings_part = part,
                    Some("styles") => styles_part = part,
                    Some("chartsheet") => {}
                    _ => drop(worksheets.insert(id, part)),
                }
            }
            Ok(())
        })?;
        let (mut origin, mut sheets) = (Origin::Workbook, Vec::new());
        walk(&archive, CONTENTS, |node| {
            match node {
                Node::Open("workbookPr", tag)
                    if matches!(tag.get("date1904").as_deref(), Some("1" | "true")) =>
                {
                    origin = Origin::Workbook1904;
                }
                Node::Open("sheet", tag) if tag.get("state").is_none_or(|s| s == "visible") => {
                    let part = worksheets.remove(&text_of(&tag, "id"));
                    sheets.extend(part.map(|part| (text_of(&tag, "name"), part)));
                }
                _ => {}
            }
            Ok(())
        })?;
        let strings = shared_strings(&archive, &strings_part)?;
        let styles = styles(&archive, &styles_part)?;
        Ok(Self { archive, origin, sheets, strings, styles })
    }

    pub fn sheet_names(&self) -> Vec<String> {
        self.sheets.iter().map(|(name, _)| name.clone()).collect()
    }

    pub fn grid(&self, sheet: &str) -> Result<Grid, InputError> {
        let (_, part) = self.sheets.iter().find(|(name, _)| name == sheet).ok_or_else(damaged)?;
        let mut grid = Grid::new(self.origin);
        let mut row: Vec<(String, bool)> = Vec::new();
        let (mut line, mut next_column, mut row_size) = (0usize, 0usize, 0);
        let (mut stored, mut content) = (StoredCell::default(), Content::default());
        walk(&self.archive, part, |node| {
            match node {
                Node::Open("row", tag) => {
                    let next = line.saturating_add(1);
                    (line, next_column, row_size) = (tag.number("r").unwrap_or(next), 0, 0);
                    if line > next {
                        grid.push_gap();
                    }
                }
                Node::Open("c", tag) => {
                    stored = StoredCell {
                        column: tag.get("r").map_or(next_column, |address| column_of(&address)),
                        kind: text_of(&tag, "t"),
                        style: tag.number("s").unwrap_or(0),
                        has_formula: false,
                    };
                    next_column = stored.column.saturating_add(1);
                }
                Node::Open("f", _) => stored.has_formula = true,
                Node::Close("c") => {
                    let cell = self.shown(&stored, content.take())?;
                    row_size += cell.0.len();
                    if row_size > MAX_BYTES {
                        return Err(too_large(" once unzipped"));
                    } else if stored.column < MAX_COLUMNS && !cell.0.is_empty() {
                        row.resize(row.len().max(stored.column + 1), Default::default());
                        row[stored.column] = cell;
                    } else if !cell.0.is_empty() {
                        return Err(too_wide("columns"));
                    }
                }
                Node::Close("row") => {
                    let cells = row.iter().map(|(text, is)| Cell { text, is_stored_number: *is });
                    grid.push_row(line, cells)?;
                    row.clear();
                }
                node => content.follow(&node),
            }
            Ok(())
        })?;
        Ok(grid)
    }

    /// A cell's text, and whether the workbook stores it as a number.
    fn shown(&self, cell: &StoredCell, content: String) -> Result<(String, bool), InputError> {
        let text = match cell.kind.as_str() {
            "" | "n" if content.is_empty() && cell.has_formula => "=formula with no result".into(),
            _ if content.is_empty() => content,
            "s" => {
                let index: usize = content.trim().parse().map_err(|_| damaged())?;
                self.strings.get(index).ok_or_else(damaged)?.clone()
            }
            "b" => (if content == "0" { "FALSE" } else { "TRUE" }).into(),
            "" | "n" => {
                let Ok(value) = content.trim().parse::<f64>() else { return Ok((content, false)) };
                let date = || Date::from_serial(value, self.origin == Origin::Workbook1904);
                return Ok(match self.styles.get(cell.style).copied().unwrap_or_default() {
                    Style::Percent => (format!("{}%", shift_two_places(value)), true),
                    Style::Date if date().is_some() => {
                        (date().map_or(content, |date| date.label(Frequency::Daily)), false)
                    }
                    _ => (shortest(value), true),
                });
            }
            _ => content,
        };
        Ok((text, false))
    }
}

#[derive(Default)]
struct StoredCell {
    column: usize,
    kind: String,
    style: usize,
    has_formula: bool,
}

/// Gathers a cell's value or the runs of its text, without their phonetic guides.
#[derive(Default)]
struct Content {
    text: String,
    is_open: bool,
    is_phonetic: bool,
}

impl Content {
    fn follow(&mut self, node: &Node) {
        match node {
            Node::Open("v" | "t", _) => self.is_open = true,
            Node::Close("v" | "t") => self.is_open = false,
            Node::Open("rPh", _) => self.is_phonetic = true,
            Node::Close("rPh") => self.is_phonetic = false,
            Node::Text(text) if self.is_open && !self.is_phonetic => self.text.push_str(text),
            _ => {}
        }
    }

    fn take(&mut self) -> String {
        std::mem::take(&mut self.text)
    }
}

fn shared_strings(archive: &Archive, part: &str) -> Result<Vec<String>, InputError> {
    let (mut strings, mut content) = (Vec::new(), Content::default());
    if archive.has(part) {
        walk(archive, part, |node| {
            match node {
                Node::Close("si") => strings.push(content.take().replace("_x000D_", "")),
                node => content.follow(&node),
            }
            Ok(())
        })?;
    }
    Ok(strings)
}

fn styles(archive: &Archive, part: &str) -> Result<Vec<Style>, InputError> {
    let (mut styles, mut custom, mut section) = (Vec::new(), HashMap::new(), String::new());
    if archive.has(part) {
        walk(archive, part, |node| {
            match node {
                Node::Open(name @ ("numFmts" | "cellXfs"), _) => section = name.into(),
                Node::Close("numFmts" | "cellXfs") => section.clear(),
                Node::Open("numFmt", tag) if section == "numFmts" => {
                    custom.insert(tag.number("numFmtId"), style_of(&text_of(&tag, "formatCode")));
                }
                Node::Open("xf", tag) if section == "cellXfs" => {
                    let id = tag.number("numFmtId");
                    styles.push(custom.get(&id).copied().unwrap_or(match id {
                        Some(9 | 10) => Style::Percent,
                        Some(14..=17 | 22 | 27..=31 | 36 | 50..=58) => Style::Date,
                        _ => Style::Plain,
                    }));
                }
                _ => {}
            }
            Ok(())
        })?;
    }
    Ok(styles)
}

/// What a format code shows, leaving aside its literal text, colours and locale.
fn style_of(code: &str) -> Style {
    let mut symbols = code.chars().map(|c| c.to_ascii_lowercase());
    while let Some(symbol) = symbols.next() {
        match symbol {
            '"' => drop(symbols.find(|&c| c == '"')),
            '[' => drop(symbols.find(|&c| c == ']')),
            '\\' | '_' | '*' => drop(symbols.next()),
            '%' => return Style::Percent,
            'y' | 'd' | 'm' => return Style::Date,
            'h' | ';' => break,
            _ => {}
        }
    }
    Style::Plain
}

fn text_of(tag: &Tag, name: &str) -> String {
    tag.get(name).unwrap_or_default().into_owned()
}

/// "AB12" is in column 27, counted from 0.
fn column_of(address: &str) -> usize {
    let letters = address.bytes().take_while(u8::is_ascii_uppercase).take(4);
    letters.fold(0, |sum, letter| sum * 26 + usize::from(letter - b'A') + 1).saturating_sub(1)
}

/// Rust writes 1e300 with all of its zeros.
fn shortest(value: f64) -> String {
    let is_ordinary = value == 0.0 || (1e-9..1e16).contains(&value.abs());
    if is_ordinary { value.to_string() } else { format!("{value:e}") }
}

/// Multiplies by 100 in the digits, so that 0.073 becomes 7.3 and not 7.300000000000001.
fn shift_two_places(value: f64) -> String {
    let written = format!("{value:e}");
    let shifted = written.split_once('e').and_then(|(digits, exponent)| {
        format!("{digits}e{}", exponent.parse::<i32>().ok()? + 2).parse().ok()
    });
    shortest(shifted.unwrap_or(value))
}
