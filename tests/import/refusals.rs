//! Files that are ambiguous, faulty, too large or of another kind.

use super::support::{outcome, read_with, zip};
use pensionscope::import::{MAX_BYTES, review_table};

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, code: &str, words: &str) {
    let error = read_with(&file, "").expect_err(words);
    assert!(error.code == code && error.to_string().contains(words), "{}: {error}", error.code);
}

#[test]
fn an_ambiguous_file_names_the_option_that_settles_it() {
    let cases = [
        (
            "D,A\n01/02/2020,1\n01/03/2020,2",
            "dateOrder",
            "\"01/02/2020\" in line 2",
            [
                ("dmy", "monthly 2020-02 2020-03 | A: 1 2"),
                ("mdy", "daily 2020-01-02 2020-01-03 | A: 1 2"),
            ],
        ),
        (
            "Year;A\n2020;987\n2021;1,234",
            "decimal",
            "\"1,234\" at line 3, column B",
            [(".", "yearly 2020 2021 | A: 987 1234"), (",", "yearly 2020 2021 | A: 987 1.234")],
        ),
        (
            "Year\tA\n2020\t1.234\n2021\t2.500",
            "decimal",
            "\"1.234\"",
            [(".", "yearly 2020 2021 | A: 1.234 2.5"), (",", "yearly 2020 2021 | A: 1234 2500")],
        ),
        (
            "Date,A\n2020:1,1\n2020:2,2",
            "frequency",
            "\"2020:1\"",
            [
                ("monthly", "monthly 2020-01 2020-02 | A: 1 2"),
                ("quarterly", "quarterly 2020-Q1 2020-Q2 | A: 1 2"),
            ],
        ),
        (
            "Date,A\n202002,1\n202003,2\n202004,3\n202101,4",
            "frequency",
            "\"202002\" in line 2 can be a month or a quarter",
            [
                ("monthly", "monthly 2020-02 2020-03 2020-04 2021-01 | A: 1 2 3 4"),
                ("quarterly", "quarterly 2020-Q2 2020-Q3 2020-Q4 2021-Q1 | A: 1 2 3 4"),
            ],
        ),
    ];
    for (file, option, cause, answers) in cases {
        assert_refused(file, "ambiguous", cause);
        assert_eq!(read_with(file, "").unwrap_err().field, option);
        for (answer, expected) in answers {
            assert_eq!(outcome(file, &format!(r#"{{"{option}":"{answer}"}}"#)), expected);
        }
    }
}

#[test]
fn an_option_that_the_file_contradicts_is_refused() {
    let file = "Date,A\n31/01/2020,1.5\n29/02/2020,2.5";
    assert_eq!(
        outcome(file, r#"{"dateOrder":"mdy"}"#),
        r#"dateOrder does not fit "31/01/2020" in line 2."#
    );
    assert_eq!(
        outcome(file, r#"{"decimal":","}"#),
        r#"decimal does not fit "1.5" at line 2, column B."#
    );
    assert_eq!(read_with(file, r#"{"sheet":"Data"}"#).unwrap_err().field, "sheet");
    assert_eq!(read_with(file, r#"{"delimiter":";"}"#).unwrap_err().code, "unknown");
}

#[test]
fn a_faulty_row_is_named_and_never_skipped() {
    let cases = [
        ("Year,A\r\n\r\n2019,1\r\n2020,abc\r\n2021,3", "value", "\"abc\" at line 4, column B"),
        ("Year,A\n2019,1\n2020,2\n2021,oops", "value", "\"oops\" at line 4"),
        ("Year,A\n2019,1\n2O20,2\n2021,3", "date", "\"2O20\" in line 3"),
        ("Date,A\n2020-11,1\n2020-12,2\n2020-13,3", "date", "\"2020-13\" in line 4"),
        ("Date,A\n2020-00,1\n2020-01,2\n2020-02,3", "date", "\"2020-00\" in line 2"),
        ("Date,A\n2021-01-31,1\n2021-02-31,2", "date", "does not exist"),
        ("Year,A\n2019,1\n,2\n2021,3", "date", "no date in line 3"),
        ("Year,A\n,1.5\n2020,2\n2021,3", "date", "no date in line 2"),
        (
            "Year,A\n2019,1\n2020,2\n2020,3",
            "duplicate",
            "2020 twice with different values, in line 3 and line 4",
        ),
        ("Date,A\n13/01/2020,1\n01/14/2020,2", "date", "but the month first"),
        ("Date,A\n20-01-31,1\n20-02-29,2\n20-03-31,3", "date", "four digits"),
        ("Period,A\n2020 Nov,1\nDec,2\nJan,3", "date", "no year for \"Jan\""),
        ("Year,A\n2020.5,2\n2021.5,4", "date", "fraction of a year"),
        ("Year,A,\n2019,1,5\n2020,2,25", "ragged", "more cells in line 2"),
        ("Year,A,B,\n2019,1,7,\n2020,2,25,8,", "ragged", "more cells in line 3"),
        ("Year,A,\n2019,999.5,\n2020,1,234.5", "ragged", "more cells in line 3"),
        ("Year,A\n2019,1.5\n2020,2.5\n2021,1.5B\n\nB,billions", "value", "\"1.5B\""),
        ("Year,A\n2019,1.5\n2020,2.5\n2021,1.5B", "value", "\"1.5B\""),
        ("Year,A\n2019,999.5\n2020,1,234.5", "ragged", "more cells in line 3"),
        ("A,B\n2019,1,2\n2020,3,4", "ragged", "Name every column"),
        ("Year,A,Note\n2019,1,\"open\n2020,2,\n2021,3,", "quote", "line 2"),
        ("Year;A\n2019;1,5\n2020;2,5\n2021;3.5", "value", "mixes decimal points and commas"),
        ("Year,A\n2019,4.5%\n2020,0.03", "value", "percent sign"),
    ];
    for (file, code, words) in cases {
        assert_refused(file, code, words);
    }
}

#[test]
fn values_are_not_taken_for_dates() {
    let files = [
        "A,B\n1500,2\n1720,3\n1610,4",
        "Wage,B\n30000,1\n31500,2\n33000,3",
        "Q,A\n20201,1\n20202,2\n20203,3\n20204,4",
        "Code,A\nR2000,1\nR2001,2",
        "Year,A\n1,5\n2,6\n3,7",
        "Year,Name\n2020,a\n2021,b",
        "Year A\n2020 1\n2021 2",
        "Year,A",
        "",
        " \n",
    ];
    for file in files {
        assert_eq!(read_with(file, "").map_err(|error| error.code), Err("noTable"), "{file}");
    }
}

#[test]
fn what_is_left_out_or_inferred_is_noted() {
    let file = b"Date,A,Volume\nJun-19,1,1.2M\nJun-20,-999,3.4M\nJun-21,2,900\nTotal,3,";
    let options = pensionscope::input::from_json(r#"{"financialYears":"asCalendar"}"#).unwrap();
    let notes = review_table(file, &options).unwrap().notes.join(" ");
    for words in ["line 5 have no date", "column C", "2019 to 2021", "calendar years", "-999"] {
        assert!(notes.contains(words), "{words} is not in: {notes}");
    }
}

#[test]
fn another_kind_of_file_is_told_what_to_do() {
    assert_refused(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0", "format", "save it as .xlsx or CSV");
    assert_refused(b"%PDF-1.7\n2020,1\n2021,2", "format", "a PDF. Download the same data as CSV");
    assert_refused(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "format", "neither text nor");
    assert_refused("<!DOCTYPE html><title>Sign in</title>", "format", "web page");
    assert_refused("[{\"date\": 2020}]", "format", "JSON");
    assert_refused(zip(&[("content.xml", b"<office/>")]), "format", "save it as .xlsx");
    assert_refused(b"PK\x03\x04 and no more", "damaged", "again");
}

#[test]
fn the_limits_hold_to_the_byte_and_the_column() {
    let mut file = b"Year,A\n2020,1\n2021,2\n".to_vec();
    file.resize(MAX_BYTES, b' ');
    assert!(read_with(&file, "").is_ok());
    file.push(b' ');
    assert_refused(&file, "tooLarge", "20 MB");
    assert_refused(zip(&[("data.csv", &file)]), "tooLarge", "20 MB once unzipped");

    let wide = |series: usize| format!("2020{0}\n2021{0}\n", ",0.5".repeat(series));
    assert_eq!(read_with(wide(1999), "").unwrap().columns.len(), 1999);
    assert_refused(wide(2000), "tooWide", "2,000 columns");
    assert_refused(",".repeat(1 << 20), "tooWide", "2,000 columns");
    let long: String = (0..2001).map(|key| format!("k{key},2020,1\nk{key},2021,2\n")).collect();
    assert_refused(format!("Country,Year,A\n{long}"), "tooWide", "2,000 series");
}

#[test]
fn a_zip_that_understates_its_size_is_stopped_while_inflating() {
    let mut file = zip(&[("data.csv", &vec![b' '; 2 * MAX_BYTES])]);
    let directory = file.windows(4).rposition(|bytes| bytes == b"PK\x01\x02").unwrap();
    file[directory + 24..directory + 28].copy_from_slice(&100u32.to_le_bytes());
    assert_refused(file, "tooLarge", "once unzipped");
}

#[test]
fn a_first_row_that_lost_its_date_is_never_dropped_in_silence() {
    let file = |label: &str| format!("Date,A\n{label},100\n2020-02,101\n2020-03,102");
    for shown in ["#####", "#VALUE!"] {
        assert_refused(file(shown), "date", &format!("\"{shown}\" in line 2"));
    }
    for label in ["", "unknown"] {
        let notes = review_table(file(label).as_bytes(), &Default::default()).unwrap().notes;
        assert_eq!(notes, ["The numbers in line 2 have no date, and were left out."]);
    }
}
