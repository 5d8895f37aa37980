//! A text file's grid, or what to do about a file that only looks like text.

use super::delimited;
use crate::import::errors::{NO_TABLE, Result, refuse};
use crate::import::grid::Grid;
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use std::borrow::Cow;

const GET_CSV: &str = "Download the same data as CSV or .xlsx";
/// Enough to tell a code page by. The detector is slow on more.
const SAMPLE_BYTES: usize = 1 << 16;

pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    // The detector knows languages, so it is shown the words: it takes a column of £ for Japanese.
    let is_word = |cell: &&[u8]| {
        let has = |test: fn(&u8) -> bool| cell.iter().any(test);
        !cell.is_ascii() && (has(u8::is_ascii_alphabetic) || !has(u8::is_ascii_digit))
    };
    let words = bytes.split_inclusive(|byte| b"\n\r\t,;".contains(byte)).filter(is_word);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&words.flatten().copied().take(SAMPLE_BYTES).collect::<Vec<_>>(), false);
    let utf_8 = str::from_utf8(bytes).map_or(Utf8Detection::Deny, |_| Utf8Detection::Allow);
    detector.guess(Some(b"uk"), utf_8).decode(bytes).0
}

pub fn grid(bytes: impl AsRef<[u8]>) -> Result<Grid> {
    let other = |kind: &str, advice: &str| Err(refuse("format", format!("is {kind}. {advice}")));
    if bytes.as_ref().starts_with(b"\x1f\x8b") {
        return other("compressed with gzip", "Unpack it first");
    }
    let mut text = String::with_capacity(bytes.as_ref().len() + 1);
    // Old programs end a file with Ctrl-Z, or pad it, and may end its lines with \r alone.
    for line in decode(bytes.as_ref()).trim_end_matches(['\u{1a}', '\0']).split('\n') {
        text.extend(line.trim_end_matches('\r').split('\r').flat_map(|line| [line, "\n"]));
    }
    drop(bytes);
    let opening: String = text.chars().filter(|c| !c.is_whitespace()).take(9).collect();
    let opens = |marks: &[&str]| marks.iter().any(|mark| opening.to_lowercase().starts_with(mark));
    if opening.is_empty() {
        Err(refuse(NO_TABLE, "is empty"))
    } else if opens(&["%pdf"]) {
        other("a PDF", &format!("{GET_CSV}, or paste the cells from a spreadsheet"))
    } else if text.contains('\0') {
        other("neither text nor a workbook, or is unmarked UTF-16", "Save it as CSV in UTF-8")
    } else if opens(&["<!doctype", "<html", "<?xml", "<table", "<head", "<meta"]) {
        other("a web page or XML, not a table", GET_CSV)
    } else if opens(&["{\"", "[{", "[["]) {
        other("JSON, not a table", GET_CSV)
    } else {
        delimited::split(&text)
    }
}
