//! Workbooks and zip files.

use super::support::{LINKS, outcome, read_with, sheet, workbook, zip};
use pensionscope::import::{MAX_BYTES, list_sheets, review_table};

fn one_sheet(lines: &str) -> Vec<u8> {
    workbook("", "", &[("Data", &sheet(lines))])
}

#[test]
fn a_cells_format_makes_it_a_date_or_a_percentage() {
    let file = one_sheet(
        "Date,Rate,Level,Literal\n43861@1,0.073@2,1.234,2.5@4\n43890@3,-0.0007@2,2.345,3.5@4",
    );
    let expected =
        "monthly 2020-01 2020-02 | Rate %: 7.3 -0.07 | Level: 1.234 2.345 | Literal %: 2.5 3.5";
    assert_eq!(outcome(&file, ""), expected);
    // Stored numbers have no decimal mark to choose.
    assert_eq!(outcome(&file, r#"{"decimal":","}"#), expected);
}

#[test]
fn days_can_count_from_1904() {
    for style in [0, 1] {
        let rows = sheet(&format!("Date,A\n42399@{style},1\n42428@{style},2"));
        let file = workbook(r#"<workbookPr date1904="1"/>"#, "", &[("Data", &rows)]);
        assert_eq!(outcome(file, ""), "monthly 2020-01 2020-02 | A: 1 2");
    }
}

#[test]
fn sparse_cells_shared_text_errors_and_formulas_are_read() {
    let strings =
        "<si><t>Year</t></si><si><r><t>S&amp;</t></r><r><t>P</t></r><rPh><t>x</t></rPh></si>";
    let rows = r#"<row r="3"><c r="B3" t="s"><v>0</v></c><c r="AA3" t="s"><v>1</v></c></row>
        <row r="4"><c r="B4"><v>2020</v></c><c r="AA4"><f>1+1</f><v>2</v></c><c r="XFD4" s="1"/></row>
        <row r="9"><c r="B9"><v>2021</v></c><c r="AA9" t="e"><v>#N/A</v></c></row>"#;
    assert_eq!(
        outcome(workbook("", strings, &[("Data", rows)]), ""),
        "yearly 2020 2021 | S&P: 2 -"
    );

    let unsaved = workbook(
        "",
        strings,
        &[(
            "Data",
            &rows
                .replace("<v>2</v>", "")
                .replace(r#" t="e"><v>#N/A"#, "><v>3")
                .replace("9\"", "5\""),
        )],
    );
    let refusal = outcome(unsaved, "");
    assert!(refusal.contains("\"=formula with no result\" at row 4, column AA"), "{refusal}");
    let far = workbook("", strings, &[("Data", &rows.replace("AA4", "BXY4"))]);
    assert_eq!(read_with(far, "").unwrap_err().code, "tooWide");
}

#[test]
fn the_sheet_is_asked_for_only_where_several_hold_a_table() {
    let notes = sheet("About these figures\nPublished,43861@1");
    let (first, second) = (sheet("Year,A\n2020,1\n2021,2"), sheet("Year,B\n2020,3\n2021,4"));
    let one = workbook("", "", &[("Notes", &notes), ("Data", &first)]);
    assert_eq!(outcome(one, ""), "yearly 2020 2021 | A: 1 2");

    let two = workbook("", "", &[("Notes", &notes), ("One", &first), ("Two", &second)]);
    assert_eq!(
        outcome(&two, ""),
        r#"sheet is needed, because 2 sheets hold a table. Choose "One" or "Two"."#
    );
    assert_eq!(outcome(&two, r#"{"sheet":"Two"}"#), "yearly 2020 2021 | B: 3 4");
    assert_eq!(read_with(&two, r#"{"sheet":"Three"}"#).unwrap_err().field, "sheet");
    assert_eq!(list_sheets(&two).unwrap(), ["Notes", "One", "Two"]);
}

#[test]
fn a_zip_of_csv_files_is_read_like_a_workbook() {
    let file =
        zip(&[("Metadata.csv", b"Code,Note\nA,text"), ("data.CSV", b"Year,A\n2020,1\n2021,2")]);
    assert_eq!(outcome(file, ""), "yearly 2020 2021 | A: 1 2");
}

#[test]
fn no_damaged_byte_changes_a_figure() {
    let file = one_sheet("Year,A\n2020,1.5\n2021,2.5");
    for index in 0..file.len() {
        let mut damaged = file.clone();
        damaged[index] ^= 0x10;
        assert!(
            read_with(damaged, "").ok().is_none_or(|table| Ok(table) == read_with(&file, "")),
            "byte {index}"
        );
    }
}

#[test]
fn a_literal_percent_sign_sets_the_unit_and_does_not_scale() {
    let file = one_sheet("Year,A\n2020,0.05@4\n2021,0.06@5\n2022,0.07\n2023,0.08@7");
    assert_eq!(outcome(file, ""), "yearly 2020 2021 2022 2023 | A %: 0.05 0.06 0.07 0.08");
}

#[test]
fn fractions_are_one_series_where_their_percent_format_stops() {
    let file = one_sheet("Year,A\n2020,0.011@2\n2021,0.073\n2022,-0.02@2");
    assert_eq!(outcome(file, ""), "yearly 2020 2021 2022 | A %: 1.1 7.3 -2");
    let typed_as_percent = one_sheet("Year,A\n2020,0.011@2\n2021,1.7");
    assert!(outcome(typed_as_percent, "").contains("percent sign at row 2, column B"));
}

#[test]
fn a_raised_footnote_is_no_digit_and_escapes_are_undone() {
    let raised = |text: &str| {
        let note = r#"<r><rPr><vertAlign val="superscript"/></rPr><t>1</t></r>"#;
        format!("</t><r><t>{text}</t></r>{note}<t>")
    };
    let lines =
        format!("Year,Price_x000D__x000A_index\n2013,{}\n{},105⁴", raised("104"), raised("2014"));
    assert_eq!(outcome(one_sheet(&lines), ""), "yearly 2013 2014 | Price index: 104 105");
}

#[test]
fn formulas_that_were_never_calculated_are_not_zeros() {
    let file = |properties: &str, header: &str, results: [&str; 2]| {
        let row = |(year, result)| {
            let typed = if header.contains("Typed") { "<c><v>7</v></c>" } else { "" };
            format!("<row><c><v>{year}</v></c><c><f>1/100</f><v>{result}</v></c>{typed}</row>")
        };
        let rows = sheet(header) + &(2020..).zip(results).map(row).collect::<String>();
        workbook(properties, "", &[("Data", &rows)])
    };
    let stale = r#"<calcPr fullCalcOnLoad="1"/>"#;
    for file in [file(stale, "Year,A", ["0", "0"]), file("", "Year,A", ["", ""])] {
        assert!(outcome(file, "").contains("never calculated, as at row 2, column B"));
    }
    assert_eq!(outcome(file(stale, "Year,A", ["0", "1"]), ""), "yearly 2020 2021 | A: 0 1");
    assert_eq!(outcome(file("", "Year,A", ["0", "0"]), ""), "yearly 2020 2021 | A: 0 0");
    let notes = |file: Vec<u8>| review_table(file, &Default::default()).unwrap().notes.concat();
    let rows =
        (2020..2023).map(|it| format!("<row><c><v>{it}</v></c><c><f>A1</f><v>0</v></c></row>"));
    let zeros = workbook("", "", &[("Data", &(sheet("Year,A") + &rows.collect::<String>()))]);
    assert!(notes(zeros).contains("is 0 throughout"));
    let volume = "Year,Volume\n2020,0\n2021,0\n2022,0";
    assert_eq!(notes(one_sheet(volume)) + &notes(volume.into()), "");
    let report =
        review_table(file(stale, "Year,A,Typed", ["0", "0"]), &Default::default()).unwrap();
    assert_eq!(report.table.columns.len(), 1);
    assert!(report.notes[0].contains("never calculated"), "{:?}", report.notes);
}

#[test]
fn libreoffice_counts_days_before_1900() {
    let rows = sheet("Date,A\n-30@1,1\n1@1,2\n32@1,3\n60@1,4\n91@1,5");
    let file = workbook(r#"<fileVersion appName="Calc"/>"#, "", &[("Data", &rows)]);
    assert_eq!(outcome(file, ""), "monthly 1899-11 1899-12 1900-01 1900-02 1900-03 | A: 1 2 3 4 5");
    let excel = one_sheet("Date,A\n1@1,1\n32@1,2\n61@1,3");
    assert_eq!(outcome(excel, ""), "monthly 1900-01 1900-02 1900-03 | A: 1 2 3");
}

#[test]
fn parts_are_found_by_their_links() {
    let link = |kind: &str, target: &str| {
        format!(
            r#"<Relationships><Relationship Id="a" Type="{LINKS}/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let file = zip(&[
        ("_rels/.rels", link("officeDocument", "/book/main.xml").as_bytes()),
        ("book/main.xml", br#"<workbook><sheet name="Data" r:id="a"/></workbook>"#),
        ("book/_rels/main.xml.rels", link("worksheet", "../cells.xml").as_bytes()),
        (
            "cells.xml",
            format!("<worksheet>{}</worksheet>", sheet("Year,A\n2020,1\n2021,2")).as_bytes(),
        ),
    ]);
    assert_eq!(outcome(file, ""), "yearly 2020 2021 | A: 1 2");
}

#[test]
fn only_the_sheet_that_is_read_counts_against_the_limit() {
    let (small, large) = (sheet("Year,A\n2020,1\n2021,2"), " ".repeat(MAX_BYTES));
    let file = workbook("", "", &[("Small", &small), ("Large", &large)]);
    assert_eq!(outcome(&file, r#"{"sheet":"Small"}"#), "yearly 2020 2021 | A: 1 2");
    assert_eq!(read_with(&file, r#"{"sheet":"Large"}"#).unwrap_err().code, "tooLarge");
    assert_eq!(read_with(&file, "").unwrap_err().field, "sheet");
}

#[test]
fn a_formula_that_gives_an_empty_text_is_a_missing_value() {
    let blank = r#"<row><c><v>2022</v></c><c t="str"><f>IF(C4="","",C4)</f><v></v></c></row>"#;
    let file = workbook("", "", &[("Data", &(sheet("Year,A\n2020,1\n2021,2") + blank))]);
    assert_eq!(outcome(&file, ""), "yearly 2020 2021 2022 | A: 1 2 -");
    assert!(review_table(file, &Default::default()).unwrap().notes.is_empty());
}

#[test]
fn a_percent_sign_counts_in_whichever_section_of_a_format_shows_the_value() {
    let file = one_sheet("Year,A\n2020,0.064@6\n2021,0@6\n2022,-0.0003@6");
    assert_eq!(outcome(file, ""), "yearly 2020 2021 2022 | A %: 6.4 0 -0.03");
}

#[test]
fn a_long_sheet_is_read_whole() {
    let padding = " ".repeat(1 << 12);
    for is_numbered in [true, false] {
        let row = |year: usize| {
            let number = if is_numbered { format!(r#" r="{}""#, year - 998) } else { "".into() };
            let value =
                if year == 2500 { r#" t="str"><v>oops"#.into() } else { format!("><v>{year}.5") };
            format!("<row{number}><c><v>{year}</v></c><c{value}</v></c></row>{padding}")
        };
        let file = |last: usize| {
            let rows = sheet("Year,A") + &(1000..=last).map(row).collect::<String>();
            workbook("", "", &[("Data", &rows)])
        };
        let values = read_with(file(2499), "").unwrap().columns.remove(0).values;
        assert!(values.into_iter().eq((1000..2500).map(|year| Some(f64::from(year) + 0.5))));
        assert!(outcome(file(2500), "").contains(r#""oops" at row 1502, column B"#));
    }
}

#[test]
fn a_sheet_whose_xml_is_faulty_is_refused_and_not_cut_short() {
    let rows = sheet("Year,A\n2020,1\n2021,2") + "<row></c></row>" + &sheet("2022,3");
    assert_eq!(read_with(workbook("", "", &[("Data", &rows)]), "").unwrap_err().code, "damaged");
}

#[test]
fn each_file_of_a_zip_can_be_chosen_whatever_the_code_page_of_its_name() {
    let mut file = zip(&[
        ("aaaaaaaaaaaaaaaa.csv", b"Year,A\n2020,1\n2021,2"),
        ("bbbbbbbbbbbbbbbb.csv", b"Year,A\n2020,3\n2021,4"),
    ]);
    for (letter, name) in [(b'a', "居民消费价格指数"), (b'b', "城镇职工平均工资")] {
        while let Some(at) = file.windows(16).position(|bytes| bytes == [letter; 16]) {
            file[at..at + 16].copy_from_slice(&encoding_rs::GBK.encode(name).0);
        }
    }
    assert_eq!(list_sheets(&file).unwrap(), ["居民消费价格指数.csv", "城镇职工平均工资.csv"]);
    assert_eq!(outcome(&file, r#"{"sheet":"城镇职工平均工资.csv"}"#), "yearly 2020 2021 | A: 3 4");
}
