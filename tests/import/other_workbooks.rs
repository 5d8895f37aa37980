//! .ods and .xls workbooks.

use super::support::{outcome, read_with, zip};
use pensionscope::import::list_sheets;
use std::io::{Cursor, Write};
use std::ops::Range;

/// Its first sheet has dates, percentages, literal percent signs and a raised footnote on 104.
/// Its second sheet is hidden.
const XLS: &[u8] = include_bytes!("../fixtures/formats.xls");
/// The same workbook, as LibreOffice saves it.
const ODS: &[u8] = include_bytes!("../fixtures/formats.ods");

fn ods(rows: &str) -> Vec<u8> {
    let content =
        format!(r#"<document-content><table name="Data">{rows}</table></document-content>"#);
    zip(&[("content.xml", content.as_bytes())])
}

#[test]
fn formats_and_footnotes_mean_what_they_do_in_xlsx() {
    for file in [XLS, ODS] {
        let expected = "monthly 2020-01 2020-02 2020-03 | Return %: 7.3 -1.2 2 \
            | Cash %: 0.05 0.05 0.1 | Löhne: 103 104 105.5";
        assert_eq!(outcome(file, ""), expected);
        assert_eq!(list_sheets(file).unwrap(), ["Data"]);
    }
}

#[test]
fn repeats_comments_and_errors_are_read_in_ods() {
    let text = |text: &str| format!("<table-cell><p>{text}</p></table-cell>");
    let rows = [
        text("Year") + &text("A") + &text("B"),
        text("2020")
            + r#"<table-cell value-type="float" value="1.5" number-columns-repeated="2"><p>2</p></table-cell>"#,
        text("2021")
            + "<table-cell><annotation><p>9</p></annotation><p>3</p></table-cell>"
            + r##"<table-cell office:value-type="float" office:value="0"><text:p>#DIV/0!</text:p></table-cell>"##,
    ];
    let filler = r#"<table-row number-rows-repeated="1048000">
        <table-cell number-columns-repeated="16384"/></table-row>"#;
    let file = ods(&(rows.map(|row| format!("<table-row>{row}</table-row>")).concat() + filler));
    assert_eq!(outcome(file, ""), "yearly 2020 2021 | A: 1.5 3 | B: 1.5 -");
}

#[test]
fn a_sheet_that_claims_a_billion_cells_is_refused() {
    for (rows, columns, code) in [
        (1_000_000, 1000, "tooLarge"),
        (1_000_000_000, 1, "tooLarge"),
        (19_000_000, 1, "tooLarge"),
        (1, 1_000_000_000, "tooWide"),
    ] {
        let file = ods(&format!(
            r#"<table-row number-rows-repeated="{rows}">
            <table-cell value-type="float" value="1" number-columns-repeated="{columns}"/></table-row>"#
        ));
        assert_eq!(read_with(file, "").unwrap_err().code, code);
    }
}

#[test]
fn a_last_digit_in_another_font_is_a_footnote_only_if_it_is_raised() {
    // A FONT record has its type, its length, and eight bytes later whether it is raised.
    let is_raised_font =
        |bytes: &[u8]| bytes[..2] == [0x31, 0] && bytes[3] == 0 && bytes[12..] == [1, 0];
    let mut level = XLS.to_vec();
    while let Some(at) = level.windows(14).position(is_raised_font) {
        level[at + 12] = 0;
    }
    assert!(outcome(level, "").ends_with("103 1042 105.5"));
}

/// Each year's value is a sixteenth of it, in every column.
fn assert_years(file: &[u8], sheet: &str, years: Range<i32>, width: usize) {
    let table = read_with(file, &format!(r#"{{"sheet":"{sheet}"}}"#)).unwrap();
    let expected: Vec<_> = years.map(|year| Some(f64::from(year) / 16.0)).collect();
    assert_eq!(table.columns.len(), width);
    assert!(table.columns.iter().all(|column| column.values == expected));
}

#[test]
fn a_long_ods_sheet_is_read_whole() {
    let cell = |value: f64| format!(r#"<table-cell value-type="float" value="{value}"/>"#);
    let row = |year: i32| {
        let cells = cell(year.into()) + &cell(f64::from(year) / 16.0).repeat(70);
        format!("<table-row>\n{cells}\n</table-row>\n")
    };
    // rxls reads at most 131,072 cells of an .ods file at once.
    let rows: String = (1000..3000).map(row).collect();
    assert_years(&ods(&rows), "Data", 1000..3000, 70);
    let faulty = rows.replacen(&cell(2900.0 / 16.0), "<table-cell><p>oops</p></table-cell>", 1);
    assert!(outcome(ods(&faulty), "").contains(r#""oops" at row 1901, column B"#));
}

#[test]
fn each_sheet_of_a_long_xls_workbook_is_read_whole() {
    let record = |kind: u16, body: &[u8]| {
        [&kind.to_le_bytes(), &(body.len() as u16).to_le_bytes(), body].concat()
    };
    let (start, end) = (|kind: u8| record(0x809, &[0, 6, kind, 0]), record(0x0a, &[]));
    let name = |letter: u8| record(0x85, &[0, 0, 0, 0, 0, 0, 1, 0, letter]);
    let sheet = |years: Range<i32>| {
        let mut records = start(0x10);
        for (row, year) in (0u16..).zip(years) {
            for column in 0..=30 {
                let value = f64::from(year) / if column == 0 { 1.0 } else { 16.0 };
                let body = [&row.to_le_bytes()[..], &[column, 0, 0, 0], &value.to_le_bytes()];
                records.extend(record(0x203, &body.concat()));
            }
        }
        [records, end.clone()].concat()
    };
    let parts =
        [start(5), name(b'A'), name(b'B'), end.clone(), sheet(1000..2200), sheet(1800..2900)];
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream("Workbook").unwrap().write_all(&parts.concat()).unwrap();
    let file = file.into_inner().into_inner();
    assert_years(&file, "A", 1000..2200, 30);
    assert_years(&file, "B", 1800..2900, 30);
}

#[test]
fn an_xls_workbook_whose_sheets_are_all_hidden_is_refused() {
    // A sheet's record ends with whether it is hidden, its kind, and its name.
    let mut hidden = XLS.to_vec();
    let state = XLS.windows(8).position(|bytes| bytes == b"\0\0\x04\0Data").unwrap();
    hidden[state] = 1;
    assert_eq!(outcome(hidden, ""), "The file has no visible sheet.");
}
