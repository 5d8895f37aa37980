//! .ods and .xls workbooks.

use crate::support::{outcome, read_with, zip};
use pensionscope::import::list_sheets;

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
